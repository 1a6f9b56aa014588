//! `#@` lines, which state what is not a step. Other compilers take them for comments.

mod line;
mod look;
mod poster_words;
mod read;

pub use line::DirectiveLine;
pub use poster_words::{POSTER_WORDS, poster_key};

use crate::{Report, Span};
use eqr::guide::{Date, Pictogram, UNNAMED};
use eqr::link::Address;
use eqr::{DictionaryId, Family};
use std::collections::BTreeMap;

const SHIPPED_DICTIONARIES: [(&str, DictionaryId); 3] = [
    ("global", DictionaryId::Global),
    ("appliances", DictionaryId::Specific(0)),
    ("trails", DictionaryId::Specific(1)),
];

/// How a decision tree is held in a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// QRtree 1, which other readers know.
    Standard,
    Guide,
}

impl Format {
    pub fn named(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "standard" => Some(Self::Standard),
            "guide" => Some(Self::Guide),
            _ => None,
        }
    }
}

/// What is printed beside a code and not held in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sheet {
    pub title: Option<String>,
    /// The language of the title and the notes, if stated.
    pub language: Option<String>,
    pub notes: BTreeMap<u64, String>,
}

/// The `#@` lines of a source, and what they state for a code of any format.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Directives {
    pub lines: Vec<DirectiveLine>,
    pub sheet: Sheet,
    pub url: Option<String>,
    /// Each `#@dictionary`, in order, with its name if it has one.
    pub dictionaries: Vec<(u64, Option<String>)>,
}

impl Directives {
    pub fn dictionary_named(&self, name: &str) -> Option<DictionaryId> {
        let declared = self.dictionaries.iter().find(|(_, own)| own.as_deref() == Some(name));
        let shipped = SHIPPED_DICTIONARIES.iter().find(|(own, _)| *own == name);
        declared.map(|&(id, _)| DictionaryId::Specific(id)).or(shipped.map(|&(_, id)| id))
    }

    /// The language of texts that do not name one.
    pub fn first_language(&self) -> &str {
        self.sheet.language.as_deref().unwrap_or(UNNAMED)
    }
}

/// What a source states about its code's format, languages, address and poster.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CodeSettings {
    pub format: Option<Format>,
    pub date: Option<Date>,
    pub link: Option<Address>,
    pub family: Option<Family>,
    /// Those that are declared or used, in that order.
    pub languages: Vec<String>,
    /// By language, then the note's number or `None` for the title.
    pub translations: BTreeMap<(String, Option<u64>), String>,
    /// By language, which is empty for the source's own, then key.
    pub poster_words: BTreeMap<(String, String), String>,
    pub contact: Option<String>,
    pub colour: Option<[u8; 3]>,
    pub pictogram: Option<Pictogram>,
    /// Its file.
    pub logo: Option<String>,
    /// In the order of their numbers.
    pub photos: Vec<PrintedPhoto>,
    /// Whether the first language writes a thousand as `1.000`.
    pub groups_with_point: bool,
    /// The first thing that only a guide can hold.
    pub guide_only: Option<(Span, &'static str)>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PrintedPhoto {
    pub file: String,
    /// One line for each language.
    pub caption: String,
    /// Whether that is a text of the guide, for want of a caption of its own.
    pub quotes_the_guide: bool,
}

impl CodeSettings {
    /// They travel in the report, as a front end's released signature has no other room for them.
    pub fn of(report: &mut Report) -> &mut Self {
        &mut report.settings
    }

    pub fn needs_guide(&mut self, span: Span, what: &'static str) {
        if self.guide_only.is_none_or(|(earlier, _)| span.start < earlier.start) {
            self.guide_only = Some((span, what));
        }
    }
}
