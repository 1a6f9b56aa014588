//! Users' text on its way in from files and out to terminals and markup.

mod decode;
mod tables;

pub use decode::{DecodeError, Decoded, decode};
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

/// The form in which typed text is compared: trimmed, composed, and without case.
pub fn fold(text: &str) -> String {
    let mut folded = String::new();
    for letter in lower_case(&composed(text.trim())).chars() {
        // Lower-case letters whose capital is another's, and the dot that `İ` leaves behind.
        match letter {
            'ß' => folded += "ss",
            'ς' => folded.push('σ'),
            'ı' => folded.push('i'),
            // No-break spaces, which a reader cannot tell from others.
            '\u{a0}' | '\u{202f}' => folded.push(' '),
            '\u{307}' if folded.ends_with('i') => {}
            _ => folded.push(letter),
        }
    }
    folded
}

/// `1, 3, 4`.
pub fn join_numbers(numbers: &[usize]) -> String {
    numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")
}

/// The language of a tag or locale: `it` for `it-CH` or `IT_ch.UTF-8`.
pub fn language_of(tag: &str) -> String {
    tag.trim().split(['-', '_', '.']).next().unwrap_or_default().to_ascii_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escape_sequences_are_spelled_out() {
        assert_eq!(printable("a\x1b[2J\r\u{9b}\u{202e}\n"), "a\\u{1b}[2J\\u{d}\\u{9b}\\u{202e}\n");
        assert_eq!(quote("say \"hi\"\n\\"), r#""say \"hi\"\n\\""#);
    }

    #[test]
    fn folding_ignores_case_beyond_ascii() {
        assert_eq!(fold(" STRASSE "), fold("Straße"));
        assert_eq!(fold("SÌ"), fold("sì"));
        assert_eq!(fold("5\u{a0}kg"), "5 kg");
        assert_eq!(fold("si\u{300} \u{95c}"), fold("sì \u{921}\u{93c}"));
        assert_eq!(fold("ΟΔΟΣ IŞIK İYİ"), fold("οδος ışık iyi"));
    }
}
