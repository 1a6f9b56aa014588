//! The screens.

mod batch;
mod building;
mod chart_view;
mod checks;
mod create;
mod debugger;
mod debugger_view;
mod drafts;
mod editor;
mod files;
mod help;
mod highlight;
mod importing;
mod inspect;
mod locking;
mod options;
mod paper;
mod photos;
mod poster;
mod preview;
mod sections;
mod steps;
mod studio;
mod templates;
mod typing;

use eqr_ui::opening::opened;
use eqr_ui::shell::route::Route;
use leptos::prelude::*;

pub fn show(route: Route) -> Option<AnyView> {
    match route {
        Route::Create => Some(create::screen()),
        Route::Inspect(id) => Some(opened(id, false, inspect::screen)),
        _ => None,
    }
}
