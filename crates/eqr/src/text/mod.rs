//! Users' text on its way in from files and out to terminals and markup.

mod charset;
mod decode;
mod fold;
mod gs1;
mod likelihood;
mod tables;

pub use charset::Marks;
pub(crate) use charset::{Guess, utf8_evidence};
pub use decode::{DecodeError, Decoded, decode};
pub use fold::fold;
pub(crate) use fold::{fold_case, outline};
pub use tables::{composed, lower_case, parse_double};

/// Whether a character could move a terminal's cursor or reorder the text around it.
fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with control characters spelled out. Line breaks and tabs stay.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if is_control(character) && !matches!(character, '\n' | '\t') {
            shown.extend(character.escape_unicode());
        } else {
            shown.push(character);
        }
    }
    shown
}

/// `text` as a one-line literal that sources and listings accept.
pub fn quote(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", printable(&escaped.replace('\n', "\\n").replace('\t', "\\t")))
}

/// `1, 3, 4`.
pub fn join_numbers(numbers: &[usize]) -> String {
    numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")
}

/// The language of a tag or locale: `it` for `it-CH` or `IT_ch.UTF-8`.
pub fn language_of(tag: &str) -> String {
    tag.trim().split(['-', '_', '.']).next().unwrap_or_default().to_ascii_lowercase()
}

/// Which of `tags` a reader of `wanted` gets: that tag, else the longest that it starts with, else
/// any of its language, else the unnamed one, else English, else the first.
pub fn best_language(tags: &[String], wanted: &str) -> usize {
    let (wanted, language) =
        (wanted.to_ascii_lowercase().replace(['_', '.'], "-") + "-", language_of(wanted));
    let rank = |at: &usize| match (tags[*at].to_ascii_lowercase() + "-", language_of(&tags[*at])) {
        (tag, _) if wanted.starts_with(&tag) => 100 - tag.len().min(99),
        (_, own) if own == language => 100,
        (_, own) if own == crate::guide::UNNAMED => 101,
        (_, own) if own == "en" => 102,
        _ => 103,
    };
    (0..tags.len()).min_by_key(rank).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escape_sequences_are_spelled_out() {
        assert_eq!(printable("a\x1b[2J\r\u{9b}\u{202e}\n"), "a\\u{1b}[2J\\u{d}\\u{9b}\\u{202e}\n");
        assert_eq!(quote("say \"hi\"\n\\"), r#""say \"hi\"\n\\""#);
    }
}
