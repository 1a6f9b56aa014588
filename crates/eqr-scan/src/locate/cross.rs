//! Checks a row's hit in other directions.

use super::finder::Guess;
use crate::geometry::point;
use crate::plane::Plane;

/// The sum of five runs, if they are a finder pattern's. It compares the distances between like
/// edges, which blur and a wrong threshold leave alone.
#[inline]
pub(super) fn pattern_width([a, b, c, d, e]: [u32; 5]) -> Option<u32> {
    let spans = [a + b, b + c, c + d, d + e];
    let twelve_modules: u32 = spans.iter().sum();
    let slack = twelve_modules * 3 / 4 + 6;
    let misses =
        [0, 1, 2, 3].map(|at| (12 * spans[at]).abs_diff([2, 4, 4, 2][at] * twelve_modules));
    // No early exit: a branch here is mispredicted so often that it costs more than the sums.
    let fits = (c > a.max(b).max(d).max(e)) & (misses.into_iter().fold(0, u32::max) <= slack);
    fits.then_some(a + b + c + d + e)
}

pub(super) struct Cross<'a> {
    pub plane: &'a Plane,
    pub threshold: u8,
    pub inverted: bool,
    pub width: u32,
}

impl Cross<'_> {
    pub fn confirm(&self, x: usize, y: usize) -> Option<Guess> {
        let (height, down) = self.measure(x, y, 0, 1)?;
        let centre_y = y as f32 + 0.5 + down;
        let through_centre = self.measure(x, centre_y as usize, 1, 0);
        let (width, across) = through_centre.unwrap_or((self.width, 0.0));
        let centre = point(x as f32 + 0.5 + across, centre_y);
        let diagonals = [1, -1]
            .map(|slope| self.measure(centre.x as usize, centre.y as usize, 1, slope).is_some());
        diagonals.contains(&true).then(|| Guess {
            centre,
            module_size: (width + height) as f32 / 14.0,
            threshold: self.threshold.into(),
            inverted: self.inverted,
            is_whole: through_centre.is_some() && diagonals == [true; 2],
        })
    }

    /// The pattern's length through a pixel, and the steps from that pixel to its middle.
    fn measure(&self, x: usize, y: usize, dx: isize, dy: isize) -> Option<(u32, f32)> {
        let ([ahead, gap_ahead, ring_ahead], [behind, gap_behind, ring_behind]) =
            (self.runs(x, y, dx, dy)?, self.runs(x, y, -dx, -dy)?);
        let length =
            pattern_width([ring_behind, gap_behind, ahead + behind - 1, gap_ahead, ring_ahead])?;
        (length * 3 > self.width).then_some((length, (ahead as f32 - behind as f32) / 2.0))
    }

    /// The centre, the gap and the ring, outwards from a pixel. The image's edge may end the ring.
    fn runs(&self, mut x: usize, mut y: usize, dx: isize, dy: isize) -> Option<[u32; 3]> {
        let mut runs = [0; 3];
        for (run, wants_dark) in runs.iter_mut().zip([true, false, true]) {
            while x < self.plane.width
                && y < self.plane.height
                && (self.plane.pixels[y * self.plane.width + x] < self.threshold)
                    == (wants_dark != self.inverted)
            {
                *run += 1;
                (x, y) = (x.wrapping_add_signed(dx), y.wrapping_add_signed(dy));
                if *run > self.width {
                    return None;
                }
            }
            if *run == 0 {
                return None;
            }
        }
        Some(runs)
    }
}
