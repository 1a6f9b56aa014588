//! `#@` lines. Other compilers take them for comments.

use crate::syntax::{Kind, Parser, suggestion};
use crate::{Reported, Sheet, Span};
use eqr::qrtree::LANGUAGES;
use eqr::text::{composed, quote};
use eqr::{Dictionaries, DictionaryId, LIMITS};
use std::collections::BTreeMap;

const SHIPPED_NAMES: [(&str, DictionaryId); 3] = [
    ("global", DictionaryId::Global),
    ("appliances", DictionaryId::Specific(0)),
    ("trails", DictionaryId::Specific(1)),
];

/// What a source states besides its instructions.
#[derive(Debug, Default)]
pub struct Directives {
    pub sheet: Sheet,
    pub url: Option<String>,
    pub note_spans: BTreeMap<u64, Span>,
    /// Each `#@dictionary`, in order, with its name if it has one.
    pub dictionaries: Vec<(u64, Option<String>)>,
    latest_note: Option<u64>,
}

impl Directives {
    /// Reads the directives of every language, and hands those in `own` to `parse_own`.
    pub fn read(
        parser: &mut Parser,
        own: &[&str],
        mut parse_own: impl FnMut(&str, &mut Parser) -> Result<(), Reported>,
    ) -> Self {
        let mut directives = Self::default();
        for line in parser.take_directives() {
            let (name, rest) = first_word(parser, Span::new(line.start + 2, line.end));
            let spelled = parser.spelling(name).trim_end_matches(':').to_ascii_lowercase();
            let latest_note = directives.latest_note.take();
            let _ = match spelled.as_str() {
                "title" => once(&mut directives.sheet.title, parser, line, rest),
                "url" => directives.url(parser, line, rest),
                "note" => directives.note(parser, line, rest, latest_note),
                "language" => whole(&mut parser.within(rest), |parser| {
                    directives.sheet.language =
                        Some(LANGUAGES[language(parser)? as usize].to_owned());
                    Ok(())
                }),
                "dictionary" => {
                    whole(&mut parser.within(rest), |parser| directives.dictionary(parser))
                }
                name if own.contains(&name) => {
                    whole(&mut parser.within(rest), |parser| parse_own(name, parser))
                }
                unknown => {
                    let known = [&["title", "url", "note", "language", "dictionary"], own].concat();
                    let hint = suggestion(
                        unknown,
                        known.clone(),
                        &format!("the directives are {}", known.join(", ")),
                    );
                    Err(parser.error(
                        line.to(name),
                        format!("unknown directive {}", quote(unknown)),
                        hint,
                    ))
                }
            };
        }
        directives
    }

    fn url(&mut self, parser: &mut Parser, line: Span, rest: Span) -> Result<(), Reported> {
        once(&mut self.url, parser, line, rest)?;
        let url = self.url.as_deref().unwrap_or_default().to_ascii_lowercase();
        if !url.starts_with("https://") && !url.starts_with("http://") {
            parser.report.warn(rest, "readers only offer web addresses", "start it with https://");
        }
        Ok(())
    }

    fn note(
        &mut self,
        parser: &mut Parser,
        line: Span,
        rest: Span,
        latest: Option<u64>,
    ) -> Result<(), Reported> {
        let (number, rest) = first_word(parser, rest);
        let Ok(number) = parser.spelling(number).trim_end_matches([':', '.']).parse() else {
            return Err(parser.error(
                line,
                "a note starts with its number",
                "write #@note 1 The text of the note",
            ));
        };
        let text = free_text(parser, line, rest)?;
        match self.sheet.notes.get_mut(&number) {
            Some(held) if latest == Some(number) => *held += &format!("\n{text}"),
            Some(_) => {
                let hint = "give it another number, or put its paragraphs on consecutive lines";
                return Err(parser.error(line, format!("note {number} already has a text"), hint));
            }
            None => {
                self.sheet.notes.insert(number, text);
                self.note_spans.insert(number, line);
            }
        }
        self.latest_note = Some(number);
        Ok(())
    }

    fn dictionary(&mut self, parser: &mut Parser) -> Result<(), Reported> {
        let id: u32 = parser.whole_number("the dictionary's number")?;
        let name = (*parser.kind() == Kind::Word).then(|| parser.name(&[])).transpose()?;
        if let Some((name, span)) = name.filter(|(name, _)| self.dictionary_named(name).is_some()) {
            return Err(parser.error(
                span,
                format!("there is already a dictionary called `{name}`"),
                "pick another name",
            ));
        }
        self.dictionaries.push((id.into(), name.map(|(name, _)| name.to_owned())));
        Ok(())
    }

