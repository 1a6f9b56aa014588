//! Versioned records in localStorage, one key each, so that tabs never write over each other's.
//! `docs/storage.md` describes them.

mod backup;
mod damage;
mod raw;
mod records;

pub use backup::{Backup, export};
pub use damage::Damaged;
pub use raw::{take_over, unwritten};
pub use records::{
    Desk, Draft, Payload, SavedDictionary, SavedKey, SavedParts, SavedProgram, SavedRun, Settings,
    Summary, dictionaries, keys,
};

use crate::app::app;
use crate::platform::{call_async, effect, get, navigator, object};
use crate::ui::Notice;
use crate::words::{self, Phrase};
use js_sys::JSON;
use leptos::prelude::{Notify, Track};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::sync::atomic::{AtomicBool, Ordering};
use wasm_bindgen::JsValue;

const VERSION: f64 = 1.0;

pub trait Record: DeserializeOwned {
    const KIND: &'static str;
}

fn key_of<R: Record>(name: &str) -> String {
    ["eqr:", R::KIND, ":", name].concat()
}

/// The error says why the record cannot be read.
fn unwrapped(json: &str) -> Result<JsValue, &'static Phrase> {
    let envelope = JSON::parse(json).map_err(|_| &words::STORAGE_CORRUPT)?;
    match get(&envelope, "version").as_f64() {
        Some(VERSION) => Ok(get(&envelope, "data")),
        Some(version) if version > VERSION => Err(&words::STORAGE_NEWER),
        _ => Err(&words::STORAGE_CORRUPT),
    }
}

fn wrapped(data: &JsValue) -> String {
    JSON::stringify(&object(&[("version", &VERSION.into()), ("data", data)]))
        .map(String::from)
        .unwrap_or_default()
}

fn parse<R: Record>(json: &str) -> Result<R, &'static Phrase> {
    serde_wasm_bindgen::from_value(unwrapped(json)?).map_err(|_| &words::STORAGE_CORRUPT)
}

/// Each kind of trouble is told once a visit.
fn complain(trouble: &'static Phrase) {
    app().notices.show_once(Notice::problem(trouble.text()));
}

pub fn load<R: Record>(name: &str) -> Option<R> {
    parse(&raw::get(&key_of::<R>(name))?).map_err(complain).ok()
}

/// The names of every record of a kind, readable or not.
pub fn names<R: Record>() -> Vec<String> {
    let prefix = key_of::<R>("");
    raw::keys().iter().filter_map(|key| key.strip_prefix(&prefix).map(str::to_owned)).collect()
}

pub fn load_all<R: Record>() -> Vec<(String, R)> {
    names::<R>().into_iter().filter_map(|name| load(&name).map(|record| (name, record))).collect()
}

/// Where the record cannot be stored, or would replace one that cannot be read, it is kept for
/// this visit only and the user is told.
pub fn save<R: Record + Serialize>(name: &str, record: &R) {
    let json = wrapped(&serde_wasm_bindgen::to_value(record).unwrap_or_default());
    put(&key_of::<R>(name), Some(json), trouble_with::<R>);
}

/// Returns what undoes it.
pub fn remove<R: Record>(name: &str) -> impl Fn() + Send + Sync + use<R> {
    let key = key_of::<R>(name);
    let previous = raw::get(&key);
    put(&key, None, trouble_with::<R>);
    move || put(&key, previous.clone(), trouble_with::<R>)
}

fn trouble_with<R: Record>(json: &str) -> Option<&'static Phrase> {
    parse::<R>(json).err()
}

fn put(key: &str, json: Option<String>, trouble_with: fn(&str) -> Option<&'static Phrase>) {
    let unreadable = raw::get_stored(key).and_then(|held| trouble_with(&held));
    if let Some(trouble) = unreadable.or_else(|| raw::set_stored(key, json.as_deref()).err()) {
        raw::set_for_this_visit(key, json, unreadable.is_none());
        complain(trouble);
    } else if json.is_none() {
        raw::retry();
    }
    app().stored.notify();
}

/// Whether a record really reached storage, and will be there on the next visit.
pub fn is_lasting<R: Record>(name: &str) -> bool {
    raw::is_written(&key_of::<R>(name))
}

/// Calls `react` whenever this tab or another changes what `summary` gives.
pub fn watch(summary: fn() -> String, react: Box<dyn Fn()>) {
    let mut known = summary();
    effect(move || {
        app().stored.track();
        if std::mem::replace(&mut known, summary()) != known {
            react();
        }
    });
}

/// Asks the browser, once a visit, not to evict what is stored. For when there is something to lose.
pub fn ask_to_persist() {
    static HAS_ASKED: AtomicBool = AtomicBool::new(false);
    if !HAS_ASKED.swap(true, Ordering::Relaxed) {
        drop(call_async(&get(&navigator(), "storage"), "persist", &[]));
    }
}

/// `name`, with a number before its extension if a draft already has it.
pub fn free_draft_name(name: &str) -> String {
    free_name(name, &|key| raw::get(key).is_some())
}

fn free_name(name: &str, is_taken: &dyn Fn(&str) -> bool) -> String {
    let (stem, extension) = name.split_at(name.find('.').unwrap_or(name.len()));
    let numbered = (2..).map(|number| format!("{stem}-{number}{extension}"));
    [name.to_owned()]
        .into_iter()
        .chain(numbered)
        .find(|name| !is_taken(&key_of::<Draft>(name)))
        .unwrap_or_default()
}
