//! Every step in the order written, each as one row but for the open one.

use super::editing::Editing;
use super::search::{matches, search_field};
use super::{card, destination, wording};
use eqr::text::fold;
use eqr_source::Kind;
use eqr_source::tree::StepId;
use eqr_source::tree::{Slot, SyntaxTree, Target};
use eqr_ui::controls::{Button, icons, paragraph};
use eqr_ui::prelude::*;
use eqr_ui::words;

/// Levels that a phone has room to indent.
const DEEPEST: usize = 4;

#[derive(Clone, PartialEq)]
enum Row {
    Hidden,
    Open,
    Closed(Summary),
}

#[derive(Clone, PartialEq)]
struct Summary {
    id: StepId,
    look: wording::Look,
    pictogram: Option<eqr::guide::Pictogram>,
    depth: usize,
    /// The answer that leads to it, and where it leads if that is not the next row.
    context: [String; 2],
    text: String,
    problem: Option<String>,
    /// Whether the steps inside it are folded away, if it has any.
    is_folded: Option<bool>,
    is_running: bool,
}

fn rows(editing: Editing, tree: &SyntaxTree, running: Option<usize>) -> Vec<Row> {
    let search = fold(&editing.search.get());
    let open = editing.open.get();
    let folded = editing.folded.read();
    let findings = editing.findings.read();
    let mut first_findings = vec![None; tree.cards.len()];
    for finding in findings.iter().rev() {
        if let Some(first) = finding.card.and_then(|card| first_findings.get_mut(card)) {
            *first = Some(finding);
        }
    }
    let mut hidden_until = 0;
    let mut depths = Vec::<usize>::new();
    let row = |(at, card): (usize, &eqr_source::tree::Card)| {
        let parent = tree.parent(at);
        depths.push(parent.map_or(0, |(parent, _)| depths[parent] + 1));
        let is_shown =
            if search.is_empty() { at >= hidden_until } else { matches(tree, at, &search) };
        hidden_until = hidden_until.max(if folded.contains(&card.id) { card.end } else { 0 });
        if !is_shown || open == Some(card.id) {
            return if is_shown { Row::Open } else { Row::Hidden };
        }
        let first_under = parent.filter(|_| {
            tree.parent(at - 1) != parent
                && tree.parent(at - 1).is_none_or(|(above, _)| {
                    depths[above] < depths[at] || tree.cards[above].end <= at
                })
        });
        let is_first = first_under.filter(|&(parent, answer)| {
            tree.cards[parent].kind != Kind::Try
                && tree.target(Slot::Answer(parent, answer)) == Target::Card(at)
        });
        let onward = match tree.target(Slot::Onward(at)) {
            _ if !card.answers.is_empty() && card.kind != Kind::Try => String::new(),
            Target::Card(next) if next == card.end && tree.parent(next) == parent => String::new(),
            Target::Helped(_) => String::new(),
            target if card.kind == Kind::Try => {
                format!("{}: {}", words::IF_IT_DID_NOT_HELP.text(), wording::target(tree, target))
            }
            target => format!("{} {}", words::THEN.text(), wording::target(tree, target)),
        };
        Row::Closed(Summary {
            id: card.id,
            look: wording::Look::of(card),
            pictogram: card.text.as_ref().and_then(|text| text.pictogram()),
            depth: depths[at].min(DEEPEST),
            context: [
                is_first
                    .map(|(parent, answer)| wording::answer(tree, parent, answer))
                    .unwrap_or_default(),
                onward,
            ],
            text: wording::summary(tree, at),
            problem: first_findings[at].map(|finding| wording::problem(tree, finding)),
            is_folded: (card.end > at + 1).then(|| folded.contains(&card.id)),
            is_running: running == Some(at),
        })
    };
    tree.cards.iter().enumerate().map(row).collect()
}

