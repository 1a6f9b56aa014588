//! A page as a list of things to draw.

use crate::{Code, Style};

pub const MILLIMETRE: f32 = 72.0 / 25.4;

pub type Colour = [u8; 3];
pub const BLACK: Colour = [0; 3];
pub const WHITE: Colour = [255; 3];
pub const GREEN: Colour = [0x0d, 0x5c, 0x4d];
const AMBER: Colour = [0xff, 0xb3, 0x47];

/// How far from the corner a quarter circle's control points lie, as a share of its radius.
const BULGE: f32 = 0.448;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area {
    pub left: f32,
    pub top: f32,
    pub width: f32,
    pub height: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Page<'a> {
    pub width: f32,
    pub height: f32,
    /// Later ones lie on top.
    pub items: Vec<Item<'a>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Item<'a> {
    Text(Line),
    /// Black. Its area includes its quiet zone.
    Code(&'a Code, Area),
    /// A filled outline.
    Shape(Vec<Segment>, Colour),
    /// By its file. Its area has its proportions.
    Picture(&'a str, Area),
    Pictogram(u16, Area, Colour),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub text: String,
    pub style: Style,
    pub colour: Colour,
    pub is_right_to_left: bool,
    pub left: f32,
    pub baseline: f32,
    pub width: f32,
}

/// An outline closes by itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Segment {
    Start([f32; 2]),
    Line([f32; 2]),
    /// Two control points, and its end.
    Curve([f32; 6]),
}

impl Area {
    pub fn new(left: f32, top: f32, width: f32, height: f32) -> Self {
        Self { left, top, width, height }
    }

    pub fn square(left: f32, top: f32, side: f32) -> Self {
        Self::new(left, top, side, side)
    }

    pub fn right(self) -> f32 {
        self.left + self.width
    }

    pub fn bottom(self) -> f32 {
        self.top + self.height
    }

    pub fn inset(self, margin: f32) -> Self {
        Self::new(
            self.left + margin,
            self.top + margin,
            self.width - 2.0 * margin,
            self.height - 2.0 * margin,
        )
    }

    /// The largest area of these proportions in its middle.
    pub fn fitting(self, width: f32, height: f32) -> Self {
        let scale = (self.width / width).min(self.height / height);
        let (width, height) = (width * scale, height * scale);
        Self::new(
            self.left + (self.width - width) / 2.0,
            self.top + (self.height - height) / 2.0,
            width,
            height,
        )
    }

    /// Cuts `width` off the side that reading starts at. Returns that, and the rest after a gap.
    pub fn split_at_start(self, width: f32, gap: f32, is_right_to_left: bool) -> (Self, Self) {
        let rest = Self { width: self.width - width - gap, ..self };
        match is_right_to_left {
            false => (Self { width, ..self }, Self { left: self.left + width + gap, ..rest }),
            true => (Self { left: self.right() - width, width, ..self }, rest),
        }
    }
}

/// Black or white, whichever stands out on a colour. That also holds when it is printed in grey.
pub fn ink_on([red, green, blue]: Colour) -> Colour {
    let lightness = 0.299 * f32::from(red) + 0.587 * f32::from(green) + 0.114 * f32::from(blue);
    if lightness < 135.0 { WHITE } else { BLACK }
}

impl<'a> Page<'a> {
    pub(crate) fn new((width, height): (f32, f32)) -> Self {
        Self { width, height, items: Vec::new() }
    }

    /// A rectangle with round corners: a band, a rule or a disc.
    pub(crate) fn fill(&mut self, area: Area, radius: f32, colour: Colour) {
        let (left, top, right, bottom) = (area.left, area.top, area.right(), area.bottom());
        let mut outline = vec![Segment::Start([left + radius, top])];
        // Each corner, and the way that the outline comes to it.
        let corners = [
            (right, top, 1.0, 0.0),
            (right, bottom, 0.0, 1.0),
            (left, bottom, -1.0, 0.0),
            (left, top, 0.0, -1.0),
        ];
        for (x, y, across, down) in corners {
            let (dx, dy): (f32, f32) = (across * radius, down * radius);
            outline.push(Segment::Line([x - dx, y - dy]));
            if radius > 0.0 {
                outline.push(Segment::Curve([
                    x - dx * BULGE,
                    y - dy * BULGE,
                    x - dy * BULGE,
                    y + dx * BULGE,
                    x - dy,
                    y + dx,
                ]));
            }
        }
        self.items.push(Item::Shape(outline, colour));
    }

    /// As `assets/icons/icon.svg`, on its grid of 96.
    pub(crate) fn draw_app_icon(&mut self, area: Area) {
        let unit = area.width / 96.0;
        let point = |x: f32, y: f32| [area.left + x * unit, area.top + y * unit];
        let mut square = |colour, x, y, side: f32, radius: f32| {
            let [left, top] = point(x, y);
            self.fill(Area::square(left, top, side * unit), radius * unit, colour);
        };
        square(GREEN, 0.0, 0.0, 96.0, 22.0);
        for (x, y) in [(17.0, 17.0), (51.0, 17.0), (17.0, 51.0)] {
            square(WHITE, x, y, 28.0, 7.5);
            square(GREEN, x + 5.0, y + 5.0, 18.0, 2.5);
            square(WHITE, x + 9.5, y + 9.5, 9.0, 2.0);
        }
        let arrow = vec![
            Segment::Start(point(53.0, 50.5)),
            Segment::Line(point(81.0, 65.0)),
            Segment::Line(point(53.0, 79.5)),
        ];
        self.items.push(Item::Shape(arrow, AMBER));
    }

    /// The corners of a viewfinder, just outside an area.
    pub(crate) fn draw_corners(&mut self, area: Area, thickness: f32, colour: Colour) {
        let frame = area.inset(-thickness);
        let arm = 0.11 * area.width;
        for (is_right, is_low) in [(false, false), (true, false), (false, true), (true, true)] {
            for (width, height) in [(arm, thickness), (thickness, arm)] {
                let left = if is_right { frame.right() - width } else { frame.left };
                let top = if is_low { frame.bottom() - height } else { frame.top };
                self.fill(Area::new(left, top, width, height), thickness / 2.0, colour);
            }
        }
    }
}
