//! rqrr finds codes by the outlines of regions, not by rows, so it fails on other images.

use crate::decode::{Declared, decode};
use crate::pyramid::Pyramid;
use crate::sample::Shades;
use rqrr::{BitGrid, PreparedImage};

/// It cannot be interrupted, so it gets no more than this.
const MOST_PIXELS: usize = 2_100_000;

pub(crate) fn read(pyramid: &Pyramid) -> Vec<(Vec<u8>, Declared)> {
    let mut levels = pyramid.levels.iter().take(pyramid.searchable);
    let Some(plane) = levels.find(|level| level.width * level.height <= MOST_PIXELS) else {
        return Vec::new();
    };
    let search = || {
        let mut image = PreparedImage::prepare_from_greyscale(plane.width, plane.height, |x, y| {
            plane.row(y)[x]
        });
        let grids = image
            .detect_grids()
            .into_iter()
            .map(|found| found.grid)
            .filter(|grid| (21..=177).contains(&grid.size()));
        let shades = grids.map(|grid| {
            let size = grid.size();
            Shades {
                size,
                values: (0..size * size)
                    .map(|at| if grid.bit(at / size, at % size) { -1.0 } else { 1.0 })
                    .collect(),
            }
        });
        shades.filter_map(|shades| decode(&shades)).collect()
    };
    std::panic::catch_unwind(search).unwrap_or_default()
}
