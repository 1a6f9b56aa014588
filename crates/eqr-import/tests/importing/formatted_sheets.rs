//! A spreadsheet says what its program shows.

use super::tables::{workbook_with, zipped};
use super::*;

/// Fonts 1 to 4 are struck, raised, Symbol and white. Style 5 is white on black, and 6 on has `formats`.
pub fn styles(formats: &[&str]) -> String {
    let escaped = |code: &str| html_escape::encode_single_quoted_attribute(code).into_owned();
    let codes = formats
        .iter()
        .zip(164..)
        .map(|(code, id)| format!("<numFmt numFmtId='{id}' formatCode='{}'/>", escaped(code)));
    let formatted = (164..164 + formats.len()).map(|id| format!("<xf numFmtId='{id}'/>"));
    format!(
        "<styleSheet><numFmts>{}</numFmts><fonts><font/><font><strike/></font><font><vertAlign val='superscript'/></font><font><name val='Symbol'/></font><font><color rgb='FFFFFFFF'/></font></fonts><fills><fill><patternFill/></fill><fill><patternFill patternType='solid'><fgColor theme='1'/></patternFill></fill></fills><cellXfs><xf/><xf fontId='1'/><xf fontId='2'/><xf fontId='3'/><xf fontId='4'/><xf fontId='4' fillId='1'/>{}</cellXfs><dxfs><dxf><font><strike/></font></dxf></dxfs></styleSheet>",
        codes.collect::<String>(),
        formatted.collect::<String>()
    )
}

pub fn text_cell(style: usize, text: &str) -> String {
    format!("<c s='{style}' t='inlineStr'><is><t>{text}</t></is></c>")
}

fn row(attributes: &str, texts: [&str; 2]) -> String {
    format!("<row {attributes}>{}</row>", texts.map(|text| text_cell(0, text)).concat())
}

fn of_rows(rows: &str, after: &str, formats: &[&str], parts: &[(&str, &str)]) -> Imported {
    let sheet = format!(
        "<sheetData>{}{}{rows}</sheetData>{after}",
        row("", ["Fault", "Remedy"]),
        row("", ["Loud", "Oil it"])
    );
    import(workbook_with(&sheet, &[&[("xl/styles.xml", styles(formats).as_str())], parts].concat()))
}

/// What the guide says for a cell of advice, and the whole import.
fn of_cell(cell: &str, formats: &[&str]) -> (String, Imported) {
    let imported = of_rows(&format!("<row>{}{cell}</row>", text_cell(0, "Cold")), "", formats, &[]);
    (walk(&imported.source, &["Cold"]).0.remove(1), imported)
}

fn with_run(before: &str, font: &str, inside: &str, after: &str) -> String {
    format!(
        "<c t='inlineStr'><is><r><t>{before}</t></r><r><rPr>{font}</rPr><t>{inside}</t></r><r><t>{after}</t></r></is></c>"
    )
}

#[test]
fn formatting_inside_a_cell_keeps_its_meaning() {
    for (cell, said, warning) in [
        (
            with_run("Wait ", "<strike/>", "1", "5 min"),
            "Wait (crossed out: 1)5 min",
            Some("crossed out"),
        ),
        (with_run("Wait ", "<strike val='0'/>", "1", "5 min"), "Wait 15 min", None),
        (text_cell(1, "Kick it"), "(crossed out: Kick it)", Some("crossed out")),
        (with_run("2 m", "<vertAlign val='superscript'/>", "-2", ""), "2 m⁻²", None),
        (with_run("10", "<vertAlign val='superscript'/>", "1.5", " Pa"), "10^1.5 Pa", None),
        (with_run("H", "<vertAlign val='subscript'/>", "2", "O"), "H₂O", None),
        (with_run("4 k", "<rFont val='Symbol'/>", "W £", " 5"), "4 kΩ ≤ 5", None),
        (with_run("", "<rFont val='Wingdings'/>", "û", " Bleach"), "✗ Bleach", None),
        (
            with_run("", "<rFont val='Webdings'/>", "r", " Bleach"),
            "\u{fffd} Bleach",
            Some("symbol font"),
        ),
        (
            text_cell(0, "\u{f0a7} Unplug_x000D_\n\u{f06d}"),
            "▪ Unplug\n\u{f06d}",
            Some("symbol font"),
        ),
        (
            with_run("Ring", "<color theme='0'/>", "never", "us"),
            "Ring us",
            Some("formatting hides"),
        ),
        (text_cell(5, "White on black"), "White on black", None),
        ("<c t='e'><v>#REF!</v></c>".into(), "#REF!", Some("B3")),
        (
            "<c t='str'><f>HYPERLINK(\"https://example.org/a\",\"Film\")</f><v>Film</v></c>".into(),
            "Film (https://example.org/a)",
            None,
        ),
    ] {
        let (advice, imported) = of_cell(&cell, &[]);
        assert_eq!(advice, said);
        match warning {
            Some(words) => warns_of(&imported, &[words]),
            None => assert_eq!(imported.warnings, [""; 0], "{said}"),
        }
    }
}

