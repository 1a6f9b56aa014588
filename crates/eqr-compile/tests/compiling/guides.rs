//! Guides, from source to code and back.

use eqr::guide::Model;
use eqr::{Answer, Conversation, Dictionaries, Entry, Envelope, Pause, Runnable};
use eqr_compile::{Build, Format, Options, Placard, Press, Source, Wish};
use eqr_testkit::{corpus, files_in, in_repository, read};
use proptest::collection::vec;
use proptest::prelude::*;

const GUIDE: Wish = Wish::Only(Format::Guide);

fn build(name: &str, text: &str, wish: Wish) -> Build {
    eqr_compile::build(&[Source::new(name, text)], &Options::default(), wish)
}

fn payloads(build: &Build) -> Vec<Vec<u8>> {
    assert!(!build.has_errors(), "{:?}", build.diagnostics);
    let mut press = Press::default();
    (press.max_version, press.correction) = (40, Some(eqr::Correction::L));
    press
        .print(&build.works, &Model::shipped)
        .unwrap()
        .remove(0)
        .codes
        .into_iter()
        .map(|code| code.payload)
        .collect()
}

fn scanned(build: &Build) -> Runnable {
    Envelope::read(&payloads(build)).unwrap().content().unwrap().runnable(Model::shipped).unwrap()
}

#[test]
fn a_source_is_a_guide_only_when_it_has_to_be_or_says_so() {
    for (source, is_guide) in [
        ("#@title T\n#@note 1 N\nprint 1", false),
        ("input 1\nif \"a\" or \"b\": goto end\nprint 2\nlabel end\nprint 3", false),
        ("label top\ninput 1\nif \"a\": goto top", true),
        ("choose 1\nif \"a\": print 2", true),
        ("warn 1", true),
        ("#@date 2026-01-31\nprint 1", true),
        ("#@language el\nprint 1", true),
        ("print \"a\" pt-BR \"b\"", true),
        ("#@title T\n#@title.it U\nprint 1", true),
    ] {
        assert_eq!(
            scanned(&build("a.qrtree", source, Wish::AsNeeded)).guide().is_some(),
            is_guide,
            "{source}"
        );
        let standard = build("a.qrtree", source, Wish::Only(Format::Standard));
        let is_refused =
            standard.diagnostics.iter().any(|one| one.message.starts_with("only a guide can hold"));
        assert_eq!(is_refused, is_guide && !source.contains("language el"), "{source}");
    }
    assert!(
        scanned(&build("a.qrtree", "#@link https://example.org/\nprint 1", Wish::AsNeeded))
            .guide()
            .is_some()
    );
}

#[test]
fn a_loop_with_no_question_is_an_error_at_its_goto() {
    let source = "input \"?\"\nlabel again\nif \"a\":\n  print \"x\"\n  goto again";
    let error = build("a.qrtree", source, Wish::AsNeeded).diagnostics.remove(0);
    assert_eq!(
        (&source[error.span.start..], error.message.as_str()),
        ("goto again", "this loop passes no question, so it would never stop")
    );
}

#[test]
fn a_guides_listing_assembles_to_the_same_bytes() {
    let mut sources = files_in(&in_repository("examples"), "qrtree");
    sources.extend(
        corpus("conformance/qrtree").into_iter().flat_map(|folder| files_in(&folder, "txt")),
    );
    for path in sources {
        let built = build("a.qrtree", &read(&path), GUIDE);
        assert_eq!(
            payloads(&build("a.qr", &scanned(&built).to_string(), Wish::AsNeeded)),
            payloads(&built),
            "{path:?}"
        );
    }
}

