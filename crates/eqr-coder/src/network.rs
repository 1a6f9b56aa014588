//! One GRU layer over bytes. Its state is in 16,384ths, and sums are in 4,096ths.

use crate::Weights;
use crate::curves::LARGEST_ODDS;
use crate::weights::UNITS;
use wide::i16x8;

pub(crate) struct Network {
    state: [[i16x8; 2]; UNITS / 16],
    /// What each byte feeds the gates, once it has been met.
    fed: Vec<Vec<i32>>,
}

impl Network {
    /// As after the end of a text.
    pub fn new(weights: &Weights) -> Self {
        let mut network =
            Self { state: [[i16x8::ZERO; 2]; UNITS / 16], fed: vec![Vec::new(); 256] };
        network.push(weights, b'\n');
        network
    }

    pub fn push(&mut self, weights: &Weights, byte: u8) {
        let (byte, curves) = (usize::from(byte), &weights.curves);
        if self.fed[byte].is_empty() {
            let (embedding, scale) = (weights.embedding.row(byte), weights.embedding.scales[byte]);
            let feed = |row| {
                ((weights.input.times(row, &embedding) * scale) >> 20) as i32
                    + 16 * weights.input_bias[row]
            };
            self.fed[byte] = (0..3 * UNITS).map(feed).collect();
        }
        let (fed, mut products) = (&self.fed[byte], [0; 3 * UNITS]);
        weights.recurrent.times(&self.state, &mut products);
        let recalled = |row: usize| products[row] >> 18;
        let gate = |row: usize| i64::from(curves.chance((fed[row] + recalled(row) as i32) >> 4));
        for (group, lanes) in self.state.as_flattened_mut().iter_mut().enumerate() {
            let mut values = lanes.to_array();
            for (lane, value) in values.iter_mut().enumerate() {
                let unit = 8 * group + lane;
                let (reset, keep, row) = (gate(unit), gate(UNITS + unit), 2 * UNITS + unit);
                let sum = fed[row] + ((reset * recalled(row)) >> 16) as i32;
                let candidate = i64::from((curves.chance(sum >> 3) - 32_768) >> 1);
                *value = (candidate + ((keep * (i64::from(*value) - candidate)) >> 16)) as i16;
            }
            *lanes = values.into();
        }
    }

    /// The odds of a 1 after `partial`, which is a 1 and then the byte's bits so far.
    pub fn odds(&self, weights: &Weights, partial: usize) -> i32 {
        let odds = (weights.output.times(partial, &self.state) >> 22) as i32;
        (odds + weights.output_bias[partial]).clamp(-LARGEST_ODDS, LARGEST_ODDS)
    }
}
