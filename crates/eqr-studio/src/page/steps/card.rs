//! The open card.

use super::destination::way_on;
use super::editing::{Editing, Place};
use super::focus::focus;
use super::pictograms::pictured_texts;
use super::{ranges, recipient, wording};
use eqr_source::Kind;
use eqr_source::edit::NewStep;
use eqr_source::edit::{Edit, Field};
use eqr_source::tree::{Slot, Target, Test};
use eqr_ui::controls::icons::{self, Icon};
use eqr_ui::controls::{Button, checkbox, detail, paragraph, wrapped};
use eqr_ui::prelude::*;
use eqr_ui::shell::app;
use eqr_ui::words::{self, Phrase};

/// Of the steps that a deletion takes with it.
const MOST_NAMED: usize = 12;

pub fn card(editing: Editing, at: usize) -> AnyView {
    let Some(own) = editing.read(|tree| tree.cards.get(at).cloned()) else {
        return ().into_any();
    };
    let (name, icon) = wording::Look::of(&own).heading();
    let mut content = Vec::new();
    match own.kind {
        Kind::Broken => content.push(source(editing, own.span.clone())),
        Kind::Test => {}
        Kind::Print | Kind::Warn => {
            content.push(pictured_texts(editing, Field::Text(at), words::STEP_MESSAGE.text()));
            content.push(toggle(editing, at, words::SHOW_AS_WARNING, own.kind == Kind::Warn));
        }
        Kind::Step => {
            content.push(pictured_texts(editing, Field::Text(at), words::WHAT_TO_DO.text()));
            content.push(add_task(editing, Slot::Onward(at), words::ADD_NEXT_TASK));
        }
        Kind::Try => content.extend(remedy(editing, at)),
        Kind::Report => content.push(recipient::fields(editing, at)),
        _ => content.push(pictured_texts(editing, Field::Text(at), words::QUESTION.text())),
    }
    let has_own_text = editing.read(|tree| tree.holder(Field::Text(at)) == Field::Text(at));
    if own.text.is_some() && has_own_text && ![Kind::Report, Kind::Broken].contains(&own.kind) {
        content.insert(1, super::photos::photo(editing, at));
    }
    content.extend(
        (0..own.listed().len())
            .map(|answer| listed(editing, at, answer, &own.answers[answer].tests)),
    );
    if let addition @ Some(_) = editing.offer(Edit::AddAnswer(at)) {
        let label = if own.asks_number() { words::ADD_RANGE } else { words::ADD_ANSWER };
        let count = own.listed().len();
        content.push(Button::new(label.text()).class("chip").icon(icons::PLUS).on_press(
            move || {
                editing.apply(addition);
                focus(&[&format!("#answer-{count}-0-")]);
            },
        ));
    }
    if own.kind.has_buttons() && !own.asks_number() {
        content.push(toggle(editing, at, words::OFFER_OTHER, own.kind == Kind::Input));
    }
    let takes_other_answers =
        own.asks_number() || editing.read(|tree| tree.slots(at).contains(&Slot::Onward(at)));
    if own.answers.is_empty() && own.kind != Kind::Broken {
        content.push(way_on(editing, Slot::Onward(at)));
    } else if !own.answers.is_empty() && takes_other_answers {
        let gaps = own.asks_number().then(|| ranges::taken(editing, at, None));
        let heading =
            paragraph("label", editing.read(|tree| wording::otherwise(tree, at)).text().to_owned());
        content.push(wrapped(
            "answer",
            [heading].into_iter().chain(gaps).chain([way_on(editing, Slot::Onward(at))]).collect(),
        ));
    }
    let close = Button::round(words::CLOSE.text(), icons::CLOSE).on_press(move || {
        editing.open.set(None);
        focus(&[&format!("#step-{at}")]);
    });
    let title = words::STEP_NUMBERED.with(&[&(at + 1), &name.text()]);
    view! {
        <section class="card step-card" aria-label=title.clone()>
            <div class="row"><h2>{icon.view()} <span>{title.clone()}</span></h2> {close}</div>
            {origin(editing, at)}
            {content}
            {problems(editing, at)}
            {tools(editing, at, own.text.is_some())}
        </section>
    }
    .into_any()
}

fn add_task(editing: Editing, slot: Slot, label: Phrase) -> AnyView {
    let insertion = editing.offer(Edit::Insert(slot, NewStep::Telling(Kind::Step)));
    Button::new(label.text()).class("chip").icon(icons::PLUS).on_press(move || {
        editing.apply(insertion);
        editing.open_target(slot);
    })
}

