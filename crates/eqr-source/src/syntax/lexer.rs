use crate::{Report, Span};
use eqr::LIMITS;
use eqr::text::quote;

const WORD_PROCESSOR_QUOTES: &str = "“”„«»‘’'「」＂";

/// What differs between the languages' tokens.
#[derive(Clone, Copy, Debug)]
pub struct Lexicon {
    /// Longer ones first.
    pub symbols: &'static [&'static str],
    pub line_comments: &'static [&'static str],
    pub block_comment: Option<(&'static str, &'static str)>,
    /// Whether the end of a line is a token.
    pub has_lines: bool,
    /// Whether texts keep their exact code points, as a listing's must. Otherwise accents are
    /// composed, as keyboards type them.
    pub exact_texts: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    /// With any suffix: `5.1f16`.
    Number,
    Text(String),
    Symbol,
    /// A line that starts with `#@`.
    Directive,
    LineEnd,
    End,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

struct Lexer<'a> {
    /// The source up to the end of what is being read.
    text: &'a str,
    at: usize,
    lexicon: Lexicon,
    report: &'a mut Report,
}

impl Lexicon {
    /// The symbol that `text` starts with, where dashes count as `-` and wide signs as plain ones.
    pub(super) fn spelled_by(self, text: &str) -> Option<&'static str> {
        let plain = |character: char| match character {
            '‐'..='―' | '−' => '-',
            '！'..='～' => char::from((character as u32 - 0xfee0) as u8),
            other => other,
        };
        let starts =
            |symbol: &&str| text.chars().map(plain).take(symbol.chars().count()).eq(symbol.chars());
        self.symbols.iter().copied().find(starts)
    }

    /// Always ends with [`Kind::End`]. Characters that fit no token are reported and left out.
    pub fn tokens(self, text: &str, within: Span, report: &mut Report) -> Vec<Token> {
        let mut lexer =
            Lexer { text: &text[..within.end], at: within.start, lexicon: self, report };
        let mut tokens = Vec::new();
        while let Some(first) = lexer.rest().chars().next() {
            let start = lexer.at;
            if let Some(kind) = lexer.token(first) {
                tokens.push(Token { kind, span: Span::new(start, lexer.at) });
            }
        }
        let end =
            tokens.last().map_or(Span::new(within.start, within.start), |last| last.span.after());
        tokens.push(Token { kind: Kind::End, span: end });
        tokens
    }
}

fn in_word(character: char) -> bool {
    unicode_ident::is_xid_continue(character)
}

fn in_letters(character: char) -> bool {
    in_word(character) && !character.is_ascii_digit()
}

/// A message and its hint.
pub(crate) const PASTED_SPACES: (&str, &str) =
    ("this text has no-break spaces between its words", "retype them, so that it wraps on a phone");

