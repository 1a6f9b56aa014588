//! The scanner's replies. It is sent a `VideoFrame`, an `ImageBitmap` or an image file.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Seen {
    pub payloads: Vec<Vec<u8>>,
    /// The corners of each code that was read, as fractions of the upright picture: x, y, x, y…
    pub outlines: Vec<Vec<f32>>,
    /// The corners of a code that was seen and not read, or nothing.
    pub glimpse: Vec<f32>,
    /// Whether that code has too few pixels in a module.
    pub is_too_far: bool,
    pub problem: Option<ImageProblem>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ImageProblem {
    Heic,
    TooLarge,
    Unreadable,
}
