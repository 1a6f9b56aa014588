//! A sheet of small cards or stickers, with marks to cut along.

use crate::PosterError;
use crate::flow::{Flow, MARGIN, MILLIMETRE, Mark, bold, plain};
use crate::typeset::{Line, Style};
use eqr_compile::Placard;

const ARM: f32 = 2.0 * MILLIMETRE;
const HAIRLINE: f32 = 0.4;
const PADDING: f32 = 2.5 * MILLIMETRE;
const LOGO: f32 = 6.0 * MILLIMETRE;
const HEAD: f32 = 8.0 * MILLIMETRE;

impl<'a> Flow<'a, '_> {
    pub fn cards(&mut self, placard: &'a Placard) -> Result<(), PosterError> {
        let sheet = placard.card_sheet();
        let [side, width, height] =
            [sheet.code, sheet.width, sheet.height].map(|length| length as f32 * MILLIMETRE);
        let (first, inner) =
            ((self.width - sheet.columns as f32 * width) / 2.0, width - 2.0 * PADDING);
        for (at, (label, code)) in placard.codes.iter().cycle().take(sheet.count).enumerate() {
            let place = at % (sheet.columns * sheet.rows);
            if place == 0 && at > 0 {
                self.new_page();
            }
            let left = first + (place % sheet.columns) as f32 * width;
            let top = MARGIN + (place / sheet.columns) as f32 * height;
            for (x, y) in [
                (left, top),
                (left + width, top),
                (left, top + height),
                (left + width, top + height),
            ] {
                self.put(Mark::Shape {
                    area: [MARGIN + x - ARM, y, 2.0 * ARM, HAIRLINE],
                    radius: 0.0,
                });
                self.put(Mark::Shape {
                    area: [MARGIN + x, y - ARM, HAIRLINE, 2.0 * ARM],
                    radius: 0.0,
                });
            }
            self.put(Mark::Logo {
                left: MARGIN + left + PADDING,
                top: top + PADDING + (HEAD - LOGO) / 2.0,
                side: LOGO,
            });
            let title = placard.headings.first().map_or("", String::as_str);
            let lines = self.fitted(title, bold(9.5), inner - LOGO - 5.0, 2)?;
            let start = top + PADDING + (HEAD - crate::flow::height_of(&lines)) / 2.0;
            lines
                .into_iter()
                .fold(start, |y, line| self.put_at(line, left + PADDING + LOGO + 5.0, y));
            let mut y = top + PADDING + HEAD;
            self.put(Mark::Code {
                symbol: &code.symbol,
                left: MARGIN + left + (width - side) / 2.0,
                top: y,
                side,
            });
            y += side;
            y = self.put_centred(self.fitted(label, bold(9.0), inner, 1)?, left + width / 2.0, y);
            for text in placard.card_lines() {
                y = self.put_centred(
                    self.fitted(&text, plain(9.0), inner, 1)?,
                    left + width / 2.0,
                    y,
                );
            }
        }
        Ok(())
    }

    /// In smaller type, until it takes no more room than so many lines of `style`.
    fn fitted(
        &self,
        text: &str,
        mut style: Style,
        width: f32,
        most: usize,
    ) -> Result<Vec<Line>, PosterError> {
        let room = style.size * most as f32;
        loop {
            let mut lines = self.wrap(text, style, width)?;
            let fitting = (room / style.size) as usize;
            if lines.len() <= fitting || style.size < 4.5 {
                lines.truncate(fitting);
                return Ok(lines);
            }
            style.size *= 0.9;
        }
    }
}
