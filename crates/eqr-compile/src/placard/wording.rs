//! The poster's own words: from the source's `#@poster` lines, else from the language's file.

use crate::Work;
use eqr::guide::UNNAMED;
use eqr_source::directives::poster_key;
use eqr_words::{Phrase, filled};
use std::cell::RefCell;
use std::fmt::Display;

/// A word of the poster, in a language that the app lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OwnWord {
    pub language: String,
    /// As a `#@poster` line names it.
    pub key: &'static str,
    pub english: &'static str,
}

pub(super) struct Wording<'a> {
    work: &'a Work,
    tag: &'a str,
    is_first: bool,
    /// Those said so far that the language's file lacks.
    lacking: RefCell<Vec<Phrase>>,
}

impl<'a> Wording<'a> {
    pub fn new(work: &'a Work, tag: &'a str, first: &str) -> Self {
        Self { work, tag, is_first: tag == first, lacking: RefCell::default() }
    }

    /// From the source's `#@poster` lines.
    fn stated(&self, phrase: Phrase) -> Option<&str> {
        let of = |tag: &str| {
            self.work.settings.poster_words.get(&(tag.to_owned(), poster_key(phrase).to_owned()))
        };
        of(self.tag).or_else(|| of("").filter(|_| self.is_first)).map(String::as_str)
    }

    pub fn say(&self, phrase: Phrase, values: &[&dyn Display]) -> String {
        let (filed, mut lacking) = (phrase.printed_in(self.tag), self.lacking.borrow_mut());
        if filed.is_none() && !lacking.contains(&phrase) {
            lacking.push(phrase);
        }
        filled(self.stated(phrase).or(filed).unwrap_or(phrase.english()), values)
    }

    /// The words said so far that only the author can give.
    pub fn own_words(&self) -> Vec<OwnWord> {
        let word = |&phrase: &Phrase| OwnWord {
            language: self.tag.to_owned(),
            key: poster_key(phrase),
            english: phrase.english(),
        };
        self.lacking.borrow().iter().filter(|_| self.tag != UNNAMED).map(word).collect()
    }

    /// About the words said so far. A source that names no language is taken to be English, unless
    /// its title is in another script.
    pub fn warning(&self) -> Option<(String, String)> {
        let mut missing = self.lacking.borrow().clone();
        missing.retain(|&phrase| self.stated(phrase).is_none());
        if missing.is_empty() {
            return None;
        }
        if self.tag == UNNAMED {
            let is_foreign = |letter: char| letter.is_alphabetic() && letter > '\u{24f}';
            let message = "the poster's own words are in English";
            let hint = "name the language of the source, as in: #@language el";
            let title = self.work.sheet.title.as_ref()?;
            return title.contains(is_foreign).then(|| (message.to_owned(), hint.to_owned()));
        }
        let suffix = if self.is_first { String::new() } else { [".", self.tag].concat() };
        let line = |phrase: &Phrase| {
            format!("\n#@poster{suffix} {} {}", poster_key(*phrase), phrase.english())
        };
        Some((
            format!(
                "the poster has no words in `{}`, so its instructions are in English",
                self.tag
            ),
            ["add these lines, translated:".to_owned(), missing.iter().map(line).collect()]
                .concat(),
        ))
    }
}
