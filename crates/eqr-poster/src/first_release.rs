//! What the first release offered, kept for the programs that use it.

use crate::{Layout, Paper, PosterError, print};
use eqr_compile::Poster;

/// As [`print()`], for a plain poster.
pub fn pdf(poster: &Poster, paper: Paper, fonts: &[Vec<u8>]) -> Result<Vec<u8>, PosterError> {
    print(&poster.into(), Layout::Poster, paper, fonts)
}
