//! Tables in which each row is a path from a problem to its advice.

mod columns;
mod decisions;
pub mod delimited;
mod paths;

pub use decisions::{is_decision, is_key};

use crate::choice::Chooser;
use crate::flow::Flow;
use crate::refusal::{MOST_PIECES, Result, at_most, no_chart};
use crate::text::tidy;
use columns::{
    Column, columns, has_counter, is_sentence, is_surely_advice, is_surely_header,
    read_descriptions_with_advice, reading_order, step_column,
};
use eqr::text::quote;

pub const MOST_COLUMNS: usize = 256;

#[derive(Default)]
pub struct Sheet {
    pub name: String,
    /// Each cell of a merged block that spans rows has its text.
    pub rows: Vec<Vec<String>>,
    pub warnings: Vec<String>,
}

pub fn flow_of_all(sheets: Vec<Sheet>, chooser: &mut Chooser) -> Result<Flow> {
    let count = sheets.iter().filter(|sheet| !sheet.rows.is_empty()).count();
    let (mut pieces, mut number) = (Vec::new(), 0);
    for sheet in sheets {
        number += usize::from(!sheet.rows.is_empty());
        if count < 2 || sheet.rows.is_empty() || chooser.keeps(number.to_string(), &sheet.name) {
            pieces.push((sheet.name.clone(), flow(sheet, chooser)?));
        }
    }
    Flow::joined(pieces)
        .ok_or_else(|| no_chart("a table needs a header, and rows of two cells or more"))
}

fn filled(row: &[String]) -> impl Iterator<Item = &String> {
    row.iter().filter(|cell| !cell.is_empty())
}

/// Has no steps if the sheet holds no table.
pub fn flow(sheet: Sheet, chooser: &mut Chooser) -> Result<Flow> {
    let asking = &chooser.choices.asking;
    let mut flow = Flow { warnings: sheet.warnings, ..Flow::default() };
    let mut rows = without_empty(sheet.rows)?;
    for cell in rows.iter().flatten().filter(|cell| !is_ditto(cell)) {
        flow.ledger.enter(cell);
    }
    let above = rows.iter().take_while(|row| filled(row).count() == 1).count();
    let above = if rows.len() < above + 2 { rows.len() } else { above };
    let mut lines = rows
        .drain(..above)
        .flatten()
        .filter(|cell| !cell.is_empty())
        .collect::<Vec<_>>()
        .into_iter();
    flow.title = if rows.is_empty() { None } else { lines.next() };
    flow.warnings.extend(
        lines.map(|line| format!("{} is outside the table, and is left out", quote(&line))),
    );
    if rows.is_empty() {
        return Ok(flow);
    }
    let mut rows = without_empty(rows)?;
    if let Some(mut decision) = decisions::flow(&rows) {
        decision.warnings.splice(0..0, flow.warnings);
        return Ok(Flow { title: flow.title, ..decision });
    }
    let has_header = !filled(&rows[0]).last().is_some_and(|cell| is_sentence(cell))
        && (rows[0][0] != rows[1][0] || rows[0][0].is_empty())
        && !is_surely_advice(&rows[0]);
    let mut header = if has_header { rows.remove(0) } else { vec![String::new(); rows[0].len()] };
    let headings = filled(&header).map(|cell| quote(cell)).collect::<Vec<_>>().join(", ");
    match has_header {
        true if is_surely_header(&header) => flow.head.push(format!("# Columns: {headings}")),
        true => flow.warnings.push(format!(
            "the row of {headings} is taken for the header; if it is advice, put a header above it"
        )),
        false => flow.warnings.push(format!(
            "the table seems to have no header, so the row of {} is a path too",
            quote(&rows[0][0])
        )),
    }
    rows.retain(|row| *row != header);
    let counter = has_counter(&header, &rows).then_some(0);
    for at in step_column(&header, &rows).into_iter().chain(counter) {
        let numbers: Vec<_> = rows.iter().map(|row| row[at].as_str()).collect();
        flow.warnings.push(format!(
            "the column {} only numbers the rows, and is left out",
            quote(&header[at])
        ));
        flow.ledger.excuse(&numbers);
        rows.iter_mut().chain([&mut header]).for_each(|row| drop(row.remove(at)));
    }
    if let Some(order) = reading_order(&header) {
        for row in rows.iter_mut().chain([&mut header]) {
            *row = order.iter().map(|&at| std::mem::take(&mut row[at])).collect();
        }
    }
    // The first column asks and the last advises, so one more must be there to drop.
    let is_kept: Vec<_> = header
        .iter()
        .map(|heading| header.len() < 3 || heading.is_empty() || chooser.keeps_column(heading))
        .collect();
    for column in (0..header.len()).rev().filter(|&column| !is_kept[column]) {
        let cells: Vec<_> =
            rows.iter_mut().chain([&mut header]).map(|row| row.remove(column)).collect();
        flow.ledger.excuse(&cells.iter().map(String::as_str).collect::<Vec<_>>());
    }
    rows.retain(|row| filled(row).next().is_some());
    if header.len() < 2 || rows.is_empty() {
        return Err(no_chart("a table needs a header, and rows of two cells or more"));
    }
    let mut columns = columns(&header, asking)?;
    name_by_sections(&mut rows, &mut flow.warnings);
    repeat_blanks(&mut rows, &columns, &mut flow.warnings);
    if asking.is_empty() {
        read_descriptions_with_advice(&mut columns, &rows);
    }
    flow.columns = header
        .iter()
        .zip(&columns)
        .take(header.len() - 1)
        .map(|(name, column)| (name.clone(), column.asks))
        .collect();
    paths::grow(&mut flow, &rows, &columns);
    Ok(flow)
}

