//! A table as it is, for filling in a batch.

use crate::document::markdown::without_outer_fence;
use crate::refusal::{LARGEST_FILE, Result, at_most, no_chart};
use crate::table::{self, Sheet, delimited};
use crate::text::CROSSED_OUT;
use eqr::text::quote;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rows {
    /// As their author saw them, of one width, and with no empty row or column.
    pub rows: Vec<Vec<String>>,
    pub warnings: Vec<String>,
}

/// Of a spreadsheet's first sheet that has any, of a CSV file, or of pasted cells.
pub fn rows_of(file: &[u8]) -> Result<Rows> {
    at_most(file.len(), LARGEST_FILE, "bytes in a file")?;
    let sheets = match file {
        [b'P', b'K', 3, 4, ..] => crate::spreadsheet::sheets(file)?,
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(no_chart("it is an old or a locked Office file; save it as XLSX or CSV"));
        }
        _ => vec![of_text(file)?],
    };
    let mut table = Rows::default();
    for Sheet { name, rows, warnings } in sheets {
        let rows = table::without_empty(rows)?;
        if table.rows.is_empty() {
            table.rows = rows;
            table.warnings.extend(warnings);
        } else if !rows.is_empty() {
            table.warnings.push(format!("only the first sheet is read, and not {}", quote(&name)));
        }
    }
    for row in 1..table.rows.len() {
        for column in 0..table.rows[row].len() {
            if table::is_ditto(&table.rows[row][column]) {
                table.rows[row][column] = table.rows[row - 1][column].clone();
            }
        }
    }
    let struck = table.rows.iter().flatten().filter(|cell| cell.contains(CROSSED_OUT));
    table
        .warnings
        .extend(struck.map(|cell| format!("{} has words that were crossed out", quote(cell))));
    Ok(table)
}

fn of_text(file: &[u8]) -> Result<Sheet> {
    let decoded = eqr::text::decode(file)?;
    let mut sheet = delimited::sheet_or_column(without_outer_fence(&decoded.text))?;
    let guess =
        |line| format!("not UTF-8, so read as Windows-1252; check the accents from line {line} on");
    sheet.warnings.extend(decoded.guessed_at_line.map(guess));
    Ok(sheet)
}
