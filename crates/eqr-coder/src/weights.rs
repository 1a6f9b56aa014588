//! The weights file.

use crate::MIXER_WEIGHTS;
use crate::curves::Curves;
use wide::{i16x8, i32x4};

pub(crate) const EMBEDDING: usize = 48;
pub(crate) const UNITS: usize = 320;
const LANES: usize = 16;

/// Rows of weights from -15 to 15, each with a scale in 65,536ths.
pub(crate) struct Matrix {
    /// Two to a lane, so that the largest matrix stays in a processor's own cache.
    weights: Vec<i16x8>,
    pub scales: Vec<i64>,
    width: usize,
}

/// The first eight weights in the lanes' low bytes, the others in their high bytes.
fn packed(weights: [i8; LANES]) -> i16x8 {
    let lane = |at: usize| i16::from_le_bytes([weights[at] as u8, weights[at + 8] as u8]);
    i16x8::from_array(std::array::from_fn(lane))
}

#[inline(always)]
fn widened(weights: i16x8) -> [i16x8; 2] {
    [(weights << 8) >> 8, weights >> 8]
}

impl Matrix {
    pub fn row(&self, row: usize) -> Vec<[i16x8; 2]> {
        self.weights[row * self.width..][..self.width].iter().copied().map(widened).collect()
    }

    /// So many rows from `first` on, each times `vector` and its scale. Together they load it once.
    #[inline(always)]
    pub fn times<const ROWS: usize>(&self, first: usize, vector: &[[i16x8; 2]]) -> [i64; ROWS] {
        let rows: [_; ROWS] =
            std::array::from_fn(|row| &self.weights[(first + row) * self.width..][..vector.len()]);
        let mut sums = [i32x4::ZERO; ROWS];
        for (at, &[low, high]) in vector.iter().enumerate() {
            for (sum, row) in sums.iter_mut().zip(rows) {
                let weights = widened(row[at]);
                *sum += weights[0].dot(low) + weights[1].dot(high);
            }
        }
        std::array::from_fn(|row| i64::from(sums[row].reduce_add()) * self.scales[first + row])
    }
}

/// Everything that the models start from.
pub struct Weights {
    pub(crate) curves: Curves,
    /// For model 0 and model 1.
    pub(crate) mixers: [Vec<i32>; 2],
    pub(crate) embedding: Matrix,
    pub(crate) input: Matrix,
    pub(crate) recurrent: Matrix,
    pub(crate) output: Matrix,
    pub(crate) input_bias: Vec<i32>,
    pub(crate) output_bias: Vec<i32>,
}

struct Reader<'a> {
    bytes: &'a [u8],
    /// Bits not yet used, from the top one.
    window: u32,
    held: u32,
}

impl Reader<'_> {
    fn words(&mut self, count: usize, read: fn([u8; 2]) -> i32) -> Option<Vec<i32>> {
        let words = self.bytes.split_off(..2 * count)?;
        Some(words.as_chunks().0.iter().copied().map(read).collect())
    }

    /// Ones that count fours, a zero, and two bits more, of 0, -1, 1, -2 and so on.
    fn weight(&mut self) -> Option<i8> {
        while self.held <= 24
            && let Some(&byte) = self.bytes.split_off_first()
        {
            self.window |= u32::from(byte) << (24 - self.held);
            self.held += 8;
        }
        let fours = self.window.leading_ones().min(7);
        let folded = (4 * fours + (self.window << (fours + 1) >> 30)) as i8;
        self.held = self.held.checked_sub(fours + 3)?;
        self.window <<= fours + 3;
        Some((folded >> 1) ^ -(folded & 1))
    }

    fn matrix(&mut self, scales: &[i32], columns: usize) -> Option<Matrix> {
        let mut weights = Vec::with_capacity(scales.len() * columns / LANES);
        for _ in 0..scales.len() * columns / LANES {
            let mut lanes = [0; LANES];
            for lane in &mut lanes {
                *lane = self.weight()?;
            }
            weights.push(packed(lanes));
        }
        let scales = scales.iter().copied().map(i64::from).collect();
        Some(Matrix { weights, scales, width: columns / LANES })
    }
}

impl Weights {
    /// `None` for a file that is cut short. The caller vouches for the rest.
    pub fn read(bytes: &[u8]) -> Option<Self> {
        let mut reader = Reader { bytes, window: 0, held: 0 };
        let signed = |word| i16::from_be_bytes(word).into();
        let mixers = [reader.words(MIXER_WEIGHTS, signed)?, reader.words(MIXER_WEIGHTS, signed)?];
        let input_bias = reader.words(3 * UNITS, signed)?;
        let output_bias = reader.words(256, signed)?;
        let scales = reader.words(2 * (256 + 3 * UNITS), |word| u16::from_be_bytes(word).into())?;
        let mut scales = scales.as_slice();
        Some(Self {
            curves: Curves::new(),
            mixers,
            embedding: reader.matrix(scales.split_off(..256)?, EMBEDDING)?,
            input: reader.matrix(scales.split_off(..3 * UNITS)?, EMBEDDING)?,
            recurrent: reader.matrix(scales.split_off(..3 * UNITS)?, UNITS)?,
            output: reader.matrix(scales, UNITS)?,
            input_bias,
            output_bias,
        })
    }
}
