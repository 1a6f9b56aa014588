//! Tells eQR codes from ordinary ones. Parts carry no mark, so text can have the header of one.

use super::payload::as_text;
use super::security::starts_a_body;
use super::{Content, Envelope, Part};
use crate::error::{ReadError, ReadErrorKind, Result};
use crate::text::{Guess, Marks, utf8_evidence};

/// No compiler's part is shorter.
const SHORTEST_PART: usize = 6;
/// Random bytes read so well as text less than once in a thousand times.
const CONVINCING_BITS: i32 = 10;
/// A text this long seldom stops without a full stop, and a part seldom stops with one.
const SENTENCE_BYTES: usize = 20;

/// What one payload turns out to be.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Arrival {
    Whole(Envelope),
    Part(Part),
    /// An ordinary QR code, with its text.
    Ordinary(String),
}

impl Arrival {
    pub fn of(payload: &[u8]) -> Result<Self> {
        Self::of_symbol(payload, &Marks::default())
    }

    /// `marks` are what the QR symbol says of its own bytes.
    pub fn of_symbol(payload: &[u8], marks: &Marks) -> Result<Self> {
        if let Some([index, count @ 2..=u8::MAX, _]) = marks.sequence {
            return Err(ReadError::Appended { number: index.saturating_add(1), count });
        }
        if let Some(linked) = as_text(payload).and_then(crate::link::payload_of) {
            return Self::of_link(&linked?);
        }
        let part = Part::read(payload);
        let whole = part.as_ref().ok().filter(|part| part.count == 1);
        let whole = match whole.map(|part| Envelope::join(&[part])) {
            Some(Ok(envelope)) => {
                // Only its header has been checked, and no compiler declares a guide to be text.
                let is_guide = matches!(envelope.content(), Some(Content::Guide(_)));
                let is_doubtful = is_guide && !starts_a_body(envelope.body.reader());
                let text = is_doubtful.then(|| marks.text_of(payload)).flatten();
                return Ok(text.map_or(Self::Whole(envelope), Self::Ordinary));
            }
            other => other.and_then(Result::err),
        };
        if is_reencoded(payload) {
            return Err(ReadError::Reencoded);
        }
        if let Some(text) = marks.text_of(payload).or_else(|| as_text(payload).map(str::to_owned)) {
            return Ok(Self::Ordinary(text));
        }
        let starts_well = part.as_ref().is_ok_and(|part| starts_a_body(part.slice.reader()));
        match (Guess::of(payload), part, whole) {
            (Some(guess), Ok(part), None) if !reads_as_text(&part, &guess) => Ok(Self::Part(part)),
            (Some(guess), _, Some(error @ ReadError::UnknownDialect(_))) if guess.evidence < 0 => {
                Err(error)
            }
            (Some(guess), ..) => Ok(Self::Ordinary(guess.text)),
            (None, Ok(part), None) => Ok(Self::Part(part)),
            (None, _, Some(error)) if starts_well || error.kind() != ReadErrorKind::Damaged => {
                Err(error)
            }
            (None, Err(error @ ReadError::PastLimit { .. }), _) => Err(error),
            _ => Err(ReadError::NoHeader),
        }
    }

    /// A link holds a code or a part, and never a text or a key.
    fn of_link(payload: &[u8]) -> Result<Self> {
        let arrival = Part::read(payload).and_then(|part| match part.count {
            1 => Envelope::join(&[&part]).map(Self::Whole),
            _ if as_text(payload).is_some() => Err(ReadError::NoHeader),
            _ => Ok(Self::Part(part)),
        });
        arrival.map_err(|error| match error.kind() {
            _ if as_text(payload).is_some() => ReadError::NoHeader,
            ReadErrorKind::Damaged => ReadError::BrokenLink,
            _ => error,
        })
    }
}

/// Whether a code's bytes were taken for Latin-1 and written out as UTF-8.
fn is_reencoded(payload: &[u8]) -> bool {
    let text = std::str::from_utf8(payload)
        .ok()
        .filter(|text| !text.is_ascii() && as_text(payload).is_none());
    let bytes: Option<Vec<u8>> =
        text.and_then(|text| text.chars().map(|c| u8::try_from(c).ok()).collect());
    let part = bytes
        .as_ref()
        .filter(|bytes| Guess::of(bytes).is_none())
        .and_then(|bytes| Part::read(bytes).ok());
    // A real part is UTF-8 by chance only when it is short, or lies inside a text.
    let is_binary = |bytes: &[u8]| bytes.iter().filter(|byte| !byte.is_ascii()).count() >= 16;
    part.is_some_and(|part| match part.count {
        1 => Envelope::join(&[&part]).is_ok(),
        _ => is_binary(&part.payload) && Part::read(payload).is_err(),
    })
}

pub(super) fn is_ordinary(payload: &[u8]) -> bool {
    !matches!(Arrival::of(payload), Ok(Arrival::Part(_)))
}

fn reads_as_text(part: &Part, guess: &Guess) -> bool {
    let payload = &part.payload;
    if part.index == 0 && part.slice.len() >= 32 {
        return !starts_a_body(part.slice.reader());
    }
    if payload.len() < SHORTEST_PART {
        return true;
    }
    // A part that lies inside one UTF-8 text is that text, moved by some bits.
    let moved = |by: u32| -> Vec<u8> {
        payload.windows(2).map(|pair| pair[0] << by | pair[1] >> (8 - by)).collect()
    };
    let as_part = (1..8).map(|by| utf8_evidence(&moved(by))).max().unwrap_or(0);
    // A word or two cannot give much evidence, and hardly anyone prints parts that small.
    let convincing = CONVINCING_BITS.min(payload.len() as i32 - 5);
    if guess.evidence < convincing.max(as_part) {
        return false;
    }
    let Some(unmoved) = utf8_after_header(payload) else { return true };
    let mut letters = guess.text.chars();
    let starts_a_word = letters.next().is_some_and(char::is_alphanumeric)
        && letters.next().is_some_and(|second| {
            second.is_lowercase() || second == ' ' || !unmoved.contains(char::is_lowercase)
        });
    let may_be_cut = part.index + 1 < part.count
        && payload.len() >= SENTENCE_BYTES
        && !unmoved.ends_with(['.', '!', '?'])
        && unmoved.contains(' ');
    let is_label = payload.contains(&0x1d) && !unmoved.contains(char::is_lowercase);
    is_label || unmoved.is_ascii() && starts_a_word && !may_be_cut
}

/// What follows the first bytes, if that is UTF-8 but for a character cut at either end.
fn utf8_after_header(payload: &[u8]) -> Option<&str> {
    let is_continuation = |byte: &&u8| (0x80..0xc0).contains(*byte);
    let rest = &payload[2 + payload[2..].iter().take(3).take_while(is_continuation).count()..];
    match std::str::from_utf8(rest) {
        Ok(text) => Some(text),
        Err(error) if error.error_len().is_none() => {
            // After ASCII alone, a last accent of Latin-1 is likelier than half a character.
            std::str::from_utf8(&rest[..error.valid_up_to()]).ok().filter(|text| !text.is_ascii())
        }
        Err(_) => None,
    }
}
