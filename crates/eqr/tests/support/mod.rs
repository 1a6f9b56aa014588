#![allow(dead_code, reason = "each test file uses some of these")]

use eqr::qrtree::{Constant, Instruction, Tree};
use eqr::{Answer, Conversation, Dictionaries, Entry, Machine, Pause, Program, Script};

pub fn text(text: &str) -> Constant {
    Constant::Text(text.to_owned())
}

pub fn tree(instructions: Vec<Instruction>) -> Program {
    Program::Tree(Tree { instructions, ..Tree::default() }.into())
}

pub fn script(program: Program) -> Script {
    Script { url: None, program }
}

pub fn start(program: &Program, language: &str) -> Conversation {
    Conversation::new(Machine::new(program, Dictionaries::default(), language), Vec::new())
}

pub fn menu(run: &Conversation) -> Vec<String> {
    let Pause::Choose(choices) = run.pause() else { panic!("not a menu: {:?}", run.pause()) };
    choices.iter().map(|choice| choice.label.to_string()).collect()
}

/// Gives each answer by its text and returns everything said.
pub fn play(run: &mut Conversation, answers: &[impl AsRef<str>]) -> Vec<String> {
    for text in answers.iter().map(AsRef::as_ref) {
        let answer = match run.advance(u64::MAX).clone() {
            Pause::Choose(_) if text == "Other" => Answer::Other,
            Pause::Choose(menu) => {
                Answer::Choice(menu.iter().find(|c| c.label.to_string() == text).unwrap().id)
            }
            _ => run.machine().typed(text),
        };
        run.answer(answer).unwrap();
    }
    run.advance(u64::MAX);
    let said = |line: &Entry| {
        if let Entry::Said(eqr::Saying { message, .. }) = line {
            Some(message.to_string())
        } else {
            None
        }
    };
    run.transcript().iter().filter_map(said).collect()
}

pub fn offers_other(run: &Conversation) -> bool {
    matches!(run.machine().standing(), Some(eqr::Event::Choose(menu)) if menu.offers_other)
}

pub fn is_warning(entry: &Entry) -> bool {
    matches!(entry, Entry::Said(saying) if saying.role == eqr::Role::Warning)
}

pub fn script_of(code: &eqr::Envelope) -> &Script {
    let Some(eqr::Content::Script(script)) = code.content() else { panic!("not a standard code") };
    script
}
