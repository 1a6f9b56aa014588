use super::route;
use crate::controls::{Button, heading, icons};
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
