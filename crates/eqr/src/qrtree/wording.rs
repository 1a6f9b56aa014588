//! From a tree's constants to the words that a reader sees.

use super::{Constant, Header, LocalDictionary, Tree};
use crate::{Dictionaries, DictionaryId, Message};

/// Fails with the id of a dictionary that the device lacks.
pub(super) type Lookup<T> = Result<T, DictionaryId>;

pub(crate) struct Wording<'a> {
    pub header: &'a Header,
    /// A guide's languages. Empty for a standard tree, whose dictionaries have numbers for theirs.
    pub names: &'a [String],
    pub dictionaries: &'a Dictionaries,
}

/// Equal for two constants that read the same in every language.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Identity<'a> {
    Note(u64),
    Words(Vec<&'a str>),
}

impl Identity<'_> {
    /// The fuel that finding and comparing it takes.
    pub fn cost(&self) -> u64 {
        let Self::Words(words) = self else { return 0 };
        words.iter().map(|word| 8 + word.len() as u64 / 64).sum()
    }
}

impl Tree {
    pub(crate) fn words(&self) -> Vec<(DictionaryId, usize)> {
        let constants = self.instructions.iter().filter_map(|line| line.constant());
        constants.filter_map(|constant| self.header.shared_entry(constant)).collect()
    }

    /// What a constant says to a reader of `language`. `None` if its dictionary is missing.
    pub fn message(
        &self,
        constant: &Constant,
        dictionaries: &Dictionaries,
        language: &str,
    ) -> Option<Message> {
        Wording { header: &self.header, names: &[], dictionaries }.message(constant, language).ok()
    }
}

impl Header {
    fn shared_entry(&self, constant: &Constant) -> Option<(DictionaryId, usize)> {
        match *constant {
            Constant::Global(index) => Some((DictionaryId::Global, index)),
            Constant::Specific { slot, index } => {
                Some((DictionaryId::Specific(*self.specific.get(slot)?), index))
            }
            _ => None,
        }
    }
}

impl<'a> Wording<'a> {
    pub fn message(&self, constant: &'a Constant, language: &str) -> Lookup<Message> {
        Ok(match constant {
            Constant::Reference(number) => Message::Note(*number),
            _ => Message::Text(self.text(constant, language)?.to_owned()),
        })
    }

    pub fn require(&self, constant: &'a Constant) -> Lookup<()> {
        self.text(constant, "").map(drop)
    }

    pub(super) fn identity(&self, constant: &'a Constant) -> Lookup<Identity<'a>> {
        if let Constant::Reference(number) = constant {
            return Ok(Identity::Note(*number));
        }
        if let (Constant::Local(index), false) = (constant, self.names.is_empty()) {
            let each = self.header.local.iter().filter_map(|local| local.words.get(*index));
            let mut words: Vec<_> = each.map(String::as_str).collect();
            if words.iter().all(|word| *word == words[0]) {
                words.truncate(1);
            }
            return Ok(Identity::Words(words));
        }
        let languages = std::iter::once("").chain(self.languages_of(constant));
        let mut words =
            languages.map(|language| self.text(constant, language)).collect::<Lookup<Vec<_>>>()?;
        words.dedup();
        Ok(Identity::Words(words))
    }

    pub fn languages_of(&self, constant: &Constant) -> Vec<&'a str> {
        match (constant, self.header.shared_entry(constant)) {
            (Constant::Local(_), _) if !self.names.is_empty() => {
                self.names.iter().map(String::as_str).collect()
            }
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
        match (constant, self.header.shared_entry(constant)) {
            (Constant::Text(text), _) => Ok(text),
            (Constant::Local(index), _) => Ok(self.local_word(*index, language)),
            (_, Some((id, index))) => self.dictionaries.word(id, index, language),
            _ => Ok(""),
        }
    }

    fn local_word(&self, index: usize, language: &str) -> &'a str {
        let local = &self.header.local;
        if !self.names.is_empty() {
            let words = local.get(crate::text::best_language(self.names, language));
            return words.and_then(|words| words.words.get(index)).map_or("", String::as_str);
        }
        [language, "default", "en"]
            .into_iter()
            .filter_map(|name| local.iter().find(|other| other.language_name() == Some(name)))
            .chain(local)
            .find_map(|dictionary| dictionary.words.get(index))
            .map_or("", String::as_str)
    }
}
