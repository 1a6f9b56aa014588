//! Measures a finder pattern: its centre, and the size and slant of its modules.

use crate::geometry::{Fit, Frame, Point, correlation, point};
use crate::plane::Plane;
use std::f32::consts::TAU;
use std::sync::LazyLock;

const RAYS: usize = 24;
const MOST_FAILED_RAYS: usize = RAYS / 3;
/// From the centre to the outer edge of the gap, in modules.
const OUTLINE: f32 = 2.5;
const LEAST_QUALITY: f32 = 0.5;
/// Print and patterns that are no finder seldom reach this [`Finder::quality`].
pub(crate) const GOOD_FINDER: f32 = 0.8;
/// A circle spreads less than the square around it, by this factor.
const CIRCLE_TO_SQUARE: f32 = 1.155;

static DIRECTIONS: LazyLock<[Point; RAYS]> = LazyLock::new(|| {
    std::array::from_fn(|ray| (ray as f32 * TAU / RAYS as f32).sin_cos()).map(|(y, x)| point(x, y))
});

/// A spot whose rows and columns look like a finder pattern's.
pub(super) struct Guess {
    pub centre: Point,
    pub module_size: f32,
    pub threshold: f32,
    pub inverted: bool,
    /// Whether it looks so in all four directions, as few chance patterns do.
    pub is_whole: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Finder {
    /// At its centre. Which of its sides is the top is not known yet.
    pub frame: Frame,
    pub inverted: bool,
    /// The correlation with a perfect pattern.
    pub quality: f32,
    /// Of the pyramid, where it was measured.
    pub level: usize,
    /// Its frame then says nothing of how the code is turned.
    pub is_round: bool,
}

impl Finder {
    pub(super) fn fit(plane: &Plane, guess: &Guess, level: usize) -> Option<Self> {
        let outline = outline(plane, guess)?;
        let rough = from_moments(&outline)?;
        let sign = if guess.inverted { -1.0 } else { 1.0 };
        let placed = |frame: Frame| Frame { origin: frame.origin + guess.centre, ..frame };
        let scored = |frame: Frame| (placed(frame), sign * likeness(plane, &placed(frame)));
        let fits = [Some(rough), along_sides(&rough, &outline)].into_iter().flatten().map(scored);
        // The sides are the finer measure, so they win unless they are clearly wrong.
        let (frame, quality) =
            fits.reduce(|rough, fine| if fine.1 > rough.1 - 0.05 { fine } else { rough })?;
        let circle = placed(Frame {
            across: rough.across * CIRCLE_TO_SQUARE,
            down: rough.down * CIRCLE_TO_SQUARE,
            ..rough
        });
        let as_circle = if is_elliptic(&rough, &outline) {
            sign * likeness_to_rings(plane, &circle)
        } else {
            0.0
        };
        let is_round = as_circle > GOOD_FINDER.max(quality + 0.15);
        let (frame, quality) = if is_round { (circle, as_circle) } else { (frame, quality) };
        let scale = (1 << level) as f32;
        let frame = Frame {
            origin: frame.origin * scale,
            across: frame.across * scale,
            down: frame.down * scale,
        };
        (quality > LEAST_QUALITY).then_some(Self {
            frame,
            inverted: guess.inverted,
            quality,
            level,
            is_round,
        })
    }

