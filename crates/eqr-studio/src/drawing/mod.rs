//! Draws pages that are laid out: as SVG for the screen, and as a PDF for paper.

pub mod helvetica;
mod pdf;
mod svg;

pub use pdf::{Opening, pdf};
pub use svg::svg;

use eqr_layout::{Area, Colour, Item};

/// The first three are alike in their widths.
pub const FONTS: &str = "Helvetica, Arial, 'Liberation Sans', sans-serif";

/// What only the device can draw, and the pictures that it keeps.
pub trait Device {
    /// A pictogram, or a line in a script that Helvetica lacks. It fills `area`.
    fn pixels(&self, item: &Item, area: Area) -> Option<Pixels>;
    /// With its width and height in pixels.
    fn jpeg(&self, file: &str) -> Option<(Vec<u8>, u32, u32)>;
}

pub struct Pixels {
    pub width: u32,
    pub height: u32,
    /// Red, green, blue and opacity, row by row.
    pub bytes: Vec<u8>,
}

pub fn css_colour([red, green, blue]: Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}