pub fn list(editing: Editing) -> AnyView {
    let running = Memo::new(move |_| {
        editing.studio.running_line.get().and_then(|line| editing.read(|tree| tree.card_at(line)))
    });
    let all = Memo::new(move |_| editing.tree.with(|tree| rows(editing, tree, running.get())));
    let count = Memo::new(move |_| all.with(Vec::len));
    let item = move |at: usize| {
        let row = Memo::new(move |_| all.with(|all| all.get(at).cloned().unwrap_or(Row::Hidden)));
        move || match row.get() {
            Row::Hidden => ().into_any(),
            Row::Closed(summary) => closed(editing, at, summary),
            Row::Open => {
                editing.redraw.track();
                view! { <li class:running=move || running.get() == Some(at)>{untrack(|| card::card(editing, at))}</li> }.into_any()
            }
        }
    };
    let fold_all = move || {
        let inner = editing.read(|tree| {
            let with_inner =
                tree.cards.iter().enumerate().skip(1).filter(|(at, card)| card.end > at + 1);
            eqr_source::collections::gathered(with_inner.map(|(_, card)| card.id))
        });
        editing
            .folded
            .update(|folded| *folded = if folded.is_empty() { inner } else { Default::default() });
    };
    let is_long = Memo::new(move |_| count.get() > 8);
    let finder = move || {
        let is_folded = Memo::new(move |_| editing.folded.with(|folded| !folded.is_empty()));
        let folder = move || {
            Button::new(if is_folded.get() { words::UNFOLD_ALL } else { words::FOLD_ALL }.text())
                .class("chip")
                .on_press(fold_all)
        };
        is_long.get().then(|| {
            view! { <div class="row finder">{search_field(editing.search)} {folder}</div> }
                .into_any()
        })
    };
    let first = move || {
        editing.redraw.track();
        (count.get() == 0).then(|| view! { {paragraph("label", words::A_NEW_STEP.text().to_owned())} {destination::new_steps(editing, Slot::Start)} }.into_any())
    };
    let none_found = move || {
        all.with(|all| !all.is_empty() && all.iter().all(|row| *row == Row::Hidden))
            .then(|| words::NO_STEP_FOUND.text())
    };
    view! { {finder} <ol class="step-list" aria-label=words::STEPS.text()>{move || (0..count.get()).map(item).collect::<Vec<_>>()}</ol> <p class="muted">{none_found}</p> {first} }.into_any()
}

fn closed(
    editing: Editing,
    at: usize,
    Summary {
        id,
        look,
        pictogram,
        depth,
        context: [answer, onward],
        text,
        problem,
        is_folded,
        is_running,
    }: Summary,
) -> AnyView {
    let small = |class: &'static str, text: String| {
        (!text.is_empty())
            .then(|| view! { <small class=class dir="auto">{text}</small> }.into_any())
    };
    let folder = is_folded.map(|is_folded| {
        let (label, icon) = if is_folded {
            (words::UNFOLD_STEP, icons::NEXT)
        } else {
            (words::FOLD_STEP, icons::FOLD)
        };
        Button::round(label.with(&[&(at + 1)]), icon).on_press(move || {
            editing.folded.update(|folded| _ = folded.remove(&id) || folded.insert(id));
            super::focus::focus(&[&format!("#step-{at} + button")]);
        })
    });
    let class = [
        "step",
        if is_running { " running" } else { "" },
        if look.kind == Kind::Warn { " warns" } else { "" },
    ]
    .concat();
    view! {
        <li class=class style=("--depth", depth.to_string())>
            <button type="button" id=format!("step-{at}") aria-current=is_running.then_some("step") on:click=move |_| editing.go_to(at)>
                <span class="mark">{look.heading().1.view()} {at + 1}</span>
                <span class="says">{small("after", answer)} <span dir="auto">{text}</span> {small("", onward)} {small("fault", problem.unwrap_or_default())}</span>
                {eqr_ui::controls::pictogram(pictogram)}
            </button>
            {folder}
        </li>
    }
    .into_any()
}
