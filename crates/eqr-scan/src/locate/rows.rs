//! Looks along rows for the 1:1:3:1:1 of a finder pattern, dark on light or light on dark.

use super::finder::{Finder, Guess};
use crate::geometry::point;
use crate::plane::Plane;
use crate::pyramid::{BLOCK_LEVELS, Pyramid};
use crate::rank::lowest_first;
use wide::u8x16;

/// How far past the local mean a pixel must be to end a run. Flat, noisy areas then have no runs.
const HYSTERESIS: u8 = 4;
/// Wider modules are left to the next level, where they are half as wide.
const WIDEST_MODULE: u32 = 12;
/// Finder patterns kept for one image: enough for a sheet of 24 codes.
const MOST_FINDERS: usize = 72;
const MOST_FINDERS_ON_A_LEVEL: usize = 400;

/// Buffers that are kept from frame to frame.
#[derive(Debug, Default)]
pub(crate) struct Search {
    pub finders: Vec<Finder>,
    means: Plane,
    sharpened: Plane,
    sums: Vec<u16>,
    thresholds: Vec<u8>,
    edges: Vec<u32>,
}

/// The sum of five runs, if they are a finder pattern's. It compares the distances between like
/// edges, which blur and a wrong threshold leave alone.
#[inline]
fn pattern_width([a, b, c, d, e]: [u32; 5]) -> Option<u32> {
    if c <= a.max(b).max(d).max(e) {
        return None;
    }
    let spans = [a + b, b + c, c + d, d + e];
    let twelve_modules: u32 = spans.iter().sum();
    let slack = twelve_modules * 3 / 4 + 6;
    let fits = spans
        .iter()
        .zip([2, 4, 4, 2])
        .all(|(span, modules)| (12 * span).abs_diff(modules * twelve_modules) <= slack);
    fits.then_some(a + b + c + d + e)
}

impl Search {
    /// With `sharpen`, looks again at the finest levels with their edges steepened, and keeps what
    /// was found before.
    pub fn find(&mut self, pyramid: &Pyramid, sharpen: bool, expired: &dyn Fn() -> bool) {
        if !sharpen {
            self.finders.clear();
        }
        let levels = if sharpen { pyramid.searchable.min(3) } else { pyramid.searchable };
        let mut sharpened = std::mem::take(&mut self.sharpened);
        for level in (0..levels).rev().take_while(|_| !expired()) {
            self.means.filter::<2>(
                &pyramid.levels[level + BLOCK_LEVELS],
                &mut self.sums,
                |_, mean| mean as u8,
            );
            if sharpen {
                let steepened = |pixel: i32, mean: i32| (3 * pixel - 2 * mean).clamp(0, 255) as u8;
                sharpened.filter::<2>(&pyramid.levels[level], &mut self.sums, steepened);
            }
            self.search_level(
                if sharpen { &sharpened } else { &pyramid.levels[level] },
                level,
                expired,
            );
        }
        self.sharpened = sharpened;
        lowest_first(&mut self.finders, |finder| -finder.quality);
        self.finders.truncate(MOST_FINDERS);
    }

    fn search_level(&mut self, plane: &Plane, level: usize, expired: &dyn Fn() -> bool) {
        let scale = (1 << level) as f32;
        let first_of_level = self.finders.len();
        // A finder's centre is three modules tall, so every other row meets it.
        for y in (0..plane.height).step_by(2) {
            if y % 8 == 0 {
                if y % 64 == 0 && expired()
                    || self.finders.len() > first_of_level + MOST_FINDERS_ON_A_LEVEL
                {
                    return;
                }
                self.thresholds.resize(plane.width.next_multiple_of(16), 0);
                let blocks = self.thresholds.as_chunks_mut::<8>().0.iter_mut();
                blocks.zip(self.means.row(y / 8)).for_each(|(block, &mean)| *block = [mean; 8]);
            }
            let starts_dark = find_edges(plane.row(y), &self.thresholds, &mut self.edges);
            for (at, edges) in self.edges.windows(6).enumerate() {
                let Some(width) =
                    pattern_width(std::array::from_fn(|run| edges[run + 1] - edges[run]))
                else {
                    continue;
                };
                let x = ((edges[2] + edges[3]) / 2) as usize;
                let cross = Cross {
                    plane,
                    threshold: self.thresholds[x],
                    inverted: (at % 2 == 0) != starts_dark,
                    width,
                };
                let Some(guess) = cross.confirm(x, y) else { continue };
                let is_known = |finder: &Finder| {
                    finder.covers(guess.centre * scale, guess.module_size * scale)
                };
                if self.finders[first_of_level..].iter().any(is_known) {
                    continue;
                }
                if let Some(finder) = Finder::fit(plane, &guess, scale) {
                    let same = self.finders.iter().position(|other| {
                        other.covers(finder.frame.origin, finder.frame.module_size())
                    });
                    match same {
                        Some(same) if self.finders[same].quality < finder.quality => {
                            self.finders[same] = finder
                        }
                        Some(_) => {}
                        None => self.finders.push(finder),
                    }
                }
            }
        }
    }
}

/// Where each run of a row starts, and where the last ends. Returns whether the first is dark.
fn find_edges(row: &[u8], thresholds: &[u8], edges: &mut Vec<u32>) -> bool {
    let starts_dark = row[0] < thresholds[0];
    let mut is_dark = starts_dark;
    edges.clear();
    edges.push(0);
    let (blocks, rest) = row.as_chunks::<16>();
    let last = std::array::from_fn(|at| rest.get(at).copied().unwrap_or(row[row.len() - 1]));
    let margin = u8x16::splat(HYSTERESIS);
    for (block, (&pixels, &means)) in
        blocks.iter().chain([&last]).zip(thresholds.as_chunks::<16>().0).enumerate()
    {
        let (pixels, means) = (u8x16::from_array(pixels), u8x16::from_array(means));
        let beyond =
            |gap: u8x16| !gap.saturating_sub(margin).simd_eq(u8x16::splat(0)).to_bitmask() & 0xffff;
        let (light, dark) =
            (beyond(pixels.saturating_sub(means)), beyond(means.saturating_sub(pixels)));
        // An addition carries each dark pixel's state through the undecided ones after it.
        let carries = ((!light & 0xffff) + dark + u32::from(is_dark)) ^ (!light & 0xffff) ^ dark;
        let mut changes = (carries ^ (carries >> 1)) & 0xffff;
        is_dark = carries >> 16 & 1 == 1;
        while changes != 0 {
            edges.push((block as u32 * 16 + changes.trailing_zeros()).min(row.len() as u32 - 1));
            changes &= changes - 1;
        }
    }
    edges.push(row.len() as u32);
    starts_dark
}

/// Checks a row's hit in other directions.
struct Cross<'a> {
    plane: &'a Plane,
    threshold: u8,
    inverted: bool,
    width: u32,
}

impl Cross<'_> {
    fn confirm(&self, x: usize, y: usize) -> Option<Guess> {
        if self.width > 7 * WIDEST_MODULE {
            return None;
        }
        let (height, down) = self.measure(x, y, 0, 1)?;
        let centre_y = y as f32 + 0.5 + down;
        let (width, across) = self.measure(x, centre_y as usize, 1, 0).unwrap_or((self.width, 0.0));
        let centre = point(x as f32 + 0.5 + across, centre_y);
        [1, -1]
            .into_iter()
            .find_map(|slope| self.measure(centre.x as usize, centre.y as usize, 1, slope))?;
        Some(Guess {
            centre,
            module_size: (width + height) as f32 / 14.0,
            threshold: self.threshold.into(),
            inverted: self.inverted,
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
