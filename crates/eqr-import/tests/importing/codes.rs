//! A compiled tree comes back as a source, and through Mermaid, with its meaning.

use super::*;
use eqr_import::Printed;
use proptest::prelude::*;

/// The same seeded answers, whatever order the buttons are in.
fn behaviour(program: &Runnable, language: &str, mut seed: u32) -> Vec<String> {
    let (mut run, mut seen) = (
        Conversation::new(program.machine(Dictionaries::default(), language), Vec::new()),
        Vec::new(),
    );
    for _ in 0..12 {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let pick = |count: usize| (seed >> 16) as usize % count;
        let pause = run.advance(1_000_000).clone();
        if let Some(eqr::Event::Choose(menu)) = run.machine().standing() {
            seen.push(format!("{:?}", menu.pictograms.iter().flatten().max()));
        }
        let answer = match pause {
            Pause::Choose(mut menu) => {
                menu.sort_by_key(|choice| shown(&choice.label));
                seen.extend(menu.iter().map(|choice| shown(&choice.label)));
                menu.get(pick(menu.len() + 1))
                    .map_or(Answer::Other, |choice| Answer::Choice(choice.id))
            }
            Pause::Ask(_) => Answer::Typed {
                text: ["-3", "0", "2", "5.1", "7", "12", "100", "ciao", "yes"][pick(9)].to_owned(),
                language: language.to_owned(),
            },
            _ => break,
        };
        seen.push(format!("{:?}", run.answer(answer)));
    }
    run.advance(1_000_000);
    let line = |line: &Entry| match (line, program.guide()) {
        (Entry::Said(eqr::Saying { message: Message::Note(number), .. }), Some(guide)) => {
            format!("{:?}", guide.note_in(*number, language))
        }
        _ => format!("{line:?}"),
    };
    seen.into_iter().chain(run.transcript().iter().map(line)).collect()
}

pub fn assert_round_trips(source: &str) {
    let (original, dictionaries) = (compiled(source), Dictionaries::default());
    let printed = Printed {
        program: &original,
        dictionaries: &dictionaries,
        title: None,
        notes: &[],
        link: None,
    };
    for again in [printed.source().unwrap().source, import(printed.mermaid().unwrap()).source] {
        let copy = compiled(&again);
        for (seed, language) in (0..40).zip(["en", "it"].into_iter().cycle()) {
            assert_eq!(
                behaviour(&copy, language, seed),
                behaviour(&original, language, seed),
                "{source}\n{again}"
            );
            assert_eq!(
                copy.guide().and_then(|guide| guide.title_in(language)),
                original.guide().and_then(|guide| guide.title_in(language))
            );
        }
    }
}

#[test]
fn the_code_of_every_tree_at_hand_comes_back() {
    let folders = [("examples", "qrtree"), ("tests/fixtures", "qrtree")]
        .map(|(folder, extension)| (eqr_testkit::in_repository(folder), extension));
    for (folder, extension) in folders
        .into_iter()
        .chain(eqr_testkit::corpus("conformance/qrtree").map(|folder| (folder, "txt")))
    {
        eqr_testkit::files_in(&folder, extension)
            .iter()
            .for_each(|path| assert_round_trips(&eqr_testkit::read(path)));
    }
}

#[test]
fn tests_that_stand_apart_from_their_question_keep_their_buttons() {
    assert_round_trips(
        "input \"Q\"\nprint \"first\"\nif \"a\": print \"A\"\nif \"b\": print \"B\" exit\nprint \"after\"",
    );
    assert_round_trips(
        "label top\nchoose \"Q\"\nif \"a\": warn \"A\"\nif \"b\": goto top\ninputs \"N\"\nif \"yes\": exit\nifc >= 5.1: print 1\n#@note 1 One",
    );
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(300))]

    #[test]
    fn any_text_stays_text_in_a_chart(texts in proptest::collection::vec("([ -~\n\té“]|%%\\{|<script>|-->|fa:fa-x|#35;){0,12}", 4)) {
        let [title, question, answer, advice] = [0, 1, 2, 3].map(|at| eqr::text::quote(&texts[at]));
        let source = format!("#@title {title}\nchoose {question}\nif {answer}: warn {advice}\nelse if \"other answer\": print {question}");
        assert_round_trips(&source);
        let printed = Printed { program: &compiled(&source), dictionaries: &Dictionaries::default(), title: None, notes: &[], link: None };
        let chart = printed.mermaid().unwrap();
        prop_assert!(!chart.contains("%%{") && !chart.lines().any(|line| !line.contains("%% eqr") && line.contains("<script")), "{}", chart);
    }
}

/// Statements with remedies in any nesting, and jumps into and out of them.
fn leading_source() -> impl Strategy<Value = String> {
    let simple = prop::sample::select(&[
        "step \"@\"",
        "print \"@\" icon fan",
        "try \"@\" icon wrench",
        "report \"sms:112\"",
        "exit",
        "label here",
        "goto here",
    ]);
    let indented = |lines: Vec<String>| {
        lines.concat().lines().map(|line| format!("  {line}\n")).collect::<String>()
    };
    let statement =
        simple.prop_map(|line| format!("{line}\n")).prop_recursive(3, 20, 3, move |inner| {
            let block = proptest::collection::vec(inner, 1..4).prop_map(indented);
            prop_oneof![
                block.clone().prop_map(|block| format!("try \"@\":\n{block}")),
                (block.clone(), block).prop_map(|(a, b)| format!(
                    "choose \"@\"\nif \"a\" icon flame:\n{a}else if \"b\":\n{b}"
                )),
            ]
        });
    proptest::collection::vec(statement, 1..5).prop_map(|statements| {
        let source = statements.concat() + "label here\nprint \"@\"\n";
        let (first, rest) = source.split_once("label here").unwrap();
        let source = format!(
            "#@format guide\n{first}label here{}",
            rest.replace("label here", "step \"@\"")
        );
        source
            .split('@')
            .enumerate()
            .map(|(at, piece)| {
                if at < 2 { ["", "@"][at].to_owned() + piece } else { format!("text {at}{piece}") }
            })
            .collect()
    })
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(300))]
    #[test]
    fn remedies_steps_reports_and_pictograms_come_back(source in leading_source()) {
        let sources = [eqr_compile::Source::new("a.qrtree", &source)];
        if !eqr_compile::build(&sources, &Default::default(), Default::default()).has_errors() {
            assert_round_trips(&source);
        }
    }
}

#[test]
fn a_remedy_comes_back_with_its_block_and_no_jump() {
    let source =
        "try \"A\"\ntry \"B\" icon fan:\n    step \"C\"\n    try \"D\"\nreport \"sms:112\"\n";
    let printed = Printed {
        program: &compiled(source),
        dictionaries: &Dictionaries::default(),
        title: None,
        notes: &[],
        link: None,
    };
    for again in [printed.source().unwrap(), import(printed.mermaid().unwrap())] {
        assert!(again.source.ends_with(source) && again.warnings.is_empty(), "{again:?}");
    }
}
