//! What a page draws: pieces of text, rules and pictures. Lengths are in points from its top left.

use super::pictures;
use crate::document::Picture;
use crate::document::runs::Runs;
use crate::refusal::{Result, at_most};
use crate::text::{Look, Shift, SymbolFont, tidy};
use eqr::text::quote;
use hayro_interpret::font::{Glyph, GlyphRun};
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::kurbo::{BezPath, PathSeg, Point, Rect, Shape};
use hayro_interpret::{
    BlendMode, ClipPath, Device, DrawMode, DrawProps, Image, ImageDrawProps, Paint, SoftMask,
};
use std::collections::BTreeMap;

const MOST_LETTERS: usize = 2_000_000;
const MOST_PIECES_A_PAGE: usize = 3_000;
const MOST_SHAPES_A_PAGE: usize = 5_000;
/// The units of a glyph to its font's size.
const EM: f64 = 1_000.0;
/// In ems: a gap that parts two words, and one that may part two cells.
const WORD_GAP: f64 = 0.14;
const CELL_GAP: f64 = 0.75;
/// A smaller picture is an icon.
const SMALLEST_PICTURE: f64 = 45.0;

/// Text on one baseline, with no wide gap in it.
#[derive(Clone, Debug, Default)]
pub struct Piece {
    pub text: String,
    /// The bytes at its start that are bold.
    pub lead: usize,
    pub left: f64,
    pub right: f64,
    pub baseline: f64,
    pub size: f64,
    /// Of each of its letters, if they are all as wide as a typewriter's.
    pub pitch: Option<f64>,
    /// In the place of a text.
    pub picture: Option<Picture>,
}

#[derive(Default)]
pub struct Marks {
    pub height: f64,
    /// In the order in which they are drawn.
    pub pieces: Vec<Piece>,
    /// Straight edges, which are flat or upright.
    pub rules: Vec<Rect>,
    hidden: String,
    slanted: String,
    icon_count: usize,
}

/// What the whole file has taken so far.
#[derive(Default)]
pub struct Budget {
    letters: usize,
    pixels: u64,
    /// Whether each font is bold, and which symbol font it is.
    fonts: BTreeMap<u128, (bool, Option<SymbolFont>)>,
}

pub struct Recorder<'b> {
    marks: Marks,
    area: Rect,
    budget: &'b mut Budget,
    /// Filled areas, and their colour unless they are pictures.
    grounds: Vec<(Rect, Option<[u8; 4]>)>,
    /// The piece that is being written, and the place of its last letter.
    open: Option<(Piece, Point)>,
    runs: Runs,
    /// Where the last run of letters starts, and whether it added to the open piece.
    last_run: Option<(Point, bool)>,
    /// Runs of the open piece that got no outline. Word makes a font bold by outlining it.
    thin_runs: usize,
}

impl Marks {
    pub fn warnings(&self, page: usize) -> Vec<String> {
        let (hidden, slanted) = (tidy(&self.hidden), tidy(&self.slanted));
        let mut warnings = Vec::new();
        warnings.extend(
            (!hidden.is_empty()).then(|| format!("{} is hidden, and is left out", quote(&hidden))),
        );
        warnings.extend(
            (!slanted.is_empty())
                .then(|| format!("{} is turned on page {page}, and is left out", quote(&slanted))),
        );
        warnings.extend((self.icon_count > 0).then(|| {
            format!("small pictures on page {page} are left out; a text may point to one")
        }));
        warnings
    }
}

impl<'b> Recorder<'b> {
    pub fn new(area: Rect, budget: &'b mut Budget) -> Self {
        let marks = Marks { height: area.height(), ..Marks::default() };
        Self {
            marks,
            area,
            budget,
            grounds: Vec::new(),
            open: None,
            runs: Runs::default(),
            last_run: None,
            thin_runs: 0,
        }
    }

    pub fn finish(mut self) -> Result<Marks> {
        self.end_piece();
        at_most(self.budget.letters, MOST_LETTERS, "letters in a PDF")?;
        at_most(self.marks.pieces.len(), MOST_PIECES_A_PAGE, "pieces of text on a page")?;
        Ok(self.marks)
    }

