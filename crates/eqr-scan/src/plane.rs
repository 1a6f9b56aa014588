use crate::geometry::Point;
use wide::{u8x16, u16x8};

/// A grey image whose buffer is kept from frame to frame.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plane {
    /// At least `width * height` long, row by row.
    pub pixels: Vec<u8>,
    pub width: usize,
    pub height: usize,
}

/// Sixteen pixels as eight sums of neighbours.
#[inline]
fn pair_sums(pixels: [u8; 16]) -> u16x8 {
    let pairs: u16x8 = wide::bytemuck::cast(u8x16::from_array(pixels));
    (pairs & u16x8::splat(0xff)) + (pairs >> 8)
}

impl Plane {
    pub fn row(&self, y: usize) -> &[u8] {
        &self.pixels[y * self.width..][..self.width]
    }

    fn reshape(&mut self, width: usize, height: usize) {
        (self.width, self.height) = (width, height);
        self.pixels.resize(width * height, 0);
    }

    /// Becomes `source` at half the size, each pixel the mean of four.
    pub fn halve(&mut self, source: &Self) {
        self.reshape(source.width.div_ceil(2), source.height.div_ceil(2));
        for (y, row) in self.pixels.chunks_exact_mut(self.width).enumerate() {
            let (upper, lower) =
                (source.row(2 * y), source.row((2 * y + 1).min(source.height - 1)));
            let blocks = upper.as_chunks::<16>().0.iter().zip(lower.as_chunks::<16>().0);
            let done = blocks.len() * 8;
            for (out, (&upper, &lower)) in row.as_chunks_mut::<8>().0.iter_mut().zip(blocks) {
                let means: u16x8 = (pair_sums(upper) + pair_sums(lower) + u16x8::splat(2)) >> 2;
                *out = means.to_array().map(|mean| mean as u8);
            }
            for (x, out) in row.iter_mut().enumerate().skip(done) {
                let (left, right) = (2 * x, (2 * x + 1).min(source.width - 1));
                let sum: u16 = [upper[left], upper[right], lower[left], lower[right]]
                    .map(u16::from)
                    .iter()
                    .sum();
                *out = ((sum + 2) / 4) as u8;
            }
        }
    }

    /// Becomes `source` with each pixel replaced by `combine(pixel, mean)`, where the mean is over
    /// the square of `2 * RADIUS + 1` pixels around it.
    pub fn filter<const RADIUS: usize>(
        &mut self,
        source: &Self,
        sums: &mut Vec<u16>,
        combine: impl Fn(i32, i32) -> u8,
    ) {
        let (width, side) = (source.width, 2 * RADIUS + 1);
        self.reshape(width, source.height);
        sums.resize(width + 2 * RADIUS, 0);
        let reciprocal = (1 << 16) / (side * side) as i32 + 1;
        for (y, row) in self.pixels.chunks_exact_mut(width).enumerate() {
            sums.fill(0);
            for offset in 0..side {
                let above = source.row((y + offset).saturating_sub(RADIUS).min(source.height - 1));
                sums[RADIUS..]
                    .iter_mut()
                    .zip(above)
                    .for_each(|(sum, &pixel)| *sum += u16::from(pixel));
            }
            let (first, last) = (sums[RADIUS], sums[RADIUS + width - 1]);
            sums[..RADIUS].fill(first);
            sums[RADIUS + width..].fill(last);
            for ((out, &pixel), window) in row.iter_mut().zip(source.row(y)).zip(sums.windows(side))
            {
                *out = combine(
                    pixel.into(),
                    (i32::from(window.iter().sum::<u16>()) * reciprocal) >> 16,
                );
            }
        }
    }

    /// Interpolated. Outside the image, the nearest edge.
    #[inline]
    pub fn sample(&self, at: Point) -> f32 {
        let fixed = |place: f32, size: usize| {
            ((place * 256.0) as i32).saturating_sub(128).min((size as i32 - 1) * 256 - 1).max(0)
                as usize
        };
        let (x, y) = (fixed(at.x, self.width), fixed(at.y, self.height));
        let start = (y >> 8) * self.width + (x >> 8);
        let Some(block) = self.pixels.get(start..start + self.width + 2) else { return 0.0 };
        let (right, low) = ((x & 255) as i32, (y & 255) as i32);
        let between =
            |at: usize| i32::from(block[at]) * (256 - right) + i32::from(block[at + 1]) * right;
        (between(0) * (256 - low) + between(self.width) * low) as f32 * (1.0 / 65536.0)
    }

    pub fn contains(&self, at: Point) -> bool {
        at.x >= 0.0 && at.y >= 0.0 && at.x < self.width as f32 && at.y < self.height as f32
    }
}
