use crate::diagnose;
use eqr_compile::syntax::MAX_NESTING;

fn tree(text: &str) -> Vec<String> {
    diagnose("a.qrtree", text)
}

#[test]
fn each_mistake_of_a_file_gives_one_error() {
    let source = "input “Don’t know?”\nif \"a\"\n  pritn \"x\"\nelif \"b\":\n  print \"open\nelse ifc > 2,5:\n  print hello\nelse:\nprint \"a\\u{3}\"\n   print 1\nelse:\n  print 2";
    assert_eq!(
        tree(source),
        [
            "1:7 Error: curly quotes cannot start a text",
            "2:7 Error: missing `:`",
            "3:3 Error: expected an instruction, found `pritn`",
            "4:1 Error: there is no `elif`",
            "5:9 Error: this text has no closing quote",
            "6:12 Error: a number cannot hold a comma",
            "7:9 Error: expected a text or the number of a note, found `hello`",
            "8:1 Error: nothing is indented under this line",
            "9:7 Error: a text cannot hold the end-of-text character (ETX)",
            "10:4 Error: this line's indent matches no block",
            "11:1 Error: this `else` follows no `if`",
        ]
    );
}

#[test]
fn mixed_indents_are_one_error() {
    assert_eq!(
        tree("input 1\nif 2:\n  print 3\n\tprint 4\n\tprint 5"),
        ["4:1 Error: this file mixes tabs and spaces in its indents"]
    );
}

#[test]
fn dictionaries_directives_and_numbers_are_checked() {
    assert_eq!(
        tree(
            "#@titel A\n#@dictionary 100 boats\nprint global \"Yess\"\nprint boats \"Oar\"\nprint global[900]\nprint \"a\" xx \"b\"\nifc > 0.123456789: exit\nifc > 99999f16: exit"
        ),
        [
            "1:1 Error: unknown directive \"titel\"",
            "3:14 Error: the global dictionary has no word \"Yess\"",
            "4:13 Error: specific dictionary 100 is not loaded",
            "5:13 Error: the global dictionary has only 25 words",
            "6:11 Error: expected a language, found `xx`",
            "7:7 Error: this number has too many digits",
            "8:7 Error: this number is too large for its suffix",
        ]
    );
}

#[test]
fn trees_that_would_puzzle_a_reader_are_warned_of() {
    assert_eq!(
        tree("if 1: print 2\nelse: print 3"),
        ["1:1 Warning: no question comes before this test"]
    );
    assert_eq!(
        tree("input 1\nif \"a\": exit\nelse if \"A \": print 2 exit print 3"),
        [
            "2:1 Warning: this answer ends with no message",
            "2:1 Warning: the answer \"Other\" ends with no message",
            "3:1 Warning: this choice is already listed",
            "3:28 Warning: this is never reached",
        ]
    );
    assert_eq!(
        tree(
            "inputs 1\nifc > 5: print 2\nelse ifc >= 5: print 2\nelse ifc > 9: print 3\nelse ifc < 5: print 4\nelse: print 5"
        ),
        [
            "4:1 Warning: no number reaches this branch",
            "6:1 Warning: no number reaches this branch"
        ]
    );
    assert_eq!(
        tree("#@note 1 a\nprint 2"),
        ["1:1 Warning: nothing refers to note 1", "2:7 Warning: note 2 has no text"]
    );
    assert_eq!(
        tree("print \"a b\" it \"c\"\nprint \"d e\""),
        ["2:7 Warning: this text has no `it` translation"]
    );
}

#[test]
fn nesting_is_limited() {
    let nested = |levels: usize| {
        let heads: String = (0..levels - 1)
            .map(|depth| format!("{0}input 1\n{0}if 2:\n", " ".repeat(depth)))
            .collect();
        let errors = tree(&format!("{heads}{}print 3", " ".repeat(levels - 1)));
        errors.into_iter().filter(|line| line.contains("Error")).collect::<Vec<_>>()
    };
    assert_eq!(nested(MAX_NESTING), [""; 0]);
    assert_eq!(nested(MAX_NESTING + 1), ["401:201 Error: nesting is past the limit of 200 levels"]);
}

#[test]
fn tests_that_belong_to_another_question_are_warned_of() {
    for (source, warning) in [
        (
            "input 1|if 2:|  input 3|  if 4: print 5|  else: print 6|if 7: print 8|else: print 9",
            "6:1 Warning: this also tests the question in the block above",
        ),
        (
            "inputs 1|ifc > 5: print 2 exit|ifc > 10: print 3 exit|print 4",
            "3:1 Warning: no number reaches this branch",
        ),
        (
            "input 1|if 2: print 3 exit|if 2: print 4 exit|print 5",
            "3:1 Warning: this choice is already listed",
        ),
        (
            "input 1|if \"a\": print 2|else ifc > 3: print 3|else: print 4",
            "3:1 Warning: no number reaches this branch",
        ),
        (
            "input 1|if 2:|  if 3: print 4|  else: print 5|else: print 6",
            "3:3 Warning: the answer is already known here",
        ),
        (
            "input 1|if global \"Yes\": print 2|else if \"Yes\": print 3|else: print 4",
            "3:1 Warning: this choice is already listed",
        ),
        (
            "input 1|if \"a\" it \"x\": print 2|else if \"b\" it \"x\": print 3|else: print 4",
            "3:1 Warning: in one language this choice reads like an earlier one",
        ),
        (
            "input 1|input 2|if 3: print 4|else: print 5",
            "1:1 Warning: this question does not wait for an answer",
        ),
    ] {
        assert_eq!(tree(&source.replace('|', "\n")), [warning], "{source}");
    }
    for sound in [
        "input 1|if 2: input 3|else: input 4|if 5: print 6|else: print 7",
        "inputs 1|ifc > 5: print 2|ifc > 10: print 3|print 4",
        "input 1|if 2:|  input 3|  if 4: print 5|  else: print 6|else: print 7|input 8|if 4: print 5|else: print 6",
    ] {
        assert_eq!(tree(&sound.replace('|', "\n")), [""; 0], "{sound}");
    }
}

#[test]
fn a_question_with_too_many_buttons_is_an_error() {
    let menu = |buttons: usize| {
        let tests: String =
            (0..buttons).map(|choice| format!("if {choice}: print 1 exit\n")).collect();
        tree(&format!("input 1\n{tests}print 2"))
    };
    assert_eq!(menu(1000), [""; 0]);
    assert_eq!(menu(1001), ["1002:1 Error: past the limit of 1000 choices in a question"]);
}

#[test]
fn what_a_paste_or_a_failed_save_leaves_is_warned_of() {
    assert_eq!(
        tree("print \"5\u{a0}kg\u{a0}?\"\nprint \"Close\u{a0}it\""),
        ["2:7 Warning: this text has no-break spaces between its words"]
    );
    assert_eq!(diagnose("a.qr", ""), ["1:1 Warning: this listing has no instructions"]);
}
