//! From a tree's constants to the words that a reader sees.

use super::{Constant, Header, LocalDictionary, Tree};
use crate::{Dictionaries, DictionaryId, Message};

/// Fails with the id of a dictionary that the device lacks.
pub(super) type Lookup<T> = Result<T, DictionaryId>;

pub(super) struct Wording<'a> {
    pub header: &'a Header,
    pub dictionaries: &'a Dictionaries,
}

/// Equal for two constants that read the same in every language.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Identity<'a> {
    Note(u64),
    Words(Vec<&'a str>),
}

impl Tree {
    /// What a constant says to a reader of `language`. `None` if its dictionary is missing.
    pub fn message(
        &self,
        constant: &Constant,
        dictionaries: &Dictionaries,
        language: &str,
    ) -> Option<Message> {
        Wording { header: &self.header, dictionaries }.message(constant, language).ok()
    }
}

impl<'a> Wording<'a> {
    pub fn message(&self, constant: &'a Constant, language: &str) -> Lookup<Message> {
        Ok(match constant {
            Constant::Reference(number) => Message::Note(*number),
            _ => Message::Text(self.text(constant, language)?.to_owned()),
        })
    }

    pub fn identity(&self, constant: &'a Constant) -> Lookup<Identity<'a>> {
        if let Constant::Reference(number) = constant {
            return Ok(Identity::Note(*number));
        }
        let languages = std::iter::once("").chain(self.languages_of(constant));
        let mut words =
            languages.map(|language| self.text(constant, language)).collect::<Lookup<Vec<_>>>()?;
        words.dedup();
        Ok(Identity::Words(words))
    }

    pub fn languages_of(&self, constant: &Constant) -> Vec<&'a str> {
        match (constant, self.shared_entry(constant)) {
            (Constant::Local(_), _) => {
                self.header.local.iter().filter_map(LocalDictionary::language_name).collect()
            }
            (_, Some((id, _))) => {
                self.dictionaries.get(id).map_or(Vec::new(), |d| d.languages().collect())
            }
            _ => Vec::new(),
        }
    }

    fn text(&self, constant: &'a Constant, language: &str) -> Lookup<&'a str> {
        match (constant, self.shared_entry(constant)) {
            (Constant::Text(text), _) => Ok(text),
            (Constant::Local(index), _) => Ok(self.local_word(*index, language)),
            (_, Some((id, index))) => self.dictionaries.word(id, index, language),
            _ => Ok(""),
        }
    }

    fn shared_entry(&self, constant: &Constant) -> Option<(DictionaryId, usize)> {
        match *constant {
            Constant::Global(index) => Some((DictionaryId::Global, index)),
            Constant::Specific { slot, index } => {
                Some((DictionaryId::Specific(*self.header.specific.get(slot)?), index))
            }
            _ => None,
        }
    }

    fn local_word(&self, index: usize, language: &str) -> &'a str {
        let local = &self.header.local;
        [language, "default", "en"]
            .into_iter()
            .filter_map(|name| local.iter().find(|other| other.language_name() == Some(name)))
            .chain(local)
            .find_map(|dictionary| dictionary.words.get(index))
            .map_or("", String::as_str)
    }
}
