//! The pieces of a statement: nodes, links and their texts.

use super::yaml::{NodeData, node_data};
use crate::chart::Stroke;
use eqr::LIMITS;

/// What opens a shape, longest first, and what may close it.
const BRACKETS: [(&str, &[&str]); 12] = [
    ("(((", &[")))"]),
    ("((", &["))"]),
    ("([", &["])"]),
    ("[[", &["]]"]),
    ("[(", &[")]"]),
    ("[/", &["/]", "\\]"]),
    ("[\\", &["/]", "\\]"]),
    ("{{", &["}}"]),
    ("(", &[")"]),
    ("[", &["]"]),
    ("{", &["}"]),
    (">", &["]"]),
];

#[derive(Default)]
pub struct Node<'a> {
    pub id: &'a str,
    pub text: Option<&'a str>,
    pub class: &'a str,
    pub data: NodeData,
}

#[derive(Default)]
pub struct Link<'a> {
    pub label: &'a str,
    pub stroke: Stroke,
    pub goes_both_ways: bool,
    pub is_invisible: bool,
    pub is_crossed: bool,
}

pub struct Cursor<'a> {
    pub rest: &'a str,
}

impl<'a> Cursor<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    pub fn eat(&mut self, start: &str) -> bool {
        self.rest = self.rest.trim_start_matches([' ', '\t', '\u{a0}']);
        self.rest.strip_prefix(start).map(|rest| self.rest = rest).is_some()
    }

    pub fn line(&mut self) -> &'a str {
        self.take(self.rest.find('\n').unwrap_or(self.rest.len()))
    }

    pub fn statement(&mut self) -> &'a str {
        let mut is_quoted = false;
        let is_end = |c: char| {
            is_quoted ^= c == '"';
            c == '\n' || c == ';' && !is_quoted
        };
        self.take(self.rest.find(is_end).unwrap_or(self.rest.len()))
    }

    pub fn at_statement_end(&mut self) -> bool {
        self.eat("");
        self.rest.is_empty() || self.rest.starts_with(['\n', ';']) || self.rest.starts_with("%%")
    }

    /// Up to the first of `closers` outside quotes, which is taken too. An unclosed bracket does
    /// not swallow the statements after it.
    fn until(&mut self, closers: &[&str]) -> Option<&'a str> {
        let mut is_quoted = false;
        let starts_quoted = self.rest.trim_start().starts_with('"')
            || closers == ["}"] && self.rest.starts_with(char::is_whitespace);
        for (at, character) in self.rest.char_indices().take(LIMITS.text_bytes) {
            let ahead = &self.rest[at..];
            is_quoted ^= character == '"' && starts_quoted;
            if let Some(closer) =
                closers.iter().find(|closer| !is_quoted && ahead.starts_with(**closer))
            {
                return Some(&self.take(at + closer.len())[..at]);
            }
            if !is_quoted && ahead.starts_with("-->") && self.rest[..at].contains('\n') {
                break;
            }
        }
        None
    }

    fn id(&mut self) -> &'a str {
        let ends = |&(at, character): &(usize, char)| {
            let ahead = &self.rest[at..];
            character.is_whitespace()
                || "[](){}<>|;\"@".contains(character)
                || character == '&' && at == 0
                || ["--", "-.", "==", "~~~", ":::", "%%"].iter().any(|mark| ahead.starts_with(mark))
        };
        self.take(self.rest.char_indices().find(ends).map_or(self.rest.len(), |(at, _)| at))
    }

    pub fn node(&mut self) -> Option<Node<'a>> {
        self.eat("");
        let mut node = Node { id: Some(self.id()).filter(|id| !id.is_empty())?, ..Node::default() };
        loop {
            if self.eat(":::") {
                node.class = self.id();
            } else if self.eat("@{") {
                node.data = node_data(self.until_end_of_data()?)?;
            } else if node.text.is_none()
                && let is_diamond = (self.rest.starts_with('{') && !self.rest.starts_with("{{"))
                && let Some(text) = self.bracketed()
            {
                node.text = Some(text);
                node.data.is_diamond = is_diamond;
            } else {
                return Some(node);
            }
        }
    }

    /// Up to the `}` outside double quotes, as Mermaid finds it.
    fn until_end_of_data(&mut self) -> Option<&'a str> {
        let mut is_quoted = false;
        let is_end = |&(_, character): &(usize, char)| {
            is_quoted ^= character == '"';
            character == '}' && !is_quoted
        };
        let (end, _) = self.rest.char_indices().take(LIMITS.text_bytes).find(is_end)?;
        Some(&self.take(end + 1)[..end])
    }

    fn bracketed(&mut self) -> Option<&'a str> {
        BRACKETS.iter().find_map(|(opener, closers)| {
            let mut inside = Cursor { rest: self.rest.strip_prefix(opener)? };
            let text = inside.until(closers).filter(|text| {
                opener.len() == 1 || text.contains('"') || !text.contains([']', '\n'])
            })?;
            self.rest = inside.rest;
            Some(text)
        })
    }

    pub fn link(&mut self) -> Option<Link<'a>> {
        let mut ahead = Cursor { rest: self.rest.trim_start() };
        // A link's own name, as in `e1@-->`.
        let mut named = Cursor { rest: ahead.rest };
        if !named.id().is_empty() && named.eat("@") {
            ahead = named;
        }
        let goes_both_ways = ahead.rest.starts_with(['<', 'o', 'x']) && !ahead.take(1).is_empty();
        let shaft = ahead.shaft();
        let stroke = if shaft.contains('.') {
            Stroke::Otherwise
        } else if shaft.starts_with('=') {
            Stroke::Comparison
        } else {
            Stroke::Answer
        };
        let mut link = Link {
            stroke,
            goes_both_ways,
            is_invisible: shaft.starts_with('~'),
            ..Link::default()
        };
        (shaft.len() >= 2).then_some(())?;
        let mut head = ahead.head(shaft.len() > 2);
        if head.is_empty() && shaft.len() == 2 {
            link.label = ahead.until(match shaft {
                "-." => &[".-"],
                "==" => &["=="],
                _ => &["--"],
            })?;
            link.label = if shaft == "-." { link.label.trim_end_matches('.') } else { link.label };
            let more = ahead.shaft();
            head = ahead.head(!more.is_empty() || shaft == "-.");
            // `--|Yes|-->` mixes the two ways to write a label.
            let barred =
                link.label.trim().strip_prefix('|').and_then(|rest| rest.strip_suffix('|'));
            link.label = barred.unwrap_or(link.label);
        }
        link.is_crossed = head == "x";
        if ahead.eat("|") {
            link.label = ahead.until(&["|"])?;
        }
        self.rest = ahead.rest;
        Some(link)
    }

    fn shaft(&mut self) -> &'a str {
        self.take(self.rest.find(|c| !"-=.~".contains(c)).unwrap_or(self.rest.len()))
    }

    /// After two dashes, an `o` or an `x` may instead start a label.
    fn head(&mut self, is_whole: bool) -> &'a str {
        let starts_label = || {
            let word = self.rest.split([' ', '\n', '|', '[', '(', '{']).next().unwrap_or_default();
            !is_whole && (word.contains("--") || word.contains(".-") || word.contains("=="))
        };
        let has_head =
            self.rest.starts_with('>') || self.rest.starts_with(['o', 'x']) && !starts_label();
        self.take(usize::from(has_head))
    }
}
