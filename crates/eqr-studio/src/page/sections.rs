//! Pieces that several screens are made of.

use leptos::prelude::*;

/// A section that folds away. Its content is only built while it is open.
pub fn fold(
    title: &'static str,
    starts_open: bool,
    content: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    folding(title, starts_open, Box::new(content))
}

fn folding(
    title: &'static str,
    starts_open: bool,
    content: Box<dyn Fn() -> AnyView + Send + Sync>,
) -> AnyView {
    let is_open = RwSignal::new(starts_open);
    let toggled = move |event: web_sys::Event| {
        let now_open = event_target::<web_sys::Element>(&event).has_attribute("open");
        if now_open != is_open.get_untracked() {
            is_open.set(now_open);
        }
    };
    view! {
        <details class="card" open=starts_open on:toggle=toggled>
            <summary>{title}</summary>
            <div class="stack tight">{move || is_open.get().then(&content)}</div>
        </details>
    }
    .into_any()
}

/// Preformatted text that scrolls.
pub fn listing(label: &'static str, text: String) -> AnyView {
    view! { <pre class="listing" tabindex="0" role="group" aria-label=label>{text}</pre> }
        .into_any()
}
