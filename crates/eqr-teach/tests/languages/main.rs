mod assetlan;
mod assetlan_property;
mod dice;
#[path = "../../../eqr-compile/tests/compiling/driver.rs"]
mod driver;
mod expr;
mod simpla;
mod simpla_property;
#[path = "../../../eqr/tests/support/mod.rs"]
mod support;
mod urm;

use eqr_compile::{Options, Source};
use eqr_teach::FRONT_ENDS;
use eqr_testkit::{corpus, in_repository, read, seeded};
use proptest::prelude::*;

/// The first fenced example of a source text that holds `marker`.
fn fenced(text: &str, marker: &str) -> Option<String> {
    let text = read(corpus(&format!("background/{text}"))?);
    let block = text.split("```").skip(1).step_by(2).find(|block| block.contains(marker));
    Some(block.expect("an example with the marker").trim_start().to_owned())
}

fn example(name: &str) -> String {
    read(in_repository("examples").join(name))
}

const EXAMPLES: [&str; 4] = ["multiply.urm", "divisor.simpla", "escrow.assetlan", "square.expr"];

#[test]
fn the_templates_run() {
    let answers: [&[&str]; 4] = [&["6", "7"], &["12", "18"], &[], &["4"]];
    let last_words = ["42", "Their greatest common divisor is 6", "Balance: 42", "25"];
    for ((name, answers), expected) in EXAMPLES.into_iter().zip(answers).zip(last_words) {
        assert_eq!(driver::run(name, &example(name), answers).last().unwrap(), expected);
    }
}

#[test]
fn deep_nesting_is_refused() {
    let (open, close) = ("(".repeat(5000), ")".repeat(5000));
    for (name, text) in [
        ("a.expr", format!("{open}1{close}")),
        ("a.expr", format!("x{}", " + x".repeat(5000))),
        ("a.simpla", format!("body write({open}1{close}); end.")),
        ("a.assetlan", format!("void f()[] {{ print {open}1{close}; }} f()[];")),
    ] {
        let problems = driver::diagnose(name, &text);
        assert!(problems[0].contains("nesting is past the limit"), "{name}: {problems:?}");
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_damaged_source_gives_a_program_or_an_error(
        name in prop::sample::select(&EXAMPLES[..]),
        cuts in prop::collection::vec(any::<(prop::sample::Index, prop::sample::Index)>(), 1..4),
    ) {
        let text = example(name);
        let mut pieces: Vec<_> = text.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        for (at, with) in cuts {
            let at = at.index(pieces.len());
            pieces[at] = *with.get(&pieces);
        }
        let options = Options { front_ends: FRONT_ENDS, ..Options::default() };
        let compiled = eqr_compile::build(&[Source::new(name, pieces.concat())], &options, driver::STANDARD);
        prop_assert_eq!(compiled.works.is_empty(), compiled.has_errors());
    }
}
