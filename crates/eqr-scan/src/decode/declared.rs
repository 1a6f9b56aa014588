//! What a symbol says of its bytes. rxing reads it too, and keeps it to itself.

const SHIFT_JIS: u32 = 20;
const GB_2312: u32 = 29;

/// What a symbol says of itself, beside its payload.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Declared {
    /// The ECI number that holds from each offset of the payload on, or `None` where none is named.
    /// Kanji and Hanzi segments go by the numbers of their character sets.
    pub charsets: Vec<(usize, Option<u32>)>,
    /// FNC1 in the first position.
    pub is_gs1: bool,
    /// FNC1 in the second position.
    pub is_industry_label: bool,
    /// Structured Append: its index from 0, the count of symbols, and the parity of their bytes.
    pub sequence: Option<[u8; 3]>,
}

struct Cursor<'a> {
    data: &'a [u8],
    at: usize,
}

impl Cursor<'_> {
    fn take(&mut self, bits: usize) -> Option<usize> {
        let range = self.at..self.at + bits;
        self.at = range.end;
        range.into_iter().try_fold(0, |value, at| {
            Some(value << 1 | usize::from(self.data.get(at / 8)? >> (7 - at % 8) & 1))
        })
    }
}

impl Declared {
    pub(super) fn read(data: &[u8], version: u32) -> Self {
        let mut declared = Self::default();
        declared
            .walk(Cursor { data, at: 0 }, usize::from(version >= 10) + usize::from(version >= 27));
        declared
    }

    fn walk(&mut self, mut bits: Cursor, size_class: usize) -> Option<()> {
        let (mut offset, mut eci) = (0, None);
        loop {
            let mode = bits.take(4)?;
            // The widths of the count, then the sixths of a bit and the bytes that a character takes.
            let (widths, sixths, bytes, charset) = match mode {
                1 => ([10, 12, 14], 20, 1, eci),
                2 => ([9, 11, 13], 33, 1, eci),
                4 => ([8, 16, 16], 48, 1, eci),
                8 => ([8, 10, 12], 78, 2, Some(SHIFT_JIS)),
                13 => ([8, 10, 12], 78, 2, bits.take(4).map(|_| GB_2312)),
                _ => {
                    self.header(mode, &mut bits, &mut eci)?;
                    continue;
                }
            };
            let count = bits.take(widths[size_class])?;
            bits.at += (count * sixths).div_ceil(6);
            if self.charsets.last().is_none_or(|&(_, latest)| latest != charset) {
                self.charsets.push((offset, charset));
            }
            offset += count * bytes;
        }
    }

    /// `None` at the terminator.
    fn header(&mut self, mode: usize, bits: &mut Cursor, eci: &mut Option<u32>) -> Option<()> {
        match mode {
            3 => {
                self.sequence =
                    Some([bits.take(4)?, bits.take(4)? + 1, bits.take(8)?].map(|field| field as u8))
            }
            5 => self.is_gs1 = true,
            9 => self.is_industry_label = bits.take(8).is_some(),
            7 => {
                let more_bytes = (0..2).take_while(|_| bits.take(1) == Some(1)).count();
                bits.at += usize::from(more_bytes == 2);
                *eci = Some(bits.take(7 * (more_bytes + 1))? as u32);
            }
            _ => return None,
        }
        Some(())
    }
}
