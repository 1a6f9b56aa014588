use super::decoding::{Unopened, at_hand, runnable_of};
use super::unlocking::{known_key, passphrase_card};
use super::{forged_card, refusal_card, trust_badge};
use crate::controls::{Button, card, detail, icons};
use crate::platform::{effect, spawn_scoped};
use crate::player::Setup;
use crate::prelude::*;
use crate::shell::{Route, app, bar, plain_screen, route, screen_under, store};
use crate::words;
use eqr::{Envelope, Forged, PassKey, ReadError, ReadErrorKind, Runnable, Trust};
use eqr_store::{Coverage, SavedKey, SavedProgram, Uncovered, own_name};

/// A saved program with nothing left to unlock or decode.
#[derive(Clone)]
pub struct Opened {
    pub id: String,
    pub saved: SavedProgram,
    pub entry: Envelope,
    /// Those that belong to it, by the keys that are trusted now.
    pub modules: Vec<Envelope>,
    pub runnable: Runnable,
    pub trust: Result<Trust, Forged>,
    pub key: Option<PassKey>,
}

fn is_allowed(trust: &Result<Trust, Forged>) -> bool {
    trust.as_ref().is_ok_and(|trust| {
        matches!(trust, Trust::Verified(_)) || !app().settings.get_untracked().verified_only
    })
}

impl Opened {
    pub fn may_run(&self) -> bool {
        is_allowed(&self.trust)
    }

    /// What a run of it needs, and what of that a signature leaves out. See [`Coverage::of`].
    pub fn setup(&self, is_shipped: bool) -> (Setup, Vec<Uncovered>) {
        let all = store().dictionaries();
        let Coverage { dictionaries, uncovered } = match self.trust {
            Ok(Trust::Verified(_)) => {
                Coverage::of(&self.saved, is_shipped, &self.runnable, &self.modules, &all)
            }
            _ => Coverage { dictionaries: all, uncovered: Vec::new() },
        };
        let setup = Setup {
            title: self.saved.name.clone(),
            program: self.runnable.clone(),
            machine: Runnable::machine,
            modules: self.modules.iter().filter_map(|code| code.module().cloned()).collect(),
            dictionaries,
            language: app().language(),
            notes: self.saved.notes.iter().map(|note| (note.number, note.text.clone())).collect(),
            doubts_notes: uncovered.contains(&Uncovered::Notes),
        };
        (setup, uncovered)
    }
}

pub fn missing_program() -> AnyView {
    plain_screen(
        words::GUIDE.text(),
        vec![card(
            "problem",
            words::PROGRAM_MISSING.text(),
            words::SCAN_IT_AGAIN.text(),
            Vec::new(),
        )],
    )
}

/// For a screen that needs a program's codes, and not what is in them.
pub fn about_program(id: &str, screen: &dyn Fn(SavedProgram, Envelope) -> AnyView) -> AnyView {
    let Some(saved) = store().load::<SavedProgram>(id) else { return missing_program() };
    match saved.envelope(&store().trusted_keys()) {
        Ok(code) => screen(saved, code),
        Err(error) if error.kind() == ReadErrorKind::Unknown => {
            plain_screen(&saved.name, vec![refusal_card(&error)])
        }
        Err(error) => plain_screen(
            &saved.name,
            vec![card(
                "problem",
                words::DAMAGED.text(),
                words::SCAN_IT_AGAIN.text(),
                vec![detail(&error)],
            )],
        ),
    }
}

/// Shows `screen` once the program is open. With `to_run`, one that may not run is refused before
/// it can ask for a passphrase.
pub fn opened(id: String, to_run: bool, screen: fn(Opened) -> AnyView) -> AnyView {
    // Whether it may run is decided as its screen is built.
    let rules = || {
        [store().names::<SavedKey>().concat(), store().settings().verified_only.to_string()]
            .concat()
    };
    app().watch(rules, Box::new(|| app().redraw.notify()));
    about_program(&id, &|saved, code| {
        let options = {
            let id = id.clone();
            Button::round(words::OPTIONS.text(), icons::MORE)
                .on_press(move || route::go(Route::Program(id.clone())))
        };
        let (name, is_decoding) = (
            saved.name.clone(),
            code.content().is_some() && is_allowed(&code.trust(&store().trusted_keys())),
        );
        match open(&id, saved, code, to_run) {
            Ok(opened) => screen(opened),
            Err(cards) => {
                if !is_decoding {
                    app().offline.settle();
                }
                screen_under(bar(&name, to_run.then_some(options)), cards)
            }
        }
    })
}

