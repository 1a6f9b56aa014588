//! Tells the kinds of file apart by their content, since a paste has no name.

use crate::flow::Flow;
use crate::refusal::{LARGEST_FILE, Refusal, Result, at_most, no_chart};
use crate::table::{self, delimited};
use crate::{Imported, drawio, markdown, mermaid, spreadsheet, writer};

const EXTENSIONS: [&str; 18] = [
    "mmd", "mermaid", "md", "markdown", "drawio", "dio", "xml", "svg", "png", "jpg", "jpeg",
    "webp", "csv", "tsv", "tab", "xlsx", "ods", "xls",
];

/// Whether a file of this name is a chart, a table or a picture rather than a source.
pub fn is_importable(name: &str) -> bool {
    name.rsplit_once('.')
        .is_some_and(|(_, extension)| EXTENSIONS.contains(&extension.to_ascii_lowercase().as_str()))
}

/// `asking` names the columns of a table that ask, by heading or by number from 1. With none, all
/// do but a cause, and what follows it.
pub fn import(file: &[u8], asking: &[String]) -> Result<Imported> {
    at_most(file.len(), LARGEST_FILE, "bytes in a file")?;
    let flow = match file {
        [] => Err(no_chart("the file is empty")),
        [0x89, b'P', b'N', b'G', ..] => drawio::from_png(file),
        [0xff, 0xd8, 0xff, ..] | [b'R', b'I', b'F', b'F', ..] | [b'G', b'I', b'F', b'8', ..] => {
            Err(Refusal::Picture)
        }
        [b'P', b'K', 3, 4, ..] => {
            spreadsheet::sheets(file).and_then(|sheets| table::flow_of_all(sheets, asking))
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            Err(no_chart("it is an old or a locked Office file; save it as XLSX or CSV"))
        }
        [b'%', b'P', b'D', b'F', ..] => {
            Err(no_chart("it is a PDF; copy its table into a spreadsheet"))
        }
        _ => of_text(file, asking),
    };
    writer::write(flow?)
}

fn of_text(file: &[u8], asking: &[String]) -> Result<Flow> {
    // Diagrams with pictures in them are larger than any other text file may be.
    let large =
        std::str::from_utf8(file).map(|text| text.trim_start_matches('\u{feff}').trim_start());
    if let Some(xml) = large.ok().filter(|text| is_xml(text)) {
        return drawio::from_xml(xml);
    }
    let decoded = eqr::text::decode(file)?;
    let text = decoded.text.as_str();
    let mut flow = match () {
        _ if is_xml(text.trim_start()) => drawio::from_xml(text.trim_start()),
        _ if mermaid::is_flowchart(text) => mermaid::chart(text)?.flow().filled(),
        _ if markdown::has_chart_or_table(text) => markdown::flow(text, asking),
        _ => match mermaid::other_diagram(text) {
            Some(kind) => Err(no_chart(&format!("it is a Mermaid `{kind}`"))),
            None => table::flow_of_all(vec![delimited::sheet(text)?], asking),
        },
    }?;
    flow.guessed_at_line = decoded.guessed_at_line;
    Ok(flow)
}

fn is_xml(text: &str) -> bool {
    ["<?xml", "<mx", "<svg", "<!DOCTYPE", "<!doctype", "<html"]
        .iter()
        .any(|start| text.starts_with(start))
        || text.starts_with("<!--") && text.contains("<svg")
}
