use crate::app::app;
use crate::platform::{call, object};
use crate::route::{self, Route};
use crate::store::{self, SavedProgram, SavedRun, Summary};
use crate::ui::{Button, icons};
use crate::words;
use eqr::text::fold;
use js_sys::{Array, Intl};
use leptos::prelude::*;
use wasm_bindgen::{JsCast, JsValue};

/// Rows drawn until the reader asks for more.
const PAGE: usize = 30;
/// Fewer programs need no search field.
const SEARCHABLE: usize = 7;

type Programs = Memo<Vec<(String, Summary)>>;

/// Most recently used first.
pub fn saved_programs() -> Programs {
    Memo::new(|_| {
        app().stored.track();
        let mut programs = store::load_all::<Summary>();
        programs.sort_unstable_by(|(_, a), (_, b)| b.used.total_cmp(&a.used));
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
        let dates = Intl::DateTimeFormat::new(
            &Array::of1(&words::spoken().into()),
            object(&[("dateStyle", &"medium".into())]).unchecked_ref(),
        );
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

fn row(id: &str, program: &Summary, dates: &JsValue) -> AnyView {
    let is_under_way = store::load::<SavedRun>(id).is_some_and(|run| run.is_under_way());
    let day = call(dates, "format", &[&program.used.into()]);
    let status = if is_under_way {
        words::UNDER_WAY.text().to_owned()
    } else {
        day.ok().and_then(|day| day.as_string()).unwrap_or_default()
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
    if let Some(program) = store::load(id) {
        store::save(id, &SavedProgram { used: js_sys::Date::now(), ..program });
    }
    if store::load::<SavedRun>(id).is_some_and(|run| run.is_over) {
        let _ = store::remove::<SavedRun>(id);
    }
    route::go(Route::Run(id.to_owned()));
}
