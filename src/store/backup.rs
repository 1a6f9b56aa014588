//! One file with everything that a user would miss: the stored records, exactly as they are.

use super::{
    Draft, Record, SavedDictionary, SavedKey, SavedProgram, free_name, key_of, parse, put, raw,
    unwrapped, wrapped,
};
use crate::platform::{get, object};
use crate::words::{self, Phrase};
use eqr::PublicKey;
use js_sys::Object;
use wasm_bindgen::{JsCast, JsValue};

const KINDS: [&str; 4] = [Draft::KIND, SavedProgram::KIND, SavedDictionary::KIND, SavedKey::KIND];

fn is_backed_up(key: &str) -> bool {
    key.strip_prefix("eqr:")
        .and_then(|key| key.split_once(':'))
        .is_some_and(|(kind, _)| KINDS.contains(&kind))
}

pub fn export() -> String {
    let records = raw::keys()
        .into_iter()
        .filter(|key| is_backed_up(key))
        .filter_map(|key| Some((JsValue::from(raw::get(&key)?), key)));
    let records: Vec<_> = records.collect();
    let properties: Vec<_> = records.iter().map(|(json, key)| (key.as_str(), json)).collect();
    wrapped(&object(&[("records", &object(&properties))]))
}

/// The records of an exported file that this device lacks. Importing never replaces one:
/// a draft with the name of another gets a new name.
#[derive(Clone)]
pub struct Backup {
    records: Vec<(String, String)>,
}

impl Backup {
    pub fn parse(json: &str) -> Result<Self, &'static Phrase> {
        let data = unwrapped(json).map_err(|trouble| {
            if trouble == &words::STORAGE_NEWER {
                &words::BACKUP_NEWER
            } else {
                &words::NOT_A_BACKUP
            }
        })?;
        let held: Object = get(&data, "records").dyn_into().map_err(|_| &words::NOT_A_BACKUP)?;
        let record = |key: JsValue| {
            key.as_string()
                .and_then(|key| Some((get(&held, &key).as_string()?, key)))
                .map(|(json, key)| (key, json))
        };
        let (mut records, draft_prefix) = (Vec::<(String, String)>::new(), key_of::<Draft>(""));
        let drafts: Vec<_> = raw::keys()
            .iter()
            .filter(|key| key.starts_with(&draft_prefix))
            .filter_map(|key| raw::get(key))
            .collect();
        for (key, json) in
            Object::keys(&held).into_iter().filter_map(record).filter(|(key, _)| is_backed_up(key))
        {
            let is_taken = |key: &str| {
                raw::get(key).is_some()
                    || get(&held, key).is_string()
                    || records.iter().any(|(placed, _)| placed == key)
            };
            let free_key = match (raw::get(&key), key.strip_prefix(&draft_prefix)) {
                (None, _) => key,
                (Some(_), Some(name)) if !drafts.contains(&json) => {
                    key_of::<Draft>(&free_name(name, &is_taken))
                }
                _ => continue,
            };
            records.push((free_key, json));
        }
        Ok(Self { records })
    }

    pub fn count(&self) -> usize {
        self.records.len()
    }

    /// The keys that importing would trust.
    pub fn keys(&self) -> Vec<PublicKey> {
        let of_keys =
            self.records.iter().filter(|(key, _)| key.starts_with(&key_of::<SavedKey>("")));
        of_keys
            .filter_map(|(_, json)| PublicKey::parse(&parse::<SavedKey>(json).ok()?.text).ok())
            .collect()
    }

    pub fn import(&self) {
        for (key, json) in &self.records {
            put(key, Some(json.clone()), |_| Some(&words::STORAGE_CORRUPT));
        }
    }
}
