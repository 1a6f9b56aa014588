//! A binary arithmetic coder. A chance is that of a 1, in 65,536ths, from 1 to 65,535.

pub const EVEN: u32 = 1 << 15;

#[derive(Clone, Debug)]
struct Range {
    low: u32,
    high: u32,
}

impl Default for Range {
    fn default() -> Self {
        Self { low: 0, high: u32::MAX }
    }
}

impl Range {
    fn middle(&self, chance: u32) -> u32 {
        self.low + ((u64::from(self.high - self.low) * u64::from(chance)) >> 16) as u32
    }

    fn narrow(&mut self, bit: bool, middle: u32) {
        if bit { self.high = middle } else { self.low = middle + 1 }
    }

    fn settled_byte(&mut self) -> Option<u8> {
        let byte = (self.low >> 24) as u8;
        (byte == (self.high >> 24) as u8).then(|| {
            (self.low, self.high) = (self.low << 8, self.high << 8 | 0xff);
            byte
        })
    }

    /// The fewest bits that stay in the range whatever follows them, so that no stream is the
    /// start of another, and one that is cut short is always noticed.
    fn ending(&self) -> (u32, usize) {
        let fits = |bits: usize| {
            let step = 1u64 << (32 - bits);
            let value = u64::from(self.low).next_multiple_of(step);
            (value + step - 1 <= u64::from(self.high)).then_some((value as u32, bits))
        };
        (0..32).find_map(fits).unwrap_or((self.low, 32))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Encoder {
    range: Range,
    bytes: Vec<u8>,
}

impl Encoder {
    pub fn put(&mut self, bit: bool, chance: u32) {
        self.range.narrow(bit, self.range.middle(chance));
        while let Some(byte) = self.range.settled_byte() {
            self.bytes.push(byte);
        }
    }

    /// The length that the stream would have if it ended here.
    pub fn bits(&self) -> usize {
        8 * self.bytes.len() + self.range.ending().1
    }

    /// The stream, filled up with zeros, and its length in bits.
    pub fn finish(mut self) -> (Vec<u8>, usize) {
        let bits = self.bits();
        self.bytes.extend(self.range.ending().0.to_be_bytes());
        self.bytes.truncate(bits.div_ceil(8));
        (self.bytes, bits)
    }
}

#[derive(Clone, Debug)]
pub struct Decoder {
    range: Range,
    value: u32,
    bytes: Vec<u8>,
    bits: usize,
    settled: usize,
}

impl Decoder {
    /// From what [`Encoder::finish`] gives.
    pub fn new(bytes: Vec<u8>, bits: usize) -> Self {
        let value = u32::from_be_bytes(std::array::from_fn(|at| *bytes.get(at).unwrap_or(&0)));
        Self { range: Range::default(), value, bytes, bits, settled: 0 }
    }

    pub fn get(&mut self, chance: u32) -> bool {
        let middle = self.range.middle(chance);
        let bit = self.value <= middle;
        self.range.narrow(bit, middle);
        while self.range.settled_byte().is_some() {
            let next = self.bytes.get(self.settled + 4).copied().unwrap_or(0);
            (self.value, self.settled) = (self.value << 8 | u32::from(next), self.settled + 1);
        }
        bit
    }

    /// Whether more has been read than the stream holds.
    pub fn is_past_end(&self) -> bool {
        8 * self.settled > self.bits
    }

    /// Whether the stream ends here, exactly as an encoder would have ended it.
    pub fn is_at_end(&self) -> bool {
        let (value, bits) = self.range.ending();
        (self.value, self.bits) == (value, 8 * self.settled + bits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::collection::vec;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(eqr_testkit::seeded(500))]
        #[test]
        fn bits_read_back_and_a_cut_stream_never_ends_well(
            coded in vec((any::<bool>(), prop_oneof![1..4u32, 1..65_536u32, 65_533..65_536u32]), 0..300),
        ) {
            let mut encoder = Encoder::default();
            coded.iter().for_each(|&(bit, chance)| encoder.put(bit, chance));
            let (bytes, bits) = encoder.finish();
            let mut decoder = Decoder::new(bytes.clone(), bits);
            prop_assert!(coded.iter().all(|&(bit, chance)| decoder.get(chance) == bit));
            prop_assert!(decoder.is_at_end());
            for kept in 0..bytes.len() {
                let mut cut = Decoder::new(bytes[..kept].to_vec(), 8 * kept);
                coded.iter().for_each(|&(_, chance)| _ = cut.get(chance));
                prop_assert!(!cut.is_at_end());
            }
        }
    }
}
