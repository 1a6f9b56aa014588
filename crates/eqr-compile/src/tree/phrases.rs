//! Everything that can stand where a tree has a constant, and the header that it calls for.

use crate::collections::{gathered, sort_by_rank};
use crate::directives::Directives;
use crate::languages::{self, standard_number};
use crate::syntax::{Kind, Parser, suggestion};
use crate::{Format, Report, Reported, Span, Wish, extras};
use eqr::guide::{Guide, UNNAMED};
use eqr::qrtree::{Constant, Header, LocalDictionary};
use eqr::{Dictionaries, DictionaryId};
use std::collections::{BTreeMap, BTreeSet};

/// A text in each language that it was written in, by tag.
type Translations = BTreeMap<String, String>;

pub struct Phrases<'a> {
    directives: Directives,
    dictionaries: &'a Dictionaries,
    /// The language of texts that do not name one.
    base_language: String,
    specific: Vec<u64>,
    uses_global: bool,
    local: BTreeMap<Translations, usize>,
    /// Sentences, and the languages that each comes in.
    sentences: Vec<(Span, BTreeSet<String>)>,
    references: BTreeMap<u64, Span>,
}

impl<'a> Phrases<'a> {
    pub fn new(directives: Directives, dictionaries: &'a Dictionaries) -> Self {
        let base_language = directives.sheet.language.clone().unwrap_or(UNNAMED.to_owned());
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
        if *parser.kind() == Kind::Number
            && parser.spelling(start).contains(|c: char| !c.is_ascii_digit())
            || parser.peek() == "-"
        {
            let hint = "put it in quotes to show or match it, or use `ifc` to compare numbers";
            return Err(parser.expected("a text or the number of a note", hint));
        }
        if *parser.kind() == Kind::Number {
            let number = parser.whole_number("the number of a note")?;
            self.references.entry(number).or_insert(start);
            return Ok(Constant::Reference(number));
        }
        let Some(id) = self.directives.dictionary_named(parser.peek()) else {
            let hint = match parser.peek() {
                "(" => "leave out the brackets".to_owned(),
                "!=" | "<>" | "≠" | "not" => "test for the text itself, and move this block under `else:`; for a number, use `ifc`".to_owned(),
                "==" | "=" => "write `if \"text\":`, or `ifc` to compare numbers".to_owned(),
                "<" | ">" | "<=" | ">=" => "use `ifc` to compare numbers".to_owned(),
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
        let mut translations =
            gathered::<_, Translations>([(self.base_language.clone(), text.clone())]);
        while let Some(distance) = translation_ahead(parser) {
            for _ in 0..distance {
                parser.bump();
            }
            let (at, declared) = (parser.span(), parser.report.extras.languages.clone());
            let is_known = |tag: &str| {
                languages::is_well_known(tag) || declared.iter().any(|known| known == tag)
            };
            let tag = languages::tag(parser, is_known)?;
            extras::declare(parser, &tag, at)?;
            if standard_number(&tag).is_none() {
                parser.report.extras.needs_guide(at, "this language");
            }
            if translations.insert(tag, parser.text("the translation")?).is_some() {
                return Err(parser.error(
                    at,
                    "this text is already in that language",
                    "keep one of the two",
                ));
            }
        }
        if text.trim().contains(' ') || translations.len() > 1 {
            self.sentences.push((span, gathered(translations.keys().cloned())));
        }
        if translations.values().all(|translation| *translation == text) {
            return Ok(Constant::Text(text));
        }
        let next = self.local.len();
        Ok(Constant::Local(*self.local.entry(translations).or_insert(next)))
    }

    pub fn settle_format(&self, wish: Wish, report: &mut Report) -> Format {
        // Without translations, a standard tree has no need to name its language.
        let is_moot = self.local.is_empty()
            && wish.format(&report.extras) == Format::Standard
            && (wish != Wish::AsNeeded || report.extras.format.is_some());
        if standard_number(&self.base_language).is_none() && !is_moot {
            report.extras.needs_guide(self.directives.language_span, "this language");
        }
        wish.format(&report.extras)
    }

    /// The first is the last resort of a reader whose language is absent.
    fn languages(&self, format: Format, report: &Report) -> Vec<String> {
        let mut others = report.extras.languages.clone();
        others.retain(|tag| *tag != self.base_language);
        if format == Format::Standard {
            others.retain(|tag| self.local.keys().any(|entry| entry.contains_key(tag)));
            sort_by_rank(&mut others, |tag| standard_number(tag).unwrap_or(0) as i64);
        }
        [vec![self.base_language.clone()], others].concat()
    }

    fn dictionaries(&self, languages: &[String]) -> Vec<LocalDictionary> {
        let dictionary = |language: &String| {
            let mut words = vec![String::new(); self.local.len()];
            for (translations, &index) in &self.local {
                words[index].clone_from(
                    translations.get(language).unwrap_or(&translations[&self.base_language]),
                );
            }
            LocalDictionary { language: standard_number(language).unwrap_or(u64::MAX), words }
        };
        languages.iter().filter(|_| !self.local.is_empty()).map(dictionary).collect()
    }

    /// A guide's languages and local dictionaries, with no warnings.
    pub fn words(&self, report: &Report) -> (Vec<String>, Vec<LocalDictionary>) {
        let languages = self.languages(Format::Guide, report);
        (languages.clone(), self.dictionaries(&languages))
    }

    /// A guide that has only its languages and its header.
    pub fn finish(self, format: Format, report: &mut Report) -> (Guide, Directives) {
        self.check_notes(format, report);
        let languages = self.languages(format, report);
        for (span, present) in &self.sentences {
            if let Some(name) = languages.iter().find(|language| !present.contains(*language)) {
                let hint = format!(
                    "add {name} \"…\" after it; until then readers of `{name}` see it as it is"
                );
                report.warn(*span, format!("this text has no `{name}` translation"), hint);
            }
        }
        let local = self.dictionaries(&languages);
        // Switching a kind off costs five bits, and saves one on every word.
        let has_header = !local.is_empty() || !self.specific.is_empty();
        let mut wording = Guide::default();
        wording.languages = languages;
        wording.tree.header = Header {
            global_off: has_header && !self.uses_global,
            specific_off: has_header && self.specific.is_empty(),
            specific: self.specific,
            local,
            ..Header::default()
        };
        (wording, self.directives)
    }

    /// A standard source without any `#@note` keeps its notes elsewhere, and is left alone.
    fn check_notes(&self, format: Format, report: &mut Report) {
        let notes = &self.directives.note_spans;
        for (number, &span) in self.references.iter().filter(|(n, _)| {
            (format == Format::Guide || !notes.is_empty()) && !notes.contains_key(n)
        }) {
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
    let (tokens, span) = languages::word_ahead(parser, distance)?;
    let word = parser.spelling(span).to_ascii_lowercase();
    let is_declared =
        || languages::tidy(&word).is_some_and(|tag| parser.report.extras.languages.contains(&tag));
    let is_tag = !["if", "or"].contains(&word.as_str())
        && (word.find(['-', '_']).unwrap_or(word.len()) == 2 || word.len() < 40 && is_declared());
    (is_tag && matches!(parser.ahead(distance + tokens).kind, Kind::Text(_))).then_some(distance)
}
