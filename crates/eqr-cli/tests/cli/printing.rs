use crate::Folder;

const DRYER: &str =
    "#@title Dryer {{Machine}}\nprint \"This is {{ machine }}.\"\nreport \"mailto:{{Owner}}\"\n";

fn is_empty(folder: &Folder) -> bool {
    folder.path("out").read_dir().map_or(true, |mut entries| entries.next().is_none())
}

#[test]
fn a_value_is_only_ever_text() {
    let folder = Folder::new();
    let table = "Machine,Owner\n\"A\"\" exit print \"\"{{Owner}}\",a@example.org\n\"B\n#@link https://example.org/\",b@example.org\n";
    folder.write("a.qrtree", DRYER).write("rows.csv", table);
    let built = folder.succeeds("build a.qrtree --each rows.csv --labels L7165", "");
    assert!(
        !built.out.contains("#eqr=") && folder.read("a-labels.pdf").starts_with(b"%PDF"),
        "{built:?}"
    );
    assert!(
        folder.succeeds("run a-row-1.eqr", "").out.contains("This is A\" exit print \"{{Owner}}.")
    );
    assert!(folder.succeeds("run a-row-2.eqr", "").out.contains("mailto:b@example.org"));
}

#[test]
fn a_fault_in_any_row_is_named_before_anything_is_written() {
    let noise: String =
        (0..400u32).map(|at| format!("{:x}", at.wrapping_mul(2_654_435_761) >> 20)).collect();
    for (table, cause) in [
        (
            "Machin,Owner\nA,a@example.org\n".to_owned(),
            "no column \"Machine\"; did you mean \"Machin\"?",
        ),
        (
            "Machine,Owner\nA,a@example.org\nB,\n".to_owned(),
            "row 2 under the header has nothing in the column \"Owner\"",
        ),
        (
            "Machine,Owner\nA,a@example.org\nB,a@example.org?cc=b@example.org\n".to_owned(),
            "the report of row 2",
        ),
        (format!("Machine,Owner\nA,a@example.org\n{noise},a@example.org\n"), "row 2 ("),
    ] {
        let folder = Folder::new();
        folder.write("a.qrtree", DRYER).write("rows.csv", table);
        folder.fails("build a.qrtree --each rows.csv --labels L7160 -o out", cause);
        assert!(is_empty(&folder));
    }
}

#[test]
fn without_a_table_braces_stay_and_the_author_is_warned() {
    let folder = Folder::new();
    folder.write("a.qrtree", "print \"This is {{Machine}}.\"\n");
    assert!(folder.succeeds("build a.qrtree", "").err.contains("with no table, readers see"));
    assert!(folder.succeeds("run a.eqr", "").out.contains("This is {{Machine}}."));
}

#[test]
fn a_dense_code_is_refused_with_the_sheets_that_would_do() {
    let folder = Folder::with_examples();
    folder.fails(
        "build long-laundry.qrtree --link https://example.org/ --labels L7160 -o out",
        "has room for 37 mm; it fits",
    );
    folder.fails("build trail.qrtree --labels L9999 -o out", "take one of L7165");
    folder.fails("build trail.qrtree --labels L7165 --start 9 -o out", "count from 1 to 8");
    assert!(is_empty(&folder));
}

#[test]
fn a_source_gets_only_sound_pictures_of_its_own_folder_printed() {
    let folder = Folder::new();
    let picture = std::fs::read(eqr_testkit::in_repository("assets/icons/icon-192.png")).unwrap();
    folder.write("whole.png", &picture).write("cut.png", &picture[..picture.len() - 20]);
    let with_photo = |file: &str| {
        folder.write("a.qrtree", format!("print \"Open the flap.\" photo \"{file}\"\n"))
    };
    for (file, cause) in [
        ("../whole.png", "only files in its own folder or below"),
        ("/whole.png", "only files in its own folder or below"),
        ("cut.png", "it is damaged"),
        ("absent.png", "absent.png"),
    ] {
        with_photo(file).fails("build a.qrtree --poster -o out", cause);
        assert!(is_empty(&folder));
    }
    with_photo("whole.png").succeeds("build a.qrtree --poster", "");
    assert!(folder.read("a.pdf").windows(9).any(|bytes| bytes == b"DCTDecode"));
    assert!(folder.succeeds("run a.eqr", "").out.contains("picture 1"));
}
