//! The outermost layer of a payload: padding, and the place of a part.

use super::security::TAGGED;
use crate::LIMITS;
use crate::bits::{Bits, Reader};
use crate::error::{ReadError, Result, at_most};

/// One payload's share of a program. A whole program is part 0 of 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub(super) index: usize,
    pub(super) count: usize,
    pub(super) slice: Bits,
    pub(super) payload: Vec<u8>,
}

impl Part {
    /// Of a link, the bytes that it spells.
    pub fn payload(&self) -> &[u8] {
        &self.payload
    }
    pub(super) fn read(payload: &[u8]) -> Result<Self> {
        at_most(payload.len(), LIMITS.payload_bytes, "bytes in a payload")?;
        let mut reader = unpadded(payload)?;
        let (index, last) = if reader.bit()? { (reader.index()?, reader.index()?) } else { (0, 0) };
        if index > last {
            return Err(ReadError::Invalid(format!(
                "it claims to be part {} of {}",
                index + 1,
                last + 1
            )));
        }
        at_most(last + 1, LIMITS.parts, "parts")?;
        Ok(Self { index, count: last + 1, slice: reader.rest(), payload: payload.to_vec() })
    }

    /// The part that an ordinary-looking payload would be. Use it only where a checksum agrees.
    pub fn despite_its_text(payload: &[u8]) -> Option<Self> {
        Self::read(payload).ok().filter(|part| part.count > 1 && as_text(payload).is_none())
    }

    /// The last four bytes, which in profile 3 are the same in all parts of a code.
    pub(super) fn tail(&self) -> Option<[u8; 4]> {
        self.payload.last_chunk().copied().filter(|_| self.slice.len() >= 32)
    }

    /// The checksum, if this starts a code of profile 3.
    pub(super) fn tag_as_first(&self) -> Option<[u8; 4]> {
        self.tail().filter(|_| self.index == 0 && self.slice.reader().ue() == Ok(TAGGED))
    }

    /// Counted from 1, as printed on a poster.
    pub fn number(&self) -> usize {
        self.index + 1
    }

    pub fn count(&self) -> usize {
        self.count
    }
}

/// The text of a payload that is printable UTF-8 throughout.
pub(super) fn as_text(payload: &[u8]) -> Option<&str> {
    let printable = |character: char| !character.is_control() || "\t\n\r".contains(character);
    std::str::from_utf8(payload).ok().filter(|text| text.chars().all(printable))
}

pub(super) fn unpadded(bytes: &[u8]) -> Result<Reader<'_>> {
    let first = bytes.first().filter(|&&byte| byte != 0).ok_or(ReadError::NoHeader)?;
    let mut reader = Reader::new(bytes);
    reader.uint(first.leading_zeros() + 1)?;
    Ok(reader)
}

pub(super) fn padded(place: &Bits, slice: &Bits) -> Vec<u8> {
    let mut bits = Bits::default();
    bits.uint(1, (8 - (place.len() + slice.len()) % 8) as u32);
    bits.append(place);
    bits.append(slice);
    bits.into_bytes()
}

/// The payload of a program that fits one code.
pub fn whole_payload(body: &Bits) -> Vec<u8> {
    let mut place = Bits::default();
    place.bit(false);
    padded(&place, body)
}

/// Cuts a body into `count` even parts, none of which is printable UTF-8.
/// `None` when there are too few bits for that.
pub fn split_into_parts(body: &Bits, count: usize) -> Option<Vec<Vec<u8>>> {
    Cutting { body, tag: &[], is_text: |payload| as_text(payload).is_some() }.parts(count)
}

pub(super) struct Cutting<'a> {
    pub body: &'a Bits,
    /// Ends each part.
    pub tag: &'a [u8],
    /// A cut is moved until no part is this.
    pub is_text: fn(&[u8]) -> bool,
}

impl Cutting<'_> {
    pub fn parts(&self, count: usize) -> Option<Vec<Vec<u8>>> {
        let body = self.body;
        let part = |index: usize, range: std::ops::Range<usize>| {
            let mut place = Bits::default();
            place.bit(true);
            place.ue(index as u64);
            place.ue(count as u64 - 1);
            let payload = [&padded(&place, &body.slice(range)), self.tag].concat();
            Some(payload).filter(|payload| !(self.is_text)(payload))
        };
        let mut payloads = Vec::new();
        let mut start = 0;
        for index in 0..count.checked_sub(1)? {
            let even = body.len() * (index + 1) / count;
            let last_is_binary =
                |cut| index + 2 < count || part(count - 1, cut..body.len()).is_some();
            // Each bit moved changes the padding, and a first byte of 1 to 3 is never text.
            let (cut, payload) = (even..body.len().min(even + 64))
                .filter(|&cut| cut > start && last_is_binary(cut))
                .find_map(|cut| Some((cut, part(index, start..cut)?)))?;
            payloads.push(payload);
            start = cut;
        }
        payloads.push(part(count - 1, start..body.len())?);
        Some(payloads)
    }
}
