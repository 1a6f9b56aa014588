//! Screens by address. Routes live in the fragment, so any static host serves them all.

use crate::app::app;
use crate::store;
use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};

/// Those with a `String` are about the saved program with that id.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Route {
    Home,
    Scan,
    Run(String),
    Program(String),
    Codes(String),
    Settings,
    Create,
    Inspect(String),
}

impl Route {
    fn fragment(&self) -> String {
        let (name, id) = match self {
            Self::Home => ("", None),
            Self::Scan => ("scan", None),
            Self::Run(id) => ("run/", Some(id)),
            Self::Program(id) => ("program/", Some(id)),
            Self::Codes(id) => ("codes/", Some(id)),
            Self::Settings => ("settings", None),
            Self::Create => ("create", None),
            Self::Inspect(id) => ("inspect/", Some(id)),
        };
        ["#/", name, id.map_or("", String::as_str)].concat()
    }
}

pub fn current() -> Route {
    let fragment = window().location().hash().unwrap_or_default();
    let path = fragment.trim_start_matches(['#', '/']);
    let (name, id) = path.split_once('/').unwrap_or((path, ""));
    match name {
        "scan" => Route::Scan,
        "run" => Route::Run(id.to_owned()),
        "program" => Route::Program(id.to_owned()),
        "codes" => Route::Codes(id.to_owned()),
        "settings" => Route::Settings,
        "create" => Route::Create,
        "inspect" => Route::Inspect(id.to_owned()),
        _ => Route::Home,
    }
}

/// Shows the screen that the address names.
pub fn arrive() {
    app().sheets.close();
    app().intake.finding.set(None);
    app().route.set(current());
    window().scroll_to_with_x_and_y(0.0, 0.0);
}

fn state() -> JsValue {
    window().history().and_then(|history| history.state()).unwrap_or_default()
}

fn set_state(state: &JsValue) {
    let _ = window().history().and_then(|history| history.replace_state(state, ""));
}

/// Screens of this app behind the current one, as each history entry records it.
fn depth() -> f64 {
    state().as_f64().unwrap_or(0.0)
}

/// Loads the page again, with the other module. What storage would not take goes along in the
/// history entry, which works even where storage is blocked.
pub fn hand_over() {
    set_state(&Array::of2(&depth().into(), &store::unwritten()));
    let _ = window().location().reload();
}

pub fn take_over() {
    if let Ok(handed) = state().dyn_into::<Array>() {
        store::take_over(handed.get(1));
        set_state(&handed.get(0));
    }
}

pub fn go(route: Route) {
    let state = JsValue::from(depth() + 1.0);
    let _ = window()
        .history()
        .and_then(|history| history.push_state_with_url(&state, "", Some(&route.fragment())));
    arrive();
}

/// Takes the place of the current screen, which the system's Back button then skips.
pub fn replace(route: Route) {
    let state = JsValue::from(depth());
    let _ = window()
        .history()
        .and_then(|history| history.replace_state_with_url(&state, "", Some(&route.fragment())));
    arrive();
}

fn go_back(screens: f64) {
    if screens < 1.0 {
        return replace(Route::Home);
    }
    let _ = window().history().and_then(|history| history.go_with_delta(-screens as i32));
}

/// As the system's Back button, but never out of the app.
pub fn leave() {
    go_back(depth().min(1.0));
}

/// Leaves a screen that has lost its subject, and those behind it that may share it.
pub fn leave_all() {
    go_back(depth());
}
