use super::payload::as_text;
use super::{Code, Part};
use crate::error::Result;

/// What one payload turns out to be.
#[derive(Clone, Debug, PartialEq)]
pub enum Scanned {
    Whole(Code),
    Part(Part),
    /// An ordinary QR code.
    Text(String),
}

impl Scanned {
    pub fn identify(payload: &[u8]) -> Result<Self> {
        let as_program = Part::read(payload).and_then(|part| match part.count {
            1 => Code::join(&[&part]).map(Self::Whole),
            _ => Ok(Self::Part(part)),
        });
        match (as_program, as_text(payload)) {
            (Ok(whole @ Self::Whole(_)), _) => Ok(whole),
            (_, Some(text)) => Ok(Self::Text(text.to_owned())),
            (Err(error), None) => as_latin1(payload).map(Self::Text).ok_or(error),
            (part, None) => part,
        }
    }
}

/// Older generators write text in Latin-1, which is the QR standard's default.
fn as_latin1(payload: &[u8]) -> Option<String> {
    let text: String = payload.iter().copied().map(char::from).collect();
    let accents = payload.iter().filter(|byte| !byte.is_ascii()).count();
    (accents * 4 <= payload.len() && as_text(text.as_bytes()).is_some()).then_some(text)
}
