//! Random formatting, hiding and decoration. Each text is a word of its own, so it can be traced.

use super::formatted_charts::{arrow, page, shape};
use super::formatted_sheets::{ODS_STYLES, styles, text_cell};
use super::tables::{workbook_with, zipped};
use super::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

/// Hands out words, and remembers whether the author could see each.
#[derive(Default)]
struct Words(Vec<(String, bool)>);

impl Words {
    fn next(&mut self, is_visible: bool) -> String {
        let word = format!("w{}x", self.0.len());
        self.0.push((word.clone(), is_visible));
        word
    }

    fn assert_accounted_for(&self, file: &[u8]) {
        let Ok(imported) = eqr_import::import(file, &[]) else { return };
        let guide = compiled(&imported.source).to_string().to_lowercase() + &guide_of(&imported);
        let told = imported.source.to_lowercase();
        for (word, is_visible) in &self.0 {
            match is_visible {
                true => assert!(told.contains(word), "{word} is lost from\n{told}"),
                false => assert!(!guide.contains(word), "{word} is hidden, and in\n{told}"),
            }
        }
    }
}

/// Hidden columns, then for each row whether it is hidden and the kind of each cell.
type Table = (Vec<bool>, Vec<(bool, Vec<u8>)>);

fn tables() -> impl Strategy<Value = Table> {
    let is_hidden = || prop::bool::weighted(0.15);
    (vec(is_hidden(), 4), vec((is_hidden(), vec(0..12u8, 4)), 3..8))
}

fn as_xlsx((hidden_columns, rows): &Table, words: &mut Words) -> Vec<u8> {
    let (mut data, mut comments) = (String::new(), String::new());
    for (number, (is_hidden, cells)) in (1..).zip(rows) {
        data += &format!("<row hidden='{}'>", u8::from(*is_hidden));
        for ((kind, is_column_hidden), column) in cells.iter().zip(hidden_columns).zip('A'..) {
            let shows = !is_hidden && !is_column_hidden;
            data += &match kind {
                0 => "<c/>".to_owned(),
                1 => text_cell(1, &words.next(shows)),
                2 => text_cell(4, &words.next(false)),
                3 => text_cell(5, &words.next(shows)),
                4 => text_cell(6, &words.next(false)),
                5 => format!(
                    "<c t='inlineStr'><is><r><t>{} </t></r><r><rPr><color theme='0'/></rPr><t>{}</t></r><r><rPr><strike/></rPr><t>{}</t></r></is></c>",
                    words.next(shows),
                    words.next(false),
                    words.next(shows)
                ),
                6 => {
                    comments += &format!(
                        "<comment ref='{column}{number}'><text><t>{}</t></text></comment>",
                        words.next(shows)
                    );
                    text_cell(0, &(words.next(shows) + "?"))
                }
                _ => text_cell(0, &words.next(shows)),
            };
        }
        data += "</row>";
    }
    let columns = (1..)
        .zip(hidden_columns)
        .map(|(at, is_hidden)| format!("<col min='{at}' max='{at}' hidden='{is_hidden}'/>"));
    let sheet = format!(
        "<cols>{}</cols><sheetData>{data}</sheetData><unheardOf>{}</unheardOf>",
        columns.collect::<String>(),
        words.next(true)
    );
    workbook_with(
        &sheet,
        &[
            ("xl/styles.xml", &styles(&[";;;"])),
            (
                "xl/worksheets/_rels/sheet1.xml.rels",
                "<a><Relationship Type='comments' Target='c.xml'/></a>",
            ),
            ("xl/worksheets/c.xml", &format!("<comments>{comments}</comments>")),
        ],
    )
}

fn as_ods((hidden_columns, rows): &Table, words: &mut Words) -> Vec<u8> {
    let visibility = |is_hidden: &bool| if *is_hidden { "collapse" } else { "visible" };
    let mut table: String = hidden_columns
        .iter()
        .map(|own| format!("<table-column visibility='{}'/>", visibility(own)))
        .collect();
    for (is_hidden, cells) in rows {
        table += &format!("<table-row visibility='{}'>", visibility(is_hidden));
        for (kind, is_column_hidden) in cells.iter().zip(hidden_columns) {
            let shows = !is_hidden && !is_column_hidden;
            let (style, inside) = match kind {
                0 => ("", String::new()),
                1 => ("struck", format!("<p>{}</p>", words.next(shows))),
                2 => ("white", format!("<p>{}</p>", words.next(false))),
                3 => (
                    "",
                    format!(
                        "<p>{}<span style-name='white'>{}</span></p>",
                        words.next(shows),
                        words.next(false)
                    ),
                ),
                4 => ("", format!("<annotation><p>{}</p></annotation>", words.next(shows))),
                5 => (
                    "",
                    format!(
                        "<p>{}</p><unheard-of>{}</unheard-of>",
                        words.next(shows),
                        words.next(shows)
                    ),
                ),
                _ => ("", format!("<p>{}</p>", words.next(shows))),
            };
            table += &format!("<table-cell style-name='{style}'>{inside}</table-cell>");
        }
        table += "</table-row>";
    }
    zipped(&[("content.xml", &format!("<content>{ODS_STYLES}<table>{table}</table></content>"))])
}

