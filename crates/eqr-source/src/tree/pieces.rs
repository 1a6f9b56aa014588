//! A syntax tree as the pieces of its text, for printing and for highlighting.

use super::{Region, SyntaxTree};
use crate::collections::{gathered, sort_by_rank};
use crate::syntax::{Kind, Token};
use std::collections::BTreeSet;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Spaces, names, signs and whatever was not understood.
    Plain,
    Keyword,
    Text,
    Number,
    Comment,
    Directive,
}

impl SyntaxTree {
    /// `keywords` has the start of each word that was read as one.
    pub(super) fn keep_tokens(&mut self, tokens: &[Token], keywords: &[usize]) {
        let icons = self.phrases().filter_map(|phrase| Some(phrase.icon.as_ref()?.span.start));
        let keywords: BTreeSet<_> = gathered(
            icons
                .chain(self.phrases().filter_map(|phrase| Some(phrase.photo.as_ref()?.span.start)))
                .chain(keywords.iter().copied()),
        );
        let mut passed = 0;
        for Token { kind, span } in tokens {
            // A comment is no token, and reaches to the token that ends its line.
            let start = if *kind == Kind::End { self.source.len() } else { span.start };
            let comment = self.source[passed..start].find('#').map(|at| passed + at..start);
            self.comments.extend(comment);
            passed = span.end;
            let style = match kind {
                Kind::Text(_) => Style::Text,
                Kind::Number => Style::Number,
                Kind::Word if keywords.contains(&span.start) => Style::Keyword,
                _ => continue,
            };
            self.tokens.push((style, span.start..span.end));
        }
    }

    /// The whole source, in order.
    pub fn pieces(&self) -> Vec<(Style, &str)> {
        let comment = |region: &Region| match self.source[region.clone()].starts_with("#@") {
            true => (Style::Directive, region.clone()),
            false => (Style::Comment, region.clone()),
        };
        let mut styled: Vec<_> =
            self.comments.iter().map(comment).chain(self.tokens.iter().cloned()).collect();
        sort_by_rank(&mut styled, |(_, region)| region.start as i64);
        let mut pieces = Vec::new();
        let mut passed = 0;
        for (style, region) in styled {
            pieces.push((Style::Plain, &self.source[passed..region.start]));
            passed = region.end;
            pieces.push((style, &self.source[region]));
        }
        pieces.push((Style::Plain, &self.source[passed..]));
        pieces.retain(|(_, text)| !text.is_empty());
        pieces
    }
}

impl fmt::Display for SyntaxTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.pieces().into_iter().try_for_each(|(_, text)| f.write_str(text))
    }
}
