//! The state that outlives a screen, and the view that picks the screen.

use super::notices::{Notice, Notices};
use super::route::{self, Route};
use super::sheets::Sheets;
use crate::platform::{
    self, LocalShelf, call_async, effect, get, listen_forever, navigator, sleep, spawn_scoped,
};
use crate::prelude::*;
use crate::words;
use eqr_store::{Event, Settings, Store};
use std::cell::OnceCell;
use std::sync::atomic::{AtomicBool, Ordering};

/// Browsers refuse more than about ten changes a second to the history.
const HISTORY_REST_MS: i32 = 120;

#[derive(Clone, Copy)]
pub struct App {
    pub route: RwSignal<Route>,
    pub settings: RwSignal<Settings>,
    pub notices: Notices,
    pub sheets: Sheets,
    /// Fires when this tab or another changes what is stored.
    pub stored: Trigger,
    /// Builds the current screen again.
    pub redraw: Trigger,
    pub is_visible: RwSignal<bool>,
    pub offline: platform::Offline,
    pub(super) on_arrival: fn(),
}

thread_local! {
    static APP: OnceCell<(App, &'static Store)> = const { OnceCell::new() };
}

fn state() -> (App, &'static Store) {
    APP.with(|state| *state.get().expect("`start` comes before any screen"))
}

pub fn app() -> App {
    state().0
}

pub fn store() -> &'static Store {
    state().1
}

fn language_of(settings: &Settings) -> String {
    match settings.chosen_language.as_str() {
        "" => words::device_languages().swap_remove(0),
        chosen => chosen.to_owned(),
    }
}

impl App {
    /// The reader's, which may be one that the interface lacks and a poster has.
    pub fn language(self) -> String {
        self.settings.with_untracked(language_of)
    }

    pub fn change_settings(self, change: impl FnOnce(&mut Settings)) {
        self.settings.update(change);
        store().save("", &self.settings.get_untracked());
    }

    fn load_settings(self) {
        let settings = store().settings();
        if self.settings.with_untracked(|current| *current != settings) {
            // The screen that a sheet belongs to may be built again.
            self.sheets.close();
            self.settings.set(settings);
        }
    }

    /// Calls `react` whenever this tab or another changes what `summary` gives.
    pub fn watch(self, summary: fn() -> String, react: Box<dyn Fn()>) {
        let mut known = summary();
        effect(move || {
            self.stored.track();
            if std::mem::replace(&mut known, summary()) != known {
                react();
            }
        });
    }

    /// Asks the browser, once a visit, not to evict what is stored. For when there is something to lose.
    pub fn ask_to_persist(self) {
        static HAS_ASKED: AtomicBool = AtomicBool::new(false);
        if !platform::asks_before_persisting() && !HAS_ASKED.swap(true, Ordering::Relaxed) {
            drop(call_async(&get(&navigator(), "storage"), "persist", &[]));
        }
    }
}

/// `show` gives `None` for a screen of the other module, which is then loaded. What `prepare`
/// gives is run once the app exists, and `on_arrival` before each new screen.
pub async fn start<Start: FnOnce() + 'static>(
    show: fn(Route) -> Option<AnyView>,
    prepare: impl Future<Output = Start>,
    on_arrival: fn(),
) {
    let language = language_of(&Store::new(Box::new(LocalShelf), Box::new(|_| {})).settings());
    words::speak(&language).await;
    let on_start = prepare.await;
    leptos::mount::mount_to_body(move || {
        create(on_arrival);
        on_start();
        root(show, language)
    });
}

fn create(on_arrival: fn()) {
    let (notices, stored) = (super::notices(), Trigger::new());
    let listener = move |event| match event {
        Event::Changed => stored.notify(),
        Event::SetAside { draft, copy } => {
            notices.show(Notice::problem(words::DRAFT_SET_ASIDE.with(&[&draft, &copy])))
        }
        Event::Trouble(trouble) => {
            notices.show_once(Notice::problem(words::of_trouble(trouble).text()))
        }
    };
    let store = &*Box::leak(Box::new(Store::new(Box::new(LocalShelf), Box::new(listener))));
    route::take_over(store);
    let app = App {
        route: RwSignal::new(route::current(store)),
        settings: RwSignal::new(store.settings()),
        notices,
        sheets: Sheets::default(),
        stored,
        redraw: Trigger::new(),
        is_visible: RwSignal::new(!document().hidden()),
        offline: platform::Offline::watch(),
        on_arrival,
    };
    APP.with(|state| _ = state.set((app, store)));
}

fn root(show: fn(Route) -> Option<AnyView>, language: String) -> AnyView {
    let app = app();
    listen_forever("popstate", move |_| route::arrive());
    listen_forever("visibilitychange", move |_| app.is_visible.set(!document().hidden()));
    listen_forever("storage", move |_| {
        app.load_settings();
        app.stored.notify();
    });
    if let Some(shell) = document().get_element_by_id("shell") {
        shell.remove();
    }
    effect(move || {
        app.stored.track();
        spawn_scoped(async {
            sleep(HISTORY_REST_MS).await;
            route::keep_unwritten();
        });
    });

    // Texts are read once, when a screen is built, so a change of language builds it again.
    let loaded = RwSignal::new(language);
    effect(move || {
        let wanted = app.settings.with(language_of);
        spawn_scoped(async move {
            words::speak(&wanted).await;
            loaded.set(wanted);
        });
    });
    let place = Memo::new(move |_| (app.route.get(), loaded.get()));
    let screen = move || {
        app.redraw.track();
        let (route, _) = place.get();
        untrack(|| show(route)).unwrap_or_else(|| {
            route::hand_over();
            ().into_any()
        })
    };
    view! { {screen} {app.sheets.view()} {app.notices.view()} }.into_any()
}
