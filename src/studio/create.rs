use super::debugger_view::debugger;
use super::editor::editor;
use super::workspace::Workspace;
use super::{chart_view, files, fold, listing, options, poster};
use crate::platform::{effect, files_of, get, read_texts};
use crate::player::Player;
use crate::ui::{Button, bar};
use crate::words;
use eqr::Program;
use eqr_messages::workshop::{Built, Cost};
use leptos::prelude::*;
use std::sync::Arc;

pub fn screen() -> AnyView {
    let workspace = Workspace::open();
    let player = RwSignal::new(None);
    let preview = move || {
        let setup = workspace.runnable.get().and_then(|built| workspace.setup(&built))?;
        let running = untrack(|| Player::new(setup, Vec::new(), false));
        player.set(Some(running));
        Some(view! { <div class="provenance">{running.language_switch()}</div> {running.view(|_| Vec::new())} }.into_any())
    };
    let is_tree = Memo::new(move |_| {
        player
            .get()
            .and_then(Player::current_setup)
            .is_some_and(|setup| matches!(setup.program, Program::Tree(_)))
    });
    let has_other_form = Memo::new(move |_| {
        workspace
            .runnable
            .with(|built| built.as_ref().is_some_and(|built| built.other_form.is_some()))
    });
    let of_runnable = move |view: fn(Workspace, &Arc<Built>) -> AnyView| {
        move || workspace.runnable.get().map(|built| untrack(|| view(workspace, &built))).into_any()
    };
    let dropped = move |event: web_sys::DragEvent| {
        let dropped = files_of(&get(&event, "dataTransfer"));
        if !dropped.is_empty() {
            event.prevent_default();
            read_texts(
                dropped,
                Box::new(move |file, text| files::open(workspace, &file.name(), &text)),
            );
        }
    };
    view! {
        <div class="screen create" on:dragover=|event| event.prevent_default() on:drop=dropped>
            {bar(words::CREATE.text(), None)}
            <main>
                <div class="writing">{files::toolbar(workspace)} {editor(workspace)}</div>
                <div class="results stack">
                    <div class="pair">
                        <section class="card preview"><h2>{words::TRY_IT.text()}</h2> <div>{preview}</div></section>
                        {poster::codes(workspace)}
                    </div>
                    {move || is_tree.get().then(|| fold(words::FLOWCHART.text(), true, move || chart_view::chart(workspace, player.get())))}
                    {fold(words::HOW_TO_WRITE.text(), false, help)}
                    {fold(words::OPTIONS.text(), false, move || untrack(|| options::options(workspace)))}
                    {fold(words::COSTLIEST.text(), false, move || workspace.built.get().map(|built| costs(workspace, &built)).into_any())}
                    {fold(words::DEBUGGER.text(), false, of_runnable(debugging))}
                    {move || has_other_form.get().then(|| fold(words::LISTING.text(), false, of_runnable(other_form)))}
                </div>
            </main>
        </div>
        {poster::on_paper(workspace)}
    }
    .into_any()
}

fn other_form(_: Workspace, built: &Arc<Built>) -> AnyView {
    listing(words::LISTING.text(), built.other_form.clone().unwrap_or_default())
}

fn debugging(workspace: Workspace, built: &Arc<Built>) -> AnyView {
    let Some(setup) = workspace.setup(built) else { return ().into_any() };
    let (built, place) = (Arc::clone(built), RwSignal::new((0, 0)));
    let source_line = Memo::new(move |_| {
        let (module, instruction): (usize, usize) = place.get();
        built
            .modules
            .get(module)
            .and_then(|module| Some((module.file.clone(), *module.lines.get(instruction)?)))
    });
    effect(move || {
        workspace.marked_line.set(
            source_line
                .get()
                .filter(|(file, _)| *file == workspace.open_file())
                .map(|(_, line)| line),
        )
    });
    on_cleanup(move || _ = workspace.marked_line.try_set(None));
    let link = move || {
        source_line.get().map(|(file, line)| {
            Button::new([file.as_str(), &words::LINE.with(&[&line])].join(" · "))
                .class("link")
                .on_press(move || workspace.go_to(&file, line))
        })
    };
    view! { {debugger(setup, place)} {link} }.into_any()
}

fn costs(workspace: Workspace, built: &Built) -> AnyView {
    let row = |Cost { text, bits, file, line }: Cost| {
        let link = Button::new(text).class("entry").on_press(move || workspace.go_to(&file, line));
        view! { <li>{link} <code>{words::BITS.with(&[&bits])}</code></li> }.into_any()
    };
    let rows: Vec<_> = built.costs.iter().cloned().map(row).collect();
    view! { <ul class="list costs">{rows}</ul> <p class="muted">{words::COSTLIEST_ADVICE.text()}</p> }.into_any()
}

fn help() -> AnyView {
    let rows = [
        ("input \"…\"", &words::HELP_INPUT),
        ("if \"…\":", &words::HELP_IF),
        ("else if \"…\":", &words::HELP_ELSE_IF),
        ("else:", &words::HELP_ELSE),
        ("print \"…\"", &words::HELP_PRINT),
        ("inputs \"…\"", &words::HELP_INPUTS),
        ("ifc > 6:", &words::HELP_IFC),
        ("#@note 1 …", &words::HELP_NOTE),
    ];
    let rows: Vec<_> = rows
        .into_iter()
        .map(|(code, meaning)| {
            view! { <dt><code>{code}</code></dt> <dd>{meaning.text()}</dd> }.into_any()
        })
        .collect();
    view! { <dl class="help">{rows}</dl> }.into_any()
}
