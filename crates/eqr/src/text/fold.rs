//! How typed text is compared, from the strictest form to the loosest.

use super::tables::{composed, decomposed, lower_case};

/// Trimmed, composed, and without case.
pub(crate) fn fold_case(text: &str) -> String {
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

/// The form in which typed text is compared: without case, and without what only depends on the
/// keyboard, such as the shape of quotes and dashes, wide letters and doubled spaces.
pub fn fold(text: &str) -> String {
    let mut plain = String::new();
    // Taken apart, a spacing accent is a space and a mark, and no longer an apostrophe.
    for letter in decomposed(&text.replace('´', "'")).chars() {
        let after_greek = plain.ends_with(|last| matches!(last, 'Α'..='ω'));
        plain.push(match letter {
            '’' | '‘' | 'ʼ' | '`' | '′' | '‚' => '\'',
            '“' | '”' | '„' | '«' | '»' => '"',
            '‐'..='―' | '−' => '-',
            '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}' => continue,
            // Greek capitals are written without their accent.
            '\u{301}' | '\u{308}' if after_greek => continue,
            _ if letter.is_whitespace() && plain.ends_with(' ') => continue,
            _ if letter.is_whitespace() => ' ',
            _ => crate::decimal::plain_digit(letter).unwrap_or(letter),
        });
    }
    fold_case(&plain)
}

/// Only the letters and digits, without accents. Texts that agree in this may be one another's slip.
pub(crate) fn outline(text: &str) -> String {
    let is_mark = |letter: char| {
        letter.is_ascii() && !letter.is_ascii_alphanumeric()
            || matches!(letter, '\u{300}'..='\u{36f}' | '¿' | '¡' | '。' | '、')
    };
    decomposed(&fold(text)).replace(is_mark, "")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_ignores_case_beyond_ascii() {
        assert_eq!(fold(" STRASSE "), fold("Straße"));
        assert_eq!(fold("SÌ"), fold("sì"));
        assert_eq!(fold("5\u{a0}kg"), "5 kg");
        assert_eq!(fold("si\u{300} \u{95c}"), fold("sì \u{921}\u{93c}"));
        assert_eq!(fold("ΟΔΟΣ IŞIK İYİ"), fold("οδος ışık iyi"));
    }

    #[test]
    fn folding_ignores_the_keyboard_and_keeps_the_spelling() {
        for (typed, written) in [
            ("l'eau  froide", "L’eau froide"),
            ("Ｆ０５", "f05"),
            ("F٠٥", "F05"),
            ("ΝΕΡΟ", "νερό"),
            ("2-3 \"bar\"...", "2–3 “bar”…"),
            ("it´s", "it's"),
            ("ｴﾗｰ", "エラー"),
        ] {
            assert_eq!(fold(typed), fold(written));
        }
        assert_ne!(fold("schon"), fold("schön"));
        assert_eq!(outline("E-21."), outline("é 21"));
    }
}
