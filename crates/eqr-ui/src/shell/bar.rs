use super::route;
use crate::controls::{Button, heading, icons};
use crate::platform::Readiness;
use crate::prelude::*;
use crate::words;

/// The top of every screen but the home screen.
pub fn bar(title: &str, action: Option<AnyView>) -> AnyView {
    view! {
        <header class="bar">{Button::round(words::CLOSE.text(), icons::CLOSE).on_press(route::leave)} {heading(title)} {action}</header>
    }
    .into_any()
}

/// A screen with a bar and one column.
pub fn plain_screen(title: &str, content: Vec<AnyView>) -> AnyView {
    screen_under(bar(title, None), content)
}

pub fn screen_under(bar: AnyView, content: Vec<AnyView>) -> AnyView {
    view! { <div class="screen">{bar} <main class="stack">{content}</main></div> }.into_any()
}

/// How much of the app works with no signal.
pub fn readiness() -> AnyView {
    let state = move || match super::app().offline.readiness() {
        Readiness::Preparing => (None, words::PREPARING_OFFLINE.text()),
        Readiness::ReadsPosters => (Some(icons::CHECK.view()), words::POSTERS_OFFLINE.text()),
        Readiness::Ready => (Some(icons::CHECK.view()), words::READY_OFFLINE.text()),
        Readiness::Unavailable => (Some(icons::WARNING.view()), words::NOT_READY_OFFLINE.text()),
    };
    view! { <p class="badge" aria-live="polite">{state}</p> }.into_any()
}
