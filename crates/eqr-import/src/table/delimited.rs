//! CSV with any separator, and cells pasted from a spreadsheet.

use super::Sheet;
use crate::refusal::{Result, damaged, no_chart};
use eqr::text::quote;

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
    let start = &text[..text.floor_char_boundary(SAMPLE * 1_000)];
    let text =
        with_stray_quotes_escaped(start, separator.into(), Dittos::AreMarks, &mut Vec::new());
    let sample: Vec<_> = rows(&text, separator)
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

/// Whether a text is a table, rather than prose or an outline that has commas or tabs.
pub fn is_table(text: &str) -> bool {
    let Ok(Sheet { rows, .. }) = sheet(&text[..text.floor_char_boundary(SAMPLE * 1_000)]) else {
        return false;
    };
    let rows: Vec<_> = rows
        .iter()
        .filter(|row| row.iter().any(|cell| !cell.trim().is_empty()))
        .take(SAMPLE)
        .collect();
    let is_marker = |cell: &str| crate::document::typed_marker(&format!("{cell} X")).is_some();
    let has_cells = |row: &[String]| {
        row.iter().filter(|cell| !cell.trim().is_empty()).count()
            > 1 + usize::from(is_marker(&row[0]))
    };
    let is_tight = |row: &[String]| {
        row[1..].iter().all(|cell| !cell.starts_with(' ') || cell.trim().is_empty())
    };
    let header = rows.iter().take(5).find(|row| has_cells(row));
    let is_like_header = |row: &[String]| {
        header.is_some_and(|header| header.len() == row.len() && super::is_surely_header(header))
    };
    let fitting = rows
        .iter()
        .filter(|row| row.len() > 1 && (has_cells(row) && is_tight(row) || is_like_header(row)));
    text.starts_with("sep=") || 5 * fitting.count() >= 3 * rows.len()
}

/// A list of one column has no separator in its first line, whatever its other lines have.
pub fn sheet_or_column(text: &str) -> Result<Sheet> {
    let lines: Vec<_> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    let has_separator = |line: &&str| line.contains([',', ';', '\t', '|']);
    match (lines.first().is_some_and(has_separator), sheet(text)) {
        (true, Err(_)) if lines.len() == 1 => Err(no_chart("it has no rows under its header")),
        (true, table) => table,
        // A title may stand above a table.
        (false, Ok(table))
            if table.rows.iter().skip_while(|row| row.len() < 2).all(|row| row.len() > 1)
                && !lines[1..].iter().all(|line| line.contains(", ")) =>
        {
            Ok(table)
        }
        (false, _) => read(text, b'\t', Dittos::AreMarks),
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
    let with_marks = read(text, separator, Dittos::AreMarks)?;
    let with_quotes = read(text, separator, Dittos::AreQuotes)?;
    let readings_differ = with_marks.rows != with_quotes.rows;
    let mut sheet = if ragged_rows(&with_marks) <= ragged_rows(&with_quotes) {
        with_marks
    } else {
        with_quotes
    };
    if readings_differ && ragged_rows(&sheet) > 0 {
        let doubt = "a lone quote could be a ditto mark or the start of a cell, so check that no rows ran together";
        sheet.warnings.push(doubt.to_owned());
    }
    Ok(sheet)
}

/// How to take a `"` that is alone in its cell. It could also open a cell that starts with a line break.
#[derive(Clone, Copy, PartialEq)]
enum Dittos {
    AreMarks,
    AreQuotes,
}

/// Rows of another width than the header, and cells that end with a stray quote.
fn ragged_rows(sheet: &Sheet) -> usize {
    let mut rows = sheet.rows.iter().skip_while(|row| row.len() < 2).peekable();
    let width = rows.peek().map_or(0, |header| header.len());
    let has_stray_quote =
        |cell: &String| cell.len() > 1 && cell.ends_with('"') && cell.matches('"').count() == 1;
    let cut_cells =
        |row: &&Vec<String>| row.len() < width && row.first().is_some_and(has_stray_quote);
    let is_swallowing =
        |row: &&Vec<String>| row.iter().any(|cell| cell.starts_with(['\t', ',', ';', '|']));
    rows.filter(|row| row.len() != width || cut_cells(row) || is_swallowing(row)).count()
}

fn read(text: &str, separator: u8, dittos: Dittos) -> Result<Sheet> {
    let mut warnings = Vec::new();
    let text = with_stray_quotes_escaped(text, separator.into(), dittos, &mut warnings);
    let rows = rows(&text, separator)
        .map(|row| Ok(row.map_err(damaged)?.iter().map(str::to_owned).collect()));
    Ok(Sheet { rows: rows.collect::<Result<_>>()?, warnings, ..Sheet::default() })
}

/// The length of the cell that `text` starts with, if that is one whole quoted text.
fn quoted_length(text: &str, ends: [char; 2]) -> Option<usize> {
    let mut rest = text.strip_prefix('"')?;
    loop {
        rest = rest.split_once('"')?.1;
        match rest.strip_prefix('"') {
            Some(after_pair) => rest = after_pair,
            None => break,
        }
    }
    let after = rest.trim_start_matches(' ');
    (after.is_empty() || after.starts_with(ends)).then_some(text.len() - after.len())
}

/// Spreadsheets do not escape quotes on the clipboard, so one that starts a cell may be its text.
fn with_stray_quotes_escaped(
    text: &str,
    separator: char,
    dittos: Dittos,
    warnings: &mut Vec<String>,
) -> String {
    let (mut escaped, mut rest, ends) = (String::new(), text, [separator, '\n']);
    while !rest.is_empty() {
        let bare = &rest[..rest.find(ends).unwrap_or(rest.len())];
        let is_ditto = bare.trim_end() == "\"" && dittos == Dittos::AreMarks;
        let quoted = quoted_length(rest, ends).filter(|_| !is_ditto);
        if quoted.is_none() && bare.starts_with('"') {
            escaped.extend(["\"", &bare.replace('"', "\"\""), "\""]);
            if bare.trim_end().len() > 1 && bare.matches('"').count() % 2 == 1 {
                warnings.push(format!(
                    "the quote in {} is never closed, so it is taken as part of the text",
                    quote(bare)
                ));
            }
        } else {
            escaped += &rest[..quoted.unwrap_or(bare.len())];
        }
        let mut after = rest[quoted.unwrap_or(bare.len())..].chars();
        escaped.extend(after.next());
        rest = after.as_str();
    }
    escaped
}
