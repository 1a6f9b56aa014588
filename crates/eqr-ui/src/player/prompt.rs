//! What the run is waiting for: buttons, a field, another code, or nothing more.

use super::Player;
use super::choices::choices;
use super::ending::ending;
use super::typed::field;
use crate::controls::{Button, card, icons};
use crate::platform::{call, object};
use crate::prelude::*;
use crate::words;
use eqr::{Event, Pause};
use wasm_bindgen::JsValue;

pub fn prompt(player: Player, extra: fn(&Pause) -> Vec<AnyView>) -> AnyView {
    let area = NodeRef::<leptos::html::Div>::new();
    // The count of lines tells one question from the same one asked again.
    let question = Memo::new(move |_| match player.pause() {
        Pause::OutOfFuel => (Pause::OutOfFuel, usize::from(player.is_stopped.get())),
        pause => (pause, player.with(|conversation| conversation.transcript().len())),
    });
    let content = move || {
        let (pause, _) = question.get();
        if player.takes_focus.get_value() {
            // One frame later than a new screen's heading, which would take the focus back.
            request_animation_frame(move || {
                request_animation_frame(move || {
                    area.try_get_untracked().flatten().iter().for_each(|area| bring_forward(area))
                })
            });
        }
        untrack(|| match &pause {
            Pause::Choose(_) => match player.with(|run| run.machine().standing().cloned()) {
                Some(Event::Choose(menu)) => choices(player, &menu),
                _ => ().into_any(),
            },
            Pause::Ask(kind) => field(player, *kind),
            Pause::NeedModule(number) => card(
                "",
                words::SCAN_CODE_TO_CONTINUE.with(&[&(number + 1)]),
                words::MODULE_ADVICE.text(),
                extra(&pause),
            ),
            Pause::NeedDictionary(id) => card(
                "",
                words::DICTIONARY_NEEDED.with(&[&eqr_store::dictionary_name(*id)]),
                words::DICTIONARY_ADVICE.text(),
                extra(&pause),
            ),
            Pause::OutOfFuel => working(player),
            Pause::Done => ending(player, None, extra(&pause)),
            Pause::Fault(fault) => ending(player, Some(fault), Vec::new()),
        })
    };
    view! { <div class="prompt" node_ref=area tabindex="-1" role="group" aria-label=words::NEXT_STEP.text()>{content}</div> }.into_any()
}

/// Shows a short reply from its start and a long output at its end, and moves the focus on.
fn bring_forward(area: &web_sys::Element) {
    let scroll = |element: &JsValue, block: &str| {
        drop(call(element, "scrollIntoView", &[&object(&[("block", &block.into())])]))
    };
    scroll(area, "nearest");
    let conversation = area.parent_element();
    let answers = conversation.and_then(|all| {
        all.query_selector_all(".block:only-child > :first-child, .block:last-child > .answered")
            .ok()
    });
    if let Some(latest) = answers.and_then(|answers| answers.item(answers.length().checked_sub(1)?))
    {
        scroll(&latest, "nearest");
    }
    // A long first question must not scroll away who signed the code, and the choice of language.
    let has_answered = area
        .parent_element()
        .is_some_and(|all| all.query_selector(".answered").ok().flatten().is_some());
    let has_buttons = area.query_selector(".choice").ok().flatten().is_some();
    if let (true, Ok(Some(facts))) =
        (has_buttons && !has_answered, document().query_selector(".run .provenance"))
    {
        scroll(&facts, "nearest");
    }
    let field = area.query_selector("input[type=text]").ok().flatten();
    let _ = call(
        field.as_ref().unwrap_or(area),
        "focus",
        &[&object(&[("preventScroll", &field.is_none().into())])],
    );
}

fn working(player: Player) -> AnyView {
    let set_stopped = move |is_stopped: bool| move || player.is_stopped.set(is_stopped);
    if player.is_stopped.get() {
        card(
            "",
            words::STOPPED.text(),
            "",
            vec![
                Button::new(words::CONTINUE.text()).icon(icons::PLAY).on_press(set_stopped(false)),
            ],
        )
    } else {
        card(
            "busy",
            words::WORKING.text(),
            "",
            vec![Button::new(words::STOP.text()).icon(icons::STOP).on_press(set_stopped(true))],
        )
    }
}
