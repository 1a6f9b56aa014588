//! A plain `<textarea>`, for its undo, selection and accessibility, over a coloured copy of only
//! the lines in view.

use super::highlight::{self, Piece};
use super::studio::Studio;
use super::typing::{before_input, edit_on_key};
use eqr_protocol::studio::{Level, Problem};
use eqr_source::tree::SyntaxTree;
use eqr_ui::controls::Button;
use eqr_ui::controls::icons;
use eqr_ui::platform::{call, effect, get};
use eqr_ui::prelude::*;
use eqr_ui::words;

use web_sys::{HtmlTextAreaElement, KeyboardEvent};

/// More than the tallest editor shows.
const LINES_DRAWN: usize = 90;
/// As `--row` in `studio.css`.
const LINE_REMS: f64 = 1.5;

fn line_height() -> f64 {
    let style = document()
        .document_element()
        .and_then(|root| call(&window(), "getComputedStyle", &[&root]).ok());
    let size = get(&style.unwrap_or_default(), "fontSize").as_string().unwrap_or_default();
    js_sys::parse_float(&size) * LINE_REMS
}

pub fn editor(studio: Studio) -> AnyView {
    let area = NodeRef::<leptos::html::Textarea>::new();
    let (scroll, tab_leaves) = (RwSignal::new((0, 0)), StoredValue::new(false));
    let first_line = Memo::new(move |_| (f64::from(scroll.get().1) / line_height()) as usize);
    effect(move || {
        let Some(area) = area.get() else { return };
        if studio.text.with(|text| *text != area.value()) {
            // Taking it out of the page drops its undo history, which belongs to the text before.
            let _ = area.parent_node().map(|parent| parent.append_child(&area));
            scroll.set((0, 0));
            studio.text.with(|text| area.set_value(text));
        }
        if let Some(line) = studio.wanted_line.get() {
            studio.wanted_line.update_untracked(|wanted| *wanted = None);
            select_line(&area, line);
        }
    });
    effect(move || {
        area.get()
            .zip(studio.marked_line.get())
            .into_iter()
            .for_each(|(area, line)| reveal(&area, line))
    });

    let tree = Memo::new(move |_| studio.has_steps().then(|| SyntaxTree::of(&studio.text.read())));
    let lines = move || {
        let (first, file, marked) =
            (first_line.get(), studio.open_file(), studio.marked_line.get());
        let (text, problems) = (studio.text.read(), studio.problems.read());
        let tree = tree.read();
        let of_tree = tree.as_ref().map(highlight::lines_of_tree).unwrap_or_default();
        let draw = |(index, text): (usize, &str)| {
            let pieces = of_tree.get(index).cloned().unwrap_or_else(|| highlight::pieces(text));
            let here = problems
                .iter()
                .flatten()
                .filter(|problem| problem.file == file && problem.line == index + 1);
            line(
                index + 1,
                pieces,
                here.min_by_key(|problem| problem.level),
                marked == Some(index + 1),
            )
        };
        text.split('\n').enumerate().skip(first).take(LINES_DRAWN).map(draw).collect::<Vec<_>>()
    };
    let pressed = move |event: KeyboardEvent| {
        let leaves = tab_leaves.get_value();
        tab_leaves.set_value(event.key() == "Escape" || leaves && event.key() == "Shift");
        let is_the_browsers = event.is_composing() || leaves && event.key() == "Tab";
        if !is_the_browsers && edit_on_key(&event_target(&event), &event) {
            event.prevent_default();
        }
    };
    let scrolled = move |event| {
        let area: web_sys::Element = event_target(&event);
        scroll.set((area.scroll_left(), area.scroll_top()));
    };
    view! {
        <div class="editor" dir="ltr">
            <div
                class="lines"
                aria-hidden="true"
                style=("--across", move || format!("{}px", -scroll.get().0))
                style=("--down", move || format!("calc({} * var(--row) - {}px)", first_line.get(), scroll.get().1))
            >
                {lines}
            </div>
            <textarea
                node_ref=area
                aria-label=words::SOURCE.text()
                title=words::EDITOR_KEYS.text()
                wrap="off"
                spellcheck="false"
                autocapitalize="off"
                autocomplete="off"
                on:beforeinput=|event| before_input(event.into())
                on:input=move |event| studio.edit(event_target_value(&event))
                on:scroll=scrolled
                on:keydown=pressed
            />
        </div>
        <div class="problems" aria-live="polite">{move || studio.problems.get().map(|problems| problem_list(studio, problems))}</div>
    }
    .into_any()
}

fn line(number: usize, pieces: Vec<Piece>, problem: Option<&Problem>, is_marked: bool) -> AnyView {
    let piece = |(class, text): (&'static str, &str)| {
        view! { <span class=class>{text.to_owned()}</span> }.into_any()
    };
    let mut spans: Vec<_> = pieces.into_iter().map(piece).collect();
    spans.extend(problem.map(|problem| piece(("remark", &problem.message))));
    let class = [
        "line ",
        if is_marked { "marked" } else { problem.map_or("", |problem| class_of(problem.level)) },
    ]
    .concat();
    view! { <div class=class data-number=number.to_string()><div>{spans}</div></div> }.into_any()
}

fn class_of(level: Level) -> &'static str {
    ["error", "warning", "note"][level as usize]
}

fn problem_list(studio: Studio, problems: Vec<Problem>) -> AnyView {
    if problems.is_empty() {
        return view! { <p class="badge good">{icons::CHECK.view()} <span>{words::NO_PROBLEMS.text()}</span></p> }.into_any();
    }
    let open = studio.open_file();
    let row = |Problem { file, line, level, message, hint }: Problem| {
        let place = [if file == open { "" } else { &file }, &words::LINE.with(&[&line])].join(" ");
        let link =
            Button::new(place.trim()).class("link").on_press(move || studio.go_to(&file, line));
        view! { <li class=class_of(level)>{link} <p lang="en"><strong>{with_code(&message)}</strong> {with_code(&hint)}</p></li> }
            .into_any()
    };
    view! { <ul>{problems.into_iter().map(row).collect::<Vec<_>>()}</ul> }.into_any()
}

/// A message, with what it has in backticks set as code.
fn with_code(message: &str) -> Vec<AnyView> {
    let piece = |(index, text): (usize, &str)| match index % 2 {
        0 => text.to_owned().into_any(),
        _ => view! { <code>{text.to_owned()}</code> }.into_any(),
    };
    message.split('`').enumerate().map(piece).collect()
}

fn reveal(area: &HtmlTextAreaElement, line: usize) {
    let (top, height) = (((line - 1) as f64 * line_height()) as i32, area.client_height());
    if !(area.scroll_top()..area.scroll_top() + height - 2 * line_height() as i32).contains(&top) {
        area.set_scroll_top(top - height / 3);
    }
}

fn select_line(area: &HtmlTextAreaElement, line: usize) {
    let (text, units) = (area.value(), |text: &str| text.encode_utf16().count() as u32);
    let start: u32 = text.split_inclusive('\n').take(line - 1).map(units).sum();
    let content = text.split('\n').nth(line - 1).unwrap_or_default();
    let cursor = start + units(content) - units(content.trim_start());
    let _ = area.set_selection_range(cursor, cursor);
    let _ = area.focus();
    reveal(area, line);
}
