//! Choosing, opening, renaming, downloading and deleting drafts.

use super::locking::Lock;
use super::studio::Studio;
use super::{importing, templates};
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
use eqr_ui::words;

pub fn toolbar(studio: Studio) -> AnyView {
    let names = Memo::new(move |_| {
        app().stored.track();
        let mut names = store().names::<Draft>();
        names.sort_unstable();
        (names, studio.open_file(), studio.shows_steps())
    });
    let is_unsaved = Memo::new(move |_| {
        app().stored.track();
        !store().is_lasting::<Draft>(&studio.open_file())
    });
    let picker = move || {
        let (names, open, shows_steps) = names.get();
        select(
            words::FILE.text(),
            names.into_iter().map(|name| (name.clone(), shown_name(&name, shows_steps))).collect(),
            &open,
            move |name| studio.show(&name),
        )
    };
    view! {
        <div class="toolbar">
            {picker}
            {Button::round(words::FILE_OPTIONS.text(), icons::MORE).on_press(move || app().sheets.open(shown_name(&studio.open_file(), studio.shows_steps()), move || file_options(studio)))}
            {Button::new(words::NEW.text()).icon(icons::PLUS).on_press(move || templates::offer(studio))}
            {importing::open_button(studio, words::OPEN.text())}
            {views(studio)}
        </div>
        {move || is_unsaved.get().then(|| view! { <p class="rejection">{words::NOT_SAVED.text()}</p> }.into_any())}
    }
    .into_any()
}

/// An author in Steps never meets an extension.
fn shown_name(name: &str, shows_steps: bool) -> String {
    name.strip_suffix(".qrtree").filter(|_| shows_steps).unwrap_or(name).to_owned()
}

fn views(studio: Studio) -> AnyView {
    let has_steps = Memo::new(move |_| studio.has_steps());
    let tab = move |label: &'static str, is_source: bool| {
        let is_on =
            move || (studio.options.with(|options| options.shows_source) == is_source).to_string();
        view! { <button type="button" aria-pressed=is_on on:click=move |_| studio.change_options(|options| options.shows_source = is_source)>{label}</button> }.into_any()
    };
    (move || has_steps.get().then(|| view! { <div class="views">{tab(words::STEPS.text(), false)} {tab(words::SOURCE.text(), true)}</div> }.into_any())).into_any()
}

fn flowchart(studio: Studio) -> Option<String> {
    let built = studio.built.get_untracked()?;
    let setup = studio.setup(&built)?;
    let printed = eqr_import::Printed {
        program: &setup.program,
        dictionaries: &setup.dictionaries,
        title: Some(&setup.title),
        notes: &setup.notes,
        link: None,
    };
    printed.mermaid().ok()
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
            let lock = Lock::of_open_file(studio);
            let _ = store().remove::<Draft>(&name);
            Lock::remove(studio, &name);
            app().notices.show(Notice::deleted(
                &shown_name(&name, studio.shows_steps()),
                move || {
                    let name = store().free_draft_name(&name);
                    lock.put_on(studio, &name);
                    store().save(&name, &Draft { text: text.clone() });
                    // The notice can outlive the screen.
                    if !studio.text.is_disposed() {
                        studio.show(&name);
                    }
                },
            ));
            app().sheets.close();
        });
    let name = text_form(
        words::NAME.text(),
        shown_name(&studio.open_file(), studio.shows_steps()),
        words::RENAME.text(),
        Box::new(move |name| rename(studio, name)),
    );
    let chart = flowchart(studio).map(|chart| {
        let name = [Source::new(studio.open_file(), "").stem(), ".mmd"].concat();
        Button::new(words::DOWNLOAD_CHART.text())
            .icon(icons::DOWNLOAD)
            .on_press(move || download(&name, "text/plain", chart.as_bytes()))
    });
    view! { {name} {save} {chart} {delete} }.into_any()
}

fn rename(studio: Studio, wanted: &str) {
    let old = studio.open_file();
    let new = if wanted.contains('.') && !studio.shows_steps() {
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
    Lock::of_open_file(studio).put_on(studio, &new);
    studio.add(&new, &studio.text.get());
    if store().is_lasting::<Draft>(&new) {
        let _ = store().remove::<Draft>(&old);
        Lock::remove(studio, &old);
    }
}
