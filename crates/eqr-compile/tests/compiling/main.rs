mod conformance;
mod formats;
mod listings;
mod machine;
mod packing;
mod prog_diagnostics;
mod prog_language;
mod prog_property;
#[path = "../../../eqr/tests/support/programs.rs"]
mod programs;
#[path = "../../../eqr/tests/support/mod.rs"]
mod support;
mod tree_diagnostics;
mod tree_language;
mod tree_property;

use eqr::{Code, Conversation, Pause, Program};
use eqr_compile::{Options, Packing, Source, Unit};

/// Each diagnostic as `line:column severity: message`.
fn diagnose_all(sources: &[Source]) -> Vec<String> {
    let located = |diagnostic: &eqr_compile::Diagnostic| {
        let before = &sources[diagnostic.source].text[..diagnostic.span.start];
        let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
        format!(
            "{}:{column} {:?}: {}",
            before.matches('\n').count() + 1,
            diagnostic.severity,
            diagnostic.message
        )
    };
    eqr_compile::compile(sources, &Options::default()).diagnostics.iter().map(located).collect()
}

fn diagnose(name: &str, text: &str) -> Vec<String> {
    diagnose_all(&[Source::new(name, text)])
}

fn units(sources: &[Source], options: &Options) -> Vec<Unit> {
    let compilation = eqr_compile::compile(sources, options);
    assert!(!compilation.has_errors(), "{:#?} in\n{}", diagnose_all(sources), sources[0].text);
    compilation.units
}

/// The unit as a reader would get it.
fn through_payloads(unit: &Unit) -> Code {
    Code::read(&Packing::default().payloads(&unit.script).unwrap()).unwrap()
}

fn program_with(name: &str, text: &str, compact: bool) -> Program {
    let options = Options { compact, ..Options::default() };
    through_payloads(&units(&[Source::new(name, text)], &options)[0]).script().program.clone()
}

fn program(name: &str, text: &str) -> Program {
    program_with(name, text, false)
}

fn listing(name: &str, text: &str) -> String {
    support::script(program(name, text)).to_string()
}

/// Without the QRscript header, and without an empty QRtree header's bit or the module number.
fn instruction_bits(program: &Program) -> String {
    match program {
        Program::Tree(tree) => tree
            .write()
            .unwrap()
            .to_string()
            .split_off(usize::from(tree.header == Default::default())),
        Program::Prog(module) => module.write().unwrap().to_string().split_off(4),
    }
}

/// What a run says, and then its fault if it has one.
fn outcome(run: &mut Conversation, answers: &[&str]) -> Vec<String> {
    let mut said = support::play(run, answers);
    match run.pause() {
        Pause::Done => {}
        Pause::Fault(fault) => said.push(format!("fault: {fault}")),
        other => said.push(format!("{other:?}")),
    }
    said
}

fn run(name: &str, text: &str, answers: &[&str]) -> Vec<String> {
    outcome(&mut support::start(&program(name, text), "en"), answers)
}
