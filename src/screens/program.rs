//! What can be done with a saved program.

use super::{plain, program_list};
use crate::app::app;
use crate::route::{self, Route};
use crate::store::{self, SavedProgram, SavedRun};
use crate::ui::icons::{self, Icon};
use crate::ui::{Button, Notice, text_form};
use crate::words::{self, Phrase};
use leptos::prelude::*;

pub fn screen(id: String, saved: SavedProgram) -> AnyView {
    let id = StoredValue::new(id);
    let action = move |label: &Phrase, icon: Icon, class, act: fn(String)| {
        Button::new(label.text()).icon(icon).class(class).on_press(move || act(id.get_value()))
    };
    let form = text_form(
        words::NAME.text(),
        saved.name,
        words::RENAME.text(),
        Box::new(move |name| rename(&id.get_value(), name)),
    );
    let mut content = vec![
        form,
        action(&words::RUN, icons::PLAY, "button primary", |id| program_list::open(&id)),
        action(&words::SHOW_CODES, icons::CODE, "button", |id| route::go(Route::Codes(id))),
        action(&words::INSPECT, icons::INSPECT, "button", |id| route::go(Route::Inspect(id))),
    ];
    if !saved.modules.is_empty() {
        content.push(action(&words::FORGET_MODULES, icons::RESTART, "button", forget_modules));
    }
    content.push(action(&words::DELETE, icons::TRASH, "button danger", delete));
    plain(words::SAVED_PROGRAM.text(), content)
}

fn rename(id: &str, name: &str) {
    if let Some(saved) = store::load(id).filter(|_| !name.is_empty()) {
        store::save(id, &SavedProgram { name: name.to_owned(), ..saved });
        route::leave();
    }
}

/// Codes carry no program id, so another poster's module can be taken for this one's.
fn forget_modules(id: String) {
    let Some(saved) = store::load::<SavedProgram>(&id) else { return };
    store::save(&id, &SavedProgram { modules: Vec::new(), ..saved.clone() });
    app()
        .notices
        .show(Notice::deleted(words::EXTRA_CODES.text(), move || store::save(&id, &saved)));
}

fn delete(id: String) {
    let name = store::load::<SavedProgram>(&id).unwrap_or_default().name;
    let (restore_program, restore_run) =
        (store::remove::<SavedProgram>(&id), store::remove::<SavedRun>(&id));
    app().notices.show(Notice::deleted(&name, move || {
        restore_program();
        restore_run();
    }));
    route::leave_all();
}
