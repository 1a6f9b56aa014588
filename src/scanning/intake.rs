//! Carries out what the store decides for each scan.

use eqr::{Arrival, Envelope, text::Marks};
use eqr_protocol::scan::Seen;
use eqr_store::{Finding, Intake, Outcome, SavedProgram, SavedRun, Symbol, Waiting, own_name};
use eqr_ui::controls::{Button, paragraph, wrapped};
use eqr_ui::early::{EarlyRun, Wish};
use eqr_ui::opening::runnable_of;
use eqr_ui::platform::{call, navigator};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, Route, app, route, store};
use eqr_ui::words::{self, Phrase};
use std::cell::RefCell;
use std::rc::Rc;

/// What is said when a scan does not start a run.
#[derive(Clone, PartialEq)]
pub enum News {
    Found(Finding),
    Reading,
    /// A title and advice about an image.
    Image(Phrase, Phrase),
}

/// A run that needs a module, and what takes it.
type Wanted = (Waiting, Rc<dyn Fn(Envelope)>);

thread_local! {
    static INTAKE: RefCell<Intake> = RefCell::default();
    static NEWS: (RefCell<Option<News>>, ArcTrigger) = Default::default();
    static WANTED: RefCell<Option<Wanted>> = const { RefCell::new(None) };
}

/// Is read again when it changes.
pub(super) fn news() -> Option<News> {
    NEWS.with(|(news, changed)| {
        changed.track();
        news.borrow().clone()
    })
}

pub(super) fn tell(latest: Option<News>) {
    NEWS.with(|(news, changed)| {
        if news.replace(latest.clone()) != latest {
            changed.notify();
        }
    });
}

pub fn forget_finding() {
    tell(None);
}

pub(super) fn start_afresh() {
    INTAKE.with_borrow_mut(Intake::start_afresh);
}

/// Until the calling effect runs again, whatever is scanned is offered to this run.
pub fn wait_for_module(waiting: Waiting, take: Rc<dyn Fn(Envelope)>) {
    WANTED.set(Some((waiting, take)));
    on_cleanup(|| WANTED.set(None));
}

pub(super) fn is_waiting() -> bool {
    WANTED.with_borrow(Option::is_some)
}

pub(super) fn symbols_in(seen: &Seen) -> Vec<Symbol> {
    if seen.has_left_some {
        app().notices.show(Notice::plain(words::TOO_MANY_CODES.text()));
    }
    let symbol = |(payload, declared): (&Vec<u8>, &eqr_protocol::scan::Declared)| {
        let mut marks = Marks::default();
        (marks.charsets, marks.sequence) = (declared.charsets.clone(), declared.sequence);
        (marks.is_gs1, marks.is_industry_label) = (declared.is_gs1, declared.is_industry_label);
        Symbol { payload: payload.clone(), marks }
    };
    seen.payloads.iter().zip(&seen.declarations).map(symbol).collect()
}

/// Takes everything in one picture.
pub(super) fn receive(symbols: &[Symbol]) {
    let wanted = WANTED.with_borrow(Clone::clone);
    let (has_news, outcome) = decide(symbols, wanted.as_ref().map(|(waiting, _)| waiting));
    if has_news {
        let _ = call(&navigator(), "vibrate", &[&40.into()]);
        tell(None);
    }
    match outcome {
        Outcome::Nothing => {}
        Outcome::Tell(finding) => tell(Some(News::Found(finding))),
        Outcome::OfferKey(key) => super::imports::confirm_key(key),
        Outcome::OfferOldParts(code, numbers) => offer_old_parts(&code, &numbers),
        Outcome::Serve(module) => wanted.into_iter().for_each(|(_, take)| take((*module).clone())),
        Outcome::Run(programs) if programs.len() == 1 => launch(&programs[0], &|_| {}),
        Outcome::Run(programs) => wasm_bindgen_futures::spawn_local(ask_which(programs)),
    }
}

fn decide(symbols: &[Symbol], waiting: Option<&Waiting>) -> (bool, Outcome) {
    INTAKE.with_borrow_mut(|intake| {
        intake.receive(store(), symbols, waiting, js_sys::Date::now() as u64)
    })
}

fn offer_old_parts(code: &Envelope, numbers: &[usize]) {
    let symbols: Vec<Symbol> = code.payloads().iter().cloned().map(Symbol::from).collect();
    let advice = words::OLD_PARTS_ADVICE.with(&[&eqr::text::join_numbers(numbers)]);
    app().sheets.open(words::OLD_PARTS.text(), move || {
        let symbols = symbols.clone();
        let rescan = Button::new(words::SCAN_AGAIN.text()).primary().on_press(|| {
            app().sheets.close();
            if matches!(app().route.get_untracked(), Route::Home | Route::Link(_)) {
                route::go(Route::Scan);
            }
        });
        let keep = Button::new(words::USE_OLD_PARTS.text()).on_press(move || {
            app().sheets.close();
            receive(&symbols);
        });
        vec![paragraph("", advice.clone()), rescan, keep].into_any()
    });
}

