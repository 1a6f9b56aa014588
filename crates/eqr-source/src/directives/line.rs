//! One `#@` line, taken apart.

use crate::syntax::{Kind, Parser};
use crate::{Report, Reported, Span};
use eqr::LIMITS;
use eqr::text::composed;

#[derive(Clone, Debug, PartialEq)]
pub struct DirectiveLine {
    /// In lower case.
    pub name: String,
    /// What follows the point in `#@title.it`, as written.
    pub suffix: Option<String>,
    /// The number of a note, or the key of one of the poster's words. Else empty.
    pub subject: String,
    /// The rest of the line, without its quotes.
    pub text: String,
    pub span: Span,
    pub(super) name_span: Span,
    pub(crate) text_span: Span,
}

impl DirectiveLine {
    pub(super) fn read(parser: &Parser, span: Span) -> Self {
        let (name_span, mut text_span) = first_word(parser, Span::new(span.start + 2, span.end));
        let written = parser.spelling(name_span).trim_end_matches(':');
        let (name, suffix) = match written.split_once('.') {
            Some((name, suffix)) => (name.to_ascii_lowercase(), Some(suffix.to_owned())),
            None => (written.to_ascii_lowercase(), None),
        };
        let mut subject = "";
        if name == "note" || name == "poster" {
            let (word, rest) = first_word(parser, text_span);
            subject = parser.spelling(word);
            text_span = rest;
        }
        let raw = parser.spelling(text_span);
        let text = unquoted(raw).unwrap_or_else(|| composed(&raw.replace('\t', " ")));
        Self { name, suffix, subject: subject.to_owned(), text, span, name_span, text_span }
    }

    /// Empty for the source's first language.
    pub fn language(&self) -> &str {
        self.suffix.as_deref().unwrap_or_default()
    }

    pub fn note(&self) -> Option<u64> {
        self.subject.trim_end_matches([':', '.']).parse().ok().filter(|_| self.name == "note")
    }

    /// Its text, if a code can hold that.
    pub(super) fn checked_text(&self, parser: &mut Parser) -> Result<String, Reported> {
        let raw = parser.spelling(self.text_span);
        if is_quoted(raw) {
            return parser.within(self.text_span).text("a text");
        }
        let is_printable = !raw.contains(|c: char| c.is_control() && c != '\t');
        if raw.is_empty() || raw.len() > LIMITS.text_bytes || !is_printable {
            let message =
                format!("this needs a printable text of 1 to {} bytes", LIMITS.text_bytes);
            return Err(parser.error(self.span, message, "write it on the same line"));
        }
        Ok(self.text.clone())
    }

    /// Has `parse` read the rest of the line as tokens, to its end.
    pub(super) fn parse_rest(
        &self,
        parser: &mut Parser,
        parse: impl FnOnce(&mut Parser) -> Result<(), Reported>,
    ) -> Result<(), Reported> {
        let mut rest = parser.within(self.text_span);
        parse(&mut rest)?;
        if rest.at_end() {
            Ok(())
        } else {
            Err(rest.expected("the end of the line", "remove the rest"))
        }
    }
}

/// Whether it is one text in quotes.
fn is_quoted(raw: &str) -> bool {
    let inside = raw.strip_prefix('"').and_then(|raw| raw.strip_suffix('"'));
    inside.is_some_and(|inside| !inside.replace("\\\\", "").replace("\\\"", "").contains('"'))
}

fn unquoted(raw: &str) -> Option<String> {
    is_quoted(raw).then_some(())?;
    let tokens = crate::tree::LEXICON.tokens(raw, Span::new(0, raw.len()), &mut Report::default());
    if let Kind::Text(text) = tokens.into_iter().next()?.kind { Some(text) } else { None }
}

/// The first word of `span`, and the rest without the space around it.
fn first_word(parser: &Parser, span: Span) -> (Span, Span) {
    let text = parser.spelling(span).trim_end();
    let end = span.start + text.len();
    let from_word = text.trim_start();
    let after_word = from_word.trim_start_matches(|character: char| !character.is_whitespace());
    (
        Span::new(end - from_word.len(), end - after_word.len()),
        Span::new(end - after_word.trim_start().len(), end),
    )
}
