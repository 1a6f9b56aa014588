mod backup;
mod codes;
mod home;
mod install;
mod program;
mod program_list;
mod run;
mod settings;

pub use run::{setup_of, trust_badge};

use crate::app::app;
use crate::route::Route;
use crate::scanning::camera_view;
use crate::store::{self, SavedKey, SavedProgram};
use crate::ui::{bar, card, detail};
use crate::words;
use eqr::Code;
use leptos::prelude::*;

pub fn show(route: Route) -> Option<AnyView> {
    Some(match route {
        Route::Home => home::screen(),
        Route::Scan => view! { <div class="screen scan">{bar(words::SCAN.text(), None)} <main>{camera_view()}</main></div> }.into_any(),
        Route::Run(id) => about_program(id, run::screen),
        Route::Program(id) => store::load(&id).map_or_else(missing, |saved| program::screen(id, saved)),
        Route::Codes(id) => about_program(id, codes::screen),
        Route::Settings => settings::screen(),
        Route::Create | Route::Inspect(_) => return None,
    })
}

/// A screen with a bar and one column.
fn plain(title: &str, content: Vec<AnyView>) -> AnyView {
    under(bar(title, None), content)
}

fn under(bar: AnyView, content: Vec<AnyView>) -> AnyView {
    view! { <div class="screen">{bar} <main class="stack">{content}</main></div> }.into_any()
}

fn missing() -> AnyView {
    plain(
        words::PROGRAM.text(),
        vec![card(
            "problem",
            words::PROGRAM_MISSING.text(),
            words::SCAN_IT_AGAIN.text(),
            Vec::new(),
        )],
    )
}

pub fn about_program(id: String, screen: fn(String, SavedProgram, Code) -> AnyView) -> AnyView {
    let Some(saved) = store::load::<SavedProgram>(&id) else { return missing() };
    // Whether it may run is decided as its screen is built.
    let rules = || {
        let verified_only = app().settings.with(|settings| settings.verified_only);
        [store::names::<SavedKey>().concat(), verified_only.to_string()].concat()
    };
    store::watch(rules, Box::new(|| app().redraw.notify()));
    match saved.code() {
        Ok(code) => screen(id, saved, code),
        Err(error) => plain(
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
