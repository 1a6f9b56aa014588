//! What fills a poster's body from the top, and goes on to further pages: codes, photos, notes and
//! numbered text.

use super::face::Face;
use crate::page::{BLACK, WHITE};
use crate::text::{
    Align, LEADING, Paragraph, Typist, bold, estimated_height, height_of, is_right_to_left,
    paragraph, place, plain,
};
use crate::{Area, Item, Page, Poster, Style, Warning};
use eqr_protocol::poster::NumberedText;

/// On A4, in millimetres.
const GAP: f32 = 4.0;
const WIDEST_PHOTO: f32 = 62.0;
const PHOTO_SHAPE: f32 = 3.0 / 4.0;

fn note_style(face: &Face) -> Style {
    plain(10.5 * face.scale.max(0.8))
}

fn caption_style(face: &Face) -> Style {
    plain(9.0 * face.scale)
}

/// The photos of one row, and the width of each.
fn photo_grid(face: &Face) -> (usize, f32) {
    let columns = face.poster.photos.len().clamp(1, if face.scale < 0.6 { 2 } else { 4 });
    let gap = face.length(GAP);
    (columns, ((face.body.width + gap) / columns as f32 - gap).min(face.length(WIDEST_PHOTO)))
}

/// The height to keep for the photos and the notes, whatever the font.
pub fn estimated_extras(face: &Face) -> f32 {
    let Poster { photos, notes, .. } = face.poster;
    let (columns, width) = photo_grid(face);
    let row = |row: &[(String, String)]| {
        let captions = row.iter().map(|(_, caption)| {
            estimated_height(&[paragraph(caption, caption_style(face))], width)
        });
        1.5 * face.length(GAP) + PHOTO_SHAPE * width + captions.fold(0.0, f32::max)
    };
    let style = note_style(face);
    let note = |(_, text): &(u64, String)| {
        estimated_height(&[paragraph(text, style)], face.body.width - 2.0 * style.size)
            + style.size / 3.0
    };
    let heading = if notes.is_empty() { 0.0 } else { face.length(GAP) + 1.5 * style.size };
    photos.chunks(columns).map(row).sum::<f32>() + heading + notes.iter().map(note).sum::<f32>()
}

pub struct Flow<'a, 'f, 'm> {
    face: &'f Face<'a>,
    typist: &'f mut Typist<'m>,
    finished: Vec<Page<'a>>,
    page: Page<'a>,
    /// What is left of the page.
    rest: Area,
}

impl<'a, 'f, 'm> Flow<'a, 'f, 'm> {
    pub fn after(page: Page<'a>, face: &'f Face<'a>, typist: &'f mut Typist<'m>) -> Self {
        Self { face, typist, finished: Vec::new(), page, rest: face.body }
    }