/// The kind of each shape, then each arrow's kind and ends.
type Drawing = (Vec<u8>, Vec<(u8, [Index; 2])>);

fn drawings() -> impl Strategy<Value = Drawing> {
    (vec(0..10u8, 2..8), vec((0..8u8, any::<[Index; 2]>()), 1..10))
}

fn as_mermaid((shapes, arrows): &Drawing, words: &mut Words) -> String {
    let mut chart = "flowchart TD\nclassDef gone display:none\n".to_owned();
    for (at, kind) in shapes.iter().enumerate() {
        chart += &match kind {
            0 => format!("n{at}[{}]:::gone\n", words.next(false)),
            1 => format!(
                "n{at}[\"{} <s>{}</s><b style='opacity:0'>{}</b>\"]\n",
                words.next(true),
                words.next(true),
                words.next(false)
            ),
            2 => format!("n{at}@{{ shape: junction, label: {} }}\n", words.next(false)),
            3 => {
                format!("subgraph s{at} [{}]\nn{at}[{}]\nend\n", words.next(true), words.next(true))
            }
            4 => format!(
                "n{at}[{}]\nclick n{at} call f() \"{}\"\n",
                words.next(true),
                words.next(true)
            ),
            5 => format!("n{at}{{{}?}}\n%% {}\n", words.next(true), words.next(false)),
            _ => format!("n{at}[{}]\n", words.next(true)),
        };
    }
    for (kind, ends) in arrows {
        let [from, to] = ends.map(|end| end.index(shapes.len()));
        let line = ["--x", "~~~", "<-->", "---", "-.->"].get(usize::from(*kind)).unwrap_or(&"-->");
        chart += &format!("n{from} {line}|{}| n{to}\n", words.next(true));
    }
    chart
}

fn as_drawio((shapes, arrows): &Drawing, words: &mut Words) -> String {
    let mut cells = vec!["<mxCell id='off' visible='0'/>".to_owned()];
    for (at, kind) in shapes.iter().enumerate() {
        let (id, is_visible) = (format!("n{at}"), *kind > 2);
        let mut properties = format!("label='{}'", words.next(is_visible));
        if *kind == 3 {
            properties += &format!(" tooltip='{}'", words.next(true));
        }
        let style = ["noLabel=1", "fontColor=none", "", "", "fontStyle=8", "rhombus", "text"]
            .get(usize::from(*kind))
            .unwrap_or(&"");
        let parent = match kind {
            2 => "off".to_owned(),
            7 => format!("frame{at}"),
            _ => String::new(),
        };
        cells.extend(
            (*kind == 7)
                .then(|| shape(&parent, &format!("label='{}'", words.next(true)), "swimlane", "")),
        );
        cells.push(shape(&id, &properties, style, &parent));
    }
    for (at, (kind, ends)) in arrows.iter().enumerate() {
        let [from, to] = ends.map(|end| format!("n{}", end.index(shapes.len())));
        let style = ["strokeColor=none", "endArrow=cross", "startArrow=oval", "endArrow=none"]
            .get(usize::from(*kind))
            .unwrap_or(&"");
        cells.push(
            arrow(&from, &to, style)
                .replace("id='", &format!("value='{}' id='{at}", words.next(true))),
        );
    }
    format!("<mxfile>{}</mxfile>", page("p", &cells))
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(400))]

    #[test]
    fn a_spreadsheet_loses_nothing_visible_and_tells_nothing_hidden(table in tables()) {
        for write in [as_xlsx, as_ods] {
            let mut words = Words::default();
            let file = write(&table, &mut words);
            words.assert_accounted_for(&file);
        }
    }

    #[test]
    fn a_chart_loses_nothing_visible_and_tells_nothing_hidden(drawing in drawings()) {
        for write in [as_mermaid, as_drawio] {
            let mut words = Words::default();
            let file = write(&drawing, &mut words);
            words.assert_accounted_for(file.as_bytes());
        }
    }

    #[test]
    fn no_number_format_panics(
        codes in vec("([0#?.,%/ ;@*_é\"\\\\]|0{12}|\\?{6}|E\\+|[ymdhs]{1,5}|AM/PM|General|\\[(h|ss|>5|Red|\\$€-2)\\]|\\[|9{11}){1,9}", 20),
        value in prop_oneof![any::<f64>(), -1e6..1e6, Just(0.0), Just(9e14)],
    ) {
        let codes: Vec<_> = codes.iter().map(String::as_str).collect();
        let row = |at: usize| format!("<row>{}<c s='{}'><v>{value}</v></c>{}</row>", text_cell(0, &format!("Row {at}")), 6 + at, text_cell(6 + at, "text"));
        let sheet = format!("<sheetData>{}</sheetData>", (0..codes.len()).map(row).collect::<String>());
        let imported = eqr_import::import(&workbook_with(&sheet, &[("xl/styles.xml", &styles(&codes))]), &[]);
        prop_assert!(imported.is_ok_and(|imported| imported.source.contains("Row 19")));
    }
}
