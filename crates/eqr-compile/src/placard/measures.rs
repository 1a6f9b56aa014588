//! Sizes for programs that draw a placard themselves.

use super::Placard;

/// A smaller code is hard to aim at, however few modules it has.
const SMALLEST_CARD_CODE: usize = 42;

/// A sheet of cards. Lengths are in millimetres.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CardSheet {
    pub code: usize,
    pub width: usize,
    pub height: usize,
    pub columns: usize,
    pub rows: usize,
    /// Whole sets of the codes: as many as fit one page, and at least one.
    pub count: usize,
}

impl Placard<'_> {
    /// As large as keeps a short title to one line, and a long one to two or so.
    pub fn heading_points(&self) -> usize {
        match self.headings.first().map_or(0, |title| title.chars().count()) {
            0..=17 => 44,
            18..=21 => 36,
            22..=26 => 30,
            27..=40 => 34,
            _ => 26,
        }
    }

    /// The smallest sensible side of its densest code.
    pub fn smallest_millimetres(&self) -> usize {
        self.codes.iter().map(|(_, code)| code.smallest_millimetres()).max().unwrap_or(0)
    }

    /// What a card says under its code: the first step in each language, then any address.
    pub fn card_lines(&self) -> Vec<String> {
        let steps = self.steps.iter().take(4).filter_map(|steps| Some(steps.first()?.0.clone()));
        steps.chain(self.address.clone()).collect()
    }

    /// It fits both A4 and Letter.
    pub fn card_sheet(&self) -> CardSheet {
        let code = self.smallest_millimetres().max(SMALLEST_CARD_CODE);
        let lines = self.card_lines().len() + usize::from(self.codes.len() > 1);
        let (width, height) = ((code + 6).max(60), code + 14 + 4 * lines);
        let (columns, rows, set) =
            ((182 / width).max(1), (250 / height).max(1), self.codes.len().max(1));
        CardSheet { code, width, height, columns, rows, count: (columns * rows / set).max(1) * set }
    }
}
