//! The constant that each phrase becomes, and the header that those call for.

use crate::collections::sort_by_rank;
use crate::{Format, Report, Reported, Wish};
use eqr::qrtree::{Constant, Header, LocalDictionary};
use eqr::{Dictionaries, DictionaryId};
use eqr_source::directives::{CodeSettings, Directives};
use eqr_source::languages::standard_number;
use eqr_source::tree::{Form, Phrase, SyntaxTree};
use std::collections::BTreeMap;

/// A text in each language that it was written in, by tag.
type Translations = BTreeMap<String, String>;

pub struct Constants<'a> {
    pub directives: &'a Directives,
    dictionaries: &'a Dictionaries,
    specific: Vec<u64>,
    uses_global: bool,
    local: BTreeMap<Translations, usize>,
}

impl<'a> Constants<'a> {
    pub fn new(directives: &'a Directives, dictionaries: &'a Dictionaries) -> Self {
        Self {
            directives,
            dictionaries,
            specific: Vec::new(),
            uses_global: false,
            local: BTreeMap::new(),
        }
    }

    /// By where each phrase starts. Words are numbered in that order too.
    pub fn of_all_phrases(
        &mut self,
        syntax: &SyntaxTree,
        report: &mut Report,
    ) -> BTreeMap<usize, Constant> {
        let mut phrases: Vec<_> = syntax.phrases().collect();
        sort_by_rank(&mut phrases, |phrase| phrase.span.start as i64);
        let constant =
            |phrase: &Phrase| Some((phrase.span.start, self.of_phrase(phrase, report).ok()?));
        crate::collections::gathered(phrases.into_iter().filter_map(constant))
    }

    pub fn of_phrase(
        &mut self,
        phrase: &Phrase,
        report: &mut Report,
    ) -> Result<Constant, Reported> {
        let word = match &phrase.form {
            Form::Text if phrase.photo.is_some() => {
                let phrase = super::photos::with_reference(
                    phrase,
                    self.directives,
                    CodeSettings::of(report),
                );
                return Ok(self.of_text(&phrase));
            }
            Form::Text => return Ok(self.of_text(phrase)),
            Form::Note(number) => return Ok(Constant::Reference(*number)),
            Form::Word(word) => word,
        };
        let index = word.look_up(self.dictionaries, report)?;
        let DictionaryId::Specific(id) = word.dictionary else {
            self.uses_global = true;
            return Ok(Constant::Global(index));
        };
        let slot = self.specific.iter().position(|&loaded| loaded == id).unwrap_or_else(|| {
            self.specific.push(id);
            self.specific.len() - 1
        });
        Ok(Constant::Specific { slot, index })
    }

    fn of_text(&mut self, phrase: &Phrase) -> Constant {
        if phrase.translations.iter().all(|translation| translation.text == phrase.text) {
            return Constant::Text(phrase.text.clone());
        }
        let mut translations = Translations::new();
        translations.insert(self.directives.first_language().to_owned(), phrase.text.clone());
        translations
            .extend(phrase.translations.iter().map(|own| (own.language.clone(), own.text.clone())));
        let next = self.local.len();
        Constant::Local(*self.local.entry(translations).or_insert(next))
    }

    pub fn settle_format(&self, wish: Wish, report: &mut Report) -> Format {
        let settings = CodeSettings::of(report);
        // Without translations, a standard tree has no need to name its language.
        let is_moot = self.local.is_empty()
            && wish.format(settings) == Format::Standard
            && (wish != Wish::AsNeeded || settings.format.is_some());
        if standard_number(self.directives.first_language()).is_none() && !is_moot {
            let line = self.directives.lines.iter().rfind(|line| line.name == "language");
            settings.needs_guide(line.map(|line| line.span).unwrap_or_default(), "this language");
        }
        wish.format(settings)
    }

    /// With the languages of its local dictionaries. The first is the last resort of a reader whose
    /// language is absent.
    pub fn header(&self, format: Format, report: &mut Report) -> (Vec<String>, Header) {
        let first = self.directives.first_language();
        let mut languages = CodeSettings::of(report).languages.clone();
        languages.retain(|tag| tag != first);
        if format == Format::Standard {
            languages.retain(|tag| self.local.keys().any(|entry| entry.contains_key(tag)));
            sort_by_rank(&mut languages, |tag| standard_number(tag).unwrap_or(0) as i64);
        }
        languages.insert(0, first.to_owned());

        let dictionary = |language: &String| {
            let mut words = vec![String::new(); self.local.len()];
            for (translations, &index) in &self.local {
                words[index].clone_from(translations.get(language).unwrap_or(&translations[first]));
            }
            LocalDictionary { language: standard_number(language).unwrap_or(u64::MAX), words }
        };
        let local: Vec<_> =
            languages.iter().filter(|_| !self.local.is_empty()).map(dictionary).collect();
        // Switching a kind off costs five bits, and saves one on every word.
        let has_header = !local.is_empty() || !self.specific.is_empty();
        let header = Header {
            global_off: has_header && !self.uses_global,
            specific_off: has_header && self.specific.is_empty(),
            specific: self.specific.clone(),
            local,
            ..Header::default()
        };
        (languages, header)
    }
}
