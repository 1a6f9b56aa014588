use super::tables::zipped;
use super::*;

const NUMBERING: &str = "<numbering><abstractNum abstractNumId='0'>\
    <lvl ilvl='0'><start val='1'/><numFmt val='decimal'/><lvlText val='%1.'/></lvl>\
    <lvl ilvl='1'><start val='1'/><numFmt val='lowerLetter'/><lvlText val='%2)'/></lvl></abstractNum>\
    <num numId='1'><abstractNumId val='0'/></num>\
    <num numId='2'><abstractNumId val='0'/><lvlOverride ilvl='0'><startOverride val='1'/></lvlOverride></num></numbering>";
const STYLES: &str = "<styles><style styleId='Titre1'><name val='heading 1'/></style>\
    <style styleId='Own'><name val='Own'/><basedOn val='Titre1'/><pPr><outlineLvl val='0'/></pPr></style>\
    <style styleId='Secret'><name val='Secret'/><rPr><vanish/></rPr></style></styles>";

pub fn docx(body: &str, comments: &str) -> Vec<u8> {
    let relation =
        |kind: &str| format!("<Relationship Id='{kind}' Type='x/{kind}' Target='{kind}.xml'/>");
    zipped(&[
        ("word/document.xml", &format!("<document><body>{body}</body></document>")),
        (
            "word/_rels/document.xml.rels",
            &format!(
                "<Relationships>{}</Relationships>",
                ["numbering", "styles", "comments"].map(relation).concat()
            ),
        ),
        ("word/numbering.xml", NUMBERING),
        ("word/styles.xml", STYLES),
        ("word/comments.xml", &format!("<comments>{comments}</comments>")),
    ])
}

pub fn run(text: &str) -> String {
    format!("<r><t>{text}</t></r>")
}

pub fn heading(text: &str) -> String {
    format!("<p><pPr><pStyle val='Titre1'/></pPr>{}</p>", run(text))
}

pub fn item(list: u8, level: u8, runs: &str) -> String {
    format!("<p><pPr><numPr><ilvl val='{level}'/><numId val='{list}'/></numPr></pPr>{runs}</p>")
}

#[test]
fn a_jump_follows_the_numbers_that_word_counts() {
    let removed = "<p><pPr><numPr><numId val='2'/></numPr><rPr><del/></rPr></pPr><del><r><delText>Kick it.</delText></r></del></p>";
    let body = [
        heading("It is cold"),
        item(1, 0, &run("Shut the window.")),
        item(1, 0, &run("Wait.")),
        heading("It is dark"),
        item(2, 0, &run("Is the lamp lit? If yes, go to step 3.")),
        removed.to_owned(),
        item(2, 0, &run("Change the fuse:")),
        item(2, 1, &run("Unscrew it.")),
        item(2, 0, &run("Open the blind.")),
    ];
    let imported = import(docx(&body.concat(), ""));
    assert_eq!(walk(&imported.source, &["It is dark", "Yes"]).0[2..], ["3. Open the blind."]);
    assert_eq!(
        walk(&imported.source, &["It is dark", "No"]).0[2..],
        ["2. Change the fuse:\na) Unscrew it.", "3. Open the blind."]
    );
    warns_of(&imported, &["tracked change", "Kick it."]);
}

#[test]
fn a_merged_cell_holds_for_each_of_its_rows() {
    let cell = |text: &str| match text {
        "" => "<tc><tcPr><vMerge/></tcPr><p/></tc>".to_owned(),
        _ => format!("<tc><p>{}</p></tc>", run(text)),
    };
    let rows =
        [["Fault", "Cause", "Remedy"], ["Cold", "No gas", "Call us"], ["Loud", "Loose lid", ""]];
    let table = rows.map(|row| format!("<tr>{}</tr>", row.map(cell).concat())).concat();
    let imported = import(docx(&format!("<tbl>{table}</tbl>"), ""));
    assert_eq!(walk(&imported.source, &["Loud"]).0[1..], ["Cause: Loose lid\nRemedy: Call us"]);
}
