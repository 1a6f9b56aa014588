//! The words and signs of the DOT language.

use crate::refusal::{Result, damaged};

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Word(String),
    /// With its escapes, but for those of quotes.
    Quoted(String),
    Html(String),
    Arrow,
    Sign(char),
}

pub fn tokens(text: &str) -> Result<Vec<Token>> {
    let (mut tokens, mut rest) = (Vec::new(), text);
    loop {
        rest = rest.trim_start();
        let Some(first) = rest.chars().next() else { return Ok(tokens) };
        let (token, length) = match first {
            '#' | '/' if first == '#' || rest.starts_with("//") => {
                (None, rest.find('\n').unwrap_or(rest.len()))
            }
            '/' if rest.starts_with("/*") => (
                None,
                rest[2..].find("*/").ok_or_else(|| damaged("a comment is never closed"))? + 4,
            ),
            '-' if rest.starts_with("->") || rest.starts_with("--") => (Some(Token::Arrow), 2),
            '"' => {
                let length = quoted_length(rest)?;
                (
                    Some(Token::Quoted(
                        rest[1..length - 1].replace("\\\n", "").replace("\\\"", "\""),
                    )),
                    length,
                )
            }
            '<' => {
                let length = html_length(rest)?;
                (Some(Token::Html(rest[1..length - 1].to_owned())), length)
            }
            _ if is_in_word(first) || first == '-' => {
                let after = rest[first.len_utf8()..].trim_start_matches(is_in_word);
                (
                    Some(Token::Word(rest[..rest.len() - after.len()].to_owned())),
                    rest.len() - after.len(),
                )
            }
            _ => (Some(Token::Sign(first)), 1),
        };
        rest = &rest[length..];
        match (token, &mut tokens[..]) {
            (Some(Token::Quoted(more)), [.., Token::Quoted(start), Token::Sign('+')]) => {
                *start += &more;
                tokens.pop();
            }
            (token, _) => tokens.extend(token),
        }
    }
}

fn is_in_word(sign: char) -> bool {
    sign.is_ascii_alphanumeric()
        || ['_', '.'].contains(&sign)
        || !sign.is_ascii() && !sign.is_whitespace()
}

fn quoted_length(text: &str) -> Result<usize> {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => return Ok(at + 1),
            b'\\' => _ = bytes.next(),
            _ => {}
        }
    }
    Err(damaged("a quote is never closed"))
}

fn html_length(text: &str) -> Result<usize> {
    let mut open = 0;
    let closes = |byte: u8| {
        open += i32::from(byte == b'<') - i32::from(byte == b'>');
        open == 0
    };
    text.bytes()
        .position(closes)
        .map(|at| at + 1)
        .ok_or_else(|| damaged("an HTML label is never closed"))
}
