use crate::Folder;

#[test]
fn a_poster_runs_from_its_image_with_answers_from_a_pipe() {
    let folder = Folder::with_examples();
    folder.succeeds("build laundry.qrtree", "");
    let outcome =
        folder.succeeds("run laundry.png", "\u{feff}nonsense\r\nit does not SPIN\r\nheavy\n7,5");
    assert_eq!(
        outcome.out,
        "What is wrong with the washing machine?\n  1) It does not start\n  2) It does not drain\n  3) It does not spin\n  4) It leaks\n  5) Other\n\
         How many kilos are in the drum?\nIt is overloaded. Take some laundry out.\n"
    );
    assert_eq!(
        outcome.err,
        "[unsigned]\nTry again: \"nonsense\" is not one of the choices.\nTry again: that is not a number; type digits only, such as 6 or 6.5.\n"
    );
    assert!(
        folder
            .succeeds("run --lang it laundry.eqr", "Other\n")
            .out
            .ends_with("La portineria può aiutarti.\nSee note 2\n")
    );
    folder.fails("run laundry.qrtree", "standard input ended");
}

#[test]
fn parts_and_modules_come_in_any_order_and_missing_ones_are_named() {
    let folder = Folder::with_examples();
    folder.succeeds("build bread.qrprog sourdough.qrprog --max-version 9", "");
    let outcome = folder
        .succeeds("run sourdough-2.eqr bread-1.png sourdough-1.png bread-2.eqr", "2\n2\n25\n");
    assert!(outcome.out.ends_with("Take 200 g of starter. The dough will rise in about 5 hours.\nMix with 900 g of flour, 580 g of water and 20 g of salt.\n"));
    folder.fails("run bread-2.eqr", "missing part 1 of 2");
    folder.fails("run bread-1.eqr sourdough-2.eqr", "different posters");
    folder.fails("run sourdough-1.eqr sourdough-2.eqr", "code 2 of a larger program");
    assert!(
        folder.call(["run", "bread-1.eqr", "bread-2.eqr"], "1\n2\n").err.contains("needs code 2")
    );
    folder.fails("run laundry.qrtree trail.qrtree", "several programs");
}

#[test]
fn the_calculators_give_the_right_figures() {
    let folder = Folder::with_examples();
    assert!(
        folder
            .succeeds("run walking-time.qrprog", "10\n900\n300\n")
            .out
            .ends_with("Allow 4 h 51 min, plus breaks.\n")
    );
    assert!(
        folder
            .succeeds("run detergent.qrprog", "20\n5\n2\n3\n")
            .out
            .ends_with("Use about 80 ml of liquid detergent.\n")
    );
}

#[test]
fn signatures_have_three_states_and_a_forgery_never_runs() {
    let folder = Folder::new();
    folder.write("a.qrtree", "print \"hello\"").succeeds("keygen club --name Club", "");
    folder.fails("keygen club", "never overwritten");
    folder.fails("build a.qrtree --sign club.pub", "this is the public key");
    folder.succeeds("build a.qrtree --sign club.key", "");
    assert_eq!(
        folder.succeeds("run a.png --trust club.pub --verified-only", "").err,
        "[verified by Club]\n"
    );
    assert!(folder.succeeds("run a.png", "").err.starts_with("[signed by an unknown key"));
    folder.fails("run a.qrtree --trust club.pub --verified-only", "refused: this code is unsigned");

    let mut altered = folder.read("a.eqr");
    let in_the_text = altered.len() - 3;
    altered[in_the_text] ^= 1;
    assert_eq!(
        folder
            .write("b.eqr", altered)
            .fails("run b.eqr --trust club.pub", "signature does not match")
            .out,
        ""
    );
}

#[test]
fn a_dictionary_is_named_when_missing_and_used_when_given() {
    let folder = Folder::new();
    folder.write("a.qrtree", "#@dictionary 100 boats\nprint boats \"Oar\"");
    folder.write("boats.yaml", "- {language: en, words: [Oar]}\n- {language: fr, words: [Rame]}");
    folder.fails("build a.qrtree --dictionary boats.yaml", "has no number");
    folder.succeeds("build a.qrtree --dictionary 100=boats.yaml", "");
    folder.fails("run a.eqr", "needs specific dictionary 100");
    assert_eq!(
        folder.succeeds("run a.eqr --lang fr_FR --dictionary 100=boats.yaml", "").out,
        "Rame\n"
    );
    folder
        .write("100.yaml", "language: en\nwords: Oar")
        .fails("run a.eqr --dictionary 100.yaml", "100.yaml: line 2: `words` must be a list");
}

#[test]
fn a_strangers_text_cannot_steer_the_terminal() {
    let folder = Folder::new();
    folder.write("a.qrtree", "print \"\\u{1b}[2Jx\"").write("b.qrtree", "\x1b[2J");
    assert_eq!(folder.succeeds("run a.qrtree", "").out, "\\u{1b}[2Jx\n");
    assert!(!folder.fails("check b.qrtree", "unexpected character").err.contains('\x1b'));
}

#[test]
fn endless_and_faulty_programs_end_with_their_cause() {
    let folder = Folder::new();
    folder
        .write("a.qrprog", "fn main() { while (1) { } }")
        .fails("run a.qrprog --max-steps 1000", "limit of 1000 steps");
    folder.write("b.qr", "OUT 1\nPOP R0").fails("run b.qr", "stack empty, at instruction 1");
}
