//! Leptos makes a copy of its machinery for each closure and future that it is given. Boxing them
//! first leaves one copy in the page.

use leptos::prelude::*;
use std::pin::Pin;

pub fn effect(run: impl FnMut() + 'static) {
    Effect::new(Box::new(run) as Box<dyn FnMut()>);
}

/// A task that is dropped when the effect that started it runs again, or its view goes.
pub fn spawn_scoped(task: impl Future<Output = ()> + 'static) {
    leptos::task::spawn_local_scoped_with_cancellation(
        Box::pin(task) as Pin<Box<dyn Future<Output = ()>>>
    );
}
