//! Language tags in sources.

use crate::syntax::{Kind, Parser};
use crate::{Reported, Span};
use eqr::guide::{UNNAMED, is_language_tag};
use eqr::qrtree::LANGUAGES;

/// ISO 639-1. Any other word before a text is likelier a slip than a language, unless declared.
const TWO_LETTERS: &str = "aa ab ae af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de dv dz ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia id ie ig ii ik io is it iu ja jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg li ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne ng nl nn no nr nv ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd se sg si sk sl sm sn so sq sr ss st su sv sw ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa wo xh yi yo za zh zu";

/// Its number in a standard tree, if it has one.
pub fn standard_number(tag: &str) -> Option<u64> {
    LANGUAGES.iter().position(|known| *known == tag).map(|number| number as u64)
}

/// A tag as it is usually written (`pt-BR`, `sr-Latn`), if it is well formed.
pub fn tidy(written: &str) -> Option<String> {
    let subtag = |(at, subtag): (usize, &str)| match (at, subtag.len()) {
        (1.., 2) => subtag.to_ascii_uppercase(),
        (1.., 4) if subtag.is_ascii() => {
            subtag[..1].to_ascii_uppercase() + &subtag[1..].to_ascii_lowercase()
        }
        _ => subtag.to_ascii_lowercase(),
    };
    let tag = written.split(['-', '_']).enumerate().map(subtag).collect::<Vec<_>>().join("-");
    Some(tag).filter(|tag| is_language_tag(tag))
}

pub fn is_well_known(tag: &str) -> bool {
    TWO_LETTERS.split(' ').any(|known| Some(known) == tag.split('-').next())
}

/// The tokens of the word that starts `distance` ahead, hyphens included, and their span.
pub fn word_ahead(parser: &Parser, distance: usize) -> Option<(usize, Span)> {
    let first = parser.ahead(distance);
    let (mut count, mut span) = (1, (first.kind == Kind::Word).then_some(first.span)?);
    while let next = parser.ahead(distance + count)
        && next.span.start == span.end
        && (matches!(next.kind, Kind::Word | Kind::Number)
            || parser.peek_at(distance + count) == "-")
    {
        (count, span) = (count + 1, span.to(next.span));
    }
    Some((count, span))
}

/// Takes a tag. `is_known` says which well-formed ones are meant as languages here.
pub fn tag(parser: &mut Parser, is_known: impl Fn(&str) -> bool) -> Result<String, Reported> {
    let read = word_ahead(parser, 0).and_then(|(count, span)| match parser.spelling(span) {
        UNNAMED => Some((count, UNNAMED.to_owned())),
        written => Some((count, tidy(written).filter(|tag| is_known(tag))?)),
    });
    let hint = "write a tag such as `it` or `pt-BR`; declare a rare one first: #@languages gsw";
    let (count, tag) = read.ok_or_else(|| parser.expected("a language", hint))?;
    for _ in 0..count {
        parser.bump();
    }
    Ok(tag)
}

/// Adds a language to those of the source, if it is new.
pub(crate) fn declare(parser: &mut Parser, tag: &str, span: Span) -> Result<(), Reported> {
    let declared = &mut parser.report.settings.languages;
    if tag == UNNAMED || declared.iter().any(|known| known == tag) {
        return Ok(());
    }
    if declared.len() == eqr::LIMITS.languages {
        return Err(parser.error(
            span,
            format!("past the limit of {} languages", eqr::LIMITS.languages),
            "",
        ));
    }
    declared.push(tag.to_owned());
    Ok(())
}
