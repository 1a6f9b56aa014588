use super::Player;
use crate::controls::{Button, icons, paragraph};
use crate::prelude::*;
use crate::words;
use eqr::{Entry, Message, Role};

/// Lines are drawn in blocks, so that new ones leave the old alone and the browser can skip
/// blocks that are out of view.
const BLOCK: usize = 50;
/// Blocks shown until the reader asks for earlier ones.
const BLOCKS_AT_ONCE: usize = 100;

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
        lines.with(|(lines, _)| lines.iter().map(|entry| line(player, entry)).collect::<Vec<_>>())
    };
    view! { <div class="block">{all}</div> }.into_any()
}

fn line(player: Player, entry: &Entry) -> AnyView {
    let saying = match entry {
        Entry::Said(saying) => saying,
        Entry::Answered(answer) => return paragraph("answered", player.spoken_answer(answer)),
        _ => return ().into_any(),
    };
    let setup = player.setup.read_value();
    let is_warning = saying.role == Role::Warning;
    let (label, text) = match &saying.message {
        Message::Text(text) if !is_warning => {
            return view! { <p class="said" dir="auto">{tappable(text)}</p> }.into_any();
        }
        Message::Text(text) => (String::new(), text.as_str()),
        Message::Note(number) => match setup.note(*number) {
            Some(text) if setup.program.guide().is_some() => (words::NOTE.with(&[number]), text),
            Some(text) if setup.doubts_notes => (words::UNSIGNED_NOTE.with(&[number]), text),
            text => {
                (words::SEE_NOTE.with(&[number]), text.unwrap_or(words::NOTE_IS_PRINTED.text()))
            }
        },
    };
    let (class, icon, label) = match is_warning {
        true => ("said note warning", icons::WARNING, [words::WARNING.text(), &label].join(" ")),
        false => ("said note", icons::NOTE, label),
    };
    view! {
        <div class=class role=is_warning.then_some("alert")>{icon.view()} <p><strong>{label}</strong> <span dir="auto">{tappable(text)}</span></p></div>
    }
    .into_any()
}

/// With its phone numbers and web addresses as links, each of which is the very text that it shows.
fn tappable(text: &str) -> Vec<AnyView> {
    let piece = |piece: eqr_store::Piece| match piece.target {
        Some(target) => {
            let window = target.starts_with(['h', 'H']).then_some("_blank");
            view! { <a href=target target=window rel="noopener noreferrer" dir="ltr">{piece.text.to_owned()}</a> }.into_any()
        }
        None => piece.text.to_owned().into_any(),
    };
    eqr_store::pieces_of(text).into_iter().map(piece).collect()
}
