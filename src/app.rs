//! The state that outlives a screen, and the view that picks the screen.

use crate::platform::{self, listen_forever};
use crate::route::{self, Route};
use crate::scanning::Intake;
use crate::store::{self, Settings};
use crate::ui::{Notices, Sheets};
use crate::words;
use leptos::prelude::*;
use std::cell::OnceCell;

#[derive(Clone, Copy)]
pub struct App {
    pub route: RwSignal<Route>,
    pub settings: RwSignal<Settings>,
    pub notices: Notices,
    pub sheets: Sheets,
    pub intake: Intake,
    /// Fires when this tab or another changes what is stored.
    pub stored: Trigger,
    /// Builds the current screen again.
    pub redraw: Trigger,
    pub is_visible: RwSignal<bool>,
    pub offline: platform::Offline,
}

thread_local! {
    static APP: OnceCell<App> = const { OnceCell::new() };
}

/// First called by [`root`], so that its signals belong to no screen.
pub fn app() -> App {
    APP.with(|app| {
        *app.get_or_init(|| App {
            route: RwSignal::new(route::current()),
            settings: RwSignal::default(),
            notices: Notices::default(),
            sheets: Sheets::default(),
            intake: Intake::default(),
            stored: Trigger::new(),
            redraw: Trigger::new(),
            is_visible: RwSignal::new(!document().hidden()),
            offline: platform::Offline::watch(),
        })
    })
}

impl App {
    pub fn change_settings(self, change: impl FnOnce(&mut Settings)) {
        self.settings.update(change);
        store::save("", &self.settings.get_untracked());
    }

    fn load_settings(self) {
        let settings = store::load("").unwrap_or_default();
        if self.settings.with_untracked(|current| *current != settings) {
            // The screen that a sheet belongs to may be built again.
            self.sheets.close();
            self.settings.set(settings);
        }
    }
}

/// `show` gives `None` for a screen of the other module, which is then loaded.
pub fn root(show: fn(Route) -> Option<AnyView>) -> AnyView {
    let app = app();
    route::take_over();
    app.load_settings();
    listen_forever("popstate", move |_| route::arrive());
    listen_forever("visibilitychange", move |_| app.is_visible.set(!document().hidden()));
    listen_forever("storage", move |_| {
        app.load_settings();
        app.stored.notify();
    });
    if let Some(shell) = document().get_element_by_id("shell") {
        shell.remove();
    }

    // Texts are read once, when a screen is built, so a change of language builds it again.
    let place = Memo::new(move |_| (app.route.get(), app.settings.with(Settings::language)));
    let screen = move || {
        app.redraw.track();
        let (route, language) = place.get();
        words::speak(&language);
        untrack(|| show(route)).unwrap_or_else(|| {
            route::hand_over();
            ().into_any()
        })
    };
    view! { {screen} {app.sheets.view()} {app.notices.view()} }.into_any()
}
