use super::{Answer, Machine, Message, Pause, Rejection, Step};
use crate::qrprog::Module;

/// What showing a message costs, so that a chatty loop yields as often as a silent one.
const FUEL_PER_MESSAGE: u64 = 200;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Line {
    Said(Message),
    /// `None` is "Other".
    Answered(Option<Message>),
}

/// A run with its transcript. A run is its program plus its answers, so going back, resuming and
/// switching language all make a new conversation that replays them.
#[derive(Clone, Debug)]
pub struct Conversation {
    machine: Machine,
    lines: Vec<Line>,
    /// Rising indexes into `lines`.
    warnings: Vec<usize>,
    answers: Vec<Answer>,
    /// How many of `answers` the machine has taken.
    given: usize,
    pause: Pause,
}

impl Conversation {
    /// Nothing runs until [`Conversation::advance`].
    pub fn new(machine: Machine, answers: Vec<Answer>) -> Self {
        Self {
            machine,
            lines: Vec::new(),
            warnings: Vec::new(),
            answers,
            given: 0,
            pause: Pause::OutOfFuel,
        }
    }

    /// Runs until something is needed or `fuel` is spent.
    pub fn advance(&mut self, mut fuel: u64) -> &Pause {
        loop {
            let step = self.machine.run(&mut fuel);
            if !self.record(step) {
                return &self.pause;
            }
            fuel = fuel.saturating_sub(FUEL_PER_MESSAGE);
        }
    }

    /// Runs one instruction, for a debugger.
    pub fn advance_one_instruction(&mut self) -> &Pause {
        let step = self.machine.run_one_instruction();
        self.record(step);
        &self.pause
    }

    /// Returns whether the run can go straight on.
    fn record(&mut self, step: Step) -> bool {
        match step {
            Step::Say(message) => {
                self.warnings.extend(self.machine.has_warned().then_some(self.lines.len()));
                self.lines.push(Line::Said(message));
                self.pause = Pause::OutOfFuel;
                true
            }
            Step::Pause(pause) => {
                self.pause = pause;
                let asks = matches!(self.pause, Pause::Choose(_) | Pause::Ask(_));
                let recorded = self.answers.get(self.given).filter(|_| asks).cloned();
                recorded.is_some_and(|answer| self.give(&answer).is_ok())
            }
        }
    }

    fn give(&mut self, answer: &Answer) -> Result<(), Rejection> {
        self.machine.answer(answer)?;
        let shown = match (answer, std::mem::replace(&mut self.pause, Pause::OutOfFuel)) {
            (Answer::Typed { text, .. }, _) => Some(Message::Text(text.clone())),
            (Answer::Choice(id), Pause::Choose(menu)) => {
                menu.into_iter().find(|choice| choice.id == *id).map(|choice| choice.label)
            }
            _ => None,
        };
        self.lines.push(Line::Answered(shown));
        self.given += 1;
        Ok(())
    }

    pub fn answer(&mut self, answer: Answer) -> Result<(), Rejection> {
        self.give(&answer)?;
        self.answers.truncate(self.given - 1);
        self.answers.push(answer);
        Ok(())
    }

    pub fn add_module(&mut self, module: &Module) {
        self.machine.add_module(module);
    }

    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    pub fn pause(&self) -> &Pause {
        &self.pause
    }

    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// Whether the line at this index is a warning.
    pub fn is_warning(&self, line: usize) -> bool {
        self.warnings.binary_search(&line).is_ok()
    }

    /// The answers of this run, including those that a replay has yet to reach.
    pub fn answers(&self) -> &[Answer] {
        let replaying = matches!(
            self.pause,
            Pause::OutOfFuel | Pause::NeedModule(_) | Pause::NeedDictionary(_)
        );
        if replaying { &self.answers } else { &self.answers[..self.given] }
    }
}
