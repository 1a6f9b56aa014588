//! One file with everything that a user would miss: the stored records, exactly as they are.

use crate::record::{key_of, parse, wrapped};
use crate::records::free_name;
use crate::{Draft, DraftLock, Record, SavedDictionary, SavedKey, SavedProgram, Store, Trouble};
use eqr::PublicKey;
use miniserde::json::{Object, Value};
use miniserde::{Deserialize, Serialize};

const KINDS: [&str; 5] =
    [Draft::KIND, DraftLock::KIND, SavedProgram::KIND, SavedDictionary::KIND, SavedKey::KIND];

#[derive(Serialize, Deserialize)]
struct File {
    records: Object,
    /// Each one's file name, and the text of its record.
    photos: Option<Vec<(String, String)>>,
}

impl Record for File {
    const KIND: &'static str = "backup";
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BackupError {
    NotABackup,
    Newer,
}

/// The records of an exported file that this device lacks. Importing never replaces one:
/// a draft with the name of another gets a new name.
#[derive(Clone, Debug)]
pub struct Backup {
    /// All of the file's, for whoever keeps them. Each has its file name and the text of its record.
    pub photos: Vec<(String, String)>,
    records: Vec<(String, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Imported {
    pub stored: usize,
    /// Kept for this visit only.
    pub did_not_fit: usize,
}

fn is_backed_up(key: &str) -> bool {
    key.strip_prefix("eqr:")
        .and_then(|key| key.split_once(':'))
        .is_some_and(|(kind, _)| KINDS.contains(&kind))
}

fn is_lock(key: &str) -> bool {
    key.starts_with(&key_of::<DraftLock>(""))
}

fn public_key(text: &str) -> Option<PublicKey> {
    PublicKey::parse(&parse::<SavedKey>(text).ok()?.text).ok()
}

impl Store {
    pub fn export(&self, photos: Vec<(String, String)>) -> String {
        let mut records = Object::new();
        for key in self.keys().into_iter().filter(|key| is_backed_up(key)) {
            records.extend(self.text(&key).map(|text| (key, Value::String(text))));
        }
        wrapped(File::MIGRATIONS, &File { records, photos: Some(photos) })
    }

    pub fn read_backup(&self, file: &str) -> Result<Backup, BackupError> {
        let error = |trouble| {
            if trouble == Trouble::Newer { BackupError::Newer } else { BackupError::NotABackup }
        };
        let File { records: held, photos } =
            parse(file.trim_start_matches('\u{feff}')).map_err(error)?;
        let holder_of = |text: &String| {
            let holds_it = |name: &String| self.text(&key_of::<Draft>(name)).as_ref() == Some(text);
            self.names::<Draft>().into_iter().find(holds_it)
        };
        let mut records = Vec::<(String, String)>::new();
        for (key, value) in held.iter().filter(|(key, _)| is_backed_up(key) && !is_lock(key)) {
            let Value::String(text) = value else { continue };
            // A key that cannot be shown now must not come to be trusted by a later version.
            if key.starts_with(&key_of::<SavedKey>("")) && public_key(text).is_none() {
                continue;
            }
            let is_taken = |key: &str| {
                self.text(key).is_some()
                    || held.contains_key(key)
                    || records.iter().any(|(placed, _)| placed == key)
            };
            let Some(name) = key.strip_prefix(&key_of::<Draft>("")) else {
                records.extend(self.text(key).is_none().then(|| (key.clone(), text.clone())));
                continue;
            };
            let (new_name, is_here) = match self.text(key).map(|_| holder_of(text)) {
                None => (name.to_owned(), false),
                Some(None) => (free_name(name, &is_taken), false),
                Some(Some(holder)) => (holder, true),
            };
            // The lock goes first, so that a draft is never stored without it.
            if let Some(Value::String(lock)) = held.get(&key_of::<DraftLock>(name))
                && !self.has::<DraftLock>(&new_name)
            {
                records.push((key_of::<DraftLock>(&new_name), lock.clone()));
            }
            if !is_here {
                records.push((key_of::<Draft>(&new_name), text.clone()));
            }
        }
        Ok(Backup { photos: photos.unwrap_or_default(), records })
    }

    pub fn import(&self, backup: &Backup) -> Imported {
        for (key, text) in &backup.records {
            self.put(key, Some(text.clone()), |_| Some(Trouble::Damaged));
        }
        let items = backup.records.iter().filter(|(key, _)| !is_lock(key));
        let stored = items.clone().filter(|(key, _)| self.is_written(key)).count();
        Imported { stored, did_not_fit: items.count() - stored }
    }
}

impl Backup {
    /// The keys that importing would trust.
    pub fn keys(&self) -> Vec<PublicKey> {
        let of_keys =
            self.records.iter().filter(|(key, _)| key.starts_with(&key_of::<SavedKey>("")));
        of_keys.filter_map(|(_, text)| public_key(text)).collect()
    }
}
