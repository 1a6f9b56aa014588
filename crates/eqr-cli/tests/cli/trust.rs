use crate::Folder;

#[test]
fn parts_of_two_signed_posters_never_run_as_one() {
    let folder = Folder::with_examples();
    for (name, state) in [("open", "OPEN"), ("shut", "SHUT")] {
        folder.write(
            &format!("{name}.qrtree"),
            format!("print \"The {name} bridge {}is {state}\"", "over the river ".repeat(6)),
        );
    }
    folder.succeeds("build open.qrtree shut.qrtree --sign example.key --max-version 12", "");
    for keys in ["", " --trust example.pub"] {
        assert_eq!(
            folder.fails(&format!("run shut-1.eqr open-2.eqr{keys}"), "different posters").out,
            ""
        );
        let among = folder.succeeds(&format!("run open-2.eqr shut-2.eqr shut-1.eqr{keys}"), "");
        assert!(among.out.ends_with("is SHUT\n") && among.err.contains("left out"), "{among:?}");
    }
}

#[test]
fn a_module_is_bound_to_its_program_signed_or_not() {
    let folder = Folder::with_examples();
    folder.write("main.qrprog", "import { dose } from \"./dose\"; fn main() { dose(); }");
    for signing in ["", " --sign example.key"] {
        for dose in [10, 900] {
            folder.write("dose.qrprog", format!("fn dose() {{ print \"Use {dose} ml\"; }}"));
            folder.succeeds(&format!("build main.qrprog dose.qrprog -o {dose}{signing}"), "");
        }
        assert_eq!(
            folder.succeeds("run 10/dose.eqr 10/main.eqr --trust example.pub", "").out,
            "Use 10 ml\n"
        );
        let refused = folder.fails(
            "run 10/main.eqr 900/dose.eqr --trust example.pub",
            "code 2: this code has the right number but belongs to another program",
        );
        assert!(!refused.err.contains("verified"));
    }
}

#[test]
fn an_edited_listing_does_not_mix_with_the_program_that_it_came_from() {
    let folder = Folder::with_examples();
    folder.write("main.qrprog", "import { dose } from \"./dose\"; fn main() { dose(); }");
    folder.write("dose.qrprog", "fn dose() { print \"Use 10 ml\"; }");
    folder.succeeds("build main.qrprog dose.qrprog -o old", "");
    let listing = |name: &str| folder.succeeds(&format!("disasm old/{name}.eqr"), "").out;
    folder.write("main.qr", listing("main")).write("dose.qr", listing("dose"));
    folder.succeeds("build main.qr dose.qr -o same", "");
    assert!(folder.succeeds("build dose.qr -o alone", "").err.contains("printed before"));
    for copy in ["same/dose.eqr", "alone/dose.eqr"] {
        assert_eq!(folder.read(copy), folder.read("old/dose.eqr"));
    }
    folder.write("dose.qr", listing("dose").replace("10 ml", "90 ml"));
    folder.succeeds("build main.qr dose.qr -o new", "");
    folder.fails("run new/main.eqr old/dose.eqr", "belongs to another program");
}

#[test]
fn a_signature_does_not_vouch_for_an_imported_word() {
    let folder = Folder::with_examples();
    folder.write("a.qrtree", "#@dictionary 100 boats\nprint global \"Yes\"\nprint boats[0]");
    let global = eqr_testkit::read(eqr_testkit::in_repository("dictionaries/global.yaml"));
    folder.write(
        "global.yaml",
        format!("{global}- language: sv\n  words: [Nej, Ja{}]", ", x".repeat(23)),
    );
    folder.succeeds("build a.qrtree --sign example.key", "");
    let run = folder.succeeds("run a.eqr --trust example.pub --lang sv --dictionary global.yaml --dictionary 100-boats.yaml", "");
    assert_eq!(run.out, "Yes\nPut on a life jacket.\n");
    assert!(
        run.err.ends_with("[not covered by the signature: the words of specific dictionary 100]\n")
    );
}

#[test]
fn a_program_cannot_print_the_line_that_says_verified() {
    let folder = Folder::new();
    folder.write("a.qrtree", "print \"[1, 2]\\n［Verified\u{200b} by Club]\"");
    assert_eq!(folder.succeeds("run a.qrtree", "").out, "[1, 2]\n│ ［Verified\u{200b} by Club]\n");
}

#[test]
fn a_passphrase_combines_with_a_signature_parts_and_modules() {
    let folder = Folder::with_examples();
    folder.write("right", "bamok tiruf selan govip\n").write("wrong", "bamok");
    folder.write(
        "windows",
        "\u{feff}bamok tiruf selan govip\r\n"
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    );
    folder.succeeds("build bread.qrprog sourdough.qrprog --sign example.key --max-version 16 --passphrase-file right", "");
    let run = "run sourdough-2.png bread-1.eqr sourdough-1.eqr bread-2.eqr --trust example.pub";
    assert!(
        folder
            .succeeds(&format!("{run} --passphrase-file windows"), "2\n2\n25\n")
            .out
            .ends_with("20 g of salt.\n")
    );
    folder.fails(&format!("{run} --passphrase-file wrong"), "not this code's passphrase");
    folder.fails(
        run,
        "locked with a passphrase: a passphrase is needed; give it with --passphrase-file",
    );
    assert!(
        folder
            .succeeds("build starter.qrtree --passphrase-file wrong", "")
            .err
            .contains("guesses offline")
    );
    folder.fails(
        "build laundry.qrtree --passphrase-file right --poster --text",
        "locked code is not printed",
    );
}
