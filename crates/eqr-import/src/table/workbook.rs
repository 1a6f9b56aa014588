//! The parts of an XLSX file.

use super::Sheet;
use super::spreadsheet::{Archive, Grid};
use crate::refusal::{Result, damaged};
use crate::xml::{Document, Element};
use eqr::text::quote;

struct Workbook {
    strings: Vec<String>,
    /// The number format of each style.
    formats: Vec<String>,
}

/// Without the phonetic hints that East Asian texts carry.
fn rich_text(element: Element) -> String {
    let piece = |child: Element| match child.name() {
        "t" => child.text(),
        "r" => rich_text(child),
        _ => String::new(),
    };
    element
        .children()
        .map(piece)
        .collect::<String>()
        .replace("_x000D_", "")
        .replace("_x000A_", "\n")
}

/// The row and the column of `B7`, from 0.
fn position(name: &str) -> Option<(usize, usize)> {
    let (letters, digits) = name.split_at(
        name.find(|c: char| !c.is_ascii_uppercase()).filter(|length| (1..=3).contains(length))?,
    );
    let column =
        letters.bytes().fold(0, |column, letter| 26 * column + usize::from(letter - b'A') + 1);
    Some(((digits.parse::<u32>().ok()? as usize).checked_sub(1)?, column - 1))
}

fn formats(styles: &Document) -> Vec<String> {
    let own: Vec<_> = styles.all("numFmt").take(1_000).collect();
    let built_in = |id: &str| match id {
        "" | "0" | "1" | "49" => "General",
        "9" | "10" => "0%",
        "14" | "15" | "16" | "17" | "22" => "yy",
        "18" | "19" | "20" | "21" => "h:mm",
        _ => "0.00",
    };
    let format = |style: Element| {
        let id = style.attribute("numFmtId");
        own.iter()
            .find(|format| format.attribute("numFmtId") == id)
            .map_or(built_in(id), |format| format.attribute("formatCode"))
            .to_owned()
    };
    styles
        .all("cellXfs")
        .flat_map(Element::children)
        .filter(|style| style.name() == "xf")
        .map(format)
        .collect()
}

pub fn sheets(archive: &Archive) -> Result<Vec<Sheet>> {
    let workbook = Workbook {
        strings: archive.xml("xl/sharedStrings.xml")?.all("si").map(rich_text).collect(),
        formats: formats(&archive.xml("xl/styles.xml")?),
    };
    let (index, relations) =
        (archive.xml("xl/workbook.xml")?, archive.xml("xl/_rels/workbook.xml.rels")?);
    let mut paths = std::collections::BTreeMap::new();
    paths.extend(
        relations
            .all("Relationship")
            .map(|relation| (relation.attribute("Id"), relation.attribute("Target"))),
    );
    let sheet = |about: Element| {
        let mut sheet = Sheet { name: about.attribute("name").to_owned(), ..Sheet::default() };
        let path =
            paths.remove(about.attribute("id")).ok_or_else(|| damaged("a sheet is missing"))?;
        if !matches!(about.attribute("state"), "" | "visible") {
            sheet
                .warnings
                .push(format!("the sheet {} is hidden, and is left out", quote(&sheet.name)));
            return Ok(sheet);
        }
        let content =
            archive.xml(&path.strip_prefix('/').map_or(format!("xl/{path}"), str::to_owned))?;
        Ok(Sheet { rows: workbook.rows(&content, &mut sheet.warnings)?, ..sheet })
    };
    let sheets: Vec<_> = index.all("sheet").collect();
    crate::refusal::at_most(sheets.len(), 100, "sheets")?;
    sheets.into_iter().map(sheet).collect()
}

impl Workbook {
    fn rows(&self, content: &Document, warnings: &mut Vec<String>) -> Result<Vec<Vec<String>>> {
        let mut grid = Grid::default();
        for (count, row) in content.all("row").enumerate() {
            let mut next = (
                row.attribute("r")
                    .parse::<u32>()
                    .map_or(count, |number| number.saturating_sub(1) as usize),
                0,
            );
            for cell in row.children().filter(|cell| cell.name() == "c") {
                let (row, column) = position(cell.attribute("r")).unwrap_or(next);
                grid.put(row, column, &self.shown(cell, warnings))?;
                next = (row, column + 1);
            }
        }
        for block in
            content.all("mergeCell").filter_map(|block| block.attribute("ref").split_once(':'))
        {
            if let (Some((row, column)), Some((last, _))) = (position(block.0), position(block.1)) {
                grid.merge(row, column, last)?;
            }
        }
        grid.rows()
    }

    /// XLSX keeps a number apart from the way that it is shown.
    fn shown(&self, cell: Element, warnings: &mut Vec<String>) -> String {
        let value = cell.child("v").map(Element::text).unwrap_or_default();
        let format = self
            .formats
            .get(cell.attribute("s").parse().unwrap_or(0))
            .map_or("General", String::as_str);
        let number =
            eqr::text::parse_double(&value).filter(|_| matches!(cell.attribute("t"), "" | "n"));
        let rounded = |number: f64| ((number * 1e9).round() / 1e9).to_string();
        let (text, doubt) = match (cell.attribute("t"), number) {
            ("s", _) => (
                value
                    .parse()
                    .ok()
                    .and_then(|at: usize| self.strings.get(at))
                    .cloned()
                    .unwrap_or_default(),
                None,
            ),
            ("inlineStr", _) => (cell.child("is").map(rich_text).unwrap_or_default(), None),
            ("b", _) => ((if value == "1" { "TRUE" } else { "FALSE" }).to_owned(), None),
            (_, Some(number)) if format.contains('%') => (rounded(number * 100.0) + "%", None),
            (_, Some(number)) if matches!(format, "General" | "@") => (rounded(number), None),
            (_, Some(number))
                if format.contains(['y', 'h', 'm']) && !format.contains(['0', '#']) =>
            {
                (rounded(number), Some("is a date or a time, and comes as a bare number"))
            }
            (_, Some(number)) => (rounded(number), Some("comes without its number format")),
            (kind, None) => (value, (kind == "e").then_some("is the error of a formula")),
        };
        warnings.extend(doubt.map(|doubt| format!("the cell {} {doubt}", quote(&text))));
        text
    }
}
