//! Pulls a mesh onto the modules themselves, between and beyond the alignment patterns.
//!
//! Neighbouring modules differ most when they are sampled at their centres. Sampling at three
//! offsets gives the phase of that rise and fall, which is how far off the mesh is, up to a whole
//! module. The whole modules are settled by spreading out from the spots that were seen.

use super::mesh::{Mesh, SPACING};
use crate::geometry::{Point, point};
use crate::pyramid::View;
use std::f32::consts::TAU;

/// The swing in contrast, as a share of the whole, at which a phase is half believed.
const DOUBTFUL_SWING: f32 = 0.04;

/// A shift in modules, and how far to believe it, from 0 to 1.
#[derive(Clone, Copy, Default)]
struct Phase {
    shift: f32,
    belief: f32,
}

impl Mesh {
    pub fn lock_on(&mut self, view: View, seen: &[Point]) {
        let centres = self.read(view, Point::default());
        let [across, down] =
            [(point(1.0, 0.0), 1), (point(0.0, 1.0), self.size)].map(|(axis, stride)| {
                let lights = [
                    &centres,
                    &self.read(view, axis * (1.0 / 3.0)),
                    &self.read(view, axis * (-1.0 / 3.0)),
                ];
                let [centred, ahead, behind] = lights.map(|lights| self.contrasts(lights, stride));
                let phase = |node: usize| {
                    let swing = point(
                        centred[node] - (ahead[node] + behind[node]) / 2.0,
                        (ahead[node] - behind[node]) * 0.866,
                    );
                    let share = swing.length() / (centred[node] + ahead[node] + behind[node] + 1.0);
                    Phase {
                        shift: swing.y.atan2(swing.x) / TAU,
                        belief: share * share / (share * share + DOUBTFUL_SWING * DOUBTFUL_SWING),
                    }
                };
                self.unwrapped(&(0..self.nodes.len()).map(phase).collect::<Vec<_>>(), seen)
            });
        self.nodes = (0..self.nodes.len())
            .map(|node| self.frame(node).at(across[node], down[node]))
            .collect();
    }

    /// For each node, the squared differences between neighbours `stride` apart, summed nearby.
    fn contrasts(&self, lights: &[f32], stride: usize) -> Vec<f32> {
        let (size, side) = (self.size, self.side);
        let mut own = vec![0.0; side * side];
        let (columns, rows) = if stride == 1 { (size - 1, size) } else { (size, size - 1) };
        for y in 0..rows {
            let sums = &mut own[(y + SPACING / 2) / SPACING * side..][..side];
            for (x, (a, b)) in
                lights[y * size..][..columns].iter().zip(&lights[y * size + stride..]).enumerate()
            {
                sums[(x + SPACING / 2) / SPACING] += (a - b) * (a - b);
            }
        }
        let nearby =
            |node| own[node] * 2.0 + self.neighbours(node).map(|other| own[other]).sum::<f32>();
        (0..own.len()).map(nearby).collect()
    }

    fn neighbours(&self, node: usize) -> impl Iterator<Item = usize> + use<> {
        let side = self.side;
        let around = move |index: usize| index.saturating_sub(1)..(index + 2).min(side);
        around(node / side)
            .flat_map(move |y| around(node % side).map(move |x| y * side + x))
            .filter(move |&other| other != node)
    }

    fn unwrapped(&self, phases: &[Phase], seen: &[Point]) -> Vec<f32> {
        let nearest =
            |coordinate: f32| ((coordinate / SPACING as f32).round() as usize).min(self.side - 1);
        let mut queue: Vec<usize> = seen
            .iter()
            .map(|spot| nearest(spot.y - 0.5) * self.side + nearest(spot.x - 0.5))
            .collect();
        let mut queued = vec![false; phases.len()];
        queue.iter().for_each(|&node| queued[node] = true);
        let mut settled = vec![Phase::default(); phases.len()];
        let mut next = 0;
        while let Some(&node) = queue.get(next) {
            let (mut sum, mut weight) = (0.0, 1e-6);
            for other in self.neighbours(node) {
                (sum, weight) = (
                    sum + settled[other].shift * settled[other].belief,
                    weight + settled[other].belief,
                );
                if !std::mem::replace(&mut queued[other], true) {
                    queue.push(other);
                }
            }
            let (expected, Phase { shift, belief }) = (sum / weight, phases[node]);
            let surprise = shift - expected - (shift - expected).round();
            settled[node] = Phase { shift: expected + surprise * belief, belief: belief + 0.05 };
            next += 1;
        }
        settled.iter().map(|phase| phase.shift).collect()
    }
}
