//! Steps a machine forwards, and backwards by keeping its earlier states.

use eqr::qrprog::Literal;
use eqr::{Answer, Event, Float, Machine, Pause, Position, Rejection, Role, Width};
use eqr_ui::player::Setup;
use std::collections::VecDeque;

/// How far Previous reaches: so many steps, or so much machine memory.
const KEPT_STEPS: usize = 5_000;
const KEPT_BYTES: usize = 128 << 20;

#[derive(Clone)]
pub struct Moment {
    pub machine: Machine,
    /// What it is waiting for, or how it ended.
    pub pause: Option<Pause>,
    lines: usize,
}

pub struct Debugger {
    pub now: Moment,
    pub output: Vec<String>,
    pub breakpoints: Vec<Position>,
    pub setup: Setup,
    start: Moment,
    past: VecDeque<Moment>,
}

impl Debugger {
    pub fn new(setup: &Setup) -> Self {
        let start = Moment {
            machine: setup.conversation(Vec::new()).machine().clone(),
            pause: None,
            lines: 0,
        };
        Self {
            now: start.clone(),
            output: Vec::new(),
            breakpoints: Vec::new(),
            setup: setup.clone(),
            start,
            past: VecDeque::new(),
        }
    }

    fn remember(&mut self, moment: Moment) {
        let affordable = KEPT_BYTES / moment.machine.memory_bytes().max(1);
        self.past.push_front(moment);
        self.past.truncate(KEPT_STEPS.min(affordable));
    }

    fn say(&mut self, line: String) {
        self.output.push(line);
        self.now.lines = self.output.len();
    }

    /// Returns whether a run should go on: not at a question, an end or a breakpoint.
    pub fn forward(&mut self) -> bool {
        if self.now.pause.is_none() {
            self.remember(self.now.clone());
            match self.now.machine.event_of_one_instruction() {
                Event::Say(saying) => {
                    let sign = if saying.role == Role::Warning { "⚠ " } else { "" };
                    self.say([sign, &self.setup.spoken(&saying.message)].concat());
                }
                Event::Choose(menu) => self.now.pause = Some(Pause::Choose(menu.choices)),
                Event::Pause(Pause::OutOfFuel) => {}
                Event::Pause(pause) => self.now.pause = Some(pause),
                _ => self.now.pause = Some(Pause::Done),
            }
        }
        self.now.pause.is_none() && !self.breakpoints.contains(&self.now.machine.position())
    }

    pub fn can_go_back(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn back(&mut self) {
        if let Some(earlier) = self.past.pop_front() {
            self.output.truncate(earlier.lines);
            self.now = earlier;
        }
    }

    pub fn reset(&mut self) {
        self.past = VecDeque::from([self.start.clone()]);
        self.back();
    }

    /// `shown` is the answer as the output lists it.
    pub fn answer(&mut self, answer: &Answer, shown: &str) -> Result<(), Rejection> {
        let before = self.now.clone();
        self.now.machine.answer(answer)?;
        self.remember(before);
        self.now.pause = None;
        self.say(["> ", shown].concat());
        Ok(())
    }

    pub fn toggle_breakpoint(&mut self, at: Position) {
        match self.breakpoints.iter().position(|held| *held == at) {
            Some(index) => _ = self.breakpoints.swap_remove(index),
            None => self.breakpoints.push(at),
        }
    }

    /// `typed` is a number as listings spell it, or else a text.
    pub fn set_register(&mut self, register: usize, typed: &str) {
        let typed = typed.trim();
        let float = || {
            Float::from_listed(typed)
                .or_else(|| Some(Float::new(eqr::text::parse_double(typed)?, Width::Double)))
        };
        let number = typed.parse().ok().map(Literal::Int).or_else(|| float().map(Literal::Float));
        self.remember(self.now.clone());
        self.now.machine.set_register(
            register,
            &number.unwrap_or_else(|| Literal::Text(typed.trim_matches('"').to_owned())),
        );
        self.now.pause.take_if(|pause| matches!(pause, Pause::Ask(_)));
    }
}
