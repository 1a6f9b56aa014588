use super::Lattice;
use crate::geometry::{Frame, Point, point};
use crate::pyramid::View;

/// Modules between two nodes.
pub(super) const SPACING: usize = 4;

/// The image points of a regular grid of spots across a code. Between them the code is flat.
#[derive(Clone)]
pub(crate) struct Mesh {
    /// Modules along one side.
    pub size: usize,
    /// Nodes along one side. The first and the last are the centres of the corner modules.
    pub(super) side: usize,
    pub(super) nodes: Vec<Point>,
}

impl Mesh {
    pub fn over(lattice: &Lattice) -> Self {
        let side = (lattice.size - 1) / SPACING + 1;
        let nodes = (0..side * side).map(|node| lattice.place(Self::spot(node, side))).collect();
        Self { size: lattice.size, side, nodes }
    }

    pub(super) fn spot(node: usize, side: usize) -> Point {
        point((node % side * SPACING) as f32 + 0.5, (node / side * SPACING) as f32 + 0.5)
    }

    pub(super) fn frame(&self, node: usize) -> Frame {
        let step = |index: usize, stride: usize| {
            let (back, on) = (usize::from(index > 0), usize::from(index + 1 < self.side));
            (self.nodes[node + on * stride] - self.nodes[node - back * stride])
                * (1.0 / ((back + on) * SPACING) as f32)
        };
        Frame {
            origin: self.nodes[node],
            across: step(node % self.side, 1),
            down: step(node / self.side, self.side),
        }
    }

    /// The light at each module, row by row, `offset` modules from its centre.
    pub(super) fn read(&self, view: View, offset: Point) -> Vec<f32> {
        let mut lights = Vec::with_capacity(self.size * self.size);
        let cells = self.side - 1;
        for y in 0..self.size {
            let row = (y / SPACING).min(cells - 1);
            let down = ((y - row * SPACING) as f32 + offset.y) / SPACING as f32;
            let on_line = |column: usize| {
                self.nodes[row * self.side + column]
                    .towards(self.nodes[(row + 1) * self.side + column], down)
            };
            let mut left = on_line(0);
            for column in 1..=cells {
                let right = on_line(column);
                let step = (right - left) * (1.0 / SPACING as f32);
                for x in 0..SPACING + usize::from(column == cells) {
                    lights.push(view.light(left + step * (x as f32 + offset.x)));
                }
                left = right;
            }
        }
        lights
    }
}
