use super::tables::{workbook, zipped};

#[test]
fn what_is_no_chart_or_too_large_is_refused_with_its_cause() {
    let laughs = "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY b 'x'><!ENTITY c '&b;&b;'>]><mxfile>&c;</mxfile>";
    let repeated = "<table><table-row number-rows-repeated='1000000'><table-cell number-columns-repeated='200'><p>x</p></table-cell></table-row></table>";
    let crowd =
        |name: &str| (0..1000).map(|at| format!("{name}{at}")).collect::<Vec<_>>().join(" & ");
    let files: [(Vec<u8>, &str); 13] = [
        (Vec::new(), "empty"),
        (
            b"Dear all, the machine is broken.\nPlease, if you can, be patient.\nThanks".to_vec(),
            "no headings, lists",
        ),
        (b"sequenceDiagram\n A->>B: hi".to_vec(), "Mermaid `sequenceDiagram`"),
        (b"%PDF-1.4".to_vec(), "PDF"),
        (b"\x89PNG\r\n\x1a\n\xff\xff\xff\xff".to_vec(), "picture"),
        (b"<mxfile><diagram>".to_vec(), "cut short"),
        (laughs.into(), "entities"),
        (["<mxfile>", &"<a>".repeat(100_000)].concat().into(), "levels of XML"),
        (zipped(&[("word/document.xml", "")]), "no text part"),
        (zipped(&[("content.xml", &" ".repeat(40 << 20))]), "bytes when unpacked"),
        (zipped(&[("content.xml", repeated)]), "cells"),
        (
            workbook(
                "<sheetData><row r='1048576'><c r='XFD1048576'><v>1</v></c></row></sheetData>",
            ),
            "columns",
        ),
        (format!("graph TD\n{} --> {}", crowd("a"), crowd("b")).into(), "arrows"),
    ];
    for (file, cause) in files {
        let refusal = eqr_import::import(&file, &[]).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}, and not {cause}");
    }
}
