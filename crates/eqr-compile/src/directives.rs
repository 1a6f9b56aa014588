//! `#@` lines. Other compilers take them for comments.

use crate::extras::{self, Extras};
use crate::syntax::{Kind, Parser, suggestion};
use crate::{Reported, Sheet, Span, languages};
use eqr::text::{composed, quote};
use eqr::{Dictionaries, DictionaryId, LIMITS};
use std::collections::BTreeMap;

const MOST_DICTIONARIES: usize = 1_000;

const SHIPPED_NAMES: [(&str, DictionaryId); 3] = [
    ("global", DictionaryId::Global),
    ("appliances", DictionaryId::Specific(0)),
    ("trails", DictionaryId::Specific(1)),
];

/// What a source states besides its instructions.
#[derive(Clone, Debug, Default)]
pub struct Directives {
    pub sheet: Sheet,
    pub url: Option<String>,
    pub note_spans: BTreeMap<u64, Span>,
    /// Each `#@dictionary`, in order, with its name if it has one.
    pub dictionaries: Vec<(u64, Option<String>)>,
    pub language_span: Span,
    translated: Vec<((String, Option<u64>), Span)>,
    latest_note: Option<(String, u64)>,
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
            let written = parser.spelling(name).trim_end_matches(':');
            let (spelled, suffix) =
                written.split_once('.').map_or((written, None), |(name, tag)| (name, Some(tag)));
            let (spelled, latest_note) =
                (spelled.to_ascii_lowercase(), directives.latest_note.take());
            let Some(tag) = suffix.map_or(Some(String::new()), languages::tidy) else {
                parser.error(
                    line.to(name),
                    "expected a language after the point",
                    "write, for one, #@title.it",
                );
                continue;
            };
            let _ = match spelled.as_str() {
                "note" => directives.note(parser, tag, line, rest, latest_note),
                "title" if suffix.is_some() => {
                    directives.translation(parser, (tag, None), line, rest, false)
                }
                "poster" => Extras::read(parser, "poster", &tag, line, rest),
                _ if suffix.is_some() => Err(parser.error(
                    line.to(name),
                    "this line is not translated",
                    "only a title, a note and a poster's word are",
                )),
                "title" => once(&mut directives.sheet.title, parser, line, rest),
                "url" => directives.url(parser, line, rest),
                "language" => {
                    whole(&mut parser.within(rest), |parser| directives.language(parser, line))
                }
                name if extras::NAMES.contains(&name) => Extras::read(parser, name, "", line, rest),
                "dictionary" => {
                    whole(&mut parser.within(rest), |parser| directives.dictionary(parser))
                }
                name if own.contains(&name) => {
                    whole(&mut parser.within(rest), |parser| parse_own(name, parser))
                }
                unknown => {
                    let known = [
                        &["title", "url", "note", "language", "dictionary"],
                        &extras::NAMES[..],
                        own,
                    ]
                    .concat();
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
        directives.check_translations(parser);
        directives
    }

    fn language(&mut self, parser: &mut Parser, line: Span) -> Result<(), Reported> {
        let tag = languages::tag(parser, |tag| {
            tag.find('-').unwrap_or(tag.len()) == 3 || languages::is_well_known(tag)
        })?;
        self.language_span = line;
        parser.report.extras.groups_with_point = eqr::Decimal::groups_with_point(&tag);
        if self.sheet.language.replace(tag.clone()).is_some_and(|earlier| earlier != tag) {
            let hint = "a source has one first language; put a translation after each text";
            parser.report.warn(line, "this takes the place of the language stated above", hint);
        }
        Ok(())
    }

    fn translation(
        &mut self,
        parser: &mut Parser,
        key: (String, Option<u64>),
        line: Span,
        rest: Span,
        goes_on: bool,
    ) -> Result<(), Reported> {
        let text = free_text(parser, line, rest)?;
        extras::declare(parser, &key.0, line)?;
        parser.report.extras.needs_guide(line, "a translated title or note");
        self.translated.push((key.clone(), line));
        match parser.report.extras.translations.get_mut(&key) {
            Some(held) if goes_on => held.extend(["\n", &text]),
            Some(_) => {
                return Err(parser.error(
                    line,
                    "this is stated twice",
                    "keep one of the two lines",
                ));
            }
            None => _ = parser.report.extras.translations.insert(key, text),
        }
        Ok(())
    }

    fn check_translations(&self, parser: &mut Parser) {
        for ((tag, note), line) in &self.translated {
            let exists = note.map_or(self.sheet.title.is_some(), |number| {
                self.sheet.notes.contains_key(&number)
            });
            if !exists || Some(tag) == self.sheet.language.as_ref() {
                let hint = format!("write it in the source's first language without `.{tag}`");
                parser.error(*line, "this translates nothing", hint);
            }
        }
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
        tag: String,
        line: Span,
        rest: Span,
        latest: Option<(String, u64)>,
    ) -> Result<(), Reported> {
        let (number, rest) = first_word(parser, rest);
        let Ok(number) = parser.spelling(number).trim_end_matches([':', '.']).parse() else {
            return Err(parser.error(
                line,
                "a note starts with its number",
                "write #@note 1 The text of the note",
            ));
        };
        self.latest_note = Some((tag.clone(), number));
        let goes_on = latest == self.latest_note;
        if !tag.is_empty() {
            return self.translation(parser, (tag, Some(number)), line, rest, goes_on);
        }
        let text = free_text(parser, line, rest)?;
        match self.sheet.notes.get_mut(&number) {
            Some(held) if goes_on => *held += &format!("\n{text}"),
            Some(_) => {
                let hint = "give it another number, or put its paragraphs on consecutive lines";
                return Err(parser.error(line, format!("note {number} already has a text"), hint));
            }
            None => {
                self.sheet.notes.insert(number, text);
                self.note_spans.insert(number, line);
            }
        }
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
        if self.dictionaries.len() == MOST_DICTIONARIES {
            return Err(parser.error(
                parser.previous(),
                format!("past the limit of {MOST_DICTIONARIES} dictionaries"),
                "",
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
        match dictionary.positions_of(&word) {
            [only] => Ok(*only),
            [first, second, ..] => {
                let hint = format!(
                    "this takes the first; to say which you mean, write [{first}] or [{second}]"
                );
                parser.report.warn(start, format!("{id} has this word in two places"), hint);
                Ok(*first)
            }
            [] => {
                let words = dictionary.languages().flat_map(|language| dictionary.words(language));
                let known = words.take(parser.report.names_to_suggest()).map(String::as_str);
                let hint =
                    suggestion(&word, known, "use a word from its YAML file, or a plain text");
                Err(parser.error(start, format!("{id} has no word {}", quote(&word)), hint))
            }
        }
    }
}

pub(crate) fn whole(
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
pub(crate) fn first_word(parser: &Parser, span: Span) -> (Span, Span) {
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
pub(crate) fn free_text(parser: &mut Parser, line: Span, rest: Span) -> Result<String, Reported> {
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
