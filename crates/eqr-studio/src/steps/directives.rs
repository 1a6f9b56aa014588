//! The title, the date, the notes and the languages.

use super::outline::{Outline, Span};
use super::parse::LEXICON;
use eqr_compile::Report;
use eqr_compile::collections::gathered;
use eqr_compile::syntax::Kind;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Directive {
    /// For one of the poster's words, with its key after a space.
    pub name: String,
    /// Empty for the first language.
    pub language: String,
    pub note: Option<u64>,
    text: String,
    pub span: Span,
}

impl Directive {
    pub fn read(source: &str, span: Span) -> Self {
        let split = |text: &'_ str| {
            text.trim()
                .split_once(char::is_whitespace)
                .map_or((text.trim().to_owned(), String::new()), |(word, rest)| {
                    (word.to_owned(), rest.trim().to_owned())
                })
        };
        let (word, mut text) = split(&source[span.start + 2..span.end]);
        let (name, language) =
            word.trim_end_matches(':').split_once('.').unwrap_or((word.trim_end_matches(':'), ""));
        let mut note = None;
        if name.eq_ignore_ascii_case("note") {
            let (number, rest) = split(&text);
            (note, text) = (number.trim_end_matches([':', '.']).parse().ok(), rest);
        }
        let mut name = name.to_ascii_lowercase();
        if name == "poster" {
            let (key, rest) = split(&text);
            (name, text) = (format!("poster {key}"), rest);
        }
        if text.starts_with('"')
            && let [only, _] = &LEXICON.tokens(
                &text,
                eqr_compile::Span::new(0, text.len()),
                &mut Report::default(),
            )[..]
            && let (Kind::Text(inside), true) = (&only.kind, only.span.end == text.len())
        {
            text = inside.clone();
        }
        Self { name, language: language.to_owned(), note, text, span }
    }
}

