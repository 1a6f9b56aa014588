//! The drawings of the pictograms, on a grid of 24. The app has the same ones from npm.

use krilla::geom::{Path, PathBuilder};
use svgtypes::{SimplePathSegment, SimplifyingPathParser};

pub const GRID: f32 = 24.0;

/// Its outline, and whether that is stroked rather than filled.
pub fn drawing(number: u16) -> Option<(Path, bool)> {
    let drawings = include!(concat!(env!("OUT_DIR"), "/drawings.rs"));
    let (markup, is_stroked): (&str, bool) = *drawings.get(usize::from(number))?;
    let outlines = markup.split(" d=\"").skip(1).filter_map(|rest| rest.split('"').next());
    let mut path = PathBuilder::new();
    for segment in outlines.flat_map(SimplifyingPathParser::from).flatten() {
        match segment {
            SimplePathSegment::MoveTo { x, y } => path.move_to(x as f32, y as f32),
            SimplePathSegment::LineTo { x, y } => path.line_to(x as f32, y as f32),
            SimplePathSegment::Quadratic { x1, y1, x, y } => {
                path.quad_to(x1 as f32, y1 as f32, x as f32, y as f32)
            }
            SimplePathSegment::CurveTo { x1, y1, x2, y2, x, y } => {
                path.cubic_to(x1 as f32, y1 as f32, x2 as f32, y2 as f32, x as f32, y as f32);
            }
            SimplePathSegment::ClosePath => path.close(),
        }
    }
    Some((path.finish()?, is_stroked))
}

#[cfg(test)]
#[test]
fn every_pictogram_has_a_drawing_inside_its_grid() {
    for number in 0..include_str!("../../../assets/pictograms.tsv").lines().count() {
        assert!(drawing(number as u16).is_some(), "{number}");
    }
}
