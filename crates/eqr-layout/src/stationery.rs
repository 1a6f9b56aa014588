//! Papers and sheets of labels. Lengths here are in millimetres.

use crate::MILLIMETRE;

/// The sides that a label of one's own may have.
const SIDES: std::ops::RangeInclusive<f32> = 15.0..=420.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paper {
    pub name: &'static str,
    pub(crate) size: (f32, f32),
}

impl Paper {
    pub const A4: Self = Self { name: "A4", size: (210.0, 297.0) };
    pub const LETTER: Self = Self { name: "Letter", size: (215.9, 279.4) };
    pub const ALL: [Self; 5] = [
        Self { name: "A3", size: (297.0, 420.0) },
        Self::A4,
        Self { name: "A5", size: (148.0, 210.0) },
        Self { name: "A6", size: (105.0, 148.0) },
        Self::LETTER,
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|paper| paper.name.eq_ignore_ascii_case(name))
    }

    pub(crate) fn points(self) -> (f32, f32) {
        (self.size.0 * MILLIMETRE, self.size.1 * MILLIMETRE)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct LabelSheet {
    /// Empty for a size of one's own.
    pub name: &'static str,
    pub page: (f32, f32),
    pub label: (f32, f32),
    /// From one label's corner to the next one's. The grid lies in the middle of the page.
    pub pitch: (f32, f32),
    /// Columns and rows.
    pub grid: (usize, usize),
    pub(crate) has_cut_marks: bool,
}

impl LabelSheet {
    /// `docs/printing.md` says where the measures come from.
    pub const KNOWN: [Self; 6] = [
        Self::new("L7165", Paper::A4.size, (99.06, 67.73), (101.6, 67.73), (2, 4)),
        Self::new("L7163", Paper::A4.size, (99.06, 38.1), (101.6, 38.1), (2, 7)),
        Self::new("L7160", Paper::A4.size, (63.5, 38.1), (66.04, 38.1), (3, 7)),
        Self::new("5163", Paper::LETTER.size, (101.6, 50.8), (106.36, 50.8), (2, 5)),
        Self::new("5164", Paper::LETTER.size, (101.6, 84.67), (106.36, 84.67), (2, 3)),
        Self::new("roll-62", (62.0, 90.0), (62.0, 90.0), (62.0, 90.0), (1, 1)),
    ];

    pub(crate) const fn new(
        name: &'static str,
        page: (f32, f32),
        label: (f32, f32),
        pitch: (f32, f32),
        grid: (usize, usize),
    ) -> Self {
        Self { name, page, label, pitch, grid, has_cut_marks: false }
    }

    /// A known sheet, or `70x50` for one label a page, or `70x50:3x5` for a grid on `paper`.
    pub fn parse(text: &str, paper: Paper) -> Option<Self> {
        let text = text
            .to_lowercase()
            .replace(['×', '*'], "x")
            .replace(',', ".")
            .replace("mm", "")
            .replace(' ', "");
        let name = text.trim_start_matches("avery");
        let name = if ["62", "roll", "roll62"].contains(&name) { "roll-62" } else { name };
        if let Some(known) =
            Self::KNOWN.into_iter().find(|sheet| sheet.name.eq_ignore_ascii_case(name))
        {
            return Some(known);
        }
        let (size, grid) =
            text.split_once(':').map_or((text.as_str(), None), |(size, grid)| (size, Some(grid)));
        let (width, height) = size.split_once('x')?;
        let label = (length(width)?, length(height)?);
        let Some(grid) = grid else { return Some(Self::new("", label, label, label, (1, 1))) };
        let (columns, rows) = grid.split_once('x')?;
        let grid: (usize, usize) = (columns.parse().ok()?, rows.parse().ok()?);
        let fits =
            |count: usize, side: f32, page: f32| count > 0 && count as f32 * side <= page + 0.1;
        (fits(grid.0, label.0, paper.size.0) && fits(grid.1, label.1, paper.size.1))
            .then(|| Self::new("", paper.size, label, label, grid))
    }

    pub fn labels_a_page(&self) -> usize {
        self.grid.0 * self.grid.1
    }

    /// In points. Places count in reading order, from 0.
    pub fn area(&self, place: usize) -> crate::Area {
        let (columns, rows) = self.grid;
        let start = |page: f32, count: usize, pitch: f32, side: f32| {
            (page - (count - 1) as f32 * pitch - side) / 2.0
        };
        let left = start(self.page.0, columns, self.pitch.0, self.label.0)
            + (place % columns) as f32 * self.pitch.0;
        let top = start(self.page.1, rows, self.pitch.1, self.label.1)
            + (place / columns) as f32 * self.pitch.1;
        let [left, top, width, height] =
            [left, top, self.label.0, self.label.1].map(|length| length * MILLIMETRE);
        crate::Area::new(left, top, width, height)
    }
}

/// With up to two decimals.
fn length(text: &str) -> Option<f32> {
    let (whole, decimals) = text.split_once('.').unwrap_or((text, "0"));
    let scale = [10.0, 100.0].get(decimals.len().checked_sub(1)?)?;
    let length =
        f32::from(whole.parse::<u16>().ok()?) + f32::from(decimals.parse::<u8>().ok()?) / scale;
    Some(length).filter(|length| SIDES.contains(length))
}
