//! Looks along rows for the 1:1:3:1:1 of a finder pattern, dark on light or light on dark.

use super::cross::{Cross, pattern_width};
use super::discs;
use super::finder::{Finder, GOOD_FINDER, Guess};
use crate::geometry::point;
use crate::plane::Plane;
use crate::pyramid::{BLOCK_LEVELS, Pyramid};
use crate::rank::lowest_first;
use wide::{i16x8, u8x16};

/// How far past the local mean a pixel must be to end a run. Flat, noisy areas then have no runs.
const HYSTERESIS: u8 = 4;
/// Wider modules are left to the next level, where they are half as wide.
const WIDEST_MODULE: u32 = 12;
/// Finder patterns kept for one image: enough for a sheet of 300 codes. Poor ones only fill the first places.
const MOST_FINDERS: usize = 1000;
const MOST_WITH_POOR_ONES: usize = 72;
const MOST_FINDERS_ON_A_LEVEL: usize = 1200;
/// The largest are kept.
const MOST_DISCS: usize = 12;

/// How hard to look. The later ones keep what was found before.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effort {
    /// Every fourth row, and only patterns that are whole.
    Quick,
    /// Every other row, which meets a finder's centre even at one pixel a module.
    Thorough,
    /// The same on the finest levels, with their edges steepened.
    Sharpened,
    /// Round spots, whatever is around them.
    Discs,
}

/// Buffers that are kept from frame to frame.
#[derive(Debug, Default)]
pub(crate) struct Search {
    pub finders: Vec<Finder>,
    /// Whether good patterns were left out for their number.
    pub is_full: bool,
    pub discs: Vec<Finder>,
    means: Plane,
    sharpened: Plane,
    sums: Vec<i16>,
    thresholds: Vec<u8>,
    edges: Vec<u32>,
}

impl Search {
    pub fn find(&mut self, pyramid: &Pyramid, effort: Effort, expired: &dyn Fn() -> bool) {
        let sharpen = effort == Effort::Sharpened;
        if effort == Effort::Quick {
            self.finders.clear();
        }
        self.discs.clear();
        let levels = if sharpen { pyramid.searchable.min(3) } else { pyramid.searchable };
        let mut sharpened = std::mem::take(&mut self.sharpened);
        for level in (0..levels).rev().take_while(|_| !expired()) {
            self.means
                .filter(&pyramid.levels[level + BLOCK_LEVELS], &mut self.sums, |_, mean| mean);
            if sharpen {
                let steepened = |pixel: i16x8, mean: i16x8| pixel * 3 - mean * 2;
                sharpened.filter(&pyramid.levels[level], &mut self.sums, steepened);
            }
            self.search_level(
                if sharpen { &sharpened } else { &pyramid.levels[level] },
                level,
                effort,
                expired,
            );
        }
        self.sharpened = sharpened;
        lowest_first(&mut self.finders, |finder| -finder.quality);
        let good = self.finders.partition_point(|finder| finder.quality > GOOD_FINDER - 0.1);
        self.is_full = good > MOST_FINDERS;
        self.finders.truncate(good.clamp(MOST_WITH_POOR_ONES, MOST_FINDERS));
    }

    fn measure(&mut self, plane: &Plane, level: usize, guess: &Guess) {
        let scale = (1 << level) as f32;
        let is_known = |finder: &Finder| {
            finder.level == level && finder.covers(guess.centre * scale, guess.module_size * scale)
        };
        if self.finders.iter().any(is_known) {
            return;
        }
        let Some(finder) = Finder::fit(plane, guess, level) else { return };
        let is_same =
            |other: &&mut Finder| other.covers(finder.frame.origin, finder.frame.module_size());
        match self.finders.iter_mut().find(is_same) {
            Some(same) if same.quality < finder.quality => *same = finder,
            Some(_) => {}
            None => self.finders.push(finder),
        }
    }

    /// Levels come coarsest first, and so do the larger discs.
    fn look_for_discs(
        &mut self,
        plane: &Plane,
        level: usize,
        y: usize,
        edges: &[u32],
        starts_dark: bool,
    ) {
        for edges in edges.windows(4).skip(usize::from(starts_dark)).step_by(2) {
            let width = edges[2] - edges[1];
            if !discs::WIDTHS.contains(&width)
                || 5 * (edges[1] - edges[0]).min(edges[3] - edges[2]) < width
            {
                continue;
            }
            let middle = point((edges[1] + edges[2]) as f32 / 2.0, y as f32 + 0.5);
            let threshold = self.thresholds[middle.x as usize].into();
            let Some(disc) = discs::around(plane, middle, width as f32, threshold, level) else {
                continue;
            };
            if !self
                .discs
                .iter()
                .any(|known| known.covers(disc.frame.origin, disc.frame.module_size()))
            {
                self.discs.push(disc);
                lowest_first(&mut self.discs, |disc| -disc.frame.module_size());
                self.discs.truncate(MOST_DISCS);
            }
        }
    }

