//! "Features": the additions that a guide says it uses.

use crate::bits::Bits;

/// Each is its own share of the sum.
#[derive(Clone, Copy)]
pub enum Feature {
    Steps = 1,
    Remedies = 2,
    Reports = 4,
    Pictograms = 8,
}

#[derive(Clone, Copy)]
pub struct Features(usize);

impl Features {
    pub fn read(code: &mut Bits) -> Self {
        if !code.bit() {
            return Self(0);
        }
        let sum = code.ue3();
        assert!((1..16).contains(&sum), "the sum {sum} is reserved");
        Self(sum)
    }

    pub fn has(self, feature: Feature) -> bool {
        self.0 & feature as usize != 0
    }
}
