//! Choosing, opening, renaming, downloading and deleting drafts.

use super::templates;
use super::workspace::Workspace;
use crate::app::app;
use crate::platform::download;
use crate::store::{self, Draft};
use crate::ui::{Button, Notice, icons, select, text_file_button, text_form};
use crate::words;
use eqr_compile::Source;
use leptos::prelude::*;

pub fn toolbar(workspace: Workspace) -> AnyView {
    let names = Memo::new(move |_| {
        app().stored.track();
        let mut names = store::names::<Draft>();
        names.sort_unstable();
        (names, workspace.open_file())
    });
    let is_unsaved = Memo::new(move |_| {
        app().stored.track();
        !store::is_lasting::<Draft>(&workspace.open_file())
    });
    let picker = move || {
        let (names, open) = names.get();
        select(
            words::FILE.text(),
            names.into_iter().map(|name| (name.clone(), name)).collect(),
            &open,
            move |name| workspace.show(&name),
        )
    };
    view! {
        <div class="toolbar">
            {picker}
            {Button::round(words::FILE_OPTIONS.text(), icons::MORE).on_press(move || app().sheets.open(workspace.open_file(), move || file_options(workspace)))}
            {Button::new(words::NEW.text()).icon(icons::PLUS).on_press(move || templates::offer(workspace))}
            {text_file_button(words::OPEN.text(), move |file, text| open(workspace, &file.name(), &text))}
        </div>
        {move || is_unsaved.get().then(|| view! { <p class="rejection">{words::NOT_SAVED.text()}</p> }.into_any())}
    }
    .into_any()
}

/// A secret key that is opened by mistake signs, and is not stored as a draft.
pub fn open(workspace: Workspace, name: &str, text: &str) {
    if eqr::SecretKey::parse(text).is_ok() {
        return super::options::sign_with(workspace, name, text.to_owned());
    }
    workspace.add_file(name, text);
}

fn file_options(workspace: Workspace) -> AnyView {
    let save =
        Button::new(words::DOWNLOAD_SOURCE.text()).icon(icons::DOWNLOAD).on_press(move || {
            download(
                &workspace.open_file(),
                "application/octet-stream",
                workspace.text.get().as_bytes(),
            );
        });
    let delete = Button::new(words::DELETE.text())
        .class("button danger")
        .icon(icons::TRASH)
        .on_press(move || {
            let (name, text) = (workspace.open_file(), workspace.text.get());
            let _ = store::remove::<Draft>(&name);
            app().notices.show(Notice::deleted(&name.clone(), move || {
                let name = store::free_draft_name(&name);
                store::save(&name, &Draft { text: text.clone() });
                // The notice can outlive the screen.
                if !workspace.text.is_disposed() {
                    workspace.show(&name);
                }
            }));
            app().sheets.close();
        });
    let name = text_form(
        words::NAME.text(),
        workspace.open_file(),
        words::RENAME.text(),
        Box::new(move |name| rename(workspace, name)),
    );
    view! { {name} {save} {delete} }.into_any()
}

fn rename(workspace: Workspace, wanted: &str) {
    let old = workspace.open_file();
    let new = if wanted.contains('.') {
        wanted.to_owned()
    } else {
        [wanted, ".", &Source::new(&old, "").extension()].concat()
    };
    app().sheets.close();
    if wanted.is_empty() || new == old {
        return;
    }
    if store::free_draft_name(&new) != new {
        return app().notices.show(Notice::problem(words::NAME_TAKEN.text()));
    }
    workspace.add(&new, &workspace.text.get());
    if store::is_lasting::<Draft>(&new) {
        let _ = store::remove::<Draft>(&old);
    }
}