#[test]
fn the_reference_programs_take_under_a_third_of_its_bits() {
    let Some(folder) = corpus("conformance/qrtree") else { return };
    let sizes = |path: &std::path::PathBuf| {
        (
            8 * payloads(&build("a.txt", &read(path), GUIDE)).concat().len(),
            read(path.with_extension("bin")).trim().len(),
        )
    };
    let (ours, theirs) = files_in(&folder, "txt")
        .iter()
        .map(sizes)
        .fold((0, 0), |sum, one| (sum.0 + one.0, sum.1 + one.1));
    assert!(theirs > 0 && ours * 100 <= theirs * 31, "{ours} of {theirs}");
}

#[test]
fn numbered_text_follows_each_answer_as_the_machine_does() {
    let source = "print \"Hello.\"\nlabel top\ninputs \"Kilos?\"\nif \"unsure\": goto top\nelse ifc > 7: warn \"Too heavy.\"\nelse ifc >= 2.5: print \"Fine.\"\nelse: print 1";
    let works = build("a.qrtree", source, GUIDE).works;
    let printed = Press::default().print(&works, &Model::shipped).unwrap();
    let placard = Placard::new(&[(&works[0], &printed[0])], "a", &Press::default())
        .with_text(&works[0], &Dictionaries::default())
        .unwrap();
    let (question, answers) = &placard.texts[0].questions[0];
    let answers: Vec<_> =
        answers.iter().map(|(answer, outcome)| format!("{answer}: {outcome}")).collect();
    assert_eq!(question, "Hello. Kilos?");
    assert_eq!(
        answers,
        [
            "unsure: Go to 2.",
            "< 2.5: See note 1. End.",
            "≥ 2.5, ≤ 7: Fine. End.",
            "> 7: Warning: Too heavy. End.",
            "Anything else: See note 1. End."
        ]
    );
}

#[derive(Clone, Debug)]
enum Node {
    Say(u8, bool),
    Label(u8),
    Goto(u8),
    Exit,
    /// Whether it is a `choose`, then the branches and the `else`. The first has two answers.
    Ask(bool, Vec<Vec<Node>>, Vec<Node>),
}

fn block() -> impl Strategy<Value = Vec<Node>> {
    let leaf = prop_oneof![4 => (0..4u8, any::<bool>()).prop_map(|(text, warns)| Node::Say(text, warns)), 2 => (0..5u8).prop_map(Node::Label), 2 => (0..5u8).prop_map(Node::Goto), 1 => Just(Node::Exit)];
    let node = leaf.prop_recursive(3, 50, 5, |inner| {
        (any::<bool>(), vec(vec(inner.clone(), 1..4), 1..4), vec(inner, 0..3))
            .prop_map(|(is_closed, branches, otherwise)| Node::Ask(is_closed, branches, otherwise))
    });
    vec(node, 1..7)
}

/// Keeps the first of each label, and with `is_plain` only what the standard format has.
fn tidy(block: &mut [Node], defined: &mut Vec<u8>, is_plain: bool) {
    for node in block {
        match node {
            Node::Label(label) if defined.contains(label) => *node = Node::Say(*label, false),
            Node::Label(label) => defined.push(*label),
            Node::Say(_, is_marked) => *is_marked &= !is_plain,
            Node::Ask(is_closed, branches, otherwise) => {
                *is_closed &= !is_plain;
                branches
                    .iter_mut()
                    .chain([otherwise])
                    .for_each(|body| tidy(body, defined, is_plain));
            }
            _ => {}
        }
    }
}

fn source(block: &[Node], indent: &str) -> String {
    let inner = format!("{indent}  ");
    let line = |node: &Node| match node {
        Node::Say(text, warns) => {
            format!("{indent}{} \"text {text}\"\n", if *warns { "warn" } else { "print" })
        }
        Node::Label(label) => format!("{indent}label l{label}\n"),
        Node::Goto(label) => format!("{indent}goto l{label}\n"),
        Node::Exit => format!("{indent}exit\n"),
        Node::Ask(is_closed, branches, otherwise) => {
            let arm = |(at, body): (usize, &Vec<Node>)| {
                format!(
                    "if \"{at}\"{}:\n{}",
                    if at == 0 { " or \"also\"" } else { "" },
                    source(body, &inner)
                )
            };
            let mut arms: Vec<_> = branches.iter().enumerate().map(arm).collect();
            arms.extend(
                (!otherwise.is_empty()).then(|| format!(":\n{}", source(otherwise, &inner))),
            );
            format!(
                "{indent}{} \"?\"\n{indent}{}",
                if *is_closed { "choose" } else { "input" },
                arms.join(&format!("{indent}else "))
            )
        }
    };
    block.iter().map(line).collect()
}

