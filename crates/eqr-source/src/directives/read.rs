//! What each `#@` line means.

use super::{DirectiveLine, Directives, Format, POSTER_WORDS, look, poster_key};
use crate::syntax::{Kind, Parser, suggestion};
use crate::{Reported, languages};
use eqr::Family;
use eqr::guide::Date;
use eqr::link::Address;
use eqr::text::quote;

const MOST_DICTIONARIES: usize = 1_000;
const NAMES: [&str; 11] = [
    "title",
    "url",
    "note",
    "language",
    "dictionary",
    "date",
    "format",
    "languages",
    "link",
    "poster",
    "program",
];

impl Directives {
    /// Reads the directives of every language, and hands those in `own` to `parse_own`.
    pub fn read(
        parser: &mut Parser,
        own: &[&str],
        mut parse_own: impl FnMut(&str, &mut Parser) -> Result<(), Reported>,
    ) -> Self {
        let mut directives = Self::default();
        for span in parser.take_directives() {
            let line = DirectiveLine::read(parser, span);
            // The error is in the report, and the next line is read all the same.
            let _ = match own.contains(&line.name.as_str()) && line.suffix.is_none() {
                true => line.parse_rest(parser, |parser| parse_own(&line.name, parser)),
                false => directives.take(parser, &line, own),
            };
            directives.lines.push(line);
        }
        directives.check_translations(parser);
        directives
    }

    fn take(
        &mut self,
        parser: &mut Parser,
        line: &DirectiveLine,
        own: &[&str],
    ) -> Result<(), Reported> {
        let head = line.span.to(line.name_span);
        let Some(tag) = line.suffix.as_deref().map_or(Some(String::new()), languages::tidy) else {
            return Err(parser.error(
                head,
                "expected a language after the point",
                "write, for one, #@title.it",
            ));
        };
        let is_repeated = match line.name.as_str() {
            "note" => return self.note(parser, line, tag),
            "poster" => return poster_word(parser, line, tag),
            "title" if !tag.is_empty() => return translation(parser, line, tag, false),
            _ if !tag.is_empty() => {
                let hint = "only a title, a note and a poster's word are";
                return Err(parser.error(head, "this line is not translated", hint));
            }
            "language" => return line.parse_rest(parser, |parser| self.language(parser, line)),
            "languages" => return line.parse_rest(parser, declare_languages),
            "dictionary" => return line.parse_rest(parser, |parser| self.dictionary(parser)),
            "title" => self.sheet.title.replace(line.checked_text(parser)?).is_some(),
            "url" => self.url.replace(url(parser, line)?).is_some(),
            "date" | "link" | "format" | "program" => setting(parser, line)?,
            name if look::NAMES.contains(&name) || name == "color" => look::take(parser, line)?,
            unknown => {
                let known = [&NAMES[..], &look::NAMES, own].concat();
                let otherwise = format!("the directives are {}", known.join(", "));
                let hint = suggestion(unknown, known, &otherwise);
                return Err(parser.error(
                    head,
                    format!("unknown directive {}", quote(unknown)),
                    hint,
                ));
            }
        };
        if is_repeated { Err(stated_twice(parser, line)) } else { Ok(()) }
    }

    fn language(&mut self, parser: &mut Parser, line: &DirectiveLine) -> Result<(), Reported> {
        let has_three_letters = |tag: &str| tag.find('-').unwrap_or(tag.len()) == 3;
        let tag =
            languages::tag(parser, |tag| has_three_letters(tag) || languages::is_well_known(tag))?;
        parser.report.settings.groups_with_point = eqr::Decimal::groups_with_point(&tag);
        if self.sheet.language.replace(tag.clone()).is_some_and(|earlier| earlier != tag) {
            let hint = "a source has one first language; put a translation after each text";
            parser.report.warn(
                line.span,
                "this takes the place of the language stated above",
                hint,
            );
        }
        Ok(())
    }

    fn note(
        &mut self,
        parser: &mut Parser,
        line: &DirectiveLine,
        tag: String,
    ) -> Result<(), Reported> {
        let Some(number) = line.note() else {
            let hint = "write #@note 1 The text of the note";
            return Err(parser.error(line.span, "a note starts with its number", hint));
        };
        let is_next_paragraph = self.lines.last().is_some_and(|above| {
            above.note() == Some(number)
                && languages::tidy(above.language()).unwrap_or_default() == tag
        });
        if !tag.is_empty() {
            return translation(parser, line, tag, is_next_paragraph);
        }
        let text = line.checked_text(parser)?;
        match self.sheet.notes.get_mut(&number) {
            Some(held) if is_next_paragraph => held.extend(["\n", &text]),
            Some(_) => {
                let hint = "give it another number, or put its paragraphs on consecutive lines";
                return Err(parser.error(
                    line.span,
                    format!("note {number} already has a text"),
                    hint,
                ));
            }
            None => _ = self.sheet.notes.insert(number, text),
        }
        Ok(())
    }

