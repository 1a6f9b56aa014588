//! What the run is waiting for: buttons, a field, another code, or nothing more.

use super::Player;
use super::ending::ending;
use super::transcript::spoken;
use crate::platform::{call, object};
use crate::ui::{Button, card, icons};
use crate::words;
use eqr::text::fold;
use eqr::{Answer, Choice, Field, Pause, Rejection};
use leptos::prelude::*;
use wasm_bindgen::JsValue;

pub fn prompt(player: Player, extra: fn(&Pause) -> Vec<AnyView>) -> AnyView {
    let area = NodeRef::<leptos::html::Div>::new();
    // The count of lines tells one question from the same one asked again.
    let question = Memo::new(move |_| match player.pause() {
        Pause::OutOfFuel => (Pause::OutOfFuel, usize::from(player.is_stopped.get())),
        pause => (pause, player.with(|conversation| conversation.lines().len())),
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
            Pause::Choose(menu) => choices(player, menu),
            Pause::Ask(kind) => field(player, *kind),
            Pause::NeedModule(number) => card(
                "",
                words::SCAN_CODE_TO_CONTINUE.with(&[&(number + 1)]),
                words::MODULE_ADVICE.text(),
                extra(&pause),
            ),
            Pause::NeedDictionary(id) => card(
                "",
                words::DICTIONARY_NEEDED.with(&[&words::dictionary_name(*id)]),
                words::DICTIONARY_ADVICE.text(),
                extra(&pause),
            ),
            Pause::OutOfFuel => working(player),
            Pause::Done => ending(player, None),
            Pause::Fault(fault) => ending(player, Some(fault)),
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
    let field = area.query_selector("input[type=text]").ok().flatten();
    let _ = call(
        field.as_ref().unwrap_or(area),
        "focus",
        &[&object(&[("preventScroll", &field.is_none().into())])],
    );
}

fn choices(player: Player, menu: &[Choice]) -> AnyView {
    let button = |label: String, class, answer: Answer| {
        Button::new(label).class(class).on_press(move || _ = player.answer(answer.clone()))
    };
    let mut buttons: Vec<_> = menu
        .iter()
        .map(|choice| button(spoken(&choice.label), "choice", Answer::Choice(choice.id)))
        .collect();
    let has_own_other =
        menu.iter().any(|choice| fold(&spoken(&choice.label)) == fold(words::OTHER.text()));
    let other = if has_own_other { &words::NONE_OF_THESE } else { &words::OTHER };
    buttons.push(button(other.text().to_owned(), "choice other", Answer::Other));
    view! { <div class="choices">{buttons}</div> }.into_any()
}

fn field(player: Player, kind: Field) -> AnyView {
    let (typed, rejection) = (RwSignal::new(player.undone.get_value()), RwSignal::new(None));
    let (label, keyboard) = match kind {
        Field::Text => (&words::YOUR_ANSWER, "text"),
        Field::Number => (&words::YOUR_NUMBER, "decimal"),
        Field::WholeNumber => (&words::YOUR_WHOLE_NUMBER, "numeric"),
    };
    let send = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let answer =
            untrack(|| player.with(|conversation| conversation.machine().typed(&typed.get())));
        rejection.set(player.answer(answer).err());
    };
    let reason = move || rejection.get().map(rejection_reason);
    // The number keyboards of iPhones have no minus key.
    let minus = (kind != Field::Text).then(|| {
        Button::round(words::CHANGE_SIGN.text(), icons::SIGN).on_press(move || {
            typed.update(|typed| {
                *typed =
                    typed.strip_prefix('-').map_or_else(|| ["-", typed].concat(), str::to_owned)
            });
            crate::ui::focus_soon("#answer");
        })
    });
    view! {
        <form class="field" on:submit=send>
            <label for="answer">{label.text()}</label>
            <div class="row">
                {minus}
                <input
                    id="answer"
                    type="text"
                    dir="auto"
                    inputmode=keyboard
                    enterkeyhint="send"
                    autocomplete="off"
                    aria-describedby="rejection"
                    aria-invalid=move || rejection.with(Option::is_some).to_string()
                    prop:value=move || typed.get()
                    on:input=move |event| typed.set(event_target_value(&event))
                />
                <button type="submit" class="round primary" aria-label=words::SEND.text()>{icons::SEND.view()}</button>
            </div>
            <p id="rejection" class="rejection" role="alert">{reason}</p>
        </form>
    }
    .into_any()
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

pub fn rejection_reason(rejection: Rejection) -> &'static str {
    match rejection {
        Rejection::AmbiguousNumber => words::AMBIGUOUS_NUMBER.text(),
        Rejection::NotAWholeNumber => words::NOT_WHOLE.text(),
        Rejection::OutOfRange | Rejection::TooLong => words::TOO_BIG.text(),
        Rejection::NotANumber | Rejection::NotAsked => words::NOT_A_NUMBER.text(),
    }
}
