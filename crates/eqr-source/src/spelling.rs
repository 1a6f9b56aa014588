//! How a source writes what is put into it.

use eqr::text::quote;

/// A text as a directive writes it, which takes the rest of its line.
pub fn free_text(text: &str) -> String {
    let is_plain = text.trim() == text
        && !text.is_empty()
        && quote(text).len() == text.len() + 2
        && !text.contains("%%");
    if is_plain { text.to_owned() } else { quote(text) }
}

/// A name for a label, from the first words of its text.
pub fn label_name(text: &str) -> String {
    let is_letter = |c: char| {
        c.is_ascii_digit()
            || c.is_alphabetic()
                && matches!(c, 'A'..='z' | 'À'..='ɏ' | 'Ά'..='ώ' | 'Ѐ'..='џ' | '一'..='鿿')
    };
    let words = text.split(|c| !is_letter(c)).filter(|word| !word.is_empty());
    let words: Vec<_> =
        words.skip_while(|word| word.starts_with(|c: char| c.is_ascii_digit())).take(3).collect();
    let name: String = eqr::text::lower_case(&words.join("_"))
        .chars()
        .filter(|&c| is_letter(c) || c == '_')
        .take(30)
        .collect();
    if name.is_empty() { "step".to_owned() } else { name }
}