    fn dictionary(&mut self, parser: &mut Parser) -> Result<(), Reported> {
        let id: u32 = parser.whole_number("the dictionary's number")?;
        let name = (*parser.kind() == Kind::Word).then(|| parser.name(&[])).transpose()?;
        if let Some((name, span)) = name.filter(|(name, _)| self.dictionary_named(name).is_some()) {
            let message = format!("there is already a dictionary called `{name}`");
            return Err(parser.error(span, message, "pick another name"));
        }
        if self.dictionaries.len() == MOST_DICTIONARIES {
            let message = format!("past the limit of {MOST_DICTIONARIES} dictionaries");
            return Err(parser.error(parser.previous(), message, ""));
        }
        self.dictionaries.push((id.into(), name.map(|(name, _)| name.to_owned())));
        Ok(())
    }

    fn check_translations(&self, parser: &mut Parser) {
        for line in &self.lines {
            let exists = match line.note() {
                Some(number) => self.sheet.notes.contains_key(&number),
                None if line.name == "title" => self.sheet.title.is_some(),
                None => continue,
            };
            if let Some(tag) = languages::tidy(line.language())
                && (!exists || tag == self.first_language())
            {
                let hint = format!("write it in the source's first language without `.{tag}`");
                parser.error(line.span, "this translates nothing", hint);
            }
        }
    }
}

fn stated_twice(parser: &mut Parser, line: &DirectiveLine) -> Reported {
    parser.error(line.span, "this is stated twice", "keep one of the two lines")
}

/// Of the title or of a note.
fn translation(
    parser: &mut Parser,
    line: &DirectiveLine,
    tag: String,
    is_next_paragraph: bool,
) -> Result<(), Reported> {
    let text = line.checked_text(parser)?;
    languages::declare(parser, &tag, line.span)?;
    let settings = &mut parser.report.settings;
    settings.needs_guide(line.span, "a translated title or note");
    let key = (tag, line.note());
    match settings.translations.get_mut(&key) {
        Some(held) if is_next_paragraph => held.extend(["\n", &text]),
        Some(_) => return Err(stated_twice(parser, line)),
        None => _ = settings.translations.insert(key, text),
    }
    Ok(())
}

fn url(parser: &mut Parser, line: &DirectiveLine) -> Result<String, Reported> {
    let url = line.checked_text(parser)?;
    if !["https://", "http://"].iter().any(|scheme| url.to_ascii_lowercase().starts_with(scheme)) {
        parser.report.warn(
            line.text_span,
            "readers only offer web addresses",
            "start it with https://",
        );
    }
    Ok(url)
}

/// Takes a date, a link, a format or a program's name. Returns whether there already was one.
fn setting(parser: &mut Parser, line: &DirectiveLine) -> Result<bool, Reported> {
    let text = parser.spelling(line.text_span).trim_matches('"');
    let mut error = |message: &str, hint: &str| parser.error(line.span, message, hint);
    Ok(match line.name.as_str() {
        "date" => {
            let hint = "write the year, the month and the day: #@date 2026-05-31";
            let date = Date::parse(text).ok_or_else(|| error("this is not a date", hint))?;
            parser.report.settings.needs_guide(line.span, "a date");
            parser.report.settings.date.replace(date).is_some()
        }
        "link" => {
            let hint = "write where the app is: #@link https://example.org/eqr/";
            let link = Address::parse(text).map_err(|cause| error(&cause.to_string(), hint))?;
            parser.report.settings.link.replace(link).is_some()
        }
        "format" => {
            let hint = "write #@format guide, or #@format standard";
            let format = Format::named(text).ok_or_else(|| error("unknown format", hint))?;
            parser.report.settings.format.replace(format).is_some()
        }
        _ => {
            let hint = "keep the 16 digits that `eqr disasm` printed";
            let family = Family::parse(text).ok_or_else(|| error("this names no program", hint))?;
            parser.report.settings.family.replace(family).is_some()
        }
    })
}

fn declare_languages(parser: &mut Parser) -> Result<(), Reported> {
    while !parser.at_end() {
        let span = parser.span();
        let tag = languages::tag(parser, |_| true)?;
        languages::declare(parser, &tag, span)?;
        parser.eat(",");
    }
    Ok(())
}

fn poster_word(parser: &mut Parser, line: &DirectiveLine, tag: String) -> Result<(), Reported> {
    let keys = POSTER_WORDS.map(poster_key);
    if !keys.contains(&line.subject.as_str()) {
        let hint = suggestion(&line.subject, keys, &format!("its words are {}", keys.join(", ")));
        return Err(parser.error(line.span, "the poster has no such word", hint));
    }
    let text = line.checked_text(parser)?;
    parser.report.settings.poster_words.insert((tag, line.subject.clone()), text);
    Ok(())
}