/// Its text, and the way into its block.
fn remedy(editing: Editing, at: usize) -> [AnyView; 2] {
    let block = Slot::Answer(at, 0);
    let is_empty = editing.read(|tree| tree.target(block) == Target::Helped(at));
    let task = is_empty.then(|| add_task(editing, block, words::ADD_TASKS));
    let way = wrapped("answer", [way_on(editing, block)].into_iter().chain(task).collect());
    [pictured_texts(editing, Field::Text(at), words::WHAT_TO_TRY.text()), way]
}

/// The way back to the question that it is written under.
fn origin(editing: Editing, at: usize) -> Option<AnyView> {
    let (parent, answer) = editing.read(|tree| tree.parent(at))?;
    let label = editing.read(|tree| match tree.cards[parent].kind {
        Kind::Try => words::PART_OF_REMEDY.with(&[&(parent + 1)]),
        _ => words::AFTER_ANSWER.with(&[&wording::answer(tree, parent, answer), &(parent + 1)]),
    });
    Some(
        Button::new(label)
            .class("link")
            .icon(icons::PREVIOUS)
            .on_press(move || editing.go_to(parent)),
    )
}

fn source(editing: Editing, span: std::ops::Range<usize>) -> AnyView {
    let (text, line) = editing.read(|tree| {
        (tree.source[span.clone()].to_owned(), tree.source[..span.start].split('\n').count())
    });
    let open = Button::new(words::OPEN_SOURCE.text()).on_press(move || {
        editing.studio.change_options(|options| options.shows_source = true);
        editing.studio.wanted_line.set(Some(line));
    });
    view! { {super::super::sections::listing(words::SOURCE.text(), text)} {open} }.into_any()
}

fn toggle(editing: Editing, at: usize, label: Phrase, is_on: bool) -> AnyView {
    let toggle = editing.offer(Edit::Toggle(at));
    checkbox(label.text(), is_on, move |_| {
        editing.apply(toggle);
        focus(&[".step-card .check input"]);
    })
}

fn action(
    editing: Editing,
    label: String,
    icon: Icon,
    edit: Option<Edit<usize>>,
    then: impl Fn() + 'static,
) -> AnyView {
    let edit = edit.and_then(|edit| editing.offer(edit));
    Button::round(label, icon).disabled_if(move || edit.is_none()).on_press(move || match edit {
        Some(edit @ (Edit::Delete(_) | Edit::DeleteAnswer(..))) => confirm(editing, edit),
        _ => {
            editing.apply(edit);
            then();
        }
    })
}

fn listed(editing: Editing, at: usize, answer: usize, tests: &[Test]) -> AnyView {
    let label = words::ANSWER_NUMBER.with(&[&(answer + 1)]);
    let test = |(index, test): (usize, &Test)| match test {
        Test::Is(_) => pictured_texts(
            editing,
            Field::Answer(at, answer, index),
            if index == 0 { &label } else { words::OR_ANSWER.text() },
        ),
        Test::Compares { relation, digits, .. } => {
            ranges::comparison(editing, Field::Answer(at, answer, index), relation.symbol(), digits)
        }
    };
    let follow = |to: usize| move || focus(&[&format!("#answer-{to}-0-")]);
    let above = answer.checked_sub(1);
    view! {
        <div class="answer" role="group" aria-label=label.clone()>
            {tests.iter().enumerate().map(test).collect::<Vec<_>>()}
            {matches!(tests[0], Test::Compares { .. }).then(|| ranges::taken(editing, at, Some(answer)))}
            <div class="answer-foot">
                {way_on(editing, Slot::Answer(at, answer))}
                <div class="small-tools">
                    {action(editing, words::MOVE_ANSWER_UP.text().into(), icons::UP, above.map(|above| Edit::MoveAnswerDown(at, above)), follow(above.unwrap_or(0)))}
                    {action(editing, words::MOVE_ANSWER_DOWN.text().into(), icons::DOWN, Some(Edit::MoveAnswerDown(at, answer)), follow(answer + 1))}
                    {action(editing, words::DELETE_ANSWER.text().into(), icons::TRASH, Some(Edit::DeleteAnswer(at, answer)), || {})}
                </div>
            </div>
        </div>
    }
    .into_any()
}

