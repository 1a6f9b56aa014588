use super::Player;
use crate::ui::{Button, icons};
use crate::words;
use eqr::{Line, Message};
use leptos::prelude::*;

/// Lines are drawn in blocks, so that new ones leave the old alone and the browser can skip
/// blocks that are out of view.
const BLOCK: usize = 50;
/// Blocks shown until the reader asks for earlier ones.
const BLOCKS_AT_ONCE: usize = 100;

pub fn spoken(message: &Message) -> String {
    match message {
        Message::Text(text) => text.clone(),
        Message::Note(number) => words::SEE_NOTE.with(&[number]),
    }
}

/// A stranger's address as a link that shows its host. Only web addresses qualify.
pub fn web_link(address: &str) -> Option<AnyView> {
    let url = web_sys::Url::new(address)
        .ok()
        .filter(|url| matches!(url.protocol().as_str(), "http:" | "https:"))?;
    let link = view! { <a class="link" href=url.href() target="_blank" rel="noopener noreferrer">{icons::LINK.view()} {url.host()}</a> };
    Some(link.into_any())
}

pub fn transcript(player: Player) -> AnyView {
    let shown = RwSignal::new(BLOCKS_AT_ONCE);
    let blocks = Memo::new(move |_| {
        let count = player.with(|conversation| conversation.lines().len()).div_ceil(BLOCK).max(1);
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
    let lines = Memo::new(move |_| {
        player.with(|conversation| {
            conversation.lines().chunks(BLOCK).nth(at).unwrap_or_default().to_vec()
        })
    });
    let all =
        move || lines.with(|lines| lines.iter().map(|one| line(player, one)).collect::<Vec<_>>());
    view! { <div class="block">{all}</div> }.into_any()
}

fn line(player: Player, line: &Line) -> AnyView {
    match line {
        Line::Said(message @ Message::Note(number)) => {
            let text = player.setup.with_value(|setup| {
                setup.notes.iter().find(|(held, _)| held == number).map(|(_, text)| text.clone())
            });
            let text = text.unwrap_or_else(|| words::NOTE_IS_PRINTED.text().to_owned());
            view! { <div class="said note">{icons::NOTE.view()} <p><strong>{spoken(message)}</strong> <span dir="auto">{text}</span></p></div> }.into_any()
        }
        Line::Said(message) => bubble("said", spoken(message)),
        Line::Answered(answer) => bubble(
            "answered",
            answer.as_ref().map_or_else(|| words::OTHER.text().to_owned(), spoken),
        ),
    }
}

fn bubble(class: &'static str, text: String) -> AnyView {
    view! { <p class=class dir="auto">{text}</p> }.into_any()
}
