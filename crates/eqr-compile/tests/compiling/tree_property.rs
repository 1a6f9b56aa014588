//! Compiled trees against a direct walk of their source.

use crate::{program_with, support};
use eqr::{Answer, Entry, Field, Pause};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use std::collections::BTreeSet;

/// Few, so that tails repeat and get merged or shared.
const TEXTS: [&str; 4] = ["alpha beta", "gamma", "δέλτα", "3"];

#[derive(Clone, Debug)]
enum Test {
    Is(&'static str),
    Compares(&'static str, f64),
}

#[derive(Clone, Debug)]
enum Node {
    Say(&'static str, &'static str),
    Exit,
    Decide(Vec<(Test, Vec<Node>)>, Vec<Node>),
}

fn block() -> impl Strategy<Value = Vec<Node>> {
    let keyword = select(&["print", "print", "input", "inputs"]);
    let leaf = prop_oneof![6 => (keyword, select(&TEXTS)).prop_map(|(keyword, text)| Node::Say(keyword, text)), 1 => Just(Node::Exit)];
    let node = leaf.prop_recursive(4, 80, 6, |inner| {
        let compares =
            (select(&["==", "!=", "<", "<=", ">", ">="]), select(&[-1.0, 2.5, 3.0, 5.1, 70000.0]));
        let test = prop_oneof![
            select(&TEXTS).prop_map(Test::Is),
            compares.prop_map(|(relation, bound)| Test::Compares(relation, bound))
        ];
        (vec((test, vec(inner.clone(), 1..4)), 1..4), vec(inner, 0..3))
            .prop_map(|(branches, otherwise)| Node::Decide(branches, otherwise))
    });
    vec(node, 1..6)
}

fn source(block: &[Node], indent: &str) -> String {
    let inner = format!("{indent}  ");
    let line = |node: &Node| match node {
        Node::Say(keyword, text) => format!("{indent}{keyword} \"{text}\"\n"),
        Node::Exit => format!("{indent}exit\n"),
        Node::Decide(branches, otherwise) => {
            let branch = |(test, body): &(Test, Vec<Node>)| match test {
                Test::Is(text) => format!("if \"{text}\":\n{}", source(body, &inner)),
                Test::Compares(relation, bound) => {
                    format!("ifc {relation} {bound}:\n{}", source(body, &inner))
                }
            };
            let mut arms: Vec<_> = branches.iter().map(branch).collect();
            arms.extend(
                (!otherwise.is_empty()).then(|| format!(":\n{}", source(otherwise, &inner))),
            );
            format!("{indent}{}", arms.join(&format!("{indent}else ")))
        }
    };
    block.iter().map(line).collect()
}

/// Collects the tests that can be reached before a prompt. Returns whether the end can be.
fn tests_ahead<'a>(block: impl IntoIterator<Item = &'a Node>, found: &mut Vec<&'a Test>) -> bool {
    block.into_iter().all(|node| match node {
        Node::Say(keyword, _) => *keyword == "print",
        Node::Exit => false,
        Node::Decide(branches, otherwise) => {
            found.extend(branches.iter().map(|(test, _)| test));
            let bodies = branches.iter().map(|(_, body)| body).chain([otherwise]);
            bodies.filter(|body| tests_ahead(body.as_slice(), found)).count() > 0
        }
    })
}

/// The answer that a seed gives to a question, and a line that records both.
fn answer(choices: Option<BTreeSet<String>>, is_number: bool, seed: u8) -> (String, String) {
    let options: Vec<String> = match (&choices, is_number) {
        (Some(choices), _) => choices.iter().cloned().chain(["Other".to_owned()]).collect(),
        (None, true) => ["-1", "2.5", "3", "5.1", "5.2", "70000"].map(str::to_owned).into(),
        (None, false) => ["GAMMA", "δέλτα", "3", "5.1", "what"].map(str::to_owned).into(),
    };
    let picked = options[usize::from(seed) % options.len()].clone();
    (format!("{choices:?} {is_number} -> {picked}"), picked)
}

fn walk(program: &[Node], seeds: &[u8]) -> Vec<String> {
    let mut seeds = seeds.iter().copied().cycle();
    let (mut log, mut held) = (Vec::new(), None::<String>);
    let mut ahead: Vec<&Node> = program.iter().rev().collect();
    let mut ask = |ahead: &[&Node], typed: bool, log: &mut Vec<String>| {
        let mut tests = Vec::new();
        tests_ahead(ahead.iter().rev().copied(), &mut tests);
        let choices: BTreeSet<_> = tests
            .iter()
            .filter_map(
                |test| if let Test::Is(text) = test { Some(text.to_string()) } else { None },
            )
            .collect();
        let is_number = choices.is_empty() && !tests.is_empty();
        let (line, picked) =
            answer((!typed && !is_number).then_some(choices), is_number, seeds.next().unwrap());
        log.push(line);
        picked.to_lowercase()
    };
    while let Some(&node) = ahead.last() {
        if matches!(node, Node::Decide(..)) && held.is_none() {
            held = Some(ask(&ahead, false, &mut log));
        }
        ahead.pop();
        match node {
            Node::Exit => break,
            Node::Say(keyword, text) => {
                log.push(text.to_string());
                match *keyword {
                    "input" => held = None,
                    "inputs" => held = Some(ask(&ahead, true, &mut log)),
                    _ => {}
                }
            }
            Node::Decide(branches, otherwise) => {
                let held = held.as_deref().unwrap();
                let passes = |test: &Test| match *test {
                    Test::Is(text) => held == text,
                    Test::Compares(relation, bound) => {
                        held.parse::<f64>().is_ok_and(|value| match relation {
                            "==" => value == bound,
                            "!=" => value != bound,
                            "<" => value < bound,
                            "<=" => value <= bound,
                            ">" => value > bound,
                            _ => value >= bound,
                        })
                    }
                };
                ahead.extend(
                    branches
                        .iter()
                        .find(|(test, _)| passes(test))
                        .map_or(otherwise, |(_, body)| body)
                        .iter()
                        .rev(),
                );
            }
        }
    }
    log
}

fn compiled(program: &eqr::Program, seeds: &[u8]) -> Vec<String> {
    let (mut run, mut log, mut shown) = (support::start(program, "en"), Vec::new(), 0);
    for &seed in seeds.iter().cycle() {
        let pause = run.advance(u64::MAX).clone();
        log.extend(run.transcript()[shown..].iter().filter_map(|line| {
            if let Entry::Said(eqr::Saying { message: said, .. }) = line {
                Some(said.to_string())
            } else {
                None
            }
        }));
        shown = run.transcript().len();
        let (line, picked) = match &pause {
            Pause::Choose(_) => {
                answer(Some(support::menu(&run).into_iter().collect()), false, seed)
            }
            Pause::Ask(field) => answer(None, *field == Field::Number, seed),
            _ => break,
        };
        log.push(line);
        let given = match pause {
            Pause::Choose(menu) => menu
                .iter()
                .find(|choice| choice.label.to_string() == picked)
                .map_or(Answer::Other, |choice| Answer::Choice(choice.id)),
            _ => run.machine().typed(&picked),
        };
        run.answer(given).unwrap();
    }
    assert_eq!(run.pause(), &Pause::Done);
    log
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(500))]
    #[test]
    fn compiled_trees_say_what_their_source_says(tree in block(), walks in vec(vec(any::<u8>(), 7), 6)) {
        let text = source(&tree, "");
        for compact in [false, true] {
            let program = program_with("a.qrtree", &text, compact);
            for seeds in &walks {
                prop_assert_eq!(compiled(&program, seeds), walk(&tree, seeds), "\n{}", text);
            }
        }
    }
}
