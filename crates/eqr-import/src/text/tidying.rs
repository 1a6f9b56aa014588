//! Spaces and line breaks.

use super::symbol_fonts::as_bullet;

pub fn is_question(text: &str) -> bool {
    text.ends_with(['?', '？', '؟'])
}

/// With single spaces, no empty lines and no control characters.
pub fn tidy(text: &str) -> String {
    let line = |line: &str| {
        let words = line
            .split(|c: char| c.is_whitespace() || c.is_control())
            .filter(|word| !word.is_empty());
        Some(words.collect::<Vec<_>>().join(" ")).filter(|line| !line.is_empty())
    };
    let text: String = text.chars().map(as_bullet).collect();
    eqr::text::composed(&text.split('\n').filter_map(line).collect::<Vec<_>>().join("\n"))
}

/// As [`tidy`], and without the line breaks that surely only made it fit its shape. Any other
/// may part two orders.
pub fn unwrapped(text: &str) -> String {
    let text = tidy(text);
    joined(&text, text.ends_with('?'))
}

/// As [`unwrapped`], for a text that is known to ask.
pub fn as_question(text: &str) -> String {
    joined(text, true)
}

fn joined(text: &str, asks: bool) -> String {
    let is_one_question = asks && !text.contains([':', '•']) && !text.contains("\n1. ");
    text.lines().fold(String::new(), |text, line| {
        let between = match () {
            _ if text.is_empty() || text.ends_with('-') && !text.ends_with(" -") => "",
            _ if text.ends_with(['.', '?', '!']) || line.starts_with(['•', '*', '-']) => "\n",
            _ if is_one_question || text.ends_with(',') => " ",
            _ => "\n",
        };
        text + between + line
    })
}
