//! What can be done with a saved program.

use super::program_list;
use eqr_store::SavedProgram;
use eqr_store::SavedRun;
use eqr_store::SavedUnlock;
use eqr_ui::controls::Button;
use eqr_ui::controls::icons::{self, Icon};
use eqr_ui::controls::text_form;
use eqr_ui::opening::remembers_passphrase;
use eqr_ui::platform::{call_async, get, navigator, object};
use eqr_ui::prelude::*;
use eqr_ui::shell::Notice;
use eqr_ui::shell::app;
use eqr_ui::shell::route::{self, Route};
use eqr_ui::shell::store;
use eqr_ui::shell::{copy, plain_screen};
use eqr_ui::words::{self, Phrase};

pub fn screen(id: String, saved: SavedProgram) -> AnyView {
    let id = StoredValue::new(id);
    let action = move |label: &Phrase, icon: Icon, class, act: fn(String)| {
        Button::new(label.text()).icon(icon).class(class).on_press(move || act(id.get_value()))
    };
    let form = text_form(
        words::NAME.text(),
        saved.name.clone(),
        words::RENAME.text(),
        Box::new(move |name| rename(&id.get_value(), name)),
    );
    let mut content = vec![
        form,
        action(&words::RUN, icons::PLAY, "button primary", |id| program_list::open(&id)),
        action(&words::SHARE, icons::SHARE, "button", share),
        action(&words::SHOW_CODES, icons::CODE, "button", |id| route::go(Route::Codes(id))),
        action(&words::INSPECT, icons::INSPECT, "button", |id| route::go(Route::Inspect(id))),
    ];
    if remembers_passphrase(&id.get_value()) {
        content.push(action(&words::FORGET_PASSPHRASE, icons::SHIELD, "button", forget_passphrase));
    }
    if saved.has_modules() {
        content.push(action(&words::FORGET_MODULES, icons::RESTART, "button", forget_modules));
    }
    content.push(action(&words::DELETE, icons::TRASH, "button danger", delete));
    plain_screen(words::SAVED_PROGRAM.text(), content)
}

fn rename(id: &str, name: &str) {
    if let Some(mut saved) = store().load::<SavedProgram>(id).filter(|_| !name.is_empty()) {
        (saved.name, saved.awaits_name) = (name.to_owned(), None);
        store().save(id, &saved);
        route::leave();
    }
}

/// Its link, or one for each of its parts and modules.
fn share(id: String) {
    let (Some(saved), keys) = (store().load::<SavedProgram>(&id), store().trusted_keys()) else {
        return;
    };
    let Some(address) = route::own_address() else {
        return app().notices.show(Notice::problem(words::NO_ADDRESS.text()));
    };
    let codes: Vec<_> = saved.envelope(&keys).into_iter().chain(saved.modules(&keys)).collect();
    let links: Vec<_> = codes
        .iter()
        .flat_map(eqr::Envelope::payloads)
        .map(|payload| address.link(payload))
        .collect();
    if !address.is_public() {
        app().notices.show(Notice::problem(words::LINK_NOT_PUBLIC.with(&[&address.in_words()])));
    }
    if get(&navigator(), "share").is_function() {
        let data = object(&[
            ("title", &saved.name.into()),
            (if links.len() == 1 { "url" } else { "text" }, &links.join("\n\n").into()),
        ]);
        drop(call_async(&navigator(), "share", &[&data]));
    } else {
        copy(&links.join("\n\n"));
    }
}

fn forget_passphrase(id: String) {
    eqr_ui::opening::forget_passphrase(&id);
    app().redraw.notify();
}

/// Older codes do not name their program, so another poster's module can be taken for this one's.
fn forget_modules(id: String) {
    let Some(saved) = store().load::<SavedProgram>(&id) else { return };
    store().save(&id, &saved.without_modules());
    app()
        .notices
        .show(Notice::deleted(words::EXTRA_CODES.text(), move || store().save(&id, &saved)));
}

fn delete(id: String) {
    let name = store().load::<SavedProgram>(&id).unwrap_or_default().name;
    let removed = [
        store().remove::<SavedProgram>(&id),
        store().remove::<SavedRun>(&id),
        store().remove::<SavedUnlock>(&id),
        store().remove::<eqr_store::UnsentReport>(&id),
    ];
    app().notices.show(Notice::deleted(&name, move || {
        removed.iter().for_each(|record| store().restore(record))
    }));
    route::leave_all();
}
