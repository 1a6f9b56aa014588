use super::{call, call_async, effect, get, navigator, spawn_scoped};
use leptos::prelude::*;
use std::cell::Cell;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};

struct WakeLock(JsValue);

impl Drop for WakeLock {
    fn drop(&mut self) {
        let _ = call(&self.0, "release", &[]);
    }
}

thread_local! {
    static FROM_TAP: Cell<Option<JsFuture>> = const { Cell::new(None) };
}

fn request() -> JsFuture {
    call_async(&get(&navigator(), "wakeLock"), "request", &[&"screen".into()])
}

/// Safari grants a lock only just after a tap. This asks within one, for the next view to take over.
pub fn wake_from_tap() {
    FROM_TAP.set(Some(FROM_TAP.take().unwrap_or_else(request)));
}

/// Keeps the screen on while the calling view is shown. A hidden page loses its lock, so one is
/// asked for on every return.
pub fn keep_awake(is_visible: RwSignal<bool>) {
    effect(move || {
        if is_visible.get() {
            let request = FROM_TAP.take().unwrap_or_else(request);
            // Wrapped even if the view has gone by then, so that it is released.
            let (sender, held) = futures::channel::oneshot::channel();
            spawn_local(async { drop(sender.send(request.await.map(WakeLock))) });
            spawn_scoped(async {
                let _held = held.await;
                std::future::pending::<()>().await;
            });
        }
    });
}
