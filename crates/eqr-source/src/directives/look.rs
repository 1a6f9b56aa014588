//! The `#@` lines for a poster's looks.

use super::DirectiveLine;
use crate::Reported;
use crate::syntax::Parser;
use crate::tree::{check_file_name, pictogram_named};

pub const NAMES: [&str; 4] = ["contact", "colour", "icon", "logo"];

const COLOURS: [(&str, &str); 8] = [
    ("green", "0d5c4d"),
    ("blue", "14508c"),
    ("red", "a3291b"),
    ("orange", "f28c28"),
    ("yellow", "ffd21f"),
    ("purple", "5b2a86"),
    ("grey", "4a4f55"),
    ("black", "000000"),
];

/// Returns whether there already was such a line.
pub fn take(parser: &mut Parser, line: &DirectiveLine) -> Result<bool, Reported> {
    let text = line.checked_text(parser)?;
    Ok(match line.name.as_str() {
        "contact" => parser.report.settings.contact.replace(text).is_some(),
        "logo" => {
            check_file_name(parser, &text, line.text_span);
            parser.report.settings.logo.replace(text).is_some()
        }
        "icon" => {
            let pictogram = pictogram_named(parser, &text, line.text_span);
            std::mem::replace(&mut parser.report.settings.pictogram, pictogram).is_some()
        }
        _ => {
            let hint =
                format!("write it as #14508c, or as {}", COLOURS.map(|(name, _)| name).join(", "));
            let colour = colour(&text)
                .ok_or_else(|| parser.error(line.span, "this is not a colour", hint))?;
            parser.report.settings.colour.replace(colour).is_some()
        }
    })
}

fn colour(text: &str) -> Option<[u8; 3]> {
    let named = COLOURS.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
    let digits = named.map_or(text.trim_start_matches('#'), |(_, digits)| digits);
    let is_hex = digits.len() == 6 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let [_, red, green, blue] =
        u32::from_str_radix(digits, 16).ok().filter(|_| is_hex)?.to_be_bytes();
    Some([red, green, blue])
}
