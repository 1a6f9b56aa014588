use super::Player;
use super::checklist::{as_step, checklist};
use super::linked_text::tappable;
use super::report::report;
use crate::controls::{Button, icons, paragraph, pictogram, wrapped};
use crate::prelude::*;
use crate::words;
use eqr::{Entry, Message, Role, Saying};

/// Lines are drawn in blocks, so that new ones leave the old alone and the browser can skip
/// blocks that are out of view.
const BLOCK: usize = 50;
/// Blocks shown until the reader asks for earlier ones.
const BLOCKS_AT_ONCE: usize = 100;

pub fn transcript(player: Player) -> AnyView {
    let shown = RwSignal::new(BLOCKS_AT_ONCE);
    let blocks = Memo::new(move |_| {
        let count =
            player.with(|conversation| conversation.transcript().len()).div_ceil(BLOCK).max(1);
        // A flood of output would otherwise redraw thousands of lines on every tick.
        let is_flooding = count > BLOCKS_AT_ONCE
            && player.pause() == eqr::Pause::OutOfFuel
            && !player.is_stopped.get();
        count.saturating_sub(if is_flooding { 2 } else { shown.get() })..count
    });
    let earlier = move || {
        let button = Button::new(words::SHOW_EARLIER.text()).quiet();
        (blocks.get().start > 0)
            .then(|| button.on_press(move || shown.update(|shown| *shown += BLOCKS_AT_ONCE)))
    };
    view! {
        {earlier}
        <div class="transcript" role="log" aria-label=words::CONVERSATION.text()>
            <For each=move || blocks.get() key=|block| *block children=move |at| block(player, at) />
        </div>
    }
    .into_any()
}

fn block(player: Player, at: usize) -> AnyView {
    // The language is part of it, because a note's text depends on it.
    let lines = Memo::new(move |_| {
        player.with(|conversation| {
            let entries = conversation.transcript().iter().skip(at * BLOCK).take(BLOCK);
            (entries.cloned().collect::<Vec<_>>(), player.language())
        })
    });
    let all = move || {
        let (entries, _) = &*lines.read();
        let mut views = Vec::new();
        let mut index = at * BLOCK;
        for group in entries.chunk_by(|a, b| as_step(a).and(as_step(b)).is_some()) {
            views.push(match &group[0] {
                Entry::Said(saying) if saying.role == Role::Step => checklist(player, index, group),
                Entry::Said(saying) if saying.role == Role::Report => {
                    report(player, index, &player.spoken(&saying.message))
                }
                Entry::Said(saying) => said(player, saying),
                Entry::Answered(answer) => {
                    paragraph("answered", player.spoken_answer(answer.as_ref()))
                }
                _ => ().into_any(),
            });
            index += group.len();
        }
        views
    };
    view! { <div class="block">{all}</div> }.into_any()
}

fn said(player: Player, saying: &Saying) -> AnyView {
    let setup = player.setup.read_value();
    // A guide holds its notes, so their numbers would tell a reader nothing.
    let (note, text) = match &saying.message {
        Message::Text(text) => (None, text.as_str()),
        Message::Note(number) => match setup.note(*number) {
            Some(text) if setup.program.guide().is_some() => (None, text),
            Some(text) if setup.doubts_notes => (Some(words::UNSIGNED_NOTE.with(&[number])), text),
            text => (
                Some(words::SEE_NOTE.with(&[number])),
                text.unwrap_or(words::NOTE_IS_PRINTED.text()),
            ),
        },
    };
    let picture = pictogram(saying.pictogram);
    let (class, sign, label) = match (saying.role, note) {
        (Role::Warning, note) => {
            let sign = picture
                .map_or(icons::WARNING.view(), |picture| wrapped("warning-sign", vec![picture]));
            (
                "said note warning",
                sign,
                [words::WARNING.text(), &note.unwrap_or_default()].join(" "),
            )
        }
        (_, Some(note)) => ("said note", picture.unwrap_or(icons::NOTE.view()), note),
        (Role::Remedy, None) => (
            "said remedy",
            picture.unwrap_or(icons::TOOL.view()),
            words::TRY_THIS.text().to_owned(),
        ),
        (_, None) => return view! { <p class="said">{picture} {tappable(text)}</p> }.into_any(),
    };
    let role = (saying.role == Role::Warning).then_some("alert");
    view! { <div class=class role=role>{sign} <p><strong>{label}</strong> {tappable(text)}</p></div> }.into_any()
}
