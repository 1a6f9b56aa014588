//! One code for each row of a table: taking the table, previewing a row, and making them all.

use super::studio::Studio;
use eqr_protocol::import::TableOutcome;
use eqr_protocol::poster::Poster;
use eqr_protocol::studio::{Job, Level};
use eqr_source::batch::BatchError;
use eqr_source::tree::SyntaxTree;
use eqr_ui::controls::{Button, detail, file_button, icons, paragraph, wrapped};
use eqr_ui::platform::{bytes_of, effect, spawn_scoped};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, app};
use eqr_ui::words;
use js_sys::{Array, Uint8Array};
use std::sync::Arc;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

const DEADLINE_MS: i32 = 30_000;

/// The posters of all the rows.
#[derive(Clone, Copy)]
pub struct Rows {
    studio: Studio,
    is_making: RwSignal<bool>,
    done: RwSignal<usize>,
    made: RwSignal<Option<Made>>,
}

/// Every poster, or the first row that failed with the cause.
type Made = Result<Arc<Vec<Poster>>, (usize, String)>;

impl Rows {
    pub fn new(studio: Studio) -> Self {
        let rows = Self {
            studio,
            is_making: RwSignal::new(false),
            done: RwSignal::new(0),
            made: RwSignal::default(),
        };
        // They last while the same would be built, so a change of paper keeps them.
        let recipe = Memo::new(move |_| {
            studio
                .table
                .with(Option::is_some)
                .then(|| studio.job(0).map(|job| miniserde::json::to_string(&job)))
        });
        effect(move || {
            recipe.track();
            studio.table.track();
            rows.is_making.set(false);
            rows.made.set(None);
        });
        effect(move || {
            if rows.is_making.get() {
                spawn_scoped(async move {
                    rows.made.set(Some(rows.make().await));
                    rows.is_making.set(false);
                });
            }
        });
        rows
    }

    pub fn posters(self) -> Option<Arc<Vec<Poster>>> {
        self.made.get()?.ok()
    }

    /// Whether there is a table whose codes are still to be made.
    pub fn are_due(self) -> bool {
        self.studio.batch.with(Option::is_some) && self.posters().is_none()
    }

    fn count(self) -> usize {
        self.studio.batch.read().iter().flatten().map(|batch| batch.count()).sum()
    }

    async fn make(self) -> Made {
        let mut posters = Vec::new();
        for row in 0..untrack(|| self.count()) {
            self.done.set(row);
            let job =
                untrack(|| self.studio.job(row)).map(|job| Job { is_only_printed: true, ..job });
            let outcome = self.studio.outcome(job).await;
            let error = outcome.problems.into_iter().find(|problem| problem.level == Level::Error);
            posters.push(
                outcome
                    .built
                    .ok_or((row, error.map(|error| error.message).unwrap_or_default()))?
                    .poster,
            );
        }
        Ok(Arc::new(posters))
    }

    fn progress(self) -> AnyView {
        let count = self.count();
        if self.is_making.get() {
            let cancel =
                Button::new(words::CANCEL.text()).on_press(move || self.is_making.set(false));
            let done = move || self.done.get().to_string();
            return view! { <progress aria-label=words::WORKING.text() max=count.to_string() value=done /> {cancel} }.into_any();
        }
        match self.made.get() {
            None => Button::new(words::MAKE_CODES.of(count))
                .primary()
                .on_press(move || self.is_making.set(true)),
            Some(Ok(_)) => paragraph("badge good", words::CODES_MADE.of(count)),
            Some(Err((row, cause))) => {
                let name = row_name(self.studio, row).unwrap_or_default();
                wrapped(
                    "caveat",
                    vec![paragraph("", words::ROW_FAILED.with(&[&name])), detail(&cause)],
                )
            }
        }
    }
}

pub fn row_name(studio: Studio, row: usize) -> Option<String> {
    let batch = studio.batch.read();
    let batch = batch.as_ref()?.as_ref().ok().filter(|batch| row < batch.count())?;
    Some(words::ROW_NAMED.with(&[&(row + 1), &batch.name_of(row)]))
}