/// The error is what to show meanwhile, or instead.
fn open(
    id: &str,
    mut saved: SavedProgram,
    code: Envelope,
    to_run: bool,
) -> Result<Opened, Vec<AnyView>> {
    let keys = store().trusted_keys();
    let admit = |code: &Envelope| {
        Some(code.trust(&keys))
            .filter(|trust| !to_run || is_allowed(trust))
            .ok_or_else(|| vec![refusal(code.trust(&keys))])
    };
    let trust = admit(&code)?;
    let key = code.salt().map(|_| known_key(id, &code));
    if key == Some(None) {
        return Err(trust
            .iter()
            .map(trust_badge)
            .chain([passphrase_card(id.to_owned(), code)])
            .collect());
    }
    let key = key.flatten();
    let unlocked = |code: Envelope| key.as_ref().map_or(Ok(code.clone()), |key| code.unlocked(key));
    let mut entry = unlocked(code).map_err(|error| vec![refusal_card(&error)])?;
    let mut modules: Vec<_> =
        saved.modules(&keys).into_iter().filter_map(|code| unlocked(code).ok()).collect();
    let can_start = |code: &Envelope| code.module().is_none_or(|module| !module.lacks_main());
    if let Some(start) =
        modules.iter_mut().find(|code| key.is_some() && !can_start(&entry) && can_start(code))
    {
        std::mem::swap(start, &mut entry);
    }
    modules.retain(|code| {
        code.module().is_some_and(|module| entry.accepts_module(module.number, code, &keys).is_ok())
    });
    let trust = admit(&entry)?;
    let runnable = at_hand(&entry).ok_or_else(|| vec![decoding(id.to_owned(), entry.clone())])?;
    if saved.awaits_name.is_some() {
        let words = store().dictionaries().shipped_first(&runnable.words()).0;
        saved.name = own_name(&runnable, &words, &app().language()).unwrap_or(saved.name);
        saved.date = runnable.guide().and_then(|guide| guide.date).map(|date| date.to_string());
        // What a passphrase hides is only written down if the passphrase is too.
        if key.is_none() || super::remembers_passphrase(id) {
            saved.awaits_name = None;
            store().save(id, &saved);
        }
    }
    Ok(Opened { id: id.to_owned(), saved, entry, modules, runnable, trust, key })
}

fn refusal(trust: Result<Trust, Forged>) -> AnyView {
    let trust = match trust {
        Ok(trust) => trust,
        Err(forged) => return forged_card(&forged, Vec::new()),
    };
    let settings = Button::new(words::SETTINGS.text())
        .icon(icons::SETTINGS)
        .on_press(|| route::go(Route::Settings));
    card(
        "problem",
        words::NOT_VERIFIED.text(),
        words::NOT_VERIFIED_ADVICE.text(),
        vec![trust_badge(&trust), settings],
    )
}

fn decoding(id: String, code: Envelope) -> AnyView {
    let failure = RwSignal::new_local(None);
    effect(move || {
        let (id, code) = (id.clone(), code.clone());
        spawn_scoped(async move {
            match runnable_of(&code).await {
                Ok(_) => app().redraw.notify(),
                Err(Unopened::Refused(error)) if error.kind() == ReadErrorKind::Damaged => {
                    // It was only saved a moment ago, and can never be opened.
                    if store()
                        .load::<SavedProgram>(&id)
                        .is_some_and(|saved| saved.awaits_name.is_some())
                    {
                        store().remove::<SavedProgram>(&id);
                    }
                    failure.set(Some(Unopened::Refused(if route::is_under_link() {
                        ReadError::BrokenLink
                    } else {
                        error
                    })));
                }
                Err(other) => failure.set(Some(other)),
            }
            app().offline.settle();
        });
    });
    let state = move || match &*failure.read() {
        None => card("busy", words::OPENING.text(), "", Vec::new()),
        Some(Unopened::Refused(error)) => untrack(|| refusal_card(error)),
        Some(Unopened::NoModel) => {
            let again = Button::new(words::TRY_AGAIN.text())
                .icon(icons::RESTART)
                .on_press(|| app().redraw.notify());
            card(
                "problem",
                words::NOT_READY_OFFLINE.text(),
                words::GUIDE_NEEDS_DOWNLOAD.text(),
                vec![again],
            )
        }
    };
    state.into_any()
}
