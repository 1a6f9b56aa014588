//! The buttons of a question, with a search field if they are many.

use super::Player;
use crate::controls::{Button, has_every_word, search_field, searchable, wrapped};
use crate::platform::{get, set};
use crate::prelude::*;
use crate::words;
use eqr::text::fold;
use eqr::{Answer, Menu};
use std::cell::OnceCell;

/// More answers than this get a search field.
const FEW: usize = 12;

pub fn choices(player: Player, menu: &Menu) -> AnyView {
    let button =
        |button: Button, answer: Answer| button.on_press(move || _ = player.answer(answer.clone()));
    let labels: Vec<_> = menu.choices.iter().map(|choice| player.spoken(&choice.label)).collect();
    let listed = menu.choices.iter().zip(&menu.pictograms).zip(&labels).map(
        |((choice, pictogram), label)| {
            button(
                Button::new(label).class("choice").pictogram(*pictogram),
                Answer::Choice(choice.id),
            )
        },
    );
    let mut buttons: Vec<_> = listed.collect();
    if menu.offers_other {
        let other = fold(words::OTHER.text());
        let has_own_other =
            labels.iter().any(|label| label.len() <= 2 * other.len() && fold(label) == other);
        let label = if has_own_other { words::NONE_OF_THESE } else { words::OTHER };
        buttons.push(button(Button::new(label.text()).class("choice other"), Answer::Other));
    }
    if labels.len() > FEW { searched(labels, buttons) } else { wrapped("choices", buttons) }
}

/// The buttons are hidden in place, as drawing a thousand anew at each key would be slow.
fn searched(labels: Vec<String>, buttons: Vec<AnyView>) -> AnyView {
    let list = NodeRef::<leptos::html::Div>::new();
    let found = RwSignal::new(None);
    let searchables = OnceCell::<Vec<String>>::new();
    let typed = move |query: String| {
        let Some(list) = list.get_untracked() else { return };
        let mut button = get(&list, "firstElementChild");
        let mut count = 0;
        for label in
            searchables.get_or_init(|| labels.iter().map(|label| searchable(label)).collect())
        {
            let is_match = has_every_word(label, &query);
            set(&button, "hidden", &(!is_match).into());
            count += usize::from(is_match);
            button = get(&button, "nextElementSibling");
        }
        found.set(Some(count).filter(|_| !query.is_empty()));
    };
    let status = move || match found.get() {
        None => String::new(),
        Some(0) => words::NO_ANSWER_MATCHES.text().to_owned(),
        Some(count) => words::ANSWERS_FOUND.of(count),
    };
    view! {
        <div class="many">
            <div class="finder">{search_field(words::SEARCH_ANSWERS, Box::new(typed))} <p class="muted" role="status">{status}</p></div>
            <div class="choices" node_ref=list>{buttons}</div>
        </div>
    }
    .into_any()
}
