//! localStorage, under a layer in memory that holds whatever could not be written.

use crate::words::{self, Phrase};
use leptos::prelude::window;
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use wasm_bindgen::JsValue;
use web_sys::Storage;

#[derive(Serialize, Deserialize)]
struct Unwritten {
    key: String,
    /// `None` hides a stored record.
    json: Option<String>,
    /// Not set where it would replace a record that cannot be read.
    waits_for_room: bool,
}

thread_local! {
    static THIS_VISIT: RefCell<Vec<Unwritten>> = const { RefCell::new(Vec::new()) };
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

fn forget_this_visits(key: &str) {
    THIS_VISIT.with_borrow_mut(|records| records.retain(|held| held.key != key));
}

pub fn set_for_this_visit(key: &str, json: Option<String>, waits_for_room: bool) {
    forget_this_visits(key);
    THIS_VISIT.with_borrow_mut(|records| {
        records.push(Unwritten { key: key.to_owned(), json, waits_for_room })
    });
}

/// Writes what there was no room for.
pub fn retry() {
    for record in THIS_VISIT.take() {
        if !record.waits_for_room || set_stored(&record.key, record.json.as_deref()).is_err() {
            THIS_VISIT.with_borrow_mut(|records| records.push(record));
        }
    }
}

pub fn is_written(key: &str) -> bool {
    THIS_VISIT.with_borrow(|records| records.iter().all(|held| held.key != key))
}

/// What could not be written, for the other module to take over.
pub fn unwritten() -> JsValue {
    THIS_VISIT.with_borrow(serde_wasm_bindgen::to_value).unwrap_or_default()
}

pub fn take_over(unwritten: JsValue) {
    THIS_VISIT.set(serde_wasm_bindgen::from_value(unwritten).unwrap_or_default());
}

pub fn get_stored(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

pub fn set_stored(key: &str, json: Option<&str>) -> Result<(), &'static Phrase> {
    let storage = storage().ok_or(&words::STORAGE_BLOCKED)?;
    json.map_or_else(|| storage.remove_item(key), |json| storage.set_item(key, json))
        .map_err(|_| &words::STORAGE_FULL)?;
    forget_this_visits(key);
    Ok(())
}

pub fn get(key: &str) -> Option<String> {
    let unwritten = THIS_VISIT.with_borrow(|records| {
        records.iter().find(|held| held.key == key).map(|held| held.json.clone())
    });
    unwritten.unwrap_or_else(|| get_stored(key))
}

pub fn keys() -> Vec<String> {
    let stored = storage().map(|storage| js_sys::Object::keys(&storage)).unwrap_or_default();
    let mut keys: Vec<String> = stored.iter().filter_map(|key| key.as_string()).collect();
    THIS_VISIT.with_borrow(|records| {
        keys.retain(|key| is_written(key));
        keys.extend(records.iter().filter(|held| held.json.is_some()).map(|held| held.key.clone()));
    });
    keys
}
