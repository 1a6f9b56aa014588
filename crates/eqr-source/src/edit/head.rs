//! The title, the date, the notes, the languages and the poster's words.

use crate::directives::DirectiveLine;
use crate::spelling::free_text;
use crate::tree::{Phrase, SyntaxTree};
use std::collections::BTreeSet;

/// What a `#@` line states, in whatever language.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Topic<'a> {
    Named(&'static str),
    Note(u64),
    PosterWord(&'a str),
}

impl Topic<'_> {
    pub const TITLE: Self = Self::Named("title");

    fn name(self) -> &'static str {
        match self {
            Self::Named(name) => name,
            Self::Note(_) => "note",
            Self::PosterWord(_) => "poster",
        }
    }

    fn is_stated_by(self, line: &DirectiveLine) -> bool {
        match self {
            Self::Named(name) => line.name == name,
            Self::Note(number) => line.note() == Some(number),
            Self::PosterWord(key) => line.name == "poster" && line.subject == key,
        }
    }

    fn line(self, language: &str, text: &str) -> String {
        let point = if language.is_empty() { "" } else { "." };
        let subject = match self {
            Self::Named(_) => String::new(),
            Self::Note(number) => format!(" {number}"),
            Self::PosterWord(key) => format!(" {key}"),
        };
        format!("#@{}{point}{language}{subject} {}", self.name(), free_text(text))
    }
}

// Throughout, the first language is given as an empty one.
impl SyntaxTree {
    fn stating(&self, topic: Topic, language: &str) -> Vec<&DirectiveLine> {
        let lines = self.directives.lines.iter();
        lines
            .filter(|line| {
                topic.is_stated_by(line) && line.language().eq_ignore_ascii_case(language)
            })
            .collect()
    }

    pub(super) fn stated(&self, topic: Topic, language: &str) -> Option<String> {
        let lines: Vec<_> =
            self.stating(topic, language).iter().map(|line| line.text.as_str()).collect();
        (!lines.is_empty()).then(|| lines.join("\n"))
    }

    fn line_removal(&self, line: &DirectiveLine) -> (crate::tree::Region, String) {
        self.removal(&(line.span.start..line.span.end))
    }

    /// `None` takes it out. A new line goes after its kin, or else at the top.
    pub(super) fn with_stated(&self, topic: Topic, language: &str, text: Option<&str>) -> Self {
        let old = self.stating(topic, language);
        let mut changes: Vec<_> = old.iter().map(|line| self.line_removal(line)).collect();
        let lines = &self.directives.lines;
        let first_step =
            self.blocks[0].statements.first().map_or(usize::MAX, |(_, span)| span.start);
        let kin = lines.iter().rfind(|line| line.name == topic.name());
        let kin = kin.or_else(|| lines.iter().rfind(|line| line.span.start < first_step));
        match (text.map(|text| topic.line(language, text)), old.first(), kin) {
            (Some(line), Some(first), _) => changes[0] = (first.span.start..first.span.end, line),
            (Some(line), None, Some(kin)) => {
                changes.push((kin.span.end..kin.span.end, ["\n", &line].concat()))
            }
            (Some(line), None, None) => changes.push((0..0, line + "\n")),
            (None, ..) => {}
        }
        self.spliced(changes)
    }

    pub fn poster_word(&self, key: &str, language: &str) -> String {
        self.stated(Topic::PosterWord(key), language).unwrap_or_default()
    }

    pub fn with_poster_word(&self, key: &str, language: &str, text: &str) -> Self {
        self.with_stated(
            Topic::PosterWord(key),
            language,
            Some(text).filter(|text| !text.trim().is_empty()),
        )
    }

    /// The text of a line such as `#@contact`. Empty if there is none.
    pub fn look(&self, name: &'static str) -> String {
        self.stated(Topic::Named(name), "").unwrap_or_default()
    }

    /// An empty text takes the line out.
    pub fn with_look(&self, name: &'static str, text: &str) -> Self {
        self.with_stated(Topic::Named(name), "", Some(text).filter(|text| !text.trim().is_empty()))
    }

    pub fn date(&self) -> String {
        self.stated(Topic::Named("date"), "").unwrap_or_default()
    }

    pub fn with_date(&self, date: &str) -> Self {
        self.with_stated(Topic::Named("date"), "", eqr::guide::Date::parse(date).map(|_| date))
    }

    /// In rising order.
    pub fn notes(&self) -> Vec<u64> {
        let numbers = self.directives.lines.iter().filter_map(DirectiveLine::note);
        crate::collections::gathered::<_, BTreeSet<_>>(numbers).into_iter().collect()
    }

    pub fn with_new_note(&self) -> (Self, u64) {
        let highest = self.phrases().filter_map(Phrase::note).chain(self.notes()).max();
        let number = highest.unwrap_or(0).saturating_add(1);
        (self.with_stated(Topic::Note(number), "", Some("")), number)
    }

    /// Cards that showed it are left with no text, which is a problem until it is mended.
    pub fn without_note(&self, number: u64) -> Self {
        let lines = self.directives.lines.iter().filter(|line| line.note() == Some(number));
        let uses = self.phrases().filter(|phrase| phrase.note() == Some(number));
        let emptied = uses.map(|phrase| (phrase.span.clone(), "\"\"".to_owned()));
        self.spliced(lines.map(|line| self.line_removal(line)).chain(emptied).collect())
    }

    pub fn first_language(&self) -> Option<String> {
        self.directives.sheet.language.clone()
    }

    pub fn with_first_language(&self, language: &str) -> Self {
        self.with_stated(Topic::Named("language"), "", Some(language))
    }

    /// Those that are declared or used, beside the first.
    pub fn other_languages(&self) -> Vec<String> {
        let all = self.settings.languages.iter();
        all.filter(|language| *language != self.directives.first_language()).cloned().collect()
    }

    /// `first` is the language that it is taken to be written in, if it does not say.
    pub fn with_language(&self, language: &str, first: &str) -> Self {
        let tree =
            if self.first_language().is_some() { self } else { &self.with_first_language(first) };
        tree.declaring(&[self.other_languages(), vec![language.to_owned()]].concat())
    }

    pub fn without_language(&self, language: &str) -> Self {
        let lines = self
            .directives
            .lines
            .iter()
            .filter(|line| line.language().eq_ignore_ascii_case(language));
        let translations = self
            .phrases_and_captions()
            .filter_map(|phrase| self.translation_removal(phrase, language));
        let tree =
            self.spliced(translations.chain(lines.map(|line| self.line_removal(line))).collect());
        let mut others = tree.other_languages();
        others.retain(|other| other != language);
        tree.declaring(&others)
    }

    fn declaring(&self, languages: &[String]) -> Self {
        let list = languages.join(" ");
        self.with_stated(
            Topic::Named("languages"),
            "",
            Some(list.as_str()).filter(|list| !list.is_empty()),
        )
    }
}
