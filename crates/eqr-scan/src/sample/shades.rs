use super::Mesh;
use crate::geometry::{Point, correlation, point};
use crate::pyramid::View;

/// Modules on each side that a module is compared with.
pub(super) const NEIGHBOURHOOD: usize = 4;

/// Each module's shade against those around it: about -1 for dark and 1 for light.
#[derive(Clone, Debug)]
pub(crate) struct Shades {
    pub size: usize,
    pub values: Vec<f32>,
}

/// The mean of the square of `2 * radius + 1` values around each value, as far as the grid goes.
pub(super) fn local_means(values: &[f32], size: usize, radius: usize) -> Vec<f32> {
    let stride = size + 1;
    let mut sums = vec![0.0; stride * stride];
    for (y, row) in values.chunks_exact(size).enumerate() {
        let (above, here) = sums[y * stride..].split_at_mut(stride);
        let mut in_row = 0.0;
        for ((sum, above), value) in here[1..].iter_mut().zip(&above[1..]).zip(row) {
            in_row += value;
            *sum = above + in_row;
        }
    }
    let window = |at: usize| (at.saturating_sub(radius), (at + radius + 1).min(size));
    let mut means = Vec::with_capacity(values.len());
    for (top, bottom) in (0..size).map(window) {
        let (upper, lower) = (&sums[top * stride..][..stride], &sums[bottom * stride..][..stride]);
        let mean = |(left, right): (usize, usize)| {
            (lower[right] - lower[left] - upper[right] + upper[left])
                / ((bottom - top) * (right - left)) as f32
        };
        means.extend((0..size).map(window).map(mean));
    }
    means
}

impl Shades {
    /// One sample at the centre of each module.
    pub fn at_centres(view: View, mesh: &Mesh) -> Self {
        Self::against_neighbours(mesh.read(view, Point::default()), mesh.size, NEIGHBOURHOOD)
    }

    /// Four samples in each module, against noise.
    pub fn averaged(view: View, mesh: &Mesh, radius: usize) -> Self {
        let mut lights = vec![0.0; mesh.size * mesh.size];
        for offset in
            [point(-0.16, -0.16), point(0.16, -0.16), point(-0.16, 0.16), point(0.16, 0.16)]
        {
            lights
                .iter_mut()
                .zip(mesh.read(view, offset))
                .for_each(|(sum, light)| *sum += light / 4.0);
        }
        Self::against_neighbours(lights, mesh.size, radius)
    }

    /// Against the shades of the finder patterns alone, for pale codes with darker marks in them.
    pub fn against_finders(view: View, mesh: &Mesh) -> Self {
        let (mut values, size) = (mesh.read(view, Point::default()), mesh.size);
        let corners = [(3, 3), (size - 4, 3), (3, size - 4)];
        let middle = corners
            .iter()
            .map(|(x, y)| values[y * size + x] + values[y * size + x + 2])
            .sum::<f32>()
            / 6.0;
        values.iter_mut().for_each(|value| *value -= middle);
        Self { size, values }
    }

    fn against_neighbours(mut values: Vec<f32>, size: usize, radius: usize) -> Self {
        let means = local_means(&values, size, radius);
        values.iter_mut().zip(means).for_each(|(value, mean)| *value -= mean);
        Self { size, values }
    }

    /// Evens out the contrast, which only matters where shades are combined.
    pub fn normalised(mut self) -> Self {
        let magnitudes: Vec<f32> = self.values.iter().map(|value| value.abs()).collect();
        let contrasts = local_means(&magnitudes, self.size, NEIGHBOURHOOD);
        self.values
            .iter_mut()
            .zip(contrasts)
            .for_each(|(value, contrast)| *value /= contrast + 0.01);
        self
    }

    pub fn is_dark(&self, x: usize, y: usize) -> bool {
        self.values[y * self.size + x] < 0.0
    }

    /// How well the two timing lines alternate, from -1 to 1. Near 0 at the wrong version.
    pub fn timing(&self) -> f32 {
        let both = (7..self.size - 7)
            .flat_map(|at| [6 * self.size + at, at * self.size + 6].map(|module| (module, at)));
        correlation(both.map(|(module, at)| (self.values[module], (at % 2) as f32)))
    }
}
