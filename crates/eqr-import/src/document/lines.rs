//! Plain text and PDFs have lines, and no paragraphs. This tells a wrapped line from a new one.

use super::entries::typed_marker;
use crate::vocabulary::{is_shell_line, starts_its_own_line};

/// `was_full` says whether the line above had no room for the first word of this one.
pub fn is_wrapped(above: &str, line: &str, was_full: bool) -> bool {
    let has_ended = above.ends_with(['.', '!', '?', ':']);
    let runs_on = !has_ended && line.starts_with(char::is_lowercase);
    typed_marker(line).is_none()
        && !starts_its_own_line(line)
        && !(is_shell_line(above) || above.contains(" # ") || above.ends_with(" \\"))
        && (was_full && !above.ends_with([':', '?'])
            || runs_on && (above.len() > 30 || above.ends_with(',')))
}

/// A hyphen at a line's end may belong to the word, so it stays.
pub fn join(text: &mut String, line: &str) {
    let is_hyphenated =
        text.strip_suffix('-').is_some_and(|start| start.ends_with(char::is_alphabetic));
    text.extend([if is_hyphenated { "" } else { " " }, line]);
}
