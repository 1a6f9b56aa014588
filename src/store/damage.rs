//! Records that no version can read. They stay until the user has a copy and removes them.

use super::{
    Desk, Draft, Record, SavedDictionary, SavedKey, SavedParts, SavedProgram, SavedRun, Settings,
    key_of, raw, trouble_with,
};
use crate::app::app;
use crate::words;
use leptos::prelude::Notify;

/// Each key with what it holds.
#[derive(Clone, PartialEq)]
pub struct Damaged(Vec<(String, String)>);

fn is_damaged<R: Record>(key: &str, json: &str) -> bool {
    key.starts_with(&key_of::<R>("")) && trouble_with::<R>(json) == Some(&words::STORAGE_CORRUPT)
}

impl Damaged {
    pub fn find() -> Self {
        let kinds = [
            is_damaged::<Desk>,
            is_damaged::<Draft>,
            is_damaged::<SavedDictionary>,
            is_damaged::<SavedKey>,
            is_damaged::<SavedParts>,
            is_damaged::<SavedProgram>,
            is_damaged::<SavedRun>,
            is_damaged::<Settings>,
        ];
        let stored =
            raw::keys().into_iter().filter_map(|key| raw::get_stored(&key).map(|json| (key, json)));
        Self(
            stored
                .filter(|(key, json)| kinds.iter().any(|is_damaged| is_damaged(key, json)))
                .collect(),
        )
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn as_text(&self) -> String {
        self.0.iter().map(|(key, json)| [key, "\n", json, "\n\n"].concat()).collect()
    }

    /// What was kept in their place for this visit is stored instead.
    pub fn remove(&self) {
        for (key, _) in &self.0 {
            let replacement = if raw::is_written(key) { None } else { raw::get(key) };
            let _ = raw::set_stored(key, replacement.as_deref());
        }
        app().stored.notify();
    }
}
