use std::ops::{Add, AddAssign, Mul, Sub};

/// A place in an image, where pixel centres lie at halves, or in a code, where module centres do.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f32,
    pub y: f32,
}

pub(crate) const fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Point {
    pub(crate) fn length(self) -> f32 {
        self.dot(self).sqrt()
    }

    pub(crate) fn dot(self, other: Self) -> f32 {
        self.x * other.x + self.y * other.y
    }

    pub(crate) fn cross(self, other: Self) -> f32 {
        self.x * other.y - self.y * other.x
    }

    pub(crate) fn towards(self, other: Self, fraction: f32) -> Self {
        self + (other - self) * fraction
    }

    /// Whether it lies in a quadrilateral whose corners run clockwise on a screen.
    pub(crate) fn is_inside(self, corners: &[Self; 4]) -> bool {
        (0..4).all(|at| (corners[(at + 1) % 4] - corners[at]).cross(self - corners[at]) >= 0.0)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl AddAssign for Point {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;
    fn mul(self, factor: f32) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

/// Where a spot of a code lies in the image, and one module's step across and down from there.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Frame {
    pub origin: Point,
    pub across: Point,
    pub down: Point,
}

impl Frame {
    pub fn at(&self, x: f32, y: f32) -> Point {
        self.origin + self.across * x + self.down * y
    }

    /// A step in the image, in modules.
    pub fn in_modules(&self, step: Point) -> Point {
        point(step.cross(self.down), self.across.cross(step)) * (1.0 / self.across.cross(self.down))
    }

    /// The side of a module in pixels.
    pub fn module_size(&self) -> f32 {
        self.across.cross(self.down).abs().sqrt()
    }
}

/// Solves `matrix · x = target` for a symmetric, positive definite matrix.
fn solve<const N: usize>(mut matrix: [[f32; N]; N], mut target: [f32; N]) -> Option<[f32; N]> {
    for pivot in 0..N {
        let row = matrix[pivot];
        if row[pivot].is_nan() || row[pivot] < 1e-9 {
            return None;
        }
        for other in (0..N).filter(|&other| other != pivot) {
            let factor = matrix[other][pivot] / row[pivot];
            matrix[other].iter_mut().zip(row).for_each(|(entry, above)| *entry -= factor * above);
            target[other] -= factor * target[pivot];
        }
    }
    Some(std::array::from_fn(|at| target[at] / matrix[at][at]))
}

/// Sums for a weighted least-squares fit of `N` coefficients.
#[derive(Clone, Copy)]
pub(crate) struct Fit<const N: usize> {
    matrix: [[f32; N]; N],
    target: [f32; N],
}

impl<const N: usize> Fit<N> {
    /// Each coefficient is drawn towards zero with its own weight.
    pub fn new(pull: [f32; N]) -> Self {
        let row =
            |row: usize| std::array::from_fn(|column| if row == column { pull[row] } else { 0.0 });
        Self { matrix: std::array::from_fn(row), target: [0.0; N] }
    }

    #[inline]
    pub fn add(&mut self, inputs: [f32; N], output: f32, weight: f32) {
        for (row, input) in inputs.iter().enumerate() {
            let weighted = input * weight;
            self.matrix[row]
                .iter_mut()
                .zip(inputs)
                .for_each(|(entry, other)| *entry += weighted * other);
            self.target[row] += weighted * output;
        }
    }

    pub fn solve(self) -> Option<[f32; N]> {
        solve(self.matrix, self.target)
    }
}

/// Pearson's correlation of the pairs, or 0 where either side is flat.
#[inline]
pub(crate) fn correlation(pairs: impl Iterator<Item = (f32, f32)>) -> f32 {
    let [mut count, mut a, mut b, mut aa, mut bb, mut ab] = [0f32; 6];
    for (x, y) in pairs {
        (count, a, b, aa, bb, ab) = (count + 1.0, a + x, b + y, aa + x * x, bb + y * y, ab + x * y);
    }
    let spread = (count * aa - a * a) * (count * bb - b * b);
    if spread > 1e-3 { (count * ab - a * b) / spread.sqrt() } else { 0.0 }
}
