//! Groups finder patterns into the corners of a code.

use super::Finder;
use crate::geometry::{Frame, Point, point};
use crate::rank::lowest_first;

/// Modules between two finder centres, from version 1 to 40, with room for error.
const SPANS: std::ops::Range<f32> = 10.0..200.0;
const WORST_MISFIT: f32 = 0.5;
/// Round patterns fit at any angle, which is no evidence for them.
const ROUND_SLANT: f32 = 0.1;
/// Among more patterns than this, each is only tried with its nearest.
const MOST_NEIGHBOURS: usize = 72;
const NEAREST: usize = 28;

/// Three finder patterns taken as a code's top left, top right and bottom left. Their sizes tell
/// how far away each is, which fixes the perspective without a fourth corner.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placement {
    /// Turned so that `across` and `down` are the code's. `None` for one that was not seen.
    pub finders: [Option<Frame>; 3],
    centres: [Point; 3],
    /// The distance from the lens of each, that of the first being 1.
    depths: [f32; 3],
    pub inverted: bool,
    /// Modules from one finder's centre to the next.
    pub span: f32,
    /// 0 for three patterns that agree perfectly.
    pub misfit: f32,
}

impl Placement {
    pub const CORNERS: [Point; 3] = [point(0.0, 0.0), point(1.0, 0.0), point(0.0, 1.0)];

    /// The image point of `at`, where the finder centres are [`Placement::CORNERS`].
    pub fn project(&self, at: Point) -> Point {
        let weights = [1.0 - at.x - at.y, self.depths[1] * at.x, self.depths[2] * at.y];
        let sum = self.centres[0] * weights[0]
            + self.centres[1] * weights[1]
            + self.centres[2] * weights[2];
        sum * (1.0 / (weights[0] + weights[1] + weights[2]).max(0.05))
    }

    /// The frame at `at`, for a code with `span` modules between its finder centres.
    pub fn frame(&self, at: Point, span: f32) -> Frame {
        let half = 0.5 / span;
        let step = |by: Point| self.project(at + by) - self.project(at - by);
        Frame {
            origin: self.project(at),
            across: step(point(half, 0.0)),
            down: step(point(0.0, half)),
        }
    }

    pub fn module_size(&self) -> f32 {
        self.finders.iter().flatten().map(Frame::module_size).fold(f32::MAX, f32::min)
    }

    pub fn centres(&self) -> [Point; 3] {
        self.centres
    }

    /// The same corners seen square on. On a curved surface, sizes say nothing of distance.
    pub fn flattened(&self) -> Self {
        Self { depths: [1.0; 3], ..*self }
    }

    fn new(centres: [Point; 3], seen: [Option<&Finder>; 3], sizes: [f32; 3]) -> Option<Self> {
        // An area shrinks with the cube of the distance, when the surface is tilted to match.
        let depths = sizes.map(|size| (sizes[0] / size).powf(2.0 / 3.0));
        let inverted = seen.iter().flatten().next()?.inverted;
        let mut placement =
            Self { finders: [None; 3], centres, depths, inverted, span: 0.0, misfit: 0.0 };
        let (mut spans, mut count, mut slant) = ([0.0; 6], 0, 0.0);
        for (corner, finder) in
            seen.iter().enumerate().filter_map(|(corner, finder)| Some((corner, (*finder)?)))
        {
            let sides = placement.frame(Self::CORNERS[corner], 100.0);
            let [across, down] =
                [sides.across, sides.down].map(|side| finder.frame.in_modules(side * 100.0));
            for side in [across, down] {
                spans[count] = side.length();
                slant += if finder.is_round {
                    ROUND_SLANT
                } else {
                    side.x.abs().min(side.y.abs()) / side.length()
                };
                count += 1;
            }
            let own = &finder.frame;
            let nearest = |side: Point| {
                if finder.is_round {
                    (own.across * side.x + own.down * side.y) * (1.0 / side.length())
                } else if side.x.abs() > side.y.abs() {
                    own.across * side.x.signum()
                } else {
                    own.down * side.y.signum()
                }
            };
            let turned = Frame { origin: own.origin, across: nearest(across), down: nearest(down) };
            placement.finders[corner] =
                Some(if turned.across.cross(turned.down) > 0.0 { turned } else { *own });
            placement.misfit += 0.1 * (1.0 - finder.quality);
        }
        placement.span = spans.iter().sum::<f32>() / count as f32;
        let spread: f32 =
            spans[..count].iter().map(|span| (span / placement.span - 1.0).abs()).sum();
        placement.misfit += (1.5 * spread + 0.7 * slant) / count as f32;
        (SPANS.contains(&placement.span) && placement.misfit < WORST_MISFIT).then_some(placement)
    }
}

