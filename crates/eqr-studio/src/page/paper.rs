//! What is printed. It is hidden on the screen, and all that is shown on paper, so the browser's
//! own Print works too. `poster.css` gives it the sizes of `eqr-poster`.

use super::poster::picture;
use super::studio::{Layout, Studio};
use eqr_protocol::studio::{Built, Code, NumberedText, Poster};
use eqr_ui::controls::{paragraph, wrapped};
use eqr_ui::prelude::*;

/// Codes up to this size go two abreast on either paper.
const HALF_PAGE_MILLIMETRES: usize = 91;

pub fn on_paper(studio: Studio) -> AnyView {
    let may_print = Memo::new(move |_| studio.may_print());
    let paper = move || {
        let class = if studio.options.with(|options| options.is_letter) {
            "poster letter"
        } else {
            "poster a4"
        };
        let pages = if studio.layout.get() == Layout::Cards { cards } else { poster };
        studio.built.get().filter(|_| may_print.get()).map(|built| wrapped(class, pages(&built)))
    };
    paper.into_any()
}

fn logo() -> AnyView {
    view! { <img src="icons/icon.svg" alt="" /> }.into_any()
}

fn labelled(label: String, text: String) -> AnyView {
    view! { <div class="hanging" dir="auto"><b>{label}</b> <span>{text}</span></div> }.into_any()
}

fn poster(built: &Built) -> Vec<AnyView> {
    let Poster {
        headings,
        heading_points,
        facts,
        steps,
        notes_heading,
        notes,
        signature,
        lock,
        texts,
        ..
    } = built.poster.clone();
    let smallest = built.codes.iter().map(|code| code.millimetres).max().unwrap_or(0);
    let columns = if built.codes.len() > 1 && smallest <= HALF_PAGE_MILLIMETRES { 2 } else { 1 };
    // Many languages leave less room, and the code must stay on their page.
    let comfortable = if headings.len().max(steps.len()) > 3 { 45 } else { [90, 60][columns - 1] };
    let step = |(at, (what, how)): (usize, (String, String))| {
        view! { <div class="hanging" dir="auto"><b>{at + 1}</b> <span><strong>{what}</strong> {how}</span></div> }.into_any()
    };
    let class = if steps.len() == 1 { "steps alone" } else { "steps" };
    let steps: Vec<_> = steps
        .into_iter()
        .map(|steps| wrapped(class, steps.into_iter().enumerate().map(step).collect()))
        .collect();
    let figure = |code: &Code| {
        view! { <figure>{picture(code)} <figcaption>{code.label.clone()}</figcaption></figure> }
            .into_any()
    };
    let mut headings = headings.into_iter();
    let notes: Vec<_> =
        notes.into_iter().map(|(number, text)| labelled(number.to_string(), text)).collect();
    let first = view! {
        <div class="face">
            <div class="masthead">{logo()} <b>"eQR"</b> <span>{facts}</span></div>
            <h1 dir="auto" style:font-size=format!("{heading_points}pt")>{headings.next().unwrap_or_default()}</h1>
            {headings.map(|heading| paragraph("translated", heading)).collect::<Vec<_>>()}
            {wrapped("how", steps)}
            {paragraph("lock", lock.unwrap_or_default())}
            <div class="figures" style=("--columns", columns.to_string()) style=("--rows", built.codes.len().div_ceil(columns).to_string()) style=("--smallest", format!("{}mm", smallest.max(comfortable)))>
                {built.codes.iter().map(figure).collect::<Vec<_>>()}
            </div>
            {paragraph("signed", signature.unwrap_or_default())}
            {paragraph("notes", notes_heading)}
            {notes}
        </div>
    };
    [first.into_any()].into_iter().chain(texts.into_iter().map(numbered)).collect()
}

fn numbered(text: NumberedText) -> AnyView {
    let question = |(at, (question, answers)): (usize, (String, Vec<(String, String)>))| {
        let answers = answers
            .into_iter()
            .map(|(answer, outcome)| labelled("•".to_owned(), [&answer, " — ", &outcome].concat()));
        wrapped(
            "question",
            [labelled((at + 1).to_string(), question)].into_iter().chain(answers).collect(),
        )
    };
    wrapped(
        "numbered",
        [paragraph("heading", text.heading)]
            .into_iter()
            .chain(text.questions.into_iter().enumerate().map(question))
            .collect(),
    )
}

fn cards(built: &Built) -> Vec<AnyView> {
    let [code, width, height, columns, count] = built.poster.card_sheet;
    let card = |code: &Code| {
        let head = wrapped(
            "head",
            vec![logo(), paragraph("", built.poster.headings.first().cloned().unwrap_or_default())],
        );
        let lines = built.poster.card_lines.iter().map(|line| paragraph("", line.clone()));
        wrapped(
            "cut",
            [head, picture(code), paragraph("label", code.label.clone())]
                .into_iter()
                .chain(lines)
                .collect(),
        )
    };
    let length = |millimetres: usize| format!("{millimetres}mm");
    let sheet = view! {
        <div class="cards" style=("--code", length(code)) style=("--width", length(width)) style=("--height", length(height)) style=("--columns", columns.to_string())>
            {built.codes.iter().cycle().take(count).map(card).collect::<Vec<_>>()}
        </div>
    };
    vec![sheet.into_any()]
}
