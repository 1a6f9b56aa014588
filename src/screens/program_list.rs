use eqr::text::fold;
use eqr_store::SavedProgram;
use eqr_store::SavedRun;
use eqr_store::Summary;
use eqr_ui::controls::Button;
use eqr_ui::controls::icons;
use eqr_ui::prelude::*;
use eqr_ui::shell::app;
use eqr_ui::shell::route::{self, Route};
use eqr_ui::shell::store;
use eqr_ui::words;
use eqr_ui::words::Calendar;

/// Rows drawn until the reader asks for more.
const PAGE: usize = 30;
/// Fewer programs need no search field.
const SEARCHABLE: usize = 7;

type Programs = Memo<Vec<(String, Summary)>>;

/// Most recently used first.
pub fn saved_programs() -> Programs {
    Memo::new(|_| {
        app().stored.track();
        let mut programs = store().load_all::<Summary>();
        programs.sort_unstable_by_key(|(_, program)| std::cmp::Reverse(program.used));
        programs
    })
}

pub fn program_list(programs: Programs) -> AnyView {
    let (query, shown) = (RwSignal::new(String::new()), RwSignal::new(PAGE));
    let is_searchable = Memo::new(move |_| programs.with(Vec::len) >= SEARCHABLE);
    let search = move || {
        let typed = move |event| query.set(fold(&event_target_value(&event)));
        is_searchable.get().then(|| view! { <input type="search" aria-label=words::SEARCH.text() placeholder=words::SEARCH.text() on:input=typed /> }.into_any())
    };
    let rows = move || {
        let (query, programs) =
            (if is_searchable.get() { query.get() } else { String::new() }, programs.read());
        let mut matching = programs
            .iter()
            .filter(|(_, program)| query.is_empty() || fold(&program.name).contains(&query));
        let dates = Calendar::default();
        let rows: Vec<_> = matching
            .by_ref()
            .take(shown.get())
            .map(|(id, program)| row(id, program, &dates))
            .collect();
        let more = matching.next().map(|_| {
            Button::new(words::SHOW_MORE.text())
                .quiet()
                .on_press(move || shown.update(|shown| *shown += 3 * PAGE))
        });
        let nothing =
            rows.is_empty().then(|| view! { <p class="muted">{words::NO_MATCH.text()}</p> });
        view! { <ul class="list">{rows}</ul> {more} {nothing} }.into_any()
    };
    view! { <section class="stack tight"><h2 class="label">{words::SAVED_PROGRAMS.text()}</h2> {search} {rows}</section> }.into_any()
}

fn row(id: &str, program: &Summary, dates: &Calendar) -> AnyView {
    let is_under_way = store().load::<SavedRun>(id).is_some_and(|run| run.is_under_way());
    let edition = program.date.as_ref().map(|date| words::DATED.with(&[&dates.day(date)]));
    let status = match edition {
        _ if store().has::<eqr_store::UnsentReport>(id) => words::REPORT_NOT_SENT.text().to_owned(),
        _ if is_under_way => [words::UNDER_WAY.text().to_owned()]
            .into_iter()
            .chain(edition)
            .collect::<Vec<_>>()
            .join(" · "),
        Some(edition) => edition,
        None => dates.day_at(program.used as f64),
    };
    let (id, options_id) = (id.to_owned(), id.to_owned());
    view! {
        <li>
            <button type="button" class="entry" on:click=move |_| open(&id)>
                <span dir="auto">{program.name.clone()}</span>
                <small>{status}</small>
            </button>
            {Button::round(words::OPTIONS_FOR.with(&[&program.name]), icons::MORE).on_press(move || route::go(Route::Program(options_id.clone())))}
        </li>
    }
    .into_any()
}

/// Goes on with a run that is under way, and otherwise starts a new one.
pub fn open(id: &str) {
    if let Some(mut program) = store().load::<SavedProgram>(id) {
        program.used = js_sys::Date::now() as u64;
        store().save(id, &program);
    }
    if store().load::<SavedRun>(id).is_some_and(|run| run.is_over) {
        let _ = store().remove::<SavedRun>(id);
    }
    route::go(Route::Run(id.to_owned()));
}
