//! Breaks text into lines of shaped glyphs, in any direction, from whichever font has them.

use crate::PosterError;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use rustybuzz::{Direction, Face, UnicodeBuffer};
use unicode_bidi::{Level, ParagraphBidiInfo};

#[derive(Clone, Copy)]
pub struct Style {
    pub size: f32,
    pub bold: bool,
}

/// Glyphs of one font and one direction.
pub struct Run {
    pub font: Font,
    pub text: String,
    pub glyphs: Vec<KrillaGlyph>,
    pub width: f32,
}

pub struct Line {
    /// From left to right.
    pub runs: Vec<Run>,
    pub size: f32,
    pub right_to_left: bool,
}

impl Line {
    pub fn width(&self) -> f32 {
        self.runs.iter().map(|run| run.width).sum()
    }
}

pub struct Typesetter<'a> {
    /// Bold, regular, then the user's.
    fonts: Vec<(Face<'a>, Font)>,
}

/// Joiners and direction marks steer shaping, and no font needs a glyph for them.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}')
}

impl<'a> Typesetter<'a> {
    pub fn new(extra: &'a [Vec<u8>]) -> Result<Self, PosterError> {
        let files = [dejavu::sans::bold(), dejavu::sans::regular()]
            .into_iter()
            .chain(extra.iter().map(Vec::as_slice));
        let load = |(index, file): (usize, &'a [u8])| {
            Face::from_slice(file, 0)
                .zip(Font::new(file.to_vec().into(), 0))
                .ok_or(PosterError::BadFont(index.saturating_sub(2)))
        };
        Ok(Self { fonts: files.enumerate().map(load).collect::<Result<_, _>>()? })
    }

    pub fn wrap(&self, text: &str, style: Style, width: f32) -> Result<Vec<Line>, PosterError> {
        let mut lines = Vec::new();
        for paragraph in text.replace('\t', " ").split('\n') {
            let right_to_left = ParagraphBidiInfo::new(paragraph, None).paragraph_level.is_rtl();
            let (mut line, mut used) = (String::new(), 0.0);
            for piece in self.unbreakable_pieces(paragraph, style, width)? {
                if !line.is_empty() && used + self.measure(piece.trim_end(), style)? > width {
                    lines.push(self.line(
                        std::mem::take(&mut line).trim_end(),
                        style,
                        right_to_left,
                    )?);
                    used = 0.0;
                }
                used += self.measure(piece, style)?;
                line += piece;
            }
            lines.push(self.line(line.trim_end(), style, right_to_left)?);
        }
        Ok(lines)
    }

    /// Words, or the single characters of a word that is wider than a line.
    fn unbreakable_pieces<'t>(
        &self,
        paragraph: &'t str,
        style: Style,
        width: f32,
    ) -> Result<Vec<&'t str>, PosterError> {
        let (mut pieces, mut start) = (Vec::new(), 0);
        for (end, _) in unicode_linebreak::linebreaks(paragraph) {
            let word = &paragraph[std::mem::replace(&mut start, end)..end];
            if self.measure(word.trim_end(), style)? > width {
                pieces.extend(word.split_inclusive(|_| true));
            } else {
                pieces.push(word);
            }
        }
        Ok(pieces)
    }

    fn measure(&self, text: &str, style: Style) -> Result<f32, PosterError> {
        Ok(self.line(text, style, false)?.width())
    }

    fn line(&self, text: &str, style: Style, right_to_left: bool) -> Result<Line, PosterError> {
        let mut runs = Vec::new();
        if !text.is_empty() {
            let bidi = ParagraphBidiInfo::new(
                text,
                Some(if right_to_left { Level::rtl() } else { Level::ltr() }),
            );
            let (levels, ranges) = bidi.visual_runs(0..text.len());
            for range in ranges {
                let backwards = levels[range.start].is_rtl();
                let mut stretches = self.by_font(&text[range], style)?;
                if backwards {
                    stretches.reverse();
                }
                runs.extend(
                    stretches
                        .into_iter()
                        .map(|(font, text)| self.shape(font, text, style, backwards)),
                );
            }
        }
        Ok(Line { runs, size: style.size, right_to_left })
    }

    fn by_font(&self, text: &str, style: Style) -> Result<Vec<(usize, String)>, PosterError> {
        let mut stretches: Vec<(usize, String)> = Vec::new();
        let first = usize::from(!style.bold);
        for character in text.chars() {
            let has_it = |&font: &usize| {
                self.fonts[font].0.glyph_index(character).is_some_and(|glyph| glyph.0 != 0)
            };
            let font = match is_invisible(character) {
                true => stretches.last().map_or(first, |last| last.0),
                false => (first..self.fonts.len())
                    .find(has_it)
                    .ok_or(PosterError::MissingCharacter(character))?,
            };
            match stretches.last_mut() {
                Some((current, stretch)) if *current == font => stretch.push(character),
                _ => stretches.push((font, character.into())),
            }
        }
        Ok(stretches)
    }

    fn shape(&self, font: usize, text: String, style: Style, backwards: bool) -> Run {
        let (face, font) = &self.fonts[font];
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
