//! Follows a code's alignment patterns outwards from its finders, each found one telling where to
//! look for the next. That copes with paper that is bent or folded.

use crate::geometry::{Fit, Frame, Point, point};
use crate::locate::Placement;
use crate::pyramid::View;
use crate::rank::lowest_first;
use rxing::qrcode::common::Version;

/// Half-modules searched on each side of where a pattern is expected.
const WIDEST_SEARCH: usize = 8;
const PATCH: usize = 2 * WIDEST_SEARCH + 9;
const LEAST_MATCH: f32 = 0.58;

/// A spot of the code, and how many modules from the flat perspective it was really found.
#[derive(Clone, Copy)]
struct Anchor {
    at: Point,
    drift: Point,
    weight: f32,
}

/// Where the crossings of a version's alignment rows and columns lie in the image.
#[derive(Clone)]
pub(crate) struct Lattice {
    /// Modules along one side.
    pub size: usize,
    /// The coordinates of the rows, which are also those of the columns.
    pub lines: Vec<f32>,
    /// How far each crossing is from the flat perspective, row by row.
    drifts: Vec<Point>,
    /// The spots whose place was seen rather than guessed.
    pub seen: Vec<Point>,
    /// The share of the alignment patterns that were found.
    pub found: f32,
    placement: Placement,
}

impl Lattice {
    pub fn follow(view: View, placement: &Placement, version: usize) -> Self {
        Self::new(view, placement, version, version > 1)
    }

    /// From the finder patterns alone.
    pub fn unaligned(view: View, placement: &Placement, version: usize) -> Self {
        Self::new(view, placement, version, false)
    }

    fn new(view: View, placement: &Placement, version: usize, has_patterns: bool) -> Self {
        let size = 17 + 4 * version;
        let centres = Version::getVersionForNumber(version as u32)
            .map_or(&[][..], |version| version.getAlignmentPatternCenters());
        let lines: Vec<f32> = if centres.is_empty() { &[6, 14] } else { centres }
            .iter()
            .map(|&centre| centre as f32 + 0.5)
            .collect();
        let mut lattice = Self {
            size,
            lines,
            drifts: Vec::new(),
            seen: Vec::new(),
            found: 0.0,
            placement: *placement,
        };
        let crossings: Vec<Point> = lattice
            .lines
            .iter()
            .flat_map(|&y| lattice.lines.iter().map(move |&x| point(x, y)))
            .collect();

        let mut anchors = lattice.finder_anchors();
        let from_finders = anchors.len();
        let last = lattice.lines.len() - 1;
        let has_pattern =
            |index: &usize| has_patterns && ![0, last, last * (last + 1)].contains(index);
        let mut patterns: Vec<Point> =
            (0..crossings.len()).filter(has_pattern).map(|index| crossings[index]).collect();
        let to_finder = |at: &Point| {
            lattice.seen.iter().map(|&finder| (finder - *at).length()).fold(f32::MAX, f32::min)
        };
        lowest_first(&mut patterns, to_finder);

        for (tried, &at) in patterns.iter().enumerate() {
            // Not a code of this size, if none of those nearest to its finders is there.
            if tried == 8 && anchors.len() == from_finders {
                break;
            }
            anchors.extend(lattice.search(view, &anchors, at));
        }
        lattice.drop_strays(view, &mut anchors, from_finders);

        lattice.found = (anchors.len() - from_finders) as f32 / patterns.len().max(1) as f32;
        lattice.seen.extend(anchors[from_finders..].iter().map(|anchor| anchor.at));
        let drift = |&at: &Point| {
            anchors
                .iter()
                .find(|anchor| anchor.at == at)
                .map_or_else(|| expected_drift(&anchors, at).origin, |anchor| anchor.drift)
        };
        lattice.drifts = crossings.iter().map(drift).collect();
        lattice
    }

    fn span(&self) -> f32 {
        self.size as f32 - 7.0
    }

    fn flat(&self, at: Point) -> Point {
        self.placement.project((at - point(3.5, 3.5)) * (1.0 / self.span()))
    }

    /// Each finder fixes its centre, and its own slant suggests the way on from there.
    fn finder_anchors(&mut self) -> Vec<Anchor> {
        let mut anchors = Vec::new();
        for (corner, own) in Placement::CORNERS.into_iter().zip(self.placement.finders) {
            let Some(own) = own else { continue };
            let (centre, flat) =
                (corner * self.span() + point(3.5, 3.5), self.placement.frame(corner, self.span()));
            self.seen.push(centre);
            for step in [point(3.0, 0.0), point(-3.0, 0.0), point(0.0, 3.0), point(0.0, -3.0)] {
                let drift = flat.in_modules(own.at(step.x, step.y) - flat.origin) - step;
                anchors.push(Anchor { at: centre + step, drift: drift * 0.5, weight: 0.25 });
            }
        }
        anchors
    }

    /// Looks again for each pattern that disagrees with all the others, or drops it.
    fn drop_strays(&self, view: View, anchors: &mut Vec<Anchor>, from_finders: usize) {
        if anchors.len() < from_finders + 4 {
            return;
        }
        for index in (from_finders..anchors.len()).rev() {
            let suspect = anchors.swap_remove(index);
            let agrees = suspect.weight > 0.8
                || (expected_drift(anchors, suspect.at).origin - suspect.drift).length() < 1.0;
            let kept = if agrees { Some(suspect) } else { self.search(view, anchors, suspect.at) };
            anchors.extend(kept);
        }
    }

