use super::{Answer, Event, Machine, Message, Pause, Rejection, Role, Saying};
use crate::qrprog::Module;

/// What showing a message costs, so that a chatty loop yields as often as a silent one.
const FUEL_PER_MESSAGE: u64 = 200;

/// One line of a transcript.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Entry {
    Said(Saying),
    /// `None` is "Other".
    Answered(Option<Message>),
}

/// An [`Entry`] that does not say what a message is.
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
    transcript: Vec<Entry>,
    /// Made from the transcript when it is asked for.
    lines: std::cell::OnceCell<Vec<Line>>,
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
            transcript: Vec::new(),
            lines: Default::default(),
            answers,
            given: 0,
            pause: Pause::OutOfFuel,
        }
    }

    /// Runs until something is needed or `fuel` is spent.
    pub fn advance(&mut self, mut fuel: u64) -> &Pause {
        loop {
            let event = self.machine.next_event(&mut fuel);
            if !self.record(event) {
                return &self.pause;
            }
            fuel = fuel.saturating_sub(FUEL_PER_MESSAGE);
        }
    }

    /// Runs one instruction, for a debugger.
    pub fn advance_one_instruction(&mut self) -> &Pause {
        let event = self.machine.event_of_one_instruction();
        self.record(event);
        &self.pause
    }

    /// Returns whether the run can go straight on.
    fn record(&mut self, event: Event) -> bool {
        self.pause = match event {
            Event::Say(saying) => {
                self.add(Entry::Said(saying));
                self.pause = Pause::OutOfFuel;
                return true;
            }
            Event::Choose(menu) => Pause::Choose(menu.choices),
            Event::Solved => Pause::Done,
            Event::Pause(pause) => pause,
        };
        let asks = matches!(self.pause, Pause::Choose(_) | Pause::Ask(_));
        let recorded = self.answers.get(self.given).filter(|_| asks).cloned();
        recorded.is_some_and(|answer| self.give(&answer).is_ok())
    }

    fn add(&mut self, entry: Entry) {
        self.transcript.push(entry);
        self.lines.take();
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
        self.add(Entry::Answered(shown));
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

    pub fn transcript(&self) -> &[Entry] {
        &self.transcript
    }

    /// As [`Conversation::transcript`], without saying what each message is.
    pub fn lines(&self) -> &[Line] {
        let line = |entry: &Entry| match entry {
            Entry::Said(saying) => Line::Said(saying.message.clone()),
            Entry::Answered(answer) => Line::Answered(answer.clone()),
        };
        self.lines.get_or_init(|| self.transcript.iter().map(line).collect())
    }

    /// For callers of [`Conversation::lines`]: whether the line at this index is a warning.
    #[doc(hidden)]
    pub fn is_warning(&self, line: usize) -> bool {
        matches!(self.transcript.get(line), Some(Entry::Said(Saying { role: Role::Warning, .. })))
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
