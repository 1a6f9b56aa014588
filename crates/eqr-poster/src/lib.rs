//! Lays out an eQR poster as a PDF, with vector codes and embedded fonts.

mod layout;
mod render;
mod typeset;

use eqr_compile::Poster;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paper {
    A4,
    Letter,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PosterError {
    #[error("no font at hand can draw {} (U+{:04X})", eqr::text::quote(&.0.to_string()), *.0 as u32)]
    MissingCharacter(char),
    #[error("font {} is not a TrueType or OpenType file", .0 + 1)]
    BadFont(usize),
    #[error("the PDF could not be written: {0}")]
    Pdf(String),
}

/// `fonts` are font files to use for characters that the built-in font lacks.
pub fn pdf(poster: &Poster, paper: Paper, fonts: &[Vec<u8>]) -> Result<Vec<u8>, PosterError> {
    let typesetter = typeset::Typesetter::new(fonts)?;
    render::pdf(&layout::pages(poster, paper, &typesetter)?, paper, &poster.title)
}
