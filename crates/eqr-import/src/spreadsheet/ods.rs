//! The sheets of an ODS file, which stores each cell as it is shown. calamine would expand its
//! repeats unchecked, and drop its merges and its formatting.

use super::grid::{Grid, Place};
use super::ods_styles::Styles;
use crate::archive::{Archive, unread_warning};
use crate::refusal::Result;
use crate::table::{MOST_COLUMNS, Sheet};
use crate::text::{Look, SeenText};
use crate::xml::{Element, TEXT};
use eqr::text::quote;
use std::ops::Range;

/// Elements whose text no sheet shows.
const UNSEEN: [&str; 6] =
    ["tracked-changes", "error-message", "automatic-styles", "creator", "date", "scripts"];
/// Keeps a sum of repeats within 32 bits.
const LAST_INDEX: usize = 1 << 30;

fn count(element: Element, attribute: &str) -> usize {
    element.attribute(attribute).parse::<u32>().unwrap_or(1).clamp(1, 1 << 20) as usize
}

/// A stretch of like rows or columns.
struct Lines<'a> {
    element: Element<'a>,
    range: Range<usize>,
    is_hidden: bool,
}

/// Finds the rows or the columns in a table, through the groups that may fold them away.
fn find_lines<'a>(group: Element<'a>, kind: &str, is_folded: bool, lines: &mut Vec<Lines<'a>>) {
    for element in group.children() {
        if element.name().strip_prefix("table-") == Some(kind) {
            let start = lines.last().map_or(0, |last| last.range.end);
            let end = LAST_INDEX.min(start + count(element, &format!("number-{kind}s-repeated")));
            let is_hidden =
                is_folded || matches!(element.attribute("visibility"), "collapse" | "filter");
            lines.push(Lines { element, range: start..end, is_hidden });
        } else if element.name().contains(kind) {
            find_lines(element, kind, is_folded || element.attribute("display") == "false", lines);
        }
    }
}

pub fn sheets(archive: &Archive) -> Result<Vec<Sheet>> {
    let (content, shared) = (archive.xml("content.xml")?, archive.xml("styles.xml")?);
    let mut styles = Styles::default();
    styles.add(&shared);
    styles.add(&content);
    UNSEEN.iter().flat_map(|name| content.all(name)).for_each(Element::dismiss);
    let tables = content.top().outermost("table");
    let mut sheets =
        tables.into_iter().map(|table| sheet(table, &styles)).collect::<Result<Vec<_>>>()?;
    if let Some(first) = sheets.first_mut() {
        first.warnings.extend(unread_warning(content.top(), "text outside the cells"));
    }
    Ok(sheets)
}

fn sheet(table: Element, styles: &Styles) -> Result<Sheet> {
    let name = table.attribute("name");
    if styles.hides_sheet(table.attribute("style-name")) {
        table.dismiss();
        return Ok(super::hidden_sheet(name));
    }
    let (mut rows, mut columns, mut grid) = (Vec::new(), Vec::new(), Grid::default());
    find_lines(table, "row", false, &mut rows);
    find_lines(table, "column", false, &mut columns);
    for (lines, hidden) in [(&rows, &mut grid.hidden_rows), (&columns, &mut grid.hidden_columns)] {
        hidden
            .0
            .extend(lines.iter().filter(|lines| lines.is_hidden).map(|lines| lines.range.clone()));
    }
    for row in &rows {
        let mut left = 0;
        for cell in row.element.children().filter(|cell| cell.name().ends_with("table-cell")) {
            let right = LAST_INDEX.min(left + count(cell, "number-columns-repeated"));
            let column =
                columns.iter().take(MOST_COLUMNS).find(|columns| columns.range.contains(&left));
            let style_names = [
                cell.attribute("style-name"),
                row.element.attribute("default-cell-style-name"),
                column.map_or("", |column| column.element.attribute("default-cell-style-name")),
            ];
            let style = style_names.into_iter().find(|name| !name.is_empty()).unwrap_or("Default");
            read_cell(
                cell,
                row.range.clone(),
                left..right,
                styles.look(style, &Styles::on_white()),
                styles,
                &mut grid,
            )?;
            left = right;
        }
    }
    for rules in table.outermost("conditional-format") {
        if rules.children().any(|rule| styles.changes_meaning(rule.attribute("apply-style-name"))) {
            let cells = rules.attribute("target-range-address");
            grid.warnings.push(format!(
                "conditional formatting may cross out, hide or change {cells}, and is not applied"
            ));
        }
    }
    for picture in table.outermost("image") {
        picture.dismiss();
        grid.warnings.push(format!("a picture is left out: {}", quote(picture.attribute("href"))));
    }
    grid.warnings.extend(unread_warning(table, "a text box"));
    grid.into_sheet(name)
}

fn read_cell(
    cell: Element,
    rows: Range<usize>,
    columns: Range<usize>,
    look: Look,
    styles: &Styles,
    grid: &mut Grid,
) -> Result<()> {
    let first = Place { row: rows.start, column: columns.start };
    let mut text = SeenText::default();
    let paragraphs: Vec<_> =
        cell.children().filter(|child| matches!(child.name(), "p" | "h")).collect();
    for &paragraph in &paragraphs {
        read_text(paragraph, &look, styles, &mut text);
        text.push("\n", &Look::default());
    }
    let mut values =
        ["string-value", "value", "date-value", "time-value", "boolean-value"].into_iter();
    let value =
        values.find_map(|name| Some(cell.attribute(name)).filter(|value| !value.is_empty()));
    if let Some(value) = value.filter(|_| paragraphs.is_empty()) {
        grid.doubt(first, "have a value but no saved text, and may have looked different");
        text.push(value, &look);
    }
    if !grid.shows(first) {
        cell.dismiss();
    } else if let Some(comment) = cell.child("annotation") {
        grid.warnings.extend(unread_warning(comment, &format!("the comment on {first}")));
    }
    let seen = text.finish();
    if !seen.text.trim().is_empty() || !seen.hidden.is_empty() {
        for row in rows {
            columns.clone().try_for_each(|column| grid.put(Place { row, column }, &seen))?;
        }
    } else if paragraphs.is_empty() && !cell.attribute("formula").is_empty() {
        grid.put_unknown(first)?;
    }
    let row = first.row + count(cell, "number-rows-spanned") - 1;
    grid.merge(
        first,
        Place { row, column: first.column + count(cell, "number-columns-spanned") - 1 },
    );
    Ok(())
}

fn read_text(element: Element, around: &Look, styles: &Styles, text: &mut SeenText) {
    let look = styles.look(element.attribute("style-name"), around);
    match element.name() {
        TEXT => text.push(&element.text(), &look),
        "s" | "tab" => text.push(" ", &look),
        "line-break" => text.push("\n", &look),
        // These are quoted with whatever else is left unread.
        "annotation" | "note" | "frame" => {}
        _ => element.children().for_each(|child| read_text(child, &look, styles, text)),
    }
    let address = element.attribute("href");
    if element.name() == "a" && !element.text().contains(address.trim_end_matches('/')) {
        text.push(&format!(" ({address})"), &look);
    }
}
