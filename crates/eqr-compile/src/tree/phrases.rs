//! Everything that can stand where a tree has a constant, and the header that it calls for.

use crate::collections::{gathered, sort_by_rank};
use crate::directives::{Directives, language, language_number};
use crate::syntax::{Kind, Parser, suggestion};
use crate::{Report, Reported, Span};
use eqr::qrtree::{Constant, Header, LANGUAGES, LocalDictionary};
use eqr::{Dictionaries, DictionaryId};
use std::collections::{BTreeMap, BTreeSet};

/// A text in each language that it was written in, by language number.
type Translations = BTreeMap<u64, String>;

pub struct Phrases<'a> {
    directives: Directives,
    dictionaries: &'a Dictionaries,
    /// The language of texts that do not name one.
    base_language: u64,
    specific: Vec<u64>,
    uses_global: bool,
    local: BTreeMap<Translations, usize>,
    /// Sentences, and the languages that each comes in.
    sentences: Vec<(Span, BTreeSet<u64>)>,
    references: BTreeMap<u64, Span>,
}

impl<'a> Phrases<'a> {
    pub fn new(parser: &mut Parser, dictionaries: &'a Dictionaries) -> Self {
        let directives = Directives::read(parser, &[], |_, _| Ok(()));
        let base_language =
            directives.sheet.language.as_deref().and_then(language_number).unwrap_or(0);
        Self {
            directives,
            dictionaries,
            base_language,
            specific: Vec::new(),
            uses_global: false,
            local: BTreeMap::new(),
            sentences: Vec::new(),
            references: BTreeMap::new(),
        }
    }

    pub fn parse(&mut self, parser: &mut Parser) -> Result<Constant, Reported> {
        let start = parser.span();
        if let Some(text) = parser.eat_text() {
            return self.translated(parser, text, start);
        }
        if *parser.kind() == Kind::Number {
            let number = parser.whole_number("the number of a note")?;
            self.references.entry(number).or_insert(start);
            return Ok(Constant::Reference(number));
        }
        let Some(id) = self.directives.dictionary_named(parser.peek()) else {
            let hint = match parser.peek() {
                "(" => "leave out the brackets".to_owned(),
                "==" | "=" | "<" | ">" | "<=" | ">=" | "!=" => {
                    "write `if \"text\":`, or `ifc` to compare numbers".to_owned()
                }
                name => suggestion(
                    name,
                    ["global", "appliances", "trails"],
                    "put the text in double quotes",
                ),
            };
            return Err(parser.expected("a text or the number of a note", hint));
        };
        parser.bump();
        let index = Directives::word(parser, id, self.dictionaries)?;
        let DictionaryId::Specific(id) = id else {
            self.uses_global = true;
            return Ok(Constant::Global(index));
        };
        let slot = self.specific.iter().position(|&loaded| loaded == id).unwrap_or_else(|| {
            self.specific.push(id);
            self.specific.len() - 1
        });
        Ok(Constant::Specific { slot, index })
    }

    fn translated(
        &mut self,
        parser: &mut Parser,
        text: String,
        span: Span,
    ) -> Result<Constant, Reported> {
        let mut translations = gathered::<_, Translations>([(self.base_language, text.clone())]);
        while let Some(distance) = translation_ahead(parser) {
            for _ in 0..distance {
                parser.bump();
            }
            let (at, number) = (parser.span(), language(parser)?);
            if translations.insert(number, parser.text("the translation")?).is_some() {
                return Err(parser.error(
                    at,
                    "this text is already in that language",
                    "keep one of the two",
                ));
            }
        }
        if text.trim().contains(' ') || translations.len() > 1 {
            self.sentences.push((span, gathered(translations.keys().copied())));
        }
        if translations.values().all(|translation| *translation == text) {
            return Ok(Constant::Text(text));
        }
        let next = self.local.len();
        Ok(Constant::Local(*self.local.entry(translations).or_insert(next)))
    }

    pub fn finish(self, report: &mut Report) -> (Header, Directives) {
        self.check_notes(report);
        let mut languages: Vec<u64> =
            self.local.keys().flat_map(|entry| entry.keys().copied()).collect();
        // The first dictionary is the last resort of a reader whose language is absent.
        sort_by_rank(&mut languages, |&language| {
            if language == self.base_language { -1 } else { language as i64 }
        });
        languages.dedup();
        for (span, present) in &self.sentences {
            if let Some(&missing) = languages.iter().find(|language| !present.contains(language)) {
                let name = LANGUAGES[missing as usize];
                let hint = format!(
                    "add {name} \"…\" after it; until then readers of `{name}` see it as it is"
                );
                report.warn(*span, format!("this text has no `{name}` translation"), hint);
            }
        }
        let dictionary = |language| {
            let mut words = vec![String::new(); self.local.len()];
            for (translations, &index) in &self.local {
                words[index].clone_from(
                    translations.get(&language).unwrap_or(&translations[&self.base_language]),
                );
            }
            LocalDictionary { language, words }
        };
        let local: Vec<_> = languages.into_iter().map(dictionary).collect();
        // Switching a kind off costs five bits, and saves one on every word.
        let has_header = !local.is_empty() || !self.specific.is_empty();
        let header = Header {
            global_off: has_header && !self.uses_global,
            specific_off: has_header && self.specific.is_empty(),
            specific: self.specific,
            local,
            ..Header::default()
        };
        (header, self.directives)
    }

    /// A source without any `#@note` keeps its notes elsewhere, and is left alone.
    fn check_notes(&self, report: &mut Report) {
        let notes = &self.directives.note_spans;
        for (number, &span) in
            self.references.iter().filter(|(n, _)| !notes.is_empty() && !notes.contains_key(n))
        {
            let hint = format!(
                "add a line: #@note {number} Its text. For the number itself, write \"{number}\""
            );
            report.warn(span, format!("note {number} has no text"), hint);
        }
        for (number, &span) in
            notes.iter().filter(|(number, _)| !self.references.contains_key(number))
        {
            report.warn(
                span,
                format!("nothing refers to note {number}"),
                format!("show it with `print {number}`"),
            );
        }
    }
}

/// How many tokens ahead a translation starts: on this line, or at the start of the next.
fn translation_ahead(parser: &Parser) -> Option<usize> {
    let distance = usize::from(*parser.kind() == Kind::LineEnd);
    let word = parser.peek_at(distance);
    let is_tag = word.len() == 2
        && parser.ahead(distance).kind == Kind::Word
        && !["if", "or"].contains(&word.to_ascii_lowercase().as_str());
    (is_tag && matches!(parser.ahead(distance + 1).kind, Kind::Text(_))).then_some(distance)
}
