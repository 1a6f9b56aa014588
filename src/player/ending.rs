//! The end of a run, and handing its transcript on.

use super::Player;
use super::transcript::spoken;
use crate::app::app;
use crate::platform::{call_async, get, navigator, object};
use crate::ui::{Button, Notice, card, detail, icons};
use crate::words;
use eqr::{Fault, Line};
use leptos::prelude::*;

pub fn ending(player: Player, fault: Option<&Fault>) -> AnyView {
    let cause = fault.map(Fault::to_string);
    let text = StoredValue::new(cause.clone());
    let as_text = move || as_text(player, text.get_value());
    let copy = Button::new(words::COPY.text()).icon(icons::COPY).on_press(move || {
        let copied = call_async(&get(&navigator(), "clipboard"), "writeText", &[&as_text().into()]);
        wasm_bindgen_futures::spawn_local(async {
            app().notices.show(if copied.await.is_ok() {
                Notice::plain(words::COPIED.text())
            } else {
                Notice::problem(words::COPY_FAILED.text())
            });
        });
    });
    let share = get(&navigator(), "share").is_function().then(|| {
        Button::new(words::SHARE.text()).icon(icons::SHARE).on_press(move || {
            drop(call_async(&navigator(), "share", &[&object(&[("text", &as_text().into())])]))
        })
    });
    let buttons = view! { <div class="buttons">{copy} {share}</div> }.into_any();
    let was_answered =
        player.with(|conversation| matches!(conversation.lines().last(), Some(Line::Said(_))));
    let ending = match cause {
        Some(cause) => card(
            "problem",
            words::FAULT.text(),
            words::FAULT_ADVICE.text(),
            vec![detail(&cause), buttons],
        ),
        None if was_answered => card("good", words::FINISHED.text(), "", vec![buttons]),
        None => card("", words::NO_ANSWER.text(), words::NO_ANSWER_ADVICE.text(), vec![buttons]),
    };
    view! { <div class="ending">{ending}</div> }.into_any()
}

fn as_text(player: Player, fault: Option<String>) -> String {
    let line = |line: &Line| match line {
        Line::Said(message) => spoken(message),
        Line::Answered(answer) => {
            ["> ", &answer.as_ref().map_or_else(|| words::OTHER.text().to_owned(), spoken)].concat()
        }
    };
    let mut lines = vec![player.setup.read_value().title.clone(), String::new()];
    untrack(|| player.with(|conversation| lines.extend(conversation.lines().iter().map(line))));
    lines.extend(fault);
    lines.join("\n")
}
