//! What happens to payloads, wherever they came from.

use crate::app::app;
use crate::platform::{call, navigator};
use crate::route::{self, Route};
use crate::store::{self, Payload, SavedParts, SavedProgram, SavedRun};
use crate::ui::{Button, Notice};
use crate::words::{self, Phrase};
use eqr::{
    Code, Collected, Forged, Machine, Message, ModuleRefusal, Part, PublicKey, ReadError, Scanned,
    Step,
};
use leptos::prelude::*;
use std::rc::Rc;

const NAME_CHARACTERS: usize = 80;
/// Payloads remembered so that each gives one cue.
const REMEMBERED: usize = 300;

/// Something scanned that did not start a run.
#[derive(Clone, PartialEq)]
pub enum Finding {
    Text(String),
    Refused(ReadError),
    /// With its payloads, to be inspected.
    Forged(Forged, Vec<Vec<u8>>),
    /// A module without `main`, with its number and its payloads.
    LoneModule(usize, Vec<Vec<u8>>),
    WrongModule(ModuleRefusal),
    AnotherPoster,
    Reading,
    /// A title and advice about an image.
    Image(&'static Phrase, &'static Phrase),
}

/// A run that is waiting for a module. It is offered every whole code.
pub type Wanted = Rc<dyn Fn(&Code) -> Result<(), ModuleRefusal>>;

#[derive(Clone, Copy)]
pub struct Intake {
    pub finding: RwSignal<Option<Finding>>,
    pub wanted: StoredValue<Option<Wanted>, LocalStorage>,
    seen: StoredValue<Vec<Vec<u8>>>,
}

impl Default for Intake {
    fn default() -> Self {
        Self {
            finding: RwSignal::new(None),
            wanted: StoredValue::new_local(None),
            seen: StoredValue::default(),
        }
    }
}

impl Intake {
    /// Lets the codes that were in view give their cue again.
    pub fn start_afresh(self) {
        self.seen.set_value(Vec::new());
    }

    /// Takes everything in one picture. eQR codes win over their ordinary neighbours.
    pub fn receive(self, payloads: &[Vec<u8>]) {
        let (mut codes, mut parts, mut others) = (Vec::new(), Vec::new(), Vec::new());
        let mut has_news = false;
        for payload in payloads {
            let is_new = self.remember(payload);
            has_news |= is_new;
            match Scanned::identify(payload) {
                // A part is offered again, because its set may have been restarted since.
                Ok(Scanned::Part(part)) => parts.push(part),
                Ok(Scanned::Whole(code)) => codes.push(code),
                _ if !is_new => {}
                Ok(Scanned::Text(text)) => others.push(Finding::Text(text)),
                Err(error) => others.insert(0, Finding::Refused(error)),
            }
        }
        if has_news {
            let _ = call(&navigator(), "vibrate", &[&40.into()]);
            self.finding.set(None);
        }
        codes.extend(self.collect(&parts));
        if !codes.is_empty() {
            // One of two codes that were offered together is news when it is seen alone.
            let mut together = [0; 32];
            for code in &codes {
                together
                    .iter_mut()
                    .zip(code.id().bytes())
                    .for_each(|(sum, byte)| *sum = byte.wrapping_add(*sum));
            }
            if self.remember(&together) {
                self.take_codes(codes);
            }
            return;
        }
        let key = others.iter().find_map(|other| {
            if let Finding::Text(text) = other { PublicKey::parse(text).ok() } else { None }
        });
        match key {
            _ if !parts.is_empty() || others.is_empty() => {}
            Some(key) => super::imports::confirm_key(key),
            None => self.finding.set(others.into_iter().next()),
        }
    }

    /// Returns whether it is new.
    fn remember(self, bytes: &[u8]) -> bool {
        let mut seen = self.seen.write_value();
        let is_new = !seen.iter().any(|known| known == bytes);
        if is_new {
            seen.insert(0, bytes.to_vec());
            seen.truncate(REMEMBERED);
        }
        is_new
    }

