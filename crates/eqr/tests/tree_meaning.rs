//! What a tree means, one rule of `docs/format.md` a test.

mod support;

use eqr::qrtree::Instruction::{Goto, If, Ifc, Input, Inputs, Print, Printex};
use eqr::qrtree::{Constant, Header, LocalDictionary, Number, Relation, Tree};
use eqr::*;
use support::{menu, play, start, text, tree};

fn threshold(relation: Relation, number: Number) -> Program {
    tree(vec![
        Inputs(text("n?")),
        Ifc(relation, number, 3),
        Printex(text("no")),
        Printex(text("yes")),
    ])
}

fn last_said(program: &Program, answer: &str) -> String {
    play(&mut start(program, "en"), &[answer]).pop().unwrap()
}

#[test]
fn separate_ifs_after_one_input_make_one_menu_of_distinct_constants() {
    let program = tree(vec![
        Input(text("?")),
        If(text("Yes"), 3),
        Goto(4),
        Print(text("first")),
        If(text("b"), 6),
        If(Constant::Global(0), 8),
        Input(text("next")),
        If(text("beyond a prompt"), 8),
        Print(text("again")),
    ]);
    let mut run = start(&program, "en");
    run.advance(u64::MAX);
    assert_eq!(menu(&run), ["Yes", "b", "Yes"]);
    assert_eq!(play(&mut run, &["Yes"]), ["?", "first", "next"]);

    let repeated =
        tree(vec![If(text("a"), 1), If(text("a"), 2), Printex(text("")), If(text("dead"), 4)]);
    let mut run = start(&repeated, "en");
    run.advance(u64::MAX);
    assert_eq!(menu(&run), ["a"]);
    assert!(play(&mut run, &["Other"]).is_empty());
    assert_eq!(run.pause(), &Pause::Done);
}

#[test]
fn input_without_any_if_asks_for_a_number_only_at_the_test() {
    let program = tree(vec![
        Input(text("n?")),
        Print(text("hint")),
        Ifc(Relation::Less, Number::Short(1), 3),
    ]);
    let mut run = start(&program, "en");
    assert_eq!(play(&mut run, &[""; 0]), ["n?", "hint"]);
    assert_eq!(run.pause(), &Pause::Ask(Field::Number));
}

#[test]
fn numbers_are_compared_unrounded() {
    let over_six = threshold(Relation::Greater, Number::Short(6));
    for (typed, said) in
        [("6", "no"), ("6,5", "yes"), ("6.00000000000000000001", "yes"), ("-7", "no")]
    {
        assert_eq!(last_said(&over_six, typed), said, "{typed}");
    }
    let half = threshold(Relation::Equal, Number::Float(Float::new(5.1, Width::Half)));
    assert_eq!(last_said(&half, "5.1"), "yes");
    assert_eq!(last_said(&half, "5.1015625"), "no");
}

#[test]
fn a_rejected_number_is_asked_again() {
    let mut run = start(&threshold(Relation::Greater, Number::Short(6)), "en");
    run.advance(u64::MAX);
    assert_eq!(run.answer(run.machine().typed("lots")), Err(Rejection::NotANumber));
    assert_eq!(run.answer(run.machine().typed("1,000")), Err(Rejection::AmbiguousNumber));
    assert_eq!(run.answer(Answer::Other), Err(Rejection::NotAsked));
    assert_eq!(play(&mut run, &["1000"]), ["n?", "yes"]);
}

#[test]
fn typed_text_ignores_case_and_fails_every_ifc() {
    let program = tree(vec![
        Inputs(text("?")),
        If(text("Sì"), 4),
        Ifc(Relation::NotEqual, Number::Short(0), 5),
        Printex(text("neither")),
        Printex(text("word")),
        Printex(text("number")),
    ]);
    for (typed, said) in [("  SÌ ", "word"), ("3", "number"), ("three", "neither")] {
        assert_eq!(last_said(&program, typed), said);
    }
    let mut run = start(&program, "en");
    assert_eq!(run.advance(u64::MAX), &Pause::Ask(Field::Text));
    assert_eq!(run.answer(run.machine().typed("1,000")), Err(Rejection::AmbiguousNumber));
}

fn with_local(languages: &[(u64, &str)], instructions: Vec<qrtree::Instruction>) -> Program {
    let dictionary =
        |&(language, word): &(u64, &str)| LocalDictionary { language, words: vec![word.into()] };
    let header = Header { local: languages.iter().map(dictionary).collect(), ..Header::default() };
    Program::Tree(Tree { header, instructions }.into())
}

#[test]
fn local_words_fall_back_to_default_then_english_then_first() {
    let said = |languages: &[(u64, &str)], wanted| {
        play(&mut start(&with_local(languages, vec![Print(Constant::Local(0))]), wanted), &[""; 0])
            .remove(0)
    };
    let all = [(3, "de"), (1, "en"), (0, "default"), (2, "it")];
    assert_eq!(said(&all, "it-CH"), "it");
    assert_eq!(said(&all, "ja"), "default");
    assert_eq!(said(&all[..2], "ja"), "en");
    assert_eq!(said(&all[..1], "ja"), "de");
}