pub fn controls(studio: Studio, rows: Rows) -> AnyView {
    let has_columns = Memo::new(move |_| {
        studio.text.with(|text| text.contains("{{") && !SyntaxTree::of(text).columns().is_empty())
    });
    let content = move || {
        let choose = |label: words::Phrase| {
            Button::new(label.text())
                .class("chip")
                .icon(icons::TICKS)
                .on_press(move || offer(studio))
        };
        let state = match &*studio.batch.read() {
            None if has_columns.get() => return choose(words::FILL_FROM_TABLE),
            None => return ().into_any(),
            Some(Err(error)) => wrapped("caveat", vec![paragraph("", worded(error))]),
            Some(Ok(batch)) => {
                view! { {row_picker(studio, rows, batch.count())} {move || rows.progress()} }
                    .into_any()
            }
        };
        let warnings = studio
            .table
            .read()
            .iter()
            .flat_map(|table| &table.warnings)
            .map(|warning| wrapped("caveat", vec![detail(warning)]))
            .collect();
        wrapped(
            "batch stack tight",
            vec![wrapped("stack tight", warnings), state, choose(words::ANOTHER_TABLE)],
        )
    };
    content.into_any()
}

fn row_picker(studio: Studio, rows: Rows, count: usize) -> AnyView {
    let picker = move || {
        let names = (0..count).filter_map(|row| Some((row.to_string(), row_name(studio, row)?)));
        let current = studio.row.get_untracked().to_string();
        eqr_ui::controls::select(
            words::PREVIEWED_ROW.text(),
            names.collect(),
            &current,
            move |row| studio.row.set(row.parse().unwrap_or(0)),
        )
    };
    let is_shown = Memo::new(move |_| rows.posters().is_none());
    (move || is_shown.get().then(|| untrack(picker))).into_any()
}

fn worded(error: &BatchError) -> String {
    match error {
        BatchError::UnknownColumn(name, known) => {
            words::COLUMN_UNKNOWN.with(&[name, &known.join(", ")])
        }
        BatchError::RepeatedColumn(name) => words::COLUMN_REPEATED.with(&[name]),
        BatchError::EmptyCell(row, column) => words::CELL_EMPTY.with(&[row, column]),
        _ => words::TABLE_NEEDS_ROWS.with(&[&eqr_source::batch::MOST_ROWS]),
    }
}

pub fn offer(studio: Studio) {
    app().sheets.open(words::FILL_FROM_TABLE.text(), move || {
        let pasted = StoredValue::new(String::new());
        let take_pasted = move || spawn_local(take(studio, words::PASTED.text().to_owned(), pasted.get_value().into_bytes()));
        let take_file = move |files: Vec<File>| {
            let Some(file) = files.into_iter().next() else { return };
            // One byte past the limit is enough to have it refused.
            let start = file.slice_with_f64_and_f64(0.0, eqr_import::LARGEST_FILE as f64 + 1.0).map(Into::into).unwrap_or_default();
            spawn_local(async move { take(studio, file.name(), bytes_of(&start).await.unwrap_or_default()).await });
        };
        view! {
            <p>{words::TABLE_ADVICE.text()}</p>
            {file_button(Button::new(words::CHOOSE_FILE.text()).icon(icons::FILE), "", take_file)}
            <div class="field">
                <label for="pasted">{words::PASTE_HERE.text()}</label>
                <textarea id="pasted" rows="5" wrap="off" on:input=move |event| pasted.set_value(event_target_value(&event)) />
            </div>
            {Button::new(words::USE_TABLE.text()).primary().on_press(take_pasted)}
        }
        .into_any()
    });
}

async fn take(studio: Studio, name: String, file: Vec<u8>) {
    let message = Array::of1(&Uint8Array::from(&file[..]));
    let Some(importer) = studio.importer().await else { return };
    let outcome: Option<TableOutcome> = importer.ask(message.into(), false, DEADLINE_MS).await;
    app().sheets.close();
    match outcome {
        Some(table) if table.refusal.is_none() => {
            studio.row.try_set(0);
            studio.table.try_set(Some(table));
        }
        refused => {
            let cause = refused
                .and_then(|table| table.refusal)
                .unwrap_or("reading it failed or took too long".to_owned());
            app().notices.show(Notice::unusable(&name, words::TABLE_ADVICE, &cause));
        }
    }
}
