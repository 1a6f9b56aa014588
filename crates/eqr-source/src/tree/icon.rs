//! `icon NAME`, after a text.

use super::Region;
use crate::syntax::{Kind, Parser};
use crate::{Reported, languages};
use eqr::guide::Pictogram;

const MOST_SUGGESTED: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub struct Icon {
    /// `None` if its name is not known.
    pub pictogram: Option<Pictogram>,
    /// From the keyword to the end of the name.
    pub span: Region,
}

impl Icon {
    /// `None` if no `icon` comes next.
    pub fn parse(parser: &mut Parser) -> Result<Option<Self>, Reported> {
        if !parser.eat_any_case("icon") {
            return Ok(None);
        }
        let keyword = parser.previous();
        parser.report.settings.needs_guide(keyword, "`icon`");
        let pictogram =
            if *parser.kind() == Kind::Number { Some(numbered(parser)?) } else { named(parser)? };
        Ok(Some(Self { pictogram, span: keyword.start..parser.previous().end }))
    }
}

/// A code from a later version may hold one that has no name here.
fn numbered(parser: &mut Parser) -> Result<Pictogram, Reported> {
    let pictogram = Pictogram::numbered(parser.whole_number("a pictogram's name")?);
    if !pictogram.is_known() {
        let span = parser.previous();
        parser.report.warn(
            span,
            "this version has no pictogram of that number, and shows none",
            "",
        );
    }
    Ok(pictogram)
}

fn named(parser: &mut Parser) -> Result<Option<Pictogram>, Reported> {
    let Some((tokens, span)) = languages::word_ahead(parser, 0) else {
        return Err(parser.expected("a pictogram's name", "write it without quotes: icon flame"));
    };
    for _ in 0..tokens {
        parser.bump();
    }
    Ok(pictogram_named(parser, parser.spelling(span), span))
}

/// `None` is an error in the report.
pub(crate) fn pictogram_named(
    parser: &mut Parser,
    name: &str,
    span: crate::Span,
) -> Option<Pictogram> {
    let pictogram = Pictogram::named(name);
    if pictogram.is_none() {
        let nearest =
            if parser.report.names_to_suggest() > 0 { nearest_names(name) } else { Vec::new() };
        let hint =
            format!("the nearest are `{}`; `eqr pictograms` lists them all", nearest.join("`, `"));
        parser.error(span, format!("there is no pictogram `{name}`"), hint);
    }
    pictogram
}

/// Those that hold the name come before those that are spelled like it.
fn nearest_names(typed: &str) -> Vec<&'static str> {
    let typed = typed[..typed.floor_char_boundary(40)].to_ascii_lowercase();
    let distance = |name: &str| match strsim::osa_distance(&typed, name) {
        _ if name.starts_with(&typed) => 0,
        distance @ 0..=1 => distance,
        _ if name.contains(&typed) || typed.contains(name) => 2,
        distance => distance + 1,
    };
    let mut names: Vec<_> = Pictogram::all().map(|(_, name, _)| name).collect();
    crate::collections::sort_by_rank(&mut names, |name| distance(name) as i64);
    names.truncate(MOST_SUGGESTED);
    names
}
