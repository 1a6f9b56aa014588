//! The scanner's replies. It is sent a `VideoFrame`, an `ImageBitmap` or an image file.

use miniserde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Seen {
    pub payloads: Vec<Vec<u8>>,
    /// What each symbol says of its payload.
    pub declarations: Vec<Declared>,
    /// The width and the height that were scanned.
    pub size: [u32; 2],
    /// The clockwise turn that they are shown with, in degrees, if the frame says.
    pub rotation: Option<u32>,
    /// The corners of each code that was read, in pixels.
    pub outlines: Vec<Vec<[u32; 2]>>,
    /// The corners of a code that was seen and not read, or nothing.
    pub glimpse: Vec<[u32; 2]>,
    /// Whether that code has too few pixels in a module.
    pub is_too_far: bool,
    /// Whether there were more codes than could be looked at.
    pub has_left_some: bool,
    pub problem: Option<ImageProblem>,
}

/// As `eqr_scan::Declared`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Declared {
    pub charsets: Vec<(usize, Option<u32>)>,
    pub is_gs1: bool,
    pub is_industry_label: bool,
    pub sequence: Option<[u8; 3]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ImageProblem {
    Heic,
    TooLarge,
    Unreadable,
}
