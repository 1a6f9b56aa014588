//! "The stream": the arithmetic decoder.

pub struct Stream {
    bits: Vec<bool>,
    shifted_bits: usize,
    low: u32,
    high: u32,
}

impl Stream {
    pub fn new(bits: Vec<bool>) -> Self {
        Self { bits, shifted_bits: 0, low: 0, high: u32::MAX }
    }

    fn value(&self) -> u32 {
        (self.shifted_bits..self.shifted_bits + 32)
            .fold(0, |value, at| value * 2 + u32::from(self.bits.get(at) == Some(&true)))
    }

    pub fn bit(&mut self, chance: i64) -> bool {
        assert!((1..65_536).contains(&chance));
        let middle = self.low + ((i64::from(self.high - self.low) * chance) >> 16) as u32;
        let bit = self.value() <= middle;
        if bit {
            self.high = middle;
        } else {
            self.low = middle + 1;
        }
        while self.low >> 24 == self.high >> 24 {
            self.low <<= 8;
            self.high = (self.high << 8) | 255;
            self.shifted_bits += 8;
        }
        bit
    }

    pub fn check_ending(&self) {
        let (last_bits, value) = (0..=32)
            .find_map(|last_bits| {
                let step = 1_u64 << (32 - last_bits);
                let value = u64::from(self.low).next_multiple_of(step);
                (value + step - 1 <= u64::from(self.high)).then_some((last_bits, value))
            })
            .unwrap();
        assert_eq!(self.bits.len(), self.shifted_bits + last_bits);
        assert_eq!(u64::from(self.value()), value);
    }
}

/// The counts of zeros and ones, which the structure and the text keep alike.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub zeros: usize,
    pub ones: usize,
    pub latest: bool,
}

impl Tally {
    pub fn count(&mut self, bit: bool) {
        if (if bit { self.ones } else { self.zeros }) == 255 {
            self.zeros /= 2;
            self.ones /= 2;
        }
        self.zeros += usize::from(!bit);
        self.ones += usize::from(bit);
        self.latest = bit;
    }
}
