//! A dictionary's file: its shape, and the slips that YAML makes of plain words.

use super::node::{Node, Value, documents};
use super::{Dictionary, DictionaryId};
use crate::LIMITS;
use crate::text::{language_of, quote};

const SHAPE: &str = "expected `language:` and `words:`, or a list of those";
const MOST_WARNINGS: usize = 100;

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
        Ok(Self::parse_with_warnings(text)?.0)
    }

    /// Also says where YAML reads a word otherwise than its author probably meant.
    pub fn parse_with_warnings(text: &str) -> Result<(Self, Vec<SchemaError>), SchemaError> {
        let text = indented_with_spaces(text);
        let file = Self { id: None, dictionary: Dictionary::new(Vec::new()) };
        let mut reading = Reading { text: &text, file, warnings: Vec::new() };
        for document in documents(&text).map_err(not_yaml)? {
            match &document.value {
                Value::List(nodes) => {
                    nodes.iter().try_for_each(|node| reading.translation(node))?
                }
                _ => reading.translation(&document)?,
            }
        }
        if reading.file.dictionary.translations.is_empty() {
            return Err(SchemaError { line: 1, problem: SHAPE.to_owned() });
        }
        Ok((reading.file, reading.warnings))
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

fn not_yaml((line, cause): (usize, String)) -> SchemaError {
    let advice = match cause.contains("duplicate") {
        true => "start each language with `- `",
        false => "put a word in quotes if it holds `:`, `[` or `*`",
    };
    SchemaError { line, problem: format!("not valid YAML: {cause}; {advice}") }
}

fn fail<T>(node: &Node, problem: impl Into<String>) -> Result<T, SchemaError> {
    Err(SchemaError { line: node.line, problem: problem.into() })
}

struct Reading<'a> {
    text: &'a str,
    file: DictionaryFile,
    warnings: Vec<SchemaError>,
}

impl Reading<'_> {
    fn translation(&mut self, node: &Node) -> Result<(), SchemaError> {
        let Value::Map(entries) = &node.value else { return fail(node, SHAPE) };
        let (mut language, mut words) = (None, None);
        for (key, value) in entries {
            let name = self.scalar(key, "a key")?;
            match name.to_ascii_lowercase().as_str() {
                "language" if language.is_none() => language = Some(self.language(value)?),
                "words" if words.is_none() => words = Some(self.words(value)?),
                "id" => self.id(value)?,
                "language" | "words" => {
                    return fail(
                        key,
                        format!("`{name}` appears twice; start each language with `- `"),
                    );
                }
                _ => {
                    let keys = "the keys are `language`, `words` and `id`";
                    return fail(key, format!("unknown key {}; {keys}", quote(&name)));
                }
            }
        }
        let Some(language) = language else { return fail(node, "`language` is missing") };
        let Some(words) = words else { return fail(node, "`words` is missing") };
        if let Some((first, its_words)) = self.file.dictionary.translations.first()
            && its_words.len() != words.len()
        {
            return fail(
                node,
                format!(
                    "`{language}` has {} words but `{first}` has {}; every language needs the same words in the same order",
                    words.len(),
                    its_words.len()
                ),
            );
        }
        self.file.dictionary.translations.push((language, words));
        Ok(())
    }

    fn spelling(&self, node: &Node) -> &str {
        self.text.get(node.span.clone()).unwrap_or_default()
    }

    fn is_quoted(&self, node: &Node) -> bool {
        self.spelling(node).starts_with(['"', '\''])
    }

    fn scalar(&self, node: &Node, what: &str) -> Result<String, SchemaError> {
        let text = match &node.value {
            Value::Text(text) if self.is_quoted(node) || text.ends_with('\n') => {
                return Ok(text.clone());
            }
            Value::Text(text) => text.trim(),
            Value::Spelled => self.spelling(node).trim(),
            _ => {
                let advice = "put it in quotes if it holds `:`, `[` or `*`";
                return fail(node, format!("{what} must be plain text; {advice}"));
            }
        };
        if text.is_empty() || text == "~" {
            return fail(
                node,
                format!("{what} is empty; put it in quotes if it starts with a sign"),
            );
        }
        if text.starts_with('“') && text.ends_with('”') {
            return fail(
                node,
                format!("{what} is in curly quotes; use straight ones (\") or none"),
            );
        }
        Ok(text.to_owned())
    }

    fn language(&self, node: &Node) -> Result<String, SchemaError> {
        let tag = self.scalar(node, "the language")?;
        let language = language_of(&tag);
        if !crate::guide::is_language_tag(&language) {
            return fail(
                node,
                format!("{} is not a language code such as `en` or `it`", quote(&tag)),
            );
        }
        if self.file.dictionary.languages().any(|other| other == language) {
            return fail(node, format!("language `{language}` appears twice"));
        }
        if self.file.dictionary.translations.len() == LIMITS.languages {
            return fail(node, format!("past the limit of {} languages", LIMITS.languages));
        }
        Ok(language)
    }

    fn id(&mut self, node: &Node) -> Result<(), SchemaError> {
        let id = self.scalar(node, "the id")?.parse().ok();
        if id.is_none() || self.file.id.is_some_and(|stated| Some(stated) != id) {
            return fail(node, "`id` must be one whole number for the whole file");
        }
        self.file.id = id;
        Ok(())
    }

    fn words(&mut self, list: &Node) -> Result<Vec<String>, SchemaError> {
        let Value::List(nodes) = &list.value else {
            return fail(list, "`words` must be a list, each word on a line that starts with `- `");
        };
        let mut words = Vec::new();
        for node in nodes {
            let word = self.scalar(node, "a word")?;
            if word.len() > LIMITS.text_bytes {
                return fail(
                    node,
                    format!("a word is past the limit of {} bytes", LIMITS.text_bytes),
                );
            }
            if let Some(slip) =
                self.slip(node, &word).filter(|_| self.warnings.len() < MOST_WARNINGS)
            {
                let problem = format!("this word is read as {}, because {slip}", quote(&word));
                self.warnings.push(SchemaError { line: node.line, problem });
            }
            words.push(word);
        }
        Ok(words)
    }

    fn slip(&self, node: &Node, word: &str) -> Option<&'static str> {
        let (before, after) = (self.text.get(..node.span.start)?, self.text.get(node.span.end..)?);
        let lead = before.trim_end_matches(' ').rsplit([' ', '\n', '[', ',']).next()?;
        let is_block = before.trim_end().rsplit(' ').next()?.starts_with(['|', '>']);
        Some(match after.trim_start_matches(' ').as_bytes() {
            _ if lead.starts_with(['!', '&']) => {
                "YAML drops a first word that starts with `!` or `&`; put all of it in quotes"
            }
            _ if self.is_quoted(node) || is_block => return None,
            [b'#', ..] => {
                "YAML takes the rest for a comment; put the word in quotes, with or without the rest"
            }
            [b',', b'0'..=b'9', ..] if word.ends_with(|last: char| last.is_ascii_digit()) => {
                "a comma ends a word between brackets; put it in quotes"
            }
            _ if self.spelling(node).contains('\n') => {
                "the next line goes on with it; start each word with `- `, or put this one in quotes"
            }
            _ => return None,
        })
    }
}
