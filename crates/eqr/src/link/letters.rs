//! The form of a link that is too long for digits: base 36, with a length and a checksum.

use crate::LIMITS;
use crate::error::{ReadError, Result, at_most};

const FORM: char = 'A';
const COUNT_CHARACTERS: usize = 3;
const CHECKSUM_CHARACTERS: usize = 7;
const GROUP_BYTES: usize = 9;
/// The characters for a group of so many bytes.
const CHARACTERS: [usize; GROUP_BYTES + 1] = [0, 2, 4, 5, 7, 8, 10, 11, 13, 14];
const FRAME: usize = 1 + COUNT_CHARACTERS + CHECKSUM_CHARACTERS;

/// The characters that a payload takes.
pub fn length(bytes: usize) -> usize {
    FRAME + bytes / GROUP_BYTES * CHARACTERS[GROUP_BYTES] + CHARACTERS[bytes % GROUP_BYTES]
}

/// The bytes that fit in so many characters.
pub fn capacity(characters: usize) -> usize {
    let room = characters.saturating_sub(FRAME);
    let rest = room % CHARACTERS[GROUP_BYTES];
    GROUP_BYTES * (room / CHARACTERS[GROUP_BYTES])
        + CHARACTERS.iter().filter(|&&needed| needed <= rest).count()
        - 1
}

fn push_number(text: &mut String, value: u128, width: u32) {
    let digit =
        |place| char::from_digit((value / 36u128.pow(place) % 36) as u32, 36).unwrap_or('0');
    text.extend((0..width).rev().map(|place| digit(place).to_ascii_uppercase()));
}

fn number(characters: &[u8]) -> Option<u128> {
    characters
        .iter()
        .try_fold(0, |value, &digit| Some(36 * value + u128::from(char::from(digit).to_digit(36)?)))
}

fn checksum(characters: &[u8]) -> u128 {
    crate::script::crc32(characters).into()
}

pub fn write(payload: &[u8]) -> String {
    let mut text = FORM.to_string();
    push_number(&mut text, payload.len() as u128, COUNT_CHARACTERS as u32);
    for group in payload.chunks(GROUP_BYTES) {
        let value = group.iter().rev().fold(0, |value, &byte| value << 8 | u128::from(byte));
        push_number(&mut text, value, CHARACTERS[group.len()] as u32);
    }
    let sum = checksum(text.as_bytes());
    push_number(&mut text, sum, CHECKSUM_CHARACTERS as u32);
    text
}

pub fn read(text: &str) -> Result<Vec<u8>> {
    let text = text.to_ascii_uppercase().into_bytes();
    let end = text.len().checked_sub(CHECKSUM_CHARACTERS).ok_or(ReadError::BrokenLink)?;
    let (covered, stated) = text.split_at(end);
    if number(stated) != Some(checksum(covered)) {
        return Err(ReadError::BrokenLink);
    }
    let rest = covered.strip_prefix(&[FORM as u8]).ok_or(ReadError::UnknownLinkForm)?;
    let (count, mut groups) =
        rest.split_at_checked(COUNT_CHARACTERS).ok_or(ReadError::BrokenLink)?;
    let count = number(count)
        .map(|count| count as usize)
        .filter(|&count| count > 0 && length(count) == text.len());
    let count = count.ok_or(ReadError::BrokenLink)?;
    at_most(count, LIMITS.payload_bytes, "bytes in a payload")?;

    let mut payload = Vec::new();
    while payload.len() < count {
        let bytes = GROUP_BYTES.min(count - payload.len());
        let group;
        (group, groups) = groups.split_at(CHARACTERS[bytes]);
        let value =
            number(group).filter(|value| value >> (8 * bytes) == 0).ok_or(ReadError::BrokenLink)?;
        payload.extend(&value.to_le_bytes()[..bytes]);
    }
    Ok(payload)
}
