//! XLSX and ODS.

use super::{MOST_COLUMNS, Sheet, open_document};
use crate::refusal::{LARGEST_FILE, MOST_PIECES, Result, at_most, damaged, no_chart, unpacked};
use calamine::{DataRef, Reader, SheetVisible, Xlsx};
use eqr::text::quote;
use std::collections::BTreeMap;
use std::io::Cursor;

/// The cells of a sheet that hold something, by row and column.
#[derive(Default)]
pub struct Grid {
    cells: BTreeMap<(usize, usize), String>,
    bytes: usize,
}

impl Grid {
    pub fn put(&mut self, row: usize, column: usize, text: &str) -> Result<()> {
        if !text.trim().is_empty() {
            self.bytes += text.len() + 16;
            self.cells.insert((row, column), text.to_owned());
            at_most(column + 1, MOST_COLUMNS, "columns")?;
        }
        at_most(self.cells.len(), MOST_PIECES, "cells")?;
        at_most(self.bytes, LARGEST_FILE, "bytes when unpacked")
    }

    /// Gives its text to the rows that a merged cell covers, where they hold anything else.
    pub fn merge(&mut self, row: usize, column: usize, last_row: usize) -> Result<()> {
        let Some(text) = self.cells.get(&(row, column)).filter(|_| last_row > row).cloned() else {
            return Ok(());
        };
        let covered: Vec<_> = self
            .cells
            .range((row + 1, 0)..=(last_row, usize::MAX))
            .map(|((row, _), _)| *row)
            .collect();
        covered.into_iter().try_for_each(|row| self.put(row, column, &text))
    }

    pub fn rows(self) -> Result<Vec<Vec<String>>> {
        let (mut rows, mut latest, mut count) = (Vec::<Vec<String>>::new(), None, 0);
        for ((row, column), text) in self.cells {
            rows.extend((latest.replace(row) != Some(row)).then(Vec::new));
            if let Some(cells) = rows.last_mut() {
                count += column + 1 - cells.len();
                cells.resize(column, String::new());
                cells.push(text);
            }
            at_most(count, 5 * MOST_PIECES, "cells")?;
        }
        Ok(rows)
    }
}

pub fn sheets(file: &[u8]) -> Result<Vec<Sheet>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(file)).map_err(damaged)?;
    let (mut room, mut content, mut has_pictures, mut is_workbook) =
        (LARGEST_FILE, None, false, false);
    // A zip file's own word for its sizes cannot be trusted.
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
        has_pictures |= name.starts_with("xl/media/") || name.starts_with("Pictures/");
        is_workbook |= name.starts_with("xl/");
        content = Some(unpacked(entry, &mut room)?).filter(|_| name == "content.xml").or(content);
    }
    let mut sheets = match content {
        Some(content) => open_document::sheets(std::str::from_utf8(&content).map_err(damaged)?)?,
        None if is_workbook => workbook(file)?,
        None => return Err(no_chart("it is a zip file, but no XLSX or ODS spreadsheet")),
    };
    if let Some(first) = sheets.first_mut().filter(|_| has_pictures) {
        first.warnings.push("the spreadsheet's pictures are left out".to_owned());
    }
    Ok(sheets)
}

fn workbook(file: &[u8]) -> Result<Vec<Sheet>> {
    let mut workbook = Xlsx::new(Cursor::new(file)).map_err(damaged)?;
    let mut sheets = Vec::new();
    for about in workbook.sheets_metadata().to_vec() {
        let (mut sheet, mut grid) =
            (Sheet { name: about.name.clone(), ..Sheet::default() }, Grid::default());
        if about.visible != SheetVisible::Visible || about.typ != calamine::SheetType::WorkSheet {
            sheet.warnings.push(format!(
                "the sheet {} is hidden or has no cells, and is left out",
                quote(&about.name)
            ));
            sheets.push(sheet);
            continue;
        }
        let mut cells = workbook.worksheet_cells_reader(&about.name).map_err(damaged)?;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
            let text = shown(
                cell.get_value(),
                format.map_or("", |format| &format.format_code),
                &mut sheet.warnings,
            );
            grid.put(cell.get_position().0 as usize, cell.get_position().1 as usize, &text)?;
        }
        drop(cells);
        for block in workbook.merge_cells_by_sheet_name(&about.name).map_err(damaged)? {
            grid.merge(block.start.0 as usize, block.start.1 as usize, block.end.0 as usize)?;
        }
        sheets.push(Sheet { rows: grid.rows()?, ..sheet });
    }
    Ok(sheets)
}

/// XLSX keeps a number apart from the way that it is shown.
fn shown(value: &DataRef, format: &str, warnings: &mut Vec<String>) -> String {
    let rounded = |number: f64| ((number * 1e9).round() / 1e9).to_string();
    let (text, is_exact) = match value {
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            (text.clone(), true)
        }
        DataRef::SharedString(text) => ((*text).to_owned(), true),
        DataRef::Int(number) => (number.to_string(), true),
        DataRef::Float(number) if format.contains('%') => (rounded(number * 100.0) + "%", true),
        DataRef::Float(number) => (rounded(*number), matches!(format, "" | "General" | "@")),
        DataRef::Bool(is_true) => ((if *is_true { "TRUE" } else { "FALSE" }).to_owned(), true),
        DataRef::DateTime(time) => match time.to_ymd_hms_milli() {
            (.., hour, minute, _, _) if time.as_f64() < 1.0 => {
                (format!("{hour}:{minute:02}"), false)
            }
            (year, month, day, ..) => (format!("{year}-{month:02}-{day:02}"), false),
        },
        DataRef::Error(error) => (error.to_string(), false),
        DataRef::Empty => (String::new(), true),
    };
    warnings.extend(
        (!is_exact)
            .then(|| format!("the cell {} may look different in the spreadsheet", quote(&text))),
    );
    text
}
