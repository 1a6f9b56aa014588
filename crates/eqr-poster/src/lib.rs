//! Prints an eQR poster as a PDF, with vector codes and embedded fonts.
//!
//! ```
//! use eqr_compile::{Options, Placard, Press, Source, Wish};
//! use eqr_poster::{Layout, Paper};
//!
//! let source = Source::new("tap.qrtree", "print \"Close the tap.\"");
//! let works = eqr_compile::build(&[source], &Options::default(), Wish::AsNeeded).works;
//! let press = Press::default();
//! let printed = press.print(&works, &eqr::guide::Model::shipped).unwrap();
//! let placard = Placard::new(&[(&works[0], &printed[0])], "Tap", &press);
//! assert!(eqr_poster::print(&placard, Layout::Poster, Paper::A4, &[])?.starts_with(b"%PDF"));
//! # Ok::<(), eqr_poster::PosterError>(())
//! ```

mod first_release;

use eqr_compile::Placard;
use eqr_layout::Product;
use eqr_pdf::{Failure, Printer};
#[doc(hidden)]
pub use first_release::pdf;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    Poster,
    /// A sheet of small cards or stickers, with cut marks.
    Cards,
}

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

/// `fonts` are font files to use for characters that the built-in font lacks. The places of a logo
/// and of photos stay empty, as their files are not read.
pub fn print(
    placard: &Placard,
    layout: Layout,
    paper: Paper,
    fonts: &[Vec<u8>],
) -> Result<Vec<u8>, PosterError> {
    let paper = match paper {
        Paper::A4 => eqr_layout::Paper::A4,
        Paper::Letter => eqr_layout::Paper::LETTER,
    };
    let product = match layout {
        Layout::Poster => Product::Posters(paper),
        Layout::Cards => Product::Cards(paper),
    };
    let error = |failure| match failure {
        Failure::MissingCharacter(character) => PosterError::MissingCharacter(character),
        Failure::BadFont(index) => PosterError::BadFont(index),
        Failure::Pdf(cause) => PosterError::Pdf(cause),
    };
    let printer = Printer::new(fonts, &|_, _| None).map_err(error)?;
    let posters = [eqr_layout::poster_of(placard)];
    let document = eqr_layout::lay_out(&posters, &product, &printer);
    let document = document.map_err(|refusal| PosterError::Pdf(refusal.to_string()))?;
    printer.pdf(&document, placard.headings.first().map_or("", String::as_str)).map_err(error)
}
