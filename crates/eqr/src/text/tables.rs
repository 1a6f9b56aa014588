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

    pub fn decomposed(text: &str) -> String {
        text.nfkd().collect()
    }

    pub fn decoded(bytes: &[u8], charset: &str) -> Option<String> {
        let encoding = encoding_rs::Encoding::for_label(charset.as_bytes())?;
        let (text, had_errors) = encoding.decode_with_bom_removal(bytes);
        (!had_errors).then(|| text.into())
    }

    pub fn number(text: &str) -> Option<f64> {
        text.parse().ok()
    }
}

#[cfg(target_os = "unknown")]
mod host {
    use js_sys::{Array, Function, JsString, Object, Reflect, Uint8Array};

    pub fn lower_case(text: &str) -> String {
        JsString::from(text).to_lower_case().into()
    }

    pub fn composed(text: &str) -> String {
        JsString::from(text).normalize("NFC").into()
    }

    pub fn decomposed(text: &str) -> String {
        JsString::from(text).normalize("NFKD").into()
    }

    pub fn decoded(bytes: &[u8], charset: &str) -> Option<String> {
        let strict = Object::new();
        Reflect::set(&strict, &"fatal".into(), &true.into()).ok()?;
        let class = Function::from(Reflect::get(&js_sys::global(), &"TextDecoder".into()).ok()?);
        let decoder = Reflect::construct(&class, &Array::of2(&charset.into(), &strict)).ok()?;
        let decode = Function::from(Reflect::get(&decoder, &"decode".into()).ok()?);
        decode.call1(&decoder, &Uint8Array::from(bytes)).ok()?.as_string()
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

/// In normal form KD, where accents stand apart and wide or raised characters are plain ones.
pub(super) fn decomposed(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { host::decomposed(text) }
}

/// `charset` is a label of the WHATWG Encoding Standard. `None` if any byte does not belong to it.
pub(super) fn decoded(bytes: &[u8], charset: &str) -> Option<String> {
    host::decoded(bytes, charset)
}

/// The double nearest to a decimal, which may have a sign and an exponent.
pub fn parse_double(text: &str) -> Option<f64> {
    // Rust and JavaScript disagree on all that has other characters.
    let is_plain = !text.is_empty() && text.bytes().all(|byte| b"0123456789.eE+-".contains(&byte));
    host::number(Some(text).filter(|_| is_plain)?)
}
