//! The `#@` lines about a code's format, languages, address and poster.

use crate::directives::{first_word, free_text, whole};
use crate::syntax::{Parser, suggestion};
use crate::{Format, Reported, Span, languages, placard};
use eqr::guide::{Date, UNNAMED};
use eqr::link::Address;
use eqr::{Family, LIMITS};
use std::collections::BTreeMap;

pub(crate) const NAMES: [&str; 6] = ["date", "format", "languages", "link", "poster", "program"];

/// What a source states that a [`crate::Sheet`] has no place for.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Extras {
    pub format: Option<Format>,
    pub date: Option<Date>,
    pub link: Option<Address>,
    pub family: Option<Family>,
    /// Beside the first, in the order declared.
    pub languages: Vec<String>,
    /// By language, then the note's number or `None` for the title.
    pub translations: BTreeMap<(String, Option<u64>), String>,
    /// By language, which is empty for the source's own, then key.
    pub poster_words: BTreeMap<(String, String), String>,
    /// Whether the first language writes a thousand as `1.000`.
    pub groups_with_point: bool,
    /// The first thing that only a guide can hold.
    pub guide_only: Option<(Span, &'static str)>,
}

impl Extras {
    pub fn needs_guide(&mut self, span: Span, what: &'static str) {
        if self.guide_only.is_none_or(|(earlier, _)| span.start < earlier.start) {
            self.guide_only = Some((span, what));
        }
    }

    /// Reads the line whose name is one of [`NAMES`].
    pub fn read(
        parser: &mut Parser,
        name: &str,
        tag: &str,
        line: Span,
        rest: Span,
    ) -> Result<(), Reported> {
        let text = parser.spelling(rest).trim_matches('"');
        let is_repeated = match name {
            "languages" => return whole(&mut parser.within(rest), declare_languages),
            "poster" => return poster_word(parser, tag, line, rest),
            "date" => {
                let hint = "write the year, the month and the day: #@date 2026-05-31";
                let date = Date::parse(text)
                    .ok_or_else(|| parser.error(line, "this is not a date", hint))?;
                parser.report.extras.needs_guide(line, "a date");
                parser.report.extras.date.replace(date).is_some()
            }
            "link" => {
                let hint = "write where the app is: #@link https://example.org/eqr/";
                let link = Address::parse(text)
                    .map_err(|error| parser.error(line, error.to_string(), hint))?;
                parser.report.extras.link.replace(link).is_some()
            }
            "format" => {
                let hint = "write #@format guide, or #@format standard";
                let format = Format::named(text)
                    .ok_or_else(|| parser.error(line, "unknown format", hint))?;
                parser.report.extras.format.replace(format).is_some()
            }
            _ => {
                let hint = "keep the 16 digits that `eqr disasm` printed";
                let family = Family::parse(text)
                    .ok_or_else(|| parser.error(line, "this names no program", hint))?;
                parser.report.extras.family.replace(family).is_some()
            }
        };
        match is_repeated {
            true => Err(parser.error(line, "this is stated twice", "keep one of the two lines")),
            false => Ok(()),
        }
    }
}

pub(crate) fn declare(parser: &mut Parser, tag: &str, span: Span) -> Result<(), Reported> {
    let declared = &mut parser.report.extras.languages;
    if tag == UNNAMED || declared.iter().any(|known| known == tag) {
        return Ok(());
    }
    if declared.len() == LIMITS.languages {
        return Err(parser.error(
            span,
            format!("past the limit of {} languages", LIMITS.languages),
            "",
        ));
    }
    declared.push(tag.to_owned());
    Ok(())
}

fn declare_languages(parser: &mut Parser) -> Result<(), Reported> {
    while !parser.at_end() {
        let (span, tag) = (parser.span(), languages::tag(parser, |_| true)?);
        declare(parser, &tag, span)?;
        parser.eat(",");
    }
    Ok(())
}

fn poster_word(parser: &mut Parser, tag: &str, line: Span, rest: Span) -> Result<(), Reported> {
    let (key, rest) = first_word(parser, rest);
    let (key, keys) = (parser.spelling(key), placard::WORDS.map(placard::key_of));
    if !keys.contains(&key) {
        let hint = suggestion(key, keys, &format!("its words are {}", keys.join(", ")));
        return Err(parser.error(line, "the poster has no such word", hint));
    }
    let text = free_text(parser, line, rest)?;
    parser.report.extras.poster_words.insert((tag.to_owned(), key.to_owned()), text);
    Ok(())
}
