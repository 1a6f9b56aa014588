//! The end of a run, and handing its transcript on.

use super::Player;
use crate::controls::{Button, card, detail, icons, wrapped};
use crate::platform::{call_async, get, navigator, object};
use crate::prelude::*;
use crate::words;
use eqr::{Entry, Event, Fault, Role};

pub fn ending(player: Player, fault: Option<&Fault>, extra: Vec<AnyView>) -> AnyView {
    let cause = fault.map(Fault::to_string);
    let text = StoredValue::new(cause.clone());
    let as_text = move || as_text(player, text.get_value());
    let copy = Button::new(words::COPY.text())
        .icon(icons::COPY)
        .on_press(move || crate::shell::copy(&as_text()));
    let share = get(&navigator(), "share").is_function().then(|| {
        Button::new(words::SHARE.text()).icon(icons::SHARE).on_press(move || {
            drop(call_async(&navigator(), "share", &[&object(&[("text", &as_text().into())])]))
        })
    });
    let buttons = view! { <div class="buttons">{copy} {share}</div> }.into_any();
    let last_role = player.with(|conversation| match conversation.transcript().last() {
        Some(Entry::Said(saying)) => Some(saying.role),
        _ => None,
    });
    let is_solved =
        player.with(|conversation| conversation.machine().standing() == Some(&Event::Solved));
    let trap = player.with(|conversation| conversation.machine().trap().map(words::of_trap));
    let ending = match cause {
        Some(cause) => card(
            "problem",
            words::FAULT.text(),
            [trap.unwrap_or(words::TRAP_MISTAKE).text(), words::FAULT_ADVICE.text()].join(" "),
            vec![detail(&cause), buttons],
        ),
        None if is_solved => card("good", words::SOLVED.text(), "", vec![buttons]),
        // The reader is not finished until they have sent it.
        None if last_role == Some(Role::Report) => ().into_any(),
        None if last_role == Some(Role::Step) => buttons,
        None if last_role.is_some() => card("good", words::FINISHED.text(), "", vec![buttons]),
        None => card("", words::NO_ANSWER.text(), words::NO_ANSWER_ADVICE.text(), vec![buttons]),
    };
    wrapped("ending", [ending].into_iter().chain(extra).collect())
}

fn as_text(player: Player, fault: Option<String>) -> String {
    let mut lines = vec![player.setup.read_value().title.clone(), String::new()];
    untrack(|| {
        player.with(|conversation| {
            lines.extend(conversation.transcript().iter().map(|entry| match entry {
                Entry::Said(said) if said.role == Role::Warning => {
                    words::POSTER_WARNING.with(&[&player.spoken(&said.message)])
                }
                Entry::Said(said) if said.role == Role::Step => {
                    ["- ", &player.spoken(&said.message)].concat()
                }
                Entry::Said(said) => player.spoken(&said.message),
                Entry::Answered(answer) => ["> ", &player.spoken_answer(answer.as_ref())].concat(),
                _ => String::new(),
            }))
        })
    });
    lines.extend(fault);
    lines.join("\n")
}
