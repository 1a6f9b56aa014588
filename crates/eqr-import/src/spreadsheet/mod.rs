//! XLSX and ODS, as their program shows them.

mod grid;
mod number_format;
mod ods;
mod ods_styles;
mod xlsx;
mod xlsx_cells;
mod xlsx_extras;
mod xlsx_styles;

use crate::archive::Archive;
use crate::refusal::{Result, no_chart};
use crate::table::Sheet;
use eqr::text::quote;

pub fn sheets(file: &[u8]) -> Result<Vec<Sheet>> {
    sheets_in(&Archive::open(file)?)
}

pub fn sheets_in(archive: &Archive) -> Result<Vec<Sheet>> {
    if archive.has("content.xml") {
        ods::sheets(archive)
    } else if archive.has("xl/workbook.xml") {
        xlsx::sheets(archive)
    } else {
        Err(no_chart("it is a zip file, but no Word document and no XLSX or ODS spreadsheet"))
    }
}

fn hidden_sheet(name: &str) -> Sheet {
    let warnings = vec![format!("the sheet {} is hidden, and is left out", quote(name))];
    Sheet { warnings, ..Sheet::default() }
}