fn tools(editing: Editing, at: usize, can_be_tried: bool) -> AnyView {
    let (size, above, below) = editing.read(|tree| {
        let above = (0..at).rev().find(|&other| tree.neighbour_below(other) == Some(at));
        (
            tree.cards[at].end - at,
            above,
            tree.neighbour_below(at).map_or(0, |next| tree.cards[next].end - next),
        )
    });
    let trial = Button::new(words::TRY_FROM_HERE.text())
        .class("chip")
        .icon(icons::PLAY)
        .disabled_if(move || !can_be_tried || editing.studio.built.with(Option::is_none));
    let start = move || {
        editing.studio.try_source(&editing.read(|tree| tree.starting_at(at)));
        super::focus::reveal(".preview");
        focus(&[".preview .choice", ".preview input", ".preview h2"]);
    };
    view! {
        <div class="answer-foot">
            {trial.on_press(start)}
            <div class="small-tools">
                {action(editing, words::MOVE_STEP_UP.text().into(), icons::UP, above.map(Edit::MoveDown), move || editing.go_to(above.unwrap_or(at)))}
                {action(editing, words::MOVE_STEP_DOWN.text().into(), icons::DOWN, Some(Edit::MoveDown(at)), move || editing.go_to(at + below))}
                {action(editing, words::DUPLICATE_STEP.text().into(), icons::COPY, Some(Edit::Duplicate(at)), move || editing.go_to(at + size))}
                {action(editing, words::DELETE_STEP.text().into(), icons::TRASH, Some(Edit::Delete(at)), || {})}
            </div>
        </div>
    }
    .into_any()
}

fn confirm(editing: Editing, edit: Edit) {
    let loss = editing.read(|tree| tree.loss(edit));
    let is_small = loss.cards.is_empty() && loss.stranded.is_empty();
    let delete = move || {
        let at = editing.open_card().unwrap_or(0);
        if is_small {
            editing.delete(|tree| tree.edited(edit));
        } else {
            editing.apply(Some(edit));
        }
        if let Edit::Delete(_) = edit {
            editing.open.set(None);
            focus(&[
                &format!("#step-{at}"),
                &format!("#step-{}", at.saturating_sub(1)),
                ".steps-editor .chip",
            ]);
        } else {
            focus(&["#answer-0-0-"]);
        }
        app().sheets.close();
    };
    if is_small {
        return delete();
    }
    let title = match edit {
        _ if !loss.cards.is_empty() => words::DELETE_THESE_TOO,
        Edit::Delete(_) => words::DELETE_STEP,
        _ => words::DELETE_ANSWER,
    };
    editing.open_sheet(title.text(), move || {
        let named = |cards: Vec<usize>| {
            let rows = cards.into_iter().take(MOST_NAMED).map(|card| view! { <li class="entry" dir="auto">{editing.read(|tree| wording::target(tree, Target::Card(card)))}</li> }.into_any());
            view! { <ul class="list">{rows.collect::<Vec<_>>()}</ul> }.into_any()
        };
        let mut content = Vec::new();
        for (heading, cards) in [
            (words::STEPS_LOST.of(loss.cards.len()), loss.cards.clone().collect()),
            (words::STEPS_CUT_OFF.text().to_owned(), loss.leading_there.clone()),
            (words::STEPS_STRANDED.text().to_owned(), loss.stranded.clone()),
        ] {
            if !cards.is_empty() {
                content.extend([paragraph("", heading), named(cards)]);
            }
        }
        content.push(Button::new(words::DELETE.text()).class("button danger").icon(icons::TRASH).on_press(delete));
        content.into_any()
    });
}

/// The compiler's own warnings show only where the card has nothing better to say.
fn problems(editing: Editing, at: usize) -> AnyView {
    let told = Memo::new(move |_| {
        let findings = editing.findings.read();
        let own = findings.iter().filter(|finding| finding.card == Some(at));
        let mut own: Vec<_> =
            own.map(|finding| wording::problem(&editing.tree.read(), finding)).collect();
        own.dedup();
        let warnings =
            editing.warnings.get().into_iter().filter(|(place, _)| *place == Place::Card(at));
        (own, warnings.map(|(_, message)| message).collect::<Vec<_>>())
    });
    let list = move || {
        let (own, others) = told.get();
        let others = others.into_iter().map(|message| {
            wrapped(
                "caveat",
                vec![paragraph("", words::CHECK_THIS_STEP.text().to_owned()), detail(&message)],
            )
        });
        own.into_iter().map(|text| paragraph("caveat", text)).chain(others).collect::<Vec<_>>()
    };
    view! { <div class="step-problems" aria-live="polite">{list}</div> }.into_any()
}