    pub fn dictionary_named(&self, name: &str) -> Option<DictionaryId> {
        let declared =
            self.dictionaries.iter().find(|(_, declared)| declared.as_deref() == Some(name));
        let shipped = SHIPPED_NAMES.iter().find(|(shipped, _)| *shipped == name).map(|&(_, id)| id);
        declared.map(|&(id, _)| DictionaryId::Specific(id)).or(shipped)
    }

    /// After a dictionary's name: `[3]`, or one of its words in any of its languages.
    pub fn word(
        parser: &mut Parser,
        id: DictionaryId,
        dictionaries: &Dictionaries,
    ) -> Result<usize, Reported> {
        let (start, dictionary) = (parser.span(), dictionaries.get(id));
        if parser.peek() == "[" {
            let index = parser.bracketed_index()?;
            return match dictionary.map(|dictionary| dictionary.words("en").len()) {
                Some(count) if index >= count => Err(parser.error(
                    start.to(parser.previous()),
                    format!("{id} has only {count} words"),
                    "positions count from 0",
                )),
                _ => Ok(index),
            };
        }
        let word = parser.text("one of the dictionary's words")?;
        let Some(dictionary) = dictionary else {
            let hint = "add its YAML file (--dictionary FILE), or name the word by position: [0]";
            return Err(parser.error(start, format!("{id} is not loaded"), hint));
        };
        let lists: Vec<_> =
            dictionary.languages().map(|language| dictionary.words(language)).collect();
        let position =
            lists.iter().find_map(|words| words.iter().position(|held| composed(held) == word));
        position.ok_or_else(|| {
            let known = lists.iter().copied().flatten().map(String::as_str);
            let hint = suggestion(&word, known, "use a word from its YAML file, or a plain text");
            parser.error(start, format!("{id} has no word {}", quote(&word)), hint)
        })
    }
}

pub fn language_number(name: &str) -> Option<u64> {
    LANGUAGES.iter().position(|known| *known == name).map(|number| number as u64)
}

pub fn language(parser: &mut Parser) -> Result<u64, Reported> {
    let hint = format!("a code can hold {}", LANGUAGES[1..].join(", "));
    let number =
        language_number(parser.peek()).ok_or_else(|| parser.expected("a language", hint))?;
    parser.bump();
    Ok(number)
}

fn whole(
    parser: &mut Parser,
    parse: impl FnOnce(&mut Parser) -> Result<(), Reported>,
) -> Result<(), Reported> {
    parse(parser)?;
    if parser.at_end() {
        Ok(())
    } else {
        Err(parser.expected("the end of the line", "remove the rest"))
    }
}

/// The first word of `span`, and the rest without the space around it.
fn first_word(parser: &Parser, span: Span) -> (Span, Span) {
    let text = parser.spelling(span).trim_end();
    let end = span.start + text.len();
    let from_word = text.trim_start();
    let after_word = from_word.trim_start_matches(|character: char| !character.is_whitespace());
    (
        Span::new(end - from_word.len(), end - after_word.len()),
        Span::new(end - after_word.trim_start().len(), end),
    )
}

/// The rest of a line as it stands or, if that is one text in quotes, that text.
fn free_text(parser: &mut Parser, line: Span, rest: Span) -> Result<String, Reported> {
    let raw = parser.spelling(rest);
    let inside = raw.strip_prefix('"').and_then(|raw| raw.strip_suffix('"'));
    if inside.is_some_and(|inside| !inside.replace("\\\\", "").replace("\\\"", "").contains('"')) {
        return parser.within(rest).text("a text");
    }
    if raw.is_empty()
        || raw.len() > LIMITS.text_bytes
        || raw.contains(|c: char| c.is_control() && c != '\t')
    {
        let message = format!("this needs a printable text of 1 to {} bytes", LIMITS.text_bytes);
        return Err(parser.error(line, message, "write it on the same line"));
    }
    Ok(composed(&raw.replace('\t', " ")))
}

fn once(
    slot: &mut Option<String>,
    parser: &mut Parser,
    line: Span,
    rest: Span,
) -> Result<(), Reported> {
    match slot.replace(free_text(parser, line, rest)?) {
        Some(_) => Err(parser.error(line, "this is stated twice", "keep one of the two lines")),
        None => Ok(()),
    }
}
