use crate::geometry::Point;
use wide::bytemuck::cast;
use wide::{i16x8, u8x16, u16x8};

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
fn pair_sums(pairs: u16x8) -> u16x8 {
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
            let blocks = upper.as_chunks::<32>().0.iter().zip(lower.as_chunks::<32>().0);
            let done = blocks.len() * 16;
            for (out, (&upper, &lower)) in row.as_chunks_mut().0.iter_mut().zip(blocks) {
                let [upper, lower]: [[u16x8; 2]; 2] = [cast(upper), cast(lower)];
                let means = |half: usize| {
                    let means: u16x8 =
                        (pair_sums(upper[half]) + pair_sums(lower[half]) + u16x8::splat(2)) >> 2;
                    cast(means)
                };
                *out = u8x16::narrow_i16x8(means(0), means(1)).to_array();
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
    /// the square of five by five pixels around it. Results are clamped to a byte.
    pub fn filter(
        &mut self,
        source: &Self,
        sums: &mut Vec<i16>,
        combine: impl Fn(i16x8, i16x8) -> i16x8,
    ) {
        const RADIUS: usize = 2;
        const ONE_25TH: i16 = 1311;
        let width = source.width;
        self.reshape(width, source.height);
        sums.resize(width.next_multiple_of(16) + 2 * RADIUS, 0);
        for (y, row) in self.pixels.chunks_exact_mut(width).enumerate() {
            let [a, b, c, d, e] = std::array::from_fn(|offset| {
                source.row((y + offset).saturating_sub(RADIUS).min(source.height - 1))
            });
            for (x, sum) in sums[RADIUS..][..width].iter_mut().enumerate() {
                *sum = [a[x], b[x], c[x], d[x], e[x]].map(i16::from).iter().sum();
            }
            let (first, last) = (sums[RADIUS], sums[RADIUS + width - 1]);
            sums[..RADIUS].fill(first);
            sums[RADIUS + width..].fill(last);
            let filtered = |pixels: [u8; 16], x: usize| {
                let sums = &sums[x..][..16 + 2 * RADIUS];
                let mean = |from: usize| {
                    let column = |at: usize| i16x8::from_slice_unaligned(&sums[from + at..]);
                    (column(0) + column(1) + column(2) + column(3) + column(4))
                        .mul_scale_round_n(ONE_25TH)
                };
                let pixels = u8x16::from_array(pixels);
                let (low, high) = (i16x8::from_u8x16_low(pixels), i16x8::from_u8x16_high(pixels));
                u8x16::narrow_i16x8(combine(low, mean(0)), combine(high, mean(8))).to_array()
            };
            let ((blocks, rest), (outs, rest_out)) = (c.as_chunks(), row.as_chunks_mut());
            for (block, (out, &pixels)) in outs.iter_mut().zip(blocks).enumerate() {
                *out = filtered(pixels, 16 * block);
            }
            if !rest.is_empty() {
                let mut padded = [0; 16];
                padded[..rest.len()].copy_from_slice(rest);
                rest_out.copy_from_slice(&filtered(padded, width - rest.len())[..rest.len()]);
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
