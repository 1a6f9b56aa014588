//! Choosing, opening, renaming, downloading and deleting drafts.

use super::studio::Studio;
use super::templates;
use eqr_compile::Source;
use eqr_store::Draft;
use eqr_ui::controls::Button;
use eqr_ui::controls::icons;
use eqr_ui::controls::select;
use eqr_ui::controls::text_form;
use eqr_ui::platform::download;
use eqr_ui::prelude::*;
use eqr_ui::shell::Notice;
use eqr_ui::shell::app;
use eqr_ui::shell::store;
use eqr_ui::shell::text_file_button;
use eqr_ui::words;

pub fn toolbar(studio: Studio) -> AnyView {
    let names = Memo::new(move |_| {
        app().stored.track();
        let mut names = store().names::<Draft>();
        names.sort_unstable();
        (names, studio.open_file())
    });
    let is_unsaved = Memo::new(move |_| {
        app().stored.track();
        !store().is_lasting::<Draft>(&studio.open_file())
    });
    let picker = move || {
        let (names, open) = names.get();
        select(
            words::FILE.text(),
            names.into_iter().map(|name| (name.clone(), name)).collect(),
            &open,
            move |name| studio.show(&name),
        )
    };
    view! {
        <div class="toolbar">
            {picker}
            {Button::round(words::FILE_OPTIONS.text(), icons::MORE).on_press(move || app().sheets.open(studio.open_file(), move || file_options(studio)))}
            {Button::new(words::NEW.text()).icon(icons::PLUS).on_press(move || templates::offer(studio))}
            {text_file_button(words::OPEN.text(), move |file, text| open(studio, &file.name(), &text))}
        </div>
        {move || is_unsaved.get().then(|| view! { <p class="rejection">{words::NOT_SAVED.text()}</p> }.into_any())}
    }
    .into_any()
}

/// A secret key that is opened by mistake signs, and is not stored as a draft.
pub fn open(studio: Studio, name: &str, text: &str) {
    if eqr::SecretKey::parse(text).is_ok() {
        return super::options::sign_with(studio, name, text.to_owned());
    }
    studio.add_file(name, text);
}

fn file_options(studio: Studio) -> AnyView {
    let save =
        Button::new(words::DOWNLOAD_SOURCE.text()).icon(icons::DOWNLOAD).on_press(move || {
            download(&studio.open_file(), "application/octet-stream", studio.text.get().as_bytes());
        });
    let delete = Button::new(words::DELETE.text())
        .class("button danger")
        .icon(icons::TRASH)
        .on_press(move || {
            let (name, text) = (studio.open_file(), studio.text.get());
            let _ = store().remove::<Draft>(&name);
            app().notices.show(Notice::deleted(&name.clone(), move || {
                let name = store().free_draft_name(&name);
                store().save(&name, &Draft { text: text.clone() });
                // The notice can outlive the screen.
                if !studio.text.is_disposed() {
                    studio.show(&name);
                }
            }));
            app().sheets.close();
        });
    let name = text_form(
        words::NAME.text(),
        studio.open_file(),
        words::RENAME.text(),
        Box::new(move |name| rename(studio, name)),
    );
    view! { {name} {save} {delete} }.into_any()
}

fn rename(studio: Studio, wanted: &str) {
    let old = studio.open_file();
    let new = if wanted.contains('.') {
        wanted.to_owned()
    } else {
        [wanted, ".", &Source::new(&old, "").extension()].concat()
    };
    app().sheets.close();
    if wanted.is_empty() || new == old {
        return;
    }
    if store().free_draft_name(&new) != new {
        return app().notices.show(Notice::problem(words::NAME_TAKEN.text()));
    }
    studio.add(&new, &studio.text.get());
    if store().is_lasting::<Draft>(&new) {
        let _ = store().remove::<Draft>(&old);
    }
}
