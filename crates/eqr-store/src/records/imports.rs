use crate::{Record, Store};
use eqr::{Dictionaries, Dictionary, DictionaryId, PublicKey};
use miniserde::{Deserialize, Serialize};

/// A trusted public key as its file spells it, named by its fingerprint.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SavedKey {
    pub text: String,
}

impl Record for SavedKey {
    const KIND: &'static str = "key";
}

/// Named by [`dictionary_name`].
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SavedDictionary {
    pub file: String,
    /// Each language with its words.
    pub translations: Vec<(String, Vec<String>)>,
}

impl Record for SavedDictionary {
    const KIND: &'static str = "dictionary";
}

/// Its number, or `global`.
pub fn dictionary_name(id: DictionaryId) -> String {
    match id {
        DictionaryId::Global => "global".to_owned(),
        DictionaryId::Specific(number) => number.to_string(),
    }
}

pub fn dictionary_id(name: &str) -> DictionaryId {
    name.parse().map_or(DictionaryId::Global, DictionaryId::Specific)
}

impl Store {
    pub fn trusted_keys(&self) -> Vec<PublicKey> {
        self.load_all::<SavedKey>()
            .iter()
            .filter_map(|(_, key)| PublicKey::parse(&key.text).ok())
            .collect()
    }

    /// An import never changes what a shipped word means, and gives way to a later shipped edition.
    pub fn dictionaries(&self) -> Dictionaries {
        let mut dictionaries = Dictionaries::default();
        for (name, saved) in self.load_all::<SavedDictionary>() {
            let (id, dictionary) = (dictionary_id(&name), Dictionary::new(saved.translations));
            if dictionaries.get(id).is_none_or(|shipped| dictionary.extends(shipped)) {
                dictionaries.add(id, dictionary);
            }
        }
        dictionaries
    }
}
