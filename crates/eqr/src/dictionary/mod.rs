//! Dictionaries that live on the device rather than in a code.

mod node;
mod yaml;

pub use yaml::{DictionaryFile, SchemaError};

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::fmt;
use std::rc::Rc;
use std::sync::OnceLock;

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
    index: Index,
}

/// Each word's positions, made when first needed. It is no part of a dictionary's value.
#[derive(Clone, Debug, Default)]
struct Index(OnceLock<BTreeMap<String, Vec<usize>>>);

impl PartialEq for Index {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Index {}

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
        Self { translations, index: Index::default() }
    }

    pub fn languages(&self) -> impl Iterator<Item = &str> {
        self.translations.iter().map(|(language, _)| language.as_str())
    }

    /// The words in `language`, else in English, else in the first language.
    pub fn words(&self, language: &str) -> &[String] {
        let of = |wanted: &str| self.translations.iter().find(|(language, _)| language == wanted);
        let chosen = of(language.split('-').next().unwrap_or_default())
            .or_else(|| of("en"))
            .or(self.translations.first());
        chosen.map_or(&[], |(_, words)| words)
    }

    /// Where a composed word stands in any language, the first language first. At most two are given.
    pub fn positions_of(&self, word: &str) -> &[usize] {
        let index = self.index.0.get_or_init(|| {
            let mut index = BTreeMap::<_, Vec<_>>::new();
            for (position, word) in
                self.translations.iter().flat_map(|(_, words)| words.iter().enumerate())
            {
                let held = index.entry(crate::text::composed(word)).or_default();
                held.extend((held.len() < 2 && !held.contains(&position)).then_some(position));
            }
            index
        });
        index.get(word).map_or(&[], Vec::as_slice)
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

impl PartialEq for Dictionaries {
    fn eq(&self, other: &Self) -> bool {
        self.added == other.added
    }
}

impl Dictionaries {
    /// Takes the place of any other with this id.
    pub fn add(&mut self, id: DictionaryId, dictionary: Dictionary) {
        self.added.insert(0, (id, dictionary.into()));
    }

    /// These dictionaries for a signed program that uses `words`, each an id and a position.
    /// A signature covers only the position, so shipped words are used wherever they are enough.
    /// Also returns the ids that the program would still take from an added dictionary.
    pub fn shipped_first(&self, words: &[(DictionaryId, usize)]) -> (Self, Vec<DictionaryId>) {
        let shipped = Self { added: Vec::new(), shipped: Rc::clone(&self.shipped) };
        let (mut kept, mut ids) = (shipped.clone(), Vec::new());
        for (id, dictionary) in &self.added {
            let is_needed =
                |&(used, index): &_| used == *id && shipped.word(used, index, "").is_err();
            if !ids.contains(id) && words.iter().any(is_needed) {
                ids.push(*id);
                kept.added.push((*id, Rc::clone(dictionary)));
            }
        }
        (kept, ids)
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
