//! The content of an ODS file. calamine would expand its repeats unchecked, and drop its merges
//! and the way that numbers are shown.

use super::Sheet;
use super::spreadsheet::Grid;
use crate::refusal::Result;
use crate::xml::{Document, Element, TEXT};

fn count(element: Element, attribute: &str) -> usize {
    element.attribute(attribute).parse::<u32>().unwrap_or(1).clamp(1, 1 << 20) as usize
}

fn text_of(element: Element) -> String {
    let piece = |child: Element| match child.name() {
        TEXT => child.text(),
        "s" | "tab" => " ".to_owned(),
        "line-break" => "\n".to_owned(),
        "p" | "h" => text_of(child) + "\n",
        "annotation" => String::new(),
        _ => text_of(child),
    };
    element.children().map(piece).collect()
}

fn rows_of<'a>(group: Element<'a>, rows: &mut Vec<Element<'a>>) {
    for child in group.children() {
        match child.name() {
            "table-row" => rows.push(child),
            _ => rows_of(child, rows),
        }
    }
}

pub fn sheets(content: &str) -> Result<Vec<Sheet>> {
    Document::parse(content)?.all("table").map(sheet).collect()
}

fn sheet(table: Element) -> Result<Sheet> {
    let (mut grid, mut rows, mut merges, mut top) =
        (Grid::default(), Vec::new(), Vec::new(), 0usize);
    rows_of(table, &mut rows);
    for row in rows {
        let (bottom, mut left) = (top.saturating_add(count(row, "number-rows-repeated")), 0usize);
        for cell in row.children().filter(|cell| cell.name().ends_with("table-cell")) {
            let (text, right) =
                (text_of(cell), left.saturating_add(count(cell, "number-columns-repeated")));
            if cell.name() == "table-cell" && !text.trim().is_empty() {
                (top..bottom).try_for_each(|row| {
                    (left..right).try_for_each(|column| grid.put(row, column, &text))
                })?;
                merges.push((
                    top,
                    left,
                    top.saturating_add(count(cell, "number-rows-spanned") - 1),
                ));
            }
            left = right;
        }
        top = bottom;
    }
    merges.into_iter().try_for_each(|(row, column, last)| grid.merge(row, column, last))?;
    Ok(Sheet { name: table.attribute("name").to_owned(), rows: grid.rows()?, ..Sheet::default() })
}
