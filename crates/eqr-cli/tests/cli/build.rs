use crate::Folder;

#[test]
fn a_teaching_language_is_chosen_by_its_extension() {
    let folder = Folder::with_examples();
    folder.succeeds("build multiply.urm divisor.simpla escrow.assetlan square.expr", "");
    assert_eq!(folder.succeeds("run multiply.png", "6\n7\n").out, "R1?\nR2?\n42\n");
    folder.fails("build square.expr --emit s-code", "only a .simpla source has S-code");
}

#[test]
fn every_example_builds_without_a_warning_and_disassembles_to_the_same_bytes() {
    let folder = Folder::with_examples();
    let built = folder.succeeds("build laundry.qrtree trail.qrtree walking-time.qrprog detergent.qrprog bread.qrprog sourdough.qrprog --poster -o out", "");
    assert_eq!(built.err, "");
    assert!(
        built
            .out
            .starts_with("laundry: 230 bytes, QR version 16, level H, print at least 54 mm wide\n"),
        "{}",
        built.out
    );
    assert!(
        folder.read("out/bread.pdf").starts_with(b"%PDF")
            && folder.read("out/trail.svg").starts_with(b"<svg")
    );
    for name in ["laundry", "trail", "walking-time", "detergent", "bread", "sourdough"] {
        folder
            .write("again.qr", folder.succeeds(&format!("disasm out/{name}.png"), "").out)
            .succeeds("build again.qr", "");
        assert_eq!(folder.read("again.eqr"), folder.read(&format!("out/{name}.eqr")), "{name}");
    }
    assert_eq!(folder.succeeds("build hut.qrtree --sign example.key --poster", "").err, "");
    assert!(
        folder
            .succeeds("run hut-2.png hut-1.png --trust example.pub", "Light\n12,4\n")
            .err
            .starts_with("[verified by")
    );
}

#[test]
fn a_diagnostic_has_its_line_a_caret_and_a_hint() {
    let folder = Folder::new();
    folder.write("a.qrtree", "input \"?\"\nif \"a\":\n    print 1\nelif \"b\":\n    print 2\n");
    assert_eq!(
        folder.fails("build a.qrtree -o out", "").err,
        "error: there is no `elif`\n --> a.qrtree:4:1\n  |\n4 | elif \"b\":\n  | ^^^^\n  |\n  = help: write `else if`, or `else ifc` for a number\n\n\
         error: could not compile: 1 error\n"
    );
    assert!(!folder.path("out").exists());
}

#[test]
fn a_source_saved_on_windows_gives_the_same_code() {
    let (folder, source) =
        (Folder::new(), "input \"Può?\"\nif \"Sì\":\n\tprint 1\nelse:\n\tprint 2\n");
    let windows = source.replace('\n', "\r\n");
    folder.write("clean.txt", source);
    folder.write(
        "wide.txt",
        format!("\u{feff}{windows}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    folder.write("ansi.txt", windows.chars().map(|character| character as u8).collect::<Vec<_>>());
    assert!(
        folder
            .succeeds("build clean.txt wide.txt ansi.txt", "")
            .err
            .starts_with("warning: ansi.txt: not UTF-8, so read as Windows-1252")
    );
    assert_eq!(
        [folder.read("wide.eqr"), folder.read("ansi.eqr")],
        [folder.read("clean.eqr"), folder.read("clean.eqr")]
    );
}

#[test]
fn text_that_the_font_lacks_is_an_error_with_a_way_out() {
    let folder = Folder::new();
    folder
        .write("a.qrtree", "#@title Washer \u{378}\nprint 1")
        .fails("build a.qrtree --poster", "(U+0378); install one or add it with --font");
    folder.fails(
        "build a.qrtree --poster --font a.qrtree",
        "a.qrtree: not a TrueType or OpenType font",
    );
}

#[test]
fn outputs_never_overwrite_each_other_and_stale_parts_are_pointed_out() {
    let folder = Folder::with_examples();
    folder
        .write("hut.txt", "print 1")
        .fails("build hut.txt hut.qrtree", "would overwrite each other");
    folder.succeeds("build hut.qrtree", "");
    assert!(
        folder
            .succeeds("build hut.txt", "")
            .err
            .contains("hut-2.eqr and its images are not from this build")
    );
}
