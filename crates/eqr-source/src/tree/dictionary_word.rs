//! A word of a dictionary, as a source names it.

use crate::syntax::{Parser, suggestion};
use crate::{Report, Reported, Span};
use eqr::text::quote;
use eqr::{Dictionaries, DictionaryId};

#[derive(Clone, Debug, PartialEq)]
pub struct DictionaryWord {
    pub dictionary: DictionaryId,
    /// The word in any of the dictionary's languages. Empty if it is named by its position.
    pub written: String,
    position: Option<usize>,
    span: Span,
}

impl DictionaryWord {
    /// After a dictionary's name: `[3]`, or one of its words.
    pub fn parse(parser: &mut Parser, dictionary: DictionaryId) -> Result<Self, Reported> {
        let start = parser.span();
        let (written, position) = match parser.peek() {
            "[" => (String::new(), Some(parser.bracketed_index()?)),
            _ => (parser.text("one of the dictionary's words")?, None),
        };
        Ok(Self { dictionary, written, position, span: start.to(parser.previous()) })
    }

    /// Its position in its dictionary.
    pub fn look_up(
        &self,
        dictionaries: &Dictionaries,
        report: &mut Report,
    ) -> Result<usize, Reported> {
        let Self { dictionary: id, written, span, .. } = self;
        let dictionary = match (dictionaries.get(*id), self.position) {
            (Some(dictionary), None) => dictionary,
            (Some(dictionary), Some(position)) if position >= dictionary.words("en").len() => {
                let message = format!("{id} has only {} words", dictionary.words("en").len());
                return Err(report.error(*span, message, "positions count from 0"));
            }
            (_, Some(position)) => return Ok(position),
            (None, None) => {
                let hint =
                    "add its YAML file (--dictionary FILE), or name the word by position: [0]";
                return Err(report.error(*span, format!("{id} is not loaded"), hint));
            }
        };
        match dictionary.positions_of(written) {
            [only] => Ok(*only),
            [first, second, ..] => {
                let hint = format!(
                    "this takes the first; to say which you mean, write [{first}] or [{second}]"
                );
                report.warn(*span, format!("{id} has this word in two places"), hint);
                Ok(*first)
            }
            [] => {
                let words = dictionary.languages().flat_map(|language| dictionary.words(language));
                let known = words.take(report.names_to_suggest()).map(String::as_str);
                let hint =
                    suggestion(written, known, "use a word from its YAML file, or a plain text");
                Err(report.error(*span, format!("{id} has no word {}", quote(written)), hint))
            }
        }
    }

    /// What a reader of `language` sees, if its dictionary is at hand.
    pub fn reading<'a>(
        &self,
        dictionaries: &'a Dictionaries,
        language: &str,
    ) -> Option<&'a String> {
        let dictionary = dictionaries.get(self.dictionary)?;
        let position = self.position.or(dictionary.positions_of(&self.written).first().copied())?;
        dictionary.words(&eqr::text::language_of(language)).get(position)
    }
}
