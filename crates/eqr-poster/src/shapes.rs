//! The few things on a poster that are neither text nor code.

use crate::flow::Area;
use krilla::color::rgb;
use krilla::geom::PathBuilder;
use krilla::paint::Fill;
use krilla::surface::Surface;

pub const BLACK: [u8; 3] = [0; 3];
pub const WHITE: [u8; 3] = [255; 3];
const GREEN: [u8; 3] = [0x0d, 0x5c, 0x4d];
const AMBER: [u8; 3] = [0xff, 0xb3, 0x47];
/// How far from the corner a quarter circle's control points lie, as a share of its radius.
const BULGE: f32 = 0.448;

pub fn ink(surface: &mut Surface, [red, green, blue]: [u8; 3]) {
    surface.set_fill(Some(Fill {
        paint: rgb::Color::new(red, green, blue).into(),
        ..Fill::default()
    }));
}

pub fn rounded(surface: &mut Surface, [left, top, width, height]: Area, radius: f32) {
    let (right, bottom, mut path) = (left + width, top + height, PathBuilder::new());
    path.move_to(left + radius, top);
    // Each corner, and the way that the outline comes to it.
    for (x, y, across, down) in [
        (right, top, 1.0, 0.0),
        (right, bottom, 0.0, 1.0),
        (left, bottom, -1.0, 0.0),
        (left, top, 0.0, -1.0),
    ] {
        let (dx, dy): (f32, f32) = (across * radius, down * radius);
        path.line_to(x - dx, y - dy);
        path.cubic_to(
            x - dx * BULGE,
            y - dy * BULGE,
            x - dy * BULGE,
            y + dx * BULGE,
            x - dy,
            y + dx,
        );
    }
    path.close();
    path.finish().iter().for_each(|path| surface.draw_path(path));
}

/// As `assets/icons/icon.svg`, on its grid of 96.
pub fn logo(surface: &mut Surface, left: f32, top: f32, side: f32) {
    let unit = side / 96.0;
    let mut square = |colour, x: f32, y: f32, side: f32, radius: f32| {
        ink(surface, colour);
        rounded(
            surface,
            [left + x * unit, top + y * unit, side * unit, side * unit],
            radius * unit,
        );
    };
    square(GREEN, 0.0, 0.0, 96.0, 22.0);
    for (x, y) in [(17.0, 17.0), (51.0, 17.0), (17.0, 51.0)] {
        square(WHITE, x, y, 28.0, 7.5);
        square(GREEN, x + 5.0, y + 5.0, 18.0, 2.5);
        square(WHITE, x + 9.5, y + 9.5, 9.0, 2.0);
    }
    let mut arrow = PathBuilder::new();
    arrow.move_to(left + 53.0 * unit, top + 50.5 * unit);
    arrow.line_to(left + 81.0 * unit, top + 65.0 * unit);
    arrow.line_to(left + 53.0 * unit, top + 79.5 * unit);
    arrow.close();
    ink(surface, AMBER);
    arrow.finish().iter().for_each(|path| surface.draw_path(path));
}