/// What is left to run from a label, last first.
fn after_label<'a>(block: &'a [Node], wanted: u8, outer: &[&'a Node]) -> Option<Vec<&'a Node>> {
    block.iter().enumerate().find_map(|(at, node)| {
        let rest: Vec<_> = outer.iter().copied().chain(block[at + 1..].iter().rev()).collect();
        match node {
            Node::Label(label) if *label == wanted => Some(rest),
            Node::Ask(_, branches, otherwise) => {
                branches.iter().chain([otherwise]).find_map(|body| after_label(body, wanted, &rest))
            }
            _ => None,
        }
    })
}

fn walked(program: &[Node], seeds: &[u8]) -> Vec<String> {
    let (mut log, mut seeds, mut ahead) =
        (Vec::new(), seeds.iter(), program.iter().rev().collect::<Vec<_>>());
    while let Some(node) = ahead.pop() {
        match node {
            Node::Say(text, warns) => log.push(format!("text {text} {warns}")),
            Node::Label(_) => {}
            Node::Goto(label) => ahead = after_label(program, *label, &[]).unwrap(),
            Node::Exit => break,
            Node::Ask(is_closed, branches, otherwise) => {
                log.push("? false".to_owned());
                let Some(&seed) = seeds.next() else { break };
                let pick = usize::from(seed) % (branches.len() + 2 - usize::from(*is_closed));
                ahead
                    .extend(branches.get(pick.saturating_sub(1)).unwrap_or(otherwise).iter().rev());
            }
        }
    }
    log
}

fn run(program: &Runnable, seeds: &[u8]) -> Vec<String> {
    let mut run = Conversation::new(program.machine(Dictionaries::default(), "en"), Vec::new());
    for &seed in seeds {
        let Pause::Choose(menu) = run.advance(u64::MAX).clone() else { break };
        let pick =
            usize::from(seed) % (menu.len() + usize::from(crate::support::offers_other(&run)));
        run.answer(menu.get(pick).map_or(Answer::Other, |choice| Answer::Choice(choice.id)))
            .unwrap();
    }
    run.advance(u64::MAX);
    let said = |line: &Entry| {
        if let Entry::Said(eqr::Saying { message: said, .. }) = line {
            Some(format!("{said} {}", crate::support::is_warning(line)))
        } else {
            None
        }
    };
    run.transcript().iter().filter_map(said).collect()
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(500))]
    #[test]
    fn sources_with_loops_and_joins_say_the_same_compiled_as_walked(mut program in block(), is_plain: bool, walks in vec(vec(any::<u8>(), 9), 5)) {
        let mut defined = Vec::new();
        tidy(&mut program, &mut defined, is_plain);
        program.extend((0..5).filter(|label| !defined.contains(label)).map(Node::Label));
        let text = source(&program, "");
        for wish in [Wish::AsNeeded, GUIDE] {
            let built = build("a.qrtree", &text, wish);
            if built.has_errors() {
                prop_assert!(built.diagnostics.iter().all(|one| one.message.contains("passes no question") || one.message.contains("no `goto`")), "{text}");
                continue;
            }
            let scanned = scanned(&built);
            for seeds in &walks {
                prop_assert_eq!(run(&scanned, seeds), walked(&program, seeds), "\n{}", text);
            }
        }
    }
}
