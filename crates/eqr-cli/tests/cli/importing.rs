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
    folder.fails("import letter.txt", "letter.txt: this text has no headings");
    folder.fails("export --mermaid walking-time.qrprog", "QRprog");
}

#[test]
fn parts_are_listed_and_chosen_and_only_pictures_beside_a_document_are_taken() {
    let folder = Folder::new();
    let picture = std::fs::read(eqr_testkit::in_repository("assets/icons/icon-192.png")).unwrap();
    std::fs::create_dir(folder.path("own")).unwrap();
    let page = "## It leaks\nShut the tap. ![](tap.png) ![](../private.png)\n## It is cold\nWait.\n## Glossary\nA flue is a pipe.";
    folder
        .write("own/a.md", page)
        .write("own/tap.png", &picture)
        .write("private.png", [&picture[..], b" "].concat());
    let listed = folder.succeeds("import own/a.md --list --drop 3", "").out;
    assert_eq!(
        listed,
        "[x] 1 It leaks\n[x] 2 It is cold\n[ ] 3 Glossary\nWhat is kept fits one link code.\n"
    );
    let imported = folder.succeeds("import own/a.md --keep 1,2 -o a.qrtree", "");
    assert!(imported.err.contains("\"../private.png\" is not beside the document"), "{imported:?}");
    let source = String::from_utf8(folder.read("a.qrtree")).unwrap();
    assert_eq!((source.matches(" photo ").count(), source.contains("flue")), (1, false));
    folder.succeeds("build a.qrtree --poster", "");
}