    pub fn finish(mut self) -> Vec<Page<'a>> {
        self.finished.push(self.page);
        self.finished
    }

    fn new_page(&mut self) {
        self.finished.push(std::mem::replace(&mut self.page, Page::new(self.face.paper.points())));
        self.rest = self.face.margins;
    }

    fn make_room(&mut self, height: f32) {
        if height > self.rest.height + 0.01 && self.rest != self.face.margins {
            self.new_page();
        }
    }

    /// The next stretch of the page, or of a new one.
    fn take(&mut self, height: f32) -> Area {
        self.make_room(height);
        let taken = Area { height, ..self.rest };
        self.skip(height);
        taken
    }

    fn skip(&mut self, height: f32) {
        self.rest.top += height;
        self.rest.height -= height;
    }

    pub fn codes(&mut self, face: &Face<'a>) {
        let (side, frame) = (face.code_side, face.frame());
        let row_height = side + face.around_a_code();
        let rows = face.poster.codes.chunks(face.columns);
        let spare = self.rest.height - rows.len() as f32 * row_height - estimated_extras(face);
        self.skip(spare.max(0.0) / 2.0);
        for codes in rows {
            let row = self.take(row_height);
            let cell = row.width / face.columns as f32;
            let first = row.left + (row.width - codes.len() as f32 * cell) / 2.0;
            for (column, code) in codes.iter().enumerate() {
                let area = Area::square(
                    first + column as f32 * cell + (cell - side) / 2.0,
                    row.top + frame,
                    side,
                );
                self.page.items.push(Item::Code(code, area));
                self.page.draw_corners(area, frame, face.dark_colour());
                let label =
                    Area { top: area.bottom() + frame, height: face.label_height(), ..area };
                self.typist.fit(
                    &mut self.page,
                    &[paragraph(&code.label, bold(face.points(13.0)))],
                    label,
                    Align::Centre,
                );
            }
        }
    }

    pub fn photos(&mut self, poster: &'a Poster) {
        let face = self.face;
        let (columns, width) = photo_grid(face);
        let gap = face.length(GAP);
        let from_the_right = poster.headings.first().is_some_and(|title| is_right_to_left(title));
        for (row, photos) in poster.photos.chunks(columns).enumerate() {
            let caption = |(_, text): &'a (String, String)| paragraph(text, caption_style(face));
            let heights =
                photos.iter().map(|photo| height_of(&self.typist.lines(&caption(photo), width)));
            let captions = heights.fold(0.0, f32::max).min(face.margins.height / 3.0);
            let area = self.take(1.5 * gap + PHOTO_SHAPE * width + captions);
            let first = area.left + (area.width - photos.len() as f32 * (width + gap) + gap) / 2.0;
            for (index, photo) in photos.iter().enumerate() {
                let column = if from_the_right { photos.len() - 1 - index } else { index };
                let cell = Area::new(
                    first + column as f32 * (width + gap),
                    area.top + gap,
                    width,
                    PHOTO_SHAPE * width,
                );
                self.photo(&photo.0, row * columns + index + 1, cell);
                let height = height_of(&self.typist.lines(&caption(photo), width)).min(captions);
                let under = Area { top: cell.bottom() + 0.5 * gap, height, ..cell };
                self.typist.fit(&mut self.page, &[caption(photo)], under, Align::Centre);
            }
        }
    }

    fn photo(&mut self, file: &'a str, number: usize, cell: Area) {
        let mut area = cell;
        match self.typist.measure.picture_size(file) {
            Some((width, height)) => {
                area = cell.fitting(width as f32, height as f32);
                self.page.items.push(Item::Picture(file, area));
            }
            None => self.typist.warn(Warning::MissingPicture(file.to_owned())),
        }
        // A white rim sets the number off from any photo.
        let style = bold(14.0 * self.face.scale);
        let disc = Area::square(
            area.left - 0.4 * style.size,
            area.top - 0.4 * style.size,
            1.8 * style.size,
        );
        self.page.fill(disc.inset(-1.5), disc.width / 2.0 + 1.5, WHITE);
        self.page.fill(disc, disc.width / 2.0, BLACK);
        let number = Paragraph { text: &number.to_string(), style, colour: WHITE };
        self.typist.fit(&mut self.page, &[number], disc, Align::Centre);
    }

    pub fn notes(&mut self, poster: &Poster) {
        if poster.notes.is_empty() {
            return;
        }
        let style = note_style(self.face);
        self.skip(self.face.length(GAP));
        self.make_room(4.0 * style.size);
        self.column(&paragraph(&poster.notes_heading, bold(1.15 * style.size)), 0.0);
        for (number, note) in &poster.notes {
            self.hanging(&number.to_string(), note, style, 0.0);
        }
    }

    pub fn numbered(&mut self, text: &NumberedText) {
        let style = note_style(self.face);
        self.new_page();
        self.column(&paragraph(&text.heading, bold(1.5 * style.size)), 0.0);
        for (at, (question, answers)) in text.questions.iter().enumerate() {
            self.skip(style.size / 2.0);
            self.make_room(5.0 * style.size);
            self.hanging(&(at + 1).to_string(), question, bold(style.size), 0.0);
            for (answer, outcome) in answers {
                self.hanging("•", &[answer, " — ", outcome].concat(), style, style.size);
            }
        }
    }

    /// `indent` is on the side that each line starts at.
    fn column(&mut self, paragraph: &Paragraph, indent: f32) {
        for line in self.typist.lines(paragraph, self.rest.width - indent) {
            let (_, area) = self.take(line.style.size * LEADING).split_at_start(
                indent,
                0.0,
                line.is_right_to_left,
            );
            place(&mut self.page, line, area, Align::Start);
        }
    }

    /// A paragraph that hangs from its label.
    fn hanging(&mut self, label: &str, text: &str, style: Style, inset: f32) {
        self.skip(style.size / 3.0);
        self.make_room(style.size * LEADING);
        let Some(mut label) =
            self.typist.lines(&paragraph(label, bold(style.size)), f32::MAX).pop()
        else {
            return;
        };
        let indent = inset + (2.0 * style.size).max(label.width + style.size / 2.0);
        label.is_right_to_left = is_right_to_left(text);
        let (_, area) = self.rest.split_at_start(inset, 0.0, label.is_right_to_left);
        place(&mut self.page, label, area, Align::Start);
        self.column(&paragraph(if text.is_empty() { " " } else { text }, style), indent);
    }
}
