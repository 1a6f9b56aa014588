//! The sheets of an XLSX workbook. calamine is not used, because it drops the formatting inside
//! a cell and does not say what is hidden.

use super::grid::{Grid, Place};
use super::xlsx_cells::{CellReader, runs};
use super::xlsx_extras::{read_attached, read_inside};
use super::xlsx_styles::{Styles, is_on};
use crate::archive::Archive;
use crate::refusal::{Result, damaged};
use crate::table::Sheet;
use crate::xml::{Document, Element};
use eqr::text::quote;
use eqr_source::collections::sort_by_rank;

const WORKBOOK: &str = "xl/workbook.xml";

pub fn sheets(archive: &Archive) -> Result<Vec<Sheet>> {
    let workbook = archive.xml(WORKBOOK)?;
    let relations = archive.relations(WORKBOOK)?;
    let part = |kind: &str| {
        let stated = relations.iter().find(|relation| relation.kind == kind);
        archive.xml(&stated.map_or(format!("xl/{kind}.xml"), |relation| relation.target.clone()))
    };
    let styles = Styles::read(&part("styles")?);
    let shared_texts: Vec<_> = part("sharedStrings")?.all("si").map(runs).collect();
    let is_set = |element, name| workbook.all(element).any(|own| is_on(own.attribute(name)));
    let mut sheets = Vec::new();
    for about in workbook.all("sheet") {
        let name = about.attribute("name");
        if matches!(about.attribute("state"), "hidden" | "veryHidden") {
            sheets.push(super::hidden_sheet(name));
            continue;
        }
        let relation = relations.iter().find(|relation| relation.id == about.attribute("id"));
        let path = relation.map(|relation| relation.target.as_str());
        let path = path
            .filter(|path| archive.has(path) && !archive.is_read(path))
            .ok_or_else(|| damaged(format!("its sheet {} is missing", quote(name))))?;
        let sheet = archive.xml(path)?;
        let cells = CellReader {
            styles: &styles,
            shared_texts: &shared_texts,
            counts_from_1904: is_set("workbookPr", "date1904"),
            awaits_calculation: is_set("calcPr", "fullCalcOnLoad"),
            hides_zeros: sheet
                .all("sheetView")
                .any(|view| matches!(view.attribute("showZeros"), "0" | "false")),
            has_other_fills: sheet
                .all("tablePart")
                .chain(sheet.all("conditionalFormatting"))
                .next()
                .is_some(),
        };
        let mut grid = grid_of(&sheet, &cells)?;
        let attached = archive.relations(path)?;
        read_inside(&sheet, &attached, &styles, &mut grid);
        read_attached(archive, &attached, &mut grid)?;
        sheets.push(grid.into_sheet(name)?);
    }
    Ok(sheets)
}

/// `size` names its height or its width. One of under a point, or a tenth of a letter, shows nothing.
fn is_hidden(line: Element, size: &str, least: f32) -> bool {
    is_on(line.attribute("hidden"))
        || line.attribute(size).parse().is_ok_and(|size: f32| size < least)
}

/// A row's or a column's number, counted from 0.
fn index(element: Element, name: &str) -> Option<usize> {
    let number = element.attribute(name).parse::<usize>().ok();
    number.filter(|number| (1..1 << 30).contains(number)).map(|number| number - 1)
}

fn grid_of(sheet: &Document, cells: &CellReader) -> Result<Grid> {
    let mut grid = Grid::default();
    for columns in sheet.all("col").filter(|columns| is_hidden(*columns, "width", 0.1)) {
        if let Some((first, last)) = index(columns, "min").zip(index(columns, "max")) {
            grid.hidden_columns.0.push(first..last + 1);
        }
    }
    sort_by_rank(&mut grid.hidden_columns.0, |range| range.start as i64);
    let mut next_row = 0;
    for row in
        sheet.all("row").filter(|row| row.child("#text").is_none() || row.child("c").is_some())
    {
        let mut place = Place { row: index(row, "r").unwrap_or(next_row), column: 0 };
        if place.row < next_row {
            return Err(damaged("its rows are out of order"));
        }
        next_row = place.row + 1;
        if is_hidden(row, "ht", 1.0) {
            grid.hidden_rows.0.push(place.row..next_row);
        }
        for cell in row.children().filter(|cell| cell.name() == "c") {
            place = Place::parse(cell.attribute("r")).unwrap_or(place);
            cells.read(cell, place, &mut grid)?;
            place.column += 1;
        }
    }
    for (first, last) in
        sheet.all("mergeCell").filter_map(|block| Place::parse_range(block.attribute("ref")))
    {
        grid.merge(first, last);
    }
    Ok(grid)
}
