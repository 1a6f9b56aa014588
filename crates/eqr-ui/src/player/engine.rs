//! Drives a conversation in slices, so that no program can freeze the page.

use crate::platform::{effect, now, sleep, spawn_scoped};
use crate::prelude::*;
use crate::words;
use eqr::qrprog::Module;
use eqr::{Answer, Conversation, Dictionaries, Entry, Message, Pause, Rejection, Role, Runnable};
use eqr_store::{ReaderNotes, ReportDraft};
use std::rc::Rc;

const FUEL_PER_CHECK: u64 = 20_000;
const SLICE_MS: f64 = 24.0;
/// How often a long computation shows its new messages.
const REDRAW_MS: f64 = 400.0;

/// Everything that a run depends on besides its answers.
#[derive(Clone)]
pub struct Setup {
    pub title: String,
    pub program: Runnable,
    /// [`Runnable::machine`], or something smaller for a page that runs only guides.
    pub machine: fn(&Runnable, Dictionaries, &str) -> eqr::Machine,
    pub modules: Vec<Rc<Module>>,
    pub dictionaries: Dictionaries,
    pub language: String,
    /// Texts to show with "See note N", where no poster is at hand and the code holds none.
    pub notes: Vec<(u64, String)>,
    /// Whether those come from outside a signed code.
    pub doubts_notes: bool,
}

impl Setup {
    /// What the author called it, which is how they will know it in a report.
    pub(super) fn shown_title(&self) -> String {
        let own = self.program.guide().and_then(|guide| guide.title_in(&self.language));
        own.unwrap_or(&self.title).to_owned()
    }

    pub fn note(&self, number: u64) -> Option<&str> {
        match self.program.guide() {
            Some(guide) => guide.note_in(number, &self.language),
            None => {
                self.notes.iter().find(|(held, _)| *held == number).map(|(_, text)| text.as_str())
            }
        }
    }

    /// A message on a button or in plain text. A guide's note goes by what it says.
    pub fn spoken(&self, message: &Message) -> String {
        match message {
            Message::Text(text) => text.clone(),
            Message::Note(number) => {
                let own = self.note(*number).filter(|_| self.program.guide().is_some());
                own.map_or_else(|| words::SEE_NOTE.with(&[number]), str::to_owned)
            }
        }
    }

    pub fn conversation(&self, answers: Vec<Answer>) -> Conversation {
        let mut machine = (self.machine)(&self.program, self.dictionaries.clone(), &self.language);
        self.modules.iter().for_each(|module| machine.add_module(module));
        Conversation::new(machine, answers)
    }
}

#[derive(Clone, Copy)]
pub struct Player {
    pub(super) setup: StoredValue<Setup, LocalStorage>,
    conversation: StoredValue<Conversation, LocalStorage>,
    /// Fires when the conversation has something new to show.
    changed: Trigger,
    /// Fires when the machine has work to go on with in later slices.
    has_work: Trigger,
    pub(super) is_stopped: RwSignal<bool>,
    /// Whether a question takes the focus. A preview's must not while its author types.
    pub(super) takes_focus: StoredValue<bool>,
    /// The typed answer that Back took away, to be corrected rather than typed again.
    pub(super) undone: StoredValue<String>,
    pub notes: RwSignal<ReaderNotes>,
}

impl Player {
    pub fn new(setup: Setup, answers: Vec<Answer>, notes: ReaderNotes, takes_focus: bool) -> Self {
        let player = Self {
            conversation: StoredValue::new_local(setup.conversation(answers)),
            setup: StoredValue::new_local(setup),
            changed: Trigger::new(),
            has_work: Trigger::new(),
            is_stopped: RwSignal::new(false),
            takes_focus: StoredValue::new(takes_focus),
            undone: StoredValue::default(),
            notes: RwSignal::new(notes),
        };
        player.run_slice();
        effect(move || {
            player.has_work.track();
            if !player.is_stopped.get() {
                spawn_scoped(player.keep_running());
            }
        });
        player
    }

    fn is_busy(self) -> bool {
        self.conversation.try_with_value(|conversation| *conversation.pause() == Pause::OutOfFuel)
            == Some(true)
    }

