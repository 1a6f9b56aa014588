//! The field for a typed answer. What could be taken in two ways is asked about, with a button for each.

use super::Player;
use crate::controls::{Button, focus_soon, icons, wrapped};
use crate::prelude::*;
use crate::words;
use eqr::{Doubt, Field};

/// The question, and each button with the answer that it gives.
fn asked_back(doubt: Doubt, typed: String) -> (&'static str, Vec<(String, String)>) {
    let kept = (words::KEEP_AS_TYPED.with(&[&typed]), typed);
    let each = |texts: Vec<String>| texts.into_iter().map(|text| (text.clone(), text));
    match doubt {
        Doubt::Grouping { thousands, decimal } => {
            let decimal = decimal.map(|decimal| (words::AS_DECIMAL.with(&[&decimal]), decimal));
            let thousands = (words::AS_THOUSANDS.with(&[&thousands]), thousands);
            (words::THOUSANDS_OR_DECIMALS.text(), [thousands].into_iter().chain(decimal).collect())
        }
        Doubt::Several(texts) => (words::WHICH_DO_YOU_MEAN.text(), each(texts).collect()),
        Doubt::Spelling(texts) => {
            (words::WHICH_DO_YOU_MEAN.text(), each(texts).chain([kept]).collect())
        }
        _ => (words::NOT_UNDERSTOOD.text(), vec![kept]),
    }
}

pub fn field(player: Player, kind: Field) -> AnyView {
    let typed = RwSignal::new(player.undone.get_value());
    let asking = RwSignal::new(("", Vec::<(String, String)>::new()));
    let (label, keyboard) = match kind {
        Field::Text => (words::YOUR_ANSWER, "text"),
        Field::Number => (words::YOUR_NUMBER, "decimal"),
        Field::WholeNumber => (words::YOUR_WHOLE_NUMBER, "numeric"),
    };
    let give = move |text: &str| {
        let answer = untrack(|| player.with(|conversation| conversation.machine().typed(text)));
        if let Err(rejection) = player.answer(answer) {
            asking.set((words::of_rejection(rejection).text(), Vec::new()));
        }
    };
    let send = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let text = typed.get_untracked().trim().to_owned();
        match untrack(|| player.with(|conversation| conversation.machine().doubt(&text))) {
            Some(doubt) => asking.set(asked_back(doubt, text)),
            None => give(&text),
        }
    };
    let readings = move || {
        let button = |(label, answer): (String, String)| {
            Button::new(label).class("choice").on_press(move || give(&answer))
        };
        wrapped("choices", asking.get().1.into_iter().map(button).collect())
    };
    // The number keyboards of iPhones have no minus key.
    let minus = (kind != Field::Text).then(|| {
        Button::round(words::CHANGE_SIGN.text(), icons::SIGN).on_press(move || {
            typed.update(|typed| {
                *typed =
                    typed.strip_prefix('-').map_or_else(|| ["-", typed].concat(), str::to_owned)
            });
            asking.write().1.clear();
            focus_soon("#answer");
        })
    });
    let edited = move |event| {
        typed.set(event_target_value(&event));
        asking.write().1.clear();
    };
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
                    aria-invalid=move || asking.with(|asking| !asking.0.is_empty()).to_string()
                    prop:value=move || typed.get()
                    on:input=edited
                />
                <button type="submit" class="round primary" aria-label=words::SEND.text()>{icons::SEND.view()}</button>
            </div>
            <p id="rejection" class="rejection" role="alert">{move || asking.get().0}</p>
            {readings}
        </form>
    }
    .into_any()
}
