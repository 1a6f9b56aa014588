//! The lexer and the parsing helpers that every language here shares.

mod lexer;
mod parser;

pub use lexer::{Kind, Lexicon, Token};
pub(crate) use lexer::{PASTED_SPACES, has_pasted_spaces};
pub use parser::{MAX_NESTING, Parser};

/// The one of `known` that `typed` is most likely a slip for.
pub fn closest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = typed.to_ascii_lowercase();
    let allowed = (typed.len() / 3).max(1);
    let near = known
        .into_iter()
        .filter(|name| name.len().abs_diff(typed.len()) <= allowed && name.len() < 80);
    let scored = near.map(|name| (strsim::osa_distance(&typed, &name.to_ascii_lowercase()), name));
    scored
        .filter(|&(distance, _)| distance <= allowed && distance < typed.len())
        .min()
        .map(|(_, name)| name)
}

/// A hint that suggests the closest of `known`, or else says `otherwise`.
pub fn suggestion<'a>(
    typed: &str,
    known: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    closest(typed, known)
        .map_or_else(|| otherwise.to_owned(), |name| format!("did you mean `{name}`?"))
}

/// `1 value`, `2 values`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
