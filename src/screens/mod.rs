mod backup;
mod check;
mod codes;
mod home;
mod install;
mod link;
mod program;
mod program_list;
mod run;
mod settings;
mod unsent_report;

use crate::scanning::camera_view;
use eqr_ui::opening::{about_program, missing_program, opened};
use eqr_ui::platform::keep_awake;
use eqr_ui::prelude::*;
use eqr_ui::shell::{Route, app, bar, store};
use eqr_ui::words;

pub fn show(route: Route) -> Option<AnyView> {
    if !matches!(route, Route::Link(_) | Route::Run(_)) {
        app().offline.settle();
    }
    Some(match route {
        Route::Home => home::screen(),
        Route::Scan => {
            keep_awake(app().is_visible);
            view! { <div class="screen scan">{bar(words::SCAN.text(), None)} <main>{camera_view()}</main></div> }.into_any()
        }
        Route::Link(digits) => link::screen(digits),
        Route::Run(id) => opened(id, true, run::screen),
        Route::Program(id) => {
            store().load(&id).map_or_else(missing_program, |saved| program::screen(id, saved))
        }
        Route::Codes(id) => about_program(&id, &codes::screen),
        Route::Settings => settings::screen(),
        Route::Check => check::screen(),
        Route::Create | Route::Inspect(_) => return None,
    })
}
