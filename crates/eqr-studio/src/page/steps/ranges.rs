//! The fields of a number's ranges.

use super::editing::Editing;
use super::{fields, wording};
use eqr_source::edit::Field;
use eqr_ui::controls::{paragraph, select};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, app};
use eqr_ui::words;

/// A code keeps this many exactly.
const MOST_DIGITS: usize = 7;

/// As a source writes it. Three decimals could be meant as thousands, and so are refused.
fn written(typed: &str) -> Option<String> {
    let number = typed.trim().replace(',', ".").replace('−', "-");
    let (whole, decimals) = number
        .strip_prefix('-')
        .unwrap_or(&number)
        .split_once('.')
        .unwrap_or((number.trim_start_matches('-'), "0"));
    let is_digits =
        |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let is_clear = (decimals.len() != 3 || whole == "0")
        && whole.len() + decimals.trim_end_matches('0').len() <= MOST_DIGITS;
    let tidy = if number.contains('.') {
        number.trim_end_matches('0').trim_end_matches('.')
    } else {
        &number
    };
    (is_digits(whole) && is_digits(decimals) && is_clear && !number.starts_with("--"))
        .then(|| tidy.to_owned())
}

pub fn comparison(editing: Editing, field: Field, relation: &str, number: &str) -> AnyView {
    let (state, is_valid) =
        (StoredValue::new((relation.to_owned(), number.to_owned())), RwSignal::new(true));
    let keep = move || {
        state.with_value(|(relation, number)| {
            editing.change(Some(format!("{field:?}")), |tree| {
                tree.with_comparison(field, relation, number)
            })
        })
    };
    let relations = wording::RELATIONS
        .iter()
        .map(|(symbol, phrase)| ((*symbol).to_owned(), phrase.text().to_owned()))
        .collect();
    let picked = move |relation| {
        state.write_value().0 = relation;
        keep();
    };
    // Not the latest that was valid, which on the way to 1,500 is 1.5.
    let settled = StoredValue::new(number.to_owned());
    let advice = move || words::NUMBER_ADVICE.with(&[&wording::number(&settled.read_value())]);
    let typed = move |event| {
        let number = written(&event_target_value(&event));
        is_valid.set(number.is_some());
        state.write_value().1 = number.unwrap_or_else(|| settled.get_value());
        keep();
    };
    // The card may close as the field is left, and its advice with it.
    let left = move |_| match is_valid.try_get_untracked() {
        Some(true) => settled.set_value(state.read_value().1.clone()),
        Some(false) => app().notices.show(Notice::problem(advice())),
        None => {}
    };
    let id = fields::id(field) + "-";
    view! {
        <div class="comparison">
            {select(words::IF_THE_NUMBER_IS.text(), relations, relation, picked)}
            <div class="field">
                <label for=id.clone()>{words::NUMBER.text()}</label>
                <input id=id type="text" autocomplete="off" value=wording::number(number) aria-invalid=move || (!is_valid.get()).to_string() on:input=typed on:change=left />
            </div>
        </div>
        {move || (!is_valid.get()).then(|| paragraph("rejection", advice()))}
    }
    .into_any()
}

/// What a range really takes, where an earlier one overlaps it. With no `answer`, the gaps.
pub fn taken(editing: Editing, card: usize, answer: Option<usize>) -> AnyView {
    let text = Memo::new(move |_| {
        let coverage =
            editing.tree.with(|tree| (card < tree.cards.len()).then(|| tree.coverage(card)))?;
        match answer.map(|answer| coverage.answers.get(answer)) {
            Some(Some([own, earlier])) if !own.is_empty() && !earlier.is_empty() => Some(
                words::RANGE_OVERLAPS
                    .with(&[&wording::stretches(own), &wording::stretches(earlier)]),
            ),
            Some(_) => None,
            None if coverage.rest.is_empty() => Some(words::NO_GAPS.text().to_owned()),
            None => Some(words::RANGE_GAPS.with(&[&wording::stretches(&coverage.rest)])),
        }
    });
    (move || text.get().map(|text| paragraph("muted", text))).into_any()
}
