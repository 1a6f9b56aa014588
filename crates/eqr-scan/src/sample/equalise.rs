//! Undoes blur. Each module's shade holds some of its neighbours', and the code itself shows how
//! much: a filter is fitted that best turns the shades into the black and white they are nearest.

use super::Shades;
use super::shades::{NEIGHBOURHOOD, local_means};
use crate::geometry::Fit;

/// Blur spreads equally in opposite directions, so each weight serves a pair of neighbours.
const PAIRS: [(isize, isize); 12] = [
    (1, 0),
    (0, 1),
    (1, 1),
    (1, -1),
    (2, 0),
    (0, 2),
    (2, 1),
    (2, -1),
    (1, 2),
    (1, -2),
    (2, 2),
    (2, -2),
];
const INPUTS: usize = PAIRS.len() + 2;
const BORDER: usize = 2;
/// Modules that the fit looks at. More add time and no accuracy.
const MOST_SAMPLES: usize = 4000;

impl Shades {
    /// With a light border, as the quiet zone is.
    fn bordered(&self) -> Vec<f32> {
        let stride = self.size + 2 * BORDER;
        let mut padded = vec![1.0; stride * stride];
        for (y, row) in self.values.chunks_exact(self.size).enumerate() {
            padded[(y + BORDER) * stride + BORDER..][..self.size].copy_from_slice(row);
        }
        padded
    }

    fn inputs(&self, padded: &[f32], module: usize) -> [f32; INPUTS] {
        let stride = self.size + 2 * BORDER;
        let at = (module / self.size + BORDER) * stride + module % self.size + BORDER;
        std::array::from_fn(|input| match PAIRS.get(input) {
            Some(&(x, y)) => {
                let step = y * stride as isize + x;
                padded[at.wrapping_add_signed(step)] + padded[at.wrapping_add_signed(-step)]
            }
            None if input == PAIRS.len() => padded[at],
            None => 1.0,
        })
    }

    fn filtered(&self, weights: [f32; INPUTS]) -> Self {
        let padded = self.bordered();
        let output = |module| {
            self.inputs(&padded, module)
                .iter()
                .zip(weights)
                .map(|(input, weight)| input * weight)
                .sum()
        };
        Self { size: self.size, values: (0..self.values.len()).map(output).collect() }
    }

    /// A first guess, for blur so heavy that the plain shades would teach the filter nothing.
    pub fn sharpened(&self) -> Self {
        let mut weights = [0.0; INPUTS];
        (weights[0], weights[1], weights[PAIRS.len()]) = (-0.17, -0.17, 1.0);
        self.filtered(weights)
    }

    /// These normalised shades, filtered to agree best with the darks and lights of `guess`.
    pub fn equalised(&self, guess: &Self) -> Self {
        let (padded, signs) =
            (self.bordered(), guess.values.iter().map(|value| value.signum()).collect::<Vec<_>>());
        let mut fit = Fit::new([0.1; INPUTS]);
        for module in (0..signs.len()).step_by(signs.len().div_ceil(MOST_SAMPLES)) {
            fit.add(self.inputs(&padded, module), signs[module], 1.0);
        }
        let Some(weights) = fit.solve() else { return guess.clone() };
        let mut equalised = self.filtered(weights);
        // Where darks outnumber lights, the local mean was not the midpoint between them.
        let errors: Vec<f32> =
            equalised.values.iter().map(|value| value - value.signum()).collect();
        let biases = local_means(&errors, self.size, NEIGHBOURHOOD - 1);
        equalised.values.iter_mut().zip(biases).for_each(|(value, bias)| *value -= bias);
        equalised
    }
}