/// Beside a number or a sign, a no-break space is typography. Between words it has come with a paste.
pub(crate) fn has_pasted_spaces(text: &str) -> bool {
    let joins_words = |(at, space): (usize, &str)| {
        text[..at].ends_with(in_letters) && text[at + space.len()..].starts_with(in_letters)
    };
    text.match_indices('\u{a0}').any(joins_words)
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn skip_while(&mut self, keep: impl Fn(char) -> bool) {
        self.at = self.text.len() - self.rest().trim_start_matches(keep).len();
    }

    fn error_from(&mut self, start: usize, message: impl Into<String>, hint: &str) {
        self.report.error(Span::new(start, self.at), message, hint);
    }

    fn token(&mut self, first: char) -> Option<Kind> {
        let (start, rest) = (self.at, self.rest());
        if rest.starts_with("#@")
            || self.lexicon.line_comments.iter().any(|mark| rest.starts_with(mark))
        {
            self.skip_while(|character| character != '\n');
            self.check_comment(start);
            return rest.starts_with("#@").then_some(Kind::Directive);
        }
        if let Some((open, close)) =
            self.lexicon.block_comment.filter(|(open, _)| rest.starts_with(open))
        {
            match rest[open.len()..].find(close) {
                Some(length) => self.at += open.len() + length + close.len(),
                None => {
                    self.at += open.len();
                    self.error_from(
                        start,
                        "this comment never ends",
                        &format!("close it with `{close}`"),
                    );
                    self.at = self.text.len();
                }
            }
            return None;
        }
        if let Some(length) = self.symbol().map(str::len).or_else(|| self.look_alike()) {
            self.at += length;
            return Some(Kind::Symbol);
        }
        if self.lexicon.has_lines && ["//", "/*", "＃"].iter().any(|mark| rest.starts_with(mark)) {
            self.foreign_comment();
            return None;
        }
        self.at += first.len_utf8();
        match first {
            '\n' => self.lexicon.has_lines.then_some(Kind::LineEnd),
            '\u{200b}' | '\u{feff}' | '\u{200e}' | '\u{200f}' => None,
            _ if first.is_whitespace() => None,
            '"' => Some(self.text_literal(start, "\"")),
            _ if WORD_PROCESSOR_QUOTES.contains(first) => Some(self.wrongly_quoted(start, first)),
            '0'..='9' => Some(self.number()),
            '.' if self.rest().starts_with(|next: char| next.is_ascii_digit()) => {
                Some(self.number())
            }
            _ if in_word(first) => {
                self.skip_while(in_word);
                Some(Kind::Word)
            }
            _ => {
                self.error_from(
                    start,
                    format!("unexpected character {}", quote(&first.to_string())),
                    if self.lexicon.has_lines {
                        "it only means something inside a text in quotes; write a number as -2.5"
                    } else {
                        "this language has no such sign"
                    },
                );
                None
            }
        }
    }

    /// Warns of a comment that was probably meant as the rest of a text, or as a directive.
    fn check_comment(&mut self, start: usize) {
        let (before, comment) = (&self.text[..start], self.text[start..self.at].trim_end());
        let touches_a_quote = before.ends_with('"')
            || comment.starts_with("#\"")
            || comment.matches('"').count() % 2 == 1;
        let word = comment.trim_start_matches(['#', ' ']).split(' ').next();
        let (message, hint) = match word {
            _ if touches_a_quote
                && comment.ends_with('"')
                && before.trim_end_matches(' ').ends_with('"') =>
            {
                (
                    "the text ends before this, and the rest of the line is a comment",
                    "to put a quote inside a text, write \\\"",
                )
            }
            Some("@title" | "@note" | "@language" | "@date" | "@link")
                if comment.starts_with("# ") =>
            {
                (
                    "this is a comment, because of the space after `#`",
                    "for a directive, write #@ without it",
                )
            }
            _ => return,
        };
        self.report.warn(Span::new(start, self.at), message, hint);
    }

    fn foreign_comment(&mut self) {
        let (start, rest) = (self.at, self.rest());
        if rest.starts_with("/*") {
            self.at += rest.find("*/").map_or(rest.len(), |end| end + 2);
        } else {
            self.skip_while(|character| character != '\n');
        }
        self.error_from(start, "comments start with `#`", "put # before each line of it");
    }

    /// The length of a symbol as a word processor or an East Asian keyboard writes it.
    fn look_alike(&self) -> Option<usize> {
        self.rest().chars().next().filter(|first| !first.is_ascii())?;
        let symbol = self.lexicon.spelled_by(self.rest())?;
        Some(self.rest().chars().take(symbol.chars().count()).map(char::len_utf8).sum())
    }

    /// A symbol that ends in a letter, such as `-o`, is not the start of a longer word.
    fn symbol(&self) -> Option<&'static str> {
        let fits = |symbol: &&str| {
            let after = self.rest().strip_prefix(symbol);
            after.is_some_and(|after| !(symbol.ends_with(in_word) && after.starts_with(in_word)))
        };
        self.lexicon.symbols.iter().copied().find(fits)
    }

    fn number(&mut self) -> Kind {
        loop {
            self.skip_while(|character| character.is_ascii_alphanumeric());
            let after_exponent = self.text[..self.at].ends_with(['e', 'E']);
            match self.rest().as_bytes() {
                [b'.', b'0'..=b'9', ..] => self.at += 1,
                [b'+' | b'-', b'0'..=b'9', ..] if after_exponent => self.at += 1,
                _ => return Kind::Number,
            }
        }
    }

    /// Reads on as if the quotes were right, so that one mistake gives one message.
    fn wrongly_quoted(&mut self, start: usize, opening: char) -> Kind {
        let message = if opening == '\'' {
            "single quotes cannot start a text"
        } else {
            "curly quotes cannot start a text"
        };
        self.error_from(start, message, "use straight double quotes: \"like this\"");
        let rest = self.rest();
        let closers = if "‘’'".contains(opening) { "‘’'" } else { "“”«»」＂\"" };
        let end = rest.char_indices().find_map(|(at, character)| {
            let after = at + character.len_utf8();
            let closes = closers.contains(character) && !rest[after..].starts_with(in_word);
            if character == '\n' { Some(at) } else { closes.then_some(after) }
        });
        self.at += end.unwrap_or(rest.len());
        Kind::Text(self.text[start..self.at].to_owned())
    }

    fn text_literal(&mut self, start: usize, closing: &str) -> Kind {
        let mut text = String::new();
        loop {
            let Some(character) = self.rest().chars().next().filter(|&character| character != '\n')
            else {
                self.unclosed(start, &text);
                return Kind::Text(text);
            };
            self.at += character.len_utf8();
            match character {
                _ if closing.contains(character) => break,
                '\\' => text.push(self.escape()),
                _ => text.push(character),
            }
        }
        if !self.lexicon.exact_texts {
            text = eqr::text::composed(&text);
            if has_pasted_spaces(&text) {
                self.report.warn(Span::new(start, self.at), PASTED_SPACES.0, PASTED_SPACES.1);
            }
        }
        if text.contains('\u{3}') {
            self.error_from(
                start,
                "a text cannot hold the end-of-text character (ETX)",
                "remove it",
            );
        } else if text.len() > LIMITS.text_bytes {
            let message = format!("this text is past the limit of {} bytes", LIMITS.text_bytes);
            self.error_from(start, message, "split it into several messages");
        }
        Kind::Text(text)
    }

    fn unclosed(&mut self, start: usize, text: &str) {
        let kept = text.trim_end().trim_end_matches([':', ';']);
        if kept.ends_with(['“', '”']) {
            self.error_from(
                start,
                "curly quotes cannot end a text",
                "use straight double quotes: \"like this\"",
            );
        } else {
            self.error_from(
                start,
                "this text has no closing quote",
                "end it with \" on the same line; \\n starts a new line",
            );
        }
        // The colon or semicolon that it swallowed still ends the statement.
        self.at -= text.len() - kept.len();
        while !self.text.is_char_boundary(self.at) {
            self.at += 1;
        }
    }

    /// The character that a backslash and what follows it stand for.
    fn escape(&mut self) -> char {
        let rest = self.rest();
        let braced = rest.strip_prefix("u{").and_then(|rest| {
            let digits = &rest[..rest.bytes().take(7).position(|byte| byte == b'}')?];
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + 3))
        });
        let (character, length) = match rest.bytes().next() {
            Some(b'n') => ('\n', 1),
            Some(b't') => ('\t', 1),
            Some(byte @ (b'"' | b'\\' | b'\'')) => (byte.into(), 1),
            _ => braced.unwrap_or_else(|| {
                let hint =
                    "the escapes are \\\" \\\\ \\n \\t and \\u{…}; write \\\\ to mean a backslash";
                self.report.warn(
                    Span::new(self.at - 1, self.at),
                    "this backslash is shown as it is",
                    hint,
                );
                ('\\', 0)
            }),
        };
        self.at += length;
        character
    }
}