    fn run_slice(self) {
        let end = now() + SLICE_MS;
        self.conversation.update_value(|conversation| {
            while *conversation.advance(FUEL_PER_CHECK) == Pause::OutOfFuel && now() < end {}
        });
        if !self.is_busy() {
            self.update_notes();
        }
    }

    /// Forgets the ticks of steps that were taken back, and starts the draft of a new report.
    fn update_notes(self) {
        let conversation = self.conversation.read_value();
        let transcript = conversation.transcript();
        let mut notes = self.notes.get_untracked();
        notes.ticks.retain(|&entry| entry < transcript.len());
        let latest = transcript
            .iter()
            .rposition(|entry| matches!(entry, Entry::Said(said) if said.role == Role::Report));
        if notes.report.as_ref().map(|draft| draft.entry) != latest {
            let time = js_sys::Date::now() as u64;
            notes.report =
                latest.map(|entry| ReportDraft { entry, time, ..ReportDraft::default() });
        }
        if notes != *self.notes.read_untracked() {
            self.notes.set(notes);
        }
    }

    /// Takes up an earlier run in place of this one.
    pub fn resume(self, answers: Vec<Answer>, notes: ReaderNotes) {
        self.notes.set(notes);
        self.replay(answers);
    }

    async fn keep_running(self) {
        let mut drawn = now();
        while self.is_busy() {
            sleep(0).await;
            self.run_slice();
            if !self.is_busy() || now() - drawn > REDRAW_MS {
                self.changed.notify();
                drawn = now();
            }
        }
    }

    /// Most runs reach their next question within the first slice, and so never show as busy.
    fn go_on(self) {
        self.is_stopped.set(false);
        self.run_slice();
        self.changed.notify();
        self.has_work.notify();
    }

    fn replay(self, answers: Vec<Answer>) {
        self.conversation.set_value(self.setup.read_value().conversation(answers));
        self.go_on();
    }

    /// Reads the conversation, and is run again when it changes.
    pub fn with<T>(self, read: impl FnOnce(&Conversation) -> T) -> T {
        self.changed.track();
        read(&self.conversation.read_value())
    }

    pub fn answers(self) -> Vec<Answer> {
        self.with(|conversation| conversation.answers().to_vec())
    }

    pub fn pause(self) -> Pause {
        self.with(|conversation| conversation.pause().clone())
    }

    /// `None` once the view that owned this player is gone.
    pub fn current_setup(self) -> Option<Setup> {
        self.setup.try_get_value()
    }

    pub fn language(self) -> String {
        self.setup.read_value().language.clone()
    }

    pub(super) fn languages(self) -> Vec<String> {
        self.with(|conversation| conversation.machine().languages())
    }

    pub(super) fn answer(self, answer: Answer) -> Result<(), Rejection> {
        self.conversation.write_value().answer(answer)?;
        self.undone.write_value().clear();
        self.takes_focus.set_value(true);
        self.go_on();
        Ok(())
    }

    pub(super) fn back(self) {
        let mut answers = untrack(|| self.answers());
        self.undone.set_value(if let Some(Answer::Typed { text, .. }) = answers.pop() {
            text
        } else {
            String::new()
        });
        self.replay(answers);
    }

    pub(super) fn restart(self) {
        self.undone.write_value().clear();
        self.resume(Vec::new(), ReaderNotes::default());
    }

    /// Replays the run so far.
    pub(super) fn switch_language(self, language: String) {
        self.setup.write_value().language = language;
        self.replay(untrack(|| self.answers()));
    }

    /// Replays the run so far, if that could change a word of it.
    pub fn use_dictionaries(self, dictionaries: Dictionaries) {
        if self.setup.read_value().dictionaries != dictionaries {
            self.setup.write_value().dictionaries = dictionaries;
            self.replay(untrack(|| self.answers()));
        }
    }

    /// The run goes on from where it was.
    pub fn add_module(self, module: &Rc<Module>) {
        self.setup.write_value().modules.push(module.clone());
        self.conversation.write_value().add_module(module);
        self.go_on();
    }

    pub(super) fn spoken(self, message: &Message) -> String {
        self.setup.read_value().spoken(message)
    }

    /// Or "Other".
    pub(super) fn spoken_answer(self, answer: Option<&Message>) -> String {
        answer.map_or_else(|| words::OTHER.text().to_owned(), |message| self.spoken(message))
    }
}
