//! What can be done with a saved program.

use super::{plain, program_list};
use crate::app::app;
use crate::route::{self, Route};
use crate::store::{self, SavedProgram, SavedRun};
use crate::ui::icons::{self, Icon};
use crate::ui::{Button, Notice};
use crate::words::{self, Phrase};
use leptos::prelude::*;

pub fn screen(id: String, saved: SavedProgram) -> AnyView {
    let (id, name) = (StoredValue::new(id), RwSignal::new(saved.name.clone()));
    let action = move |label: &Phrase, icon: Icon, class, act: fn(String)| {
        Button::new(label.text()).icon(icon).class(class).on_press(move || act(id.get_value()))
    };
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        rename(&id.get_value(), name.get_untracked().trim());
    };
    let form = view! {
        <form class="field" on:submit=submit>
            <label for="name">{words::NAME.text()}</label>
            <div class="row">
                <input id="name" type="text" dir="auto" required maxlength="200" value=saved.name on:input=move |event| name.set(event_target_value(&event)) />
                <button type="submit" class="button">{words::RENAME.text()}</button>
            </div>
        </form>
    };
    let mut content = vec![
        form.into_any(),
        action(&words::RUN, icons::PLAY, "button primary", |id| program_list::open(&id)),
        action(&words::SHOW_CODES, icons::CODE, "button", |id| route::go(Route::Codes(id))),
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
