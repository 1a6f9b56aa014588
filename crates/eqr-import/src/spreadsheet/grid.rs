//! The cells of a sheet that hold something, and the rows that its author saw of them.

use crate::refusal::{LARGEST_FILE, MOST_PIECES, Result, at_most};
use crate::table::{MOST_COLUMNS, Sheet};
use crate::text::Seen;
use eqr::text::quote;
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;

/// Of one kind, in one warning.
const MOST_NAMED: usize = 20;

/// Counted from 0. Displays as `B3`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub row: usize,
    pub column: usize,
}

impl Place {
    pub fn parse(name: &str) -> Option<Self> {
        let name = name.replace('$', "").to_ascii_uppercase();
        let (letters, digits) = name.split_at(name.find(|sign: char| !sign.is_ascii_uppercase())?);
        (1..=3).contains(&letters.len()).then_some(())?;
        let column = letters.bytes().fold(0, |sum, letter| 26 * sum + usize::from(letter - b'@'));
        let row = digits.parse::<u32>().ok().filter(|row| (1..1 << 30).contains(row))?;
        Some(Self { row: row as usize - 1, column: column - 1 })
    }

    /// The first and the last cell of `A1:B3`, or of `A1`.
    pub fn parse_range(range: &str) -> Option<(Self, Self)> {
        let (first, last) = range.split_once(':').unwrap_or((range, range));
        Self::parse(first).zip(Self::parse(last))
    }
}

