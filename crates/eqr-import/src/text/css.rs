//! The CSS that changes what a text says, or whether it shows.

use super::{Look, Shift, SymbolFont};

pub const TRANSPARENT: &str = "transparent";
pub const WHITE: &str = "ffffff";
pub const BLACK: &str = "000000";

/// Each property with its value, in lower case.
pub fn declarations(css: &str) -> impl Iterator<Item = (String, String)> {
    css.split(';').filter_map(|declaration| {
        let (property, value) = declaration.split_once(':')?;
        let value = value.to_ascii_lowercase().replace("!important", "");
        Some((property.trim().to_ascii_lowercase(), value.trim().to_owned()))
    })
}

/// The number that a value such as `0.5px` starts with.
pub fn amount(value: &str) -> Option<f32> {
    value.trim_end_matches(|unit: char| unit.is_ascii_alphabetic() || unit == '%').parse().ok()
}

/// One spelling for each colour, so that two can be compared. `None` for an inherited one.
pub fn colour(written: &str) -> Option<String> {
    let written = written.trim().to_ascii_lowercase();
    let channels = written.strip_prefix("rgb").map(|list| {
        let numbers = list.split(['a', '(', ')', ',', ' ', '/']).filter_map(amount);
        numbers.collect::<Vec<_>>()
    });
    let digits = written.trim_start_matches('#');
    Some(match (channels.as_deref(), digits) {
        (_, "" | "inherit" | "initial" | "default" | "currentcolor") => return None,
        (Some([_, _, _, 0.0]), _) | (_, "none" | TRANSPARENT) => TRANSPARENT.to_owned(),
        (Some(channels @ [_, _, _]), _) => {
            channels.iter().map(|&channel| format!("{:02x}", channel as u8)).collect()
        }
        (_, "white") => WHITE.to_owned(),
        (_, "black") => BLACK.to_owned(),
        _ if written.starts_with('#') && digits.len() == 3 => {
            digits.chars().flat_map(|digit| [digit, digit]).collect()
        }
        _ => digits.to_owned(),
    })
}

impl Look {
    pub fn apply_css(&mut self, css: &str) {
        for (property, value) in declarations(css) {
            match (property.as_str(), value.as_str()) {
                ("display", "none") | ("visibility", "hidden" | "collapse") => {
                    self.is_hidden = true;
                }
                ("mso-hide", "all") => self.is_hidden = true,
                ("opacity", _) => self.is_hidden |= amount(&value) == Some(0.0),
                ("font-size", _) => {
                    let is_absolute = value.ends_with("px") || value.ends_with("pt");
                    self.is_tiny = amount(&value)
                        .is_some_and(|size| size == 0.0 || is_absolute && size <= 1.0);
                }
                ("color", _) => self.ink = colour(&value).or(self.ink.take()),
                ("background" | "background-color", _) => {
                    let paper = colour(&value).filter(|paper| paper != TRANSPARENT);
                    self.paper = paper.or(self.paper.take());
                }
                ("text-decoration" | "text-decoration-line", _) => {
                    self.is_struck |= value.contains("line-through");
                }
                ("vertical-align" | "font-variant-position", "super") => self.shift = Shift::Raised,
                ("vertical-align" | "font-variant-position", "sub") => self.shift = Shift::Lowered,
                ("font-family", _) => self.font = SymbolFont::named(&value),
                _ => {}
            }
        }
    }
}
