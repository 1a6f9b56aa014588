//! Adds up the module shades of live frames. Noise and glare move from frame to frame and the
//! code does not, so the sum can decode where no one frame does.

use crate::attempt::{Candidate, Found, Stage};
use crate::geometry::correlation;
use crate::sample::Shades;

/// Below this, a frame shows another code. Two codes of one version share their fixed patterns.
const SAME_CODE: f32 = 0.3;
/// What is kept of the sum at each frame, so that a bad start fades.
const MEMORY: f32 = 0.9;

#[derive(Debug, Default)]
pub(crate) struct Fusion {
    sum: Option<Shades>,
}

impl Fusion {
    pub fn add(&mut self, candidate: &Candidate) -> Option<Found> {
        let shades = candidate.shades.as_ref()?;
        let same_code = |sum: &&mut Shades| {
            sum.size == shades.size
                && correlation(sum.values.iter().copied().zip(shades.values.iter().copied()))
                    > SAME_CODE
        };
        let Some(sum) = self.sum.as_mut().filter(same_code) else {
            self.sum = Some(shades.clone());
            return None;
        };
        sum.values
            .iter_mut()
            .zip(&shades.values)
            .for_each(|(sum, shade)| *sum = *sum * MEMORY + shade.clamp(-1.5, 1.5));
        let read = candidate.equalise_and_read(&sum.clone().normalised(), Stage::Fused)?;
        self.sum = None;
        Some(read)
    }
}