/// The texts in the file are those of LibreOffice, which `./dev bench formats` compares them with.
#[test]
fn a_value_is_given_as_its_format_shows_it() {
    let cases = eqr_testkit::read(eqr_testkit::in_repository("tests/fixtures/number-formats.tsv"));
    for case in cases.lines().skip(1) {
        let [code, value, shown] = case.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{case}")
        };
        let cell = match value.parse::<f64>() {
            Ok(_) => format!("<c s='6'><v>{value}</v></c>"),
            Err(_) => text_cell(6, value),
        };
        assert_eq!(of_cell(&cell, &[code]).0, shown, "{code}");
    }
}

#[test]
fn what_depends_on_the_authors_region_is_named() {
    for (code, value) in [("#,##0", "1500"), ("0.000", "1.5"), ("[$-407]mmmm", "46000")] {
        warns_of(&of_cell(&format!("<c s='6'><v>{value}</v></c>"), &[code]).1, &["region", "B3"]);
    }
}

#[test]
fn what_is_hidden_is_named_and_never_moves_advice_to_another_problem() {
    let blank_below = format!("<row><c/>{}</row>", text_cell(0, "Run"));
    for (hidden, cause) in [
        (row("hidden='1'", ["Smoke", "Fan it"]), "rows are hidden"),
        (row("ht='0'", ["Smoke", "Fan it"]), "rows are hidden"),
        (
            format!("<row>{}{}</row>", text_cell(6, "Smoke"), text_cell(4, "Fan it")),
            "formatting hides",
        ),
        (format!("<row><c><f>Z9</f></c>{}</row>", text_cell(0, "Wait")), "no saved value"),
    ] {
        let imported = of_rows(&[hidden, blank_below.clone()].concat(), "", &[";;;"], &[]);
        warns_of(&imported, &[cause, "3"]);
        assert_eq!(walk(&imported.source, &["Loud"]).0[1..], ["Oil it"], "{}", imported.source);
        assert!(!imported.source.contains("Smoke") && !imported.source.contains("Fan it"));
    }
}

#[test]
fn a_merged_cell_shows_in_its_rows_that_are_not_hidden() {
    let rows = [row("hidden='1'", ["Smoke", "Fan it"]), row("", ["Covered", "Run"])].concat();
    let imported = of_rows(&rows, "<mergeCells><mergeCell ref='A3:A4'/></mergeCells>", &[], &[]);
    assert_eq!(walk(&imported.source, &["Smoke"]).0[1..], ["Run"]);
    warns_of(&imported, &["under a merged cell", "A4"]);
}

#[test]
fn what_a_sheet_shows_besides_its_cells_is_kept_or_quoted() {
    let relation =
        |kind: &str, target: &str| format!("<Relationship Id='{kind}' Type='x/{kind}' {target}/>");
    let relations = [
        relation("hyperlink", "Target='https://example.org/oil' TargetMode='External'"),
        relation("comments", "Target='../comments1.xml'"),
        relation("drawing", "Target='../drawing1.xml'"),
        relation("novelty", "Target='/xl/novelty.xml'"),
    ];
    let after = "<conditionalFormatting sqref='A1:B9'><cfRule dxfId='0'><formula>C1</formula></cfRule></conditionalFormatting><dataValidations><dataValidation sqref='A2' prompt='Listen first'><formula1>1</formula1></dataValidation></dataValidations><hyperlinks><hyperlink ref='B2' id='hyperlink' tooltip='Two drops'/></hyperlinks><headerFooter><oddHeader>&amp;C&amp;\"Arial\"&amp;12Staff only</oddHeader></headerFooter><banner>Mind the belt</banner>";
    let imported = of_rows(
        &row("", ["Cold", "Wait"]),
        after,
        &[],
        &[
            (
                "xl/worksheets/_rels/sheet1.xml.rels",
                &format!("<Relationships>{}</Relationships>", relations.concat()),
            ),
            (
                "xl/comments1.xml",
                "<comments><authors><author>Someone</author></authors><comment ref='B3'><text><r><t>An </t></r><r><t>hour</t></r></text></comment></comments>",
            ),
            (
                "xl/drawing1.xml",
                "<wsDr><from><col>7</col></from><sp><p><r><t>Gloves </t></r><r><t>on</t></r></p></sp><sp><cNvPr hidden='1'/><t>Unseen</t></sp></wsDr>",
            ),
            ("xl/novelty.xml", "<new><thing>Of a later Excel</thing></new>"),
        ],
    );
    assert_eq!(walk(&imported.source, &["Loud"]).0[1], "Oil it (https://example.org/oil)");
    let quoted = [
        "A1:B9",
        "\"Listen first\"",
        "\"Two drops\"",
        "\"Staff only\"",
        "\"Mind the belt\"",
        "\"An hour\"",
        "\"Gloves on\"",
        "\"Of a later Excel\"",
    ];
    quoted.iter().for_each(|words| warns_of(&imported, &[words]));
    assert_eq!(imported.warnings.len(), quoted.len(), "{:#?}", imported.warnings);
}

