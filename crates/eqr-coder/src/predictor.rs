//! The mixer: one sum of weighted odds, whose weights are picked by what has been seen.

use crate::Weights;
use crate::history::{CONTEXTS, History};
use crate::network::Network;
use std::rc::Rc;

/// Zeros and ones counted up to four each, and the latest bit.
const STATES: usize = 50;
/// Strengths of the match, by how many contexts have been seen.
const SITUATIONS: usize = 4 * (CONTEXTS + 1);
const BY_SITUATION: usize = 2 * CONTEXTS * STATES;
const SITUATION_WEIGHTS: usize = CONTEXTS + 2;
pub const MIXER_WEIGHTS: usize = BY_SITUATION + SITUATIONS * SITUATION_WEIGHTS;

const INPUTS: usize = 3 * CONTEXTS + 2;
/// An input that says nothing but that its weight applies.
const CONSTANT: i32 = 256;
/// A weight is in 2²⁰ths while it learns, and in 4,096ths in the file.
const STORED_SHIFT: u32 = 8;
const LARGEST_WEIGHT: i64 = 1 << 23;
/// For model 0, which has more to learn, and model 1.
const LEARNING_SHIFTS: [u32; 2] = [12, 14];

/// Gives the chance of each bit of a text, and learns from it.
pub struct Predictor {
    weights: Rc<Weights>,
    history: History,
    network: Option<Network>,
    mixer: Vec<i32>,
    /// Each weight in use, with its input.
    inputs: [(usize, i32); INPUTS],
    chance: i32,
    learning_shift: u32,
}

impl Predictor {
    pub fn new(weights: &Rc<Weights>, has_network: bool) -> Self {
        let model = usize::from(has_network);
        let mixer = weights.mixers[model].iter().map(|weight| weight << STORED_SHIFT).collect();
        Self::training(weights, has_network, mixer, LEARNING_SHIFTS[model])
    }

    /// With other starting weights for the mixer, and another pace.
    pub fn training(
        weights: &Rc<Weights>,
        has_network: bool,
        mixer: Vec<i32>,
        learning_shift: u32,
    ) -> Self {
        let mut predictor = Self {
            weights: Rc::clone(weights),
            history: History::new(),
            network: has_network.then(|| Network::new(weights)),
            mixer,
            inputs: [(0, 0); INPUTS],
            chance: 0,
            learning_shift,
        };
        predictor.predict();
        predictor
    }

    /// The mixer's weights as they are now, in 2²⁰ths.
    pub fn into_mixer(self) -> Vec<i32> {
        self.mixer
    }

    /// That the next bit is a 1, in 65,536ths.
    pub fn chance(&self) -> u32 {
        self.chance as u32
    }

    /// Returns the byte that this bit completes.
    pub fn push(&mut self, bit: bool) -> Option<u8> {
        let error = i64::from((i32::from(bit) << 16) - self.chance);
        let half = 1 << (self.learning_shift - 1);
        for (at, input) in self.inputs {
            let step = (error * i64::from(input) + half) >> self.learning_shift;
            self.mixer[at] =
                (i64::from(self.mixer[at]) + step).clamp(-LARGEST_WEIGHT, LARGEST_WEIGHT) as i32;
        }
        let byte = self.history.push(bit);
        if let (Some(network), Some(byte)) = (&mut self.network, byte) {
            network.push(&self.weights, byte);
        }
        self.predict();
        byte
    }

    fn predict(&mut self) {
        let (weights, partial) = (&*self.weights, self.history.partial);
        let learnt = self.network.as_ref().map_or(0, |network| network.odds(weights, partial));
        let (tallies, (strength, expected)) = (self.history.tallies(), self.history.matched());
        let seen = tallies.iter().filter(|tally| tally.counts != [0, 0]).count();
        let situation = BY_SITUATION + (strength * (CONTEXTS + 1) + seen) * SITUATION_WEIGHTS;
        for (context, tally) in tallies.iter().enumerate() {
            let [zeros, ones] = tally.counts.map(|count| usize::from(count.min(4)));
            let state = 2 * (context * STATES + 10 * zeros + 2 * ones + usize::from(tally.latest));
            self.inputs[3 * context..][..3].copy_from_slice(&[
                (state, CONSTANT),
                (state + 1, learnt >> 2),
                (situation + context, weights.curves.odds_of(tally.counts)),
            ]);
        }
        let matched = if strength == 0 { 0 } else { CONSTANT * (4 * i32::from(expected) - 2) };
        self.inputs[INPUTS - 2] = (situation + CONTEXTS, learnt);
        self.inputs[INPUTS - 1] = (situation + CONTEXTS + 1, matched);
        let weighted = |&(at, input): &(usize, i32)| i64::from(self.mixer[at]) * i64::from(input);
        let odds = self.inputs.iter().map(weighted).sum::<i64>() >> 20;
        self.chance = weights.curves.chance(learnt + odds as i32);
    }
}
