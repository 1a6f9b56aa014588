use crate::record::{Migration, key_of};
use crate::{Record, Store};
use eqr::{PassKey, Salt};
use miniserde::json::{Number, Object, Value};
use miniserde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

/// A source in the editor, named by its file name.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Draft {
    pub text: String,
}

impl Record for Draft {
    const KIND: &'static str = "draft";
}

/// The draft of this name is not printed without a passphrase, which is itself never stored.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DraftLock {
    /// In milliseconds since 1970.
    pub when: u64,
    /// A salt, and the hash of the key that the passphrase gives with it. Older locks have none.
    check: Option<(Salt, String)>,
}

fn key_hash(passphrase: &str, salt: Salt) -> String {
    hex::encode(&Sha256::digest(PassKey::derive(passphrase, salt).reveal())[..8])
}

impl DraftLock {
    /// As slow as unlocking a code, and so no easier to guess at.
    pub fn new(passphrase: &str, salt: Salt, when: u64) -> Self {
        Self { when, check: Some((salt, key_hash(passphrase, salt))) }
    }

    /// `None` if this lock cannot tell.
    pub fn accepts(&self, passphrase: &str) -> Option<bool> {
        self.check.as_ref().map(|(salt, hash)| key_hash(passphrase, *salt) == *hash)
    }
}

impl Record for DraftLock {
    const KIND: &'static str = "lock";
}

/// The open file and the options of Create. There is one, with an empty name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct StudioOptions {
    pub open_file: String,
    /// Rather than Steps.
    pub shows_source: bool,
    /// Rather than a guide.
    pub is_standard: bool,
    pub is_compact: bool,
    /// From 0 for level H to 3 for level L. `None` for what suits the kind of code.
    pub correction: Option<usize>,
    pub max_version: Option<u8>,
    /// Counts only while there is no `paper`.
    pub is_letter: bool,
    pub paper: Option<String>,
    /// A sheet's name or a size, as `--labels` takes it.
    pub labels: Option<String>,
    /// Where link codes lead. `None` for the app's own address, and empty for no link.
    pub link: Option<String>,
}

impl Record for StudioOptions {
    const KIND: &'static str = "desk";
    const MIGRATIONS: &'static [Migration] = &[with_formats_and_steps];
}

/// Version 1 knew only the source and the standard format, and stored level H when none was chosen.
fn with_formats_and_steps(data: &mut Object) {
    let is_compact = matches!(data.get("is_compact"), Some(Value::Bool(true)));
    data.insert("is_standard".to_owned(), Value::Bool(is_compact));
    data.insert("shows_source".to_owned(), Value::Bool(true));
    if matches!(data.get("correction"), Some(Value::Number(Number::U64(0)))) {
        data.insert("correction".to_owned(), Value::Null);
    }
}

impl Store {
    /// `name`, with a number before its extension if a draft already has it.
    pub fn free_draft_name(&self, name: &str) -> String {
        free_name(name, &|key| self.text(key).is_some())
    }

    /// Keeps another version of the draft `name`, with its lock. Returns the name of that copy.
    pub fn save_draft_beside(&self, name: &str, text: String) -> String {
        let copy = self.free_draft_name(name);
        if let Some(lock) = self.load::<DraftLock>(name) {
            self.save(&copy, &lock);
        }
        self.save(&copy, &Draft { text });
        copy
    }
}

pub(crate) fn free_name(name: &str, is_taken: &dyn Fn(&str) -> bool) -> String {
    let (stem, extension) = name.split_at(name.find('.').unwrap_or(name.len()));
    let numbered = (2..).map(|number| format!("{stem}-{number}{extension}"));
    [name.to_owned()]
        .into_iter()
        .chain(numbered)
        .find(|name| !is_taken(&key_of::<Draft>(name)))
        .unwrap_or_default()
}