/// Tidied, of one width, and with no empty row or column.
pub fn without_empty(rows: Vec<Vec<String>>) -> Result<Vec<Vec<String>>> {
    let mut used = std::collections::BTreeSet::new();
    let mut rows: Vec<Vec<_>> =
        rows.into_iter().map(|row| row.iter().map(|cell| tidy(cell)).collect()).collect();
    rows.retain(|row| filled(row).next().is_some());
    rows.iter().for_each(|row| used.extend((0..row.len()).filter(|&at| !row[at].is_empty())));
    at_most(used.len(), MOST_COLUMNS, "columns")?;
    at_most(rows.len() * used.len(), 5 * MOST_PIECES, "cells")?;
    Ok(rows
        .into_iter()
        .map(|mut row| {
            used.iter().map(|&at| row.get_mut(at).map(std::mem::take).unwrap_or_default()).collect()
        })
        .collect())
}

/// Rows of one cell may head sections, whose problems must not merge although they read alike.
fn name_by_sections(rows: &mut Vec<Vec<String>>, warnings: &mut Vec<String>) {
    let is_lone = |row: &[String]| !row[0].is_empty() && filled(row).count() == 1;
    let heads = |pair: &[Vec<String>]| !is_lone(&pair[1]) && !pair[1][0].is_empty();
    if !rows.first().is_some_and(|row| is_lone(row))
        || rows.last().is_some_and(|row| is_lone(row))
        || !rows.windows(2).filter(|pair| is_lone(&pair[0])).all(heads)
    {
        return;
    }
    let mut section = String::new();
    rows.retain_mut(|row| {
        if is_lone(row) {
            section = row[0].trim_end_matches(':').to_owned();
            warnings.push(format!("{} is taken to head the rows below it", quote(&section)));
            return false;
        }
        if !row[0].is_empty() && !is_ditto(&row[0]) {
            row[0] = format!("{section}: {}", row[0]);
        }
        true
    });
}

pub fn is_ditto(cell: &str) -> bool {
    let marks = [
        "\"",
        "〃",
        "”",
        "同上",
        "idem",
        "ditto",
        "dito",
        "as above",
        "same as above",
        "see above",
    ];
    marks.iter().any(|mark| mark.eq_ignore_ascii_case(cell.trim_end_matches('.')))
}

/// A blank repeats the cell above while its row has not yet parted from that row.
fn repeat_blanks(rows: &mut [Vec<String>], columns: &[Column], warnings: &mut Vec<String>) {
    let last = columns.len() - 1;
    for at in 1..rows.len() {
        let (before, after) = rows.split_at_mut(at);
        let (above, row) = (&before[at - 1], &mut after[0]);
        let (end, mut is_alike) =
            (row.iter().rposition(|cell| !cell.is_empty()).unwrap_or(0), true);
        for (cell, above) in row[..=end].iter_mut().zip(above) {
            if is_ditto(cell) && above.is_empty() {
                warnings
                    .push(format!("{} stands under an empty cell, and is left out", quote(cell)));
            }
            if cell.is_empty() && is_alike || is_ditto(cell) {
                cell.clone_from(above);
            }
            is_alike &= cell == above;
        }
        if end + 1 == last
            && end > 0
            && !(columns[end].asks && is_sentence(&row[end]))
            && row[..end] == above[..end]
            && !above[last].is_empty()
        {
            row[last].clone_from(&above[last]);
            warnings.push(format!(
                "{} has no advice beside it, so it takes that of the row above",
                quote(&row[end])
            ));
        }
    }
}
