//! The format's numbers and texts, written and read bit by bit.

use crate::LIMITS;
use crate::error::{ReadError, Result, at_most};
use bitvec::prelude::{BitSlice, BitVec, Msb0};
use std::fmt;

const END_OF_TEXT: u8 = 3;

/// The widths of the chunks of a variable-length number: `first`, `first`, then doubling.
fn chunk_widths(first: u32) -> impl Iterator<Item = u32> {
    std::iter::once(first).chain((0..6).map(move |doublings| first << doublings))
}

fn all_ones(width: u32) -> u128 {
    u128::MAX >> (128 - width)
}

/// A string of bits, starting at the top bit of the first byte. Displays as `0`s and `1`s.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bits(BitVec<u8, Msb0>);

impl Bits {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The bytes, zero-padded at the end.
    pub(crate) fn into_bytes(mut self) -> Vec<u8> {
        self.0.set_uninitialized(false);
        self.0.into_vec()
    }

    pub(crate) fn reader(&self) -> Reader<'_> {
        Reader(&self.0)
    }

    pub(crate) fn slice(&self, range: std::ops::Range<usize>) -> Bits {
        Reader(&self.0[range]).rest()
    }

    pub(crate) fn append(&mut self, other: &Bits) {
        self.0.extend_from_bitslice(&other.0);
    }

    pub(crate) fn bit(&mut self, bit: bool) {
        self.0.push(bit);
    }

    pub(crate) fn uint(&mut self, value: u64, width: u32) {
        for place in (0..width).rev() {
            self.bit(value.checked_shr(place).unwrap_or(0) & 1 == 1);
        }
    }

    pub(crate) fn bytes(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.uint(byte.into(), 8));
    }

    fn chunked(&mut self, mut value: u64, first: u32) {
        for width in chunk_widths(first) {
            let chunk = all_ones(width).min(value.into()) as u64;
            self.uint(chunk, width);
            if u128::from(chunk) != all_ones(width) {
                return;
            }
            value -= chunk;
        }
    }

    pub(crate) fn ue(&mut self, value: u64) {
        self.chunked(value, 4);
    }

    pub(crate) fn ue3(&mut self, value: u64) {
        self.chunked(value, 3);
    }

    pub(crate) fn se(&mut self, value: i64) {
        self.bit(value <= 0);
        self.ue(value.unsigned_abs());
    }

    pub(crate) fn text(&mut self, text: &str, utf8: bool) {
        for byte in text.bytes().chain([END_OF_TEXT]) {
            self.uint(byte.into(), 7 + u32::from(utf8));
        }
    }

    /// One bit that says ASCII or UTF-8, then the text.
    pub(crate) fn flagged_text(&mut self, text: &str) {
        self.bit(!text.is_ascii());
        self.text(text, !text.is_ascii());
    }
}

impl fmt::Display for Bits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().by_vals().try_for_each(|bit| f.write_str(if bit { "1" } else { "0" }))
    }
}