    fn search(&self, view: View, anchors: &[Anchor], at: Point) -> Option<Anchor> {
        let drift = expected_drift(anchors, at);
        let place = |x: f32, y: f32| self.flat(at + point(x, y) + drift.at(x, y));
        let frame = Frame {
            origin: place(0.0, 0.0),
            across: place(0.5, 0.0) - place(-0.5, 0.0),
            down: place(0.0, 0.5) - place(0.0, -0.5),
        };
        // Most patterns are about where they are expected, and a small search is much cheaper.
        let near = best_match(view, &frame, 2).filter(|&(_, matched)| matched > 0.8);
        let (offset, matched) = near.or_else(|| best_match(view, &frame, WIDEST_SEARCH))?;
        Some(Anchor { at, drift: drift.at(offset.x, offset.y) + offset, weight: matched })
    }

    /// The image point of a spot of the code.
    pub fn place(&self, at: Point) -> Point {
        let between = |coordinate: f32| {
            let cell = self
                .lines
                .partition_point(|&line| line < coordinate)
                .clamp(1, self.lines.len() - 1)
                - 1;
            (cell, (coordinate - self.lines[cell]) / (self.lines[cell + 1] - self.lines[cell]))
        };
        let ((column, across), (row, down)) = (between(at.x), between(at.y));
        let in_row = |row: usize| {
            let first = row * self.lines.len() + column;
            self.drifts[first].towards(self.drifts[first + 1], across)
        };
        self.flat(at + in_row(row).towards(in_row(row + 1), down))
    }

    pub fn corners(&self) -> [Point; 4] {
        let side = self.size as f32;
        [point(0.0, 0.0), point(side, 0.0), point(side, side), point(0.0, side)]
            .map(|corner| self.place(corner))
    }
}

/// The drift at a spot and its change per module, from a plane fitted to the anchors nearby.
fn expected_drift(anchors: &[Anchor], at: Point) -> Frame {
    let nearness = |anchor: &Anchor| {
        let squared = (anchor.at - at).dot(anchor.at - at) + 16.0;
        anchor.weight / (squared * squared)
    };
    let total: f32 = anchors.iter().map(nearness).sum();
    let mut fits = [Fit::new([1e-6, 2.0, 2.0]); 2];
    for anchor in anchors {
        let (step, weight) = (anchor.at - at, nearness(anchor) / total);
        fits[0].add([1.0, step.x, step.y], anchor.drift.x, weight);
        fits[1].add([1.0, step.x, step.y], anchor.drift.y, weight);
    }
    let [x, y] = fits.map(|fit| fit.solve().unwrap_or_default());
    Frame { origin: point(x[0], y[0]), across: point(x[1], y[1]), down: point(x[2], y[2]) }
}

/// The offset in modules at which the image is most like an alignment pattern, and how like.
fn best_match(view: View, frame: &Frame, reach: usize) -> Option<(Point, f32)> {
    let (side, places) = (2 * reach + 9, 2 * reach + 1);
    let mut patch = [[0.0; PATCH]; PATCH];
    for (y, x) in (0..side).flat_map(|y| (0..side).map(move |x| (y, x))) {
        let modules = |index: usize| (index as f32 - (reach + 4) as f32) / 2.0;
        patch[y][x] = view.light(frame.at(modules(x), modules(y)));
    }
    let matched = |x: usize, y: usize| {
        let (mut sum, mut squares, mut ring) = (0.0, 0.0, -patch[y + 4][x + 4]);
        for row in 0..5 {
            let line: [f32; 5] = std::array::from_fn(|column| patch[y + 2 * row][x + 2 * column]);
            sum += line.iter().sum::<f32>();
            squares += line.iter().map(|light| light * light).sum::<f32>();
            ring += if (1..4).contains(&row) { line[1] + line[2] + line[3] } else { 0.0 };
        }
        // The correlation with 8 light modules among 25.
        (25.0 * ring - 8.0 * sum) / (136.0 * (25.0 * squares - sum * sum + 25.0)).sqrt()
    };
    let offset = |x: usize, y: usize| point(x as f32 - reach as f32, y as f32 - reach as f32) * 0.5;
    let candidates = (0..places).flat_map(|y| (0..places).map(move |x| (x, y)));
    let scored = candidates.map(|(x, y)| (x, y, matched(x, y) - 0.02 * offset(x, y).length()));
    let (x, y, score) = scored.max_by(|a, b| a.2.total_cmp(&b.2))?;
    if score < LEAST_MATCH || [x, y].iter().any(|&index| index == 0 || index == places - 1) {
        return None;
    }
    let peak = matched(x, y);
    let apex = |before: f32, after: f32| {
        (0.25 * (after - before) / (2.0 * peak - before - after).max(1e-3)).clamp(-0.25, 0.25)
    };
    let finer = point(
        apex(matched(x - 1, y), matched(x + 1, y)),
        apex(matched(x, y - 1), matched(x, y + 1)),
    );
    Some((offset(x, y) + finer, peak))
}
