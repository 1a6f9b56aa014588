//! Installing, being ready offline, and updates.

use crate::app::app;
use crate::platform::Readiness;
use crate::ui::{Button, card, icons};
use crate::words;
use leptos::prelude::*;

pub fn readiness() -> AnyView {
    let state = move || match app().offline.readiness() {
        Readiness::Preparing => (None, words::PREPARING_OFFLINE.text()),
        Readiness::Ready => (Some(icons::CHECK.view()), words::READY_OFFLINE.text()),
        Readiness::Unavailable => (Some(icons::WARNING.view()), words::NOT_READY_OFFLINE.text()),
    };
    view! { <p class="badge" aria-live="polite">{state}</p> }.into_any()
}

/// Only on the home screen, so that an update never comes in the middle of a run.
pub fn update_offer() -> AnyView {
    let offer = || {
        let update = Button::new(words::UPDATE.text()).icon(icons::RESTART);
        app().offline.has_update().then(|| {
            card(
                "",
                words::UPDATE_READY.text(),
                "",
                vec![update.on_press(|| app().offline.update())],
            )
        })
    };
    offer.into_any()
}

pub fn install_offer() -> AnyView {
    let offer = || {
        let offline = app().offline;
        if offline.can_install() {
            let install = Button::new(words::INSTALL.text())
                .icon(icons::DOWNLOAD)
                .on_press(move || offline.install());
            return Some(card(
                "",
                words::KEEP_IT.text(),
                words::INSTALL_ADVICE.text(),
                vec![install],
            ));
        }
        offline
            .needs_install_steps()
            .then(|| card("", words::KEEP_IT.text(), words::IOS_STEPS.text(), Vec::new()))
    };
    offer.into_any()
}
