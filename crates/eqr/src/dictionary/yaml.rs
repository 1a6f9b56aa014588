//! Reads parser events rather than values, so that `No` and `1.10` stay words as written and
//! every error has a line.

use super::{Dictionary, DictionaryId};
use crate::LIMITS;
use crate::text::{language_of, quote};
use saphyr_parser::{Event, Parser, ScalarStyle, StrInput};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {problem}")]
pub struct SchemaError {
    pub line: usize,
    pub problem: String,
}

/// A parsed YAML file: one `{language, words}` or a list of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DictionaryFile {
    /// The number of a specific dictionary, if the file states one with `id`.
    pub id: Option<u64>,
    pub dictionary: Dictionary,
}

impl DictionaryFile {
    pub fn parse(text: &str) -> Result<Self, SchemaError> {
        let text = indented_with_spaces(text);
        let file = Self { id: None, dictionary: Dictionary { translations: Vec::new() } };
        Events { parser: Parser::new_from_str(&text), line: 1, file }.file()
    }

    /// The stated id, else what the file's name starts with: `100-boats.yaml`, `global.yaml`.
    pub fn id_or_from_name(&self, file_name: &str) -> Option<DictionaryId> {
        let start = file_name.split(['-', '_', '.', ' ']).next()?;
        let specific = self.id.or_else(|| start.parse().ok()).map(DictionaryId::Specific);
        specific.or((start == "global").then_some(DictionaryId::Global))
    }
}

/// YAML forbids tabs and no-break spaces as indents, but editors put them there.
fn indented_with_spaces(text: &str) -> String {
    let mut spaced = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let content = line.trim_start_matches([' ', '\t', '\u{a0}']);
        let indent = &line[..line.len() - content.len()];
        spaced += &indent.replace('\t', "  ").replace('\u{a0}', " ");
        spaced += content;
    }
    spaced
}

struct Events<'a> {
    parser: Parser<'a, StrInput<'a>>,
    line: usize,
    file: DictionaryFile,
}

impl<'a> Events<'a> {
    fn fail<T>(&self, problem: impl Into<String>) -> Result<T, SchemaError> {
        Err(SchemaError { line: self.line, problem: problem.into() })
    }

    fn next(&mut self) -> Result<Event<'a>, SchemaError> {
        match self.parser.next_event() {
            None => Ok(Event::StreamEnd),
            Some(Ok((event, span))) => {
                self.line = span.start.line();
                Ok(event)
            }
            Some(Err(error)) => Err(SchemaError {
                line: error.marker().line(),
                problem: format!("not valid YAML: {}", error.info()),
            }),
        }
    }

    fn file(mut self) -> Result<DictionaryFile, SchemaError> {
        const SHAPE: &str = "expected `language:` and `words:`, or a list of those";
        let mut in_list = false;
        loop {
            match self.next()? {
                Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd => {}
                Event::SequenceStart(..) if !in_list => in_list = true,
                Event::SequenceEnd => in_list = false,
                Event::MappingStart(..) => self.translation()?,
                Event::StreamEnd if !self.file.dictionary.translations.is_empty() => {
                    return Ok(self.file);
                }
                _ => return self.fail(SHAPE),
            }
        }
    }

    fn translation(&mut self) -> Result<(), SchemaError> {
        let first_line = self.line;
        let (mut language, mut words) = (None, None);
        while let Some(key) = self.scalar("a key")? {
            match key.to_ascii_lowercase().as_str() {
                "language" if language.is_none() => language = Some(self.language()?),
                "words" if words.is_none() => words = Some(self.words()?),
                "id" => self.id()?,
                "language" | "words" => {
                    return self
                        .fail(format!("`{key}` appears twice; start each language with `- `"));
                }
                _ => {
                    return self.fail(format!(
                        "unknown key {}; the keys are `language`, `words` and `id`",
                        quote(&key)
                    ));
                }
            }
        }
        self.line = first_line;
        let Some(language) = language else { return self.fail("`language` is missing") };
        let Some(words) = words else { return self.fail("`words` is missing") };
        if let Some((first, its_words)) = self.file.dictionary.translations.first()
            && its_words.len() != words.len()
        {
            return self.fail(format!(
                "`{language}` has {} words but `{first}` has {}; every language needs the same words in the same order",
                words.len(),
                its_words.len()
            ));
        }
        self.file.dictionary.translations.push((language, words));
        Ok(())
    }

    /// `None` at the end of the enclosing list or mapping.
    fn scalar(&mut self, what: &str) -> Result<Option<String>, SchemaError> {
        match self.next()? {
            Event::MappingEnd | Event::SequenceEnd => Ok(None),
            Event::Scalar(text, ScalarStyle::Plain, ..) if text.is_empty() || text == "~" => {
                self.fail(format!("{what} is empty"))
            }
            Event::Scalar(text, ScalarStyle::Plain, ..)
                if text.starts_with('“') && text.ends_with('”') =>
            {
                self.fail(format!("{what} is in curly quotes; use straight ones (\") or none"))
            }
            Event::Scalar(text, ScalarStyle::Plain, ..) => Ok(Some(text.trim().to_owned())),
            Event::Scalar(text, ..) => Ok(Some(text.into_owned())),
            _ => self.fail(format!(
                "{what} must be plain text; put it in quotes if it holds `:`, `[` or `*`"
            )),
        }
    }

    fn language(&mut self) -> Result<String, SchemaError> {
        let tag = self.scalar("the language")?.unwrap_or_default();
        let language = language_of(&tag);
        if !(2..=3).contains(&language.len()) || !language.bytes().all(|b| b.is_ascii_lowercase()) {
            return self
                .fail(format!("{} is not a language code such as `en` or `it`", quote(&tag)));
        }
        if self.file.dictionary.languages().any(|other| other == language) {
            return self.fail(format!("language `{language}` appears twice"));
        }
        Ok(language)
    }

    fn id(&mut self) -> Result<(), SchemaError> {
        let id = self.scalar("the id")?.and_then(|id| id.parse().ok());
        if id.is_none() || self.file.id.is_some_and(|stated| Some(stated) != id) {
            return self.fail("`id` must be one whole number for the whole file");
        }
        self.file.id = id;
        Ok(())
    }

    fn words(&mut self) -> Result<Vec<String>, SchemaError> {
        if !matches!(self.next()?, Event::SequenceStart(..)) {
            return self.fail("`words` must be a list, each word on a line that starts with `- `");
        }
        let mut words = Vec::new();
        while let Some(word) = self.scalar("a word")? {
            if word.len() > LIMITS.text_bytes {
                return self
                    .fail(format!("a word is past the limit of {} bytes", LIMITS.text_bytes));
            }
            words.push(word);
        }
        Ok(words)
    }
}