pub(crate) struct Reader<'a>(&'a BitSlice<u8, Msb0>);

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(BitSlice::from_slice(bytes))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// A copy of what is still unread, aligned to a byte.
    pub fn rest(&self) -> Bits {
        let mut rest = Bits::default();
        rest.0.extend_from_bitslice(self.0);
        rest
    }

    fn take(&mut self, width: u32, inside: &'static str) -> Result<u128> {
        let head = self.0.get(..width as usize).ok_or(ReadError::CutShort(inside))?;
        self.0 = &self.0[head.len()..];
        Ok(head.iter().by_vals().fold(0, |value, bit| value << 1 | u128::from(bit)))
    }

    pub fn uint(&mut self, width: u32) -> Result<u64> {
        Ok(self.take(width, "a field")? as u64)
    }

    pub fn bit(&mut self) -> Result<bool> {
        Ok(self.uint(1)? == 1)
    }

    pub fn bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        for byte in &mut bytes {
            *byte = self.uint(8)? as u8;
        }
        Ok(bytes)
    }

    fn chunked(&mut self, first: u32) -> Result<u64> {
        let mut sum = 0u128;
        for width in chunk_widths(first) {
            let chunk = self.take(width, "a number")?;
            sum = sum.saturating_add(chunk);
            if chunk != all_ones(width) || sum > u64::MAX.into() {
                break;
            }
        }
        sum.try_into().map_err(|_| ReadError::invalid("a number beyond 64 bits"))
    }

    pub fn ue(&mut self) -> Result<u64> {
        self.chunked(4)
    }

    pub fn ue3(&mut self) -> Result<u64> {
        self.chunked(3)
    }

    /// A `ue` that counts or indexes. The same value on 32-bit and 64-bit machines, and small
    /// enough to add to another.
    pub fn index(&mut self) -> Result<usize> {
        match self.ue()? {
            index @ ..0x4000_0000 => Ok(index as usize),
            _ => Err(ReadError::invalid("an index beyond 30 bits")),
        }
    }

    pub fn se(&mut self) -> Result<i64> {
        let sign = if self.bit()? { -1 } else { 1 };
        (sign * i128::from(self.ue()?))
            .try_into()
            .map_err(|_| ReadError::invalid("a number beyond 64 bits"))
    }

    pub fn text(&mut self, utf8: bool) -> Result<String> {
        let mut bytes = Vec::new();
        loop {
            match self.take(7 + u32::from(utf8), "a text")? as u8 {
                END_OF_TEXT => break,
                byte => bytes.push(byte),
            }
            at_most(bytes.len(), LIMITS.text_bytes, "bytes in a text")?;
        }
        String::from_utf8(bytes).map_err(|_| ReadError::invalid("a text that is not UTF-8"))
    }

    pub fn flagged_text(&mut self) -> Result<String> {
        let utf8 = self.bit()?;
        self.text(utf8)
    }
}

/// Whether a text survives being written.
pub(crate) fn check_text(text: &str) -> Result<()> {
    at_most(text.len(), LIMITS.text_bytes, "bytes in a text")?;
    if text.as_bytes().contains(&END_OF_TEXT) {
        return Err(ReadError::invalid("a text that holds the end-of-text character"));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn written(write: impl FnOnce(&mut Bits)) -> Bits {
        let mut bits = Bits::default();
        write(&mut bits);
        bits
    }

    #[test]
    fn chunks_double_after_the_second() {
        assert_eq!(written(|bits| bits.ue(14)).to_string(), "1110");
        assert_eq!(written(|bits| bits.ue(15)).to_string(), "11110000");
        assert_eq!(written(|bits| bits.ue(31)).to_string(), "1111111100000001");
        assert_eq!(written(|bits| bits.ue3(14)).to_string(), "111111000000");
    }

    #[test]
    fn zero_is_written_negative_and_read_with_either_sign() {
        assert_eq!(written(|bits| bits.se(0)).to_string(), "10000");
        assert_eq!(Reader::new(&[0]).se(), Ok(0));
    }

    #[test]
    fn endless_ones_are_refused() {
        let expected = Err(ReadError::invalid("a number beyond 64 bits"));
        assert_eq!(Reader::new(&[0xff; 64]).ue(), expected);
        assert_eq!(Reader::new(&[0xff; 64]).ue3(), expected);
    }

    proptest! {
        #![proptest_config(eqr_testkit::seeded(512))]
        #[test]
        fn numbers_read_back(unsigned: u64, signed: i64, shift in 0..64u32) {
            let (unsigned, signed) = (unsigned >> shift, signed >> shift);
            let bits = written(|bits| { bits.ue(unsigned); bits.ue3(unsigned); bits.se(signed) });
            let mut reader = bits.reader();
            prop_assert_eq!((reader.ue(), reader.ue3(), reader.se()), (Ok(unsigned), Ok(unsigned), Ok(signed)));
            prop_assert!(reader.is_empty());
        }
    }
}