#[test]
fn a_replay_in_another_language_takes_the_same_path() {
    let instructions = vec![
        Inputs(text("?")),
        If(Constant::Local(0), 3),
        Printex(text("missed")),
        Print(Constant::Local(0)),
    ];
    let program = with_local(&[(1, "dog"), (2, "cane")], instructions);
    let mut italian = start(&program, "it");
    play(&mut italian, &["cane"]);
    let machine = Machine::new(&program, Dictionaries::default(), "en");
    assert_eq!(
        play(&mut Conversation::new(machine, italian.answers().to_vec()), &[""; 0]),
        ["?", "dog"]
    );
}

#[test]
fn a_missing_dictionary_is_named_and_works_once_added() {
    let header = Header { specific: vec![700], ..Header::default() };
    let instructions = vec![Print(Constant::Specific { slot: 0, index: 0 })];
    let program = Program::Tree(Tree { header, instructions }.into());
    assert_eq!(
        start(&program, "en").advance(u64::MAX),
        &Pause::NeedDictionary(DictionaryId::Specific(700))
    );

    let mut dictionaries = Dictionaries::default();
    let file = DictionaryFile::parse("language: de\nwords: [Boot]").unwrap();
    dictionaries.add(DictionaryId::Specific(700), file.dictionary);
    let mut run = Conversation::new(Machine::new(&program, dictionaries, "fr"), Vec::new());
    assert_eq!(play(&mut run, &[""; 0]), ["Boot"]);
}

#[test]
fn choices_are_limited() {
    let menu_of =
        |count: usize| tree((0..count).map(|n| If(Constant::Reference(n as u64), count)).collect());
    assert!(matches!(start(&menu_of(LIMITS.choices), "en").advance(u64::MAX), Pause::Choose(_)));
    assert!(matches!(start(&menu_of(LIMITS.choices + 1), "en").advance(u64::MAX), Pause::Fault(_)));
}

fn typed_question(words: &[&str], has_limit: bool) -> Program {
    let count = words.len() + usize::from(has_limit);
    let mut instructions = vec![Inputs(text("?"))];
    instructions.extend(words.iter().enumerate().map(|(at, word)| If(text(word), count + 2 + at)));
    instructions.extend(has_limit.then(|| Ifc(Relation::Greater, Number::Short(6), 2 * count + 1)));
    instructions
        .extend(["else"].iter().chain(words).chain(&["over"]).map(|said| Printex(text(said))));
    tree(instructions)
}

#[test]
fn what_is_nearly_a_number_is_asked_again_and_a_listed_text_is_not() {
    let program = typed_question(&["unsure", "2 bags"], true);
    for typed in ["12 kg", "", " ", "7½", "-3°", "> 9", "１２ｋｇ", "1 500", "6.5.1", "~8"] {
        let mut run = start(&program, "en");
        run.advance(u64::MAX);
        assert_eq!(run.answer(run.machine().typed(typed)), Err(Rejection::NotANumber), "{typed}");
    }
    assert_eq!(
        ["2  Bags", "7", "2"].map(|typed| last_said(&program, typed)),
        ["2 bags", "over", "else"]
    );
}

#[test]
fn the_closest_spelling_decides_and_a_tie_is_asked_again() {
    let program = typed_question(&["πότε", "ποτέ", "Won’t start"], false);
    assert_eq!(
        ["Ποτέ", "won't  start"].map(|typed| last_said(&program, typed)),
        ["ποτέ", "Won’t start"]
    );
    let mut run = start(&program, "el");
    run.advance(u64::MAX);
    assert_eq!(
        run.machine().doubt("ΠΟΤΕ"),
        Some(Doubt::Several(vec!["ποτέ".into(), "πότε".into()]))
    );
    assert!(run.answer(run.machine().typed("ΠΟΤΕ")).is_err());
}

#[test]
fn doubts_offer_each_reading() {
    let mut run = start(&typed_question(&["Sì", "F-05"], true), "en");
    run.advance(u64::MAX);
    let grouping = |thousands: &str, decimal: Option<&str>| {
        Some(Doubt::Grouping { thousands: thousands.into(), decimal: decimal.map(str::to_owned) })
    };
    for (typed, doubt) in [
        ("2.500", grouping("2500", Some("2.5"))),
        ("-1,234", grouping("-1234", Some("-1,2340"))),
        ("10,000", grouping("10000", Some("10"))),
        ("1.000.000", grouping("1000000", None)),
        ("si", Some(Doubt::Spelling(vec!["Sì".into()]))),
        ("f 05.", Some(Doubt::Spelling(vec!["F-05".into()]))),
        ("about nine", Some(Doubt::NeitherWordNorNumber)),
        ("0.125", None),
        ("SÌ", None),
    ] {
        assert_eq!(run.machine().doubt(typed), doubt, "{typed}");
    }
}

#[test]
fn comparing_costs_fuel_so_that_a_page_can_yield() {
    let limit = Number::Float(Float::new(1.234_567, Width::Single));
    let tests = (1..=5000).map(|at| Ifc(Relation::Less, limit, at + 1));
    let mut run = start(&tree([Inputs(text("?"))].into_iter().chain(tests).collect()), "en");
    run.advance(u64::MAX);
    run.answer(run.machine().typed("9")).unwrap();
    assert_eq!(run.advance(20_000), &Pause::OutOfFuel);
    assert!(run.machine().position().instruction < 500);
}
