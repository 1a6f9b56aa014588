use super::*;
use std::io::{Cursor, Write};

/// The first problem spans two rows.
const CELLS: [[&str; 3]; 6] = [
    ["Café machine", "", ""],
    ["", "", ""],
    ["Problem", "Check", "Advice"],
    ["No coffee", "Tank empty", "Fill it, then wait; say \"ok\"."],
    ["", "Tank full", "Descale it.\nIt costs 5 €."],
    ["Leaks", "Call us.", ""],
];

fn delimited(separator: &str) -> String {
    let cell = |cell: &str| {
        if cell.contains([',', ';', '\n', '"']) {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell.to_owned()
        }
    };
    CELLS.map(|row| row.map(cell).join(separator) + "\r\n").concat()
}

pub fn zipped(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn workbook(sheet: &str) -> Vec<u8> {
    workbook_with(sheet, &[])
}

pub fn workbook_with(sheet: &str, more_parts: &[(&str, &str)]) -> Vec<u8> {
    let relations = |kind: &str, target: &str| {
        format!(
            "<Relationships><Relationship Id='r1' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}' Target='{target}'/></Relationships>"
        )
    };
    zipped(&[[
        ("_rels/.rels", relations("officeDocument", "xl/workbook.xml").as_str()),
        (
            "xl/workbook.xml",
            "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='Faults' sheetId='1' r:id='r1'/></sheets></workbook>",
        ),
        ("xl/_rels/workbook.xml.rels", &relations("worksheet", "worksheets/sheet1.xml")),
        ("xl/worksheets/sheet1.xml", &format!("<worksheet>{sheet}</worksheet>")),
    ].as_slice(), more_parts].concat())
}

fn as_xlsx() -> Vec<u8> {
    let row = |(at, row): (usize, &[&str; 3])| {
        let cells = row.iter().zip('A'..).map(|(text, column)| {
            format!("<c r='{column}{}' t='inlineStr'><is><t>{text}</t></is></c>", at + 1)
        });
        format!("<row r='{}'>{}</row>", at + 1, cells.collect::<String>())
    };
    workbook(&format!(
        "<sheetData>{}</sheetData><mergeCells><mergeCell ref='A1:C1'/><mergeCell ref='A4:A5'/></mergeCells>",
        CELLS.iter().enumerate().map(row).collect::<String>()
    ))
}

fn as_ods() -> Vec<u8> {
    let cell = |text: &str| {
        let span = if text == "No coffee" { 2 } else { 1 };
        format!(
            "<table:table-cell table:number-rows-spanned='{span}'><text:p>{}</text:p></table:table-cell>",
            text.replace('\n', "</text:p><text:p>")
        )
    };
    let rows = CELLS.map(|row| format!("<table:table-row>{}<table:table-cell table:number-columns-repeated='16000'/></table:table-row>", row.map(cell).concat())).concat();
    zipped(&[(
        "content.xml",
        &format!(
            "<office:spreadsheet><table:table table:name='Faults'>{rows}<table:table-row table:number-rows-repeated='1048000'><table:table-cell/></table:table-row></table:table></office:spreadsheet>"
        ),
    )])
}

#[test]
fn one_table_gives_one_source_however_it_is_saved() {
    let source = import(delimited(",")).source;
    assert!(source.starts_with("#@title Café machine\n"));
    assert_eq!(
        walk(&source, &["No coffee", "Tank full"]).0,
        ["Problem?", "Check?", "Descale it.\nIt costs 5 €."]
    );
    assert_eq!(walk(&source, &["Leaks"]).0, ["Problem?", "Call us."]);
    let utf16: Vec<u8> =
        ["\u{feff}", &delimited("\t")].concat().encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows: Vec<u8> =
        delimited(";").chars().map(|c| if c == '€' { 0x80 } else { c as u8 }).collect();
    let markdown = "# Café machine\n\nProblem | Check | Advice\n---|---|---\n| No coffee | Tank empty | Fill it, then **wait**; say \"ok\". |\n| | Tank full | Descale it.<br>It costs 5 €. |\n| Leaks | Call us. |";
    for file in [
        delimited(";").into(),
        delimited("\t").into(),
        format!("sep=|\r\n{}", delimited("|")).into(),
        utf16,
        windows,
        as_xlsx(),
        as_ods(),
        markdown.into(),
    ] {
        assert_eq!(import(file).source, source);
    }
}

#[test]
fn a_cause_is_read_with_its_remedy_unless_the_author_has_it_asked() {
    let table = "Fault;Possible cause;Remedy\nCold;No gas;Open the valve\n;Flat battery;Change it\nLoud;Loose lid;Tighten it";
    let remedies = "try \"Possible cause: No gas\\nRemedy: Open the valve\"\n    print \"Possible cause: Flat battery\\nRemedy: Change it\"";
    assert!(import(table).source.contains(remedies));
    let asked =
        eqr_import::import(table.as_bytes(), &["1".into(), "possible cause".into()]).unwrap();
    assert_eq!(
        walk(&asked.source, &["Cold", "No gas"]).0,
        ["Fault?", "Possible cause?", "Open the valve"]
    );
    assert_eq!(
        eqr_import::import(table.as_bytes(), &["Remedy".into()]).unwrap_err().to_string(),
        "the table has no column \"Remedy\" that can ask"
    );
}

#[test]
fn a_question_in_a_cell_is_asked_and_a_lone_answer_is_not_assumed() {
    let imported = import(
        "step1,step2,step3,step4\nDead,Is it plugged in?,No,Plug it in\nDead,Is it plugged in?,Yes,Call us\nWet,Is it raining?,Yes,Wait",
    );
    assert_eq!(walk(&imported.source, &["Dead", "No"]).0[1..], ["Is it plugged in?", "Plug it in"]);
    assert_eq!(walk(&imported.source, &["Wet"]).1, ["Yes"]);
    warns_of(&imported, &["Is it raining?", "only the answer"]);
}

#[test]
fn a_first_row_that_may_be_advice_is_quoted() {
    let imported = import("Smell of gas\tLeave the building\nCold\tRelight it\nLoud\tTighten it");
    warns_of(&imported, &["\"Smell of gas\", \"Leave the building\"", "header"]);
    assert_eq!(import("Fault\tWhat to do\nCold\tRelight it\nLoud\tTighten it").warnings, [""; 0]);
}

#[test]
fn a_lone_condition_is_never_stated_as_a_fact_in_silence() {
    let table =
        "Problem,Condition,Remedy\nCold,No smell of gas,Relight it\nLoud,Lid loose,Tighten it";
    assert_eq!(
        walk(&import(table).source, &["Cold"]).0[1..],
        ["Condition: No smell of gas\nRemedy: Relight it"]
    );
    let chosen = eqr_import::import(table.as_bytes(), &["1".into(), "2".into()]).unwrap();
    for asked in [chosen, import(format!("{table}\nLoud,Lid tight,Call us"))] {
        assert_eq!(walk(&asked.source, &["Cold"]).1, ["No smell of gas"]);
        warns_of(&asked, &["only the answer", "No smell of gas"]);
    }
    let unheaded = import(table.replace("Problem,Condition,Remedy", "a1,a2,a3"));
    warns_of(&unheaded, &["told and not asked", "No smell of gas"]);
}

#[test]
fn a_blank_under_merged_advice_does_not_turn_its_condition_into_advice() {
    let imported = import("Problem,Check,Advice\nCold,Tank empty,Fill it.\n,Tank low,");
    assert_eq!(walk(&imported.source, &["Cold", "Tank low"]).0.last().unwrap(), "Fill it.");
    warns_of(&imported, &["Tank low", "row above"]);
    let short = import(
        "Problem,Check,Advice\nCold,Tank empty,Fill it.\n,Tank full,Wait.\n,Shut the door.,",
    );
    warns_of(&short, &["Shut the door.", "short row"]);
}

#[test]
fn a_column_of_row_numbers_does_not_ask_but_one_of_error_codes_does() {
    for table in
        ["No.,Problem,Remedy\n1,Dead,Fuse\n2,Loud,Oil", "#,症状,対処\n7,Dead,Fuse\n8,Loud,Oil"]
    {
        let imported = import(table);
        assert_eq!(walk(&imported.source, &["Loud"]).0[1..], ["Oil"]);
        assert_eq!(imported.warnings.len(), 1);
    }
    assert_eq!(
        walk(&import("Code,Fault,Remedy\n1,Dead,Fuse\n2,Loud,Oil").source, &[]).1,
        ["1", "2"]
    );
}

#[test]
fn sections_keep_their_problems_apart_and_ditto_marks_repeat() {
    let imported = import(
        "Fault,Cause,Remedy\nMotor,,\nDead,Fuse,Call us\nPump,,\nDead,Air,Same as above\nLoud,Normal,\nWet,Seal,〃",
    );
    assert_eq!(walk(&imported.source, &["Pump: Dead"]).0[1..], ["Cause: Air\nRemedy: Call us"]);
    assert_eq!(walk(&imported.source, &["Pump: Wet"]).0[1..], ["Cause: Seal"]);
    warns_of(&imported, &["〃", "empty cell"]);
}

#[test]
fn more_rows_than_a_question_has_buttons_import_and_build() {
    let table: String = ["Code,Advice\n".to_owned()]
        .into_iter()
        .chain((0..2_500).map(|row| format!("E{row},Do {row}\n")))
        .collect();
    assert_eq!(walk(&import(table).source, &["More…", "E1500"]).0.last().unwrap(), "Do 1500");
}
