//! Tells the kinds of file apart by their content, since a paste has no name.

use crate::archive::Archive;
use crate::choice::{Choices, Chooser};
use crate::document::{html, markdown, pdf, plain, word};
use crate::flow::Flow;
use crate::refusal::{LARGEST_FILE, Refusal, Result, at_most, no_chart, other_kind};
use crate::table::{self, Sheet, delimited};
use crate::{Imported, drawio, graphviz, mermaid, spreadsheet, understanding, writer};

const AS_A_CHART: &str = "draw.io opens it, and saves it as a .drawio file";
const AS_WORD: &str = "open it in Word or LibreOffice, and save it as .docx";

/// With all its parts, and no pictures. `asking` is that of [`Choices`].
pub fn import(file: &[u8], asking: &[String]) -> Result<Imported> {
    import_with(file, &Choices { asking: asking.to_vec(), ..Choices::default() })
}

pub fn import_with(file: &[u8], choices: &Choices) -> Result<Imported> {
    at_most(file.len(), LARGEST_FILE, "bytes in a file")?;
    let mut own = Chooser::new(choices);
    let chooser = &mut own;
    let flow = match file {
        [] => Err(no_chart("the file is empty")),
        [0x89, b'P', b'N', b'G', ..] => drawio::from_png(file, chooser),
        [0xff, 0xd8, 0xff, ..] | [b'R', b'I', b'F', b'F', ..] | [b'G', b'I', b'F', b'8', ..] => {
            Err(Refusal::Picture)
        }
        [b'P', b'K', 3, 4, ..] => of_archive(&Archive::open(file)?, chooser),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Err(old_office_file(file)),
        [b'%', b'P', b'D', b'F', ..] => understanding::flow(pdf::read(file)?, chooser),
        [b'{', b'\\', b'r', b't', b'f', ..] => Err(other_kind("an RTF file", AS_WORD)),
        _ => of_text(file, chooser),
    }?;
    let parts = own.finish()?;
    Ok(Imported { parts, ..writer::write(flow)? })
}

/// By the names of its streams, which are in UTF-16.
fn old_office_file(file: &[u8]) -> Refusal {
    let has = |name: &str| {
        let name: Vec<_> = name.bytes().flat_map(|byte| [byte, 0]).collect();
        file.windows(name.len()).any(|own| own == name)
    };
    match () {
        _ if has("EncryptedPackage") => {
            other_kind("an Office file with a password", "save a copy that has none")
        }
        _ if has("WordDocument") => other_kind("an old Word file (.doc)", AS_WORD),
        _ if has("VisioDocument") => other_kind(
            "an old Visio drawing",
            "save it as .vsdx, which draw.io opens and saves as a .drawio file",
        ),
        _ => other_kind("an old Office file, such as .xls or .doc", "save it as .xlsx or .docx"),
    }
}

fn of_archive(archive: &Archive, chooser: &mut Chooser) -> Result<Flow> {
    let kind = archive.bytes("mimetype").unwrap_or_default();
    match () {
        _ if archive.has_folder("word/") => understanding::flow(word::read(archive)?, chooser),
        _ if archive.has_folder("visio/") => Err(other_kind("a Visio drawing", AS_A_CHART)),
        _ if archive.has_folder("ppt/") || kind.ends_with(b"presentation") => {
            Err(other_kind("a set of slides", "export it as a PDF, or paste its text"))
        }
        _ if kind.ends_with(b"opendocument.text") => {
            Err(other_kind("an OpenDocument text (.odt)", AS_WORD))
        }
        _ => of_sheets(spreadsheet::sheets_in(archive)?, chooser),
    }
}

fn of_sheets(sheets: Vec<Sheet>, chooser: &mut Chooser) -> Result<Flow> {
    let is_form = |sheet: &Sheet| {
        let has = |name: &str| {
            sheet
                .rows
                .iter()
                .take(2)
                .flatten()
                .any(|cell| cell.trim().split("::").next() == Some(name))
        };
        ["type", "name", "label"].into_iter().all(has)
    };
    if sheets.iter().any(is_form) {
        return Err(other_kind(
            "an XLSForm",
            "write its questions as a table with columns for Question, Yes and No",
        ));
    }
    table::flow_of_all(sheets, chooser)
}

fn of_text(file: &[u8], chooser: &mut Chooser) -> Result<Flow> {
    // Diagrams and pages with pictures in them are larger than any other text file may be.
    let large = std::str::from_utf8(file).ok().filter(|_| file.len() > eqr::LIMITS.file_bytes);
    if let Some(flow) =
        large.and_then(|text| of_markup(text.trim_start_matches('\u{feff}').trim_start(), chooser))
    {
        return flow;
    }
    let decoded = eqr::text::decode(file)?;
    let text = markdown::without_outer_fence(&decoded.text);
    let is_markdown = markdown::is_markdown(text);
    let mut flow = of_markup(text.trim_start(), chooser).unwrap_or_else(|| {
        match mermaid::other_diagram(text) {
            _ if graphviz::is_graph(text) => graphviz::chart(text)?.flow().filled(),
            _ if mermaid::is_flowchart(text) => mermaid::chart(text)?.flow().filled(),
            Some(kind) => Err(no_chart(&format!("it is a Mermaid `{kind}`"))),
            _ if !(is_markdown && markdown::has_blocks(text)) && delimited::is_table(text) => {
                of_sheets(vec![delimited::sheet(text)?], chooser)
            }
            _ => understanding::flow(
                if is_markdown { markdown::read(text) } else { plain::read(text) }?,
                chooser,
            ),
        }
    })?;
    flow.guessed_at_line = decoded.guessed_at_line;
    Ok(flow)
}

/// `None` if it is neither XML nor a web page.
fn of_markup(text: &str, chooser: &mut Chooser) -> Option<Result<Flow>> {
    let is_xml = ["<?xml", "<mx", "<svg", "<!DOCTYPE", "<bpmn", "<definitions"]
        .iter()
        .any(|start| text.starts_with(start))
        || text.starts_with("<!--")
            && text.contains("<svg ")
            && text.trim_end().ends_with("</svg>");
    let is_page = html::is_page(text);
    Some(match () {
        _ if is_page && text.contains("data-mxgraph") => {
            Err(other_kind("a web page that draw.io exported", AS_A_CHART))
        }
        _ if is_page => html::read(text).and_then(|page| understanding::flow(page, chooser)),
        _ if !is_xml => return None,
        _ if text.contains("omg.org/spec/BPMN") => {
            Err(other_kind("a BPMN process", "draw its questions in draw.io or Mermaid"))
        }
        _ if text.contains("schemas.microsoft.com/visio") && !text.contains("<mx") => {
            Err(other_kind("a Visio drawing", AS_A_CHART))
        }
        _ => drawio::from_xml(text, chooser),
    })
}
