use super::{Answer, Fault, Message, Pause, Position, Rejection, Step};
use crate::qrprog::{Inspection, Literal, Module, Vm};
use crate::qrtree::TreeMachine;
use crate::text::language_of;
use crate::{Dictionaries, LIMITS, Program};
use std::rc::Rc;

/// What a run depends on besides its program and its answers.
#[derive(Clone, Debug)]
pub(crate) struct Context {
    pub dictionaries: Dictionaries,
    pub language: String,
}

#[derive(Clone, Debug)]
enum Dialect {
    Tree(TreeMachine),
    Prog(Box<Vm>),
}

/// Runs a program of either dialect. Deterministic: the same answers give the same steps.
#[derive(Clone, Debug)]
pub struct Machine {
    dialect: Dialect,
    context: Context,
    /// A question or an ending, which holds until it is answered.
    standing: Option<Pause>,
    messages: usize,
    message_bytes: usize,
}

impl Machine {
    /// `program` must be valid, as that of a [`crate::Code`] is.
    pub fn new(program: &Program, dictionaries: Dictionaries, language: &str) -> Self {
        let dialect = match program {
            Program::Tree(tree) => Dialect::Tree(TreeMachine::new(Rc::clone(tree))),
            Program::Prog(module) => Dialect::Prog(Vm::new(module).into()),
        };
        let context = Context { dictionaries, language: language_of(language) };
        Self { dialect, context, standing: None, messages: 0, message_bytes: 0 }
    }

    /// Runs to the next message or pause, taking the work done out of `fuel`.
    pub fn run(&mut self, fuel: &mut u64) -> Step {
        if let Some(pause) = &self.standing {
            return Step::Pause(pause.clone());
        }
        let step = match &mut self.dialect {
            Dialect::Tree(machine) => machine.run(&self.context, fuel),
            Dialect::Prog(vm) => vm.run(&self.context, fuel),
        };
        let step = match step {
            Step::Say(message) => self.count_output(message),
            pause => pause,
        };
        if let Step::Pause(
            pause @ (Pause::Choose(_) | Pause::Ask(_) | Pause::Done | Pause::Fault(_)),
        ) = &step
        {
            self.standing = Some(pause.clone());
        }
        step
    }

    /// Runs one instruction. [`Pause::OutOfFuel`] means that it had nothing to say.
    pub fn run_one_instruction(&mut self) -> Step {
        loop {
            let step = self.run(&mut 1);
            let unfinished =
                matches!(&self.dialect, Dialect::Prog(vm) if !vm.is_between_instructions());
            if !unfinished || step != Step::Pause(Pause::OutOfFuel) {
                return step;
            }
        }
    }

    fn count_output(&mut self, message: Message) -> Step {
        self.messages += 1;
        if let Message::Text(text) = &message {
            self.message_bytes += text.len();
        }
        let problem = if self.messages > LIMITS.output_messages {
            format!("past the limit of {} messages", LIMITS.output_messages)
        } else if self.message_bytes > LIMITS.output_bytes {
            format!("past the limit of {} bytes of output", LIMITS.output_bytes)
        } else {
            return Step::Say(message);
        };
        let mut at = self.position();
        at.instruction = at.instruction.saturating_sub(1);
        Step::Pause(Pause::Fault(Fault { at, problem }))
    }

    /// Answers the question that [`Machine::run`] returned. After a rejection it still stands.
    pub fn answer(&mut self, answer: &Answer) -> Result<(), Rejection> {
        if matches!(answer, Answer::Typed { text, .. } if text.len() > LIMITS.text_bytes) {
            return Err(Rejection::TooLong);
        }
        let asked = self.standing.as_ref().ok_or(Rejection::NotAsked)?;
        match (&mut self.dialect, asked, answer) {
            (Dialect::Tree(machine), ..) => machine.answer(asked, answer, &self.context)?,
            (Dialect::Prog(vm), Pause::Ask(_), Answer::Typed { text, language }) => {
                vm.answer(text, language)?;
            }
            _ => return Err(Rejection::NotAsked),
        }
        self.standing = None;
        Ok(())
    }

    /// `text` as an answer in the language of this run.
    pub fn typed(&self, text: &str) -> Answer {
        Answer::Typed { text: text.trim().to_owned(), language: self.context.language.clone() }
    }

    /// Makes a module available. Check it first with [`crate::Code::accepts_module`].
    pub fn add_module(&mut self, module: &Module) {
        if let Dialect::Prog(vm) = &mut self.dialect {
            vm.add_module(module);
        }
    }

    /// The languages that the program's words come in. `default` is an unnamed one.
    pub fn languages(&self) -> Vec<String> {
        match &self.dialect {
            Dialect::Tree(machine) => machine.languages(&self.context),
            Dialect::Prog(vm) => vm.languages(&self.context),
        }
    }

    /// The instruction that runs next.
    pub fn position(&self) -> Position {
        match &self.dialect {
            Dialect::Tree(machine) => machine.position(),
            Dialect::Prog(vm) => vm.position(),
        }
    }

    /// Registers, stack and calls, for a debugger. A tree has none.
    pub fn inspect(&self) -> Inspection {
        match &self.dialect {
            Dialect::Tree(_) => Inspection::default(),
            Dialect::Prog(vm) => vm.inspect(),
        }
    }

    /// What counts against the memory limit.
    pub fn memory_bytes(&self) -> usize {
        if let Dialect::Prog(vm) = &self.dialect { vm.memory_bytes() } else { 0 }
    }

    /// Changes a register of the current call, for a debugger.
    pub fn set_register(&mut self, register: usize, value: &Literal) {
        if let Dialect::Prog(vm) = &mut self.dialect {
            vm.set_register(register, value);
            // The type that a pending question asks for may have changed.
            self.standing.take_if(|pause| matches!(pause, Pause::Ask(_)));
        }
    }
}