pub const ODS_STYLES: &str = "<automatic-styles><style name='base'><text-properties text-line-through-style='solid'/></style><style name='struck' parent-style-name='base'/><style name='raised'><text-properties text-position='33% 58%'/></style><style name='greek'><text-properties font-name='Symbol'/></style><style name='white'><text-properties color='#FFFFFF'/></style><style name='off'><table-properties display='false'/></style></automatic-styles>";

#[test]
fn an_open_document_is_read_by_the_same_rules() {
    let row = |problem: &str, advice: &str| {
        format!(
            "<table-row><table-cell><p>{problem}</p></table-cell><table-cell>{advice}</table-cell><table-cell><p>Staff note</p></table-cell></table-row>"
        )
    };
    let rows = [
        row("Fault", "<p>Remedy</p>"),
        row(
            "Loud",
            "<p><span style-name='struck'>1</span>5 <span style-name='greek'>m</span>m<span style-name='raised'>2</span></p>",
        ),
        format!(
            "<table-row-group display='false'>{}</table-row-group>",
            row("Folded", "<p>Away</p>")
        ),
        row(
            "Cold",
            "<annotation><creator>Someone</creator><p>An hour</p></annotation><p><a href='https://example.org/w'>Wait</a></p><custom-shape><p>Gloves on</p></custom-shape>",
        ),
    ];
    let content = format!(
        "<content>{ODS_STYLES}<table><table-column number-columns-repeated='2'/><table-column visibility='collapse'/>{}</table><table name='Old' style-name='off'>{}</table></content>",
        rows.concat(),
        row("Folded", "<p>Away</p>")
    );
    let imported = import(zipped(&[("content.xml", &content)]));
    assert_eq!(walk(&imported.source, &["Loud"]).0[1], "(crossed out: 1)5 µm²");
    assert_eq!(walk(&imported.source, &["Cold"]).0[1], "Wait (https://example.org/w)");
    for words in [
        ["comment on B4", "\"An hour\""],
        ["text box", "\"Gloves on\""],
        ["\"Old\"", "hidden"],
        ["columns", ": C"],
        ["rows", ": 3"],
    ] {
        warns_of(&imported, &words);
    }
    assert!(!imported.source.contains("Staff") && !imported.source.contains("Away"));
}

#[test]
fn quotes_that_a_paste_leaves_bare_are_text() {
    let pasted = "Fault\tPart\tRemedy\nWet\tLid\t\"Eco\" off\n\"\tPipe\tFit a 3\" one\n\"\tTap\t\"\nDry\tAny\tWait";
    let mixed = import(pasted.replace("Wait", "\"\nFirst\nthen\""));
    assert!(mixed.warnings.concat().contains("could be a ditto mark"), "{mixed:?}");
    let source = import(pasted).source;
    assert_eq!(walk(&source, &["Wet"]).1, ["Lid", "Pipe", "Tap"]);
    assert_eq!(walk(&source, &["Wet", "Lid"]).0[2], "\"Eco\" off");
    let starts_with_a_break = import("Fault\tRemedy\nWet\t\"\nMop\"\nDry\tWait");
    assert_eq!(walk(&starts_with_a_break.source, &["Wet"]).0[1..], ["Mop"]);
}

#[test]
fn answers_that_differ_at_all_stay_apart() {
    let imported = import(
        "Dose,Remedy\n2 mg,Fine\n2 Mg,Run\n3²,Nine\n32,More\nIt won't go,Push\nIt won’t go,Pull",
    );
    assert_eq!(walk(&imported.source, &[]).1, ["2 mg", "2 Mg", "3²", "32", "It won't go"]);
    warns_of(&imported, &["\"2 mg\" and \"2 Mg\""]);
}

#[test]
fn a_heading_that_negates_its_cells_stays_with_them() {
    let source = import("Fault,Never do\nSmoke,Open the lid\nWet,Touch it").source;
    assert_eq!(walk(&source, &["Smoke"]).0[1], "Never do: Open the lid");
}

#[test]
fn what_a_markdown_page_does_not_show_is_not_in_the_guide() {
    let page = "<!--\nOld | Remedy\n---|---\nA | Kick\nB | Kick\n-->\nFault | Remedy\n---|---\nWet | Mop <!-- or kick -->| Kick\n<!-- Hot | Kick -->\nDry | Wait <span hidden>kick</span>";
    let imported = import(page);
    assert_eq!(walk(&imported.source, &[]).1, ["Wet", "Dry"]);
    assert!(!guide_of(&imported).to_lowercase().contains("kick"));
}