/// How many of its own modules `from` is from `to`, if they could be in one code.
fn apart(from: &Finder, to: &Finder) -> Option<Point> {
    let step = from.frame.in_modules(to.frame.origin - from.frame.origin);
    let alike = from.inverted == to.inverted
        && (0.35..2.8).contains(&(from.frame.module_size() / to.frame.module_size()));
    (alike && (8.0..300.0).contains(&step.length())).then_some(step)
}

/// On a sheet of codes, neighbours' patterns also line up, but further apart than a code's own.
fn likeliest_first(placements: &mut [Placement]) {
    lowest_first(placements, |placement| placement.misfit + 0.03 * placement.span.ln());
}

pub(crate) fn from_triples(finders: &[Finder]) -> Vec<Placement> {
    let mut placements = Vec::new();
    for corner in finders {
        let mut neighbours: Vec<_> =
            finders.iter().filter_map(|other| Some((other, apart(corner, other)?))).collect();
        if finders.len() > MOST_NEIGHBOURS {
            lowest_first(&mut neighbours, |(_, step)| step.length());
            neighbours.truncate(NEAREST);
        }
        for (right, to_right) in &neighbours {
            for (below, to_below) in &neighbours {
                let lengths = (to_right.length(), to_below.length());
                let sine = to_right.cross(*to_below) / (lengths.0 * lengths.1);
                if sine > 0.8 && (0.5..2.0).contains(&(lengths.0 / lengths.1)) {
                    let three = [corner, right, below];
                    placements.extend(Placement::new(
                        three.map(|f| f.frame.origin),
                        three.map(Some),
                        three.map(|f| f.frame.module_size()),
                    ));
                }
            }
        }
    }
    likeliest_first(&mut placements);
    placements
}

/// Every code that two good patterns could belong to, with the third torn off or lost in glare.
pub(crate) fn from_pairs(finders: &[Finder]) -> Vec<Placement> {
    let mut placements = Vec::new();
    for (a, b) in finders.iter().flat_map(|a| finders.iter().map(move |b| (a, b))) {
        let Some(step) = apart(a, b) else { continue };
        let (size_a, size_b) = (a.frame.module_size(), b.frame.module_size());
        // Turned a quarter in the pattern's own modules, the step keeps its slant.
        let turned = |finder: &Finder, x: f32, y: f32| {
            let Point { x: along, y: aside } =
                finder.frame.in_modules(b.frame.origin - a.frame.origin);
            finder.frame.at(along * x - aside * y, along * y + aside * x) - finder.frame.origin
        };
        let mean_turn = |x, y| turned(a, x, y).towards(turned(b, x, y), 0.5);
        let (from, to) = (a.frame.origin, b.frame.origin);
        if step.x.abs().min(step.y.abs()) < 0.4 * step.length() {
            let depth = (size_a / size_b).powf(2.0 / 3.0);
            placements.extend(Placement::new(
                [from, to, from + mean_turn(0.0, depth)],
                [Some(a), Some(b), None],
                [size_a, size_b, size_a],
            ));
            placements.extend(Placement::new(
                [from, from + mean_turn(0.0, -depth), to],
                [Some(a), None, Some(b)],
                [size_a, size_a, size_b],
            ));
        } else {
            let size = (size_a * size_b).sqrt();
            placements.extend(Placement::new(
                [from + mean_turn(0.5, 0.5), from, to],
                [None, Some(a), Some(b)],
                [size, size_a, size_b],
            ));
        }
    }
    likeliest_first(&mut placements);
    placements
}
