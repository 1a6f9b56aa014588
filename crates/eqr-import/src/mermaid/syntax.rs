//! The pieces of a statement: nodes, links and their texts.

use crate::chart::Stroke;
use crate::html;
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

pub struct Node<'a> {
    pub id: &'a str,
    pub text: Option<&'a str>,
    pub class: &'a str,
    pub is_picture: bool,
}

#[derive(Default)]
pub struct Link<'a> {
    pub label: &'a str,
    pub stroke: Stroke,
    pub goes_both_ways: bool,
    pub is_invisible: bool,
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
        let (mut is_quoted, starts_quoted) = (
            false,
            self.rest.trim_start().starts_with('"')
                || closers == ["}"] && self.rest.starts_with(char::is_whitespace),
        );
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
                || "[](){}<>|&;\"@".contains(character)
                || ["--", "-.", "==", "~~~", ":::", "%%"].iter().any(|mark| ahead.starts_with(mark))
        };
        self.take(self.rest.char_indices().find(ends).map_or(self.rest.len(), |(at, _)| at))
    }

    pub fn node(&mut self) -> Option<Node<'a>> {
        self.eat("");
        let mut node = Node {
            id: Some(self.id()).filter(|id| !id.is_empty())?,
            text: None,
            class: "",
            is_picture: false,
        };
        loop {
            if self.eat(":::") {
                node.class = self.id();
            } else if self.eat("@{") {
                let properties = self.until(&["}"])?;
                node.text = property(properties, "label").or(node.text);
                node.is_picture = property(properties, "img").is_some();
            } else if let Some(text) = node.text.is_none().then(|| self.bracketed()).flatten() {
                node.text = Some(text);
            } else {
                return Some(node);
            }
        }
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
        let mut link =
            Link { stroke, goes_both_ways, is_invisible: shaft.starts_with('~'), label: "" };
        (shaft.len() >= 2).then_some(())?;
        if !ahead.head(shaft.len() > 2) && shaft.len() == 2 {
            link.label = ahead.until(match shaft {
                "-." => &[".-"],
                "==" => &["=="],
                _ => &["--"],
            })?;
            link.label = if shaft == "-." { link.label.trim_end_matches('.') } else { link.label };
            let more = ahead.shaft();
            ahead.head(!more.is_empty() || shaft == "-.");
        }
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
    fn head(&mut self, is_whole: bool) -> bool {
        let starts_label = || {
            let word = self.rest.split([' ', '\n', '|', '[', '(', '{']).next().unwrap_or_default();
            !is_whole && (word.contains("--") || word.contains(".-") || word.contains("=="))
        };
        let has_head =
            self.rest.starts_with('>') || self.rest.starts_with(['o', 'x']) && !starts_label();
        has_head && !self.take(1).is_empty()
    }
}

fn property<'a>(properties: &'a str, name: &str) -> Option<&'a str> {
    let value = properties.split_once(&[name, ":"].concat())?.1.trim_start();
    match value.chars().next()? {
        quote @ ('"' | '\'') => value[1..].split(quote).next(),
        _ => value.split([',', '\n']).next(),
    }
}

/// What a node or a link shows.
pub fn shown(written: &str) -> String {
    let unquoted =
        |text: &'_ str, mark: char| text.strip_prefix(mark)?.strip_suffix(mark).map(str::to_owned);
    let text = unquoted(written.trim(), '"').unwrap_or(written.to_owned());
    let text = unquoted(&text, '`')
        .map_or(text.replace('\n', " "), |markdown| crate::markdown::plain(&markdown));
    let is_icon = |word: &&str| word.starts_with("fa") && word.contains(":fa-");
    let text = text
        .split(' ')
        .filter(|word| !is_icon(word))
        .collect::<Vec<_>>()
        .join(" ")
        .replace("\\n", "\n");
    let mut pieces = text.split('#');
    let mut html = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let name = piece
            .split_once(';')
            .map(|(name, _)| name)
            .filter(|name| !name.is_empty() && !html.ends_with('&'));
        html += match name {
            Some(name) if name.bytes().all(|byte| byte.is_ascii_digit()) => "&#",
            Some(name) if html::text_of(&format!("&{name};")).chars().count() == 1 => "&",
            _ => "#",
        };
        html += piece;
    }
    html::unwrapped(&html::text_of(&html))
}

/// In quotes, with nothing in it that Mermaid or HTML would act on.
pub fn escaped(text: &str) -> String {
    let character = |c: char| match c {
        '\n' => "<br>".to_owned(),
        _ if c.is_control() => " ".to_owned(),
        _ if "\"#&<>`\\|;%:*_$~[]{}@".contains(c) => format!("#{};", u32::from(c)),
        _ => c.to_string(),
    };
    let inside: String = eqr::text::printable(&html::tidy(text)).chars().map(character).collect();
    format!("\"{}\"", if inside.is_empty() { " " } else { &inside })
}
