use crate::Folder;

#[test]
fn a_printed_poster_comes_back_as_a_source_from_its_image_its_drawing_or_its_link() {
    let folder = Folder::new();
    folder.write("gas.qrtree", "#@title Gas\nlabel top\nchoose \"Smell?\"\nif \"Yes\": warn \"Leave.\"\nelse if \"No\": goto top");
    let link = folder
        .succeeds("build gas.qrtree --link https://example.org/eqr/", "")
        .out
        .lines()
        .last()
        .unwrap()
        .to_owned();
    let source = "#@title Gas\n#@format guide\n#@link https://example.org/eqr/\n\nlabel smell\nchoose \"Smell?\"\nif \"Yes\":\n    warn \"Leave.\"\nelse if \"No\":\n    goto smell\n";
    for code in ["gas.png", "gas.svg", &link] {
        assert_eq!(folder.succeeds(&format!("import {code}"), "").out, source);
    }
    folder.succeeds("export --mermaid gas.eqr -o gas.mmd", "");
    folder.succeeds("import gas.mmd -o again.qrtree", "");
    assert!(folder.succeeds("run again.qrtree", "No\nYes\n").out.ends_with("Leave.\n"));
}

#[test]
fn a_table_is_not_overwritten_and_what_is_no_chart_names_its_cause() {
    let folder = Folder::with_examples();
    folder.write("faults.csv", "Problem;Remedy\nCold;Light it").write("letter.txt", "Dear all");
    folder.fails("import faults.csv -o faults.csv", "would overwrite");
    folder.fails("import letter.txt", "letter.txt: this is no flowchart or table");
    folder.fails("export --mermaid walking-time.qrprog", "QRprog");
}
