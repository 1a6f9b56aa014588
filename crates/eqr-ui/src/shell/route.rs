//! Screens by address. Routes live in the fragment, so any static host serves them all.

use super::{app, store};
use crate::platform::{get, object};
use crate::prelude::*;
use eqr_store::{Store, Summary};
use std::sync::atomic::{AtomicBool, Ordering};
use wasm_bindgen::JsValue;

/// Those with a `String` are about the saved program with that id, except for a link.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Route {
    Home,
    Scan,
    /// The digits of a link code that has not been opened yet.
    Link(String),
    Run(String),
    Program(String),
    Codes(String),
    Settings,
    Check,
    Create,
    Inspect(String),
}

static IS_GOING_HOME: AtomicBool = AtomicBool::new(false);

impl Route {
    fn fragment(&self) -> String {
        let (name, id) = match self {
            Self::Home => ("/", None),
            Self::Scan => ("/scan", None),
            Self::Link(digits) => ("eqr=", Some(digits)),
            Self::Run(id) => ("/run/", Some(id)),
            Self::Program(id) => ("/program/", Some(id)),
            Self::Codes(id) => ("/codes/", Some(id)),
            Self::Settings => ("/settings", None),
            Self::Check => ("/check", None),
            Self::Create => ("/create", None),
            Self::Inspect(id) => ("/inspect/", Some(id)),
        };
        ["#", name, id.map_or("", String::as_str)].concat()
    }
}

pub(super) fn current(store: &Store) -> Route {
    let fragment = window().location().hash().unwrap_or_default();
    if let Some(digits) = fragment.strip_prefix("#eqr=") {
        return noted("run")
            .as_string()
            .filter(|id| store.has::<Summary>(id))
            .map_or_else(|| Route::Link(digits.to_owned()), Route::Run);
    }
    let path = fragment.trim_start_matches(['#', '/']);
    let (name, id) = path.split_once('/').unwrap_or((path, ""));
    match name {
        "scan" => Route::Scan,
        "run" => Route::Run(id.to_owned()),
        "program" => Route::Program(id.to_owned()),
        "codes" => Route::Codes(id.to_owned()),
        "settings" => Route::Settings,
        "check" => Route::Check,
        "create" => Route::Create,
        "inspect" => Route::Inspect(id.to_owned()),
        _ => Route::Home,
    }
}

/// Shows the screen that the address names.
pub fn arrive() {
    if IS_GOING_HOME.swap(false, Ordering::Relaxed) {
        return replace(Route::Home);
    }
    keep_unwritten();
    app().sheets.close();
    (app().on_arrival)();
    app().route.set(current(store()));
    window().scroll_to_with_x_and_y(0.0, 0.0);
}

fn noted(name: &str) -> JsValue {
    get(&window().history().and_then(|history| history.state()).unwrap_or_default(), name)
}

/// Screens of this app behind the current one.
fn depth() -> f64 {
    noted("depth").as_f64().unwrap_or(0.0)
}

/// What storage would not take goes along in each history entry, which outlives a reload even where
/// storage is blocked.
fn write_entry(is_new: bool, depth: f64, run: &JsValue, fragment: Option<&str>) {
    let state = object(&[
        ("depth", &depth.into()),
        ("run", run),
        ("followed", &noted("followed")),
        ("unwritten", &store().unwritten().into()),
    ]);
    let _ = window().history().and_then(|history| match is_new {
        true => history.push_state_with_url(&state, "", fragment),
        false => history.replace_state_with_url(&state, "", fragment),
    });
}

pub(super) fn keep_unwritten() {
    if noted("unwritten").as_string() != store().unwritten() {
        write_entry(false, depth(), &noted("run"), None);
    }
}

pub(super) fn take_over(store: &Store) {
    noted("unwritten").as_string().iter().for_each(|unwritten| store.take_over(unwritten));
}

/// Loads the page again, with the other module.
pub(super) fn hand_over() {
    keep_unwritten();
    let _ = window().location().reload();
}

pub fn go(route: Route) {
    write_entry(true, depth() + 1.0, &JsValue::UNDEFINED, Some(&route.fragment()));
    arrive();
}

/// Takes the place of the current screen, which the system's Back button then skips.
pub fn replace(route: Route) {
    write_entry(false, depth(), &JsValue::UNDEFINED, Some(&route.fragment()));
    arrive();
}

/// The address stays the link, so that it can be copied, or opened in another browser.
pub fn run_under_link(id: &str) {
    write_entry(false, depth(), &id.into(), None);
    arrive();
}

pub fn is_under_link() -> bool {
    noted("run").is_string()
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
    IS_GOING_HOME.store(depth() >= 1.0, Ordering::Relaxed);
    go_back(depth());
}

/// Where this app is, for links to it.
pub fn own_address() -> Option<eqr::link::Address> {
    let place = window().location();
    let path = place.pathname().ok()?;
    eqr::link::Address::parse(
        &[&place.origin().ok()?, path.trim_end_matches("index.html")].concat(),
    )
    .ok()
}
