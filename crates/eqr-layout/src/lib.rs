//! Lays out posters, cards and labels as [`Page`]s, which the preview and the PDFs only draw. No I/O.
//!
//! Lengths are in points from a page's top left corner. Fonts differ between devices, so codes are
//! placed by estimates of the texts around them. Real measures only break lines.

mod content;
mod labels;
mod page;
mod pictures;
mod poster;
mod stationery;
mod text;

pub use content::poster_of;
pub use eqr_protocol::poster::{Code, Poster};
pub use page::{Area, Colour, Item, Line, MILLIMETRE, Page, Segment, WHITE};
pub use pictures::is_cut_short;
pub use stationery::{LabelSheet, Paper};
pub use text::Style;

/// What a layout must know of the fonts and the pictures that it will be drawn with.
pub trait Measure {
    fn width(&self, text: &str, style: Style) -> f32;
    /// In pixels. `None` if it is not at hand.
    fn picture_size(&self, file: &str) -> Option<(u32, u32)>;
}

#[derive(Clone, Debug, PartialEq)]
pub enum Product {
    Posters(Paper),
    /// With marks to cut along.
    Cards(Paper),
    /// With the count of labels that a used first sheet lacks.
    Labels(LabelSheet, usize),
}

pub struct Document<'a> {
    pub pages: Vec<Page<'a>>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Warning {
    /// It ends in an ellipsis.
    Cut(String),
    /// With the count of those that are kept.
    LanguagesLeftOut(usize),
    MissingPicture(String),
    /// Only a poster has room for photos, and for the notes of a standard code.
    PhotosLeftOut,
}

/// A code that would be printed too small to scan.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooDense {
    /// The index of its poster.
    pub poster: usize,
    pub needed_millimetres: usize,
    pub room_millimetres: usize,
    /// The names of the papers or the sheets that would do.
    pub would_do: Vec<&'static str>,
}

/// Several posters are a batch, which is printed in their order. One alone fills its sheet.
pub fn lay_out<'a>(
    posters: &'a [Poster],
    product: &Product,
    measure: &dyn Measure,
) -> Result<Document<'a>, TooDense> {
    let mut typist = text::Typist::new(measure);
    let pages = match product {
        Product::Posters(paper) => poster::pages(posters, *paper, &mut typist),
        Product::Cards(paper) => {
            labels::pages(posters, &labels::cards(posters, *paper)?, 0, &mut typist)
        }
        Product::Labels(sheet, used) => labels::pages(posters, sheet, *used, &mut typist),
    }?;
    Ok(Document { pages, warnings: typist.warnings })
}

fn smallest_millimetres(poster: &Poster) -> usize {
    poster.codes.iter().map(|code| code.millimetres).max().unwrap_or(0)
}

impl std::fmt::Display for Warning {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Cut(text) => {
                write!(f, "\"{text}\" is too long for its place, and is cut; shorten it")
            }
            Self::LanguagesLeftOut(kept) => {
                write!(f, "the instructions have room for only the first {kept} of the languages")
            }
            Self::MissingPicture(file) => {
                write!(f, "the picture {file} is not at hand, so its place is empty")
            }
            Self::PhotosLeftOut => f.write_str(
                "the guide refers to photos, which only a poster has room for; hang one nearby",
            ),
        }
    }
}

impl std::fmt::Display for TooDense {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "the code needs {} mm, and has room for {} mm; ",
            self.needed_millimetres, self.room_millimetres
        )?;
        if !self.would_do.is_empty() {
            write!(f, "it fits {}, or ", self.would_do.join(", "))?;
        }
        f.write_str("shorten the guide")
    }
}

impl std::error::Error for TooDense {}
