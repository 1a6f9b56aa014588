//! Decides where everything goes, in points from a page's top left corner.

use crate::typeset::{Line, Style, Typesetter};
use crate::{Paper, PosterError};
use eqr::Symbol;
use eqr_compile::Poster;

const MILLIMETRE: f32 = 72.0 / 25.4;
const MARGIN: f32 = 14.0 * MILLIMETRE;
/// A larger code only makes readers step back.
const LARGEST_CODE: f32 = 135.0 * MILLIMETRE;
const LEADING: f32 = 1.35;
const NOTE_INDENT: f32 = 30.0;

const TITLE: Style = Style { size: 28.0, bold: true };
const LEAD: Style = Style { size: 11.5, bold: false };
const LABEL: Style = Style { size: 13.0, bold: true };
const NOTE: Style = Style { size: 12.0, bold: false };
const SMALL: Style = Style { size: 8.5, bold: false };

pub enum Mark<'a> {
    Text { line: Line, left: f32, baseline: f32 },
    Code { symbol: &'a Symbol, left: f32, top: f32, side: f32 },
}

pub type Page<'a> = Vec<Mark<'a>>;

impl Paper {
    pub(crate) fn size(self) -> (f32, f32) {
        match self {
            Self::A4 => (210.0 * MILLIMETRE, 297.0 * MILLIMETRE),
            Self::Letter => (612.0, 792.0),
        }
    }
}

struct Flow<'a, 't> {
    typesetter: &'t Typesetter<'t>,
    pages: Vec<Page<'a>>,
    /// Between the margins.
    width: f32,
    bottom: f32,
    y: f32,
}

pub fn pages<'a>(
    poster: &'a Poster,
    paper: Paper,
    typesetter: &Typesetter,
) -> Result<Vec<Page<'a>>, PosterError> {
    let (width, height) = paper.size();
    let mut flow = Flow {
        typesetter,
        pages: vec![Vec::new()],
        width: width - 2.0 * MARGIN,
        bottom: height - MARGIN,
        y: MARGIN,
    };
    flow.centred(&poster.title, TITLE)?;
    flow.y += 6.0;
    flow.centred(&poster.how_to_scan, LEAD)?;
    if let Some(signature) = &poster.signature {
        flow.centred(signature, SMALL)?;
    }
    flow.y += 10.0;
    flow.codes(poster)?;
    flow.notes(poster)?;
    Ok(flow.pages)
}

impl<'a> Flow<'a, '_> {
    fn make_room(&mut self, height: f32) {
        if self.y + height > self.bottom {
            self.pages.push(Vec::new());
            self.y = MARGIN;
        }
    }

    fn put(&mut self, mark: Mark<'a>) {
        self.pages.last_mut().into_iter().zip([mark]).for_each(|(page, mark)| page.push(mark));
    }

    fn put_text(&mut self, line: Line, left: f32, top: f32) {
        self.put(Mark::Text { baseline: top + line.size, line, left: MARGIN + left });
    }

    fn put_line(&mut self, line: Line, left: f32) {
        let height = line.size * LEADING;
        self.make_room(height);
        self.put_text(line, left, self.y);
        self.y += height;
    }

    fn centred(&mut self, text: &str, style: Style) -> Result<(), PosterError> {
        for line in self.typesetter.wrap(text, style, self.width)? {
            let left = (self.width - line.width()) / 2.0;
            self.put_line(line, left);
        }
        Ok(())
    }

    /// As large as leaves room for the notes on this page, and never smaller than is sensible.
    fn codes(&mut self, poster: &'a Poster) -> Result<(), PosterError> {
        let smallest =
            poster.codes.iter().map(|(_, code)| code.smallest_millimetres()).max().unwrap_or(0)
                as f32
                * MILLIMETRE;
        let columns = if poster.codes.len() > 1 && smallest <= self.width / 2.0 { 2 } else { 1 };
        let label = if poster.codes.len() > 1 { LABEL.size * LEADING + 10.0 } else { 0.0 };
        let mut notes = 3.0 * LABEL.size;
        for (_, note) in &poster.notes {
            notes += (self.typesetter.wrap(note, NOTE, self.width - NOTE_INDENT)?.len() as f32
                * LEADING
                + 0.5)
                * NOTE.size;
        }
        let rows = poster.codes.len().div_ceil(columns) as f32;
        let cell = self.width / columns as f32;
        let side = ((self.bottom - self.y - notes) / rows - label)
            .min(LARGEST_CODE)
            .min(cell)
            .max(smallest)
            .max(cell.min(70.0 * MILLIMETRE));

        for row in poster.codes.chunks(columns) {
            self.make_room(side + label);
            for (column, (text, code)) in row.iter().enumerate() {
                let centre =
                    self.width / 2.0 + (column as f32 - (row.len() - 1) as f32 / 2.0) * cell;
                self.put(Mark::Code {
                    symbol: &code.symbol,
                    left: MARGIN + centre - side / 2.0,
                    top: self.y,
                    side,
                });
                for line in self.typesetter.wrap(text, LABEL, f32::MAX)? {
                    let left = centre - line.width() / 2.0;
                    self.put_text(line, left, self.y + side);
                }
            }
            self.y += side + label;
        }
        Ok(())
    }

    fn notes(&mut self, poster: &Poster) -> Result<(), PosterError> {
        if poster.notes.is_empty() {
            return Ok(());
        }
        self.y += 8.0;
        self.make_room(4.0 * LABEL.size);
        self.typesetter
            .wrap(poster.notes_heading, LABEL, self.width)?
            .into_iter()
            .for_each(|line| self.put_line(line, 0.0));
        for (number, note) in &poster.notes {
            self.y += NOTE.size / 2.0;
            self.make_room(2.0 * NOTE.size * LEADING);
            let number = self
                .typesetter
                .wrap(&number.to_string(), Style { bold: true, ..NOTE }, f32::MAX)?
                .remove(0);
            let indent = NOTE_INDENT.max(number.width() + NOTE.size);
            let lines = self.typesetter.wrap(note, NOTE, self.width - indent)?;
            let right_to_left = lines[0].right_to_left;
            let left = if right_to_left { self.width - number.width() } else { 0.0 };
            self.put_text(number, left, self.y);
            for line in lines {
                let left = if right_to_left { self.width - indent - line.width() } else { indent };
                self.put_line(line, left);
            }
        }
        Ok(())
    }
}