    fn end_piece(&mut self) {
        let is_outlined = std::mem::take(&mut self.thin_runs) == 0;
        if let Some(((piece, _), paragraph)) =
            self.open.take().zip(self.runs.finish(&mut Vec::new()))
        {
            // Some programs draw a text twice.
            let is_the_same = |other: &Piece| {
                other.text == paragraph.text
                    && (other.left - piece.left).abs() + (other.baseline - piece.baseline).abs()
                        < 2.0
            };
            if !self.marks.pieces.iter().rev().take(100).any(is_the_same) {
                self.marks.pieces.push(Piece {
                    lead: if is_outlined { paragraph.text.len() } else { paragraph.lead },
                    text: paragraph.text,
                    ..piece
                });
            }
        }
    }

    fn is_seen(&self, place: Point, size: f64, paint: &Paint) -> bool {
        let Paint::Color(colour) = paint else { return true };
        let ink = colour.to_rgba().to_rgba8();
        let is_pale = ink[..3].iter().all(|light| *light > 250);
        let blends_in = || {
            let ground = self.grounds.iter().rfind(|(area, _)| area.contains(place));
            ground
                .map_or(Some([255; 4]), |(_, colour)| *colour)
                .is_some_and(|paper| paper[..3].iter().all(|light| *light > 250))
        };
        self.area.contains(place) && size > 1.0 && ink[3] > 0 && !(is_pale && blends_in())
    }

    fn font(&mut self, glyph: &Glyph) -> (bool, Option<SymbolFont>) {
        let Glyph::Outline(glyph) = glyph else { return (false, None) };
        let Some(font) = glyph.font_data() else { return (false, None) };
        *self.budget.fonts.entry(font.cache_key).or_insert_with(|| {
            let name = font.postscript_name.unwrap_or_default().to_ascii_lowercase();
            let name = name.rsplit('+').next().unwrap_or_default();
            let is_bold = ["bold", "black", "heavy", "demi", "-medi", "cmbx", "sfbx"]
                .iter()
                .any(|weight| name.contains(weight));
            (
                is_bold,
                SymbolFont::named(
                    name.split(['-', ',']).next().unwrap_or_default().trim_end_matches("mt"),
                ),
            )
        })
    }

    fn write(
        &mut self,
        text: &str,
        start: Point,
        end: Point,
        size: f64,
        mut look: Look,
        is_bold: bool,
    ) {
        match &mut self.open {
            // Bold is faked by drawing a letter twice.
            Some((_, last))
                if last.distance(start) < 0.06 * size && end.x > start.x + 0.2 * size =>
            {
                return;
            }
            Some((piece, last))
                if (start.y - piece.baseline).abs() < 0.55 * piece.size.max(size)
                    && (-0.6..CELL_GAP)
                        .contains(&((start.x - piece.right) / piece.size.max(size))) =>
            {
                if start.x - piece.right > WORD_GAP * size {
                    self.runs.push(" ", &Look::default(), is_bold);
                }
                let drop = (start.y - piece.baseline) / piece.size;
                if size < 0.85 * piece.size && drop.abs() > 0.08 {
                    look.shift = if drop < 0.0 { Shift::Raised } else { Shift::Lowered };
                } else if text.contains(char::is_alphanumeric) {
                    (piece.size, piece.baseline) =
                        (if piece.text.is_empty() { size } else { piece.size.max(size) }, start.y);
                    piece.text = text.to_owned();
                }
                piece.pitch =
                    piece.pitch.filter(|pitch| (pitch - (end.x - start.x)).abs() < 0.01 * size);
                (piece.right, *last) = (piece.right.max(end.x), start);
            }
            _ => {
                self.end_piece();
                let piece = Piece {
                    left: start.x,
                    right: end.x,
                    baseline: start.y,
                    size,
                    pitch: Some(end.x - start.x),
                    ..Piece::default()
                };
                self.open = Some((piece, start));
            }
        }
        self.runs.push(text, &look, is_bold);
    }
}

fn letters_of(glyph: &Glyph) -> String {
    let text = match glyph.as_unicode() {
        Some(BfString::Char(letter)) => letter.to_string(),
        Some(BfString::String(letters)) => letters,
        None if matches!(glyph, Glyph::Outline(own) if own.outline().is_empty()) => " ".to_owned(),
        None => char::REPLACEMENT_CHARACTER.to_string(),
    };
    match ["ﬀ", "ﬁ", "ﬂ", "ﬃ", "ﬄ"].iter().position(|ligature| *ligature == text) {
        Some(at) => ["ff", "fi", "fl", "ffi", "ffl"][at].to_owned(),
        None => text,
    }
}

