//! What takes large tables. A browser has them already, which saves a tenth of the app's download.

#[cfg(not(target_os = "unknown"))]
mod host {
    use unicode_normalization::UnicodeNormalization;

    pub fn lower_case(text: &str) -> String {
        text.to_lowercase()
    }

    pub fn composed(text: &str) -> String {
        text.nfc().collect()
    }

    pub fn number(text: &str) -> Option<f64> {
        text.parse().ok()
    }
}

#[cfg(target_os = "unknown")]
mod host {
    use js_sys::JsString;

    pub fn lower_case(text: &str) -> String {
        JsString::from(text).to_lower_case().into()
    }

    pub fn composed(text: &str) -> String {
        JsString::from(text).normalize("NFC").into()
    }

    pub fn number(text: &str) -> Option<f64> {
        Some(JsString::from(text).unchecked_into_f64()).filter(|number| !number.is_nan())
    }
}

pub fn lower_case(text: &str) -> String {
    if text.is_ascii() { text.to_ascii_lowercase() } else { host::lower_case(text) }
}

/// In Unicode's normal form C, where a letter and its accent are one character.
pub fn composed(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { host::composed(text) }
}

/// The double nearest to a decimal, which may have a sign and an exponent.
pub fn parse_double(text: &str) -> Option<f64> {
    // Rust and JavaScript disagree on all that has other characters.
    let is_plain = !text.is_empty() && text.bytes().all(|byte| b"0123456789.eE+-".contains(&byte));
    host::number(Some(text).filter(|_| is_plain)?)
}