/// What a link that the page was opened with comes to.
#[derive(Clone, Copy, PartialEq)]
pub enum Linked {
    Opening,
    Refused,
    /// Others must be scanned too.
    Part,
}

fn link_as_symbol(digits: &str) -> Vec<u8> {
    ["https://eqr/#eqr=", digits].concat().into_bytes()
}

/// Opens the saved guide that the link is a part of. Returns whether there is one.
pub fn open_saved(digits: &str) -> bool {
    let Ok(Arrival::Part(part)) = Arrival::of(&link_as_symbol(digits)) else { return false };
    store().whole_of(&part).map(|code| launch(&[code], &|_| {})).is_some()
}

pub fn receive_link(digits: &str) -> Linked {
    start_afresh();
    if open_saved(digits) {
        return Linked::Opening;
    }
    match decide(&[link_as_symbol(digits).into()], None).1 {
        Outcome::Run(programs) => {
            programs.iter().for_each(|program| launch(program, &|_| {}));
            return Linked::Opening;
        }
        Outcome::Tell(finding) => {
            let is_refused = !finding.is_about_parts();
            tell(Some(News::Found(finding)));
            if is_refused {
                return Linked::Refused;
            }
        }
        Outcome::OfferOldParts(code, numbers) => offer_old_parts(&code, &numbers),
        _ => tell(None),
    }
    Linked::Part
}

/// Saves what the reader has done before the app arrived, and shows it as it stands.
pub fn go_on_with(EarlyRun { code, run, wish }: EarlyRun) {
    let id = save(&[code], &|_| {});
    store().save(&id, &run);
    let scrolled = window().scroll_y().unwrap_or(0.0);
    route::run_under_link(&id);
    request_animation_frame(move || match wish {
        Some(Wish::Close) => route::leave(),
        Some(Wish::Options) => route::go(Route::Program(id)),
        None => window().scroll_to_with_x_and_y(0.0, scrolled),
    });
}

fn stand_in(code: &Envelope) -> String {
    let kind = match code.content() {
        None => words::LOCKED_POSTER,
        Some(_) if code.module().is_some() => words::PROGRAM,
        Some(_) => words::GUIDE,
    };
    [kind.text(), " ", &code.id()[..4]].concat()
}

async fn ask_which(programs: Vec<Vec<Envelope>>) {
    let mut named = Vec::new();
    for program in programs {
        let runnable = runnable_of(&program[0]).await.ok();
        let name = runnable
            .and_then(|runnable| own_name(&runnable, &store().dictionaries(), &app().language()));
        named.push((name.unwrap_or_else(|| stand_in(&program[0])), program));
    }
    app().sheets.open(words::WHICH_PROGRAM.text(), move || {
        let option = |(name, program): (String, Vec<Envelope>)| {
            Button::new(name).class("choice").on_press(move || launch(&program, &|_| {}))
        };
        wrapped("choices", named.iter().cloned().map(option).collect())
    });
}

/// `program` is a code, then any of its modules. Returns its id.
pub(super) fn save(program: &[Envelope], adjust: &dyn Fn(&mut SavedProgram)) -> String {
    let (code, id) = (&program[0], program[0].id());
    let mut saved = store().program_for(code, &stand_in(code), js_sys::Date::now() as u64);
    program[1..].iter().for_each(|module| saved.add_module(module));
    adjust(&mut saved);
    store().save(&id, &saved);
    app().ask_to_persist();
    id
}

/// Saves a program and runs it from its start.
pub fn launch(program: &[Envelope], adjust: &dyn Fn(&mut SavedProgram)) {
    let id = save(program, adjust);
    let was_under_way = store().load::<SavedRun>(&id).is_some_and(|run| run.is_under_way());
    let earlier = store().remove::<SavedRun>(&id);
    if was_under_way {
        app().notices.show(Notice::undoable(words::STARTED_AGAIN.text(), move || {
            store().restore(&earlier);
            app().redraw.notify();
        }));
    }
    match app().route.get_untracked() {
        Route::Link(_) => route::run_under_link(&id),
        Route::Scan | Route::Run(_) => route::replace(Route::Run(id)),
        _ => route::go(Route::Run(id)),
    }
    app().redraw.notify();
}
