//! Hands a sampled grid to rxing, for its format, error correction and segments.

use crate::sample::Shades;
use rxing::common::BitMatrix;
use rxing::qrcode::cpp_port::decoder::Decode;

/// The payload's bytes, never its text. Mirrored grids are read too.
pub(crate) fn decode(shades: &Shades) -> Option<Vec<u8>> {
    let mut modules = BitMatrix::with_single_dimension(shades.size as u32).ok()?;
    for (y, x) in (0..shades.size).flat_map(|y| (0..shades.size).map(move |x| (y, x))) {
        if shades.is_dark(x, y) {
            modules.set(x as u32, y as u32);
        }
    }
    let decoded = Decode(&modules).ok().filter(|decoded| decoded.isValid())?;
    // A blank grid passes error correction as an empty code.
    Some(decoded.content().bytes().to_vec()).filter(|bytes| !bytes.is_empty())
}
