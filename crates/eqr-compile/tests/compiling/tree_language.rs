use crate::{listing, outcome, program, program_with, run, support, works};
use eqr_compile::{Options, Source};

fn last(source: &str, answers: &[&str]) -> String {
    run("a.qrtree", source, answers).pop().unwrap()
}

/// The first three tests are faults of the reference tool.
#[test]
fn ifc_without_else_is_not_inverted() {
    let source = "inputs \"kg?\"\nifc > 6:\n  print \"heavy\"";
    assert_eq!(
        [last(source, &["5"]), last(source, &["7"]), last(source, &["6.5"])],
        ["kg?", "heavy", "heavy"]
    );
}

#[test]
fn a_middle_branch_that_ends_in_a_nested_exit_does_not_fall_into_the_next() {
    let source = "input \"?\"\nif \"a\":\n print \"A\"\nelse if \"b\":\n input \"sure?\"\n if \"y\":\n  print \"B\" exit\nelse if \"c\":\n print \"C\"";
    assert_eq!(run("a.qrtree", source, &["b", "Other"]), ["?", "sure?"]);
}

#[test]
fn texts_keep_their_quotes_accents_and_markup() {
    assert_eq!(
        last(r#"print "<b>l’oblò</b> \"é\" \\ # not a comment" # a comment"#, &[]),
        r#"<b>l’oblò</b> "é" \ # not a comment"#
    );
    assert_eq!(last("print \"e\u{301}\"", &[]), "é");
}

#[test]
fn numbers_take_the_narrowest_width_that_keeps_them() {
    for (written, listed) in [
        ("2.5", "2.5f16"),
        ("5.1", "5.1f16"),
        ("3.14159", "3.14159f32"),
        ("-40000", "-40000"),
        ("5.1f32", "5.1f32"),
        ("2049.0", "2049"),
    ] {
        let compiled = listing("a.qrtree", &format!("inputs 1\nifc < {written}: print 2"));
        assert!(compiled.contains(&format!("ifc < {listed} (")), "{compiled}");
    }
}

#[test]
fn choices_come_in_source_order_and_may_be_notes() {
    let source = "input \"?\"\nif \"b\": print 1\nelse if 7: print 2\nif \"a\": print 3";
    let mut run = support::start(&program("a.qrtree", source), "en");
    run.advance(u64::MAX);
    assert_eq!(support::menu(&run), ["b", "See note 7", "a"]);
}

#[test]
fn dead_jumps_go_and_identical_tails_merge() {
    let source = "input 1\nif \"a\":\n print \"same\"\n exit\n print \"dead\"\nelse if \"b\":\n print \"same\"\nelse:\n print 2\n print \"same\"";
    assert_eq!(
        listing("a.qrtree", source),
        "(0) input 1\n(1) if \"a\" (4)\n(2) if \"b\" (4)\n(3) print 2\n(4) printex \"same\"\n"
    );
}

#[test]
fn only_compact_adds_a_header() {
    let source = "print \"a repeated text\"\nprint \"a repeated text\"\nprint 1";
    assert!(listing("a.qrtree", source).starts_with("(0)"));
    let compact = support::script(program_with("a.qrtree", source, true)).to_string();
    assert!(
        compact.contains("#@local default \"a repeated text\"\n(0) print local[0]"),
        "{compact}"
    );
}

#[test]
fn one_code_holds_several_languages_and_every_kind_of_dictionary() {
    let source = "#@language de\nprint \"Hallo\" it \"Ciao\"\n  en \"Hello\"\nprint global \"Yes\"\nprint trails[4]\nprint appliances \"Perde acqua\"";
    for compact in [false, true] {
        let said = |language| {
            outcome(&mut support::start(&program_with("a.qrtree", source, compact), language), &[])
                .join("/")
        };
        assert_eq!(said("de"), "Hallo/Ja/Nebel/Es ist undicht");
        assert_eq!(said("it"), "Ciao/Sì/Nebbia/Perde acqua");
        assert_eq!(said("ja"), "Hello/Yes/Fog/It leaks");
    }
}

#[test]
fn directives_fill_the_sheet_and_the_url() {
    let source = "#@title: Room #2 \"B\"\n#@url https://example.org/#a\n#@note 1 One\n#@note 1 more\nprint 1";
    let unit = works(&[Source::new("a.qrtree", source)], &Options::default()).remove(0);
    assert_eq!(unit.sheet.title.as_deref(), Some("Room #2 \"B\""));
    assert_eq!(unit.sheet.notes[&1], "One\nmore");
    assert_eq!(unit.runnable.url(), Some("https://example.org/#a"));
}

#[test]
fn any_indent_case_and_spacing_gives_the_same_code() {
    let clean =
        listing("a.qrtree", "input \"?\"\nif \"a\":\n    print 1\n    exit\nelse:\n    print 2");
    for variant in [
        "Input \"?\"\nIF \"a\" :\n\tPrint 1 exit\n\n  # note\nElse:\n\tprint 2  ",
        "  input\u{a0}\"?\"\n  if\"a\":print 1;exit\n  else:\n   print 2",
    ] {
        assert_eq!(listing("a.txt", variant), clean);
    }
}
