//! Slips that would change what a reader is told, and sources that would take too long.

use crate::{diagnose, listing};
use eqr_compile::{Options, Source, Wish};

fn said(source: &str) -> Vec<String> {
    let source = Source::new("a.qrtree", source.replace('|', "\n"));
    let diagnostics =
        eqr_compile::build(&[source], &Options::default(), Wish::AsNeeded).diagnostics;
    diagnostics
        .into_iter()
        .map(|one| format!("{:?}: {} ({})", one.severity, one.message, one.hint))
        .collect()
}

#[test]
fn each_slip_gets_one_message() {
    for (source, expected) in [
        (
            r#"inputs "kg?"|if "full": print "A"|else ifc > 6: print "B"|else: print "C""#,
            "any other word goes the same way",
        ),
        (
            r#"inputs "kg?"|ifc > 6: print "B" exit|if "full": print "A" exit|print "C""#,
            "any other word goes the same way",
        ),
        (r#"input "Ice?"|if "No": print "Good."|print "Cross.""#, "\"Other\" has no branch"),
        (
            r#"input "Ice?"|if "Yes": print "Stop." exit|else if "No": print "Good."|inputs "Depth?"|ifc > 1: print "A"|else: print "B""#,
            "\"Other\" has no branch",
        ),
        (r##"print "Dial "#" twice""##, "the rest of the line is a comment"),
        (r#"# @title Dryer|print "A""#, "because of the space"),
        (r#"input "Room?"|if 12: print "A"|else: print "B""#, "no such note"),
        (
            r#"input "?"|if "Tap": print "A"|else if "TAP": print "B"|else: print "C""#,
            "readers get both",
        ),
        (
            r#"inputs "?"|if "Tap": print "A"|else if "TAP": print "B"|else: print "C""#,
            "only the first is ever taken",
        ),
        (r#"// Dryer|print "A""#, "comments start with `#`"),
        (r#"print "A" /* one|two */"#, "comments start with `#`"),
        (r#"inputs "?"|ifc > 2.000: print "A"|else: print "B""#, "for thousands write 2000"),
        (
            r#"#@language it|inputs "?"|ifc > 1.234: print "A"|else: print "B""#,
            "for thousands write 1234",
        ),
        (r#"inputs "?"|ifc > 1½: print "A"|else: print "B""#, "write a number as -2.5"),
        (r#"input "?"|if != "No": print "A"|else: print "B""#, "move this block under `else:`"),
        (r#"input "?"|if 2.5: print "A"|else: print "B""#, "put it in quotes"),
        (r#"input "?"|if "A", "B": print "A"|else: print "B""#, "put `or` between them"),
        (r#"choose "?"|if "A": print "A"|else: print "B""#, "no answer reaches this branch"),
        (r#"print "A"|say "B""#, "expected an instruction"),
        (
            r#"goto strat|label start|print "A"|input "?"|if "A": goto start"#,
            "did you mean `start`",
        ),
        (r#"#@date 03/04/2026|print "A""#, "this is not a date"),
        (r#"#@title.it Ciao|print "A""#, "this translates nothing"),
    ] {
        let messages = said(source);
        assert!(messages.len() == 1 && messages[0].contains(expected), "{source}: {messages:?}");
    }
}

#[test]
fn sound_sources_get_none() {
    for source in [
        r#"inputs "kg?"|if "full": print "A"|else ifc > 6: print "B"|else ifc <= 6: print "C"|else: print "Type a number.""#,
        r#"input "Gas?"|if "Yes": print "Leave." exit|print "Go on.""#,
        r#"choose "Gas?"|if "Yes": warn "Leave." exit|if "No": print "Good."|print "Light it.""#,
        r#"print "A" # the "first" one"#,
        r#"label top|choose "Again?"|if "Yes" or "Sure": goto top|else if "No": print "Bye.""#,
    ] {
        assert_eq!(said(source), [""; 0], "{source}");
    }
}

#[test]
fn dashes_and_wide_signs_mean_what_they_look_like() {
    let plain = listing("a.qrtree", "inputs 1\nifc <= -5: print 2\nelse: print 3");
    for dash in ["–", "—", "−", "－", "‑"] {
        assert_eq!(
            listing("a.qrtree", &format!("inputs 1\nifc ＜＝ {dash}5： print 2\nelse： print 3")),
            plain
        );
    }
    assert_eq!(
        listing("a.qrprog", "fn main（） { print 3 – 5； }"),
        listing("a.qrprog", "fn main() { print 3 - 5; }")
    );
}

#[test]
fn a_function_with_too_much_in_use_at_once_is_refused() {
    let function = |variables: usize| {
        let each = |line: &dyn Fn(usize) -> String| (0..variables).map(line).collect::<String>();
        let lines = [
            each(&|n| format!("int v{n}; input v{n};")),
            each(&|n| format!("if (v{n} > 1) {{ print 1; }}")),
            each(&|n| format!("print v{n};")),
        ];
        diagnose("a.qrprog", &format!("fn main() {{ {} }}", lines.concat()))
    };
    assert_eq!(function(100), [""; 0]);
    assert!(function(2000)[0].contains("past the limit of 5000000 variables in use"));
}

#[test]
fn floods_of_mistakes_stop_at_a_hundred_messages() {
    let labels: String = (0..20_000).map(|n| format!("here{n}: JMP there{n}\n")).collect();
    for (name, source) in [("a.qr", labels), ("a.qrtree", "'".repeat(500_000))] {
        assert!(diagnose(name, &source).iter().any(|line| line.contains("more than 100 problems")));
    }
}
