//! The words of the app, the poster and the terminal. `assets/languages` has one file a language,
//! and each key of the English one is a constant here.
//!
//! ```
//! assert_eq!(eqr_words::OTHER.printed_in("it-CH"), Some("Altro"));
//! assert_eq!(eqr_words::filled(eqr_words::SEE_NOTE.english(), &[&3]), "See note 3");
//! ```

use std::fmt::Display;

/// A key and its English text, in which `{0}` and `{1}` stand for values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phrase(&'static str);

/// A text that depends on a count, which is its `{0}`. A language names its forms as CLDR does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plural {
    pub key: &'static str,
    pub one: &'static str,
    pub other: &'static str,
}

include!(concat!(env!("OUT_DIR"), "/words.rs"));

/// The language with a file that serves `tag`: `pt-BR` if there is one, else `pt`.
pub fn language_for(tag: &str) -> Option<&'static str> {
    let tag = tag.split('.').next()?.replace('_', "-");
    let named = |tag: &str| LANGUAGES.iter().copied().find(|known| known.eq_ignore_ascii_case(tag));
    named(&tag).or_else(|| named(tag.split('-').next()?))
}

impl Phrase {
    pub fn key(self) -> &'static str {
        self.0.split_once('\0').unwrap_or_default().0
    }

    pub fn english(self) -> &'static str {
        self.0.split_once('\0').unwrap_or_default().1
    }

    /// Only what the poster and the terminal say is built in, in every language.
    pub fn printed_in(self, tag: &str) -> Option<&'static str> {
        let language = language_for(tag)?;
        let mut texts = PRINTED[LANGUAGES.iter().position(|known| *known == language)?].split('\0');
        std::iter::from_fn(|| texts.next().zip(texts.next()))
            .find_map(|(key, text)| (key == self.key()).then_some(text))
    }
}

/// `template` with its values put in. Other braces stay as they are.
pub fn filled(template: &str, values: &[&dyn Display]) -> String {
    let mut pieces = template.split('{');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let placed = piece.split_once('}').and_then(|(index, after)| {
            Some([&values.get(index.parse::<usize>().ok()?)?.to_string(), after].concat())
        });
        text += &placed.unwrap_or_else(|| ["{", piece].concat());
    }
    text
}
