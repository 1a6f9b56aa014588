//! The shapes that are stored. Changing one needs a new version and a migration.

use super::{Record, load_all};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use eqr::{
    Answer, Code, Collector, Dictionaries, Dictionary, DictionaryId, PartSet, PublicKey, ReadError,
};
use serde::{Deserialize, Serialize};

/// The bytes of one QR code, stored as Base64.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Payload(Vec<u8>);

impl From<Payload> for String {
    fn from(payload: Payload) -> Self {
        STANDARD.encode(payload.0)
    }
}

impl TryFrom<String> for Payload {
    type Error = &'static str;
    fn try_from(text: String) -> Result<Self, Self::Error> {
        STANDARD.decode(text).map(Self).map_err(|_| "not Base64")
    }
}

impl Payload {
    pub fn list(payloads: &[Vec<u8>]) -> Vec<Self> {
        payloads.iter().cloned().map(Self).collect()
    }

    fn bytes(payloads: &[Self]) -> Vec<Vec<u8>> {
        payloads.iter().map(|payload| payload.0.clone()).collect()
    }
}

/// Named by [`Code::id`].
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SavedProgram {
    pub name: String,
    /// When it was last opened, in milliseconds since 1970.
    pub used: f64,
    pub payloads: Vec<Payload>,
    /// The modules that it has asked for, each as its parts.
    pub modules: Vec<Vec<Payload>>,
    /// Only examples have them.
    pub notes: Vec<Note>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Note {
    pub number: u64,
    pub text: String,
}

impl Record for SavedProgram {
    const KIND: &'static str = "program";
}

impl SavedProgram {
    pub fn code(&self) -> Result<Code, ReadError> {
        Code::read(&Payload::bytes(&self.payloads))
    }

    pub fn module_codes(&self) -> Vec<Code> {
        self.modules.iter().filter_map(|parts| Code::read(&Payload::bytes(parts)).ok()).collect()
    }

    pub fn set_notes(&mut self, notes: &[(u64, &str)]) {
        self.notes =
            notes.iter().map(|&(number, text)| Note { number, text: text.to_owned() }).collect();
    }
}

/// What a list needs of a [`SavedProgram`].
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Summary {
    pub name: String,
    pub used: f64,
}

impl Record for Summary {
    const KIND: &'static str = SavedProgram::KIND;
}

/// The latest run of the program with the same name.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SavedRun {
    answers: Vec<SavedAnswer>,
    /// Set once the reader has switched it.
    pub language: Option<String>,
    pub is_over: bool,
}

/// A button has `choice`, typed text has `text` and `language`, and "Other" has nothing.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct SavedAnswer {
    choice: Option<usize>,
    text: Option<String>,
    language: Option<String>,
}

impl Record for SavedRun {
    const KIND: &'static str = "run";
}

impl SavedRun {
    pub fn new(answers: &[Answer], language: Option<String>, is_over: bool) -> Self {
        let saved = |answer: &Answer| match answer.clone() {
            Answer::Choice(id) => SavedAnswer { choice: Some(id), ..SavedAnswer::default() },
            Answer::Other => SavedAnswer::default(),
            Answer::Typed { text, language } => {
                SavedAnswer { choice: None, text: Some(text), language: Some(language) }
            }
        };
        Self { answers: answers.iter().map(saved).collect(), language, is_over }
    }

    pub fn answers(&self) -> Vec<Answer> {
        let answer = |saved: &SavedAnswer| match saved.clone() {
            SavedAnswer { choice: Some(id), .. } => Answer::Choice(id),
            SavedAnswer { text: Some(text), language, .. } => {
                Answer::Typed { text, language: language.unwrap_or_default() }
            }
            _ => Answer::Other,
        };
        self.answers.iter().map(answer).collect()
    }

    pub fn is_under_way(&self) -> bool {
        !self.is_over && !self.answers.is_empty()
    }
}

/// The unfinished sets of parts, most recent first. There is one, with an empty name.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SavedParts {
    sets: Vec<Vec<Payload>>,
}

impl Record for SavedParts {
    const KIND: &'static str = "parts";
}

impl SavedParts {
    pub fn collector() -> Collector {
        let sets = super::load::<Self>("").unwrap_or_default().sets;
        Collector::new(
            sets.iter().filter_map(|set| PartSet::from_payloads(&Payload::bytes(set))).collect(),
        )
    }

    pub fn keep(sets: &[PartSet]) {
        super::save(
            "",
            &Self { sets: sets.iter().map(|set| Payload::list(&set.payloads())).collect() },
        );
    }
}

/// There is one, with an empty name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// Empty to follow the device.
    pub chosen_language: String,
    pub verified_only: bool,
    /// The camera's device id, or empty for the one at the back.
    pub lens: String,
}

impl Record for Settings {
    const KIND: &'static str = "settings";
}

impl Settings {
    /// May be one that the interface lacks and a poster has.
    pub fn language(&self) -> String {
        if self.chosen_language.is_empty() {
            crate::words::device_languages().swap_remove(0)
        } else {
            self.chosen_language.clone()
        }
    }
}

/// A trusted public key as its file spells it, named by its fingerprint.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SavedKey {
    pub text: String,
}

impl Record for SavedKey {
    const KIND: &'static str = "key";
}

pub fn keys() -> Vec<PublicKey> {
    load_all::<SavedKey>().iter().filter_map(|(_, key)| PublicKey::parse(&key.text).ok()).collect()
}

/// Named by its number, or `global`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SavedDictionary {
    pub file: String,
    /// Each language with its words.
    pub translations: Vec<(String, Vec<String>)>,
}

impl Record for SavedDictionary {
    const KIND: &'static str = "dictionary";
}

/// An import never changes what a shipped word means, and gives way to a later shipped edition.
pub fn dictionaries() -> Dictionaries {
    let mut dictionaries = Dictionaries::default();
    for (name, saved) in load_all::<SavedDictionary>() {
        let id = name.parse().map_or(DictionaryId::Global, DictionaryId::Specific);
        let dictionary = Dictionary::new(saved.translations);
        if dictionaries.get(id).is_none_or(|shipped| dictionary.extends(shipped)) {
            dictionaries.add(id, dictionary);
        }
    }
    dictionaries
}

/// A source in the editor, named by its file name.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Draft {
    pub text: String,
}

impl Record for Draft {
    const KIND: &'static str = "draft";
}

/// The editor's open file and options. There is one, with an empty name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Desk {
    pub open_file: String,
    pub is_compact: bool,
    /// From 0 for level H to 3 for level L.
    pub correction: usize,
    pub max_version: Option<u8>,
    pub is_letter: bool,
}

impl Record for Desk {
    const KIND: &'static str = "desk";
}