fn column_name(column: usize) -> String {
    let before = if column < 26 { String::new() } else { column_name(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", column_name(self.column), self.row + 1)
    }
}

/// Rows or columns. They are added in rising order.
#[derive(Default)]
pub struct Hidden(pub Vec<Range<usize>>);

impl Hidden {
    fn range_of(&self, index: usize) -> Option<&Range<usize>> {
        let after = self.0.partition_point(|range| range.start <= index);
        self.0[..after].last().filter(|range| range.contains(&index))
    }

    fn first_shown_from(&self, mut index: usize) -> usize {
        while let Some(range) = self.range_of(index) {
            index = range.end;
        }
        index
    }
}

#[derive(Clone, Default)]
struct Cell {
    text: String,
    /// What its formatting hides.
    hidden: String,
}

#[derive(Default)]
pub struct Grid {
    cells: BTreeMap<Place, Cell>,
    bytes: usize,
    merges: Vec<(Place, Place)>,
    pub hidden_rows: Hidden,
    pub hidden_columns: Hidden,
    pub warnings: Vec<String>,
    /// What is said of some cells, and those cells.
    doubts: BTreeMap<&'static str, Vec<String>>,
}

impl Grid {
    pub fn shows(&self, place: Place) -> bool {
        self.hidden_rows.range_of(place.row).is_none()
            && self.hidden_columns.range_of(place.column).is_none()
    }

    pub fn put(&mut self, place: Place, seen: &Seen) -> Result<()> {
        let text = seen.text.trim().to_owned();
        self.store(place, Cell { text, hidden: seen.hidden.clone() })
    }

    fn store(&mut self, place: Place, cell: Cell) -> Result<()> {
        if cell.text.is_empty() && cell.hidden.is_empty() {
            return Ok(());
        }
        self.bytes += cell.text.len() + cell.hidden.len() + 16;
        self.cells.insert(place, cell);
        at_most(place.column + 1, MOST_COLUMNS, "columns")?;
        at_most(self.cells.len(), MOST_PIECES, "cells")?;
        at_most(self.bytes, LARGEST_FILE, "bytes when unpacked")
    }

    /// A cell that shows something, though the file does not say what. A blank would repeat the row above.
    pub fn put_unknown(&mut self, place: Place) -> Result<()> {
        self.doubt(place, "have a formula but no saved value; save them in a spreadsheet program");
        self.store(place, Cell { text: format!("(cell {place})"), hidden: String::new() })
    }

    /// `doubt` follows the words "these cells".
    pub fn doubt(&mut self, place: Place, doubt: &'static str) {
        if self.shows(place) {
            self.doubts.entry(doubt).or_default().push(place.to_string());
        }
    }

    pub fn link(&mut self, place: Place, address: &str) {
        let Some(cell) = self.cells.get_mut(&place).filter(|cell| !cell.text.is_empty()) else {
            return;
        };
        if !cell.text.contains(address.trim_start_matches("mailto:").trim_end_matches('/')) {
            cell.text += &format!(" ({address})");
        }
    }

    pub fn merge(&mut self, first: Place, last: Place) {
        if first != last && first.row <= last.row && first.column <= last.column {
            self.merges.push((first, last));
        }
    }

    /// A merged cell covers all that its block holds, and shows in each row that has anything else.
    fn spread(&mut self, first: Place, last: Place, budget: &mut usize) -> Result<()> {
        let start = Place { column: 0, ..first };
        let end = Place { column: usize::MAX, ..last };
        let places: Vec<_> = self.cells.range(start..=end).map(|(place, _)| *place).collect();
        *budget += places.len();
        at_most(*budget, 25 * MOST_PIECES, "merged cells")?;
        let merged = self.cells.get(&first).cloned().unwrap_or_default();
        let mut rows = vec![self.hidden_rows.first_shown_from(first.row).min(last.row)];
        for place in places {
            let is_inside = (first.column..=last.column).contains(&place.column);
            if !is_inside {
                rows.push(place.row);
            } else if self.cells.remove(&place).is_some_and(|cell| cell.text != merged.text) {
                self.doubt(place, "lie under a merged cell, and are left out");
            }
        }
        let column = self.hidden_columns.first_shown_from(first.column).min(last.column);
        rows.dedup();
        rows.into_iter().try_for_each(|row| self.store(Place { row, column }, merged.clone()))
    }

    /// Takes out what does not show. Where that would make a blank below it repeat another row's
    /// text, the blank is marked instead.
    fn hide(&mut self) -> Vec<Vec<String>> {
        let cells: Vec<_> = std::mem::take(&mut self.cells).into_iter().collect();
        let mut rows = Vec::new();
        let mut shown_above = vec![String::new(); MOST_COLUMNS];
        let mut hidden_above = BTreeMap::new();
        for row in cells.chunk_by(|(a, _), (b, _)| a.row == b.row) {
            let mut texts = Vec::new();
            for (place, cell) in row {
                let Place { column, .. } = *place;
                if self.hidden_columns.range_of(column).is_some() {
                    self.name_once("columns", column_name(column));
                    continue;
                }
                let is_in_view = self.shows(*place);
                if !is_in_view {
                    self.name_once("rows", (place.row + 1).to_string());
                } else if !cell.hidden.is_empty() {
                    self.doubt(*place, "have text that their formatting hides, which is left out");
                }
                if is_in_view && !cell.text.is_empty() {
                    texts.resize(column, String::new());
                    texts.push(cell.text.clone());
                    shown_above[column].clone_from(&cell.text);
                    hidden_above.remove(&column);
                } else if [&cell.text, &cell.hidden].contains(&&shown_above[column])
                    && !shown_above[column].is_empty()
                {
                    hidden_above.remove(&column);
                } else {
                    hidden_above.insert(column, *place);
                }
            }
            let first_filled = texts.iter().position(|text| !text.is_empty()).unwrap_or(0);
            for (column, place) in hidden_above.range(..first_filled) {
                texts[*column] = format!("(cell {place})");
            }
            if !texts.is_empty() {
                hidden_above.retain(|column, _| *column < first_filled);
                rows.push(texts);
            }
        }
        rows
    }

    fn name_once(&mut self, kind: &'static str, name: String) {
        let names = self.doubts.entry(kind).or_default();
        if !names.iter().rev().take(MOST_COLUMNS).any(|named| *named == name) {
            names.push(name);
        }
    }

    pub fn into_sheet(mut self, name: &str) -> Result<Sheet> {
        let mut budget = 0;
        for (first, last) in std::mem::take(&mut self.merges) {
            self.spread(first, last, &mut budget)?;
        }
        let widths = self.cells.keys().map(|place| place.column + 1).max().unwrap_or(0);
        let mut heights: Vec<_> = self.cells.keys().map(|place| place.row).collect();
        heights.dedup();
        at_most(widths * heights.len(), 10 * MOST_PIECES, "cells")?;
        let rows = self.hide();
        for (doubt, names) in &self.doubts {
            let mut list = names[..names.len().min(MOST_NAMED)].join(", ");
            if names.len() > MOST_NAMED {
                list += &format!(" and {} more", names.len() - MOST_NAMED);
            }
            self.warnings.push(match *doubt {
                "rows" | "columns" => format!(
                    "in the sheet {}, these {doubt} are hidden, and are left out: {list}",
                    quote(name)
                ),
                _ => format!("in the sheet {}, these cells {doubt}: {list}", quote(name)),
            });
        }
        Ok(Sheet { name: name.to_owned(), rows, warnings: self.warnings })
    }
}
