pub type Point = [f32; 2];

#[derive(Clone, Copy, Debug, Default)]
pub struct Area {
    pub corner: Point,
    pub size: Point,
}

impl Area {
    pub fn centre(self) -> Point {
        [0, 1].map(|axis| self.corner[axis] + self.size[axis] / 2.0)
    }

    /// Zero inside it.
    pub fn distance_to(self, point: Point) -> f32 {
        let [x, y] = [0, 1].map(|axis| {
            ((point[axis] - self.centre()[axis]).abs() - self.size[axis] / 2.0).max(0.0)
        });
        x.hypot(y)
    }
}

fn distance_to_line(point: Point, from: Point, to: Point) -> f32 {
    let [along, off] = [to, point].map(|end| [end[0] - from[0], end[1] - from[1]]);
    let share = ((off[0] * along[0] + off[1] * along[1])
        / (along[0].powi(2) + along[1].powi(2)).max(1.0))
    .clamp(0.0, 1.0);
    (off[0] - share * along[0]).hypot(off[1] - share * along[1])
}

/// Counts against a route that is only a guess, in the page's pixels.
const DOUBT: f32 = 3.0;

/// A file does not say which way an elbow turns, so both count.
pub fn distance_to_route(point: Point, route: &[Point], has_elbows: bool) -> f32 {
    let leg = |ends: &[Point]| {
        let (from, to) = (ends[0], ends[1]);
        let elbows = if has_elbows { [[from[0], to[1]], [to[0], from[1]]] } else { [from, to] };
        let turns = has_elbows && [0, 1].iter().all(|&axis| (from[axis] - to[axis]).abs() > 10.0);
        let doubt = if turns { DOUBT } else { 0.0 };
        elbows.into_iter().flat_map(move |elbow| {
            [distance_to_line(point, from, elbow), distance_to_line(point, elbow, to)]
                .map(|distance| distance + doubt)
        })
    };
    route.windows(2).flat_map(leg).fold(f32::MAX, f32::min)
}

/// The one with the least distance, if that is within `reach`.
pub fn nearest<T>(candidates: impl Iterator<Item = (T, f32)>, reach: f32) -> Option<T> {
    candidates
        .filter(|(_, distance)| *distance <= reach)
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(found, _)| found)
}
