//! Installing, being ready offline, and updates.

use eqr_store::Offered;
use eqr_ui::controls::{Button, card, icons, paragraph};
use eqr_ui::platform::Readiness;
use eqr_ui::prelude::*;
use eqr_ui::shell::{app, readiness, route, store};
use eqr_ui::words;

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

fn safari_forgets() -> AnyView {
    paragraph("muted", words::SAFARI_FORGETS.text().to_owned())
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
        let steps =
            || card("", words::KEEP_IT.text(), words::IOS_STEPS.text(), vec![safari_forgets()]);
        offline.needs_install_steps().then(steps)
    };
    offer.into_any()
}

/// For someone who came by a link, at the end of their first run and never again.
pub fn keep_offer() -> Option<AnyView> {
    const NAME: &str = "keep";
    let offline = app().offline;
    let is_first = route::is_under_link()
        && !offline.is_installed()
        && store().load::<Offered>(NAME).is_none();
    // A browser that can keep nothing has nothing to offer.
    (is_first && offline.readiness() != Readiness::Unavailable).then_some(())?;
    store().save(NAME, &Offered { when: js_sys::Date::now() as u64 });
    let way = move || match (offline.can_install(), offline.needs_install_steps()) {
        (true, _) => Button::new(words::INSTALL.text())
            .icon(icons::DOWNLOAD)
            .on_press(move || offline.install()),
        (_, true) => {
            vec![paragraph("", words::IOS_STEPS.text().to_owned()), safari_forgets()].into_any()
        }
        _ => paragraph("", words::BOOKMARK_STEPS.text().to_owned()),
    };
    Some(card(
        "",
        words::KEEP_FOR_NO_SIGNAL.text(),
        if offline.needs_install_steps() { "" } else { words::KEEP_ADVICE.text() },
        vec![way.into_any(), readiness()],
    ))
}
