use super::debugger_view::debugger;
use super::editor::editor;
use super::paper::Paper;
use super::sections::{fold, listing};
use super::studio::Studio;
use super::{chart_view, files, importing, options, poster, steps, templates};
use eqr_protocol::studio::{Built, Cost};
use eqr_ui::controls::{Button, icons};
use eqr_ui::platform::{effect, files_of, get};
use eqr_ui::player::Player;
use eqr_ui::prelude::*;
use eqr_ui::shell::{bar, readiness};
use eqr_ui::words;
use std::sync::Arc;

pub fn screen() -> AnyView {
    let studio = Studio::new();
    studio.follow_storage(templates::add_first);
    studio.keep_building();
    let paper = Paper::new(studio);
    wasm_bindgen_futures::spawn_local(super::photos::tidy());
    let player = RwSignal::new(None);
    let preview = move || {
        let setup = studio.previewed().and_then(|built| studio.setup(&built))?;
        let running = untrack(|| Player::new(setup, Vec::new(), Default::default(), false));
        player.set(Some(running));
        Some(view! { <div class="provenance">{running.language_switch()}</div> {running.view(|_| Vec::new())} }.into_any())
    };
    effect(move || {
        studio.running_line.set(
            player
                .get()
                .zip(untrack(|| studio.previewed()))
                .and_then(|(player, built)| chart_view::running_line(player, &built)),
        )
    });
    let is_trial = Memo::new(move |_| studio.trial.with(Option::is_some));
    let shows_steps = Memo::new(move |_| studio.shows_steps());
    let open_file = Memo::new(move |_| studio.open_file());
    let writing = move || match shows_steps.get() {
        true => open_file.with(|_| untrack(|| steps::editor(studio))),
        false => untrack(|| editor(studio)),
    };
    let preview_tools = move || {
        let edit = move || studio.wanted_line.set(studio.running_line.get_untracked());
        let edit = shows_steps
            .get()
            .then(|| Button::round(words::EDIT_THIS_STEP.text(), icons::PEN).on_press(edit));
        let reset = is_trial.get().then(|| {
            Button::new(words::FROM_THE_START.text())
                .class("link")
                .on_press(move || studio.trial.set(None))
        });
        view! { {reset} {edit} }.into_any()
    };
    let is_tree = Memo::new(move |_| {
        player
            .get()
            .and_then(Player::current_setup)
            .is_some_and(|setup| setup.program.tree().is_some())
    });
    let has_other_form = Memo::new(move |_| {
        studio.runnable.with(|built| built.as_ref().is_some_and(|built| built.other_form.is_some()))
    });
    let of_runnable = move |view: fn(Studio, &Arc<Built>) -> AnyView| {
        move || studio.runnable.get().map(|built| untrack(|| view(studio, &built))).into_any()
    };
    let dropped = move |event: web_sys::DragEvent| {
        let dropped = files_of(&get(&event, "dataTransfer"));
        if !dropped.is_empty() {
            event.prevent_default();
            importing::take_files(studio, dropped);
        }
    };
    let pasted = window_event_listener_untyped("paste", move |event| {
        let (data, is_in_a_field) = (
            get(&event, "clipboardData"),
            get(&get(&event, "target"), "selectionStart").as_f64().is_some(),
        );
        let [text, rich] = importing::pasted_texts(&data);
        // A spreadsheet puts a picture of its cells beside their text.
        match (text.trim().is_empty(), is_in_a_field) {
            (true, _) => importing::take_files(studio, files_of(&data)),
            (false, false) => importing::take_text(studio, &rich),
            (false, true) => {}
        }
    });
    on_cleanup(move || pasted.remove());
    view! {
        <div class="screen create" class:with-steps=move || shows_steps.get() on:dragover=|event| event.prevent_default() on:drop=dropped>
            {bar(words::CREATE.text(), Some(view! { {readiness()} {super::help::button()} }.into_any()))}
            <main>
                <div class="writing">{files::toolbar(studio)} {writing}</div>
                <div class="results stack">
                    <div class="pair">
                        <section class="card preview"><div class="row"><h2 tabindex="-1">{words::TRY_IT.text()}</h2> {preview_tools}</div> <div>{preview}</div></section>
                        {poster::codes(studio, paper)}
                    </div>
                    {move || is_tree.get().then(|| fold(words::FLOWCHART.text(), true, move || chart_view::chart(studio, player.get())))}
                    {move || (!shows_steps.get()).then(|| fold(words::HOW_TO_WRITE.text(), false, super::help::statements))}
                    {fold(words::OPTIONS.text(), false, move || untrack(|| options::options(studio)))}
                    {fold(words::COSTLIEST.text(), false, move || studio.built.get().map(|built| costs(studio, &built)).into_any())}
                    {move || (!shows_steps.get()).then(|| fold(words::DEBUGGER.text(), false, of_runnable(debugging)))}
                    {move || has_other_form.get().then(|| fold(words::LISTING.text(), false, of_runnable(other_form)))}
                </div>
            </main>
        </div>
        {paper.for_the_browser()}
    }
    .into_any()
}

fn other_form(_: Studio, built: &Arc<Built>) -> AnyView {
    listing(words::LISTING.text(), built.other_form.clone().unwrap_or_default())
}

fn debugging(studio: Studio, built: &Arc<Built>) -> AnyView {
    let Some(setup) = studio.setup(built) else { return ().into_any() };
    let (built, place) = (Arc::clone(built), RwSignal::new((0, 0)));
    let source_line = Memo::new(move |_| {
        let (module, instruction): (usize, usize) = place.get();
        built
            .modules
            .get(module)
            .and_then(|module| Some((module.file.clone(), *module.lines.get(instruction)?)))
    });
    effect(move || {
        studio.marked_line.set(
            source_line.get().filter(|(file, _)| *file == studio.open_file()).map(|(_, line)| line),
        )
    });
    on_cleanup(move || _ = studio.marked_line.try_set(None));
    let link = move || {
        source_line.get().map(|(file, line)| {
            Button::new([file.as_str(), &words::LINE.with(&[&line])].join(" · "))
                .class("link")
                .on_press(move || studio.go_to(&file, line))
        })
    };
    view! { {debugger(setup, place)} {link} }.into_any()
}

fn costs(studio: Studio, built: &Built) -> AnyView {
    let row = |Cost { text, bits, file, line }: Cost| {
        let link = Button::new(text).class("entry").on_press(move || studio.go_to(&file, line));
        view! { <li>{link} <code>{words::BITS.of(bits)}</code></li> }.into_any()
    };
    let rows: Vec<_> = built.costs.iter().cloned().map(row).collect();
    let advice =
        studio.options.with(|options| options.is_standard).then(|| words::COSTLIEST_ADVICE.text());
    view! { <ul class="list costs">{rows}</ul> <p>{words::BYTES_LEFT.of(built.spare_bytes)}</p> <p class="muted">{advice}</p> }.into_any()
}
