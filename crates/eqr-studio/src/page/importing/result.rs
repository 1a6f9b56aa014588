//! What an import understood, for its author to choose from.

use super::super::checks::{mark_as_read, warning_list};
use super::super::poster::meter;
use super::job::Import;
use eqr_protocol::import::{ImportOutcome, Part};
use eqr_ui::controls::{Button, checkbox, detail, paragraph, wrapped};
use eqr_ui::platform::{effect, spawn_scoped};
use eqr_ui::prelude::*;
use eqr_ui::shell::app;
use eqr_ui::words;

const DEEPEST_INDENT: usize = 4;

pub fn sheet(import: Import, draft: &str, first: &ImportOutcome) -> AnyView {
    let studio = import.studio;
    let (dropped, asking) = (RwSignal::new(Vec::new()), RwSignal::new(Vec::new()));
    let (latest, is_behind) = (RwSignal::new(first.clone()), RwSignal::new(false));
    let (draft, mut is_first) = (draft.to_owned(), true);
    effect(move || {
        let (mut import, draft) = (import.clone(), draft.clone());
        (import.job.dropped, import.job.asking) = (dropped.get(), asking.get());
        if !std::mem::take(&mut is_first) {
            is_behind.set(true);
            spawn_scoped(async move {
                let Some(outcome) = import.ask().await else { return };
                if outcome.refusal.is_none() {
                    import.save_as(&draft, &outcome);
                }
                latest.set(outcome);
                is_behind.set(false);
            });
        }
    });
    let size = move || match (&latest.read().refusal, studio.built.get()) {
        (Some(cause), _) => wrapped(
            "caveat",
            vec![paragraph("", words::CANNOT_IMPORT.text().to_owned()), detail(cause)],
        ),
        _ if is_behind.get() || studio.is_behind.get() => {
            paragraph("muted", words::WORKING.text().to_owned())
        }
        (None, Some(built)) => meter(&built),
        (None, None) => paragraph("caveat", words::KEEP_FEWER_PARTS.text().to_owned()),
    };
    let done = move || {
        let label =
            if latest.read().warnings.is_empty() { words::CONTINUE } else { words::HAVE_READ };
        let button = Button::new(label.text())
            .primary()
            .disabled_if(move || is_behind.get() || latest.read().refusal.is_some());
        button.on_press(move || {
            mark_as_read(studio);
            app().sheets.close();
        })
    };
    let columns = Memo::new(move |_| latest.read().columns.clone());
    view! {
        <div class="import-size" aria-live="polite">{size}</div>
        {outline(&first.parts, dropped, asking)}
        {move || asking_columns(&columns.read(), asking)}
        {move || warning_list(&latest.read().warnings)}
        {paragraph("muted", words::COMPARE_IMPORT.text().to_owned())}
        {done}
    }
    .into_any()
}

fn outline(
    parts: &[Part],
    dropped: RwSignal<Vec<String>>,
    asking: RwSignal<Vec<String>>,
) -> AnyView {
    let tick = |part: &Part| {
        let (id, is_column) = (StoredValue::new(part.id.clone()), part.is_column);
        let toggled = move |event| {
            dropped.update(|dropped| dropped.retain(|own| *own != *id.read_value()));
            dropped.update(|dropped| {
                dropped.extend((!event_target_checked(&event)).then(|| id.get_value()))
            });
            // Those are numbers, which now mean other columns.
            if is_column {
                asking.set(Vec::new());
            }
        };
        let is_kept = move || !dropped.read().contains(&id.read_value());
        let is_in_dropped = move || {
            !is_column
                && dropped
                    .read()
                    .iter()
                    .any(|outer| id.read_value().starts_with(&[outer, "."].concat()))
        };
        let depth = if is_column { 0 } else { part.id.matches('.').count().min(DEEPEST_INDENT) };
        view! {
            <label class="check" hidden=is_in_dropped style=("--depth", depth.to_string())>
                <input type="checkbox" prop:checked=is_kept on:change=toggled /> <span dir="auto">{part.name.clone()}</span>
            </label>
        }
        .into_any()
    };
    let (columns, sections): (Vec<_>, Vec<_>) = parts.iter().partition(|part| part.is_column);
    let outermost: Vec<_> =
        sections.iter().filter(|part| !part.id.contains('.')).map(|part| part.id.clone()).collect();
    let all =
        Button::new(words::KEEP_ALL.text()).class("chip").on_press(move || dropped.set(Vec::new()));
    let none = Button::new(words::KEEP_NONE.text())
        .class("chip")
        .on_press(move || dropped.set(outermost.clone()));
    let group = |heading: words::Phrase, tools: Vec<AnyView>, parts: Vec<&Part>| {
        let heading = paragraph("label", heading.text().to_owned());
        (parts.len() > 1).then(|| view! { {heading} {wrapped("chips", tools)} {wrapped("import-outline", parts.into_iter().map(tick).collect())} }.into_any())
    };
    view! { {group(words::PARTS_TO_KEEP, vec![all, none], sections)} {group(words::COLUMNS_TO_KEEP, Vec::new(), columns)} }.into_any()
}

fn asking_columns(columns: &[(String, bool)], asking: RwSignal<Vec<String>>) -> Option<AnyView> {
    let column = |(at, (heading, asks)): (usize, &(String, bool))| {
        let is_asking = |other: &usize| columns[*other].1 != (*other == at);
        let toggled: Vec<_> =
            (0..columns.len()).filter(is_asking).map(|other| (other + 1).to_string()).collect();
        checkbox(
            if heading.is_empty() { (at + 1).to_string() } else { heading.clone() },
            *asks,
            move |_| asking.set(toggled.clone()),
        )
    };
    let heading = paragraph("", words::WHICH_COLUMNS.text().to_owned());
    (columns.len() > 1).then(|| {
        wrapped(
            "stack tight asking",
            vec![heading, wrapped("columns", columns.iter().enumerate().map(column).collect())],
        )
    })
}
