//! "The network": one GRU layer.

use crate::{curves::squash, weights::Weights};

const UNITS: usize = 320;

pub struct Network<'a> {
    weights: &'a Weights,
    state: Vec<i64>,
}

impl<'a> Network<'a> {
    pub fn new(weights: &'a Weights) -> Self {
        let mut network = Self { weights, state: vec![0; UNITS] };
        network.feed(b'\n');
        network
    }

    pub fn feed(&mut self, byte: u8) {
        let Weights { embedding, input, input_bias, recurrent, .. } = self.weights;
        let embedded = &embedding[usize::from(byte)];
        let fed = |row: usize| {
            ((input[row].times(&embedded.entries) * embedded.scale) >> 20) + 16 * input_bias[row]
        };
        let recalled = |row: usize| recurrent[row].times(&self.state) >> 18;
        let gate = |row| squash((fed(row) + recalled(row)) >> 4);
        let next = |unit| {
            let (reset, keep) = (gate(unit), gate(UNITS + unit));
            let sum = fed(2 * UNITS + unit) + ((reset * recalled(2 * UNITS + unit)) >> 16);
            let candidate = (squash(sum >> 3) - 32_768) >> 1;
            candidate + ((keep * (self.state[unit] - candidate)) >> 16)
        };
        self.state = (0..UNITS).map(next).collect();
    }

    pub fn learnt(&self, partial: usize) -> i64 {
        let product = self.weights.output[partial].times(&self.state);
        ((product >> 22) + self.weights.output_bias[partial]).clamp(-3071, 3071)
    }
}