    fn search_level(
        &mut self,
        plane: &Plane,
        level: usize,
        effort: Effort,
        expired: &dyn Fn() -> bool,
    ) {
        let first_of_level = self.finders.len();
        let mut edges = std::mem::take(&mut self.edges);

        for y in (0..plane.height).step_by(if effort == Effort::Quick { 4 } else { 2 }) {
            if y % 8 == 0 {
                if y % 64 == 0 && expired()
                    || self.finders.len() > first_of_level + MOST_FINDERS_ON_A_LEVEL
                {
                    break;
                }
                self.thresholds.resize(plane.width.next_multiple_of(64), 0);
                let blocks = self.thresholds.as_chunks_mut::<8>().0.iter_mut();
                blocks.zip(self.means.row(y / 8)).for_each(|(block, &mean)| *block = [mean; 8]);
            }
            let starts_dark = find_edges(plane.row(y), &self.thresholds, &mut edges);
            if effort == Effort::Discs {
                self.look_for_discs(plane, level, y, &edges, starts_dark);
                continue;
            }
            for (at, edges) in edges.windows(6).enumerate() {
                let width = pattern_width(std::array::from_fn(|run| edges[run + 1] - edges[run]));
                let Some(width) = width.filter(|&width| width <= 7 * WIDEST_MODULE) else {
                    continue;
                };
                let x = ((edges[2] + edges[3]) / 2) as usize;
                let (threshold, inverted) = (self.thresholds[x], (at % 2 == 0) != starts_dark);
                let Some(guess) = (Cross { plane, threshold, inverted, width }).confirm(x, y)
                else {
                    continue;
                };
                if guess.is_whole || effort != Effort::Quick {
                    self.measure(plane, level, &guess);
                }
            }
        }
        self.edges = edges;
    }
}

/// A bit for each of 64 pixels that is clearly lighter than its threshold, and the same for darker.
#[inline]
fn light_and_dark(pixels: &[u8; 64], thresholds: &[u8; 64]) -> (u64, u64) {
    let beyond = |gap: u8x16| {
        let is_near = gap.saturating_sub(u8x16::splat(HYSTERESIS)).simd_eq(u8x16::splat(0));
        u64::from(!is_near.to_bitmask() as u16)
    };
    let blocks = pixels.as_chunks().0.iter().zip(thresholds.as_chunks().0);
    blocks.rev().fold((0, 0), |(light, dark), (&pixels, &means)| {
        let (pixels, means) = (u8x16::from_array(pixels), u8x16::from_array(means));
        (
            light << 16 | beyond(pixels.saturating_sub(means)),
            dark << 16 | beyond(means.saturating_sub(pixels)),
        )
    })
}

/// Where each run of a row starts, and where the last ends. Returns whether the first is dark.
fn find_edges(row: &[u8], thresholds: &[u8], edges: &mut Vec<u32>) -> bool {
    let starts_dark = row[0] < thresholds[0];
    let mut was_dark = u64::from(starts_dark);
    edges.clear();
    edges.push(0);
    let (blocks, rest) = row.as_chunks::<64>();
    let mut last = [row[row.len() - 1]; 64];
    last[..rest.len()].copy_from_slice(rest);
    for (block, (pixels, means)) in
        blocks.iter().chain([&last]).zip(thresholds.as_chunks().0).enumerate()
    {
        let (light, dark) = light_and_dark(pixels, means);
        // An addition carries each dark pixel's state through the undecided ones after it.
        let follows_dark = (!light).wrapping_add(dark).wrapping_add(was_dark) ^ !light ^ dark;
        let is_dark = dark | follows_dark & !light;
        let mut changes = is_dark ^ follows_dark;
        was_dark = is_dark >> 63;
        edges.extend((0..changes.count_ones()).map(|_| {
            let edge = block as u32 * 64 + changes.trailing_zeros();
            changes &= changes - 1;
            edge.min(row.len() as u32 - 1)
        }));
    }
    edges.push(row.len() as u32);
    starts_dark
}
