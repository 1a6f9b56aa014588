//! The weights file.

use crate::MIXER_WEIGHTS;
use crate::curves::Curves;
use wide::{i16x8, i32x4};

pub(crate) const EMBEDDING: usize = 48;
pub(crate) const UNITS: usize = 320;
const LANES: usize = 16;

/// Rows of weights from -15 to 15, each with a scale in 65,536ths.
pub(crate) struct Matrix {
    /// Two to a lane, so that they stay in a processor's own cache.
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

    /// One row times `vector` and its scale.
    #[inline(always)]
    pub fn times(&self, row: usize, vector: &[[i16x8; 2]]) -> i64 {
        let product = |(&packed, &[low, high]): (&i16x8, &[i16x8; 2])| {
            let weights = widened(packed);
            weights[0].dot(low) + weights[1].dot(high)
        };
        let products = self.weights[row * self.width..].iter().zip(vector).map(product);
        i64::from(products.fold(i32x4::ZERO, |sum, product| sum + product).reduce_add())
            * self.scales[row]
    }
}

/// The largest matrix, which takes most of the time. A lane holds a weight of each of two rows, so
/// one shift and two products give both, where unpacking would take three shifts.
pub(crate) struct PairedMatrix {
    /// The first row's weight plus [`OFFSET`] in the low byte, and the second's in the high one.
    lanes: Vec<[i16x8; UNITS / 8]>,
    scales: Vec<i64>,
}

/// Keeps the low byte from borrowing from the high one.
const OFFSET: i16 = 16;
const PAIRS_AT_ONCE: usize = 4;

impl PairedMatrix {
    fn of(matrix: Matrix) -> Self {
        let pair = |pair: usize| {
            let [first, second] = [2 * pair, 2 * pair + 1].map(|row| matrix.row(row));
            std::array::from_fn(|at| {
                first.as_flattened()[at] + i16x8::splat(OFFSET) + (second.as_flattened()[at] << 8)
            })
        };
        Self { lanes: (0..matrix.scales.len() / 2).map(pair).collect(), scales: matrix.scales }
    }

    /// Each row times `vector` and its scale. Sums wrap on the way, and are right in the end.
    pub fn times(&self, vector: &[[i16x8; 2]; UNITS / LANES], products: &mut [i64; 3 * UNITS]) {
        let vector = vector.as_flattened();
        let excess = vector
            .iter()
            .fold(i32x4::ZERO, |sum, lanes| sum + lanes.dot(i16x8::splat(OFFSET)))
            .reduce_add();
        for (group, pairs) in self.lanes.as_chunks::<PAIRS_AT_ONCE>().0.iter().enumerate() {
            let mut sums = [[i32x4::ZERO; 2]; PAIRS_AT_ONCE];
            for (at, &values) in vector.iter().enumerate() {
                for ([whole, high], pair) in sums.iter_mut().zip(pairs) {
                    *whole += pair[at].dot(values);
                    *high += (pair[at] >> 8_i32).dot(values);
                }
            }
            for (pair, [whole, high]) in sums.into_iter().enumerate() {
                let row = 2 * (PAIRS_AT_ONCE * group + pair);
                products[row] =
                    i64::from((whole - (high << 8_i32)).reduce_add() - excess) * self.scales[row];
                products[row + 1] = i64::from(high.reduce_add()) * self.scales[row + 1];
            }
        }
    }
}

/// Everything that the models start from.
pub struct Weights {
    pub(crate) curves: Curves,
    /// For model 0 and model 1.
    pub(crate) mixers: [Vec<i32>; 2],
    pub(crate) embedding: Matrix,
    pub(crate) input: Matrix,
    pub(crate) recurrent: PairedMatrix,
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
            recurrent: PairedMatrix::of(reader.matrix(scales.split_off(..3 * UNITS)?, UNITS)?),
            output: reader.matrix(scales, UNITS)?,
            input_bias,
            output_bias,
        })
    }
}
