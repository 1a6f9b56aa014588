//! Finder patterns whose ring is dotted or missing, by the round spot in their middle.

use super::finder::Finder;
use crate::geometry::{Frame, Point, point};
use crate::plane::Plane;
use std::f32::consts::TAU;

/// Spots narrower than this, in pixels, are taken for modules. Wider ones are left to the next level.
pub(super) const WIDTHS: std::ops::Range<u32> = 8..28;
const RAYS: usize = 12;
/// Below every pattern that shows its ring well.
const QUALITY: f32 = 0.7;

/// The pattern around a dark run of a row, if that crosses a disc with a light gap all round it.
pub(super) fn around(
    plane: &Plane,
    middle: Point,
    width: f32,
    threshold: f32,
    level: usize,
) -> Option<Finder> {
    let is_dark = |at: Point| plane.sample(at) < threshold;
    let reach = |from: Point, direction: Point| {
        let step = (1..=(2.0 * width) as usize)
            .find(|&step| !is_dark(from + direction * (step as f32 / 2.0)))?;
        Some(step as f32 / 2.0 - 0.25)
    };
    let (up, down) = (reach(middle, point(0.0, -1.0))?, reach(middle, point(0.0, 1.0))?);
    let (centre, radius) = (middle + point(0.0, (down - up) / 2.0), (up + down) / 2.0);
    (0.42 * width..0.62 * width).contains(&radius).then_some(())?;
    let mut sum = 0.0;
    for ray in 0..RAYS {
        let (y, x) = ((ray * 5 % RAYS) as f32 * TAU / RAYS as f32).sin_cos();
        let own = reach(centre, point(x, y)).filter(|own| (own / radius - 1.0).abs() < 0.2)?;
        (!is_dark(centre + point(x, y) * (1.35 * own))).then_some(())?;
        sum += own;
    }
    let scale = (1 << level) as f32;
    let module = sum / RAYS as f32 / 1.5 * scale;
    let frame =
        Frame { origin: centre * scale, across: point(module, 0.0), down: point(0.0, module) };
    Some(Finder { frame, inverted: false, quality: QUALITY, level, is_round: true })
}
