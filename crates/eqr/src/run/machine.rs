use super::{
    Answer, Doubt, Event, Fault, Field, Message, Pause, Position, Rejection, Role, Saying, Step,
    Trap,
};
use crate::guide::Guide;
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
    standing: Option<Event>,
    /// Of the latest message.
    latest_role: Role,
    trap: Option<Trap>,
    messages: usize,
    message_bytes: usize,
}

impl Machine {
    /// `program` must be valid, as that of a [`crate::Envelope`] is.
    pub fn new(program: &Program, dictionaries: Dictionaries, language: &str) -> Self {
        let dialect = match program {
            Program::Tree(tree) => Dialect::Tree(TreeMachine::new(Rc::clone(tree))),
            Program::Prog(module) => Dialect::Prog(Vm::new(module).into()),
        };
        Self::of(dialect, Context { dictionaries, language: language_of(language) })
    }

    /// `guide` must be valid, as a decompressed one is. It may tell `pt-BR` from `pt`.
    pub fn for_guide(guide: &Rc<Guide>, dictionaries: Dictionaries, language: &str) -> Self {
        let tag = language.trim().split('.').next().unwrap_or_default();
        let language = tag.replace('_', "-").to_ascii_lowercase();
        Self::of(
            Dialect::Tree(TreeMachine::for_guide(Rc::clone(guide))),
            Context { dictionaries, language },
        )
    }

    fn of(dialect: Dialect, context: Context) -> Self {
        Self {
            dialect,
            context,
            standing: None,
            latest_role: Role::Message,
            trap: None,
            messages: 0,
            message_bytes: 0,
        }
    }

    /// Runs to the next message or pause, taking the work done out of `fuel`.
    pub fn next_event(&mut self, fuel: &mut u64) -> Event {
        if let Some(standing) = &self.standing {
            return standing.clone();
        }
        let event = match &mut self.dialect {
            Dialect::Tree(machine) => machine.run(&self.context, fuel),
            Dialect::Prog(vm) => (vm.runner)(vm, &self.context, fuel).map(Event::from),
        };
        let event = match event {
            Ok(Event::Say(saying)) => self.count_output(saying),
            Ok(other) => other,
            Err(trap) => self.stop(trap, self.position()),
        };
        if let Event::Choose(_)
        | Event::Solved
        | Event::Pause(Pause::Ask(_) | Pause::Done | Pause::Fault(_)) = event
        {
            self.standing = Some(event.clone());
        }
        event
    }

    /// As [`Machine::next_event`], without saying what a message is.
    pub fn run(&mut self, fuel: &mut u64) -> Step {
        self.next_event(fuel).into()
    }

    /// As [`Machine::event_of_one_instruction`], without saying what a message is.
    pub fn run_one_instruction(&mut self) -> Step {
        self.event_of_one_instruction().into()
    }

    /// Runs one instruction, for a debugger. [`Pause::OutOfFuel`] means that it had nothing to say.
    pub fn event_of_one_instruction(&mut self) -> Event {
        loop {
            let event = self.next_event(&mut 1);
            let unfinished =
                matches!(&self.dialect, Dialect::Prog(vm) if !vm.is_between_instructions());
            if !unfinished || event != Event::Pause(Pause::OutOfFuel) {
                return event;
            }
        }
    }

    fn count_output(&mut self, saying: Saying) -> Event {
        self.messages += 1;
        self.latest_role = saying.role;
        if let Message::Text(text) = &saying.message {
            self.message_bytes += text.len();
        }
        let trap = if self.messages > LIMITS.output_messages {
            Trap::PastLimit { limit: LIMITS.output_messages, what: "messages" }
        } else if self.message_bytes > LIMITS.output_bytes {
            Trap::PastLimit { limit: LIMITS.output_bytes, what: "bytes of output" }
        } else {
            return Event::Say(saying);
        };
        let mut at = self.position();
        at.instruction = at.instruction.saturating_sub(1);
        self.stop(trap, at)
    }

    fn stop(&mut self, trap: Trap, at: Position) -> Event {
        let problem = self.trap.insert(trap).to_string();
        Event::Pause(Pause::Fault(Fault { at, problem }))
    }

    /// The question or the ending that the run has come to.
    pub fn standing(&self) -> Option<&Event> {
        self.standing.as_ref()
    }

    /// For callers of [`Machine::run`]: whether its [`Pause::Choose`] also takes [`Answer::Other`].
    #[doc(hidden)]
    pub fn offers_other(&self) -> bool {
        !matches!(&self.dialect, Dialect::Tree(machine) if !machine.offers_other())
    }

    /// For callers of [`Machine::run`]: whether the latest message is a warning.
    #[doc(hidden)]
    pub fn has_warned(&self) -> bool {
        self.latest_role == Role::Warning
    }

    /// The cause of the [`Pause::Fault`] that ended the run.
    pub fn trap(&self) -> Option<&Trap> {
        self.trap.as_ref()
    }

    /// What to ask the person about `text` before it is given as the answer to a [`Pause::Ask`].
    pub fn doubt(&self, text: &str) -> Option<Doubt> {
        match (&self.dialect, self.standing.as_ref()?) {
            _ if text.len() > LIMITS.text_bytes => None,
            (Dialect::Tree(machine), Event::Pause(Pause::Ask(_))) => {
                machine.doubt(text, &self.context)
            }
            (_, Event::Pause(Pause::Ask(Field::Number | Field::WholeNumber))) => {
                Doubt::of_number(text)
            }
            _ => None,
        }
    }

    /// Answers the question that the run has come to. After a rejection it still stands.
    pub fn answer(&mut self, answer: &Answer) -> Result<(), Rejection> {
        if matches!(answer, Answer::Typed { text, .. } if text.len() > LIMITS.text_bytes) {
            return Err(Rejection::TooLong);
        }
        let asked = self.standing.as_ref().ok_or(Rejection::NotAsked)?;
        match (&mut self.dialect, asked, answer) {
            (Dialect::Tree(machine), ..) => machine.answer(asked, answer, &self.context)?,
            (Dialect::Prog(vm), Event::Pause(Pause::Ask(_)), Answer::Typed { text, language }) => {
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

    /// Makes a module available. Check it first with [`crate::Envelope::accepts_module`].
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
            self.standing.take_if(|event| matches!(event, Event::Pause(Pause::Ask(_))));
        }
    }
}
