//! What XLSX and ODS share: a zip file of XML, and cells that may be merged.

use super::{MOST_COLUMNS, Sheet, open_document, workbook};
use crate::refusal::{LARGEST_FILE, MOST_PIECES, Result, at_most, damaged, no_chart, unpacked};
use crate::xml::Document;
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

/// The XML files of a zip file, by name.
pub struct Archive(BTreeMap<String, Vec<u8>>);

impl Archive {
    /// One that is absent has no elements.
    pub fn xml(&self, name: &str) -> Result<Document> {
        Document::parse(
            std::str::from_utf8(self.0.get(name).map_or(&[], Vec::as_slice)).map_err(damaged)?,
        )
    }
}

pub fn sheets(file: &[u8]) -> Result<Vec<Sheet>> {
    let mut zip = zip::ZipArchive::new(Cursor::new(file)).map_err(damaged)?;
    let (mut archive, mut room, mut has_pictures) = (Archive(BTreeMap::new()), LARGEST_FILE, false);
    for index in 0..zip.len() {
        let entry = zip.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
        has_pictures |= name.starts_with("xl/media/") || name.starts_with("Pictures/");
        if name.ends_with(".xml") || name.ends_with(".rels") {
            archive.0.insert(name, unpacked(entry, &mut room)?);
        }
    }
    let mut sheets =
        match ["content.xml", "xl/workbook.xml"].map(|name| archive.0.contains_key(name)) {
            [true, _] => open_document::sheets(&archive.xml("content.xml")?)?,
            [_, true] => workbook::sheets(&archive)?,
            _ => return Err(no_chart("it is a zip file, but no XLSX or ODS spreadsheet")),
        };
    if let Some(first) = sheets.first_mut().filter(|_| has_pictures) {
        first.warnings.push("the spreadsheet's pictures are left out".to_owned());
    }
    Ok(sheets)
}
