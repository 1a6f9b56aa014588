//! "The mixer": the chance of each bit of text.

use crate::{
    curves::{log, squash},
    history::History,
    network::Network,
    stream::{Stream, Tally},
    weights::Weights,
};
use std::collections::HashMap;

pub struct Model<'a> {
    network: Option<Network<'a>>,
    history: History,
    /// By context number, context value and `partial`.
    tallies: HashMap<(usize, u64, usize), Tally>,
    mixer: Vec<i64>,
    learning_shift: u32,
}

impl<'a> Model<'a> {
    pub fn new(weights: &'a Weights, number: usize) -> Self {
        Self {
            network: (number == 1).then(|| Network::new(weights)),
            history: History::default(),
            tallies: HashMap::new(),
            mixer: weights.mixers[number].iter().map(|weight| weight * 256).collect(),
            learning_shift: [12, 14][number],
        }
    }

    pub fn byte(&mut self, stream: &mut Stream) -> u8 {
        let byte =
            (0..8).fold(1, |partial, _| partial * 2 + usize::from(self.bit(stream, partial))) as u8;
        self.history.push(byte);
        if let Some(network) = &mut self.network {
            network.feed(byte);
        }
        byte
    }

    fn bit(&mut self, stream: &mut Stream, partial: usize) -> bool {
        let learnt = self.network.as_ref().map_or(0, |network| network.learnt(partial));
        let contexts = self.history.contexts();
        let keys: [_; 8] = std::array::from_fn(|context| (context, contexts[context], partial));
        let tallies = keys.map(|key| self.tallies.get(&key).copied().unwrap_or_default());
        let inputs = inputs(&tallies, learnt, self.history.expectation(partial));
        let sum: i64 = inputs.iter().map(|&(at, input)| self.mixer[at] * input).sum();
        let chance = squash(learnt + (sum >> 20));
        let bit = stream.bit(chance);

        let error = 65_536 * i64::from(bit) - chance;
        for (at, input) in inputs {
            let growth = (error * input + (1 << (self.learning_shift - 1))) >> self.learning_shift;
            self.mixer[at] = (self.mixer[at] + growth).clamp(-(1 << 23), 1 << 23);
        }
        for key in keys {
            self.tallies.entry(key).or_default().count(bit);
        }
        bit
    }
}

/// Gives the 26 inputs, each with the index of its weight.
fn inputs(
    tallies: &[Tally; 8],
    learnt: i64,
    (strength, expected): (usize, i64),
) -> Vec<(usize, i64)> {
    let seen = tallies.iter().filter(|tally| tally.zeros + tally.ones > 0).count();
    let set = 800 + 10 * (9 * strength + seen);
    let mut inputs = vec![(set + 8, learnt), (set + 9, expected)];
    for (context, tally) in tallies.iter().enumerate() {
        let state = 10 * tally.zeros.min(4) + 2 * tally.ones.min(4) + usize::from(tally.latest);
        let pair = 2 * (50 * context + state);
        inputs.extend([
            (pair, 256),
            (pair + 1, learnt >> 2),
            (set + context, log(tally.ones) - log(tally.zeros)),
        ]);
    }
    inputs
}
