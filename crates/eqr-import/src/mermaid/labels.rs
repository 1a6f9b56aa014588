//! What a node or a link shows, and how to write a text so that it is shown as it is.

use crate::document::{html, markdown};
use crate::text::{Look, tidy};
use eqr::text::{printable, quote};

/// Font Awesome's names, without `-circle` and the like, and the sign that each draws.
const ICONS: [(&str, &str); 13] = [
    ("check", "✓"),
    ("times", "✗"),
    ("xmark", "✗"),
    ("close", "✗"),
    ("remove", "✗"),
    ("ban", "🚫"),
    ("thumbs-up", "👍"),
    ("thumbs-down", "👎"),
    ("exclamation", "⚠"),
    ("warning", "⚠"),
    ("question", "?"),
    ("plus", "+"),
    ("minus", "−"),
];

/// For a name such as `fa:fa-check`.
pub fn icon(name: &str, warnings: &mut Vec<String>) -> &'static str {
    let words = name.rsplit(':').next().unwrap_or_default().split('-');
    let words: Vec<_> =
        words.filter(|word| !["fa", "o", "circle", "square", "triangle"].contains(word)).collect();
    let sign = ICONS.iter().find(|(known, _)| *known == words.join("-"));
    if sign.is_none() {
        warnings.push(format!("the icon {} is left out", quote(name)));
    }
    sign.map_or("", |(_, sign)| sign)
}

fn with_icons_as_signs(text: &str, warnings: &mut Vec<String>) -> String {
    let (mut shown, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once(":fa-") {
        let set =
            ["fa", "fab", "fak", "fal", "far", "fas"].into_iter().find(|set| before.ends_with(set));
        let end = after.find(|sign: char| !sign.is_ascii_alphanumeric() && sign != '-');
        let (name, after) = after.split_at(end.unwrap_or(after.len()));
        match set {
            Some(set) => shown.extend([
                &before[..before.len() - set.len()],
                icon(&format!("{set}:fa-{name}"), warnings),
            ]),
            None => shown.extend([before, ":fa-", name]),
        }
        rest = after;
    }
    shown + rest
}

/// Mermaid writes `#35;` and `#quot;` for HTML's `&#35;` and `&quot;`.
pub fn with_html_entities(text: &str) -> String {
    let mut pieces = text.split('#');
    let mut html = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let name = piece.split_once(';').map(|(name, _)| name);
        // In `color:#123;` it is a colour.
        let is_colour = html.trim_end().ends_with("color:");
        html += match name.filter(|name| !name.is_empty() && !html.ends_with('&') && !is_colour) {
            Some(name) if name.bytes().all(|byte| byte.is_ascii_digit()) => "&#",
            Some(name)
                if html_escape::decode_html_entities(&format!("&{name};")).chars().count() == 1 =>
            {
                "&"
            }
            _ => "#",
        };
        html += piece;
    }
    html
}

fn between(text: &str, mark: char) -> Option<&str> {
    text.strip_prefix(mark)?.strip_suffix(mark)
}

pub fn shown(written: &str, look: Look, warnings: &mut Vec<String>) -> String {
    let text = between(written.trim(), '"').unwrap_or(written);
    let text = between(text, '`').map_or(text.replace('\n', " "), markdown::inline_as_html);
    let text = with_icons_as_signs(&text, warnings).replace("\\n", "\n");
    html::label(&with_html_entities(&text), look, warnings)
}

/// Of a text that this crate wrote.
pub fn shown_plainly(written: &str) -> String {
    shown(written, Look::default(), &mut Vec::new())
}

/// In quotes, with nothing in it that Mermaid, Markdown or HTML would act on.
pub fn escaped(text: &str) -> String {
    let text = printable(&tidy(text));
    let mut inside = String::new();
    for (at, character) in text.char_indices() {
        let before = &text[..at];
        let starts_a_list = match character {
            '.' | ')' => at > 0 && at < 10 && before.bytes().all(|byte| byte.is_ascii_digit()),
            '-' | '+' | '=' => at == 0,
            _ => false,
        };
        let starts_a_link = character == '.' && before.ends_with("www");
        match character {
            '\n' => inside += "<br>",
            _ if starts_a_list || starts_a_link || "\"#&<>`\\|;%:*_$~[]{}@".contains(character) => {
                inside += &format!("#{};", u32::from(character));
            }
            _ => inside.push(character),
        }
    }
    format!("\"{}\"", if inside.is_empty() { " " } else { &inside })
}
