//! localStorage, under a layer in memory that holds whatever could not be written.

use crate::words::{self, Phrase};
use leptos::prelude::window;
use std::cell::RefCell;
use web_sys::Storage;

thread_local! {
    /// `None` hides a stored record.
    static THIS_VISIT: RefCell<Vec<(String, Option<String>)>> = const { RefCell::new(Vec::new()) };
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

fn forget_this_visits(key: &str) {
    THIS_VISIT.with_borrow_mut(|records| records.retain(|(held, _)| held != key));
}

pub fn set_for_this_visit(key: &str, json: Option<String>) {
    forget_this_visits(key);
    THIS_VISIT.with_borrow_mut(|records| records.push((key.to_owned(), json)));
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
        records.iter().find(|(held, _)| held == key).map(|(_, json)| json.clone())
    });
    unwritten.unwrap_or_else(|| get_stored(key))
}

pub fn keys() -> Vec<String> {
    let stored = storage().map(|storage| js_sys::Object::keys(&storage)).unwrap_or_default();
    let mut keys: Vec<String> = stored.iter().filter_map(|key| key.as_string()).collect();
    THIS_VISIT.with_borrow(|records| {
        keys.retain(|key| records.iter().all(|(held, _)| held != key));
        keys.extend(records.iter().filter(|(_, json)| json.is_some()).map(|(key, _)| key.clone()));
    });
    keys
}
