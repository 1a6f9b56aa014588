//! From a source to its diagnostics, or to what it says when run.

use crate::support;
pub use crate::support::script_of;
use eqr::{Conversation, Envelope, Pause, Program};
use eqr_compile::{Format, Options, PackError, Press, Source, Wish, Work};

pub const STANDARD: Wish = Wish::Only(Format::Standard);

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
    eqr_compile::build(sources, &options(), STANDARD).diagnostics.iter().map(located).collect()
}

pub fn diagnose(name: &str, text: &str) -> Vec<String> {
    diagnose_all(&[Source::new(name, text)])
}

pub fn works(sources: &[Source], options: &Options) -> Vec<Work> {
    let compilation = eqr_compile::build(sources, options, STANDARD);
    assert!(!compilation.has_errors(), "{:#?} in\n{}", diagnose_all(sources), sources[0].text);
    compilation.works
}

pub fn payloads(work: &Work, press: Press) -> Result<Vec<Vec<u8>>, PackError> {
    let mut printed = press
        .print(std::slice::from_ref(work), &eqr::guide::Model::shipped)
        .map_err(|(_, error)| error)?;
    Ok(printed.remove(0).codes.into_iter().map(|code| code.payload).collect())
}

/// The work as a reader would get it.
pub fn through_payloads(work: &Work) -> Envelope {
    Envelope::read(&payloads(work, Press::default()).unwrap()).unwrap()
}

pub fn program_with(name: &str, text: &str, compact: bool) -> Program {
    let options = Options { compact, ..options() };
    script_of(&through_payloads(&works(&[Source::new(name, text)], &options)[0])).program.clone()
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