    /// Whether a pattern of this place and size is this one.
    pub(super) fn covers(&self, centre: Point, module_size: f32) -> bool {
        let step = centre - self.frame.origin;
        step.dot(step) < 4.0 * module_size * module_size
            && (0.5..2.0).contains(&(self.frame.module_size() / module_size))
    }
}

fn likeness(plane: &Plane, frame: &Frame) -> f32 {
    let modules = (-4..=4i32).flat_map(|y| (-4..=4i32).map(move |x| (x, y)));
    let seen = modules.filter_map(|(x, y)| {
        let (at, is_light) = (frame.at(x as f32, y as f32), matches!(x.abs().max(y.abs()), 2 | 4));
        plane.contains(at).then(|| (plane.sample(at) - 128.0, f32::from(is_light)))
    });
    correlation(seen)
}

fn is_elliptic(rough: &Frame, outline: &[Point; RAYS]) -> bool {
    let miss = |at: &Point| {
        (rough.in_modules(*at - rough.origin).length() / (OUTLINE * CIRCLE_TO_SQUARE) - 1.0).abs()
    };
    outline.iter().map(miss).sum::<f32>() < 0.04 * RAYS as f32
}

fn likeness_to_rings(plane: &Plane, frame: &Frame) -> f32 {
    let spots = DIRECTIONS
        .iter()
        .flat_map(|&ray| (1..=4).map(move |radius| (ray * radius as f32, radius % 2 == 0)));
    correlation(
        spots.map(|(at, is_light)| {
            (plane.sample(frame.at(at.x, at.y)) - 128.0, f32::from(is_light))
        }),
    )
}

/// Points round the pattern, from its guessed centre. A ray that fails copies its opposite.
fn outline(plane: &Plane, guess: &Guess) -> Option<[Point; RAYS]> {
    let mut points = [None; RAYS];
    let mut failed = 0;
    // In scattered order, so that something that is no pattern fails early.
    for ray in (0..RAYS).map(|ray| ray * 7 % RAYS) {
        points[ray] = cast(plane, guess, DIRECTIONS[ray]);
        failed += usize::from(points[ray].is_none());
        if failed > MOST_FAILED_RAYS {
            return None;
        }
    }
    let mirrored = |ray: usize| {
        points[ray % RAYS].or(points[(ray + RAYS / 2) % RAYS].map(|opposite| opposite * -1.0))
    };
    let filled: [_; RAYS] = std::array::from_fn(|ray| {
        mirrored(ray).or_else(|| Some(mirrored(ray + 1)?.towards(mirrored(ray + RAYS - 1)?, 0.5)))
    });
    filled.iter().all(Option::is_some).then(|| filled.map(Option::unwrap_or_default))
}

/// Where a ray leaves the gap, from the middles of the gap and the ring, which blur does not move.
fn cast(plane: &Plane, guess: &Guess, direction: Point) -> Option<Point> {
    let step = (guess.module_size / 3.0).max(0.5);
    let sign = if guess.inverted { -1.0 } else { 1.0 };
    let light = |distance: f32| {
        sign * (plane.sample(guess.centre + direction * distance) - guess.threshold)
    };
    let (mut edges, mut found) = ([0.0; 3], 0);
    let (mut distance, mut previous) = (0.0, light(0.0).min(-0.01));
    while found < 3 && distance < 7.0 * guess.module_size {
        distance += step;
        let current = light(distance);
        if (current > 0.0) != (previous > 0.0) {
            edges[found] = distance - step * current / (current - previous);
            found += 1;
        }
        previous = current;
    }
    let (gap, ring) = ((edges[0] + edges[1]) / 2.0, (edges[1] + edges[2]) / 2.0);
    if found < 2 || !(1.1..3.2).contains(&(edges[1] / edges[0])) {
        return None;
    }
    let has_ring = found == 3 && (1.25..1.8).contains(&(ring / gap));
    Some(direction * if has_ring { (gap + ring) / 2.0 } else { gap * OUTLINE / 2.0 })
}

/// The parallelogram with the outline's centre and spread, turned to where its corners stick out.
fn from_moments(outline: &[Point; RAYS]) -> Option<Frame> {
    let (mut area, mut centre, [mut xx, mut xy, mut yy]) = (0.0, Point::default(), [0.0; 3]);
    for (at, &a) in outline.iter().enumerate() {
        let b = outline[(at + 1) % RAYS];
        let (triangle, sum) = (a.cross(b) / 2.0, a + b);
        area += triangle;
        centre += sum * (triangle / 3.0);
        xx += triangle * (a.x * a.x + b.x * b.x + sum.x * sum.x) / 12.0;
        xy += triangle * (a.x * a.y + b.x * b.y + sum.x * sum.y) / 12.0;
        yy += triangle * (a.y * a.y + b.y * b.y + sum.y * sum.y) / 12.0;
    }
    let origin = centre * (1.0 / area);
    // A square of half-side r has a variance of r² / 3 along any line.
    let per_module =
        |moment: f32, centred: f32| (moment / area - centred) * 3.0 / (OUTLINE * OUTLINE);
    let (xx, xy, yy) = (
        per_module(xx, origin.x * origin.x),
        per_module(xy, origin.x * origin.y),
        per_module(yy, origin.y * origin.y),
    );
    let across = point(xx.sqrt(), xy / xx.sqrt());
    let unturned = Frame { origin, across, down: point(0.0, (yy - across.y * across.y).sqrt()) };
    if unturned.module_size().is_nan() || unturned.module_size() < 0.5 {
        return None;
    }
    let mut corners = Point::default();
    for (at, &on_outline) in outline.iter().enumerate() {
        let [here, before, after] =
            [on_outline, outline[(at + RAYS - 1) % RAYS], outline[(at + 1) % RAYS]]
                .map(|p| unturned.in_modules(p - origin));
        let doubled = |turn: Point| point(turn.x * turn.x - turn.y * turn.y, 2.0 * turn.x * turn.y);
        let four_times_its_angle = doubled(doubled(here * (1.0 / here.length())));
        let sweep = before.cross(after).atan2(before.dot(after));
        corners += four_times_its_angle * (sweep * (here.length() - OUTLINE * 1.12));
    }
    let (sine, cosine) = ((-corners.y).atan2(-corners.x) / 4.0).sin_cos();
    Some(Frame {
        origin,
        across: unturned.at(cosine, sine) - origin,
        down: unturned.at(-sine, cosine) - origin,
    })
}

/// Fits two pairs of parallel lines to the outline, leaving out its rounded corners.
fn along_sides(rough: &Frame, outline: &[Point; RAYS]) -> Option<Frame> {
    let mut fits = [Fit::new([0.3, 0.3, 0.01]); 2];
    for on_outline in outline {
        let Point { x, y } = rough.in_modules(*on_outline - rough.origin);
        for (fit, (outwards, along)) in fits.iter_mut().zip([(x, y), (y, x)]) {
            let miss = OUTLINE.copysign(outwards) - outwards;
            if along.abs() < 2.0 && miss.abs() < 0.6 {
                fit.add([x, y, 1.0], miss, 1.0);
            }
        }
    }
    let ([xx, xy, x], [yx, yy, y]) = (fits[0].solve()?, fits[1].solve()?);
    let correction =
        Frame { origin: Point::default(), across: point(1.0 + xx, yx), down: point(xy, 1.0 + yy) };
    let in_image = |corrected: Point| {
        let step = correction.in_modules(corrected);
        rough.across * step.x + rough.down * step.y
    };
    Some(Frame {
        origin: rough.origin - in_image(point(x, y)),
        across: in_image(point(1.0, 0.0)),
        down: in_image(point(0.0, 1.0)),
    })
}
