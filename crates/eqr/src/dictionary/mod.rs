//! Dictionaries that live on the device rather than in a code.

mod yaml;

pub use yaml::{DictionaryFile, SchemaError};

use std::cell::OnceCell;
use std::fmt;
use std::rc::Rc;

/// Each language of a dictionary, with its words.
type Shipped = &'static [(&'static str, &'static [&'static str])];

const SHIPPED: [(DictionaryId, Shipped); 3] = [
    (DictionaryId::Global, include!(concat!(env!("OUT_DIR"), "/global.rs"))),
    (DictionaryId::Specific(0), include!(concat!(env!("OUT_DIR"), "/appliances.rs"))),
    (DictionaryId::Specific(1), include!(concat!(env!("OUT_DIR"), "/trails.rs"))),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum DictionaryId {
    Global,
    Specific(u64),
}

impl fmt::Display for DictionaryId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Global => f.write_str("the global dictionary"),
            Self::Specific(id) => write!(f, "specific dictionary {id}"),
        }
    }
}

/// The same words in one or more languages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dictionary {
    translations: Vec<(String, Vec<String>)>,
}

impl Dictionary {
    /// The error says why it cannot stand for the dictionary that is built in under `id`.
    pub fn check_against_shipped(&self, id: DictionaryId) -> Result<(), String> {
        match Dictionaries::default().get(id) {
            Some(shipped) if !self.extends(shipped) => Err(format!(
                "{id} is built in, with other words; give this one a line such as `id: 100`"
            )),
            _ => Ok(()),
        }
    }

    /// From each language with its words.
    pub fn new(translations: Vec<(String, Vec<String>)>) -> Self {
        Self { translations }
    }

    pub fn languages(&self) -> impl Iterator<Item = &str> {
        self.translations.iter().map(|(language, _)| language.as_str())
    }

    /// The words in `language`, else in English, else in the first language.
    pub fn words(&self, language: &str) -> &[String] {
        let of = |wanted: &str| self.translations.iter().find(|(language, _)| language == wanted);
        let chosen = of(language).or_else(|| of("en")).or(self.translations.first());
        chosen.map_or(&[], |(_, words)| words)
    }

    /// Whether every word of `older` keeps its place here.
    pub fn extends(&self, older: &Self) -> bool {
        older.translations.iter().all(|(language, words)| self.words(language).starts_with(words))
    }
}

/// The shipped dictionaries and those that the user added. Cheap to clone.
#[derive(Clone, Debug, Default)]
pub struct Dictionaries {
    added: Vec<(DictionaryId, Rc<Dictionary>)>,
    shipped: Rc<[OnceCell<Dictionary>; SHIPPED.len()]>,
}

impl Dictionaries {
    /// Takes the place of any other with this id.
    pub fn add(&mut self, id: DictionaryId, dictionary: Dictionary) {
        self.added.insert(0, (id, dictionary.into()));
    }

    pub fn get(&self, id: DictionaryId) -> Option<&Dictionary> {
        if let Some((_, dictionary)) = self.added.iter().find(|(added, _)| *added == id) {
            return Some(dictionary);
        }
        let at = SHIPPED.iter().position(|(shipped, _)| *shipped == id)?;
        let owned = |&(language, words): &(&str, &[&str])| {
            (language.to_owned(), words.iter().map(|&word| word.to_owned()).collect())
        };
        Some(
            self.shipped[at]
                .get_or_init(|| Dictionary::new(SHIPPED[at].1.iter().map(owned).collect())),
        )
    }

    /// Fails with the id when that dictionary is absent, or too old to have the word.
    pub(crate) fn word(
        &self,
        id: DictionaryId,
        index: usize,
        language: &str,
    ) -> Result<&str, DictionaryId> {
        let word = self.get(id).and_then(|dictionary| dictionary.words(language).get(index));
        word.map(String::as_str).ok_or(id)
    }
}