impl Outline {
    fn stating<'a>(
        &'a self,
        name: &'a str,
        language: &'a str,
        note: Option<u64>,
    ) -> impl Iterator<Item = &'a Directive> {
        self.directives.iter().filter(move |own| {
            own.name == name && own.language.eq_ignore_ascii_case(language) && own.note == note
        })
    }

    pub(super) fn stated(&self, name: &str, language: &str, note: Option<u64>) -> Option<String> {
        let lines: Vec<_> =
            self.stating(name, language, note).map(|directive| directive.text.as_str()).collect();
        (!lines.is_empty()).then(|| lines.join("\n"))
    }

    /// `None` takes it out. A new one goes after its kin, or else at the top.
    pub(super) fn with_stated(
        &self,
        name: &str,
        language: &str,
        note: Option<u64>,
        text: Option<&str>,
    ) -> Self {
        let (suffix, number) = (
            if language.is_empty() { "" } else { "." },
            note.map(|number| format!(" {number}")).unwrap_or_default(),
        );
        let (word, key) = name.split_at(name.find(' ').unwrap_or(name.len()));
        let line = text.map(|text| {
            format!("#@{word}{suffix}{language}{number}{key} {}", eqr_import::free_text(text))
        });
        let mut changes: Vec<_> =
            self.stating(name, language, note).map(|old| self.removal(&old.span)).collect();
        let mut at_the_top = self.directives.iter().filter(|own| {
            self.blocks[0].statements.first().is_none_or(|(_, first)| own.span.start < first.start)
        });
        let kin =
            self.directives.iter().rfind(|own| own.name == name).or_else(|| at_the_top.next_back());
        match (line, self.stating(name, language, note).next(), kin) {
            (Some(line), Some(first), _) => changes[0] = (first.span.clone(), line),
            (Some(line), None, Some(kin)) => {
                changes.push((kin.span.end..kin.span.end, ["\n", &line].concat()))
            }
            (Some(line), None, None) => changes.push((0..0, line + "\n")),
            (None, ..) => {}
        }
        self.spliced(changes)
    }

    /// One of the poster's own words. `language` is empty for the first.
    pub fn poster_word(&self, key: &str, language: &str) -> String {
        self.stated(&["poster ", key].concat(), language, None).unwrap_or_default()
    }

    pub fn with_poster_word(&self, key: &str, language: &str, text: &str) -> Self {
        let text = Some(text).filter(|text| !text.trim().is_empty());
        self.with_stated(&["poster ", key].concat(), language, None, text)
    }

    pub fn date(&self) -> String {
        self.stated("date", "", None).unwrap_or_default()
    }

    pub fn with_date(&self, date: &str) -> Self {
        self.with_stated("date", "", None, eqr::guide::Date::parse(date).map(|_| date))
    }

    /// In rising order.
    pub fn notes(&self) -> Vec<u64> {
        let numbers: std::collections::BTreeSet<_> =
            gathered(self.directives.iter().filter_map(|directive| directive.note));
        numbers.into_iter().collect()
    }

    pub fn with_new_note(&self) -> (Self, u64) {
        let shown = self.phrases().filter_map(|phrase| {
            if let super::Form::Note(number) = phrase.form { Some(number) } else { None }
        });
        let number = shown.chain(self.notes()).max().unwrap_or(0).saturating_add(1);
        (self.with_stated("note", "", Some(number), Some("")), number)
    }

    /// Cards that showed it are left with no text, which is a problem until it is mended.
    pub fn without_note(&self, number: u64) -> Self {
        let lines = self.directives.iter().filter(|own| own.note == Some(number));
        let uses = self.phrases().filter(|phrase| phrase.form == super::Form::Note(number));
        let emptied = uses.map(|phrase| (phrase.span.clone(), "\"\"".to_owned()));
        self.spliced(lines.map(|own| self.removal(&own.span)).chain(emptied).collect())
    }

    pub fn first_language(&self) -> Option<String> {
        self.stated("language", "", None)
    }

    pub fn with_first_language(&self, language: &str) -> Self {
        self.with_stated("language", "", None, Some(language))
    }

    /// Those that are declared or used, beside the first.
    pub fn other_languages(&self) -> Vec<String> {
        let declared = self.stated("languages", "", None).unwrap_or_default();
        let in_directives = self
            .directives
            .iter()
            .filter(|own| !own.name.starts_with("poster"))
            .map(|own| own.language.as_str());
        let in_texts = self
            .phrases()
            .flat_map(|phrase| &phrase.translations)
            .map(|translation| translation.language.as_str());
        let mut languages = vec![String::new(), self.first_language().unwrap_or_default()];
        for language in declared.split([' ', ',', '\n']).chain(in_directives).chain(in_texts) {
            if !languages.iter().any(|known| known.eq_ignore_ascii_case(language)) {
                languages.push(language.to_owned());
            }
        }
        languages.split_off(2)
    }

    /// `first` is the language that it is taken to be written in, if it does not say.
    pub fn with_language(&self, language: &str, first: &str) -> Self {
        let outline = if self.first_language().is_some() {
            self.clone()
        } else {
            self.with_first_language(first)
        };
        let languages = [self.other_languages(), vec![language.to_owned()]].concat();
        outline.with_stated("languages", "", None, Some(&languages.join(" ")))
    }

    pub fn without_language(&self, language: &str) -> Self {
        let directives = self
            .directives
            .iter()
            .filter(|own| own.language.eq_ignore_ascii_case(language))
            .map(|own| self.removal(&own.span));
        let outline = self.spliced(
            self.phrases()
                .filter_map(|phrase| self.translation_removal(phrase, language))
                .chain(directives)
                .collect(),
        );
        let others: Vec<_> =
            outline.other_languages().into_iter().filter(|other| other != language).collect();
        outline.with_stated(
            "languages",
            "",
            None,
            Some(others.join(" ").as_str()).filter(|list| !list.is_empty()),
        )
    }
}
