//! CSV with any separator, and cells pasted from a spreadsheet.

use super::Sheet;
use crate::refusal::{Result, damaged, no_chart};

/// Rows that the separator is judged by.
const SAMPLE: usize = 200;

fn rows(text: &str, separator: u8) -> impl Iterator<Item = csv::Result<csv::StringRecord>> {
    csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(separator)
        .from_reader(text.as_bytes())
        .into_records()
}

/// How well a separator makes a table of the text: the rows as wide as its header, then those
/// with any separator in them.
fn fit(text: &str, separator: u8) -> (usize, usize) {
    let sample: Vec<_> = rows(text, separator)
        .take(SAMPLE)
        .flatten()
        .filter(|row| row.iter().any(|cell| !cell.trim().is_empty()))
        .collect();
    let widths: Vec<_> =
        sample.iter().map(csv::StringRecord::len).skip_while(|&width| width < 2).collect();
    // Prose has commas too, but always a space after them.
    let is_tight = |row: &&csv::StringRecord| {
        row.len() > 1 && row.iter().skip(1).any(|cell| !cell.starts_with(' '))
    };
    let (regular, split) = (
        widths.iter().filter(|&width| *width == widths[0]).count(),
        widths.iter().filter(|&&width| width > 1).count(),
    );
    let is_table = split >= 2
        && 2 * split >= sample.len()
        && 2 * sample.len().saturating_sub(widths.len()) <= sample.len();
    let tight = sample.iter().filter(is_tight).count();
    if is_table && (tight > 0 || regular == widths.len()) {
        (split + tight, regular)
    } else {
        (0, 0)
    }
}

pub fn sheet(text: &str) -> Result<Sheet> {
    let (separator, text) = match text.as_bytes() {
        [b's', b'e', b'p', b'=', separator, b'\n', ..] => (*separator, &text[6..]),
        _ => {
            let (fit, separator) = b",|;\t"
                .map(|separator| (fit(text, separator), separator))
                .into_iter()
                .max_by_key(|(fit, _)| *fit)
                .unwrap_or_default();
            (fit.0 > 0).then_some((separator, text)).ok_or_else(|| no_chart("it has no `flowchart` line, and no rows with commas, semicolons or tabs between their cells"))?
        }
    };
    let rows = rows(text, separator)
        .map(|row| Ok(row.map_err(damaged)?.iter().map(str::to_owned).collect()));
    let mut sheet = Sheet { rows: rows.collect::<Result<_>>()?, ..Sheet::default() };
    let last =
        sheet.rows.last().and_then(|row| row.last()).filter(|cell| cell.trim_end().contains('\n'));
    if let Some(cell) = last.filter(|_| !text.trim_end().ends_with('"')) {
        let start = cell.lines().next().unwrap_or_default();
        sheet.warnings.push(format!(
            "the quote before {} is never closed, so the rows after it are one cell",
            eqr::text::quote(start)
        ));
    }
    Ok(sheet)
}
