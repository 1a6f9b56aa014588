//! Draws the pages of `eqr-layout` as a PDF, with vector codes and embedded fonts. No I/O.

mod draw;
mod pictograms;
mod typeset;

pub use typeset::FontFinder;

use eqr_layout::{Document, Measure, Style};
use krilla::image::Image;
use std::collections::BTreeMap;
use typeset::Typesetter;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    MissingCharacter(char),
    /// With its index among those given.
    BadFont(usize),
    Pdf(String),
}

/// The fonts and the pictures of a document. It measures for the layout, and then draws it.
pub struct Printer<'a> {
    typesetter: Typesetter<'a>,
    pictures: BTreeMap<String, Image>,
}

impl<'a> Printer<'a> {
    /// `fonts` are tried after the built-in one, and then `finder` is asked.
    pub fn new(fonts: &'a [Vec<u8>], finder: FontFinder<'a>) -> Result<Self, Failure> {
        Ok(Self { typesetter: Typesetter::new(fonts, finder)?, pictures: BTreeMap::new() })
    }

    pub fn add_picture(&mut self, file: &str, jpeg: Vec<u8>) -> Result<(), Failure> {
        self.pictures
            .insert(file.to_owned(), Image::from_jpeg(jpeg.into(), true).map_err(Failure::Pdf)?);
        Ok(())
    }

    pub fn pdf(&self, document: &Document, title: &str) -> Result<Vec<u8>, Failure> {
        draw::pdf(self, &document.pages, title)
    }
}

impl Measure for Printer<'_> {
    /// A character that no font has is reported when it is drawn.
    fn width(&self, text: &str, style: Style) -> f32 {
        let runs = self.typesetter.runs(text, style, false);
        runs.map_or(0.0, |runs| runs.iter().map(|run| run.width).sum())
    }

    fn picture_size(&self, file: &str) -> Option<(u32, u32)> {
        self.pictures.get(file).map(Image::size)
    }
}