impl<'a> Device<'a> for Recorder<'_> {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        let Some(first) = run.glyphs().first() else { return };
        let place = props.transform * first.transform() * Point::ZERO;
        // Outlined letters come twice: filled, then stroked.
        if let Some((last, has_letters)) = self.last_run.replace((place, false))
            && last == place
            && matches!(mode, DrawMode::Stroke(_))
        {
            self.thin_runs = self.thin_runs.saturating_sub(has_letters.into());
            return;
        }
        let (is_bold, font) = self.font(first);
        for glyph in run.glyphs() {
            self.budget.letters += 1;
            if self.budget.letters > MOST_LETTERS {
                return;
            }
            let transform = props.transform * glyph.transform();
            let advance = match &**glyph {
                Glyph::Outline(own) => own.advance_width(),
                Glyph::Type3(own) => own.advance_width(),
            };
            let [start, end, top] =
                [(0.0, 0.0), (advance.map_or(EM / 2.0, f64::from), 0.0), (0.0, EM)]
                    .map(|point| transform * Point::from(point));
            let (text, size) = (letters_of(glyph), start.distance(top));
            if matches!(mode, DrawMode::Invisible)
                || !self.is_seen(start.midpoint(top), size, &props.paint)
            {
                self.marks.hidden += &text;
            } else if (end.y - start.y).abs() > 0.2 * (end.x - start.x) + 0.01 {
                self.marks.slanted += &text;
            } else if text
                .trim_matches(|sign: char| sign.is_whitespace() || sign == '\u{200b}')
                .is_empty()
            {
                self.runs.push(&text, &Look::default(), true);
            } else {
                let font = font.filter(|font| {
                    text.contains(crate::text::is_private_use)
                        || *font != SymbolFont::Symbol && text.is_ascii()
                });
                self.write(&text, start, end, size, Look { font, ..Look::default() }, is_bold);
                if self.thin_runs == 0 || self.last_run == Some((place, false)) {
                    self.thin_runs += 1;
                }
                self.last_run = Some((place, true));
            }
        }
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        if self.grounds.len() + self.marks.rules.len() > MOST_SHAPES_A_PAGE {
            return;
        }
        let path = props.transform * path;
        let colour = if let Paint::Color(colour) = &props.paint {
            Some(colour.to_rgba().to_rgba8())
        } else {
            None
        };
        let is_filled = matches!(mode, DrawMode::Fill(_));
        if is_filled {
            self.grounds.push((path.bounding_box(), colour));
        }
        let edges = path.segments().filter_map(|segment| {
            if let PathSeg::Line(line) = segment {
                Some(Rect::from_points(line.p0, line.p1))
            } else {
                None
            }
        });
        let edges: Vec<_> = edges.filter(|edge| edge.width().min(edge.height()) < 1.0).collect();
        // A filled shape is a rule only where it is thin.
        let is_thin =
            edges.len() > 4 || edges.iter().any(|edge| edge.width().max(edge.height()) < 3.0);
        if !is_filled || is_thin {
            self.marks.rules.extend(
                edges
                    .into_iter()
                    .filter(|edge| edge.width().max(edge.height()) > 5.0)
                    .take(MOST_SHAPES_A_PAGE),
            );
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let area = props.transform.transform_rect_bbox(Rect::new(
            0.0,
            0.0,
            image.width().into(),
            image.height().into(),
        ));
        self.grounds.push((area, None));
        let Image::Raster(image) = image else { return };
        if area.width().min(area.height()) < SMALLEST_PICTURE {
            self.marks.icon_count += usize::from(area.width().min(area.height()) > 5.0);
            return;
        }
        self.end_piece();
        let picture = Picture {
            name: String::new(),
            bytes: pictures::file_of(&image, &mut self.budget.pixels),
            caption: String::new(),
        };
        self.marks.pieces.push(Piece {
            left: area.x0,
            right: area.x1,
            baseline: area.center().y,
            picture: Some(picture),
            ..Piece::default()
        });
    }

    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn pop_clip(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
}
