//! Shapes a line of text, in any direction, from whichever fonts have its letters.

use crate::Failure;
use eqr_layout::Style;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use rustybuzz::{Direction, Face, UnicodeBuffer};
use std::cell::RefCell;
use std::collections::BTreeMap;
use unicode_bidi::{Level, ParagraphBidiInfo};
use unicode_segmentation::UnicodeSegmentation;

/// Given a character and whether it is bold, finds a font file that has it, and the face's index there.
pub type FontFinder<'a> = &'a dyn Fn(char, bool) -> Option<(&'static [u8], u32)>;

/// Glyphs of one font and one direction.
pub struct Run {
    pub font: Font,
    pub text: String,
    pub glyphs: Vec<KrillaGlyph>,
    pub width: f32,
}

pub struct Typesetter<'a> {
    /// Bold, regular, the user's, and then those that were found.
    fonts: RefCell<Vec<(Face<'a>, Font)>>,
    given: usize,
    finder: FontFinder<'a>,
    /// The index of each font that was found, by the address of its file and its face.
    found: RefCell<BTreeMap<(usize, u32), usize>>,
}

/// Joiners and direction marks steer shaping, and no font needs a glyph for them.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}')
}

/// The built-in font has a few of these, but only as outlines.
fn is_emoji(grapheme: &str) -> bool {
    grapheme.contains(|character| matches!(character, '\u{fe0f}' | '\u{1f1e6}'..='\u{1faff}'))
}

impl<'a> Typesetter<'a> {
    pub fn new(extra: &'a [Vec<u8>], finder: FontFinder<'a>) -> Result<Self, Failure> {
        let files = [dejavu::sans::bold(), dejavu::sans::regular()]
            .into_iter()
            .chain(extra.iter().map(Vec::as_slice));
        let load = |(index, file): (usize, &'a [u8])| {
            Face::from_slice(file, 0)
                .zip(Font::new(file.to_vec().into(), 0))
                .ok_or(Failure::BadFont(index.saturating_sub(2)))
        };
        let fonts: Vec<_> = files.enumerate().map(load).collect::<Result<_, _>>()?;
        Ok(Self { given: fonts.len(), fonts: fonts.into(), finder, found: RefCell::default() })
    }

    /// From left to right.
    pub fn runs(
        &self,
        text: &str,
        style: Style,
        is_right_to_left: bool,
    ) -> Result<Vec<Run>, Failure> {
        if text.is_empty() {
            return Ok(Vec::new());
        }
        let bidi = ParagraphBidiInfo::new(
            text,
            Some(if is_right_to_left { Level::rtl() } else { Level::ltr() }),
        );
        let (levels, ranges) = bidi.visual_runs(0..text.len());
        let mut runs = Vec::new();
        for range in ranges {
            let backwards = levels[range.start].is_rtl();
            let mut stretches = self.by_font(&text[range], style)?;
            if backwards {
                stretches.reverse();
            }
            runs.extend(
                stretches.into_iter().map(|(font, text)| self.shape(font, text, style, backwards)),
            );
        }
        Ok(runs)
    }

    fn by_font(&self, text: &str, style: Style) -> Result<Vec<(usize, String)>, Failure> {
        let mut stretches: Vec<(usize, String)> = Vec::new();
        for grapheme in text.graphemes(true) {
            let font = match (
                grapheme.chars().find(|&character| !is_invisible(character)),
                stretches.last(),
            ) {
                (Some(first), _) => self.font_for(grapheme, first, style)?,
                (None, last) => last.map_or(0, |last| last.0),
            };
            match stretches.last_mut() {
                Some((current, stretch)) if *current == font => *stretch += grapheme,
                _ => stretches.push((font, grapheme.to_owned())),
            }
        }
        Ok(stretches)
    }

    /// One font sets a whole grapheme, so that its marks and joins are kept.
    fn font_for(&self, grapheme: &str, first: char, style: Style) -> Result<usize, Failure> {
        let lacks = |font: usize| {
            let face = &self.fonts.borrow()[font].0;
            grapheme.chars().find(|&own| {
                !is_invisible(own) && face.glyph_index(own).is_none_or(|glyph| glyph.0 == 0)
            })
        };
        let given =
            || (usize::from(!style.is_bold)..self.given).find(|&font| lacks(font).is_none());
        let missing = lacks(1).unwrap_or(first);
        let found = || self.find(missing, style).filter(|&font| lacks(font).is_none());
        let font = if is_emoji(grapheme) { found().or_else(given) } else { given().or_else(found) };
        font.ok_or(Failure::MissingCharacter(missing))
    }

    fn find(&self, character: char, style: Style) -> Option<usize> {
        let (file, face) = (self.finder)(character, style.is_bold)?;
        let key = (file.as_ptr() as usize, face);
        if let Some(&known) = self.found.borrow().get(&key) {
            return Some(known);
        }
        let mut fonts = self.fonts.borrow_mut();
        fonts.push((Face::from_slice(file, face)?, Font::new(file.into(), face)?));
        self.found.borrow_mut().insert(key, fonts.len() - 1);
        Some(fonts.len() - 1)
    }

    fn shape(&self, font: usize, text: String, style: Style, backwards: bool) -> Run {
        let (face, font) = &self.fonts.borrow()[font];
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(&text);
        buffer.set_direction(if backwards {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        let shaped = rustybuzz::shape(face, &[], buffer);
        let mut clusters: Vec<usize> =
            shaped.glyph_infos().iter().map(|info| info.cluster as usize).collect();
        clusters.sort_unstable();
        let in_ems = |units: i32| units as f32 / font.units_per_em();
        let glyph = |(info, place): (&rustybuzz::GlyphInfo, &rustybuzz::GlyphPosition)| {
            let start = info.cluster as usize;
            let end = clusters
                .get(clusters.partition_point(|&other| other <= start))
                .copied()
                .unwrap_or(text.len());
            KrillaGlyph::new(
                GlyphId::new(info.glyph_id),
                in_ems(place.x_advance),
                in_ems(place.x_offset),
                in_ems(place.y_offset),
                0.0,
                start..end,
                None,
            )
        };
        let glyphs = shaped.glyph_infos().iter().zip(shaped.glyph_positions()).map(glyph).collect();
        let width =
            in_ems(shaped.glyph_positions().iter().map(|place| place.x_advance).sum()) * style.size;
        Run { font: font.clone(), text, glyphs, width }
    }
}
