//! From a source to its diagnostics, or to what it says when run.

use crate::support;
use eqr::{Code, Conversation, Pause, Program};
use eqr_compile::{Options, Packing, Source, Unit};

fn options() -> Options {
    Options { front_ends: crate::FRONT_ENDS, ..Options::default() }
}

/// Each diagnostic as `line:column severity: message`.
pub fn diagnose_all(sources: &[Source]) -> Vec<String> {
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
    eqr_compile::compile(sources, &options()).diagnostics.iter().map(located).collect()
}

pub fn diagnose(name: &str, text: &str) -> Vec<String> {
    diagnose_all(&[Source::new(name, text)])
}

pub fn units(sources: &[Source], options: &Options) -> Vec<Unit> {
    let compilation = eqr_compile::compile(sources, options);
    assert!(!compilation.has_errors(), "{:#?} in\n{}", diagnose_all(sources), sources[0].text);
    compilation.units
}

/// The unit as a reader would get it.
pub fn through_payloads(unit: &Unit) -> Code {
    Code::read(&Packing::default().payloads(&unit.script).unwrap()).unwrap()
}

pub fn program_with(name: &str, text: &str, compact: bool) -> Program {
    let options = Options { compact, ..options() };
    through_payloads(&units(&[Source::new(name, text)], &options)[0]).script().program.clone()
}

pub fn program(name: &str, text: &str) -> Program {
    program_with(name, text, false)
}

/// What a run says, and then its fault if it has one.
pub fn outcome(run: &mut Conversation, answers: &[&str]) -> Vec<String> {
    let mut said = support::play(run, answers);
    match run.pause() {
        Pause::Done => {}
        Pause::Fault(fault) => said.push(format!("fault: {fault}")),
        other => said.push(format!("{other:?}")),
    }
    said
}

pub fn run(name: &str, text: &str, answers: &[&str]) -> Vec<String> {
    outcome(&mut support::start(&program(name, text), "en"), answers)
}
