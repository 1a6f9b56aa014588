use crate::geometry::Point;
use crate::plane::Plane;

/// Levels between an image and the one whose pixels are its blocks of 8 by 8.
pub(crate) const BLOCK_LEVELS: usize = 3;
/// No code fits a side shorter than version 1.
pub(crate) const SMALLEST_SIDE: usize = 21;

/// An image at full size, half size and so on. Halving also averages noise away.
#[derive(Debug)]
pub(crate) struct Pyramid {
    pub levels: Vec<Plane>,
    /// The levels that are large enough to hold a code.
    pub searchable: usize,
}

impl Default for Pyramid {
    fn default() -> Self {
        Self { levels: vec![Plane::default()], searchable: 0 }
    }
}

/// One level, addressed in the coordinates of the full image. Dark modules read low.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    plane: &'a Plane,
    scale: f32,
    sign: f32,
}

impl View<'_> {
    /// Centred on mid-grey.
    #[inline]
    pub fn light(&self, at: Point) -> f32 {
        (self.plane.sample(at * self.scale) - 128.0) * self.sign
    }
}

impl Pyramid {
    /// Fills the other levels from the first.
    pub fn build(&mut self) {
        let side = self.levels[0].width.min(self.levels[0].height);
        self.searchable =
            (0..usize::BITS).take_while(|level| side >> level >= SMALLEST_SIDE).count();
        for level in 1..self.searchable + BLOCK_LEVELS {
            if self.levels.len() == level {
                self.levels.push(Plane::default());
            }
            let (larger, smaller) = self.levels.split_at_mut(level);
            smaller[0].halve(&larger[level - 1]);
        }
    }

    /// The smallest level on which a module is still three pixels wide.
    pub fn view(&self, module_size: f32, inverted: bool) -> View<'_> {
        let level =
            (1..self.searchable).take_while(|level| module_size >= (3 << level) as f32).count();
        View {
            plane: &self.levels[level],
            scale: 1.0 / (1 << level) as f32,
            sign: if inverted { -1.0 } else { 1.0 },
        }
    }
}
