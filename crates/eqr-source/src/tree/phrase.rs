//! What a step or an answer says: a text with its translations, a note, or a dictionary's word.

use super::{DictionaryWord, Icon, Photo, Region};
use crate::directives::Directives;
use crate::syntax::{Kind, Parser, suggestion};
use crate::{Reported, languages};

#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    Text,
    Note(u64),
    Word(DictionaryWord),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Phrase {
    pub form: Form,
    /// In the first language. Empty for a note.
    pub text: String,
    /// Without its translations.
    pub span: Region,
    pub translations: Vec<Translation>,
    pub icon: Option<Icon>,
    pub photo: Option<Photo>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Translation {
    pub language: String,
    pub text: String,
    /// From its language to its closing quote.
    pub span: Region,
}

impl Phrase {
    pub fn parse(parser: &mut Parser, directives: &Directives) -> Result<Self, Reported> {
        let mut phrase = Self::parse_words(parser, directives)?;
        phrase.icon = Icon::parse(parser)?;
        phrase.parse_translations(parser, directives.first_language())?;
        phrase.photo = Photo::parse(parser, &phrase.form, directives)?;
        if phrase.icon.is_none() {
            phrase.icon = Icon::parse(parser)?;
        }
        Ok(phrase)
    }

    /// With its translations, and nothing more.
    pub(super) fn parse_words(
        parser: &mut Parser,
        directives: &Directives,
    ) -> Result<Self, Reported> {
        let start = parser.span().start;
        let (form, text) = match parser.eat_text() {
            Some(text) => (Form::Text, text),
            None if *parser.kind() == Kind::Number || parser.peek() == "-" => {
                (note(parser)?, String::new())
            }
            None => {
                let word = dictionary_word(parser, directives)?;
                let spelled = &parser.source()[start..parser.previous().end];
                let text = if word.written.is_empty() { spelled } else { &word.written }.to_owned();
                (Form::Word(word), text)
            }
        };
        let span = start..parser.previous().end;
        let mut phrase =
            Self { form, text, span, translations: Vec::new(), icon: None, photo: None };
        phrase.parse_translations(parser, directives.first_language())?;
        Ok(phrase)
    }

    fn parse_translations(&mut self, parser: &mut Parser, first: &str) -> Result<(), Reported> {
        while let Some(is_on_next_line) =
            translation_ahead(parser).filter(|_| self.form == Form::Text)
        {
            if is_on_next_line {
                parser.bump();
            }
            let at = parser.span();
            let declared = parser.report.settings.languages.clone();
            let is_known = |tag: &str| {
                languages::is_well_known(tag) || declared.iter().any(|known| known == tag)
            };
            let language = languages::tag(parser, is_known)?;
            languages::declare(parser, &language, at)?;
            if languages::standard_number(&language).is_none() {
                parser.report.settings.needs_guide(at, "this language");
            }
            let text = parser.text("the translation")?;
            if language == first || self.translation(&language).is_some() {
                return Err(parser.error(
                    at,
                    "this text is already in that language",
                    "keep one of the two",
                ));
            }
            self.translations.push(Translation {
                language,
                text,
                span: at.start..parser.previous().end,
            });
        }
        Ok(())
    }

    pub fn note(&self) -> Option<u64> {
        if let Form::Note(number) = self.form { Some(number) } else { None }
    }

    pub fn is_word(&self) -> bool {
        matches!(self.form, Form::Word(_))
    }

    pub fn translation(&self, language: &str) -> Option<&Translation> {
        self.translations.iter().find(|own| own.language.eq_ignore_ascii_case(language))
    }

    pub fn pictogram(&self) -> Option<eqr::guide::Pictogram> {
        self.icon.as_ref()?.pictogram
    }

    pub fn caption(&self) -> Option<&Self> {
        self.photo.as_ref()?.caption.as_deref()
    }

    /// Where another translation can be put.
    pub fn words_end(&self) -> usize {
        self.translations.last().map_or(self.span.end, |last| last.span.end)
    }

    /// With its translations, its pictogram and its photo.
    pub fn end(&self) -> usize {
        let icon = self.icon.as_ref().map_or(0, |icon| icon.span.end);
        self.words_end().max(icon).max(self.photo.as_ref().map_or(0, |photo| photo.span.end))
    }
}

const EXPECTED: &str = "a text or the number of a note";

fn note(parser: &mut Parser) -> Result<Form, Reported> {
    if parser.spelling(parser.span()).contains(|c: char| !c.is_ascii_digit()) {
        let hint = "put it in quotes to show or match it, or use `ifc` to compare numbers";
        return Err(parser.expected(EXPECTED, hint));
    }
    parser.whole_number("the number of a note").map(Form::Note)
}

fn dictionary_word(
    parser: &mut Parser,
    directives: &Directives,
) -> Result<DictionaryWord, Reported> {
    if let Some(id) = directives.dictionary_named(parser.peek()) {
        parser.bump();
        return DictionaryWord::parse(parser, id);
    }
    let hint = match parser.peek() {
        "(" => "leave out the brackets",
        "!=" | "<>" | "≠" | "not" => {
            "test for the text itself, and move this block under `else:`; for a number, use `ifc`"
        }
        "==" | "=" => "write `if \"text\":`, or `ifc` to compare numbers",
        "<" | ">" | "<=" | ">=" => "use `ifc` to compare numbers",
        name => {
            &suggestion(name, ["global", "appliances", "trails"], "put the text in double quotes")
        }
    };
    Err(parser.expected(EXPECTED, hint))
}

/// If a translation follows, whether it starts the next line.
fn translation_ahead(parser: &Parser) -> Option<bool> {
    let is_on_next_line = *parser.kind() == Kind::LineEnd;
    let distance = usize::from(is_on_next_line);
    let (tokens, span) = languages::word_ahead(parser, distance)?;
    let word = parser.spelling(span).to_ascii_lowercase();
    let is_declared = || {
        languages::tidy(&word).is_some_and(|tag| parser.report.settings.languages.contains(&tag))
    };
    let has_two_letters = word.find(['-', '_']).unwrap_or(word.len()) == 2;
    let is_tag = !["if", "or"].contains(&word.as_str())
        && (has_two_letters || word.len() < 40 && is_declared());
    let has_text = matches!(parser.ahead(distance + tokens).kind, Kind::Text(_));
    (is_tag && has_text).then_some(is_on_next_line)
}
