//! The poster, and the numbered text that may follow it. `poster.css` mirrors these sizes.

use crate::PosterError;
use crate::flow::{Flow, LEADING, MARGIN, MILLIMETRE, Mark, bold, height_of, plain};
use crate::typeset::Style;
use eqr_compile::{NumberedText, Placard};

/// A larger code only makes readers step back.
const LARGEST_CODE: f32 = 135.0 * MILLIMETRE;
const LEAST_CODE: f32 = 45.0 * MILLIMETRE;
const LOGO: f32 = 10.0 * MILLIMETRE;
const GAP: f32 = 4.0 * MILLIMETRE;
const LABEL: Style = bold(12.0);
const NOTE: Style = plain(10.5);
const SMALL: Style = plain(8.5);

impl<'a> Flow<'a, '_> {
    pub fn poster(&mut self, placard: &'a Placard) -> Result<(), PosterError> {
        self.masthead(placard)?;
        for (at, heading) in placard.headings.iter().enumerate() {
            self.centred(
                heading,
                bold(if at == 0 { placard.heading_points() as f32 } else { 20.0 }),
            )?;
        }
        self.y += GAP;
        for steps in &placard.steps {
            self.steps(steps, if placard.steps.len() == 1 { 15.0 } else { 12.5 })?;
        }
        self.rule(0.75);
        self.y += GAP / 2.0;
        self.centred(placard.lock.as_deref().unwrap_or_default(), LABEL)?;
        self.codes(placard)?;
        self.centred(placard.signature.as_deref().unwrap_or_default(), SMALL)?;
        self.notes(placard)?;
        placard.texts.iter().try_for_each(|text| self.numbered(text))
    }

    fn masthead(&mut self, placard: &Placard) -> Result<(), PosterError> {
        self.put(Mark::Logo { left: MARGIN, top: self.y, side: LOGO });
        for line in self.wrap("eQR", bold(16.0), f32::MAX)? {
            self.put_at(line, LOGO + 7.0, self.y + 4.0);
        }
        let facts: Vec<_> =
            placard.address.iter().chain(&placard.date).map(String::as_str).collect();
        let mut top = self.y + 7.0;
        for line in self.wrap(&facts.join(" · "), plain(11.0), self.width - 4.0 * LOGO)? {
            let left = self.width - line.width();
            top = self.put_at(line, left, top);
        }
        self.y = top.max(self.y + LOGO) + GAP;
        Ok(())
    }

    /// One language's steps, side by side under a rule.
    fn steps(&mut self, steps: &[(String, String)], size: f32) -> Result<(), PosterError> {
        let (cell, disc) = (self.width / steps.len() as f32, 1.7 * size);
        let width = cell - disc - 16.0;
        let column = |(what, how): &(String, String)| {
            let mut lines = self.wrap(what, bold(size), width)?;
            lines.extend(self.wrap(how, plain(0.7 * size), width)?);
            Ok(lines)
        };
        let columns = steps.iter().map(column).collect::<Result<Vec<_>, PosterError>>()?;
        let height = columns.iter().map(|lines| height_of(lines)).fold(disc, f32::max);
        self.make_room(height + 1.5 * GAP);
        self.rule(0.75);
        let top = self.y + 0.75 * GAP;
        for (at, lines) in columns.into_iter().enumerate() {
            let left = at as f32 * cell;
            self.put(Mark::Shape { area: [MARGIN + left, top, disc, disc], radius: disc / 2.0 });
            for line in self.wrap(&(at + 1).to_string(), bold(size), f32::MAX)? {
                let left = MARGIN + left + (disc - line.width()) / 2.0;
                self.put(Mark::Text {
                    line,
                    left,
                    baseline: top + disc / 2.0 + 0.36 * size,
                    is_white: true,
                });
            }
            self.y = top;
            self.put_column(lines, left + disc + 8.0, width);
        }
        self.y = top + height + 0.75 * GAP;
        Ok(())
    }

    /// As large as leaves room for the notes on this page, and never smaller than is sensible.
    fn codes(&mut self, placard: &'a Placard) -> Result<(), PosterError> {
        let smallest = placard.smallest_millimetres() as f32 * MILLIMETRE;
        let columns = if placard.codes.len() > 1 && smallest <= self.width / 2.0 { 2 } else { 1 };
        let label = if placard.codes.len() > 1 { LABEL.size * LEADING + 4.0 } else { 0.0 };
        let mut below = if placard.notes.is_empty() { 1.5 } else { 4.0 } * LABEL.size;
        for (_, note) in &placard.notes {
            below +=
                height_of(&self.wrap(note, NOTE, self.width - 2.0 * NOTE.size)?) + NOTE.size / 3.0;
        }
        let (rows, cell) =
            (placard.codes.len().div_ceil(columns) as f32, self.width / columns as f32);
        let comfortable = if columns == 1 { 90.0 } else { 60.0 } * MILLIMETRE;
        // Rather small than on another page than its instructions.
        let comfortable = comfortable.min(self.bottom - self.y - label - 1.0).max(LEAST_CODE);
        let side = ((self.bottom - self.y - below) / rows - label)
            .min(LARGEST_CODE)
            .min(cell)
            .max(smallest)
            .max(comfortable);
        for row in placard.codes.chunks(columns) {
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
                self.put_centred(self.wrap(text, LABEL, f32::MAX)?, centre, self.y + side);
            }
            self.y += side + label;
        }
        Ok(())
    }

    fn notes(&mut self, placard: &Placard) -> Result<(), PosterError> {
        if placard.notes.is_empty() {
            return Ok(());
        }
        self.y += GAP / 2.0;
        self.make_room(4.0 * LABEL.size);
        self.put_column(self.wrap(&placard.notes_heading, LABEL, self.width)?, 0.0, self.width);
        placard
            .notes
            .iter()
            .try_for_each(|(number, note)| self.hanging(&number.to_string(), note, NOTE, 0.0))
    }

    fn numbered(&mut self, text: &NumberedText) -> Result<(), PosterError> {
        self.new_page();
        self.put_column(self.wrap(&text.heading, bold(16.0), self.width)?, 0.0, self.width);
        for (at, (question, answers)) in text.questions.iter().enumerate() {
            self.y += GAP / 2.0;
            self.make_room(5.0 * NOTE.size);
            self.hanging(&(at + 1).to_string(), question, bold(NOTE.size), 0.0)?;
            for (answer, outcome) in answers {
                self.hanging("•", &[answer, " — ", outcome].concat(), NOTE, NOTE.size)?;
            }
        }
        Ok(())
    }
}
