use super::icons;
use crate::platform::{call, object};
use leptos::prelude::*;
use wasm_bindgen::JsValue;

/// Moves the focus once the view that is being built is in the page.
pub fn focus_soon(selector: &'static str) {
    request_animation_frame(move || {
        if let Ok(Some(element)) = document().query_selector(selector) {
            let _ = call(&element, "focus", &[&object(&[("preventScroll", &JsValue::TRUE)])]);
        }
    });
}

/// A screen's title. It takes the focus, so that a screen reader announces the screen.
pub fn heading(title: &str) -> AnyView {
    document().set_title(&if title == "eQR" {
        title.to_owned()
    } else {
        [title, " · eQR"].concat()
    });
    focus_soon("h1");
    view! { <h1 tabindex="-1" dir="auto">{title.to_owned()}</h1> }.into_any()
}

pub fn paragraph(class: &'static str, text: String) -> AnyView {
    view! { <p class=class dir="auto">{text}</p> }.into_any()
}

pub fn wrapped(class: &'static str, content: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{content}</div> }.into_any()
}

/// A titled box. `tone` is a class: `problem`, `good`, `report` or none.
pub fn card(
    tone: &'static str,
    title: impl Into<String>,
    advice: impl Into<String>,
    rest: Vec<AnyView>,
) -> AnyView {
    titled_box(tone, title.into(), advice.into(), rest)
}

fn titled_box(tone: &'static str, title: String, advice: String, rest: Vec<AnyView>) -> AnyView {
    let icon = match tone {
        "problem" => Some(icons::WARNING.view()),
        "good" => Some(icons::CHECK.view()),
        "report" => Some(icons::MAIL.view()),
        _ => None,
    };
    view! {
        <section class=["card ", tone].concat()>
            <h2>{icon} <span dir="auto">{title}</span></h2>
            {(!advice.is_empty()).then(|| view! { <p>{advice}</p> })}
            {rest}
        </section>
    }
    .into_any()
}

/// The exact cause of a problem, which is not translated.
pub fn detail(cause: &dyn std::fmt::Display) -> AnyView {
    view! { <p class="detail" lang="en">{cause.to_string()}</p> }.into_any()
}

/// `path` is [`eqr::Symbol::svg_path`]. Always black on white, whatever the theme.
pub fn qr_code(label: String, side: usize, path: String) -> AnyView {
    view! {
        <svg class="qr" role="img" aria-label=label viewBox=format!("0 0 {side} {side}")>
            <path class="paper" d=format!("M0 0h{side}v{side}H0z") />
            <path d=path />
        </svg>
    }
    .into_any()
}