    fn collect(self, parts: &[Part]) -> Vec<Code> {
        if parts.is_empty() {
            return Vec::new();
        }
        let held = SavedParts::collector();
        let (mut collector, mut codes, mut finding) = (held.clone(), Vec::<Code>::new(), None);
        // Twice, since a later part may restart the set that an earlier one went into.
        for part in parts.iter().chain(parts) {
            if codes.iter().any(|code| code.has_part(part)) {
                continue;
            }
            match collector.add(part.clone()) {
                Ok(Collected::Complete(code)) => codes.push(code),
                Ok(Collected::StartedAnother) => finding = Some(Finding::AnotherPoster),
                Ok(Collected::Added | Collected::AlreadyHeld) => {}
                Err(error) => finding = Some(Finding::Refused(error)),
            }
        }
        if collector != held {
            SavedParts::keep(collector.sets());
        }
        if finding.is_some() && finding != self.finding.get_untracked() {
            self.finding.set(finding);
        }
        codes
    }

    fn take_codes(self, codes: Vec<Code>) {
        if let Some(wanted) = self.wanted.get_value() {
            let refusals: Option<Vec<_>> = codes.iter().map(|code| wanted(code).err()).collect();
            // The code that started the run is often still in view, and is the least of the news.
            let telling = refusals.and_then(|all| {
                all.into_iter()
                    .min_by_key(|refusal| matches!(refusal, ModuleRefusal::WrongNumber { .. }))
            });
            return self.finding.set(telling.map(Finding::WrongModule));
        }
        let (modules, programs): (Vec<_>, Vec<_>) = codes
            .into_iter()
            .partition(|code| code.module().is_some_and(|module| module.lacks_main()));
        match programs.as_slice() {
            [] => self.finding.set(modules.first().and_then(|code| Some(Finding::LoneModule(code.module()?.number, code.payloads().to_vec())))),
            [only] => launch(only, None, &[]),
            _ => app().sheets.open(words::WHICH_PROGRAM.text(), move || {
                let option = |code: Code| Button::new(first_words(&code)).class("choice").on_press(move || launch(&code, None, &[]));
                view! { <div class="choices">{programs.iter().cloned().map(option).collect::<Vec<_>>()}</div> }.into_any()
            }),
        }
    }
}

/// A code has no title, so it goes by the first thing that it says.
fn first_words(code: &Code) -> String {
    let language = app().settings.with_untracked(store::Settings::language);
    let (mut machine, mut fuel) =
        (Machine::new(&code.script().program, store::dictionaries(), &language), 10_000);
    while let Step::Say(message) = machine.run(&mut fuel) {
        if let Message::Text(text) = message
            && let Some(line) = text.lines().map(str::trim).find(|line| !line.is_empty())
        {
            let cut = line.chars().nth(NAME_CHARACTERS).map(|_| '…');
            return line.chars().take(NAME_CHARACTERS).chain(cut).collect();
        }
    }
    [words::PROGRAM.text(), " ", &code.id()[..4]].concat()
}

/// Returns its id.
pub fn save(code: &Code, name: Option<&str>, notes: &[(u64, &str)]) -> String {
    let id = code.id();
    let fresh = || SavedProgram {
        name: name.map_or_else(|| first_words(code), str::to_owned),
        ..SavedProgram::default()
    };
    let mut program = SavedProgram {
        used: js_sys::Date::now(),
        payloads: Payload::list(code.payloads()),
        ..store::load(&id).unwrap_or_else(fresh)
    };
    if !notes.is_empty() {
        program.set_notes(notes);
    }
    store::save(&id, &program);
    store::ask_to_persist();
    id
}

/// Saves a program and runs it from its start.
pub fn launch(code: &Code, name: Option<&str>, notes: &[(u64, &str)]) {
    if let Err(forged) = code.trust(&store::keys()) {
        app().sheets.close();
        return app().intake.finding.set(Some(Finding::Forged(forged, code.payloads().to_vec())));
    }
    let id = save(code, name, notes);
    let was_under_way = store::load::<SavedRun>(&id).is_some_and(|run| run.is_under_way());
    let restore = store::remove::<SavedRun>(&id);
    if was_under_way {
        app().notices.show(Notice::undoable(words::STARTED_AGAIN.text(), move || {
            restore();
            app().redraw.notify();
        }));
    }
    match app().route.get_untracked() {
        Route::Scan | Route::Run(_) => route::replace(Route::Run(id)),
        _ => route::go(Route::Run(id)),
    }
    app().redraw.notify();
}
