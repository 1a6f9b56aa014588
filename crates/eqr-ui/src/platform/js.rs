//! Many interfaces used here exist on some phones only, so they are reached by name, where
//! absence is an ordinary result.

use futures::channel::oneshot;
use js_sys::{Array, Function, Object, Promise, Reflect};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};

/// `undefined` where there is no such property, or nothing to have one.
pub fn get(target: &JsValue, property: &str) -> JsValue {
    Reflect::get(target, &property.into()).unwrap_or_default()
}

pub fn set(target: &JsValue, property: &str, value: &JsValue) {
    let _ = Reflect::set(target, &property.into(), value);
}

pub fn call(target: &JsValue, method: &str, arguments: &[&JsValue]) -> Result<JsValue, JsValue> {
    get(target, method).dyn_into::<Function>()?.apply(target, &arguments.iter().collect::<Array>())
}

/// The call is made at once, within the user's tap, and only its result is awaited.
pub fn call_async(target: &JsValue, method: &str, arguments: &[&JsValue]) -> JsFuture {
    call(target, method, arguments)
        .map_or_else(|error| Promise::reject(&error), |result| Promise::resolve(&result))
        .into()
}

pub fn object(properties: &[(&str, &JsValue)]) -> JsValue {
    let object = Object::new();
    for (name, value) in properties {
        set(&object, name, value);
    }
    object.into()
}

/// A new object of one of `Intl`'s classes, or `undefined`.
pub fn intl(class: &str, language: &str, options: &[(&str, &JsValue)]) -> JsValue {
    let (class, arguments) =
        (get(&get(&window(), "Intl"), class), Array::of2(&language.into(), &object(options)));
    class
        .dyn_into::<Function>()
        .and_then(|class| Reflect::construct(&class, &arguments))
        .unwrap_or_default()
}

pub fn navigator() -> JsValue {
    get(&window(), "navigator")
}

/// Milliseconds since the page opened.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

pub async fn sleep(milliseconds: i32) {
    let mut start = |resolve: Function, _| {
        drop(window().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, milliseconds))
    };
    let _ = JsFuture::from(Promise::new(&mut start)).await;
}

/// Runs `work` to its end even if the caller stops waiting, and then drops its result.
pub async fn detached<T: 'static>(work: impl Future<Output = T> + 'static) -> Option<T> {
    let (sender, receiver) = oneshot::channel();
    spawn_local(async move { drop(sender.send(work.await)) });
    receiver.await.ok()
}

/// For events on the window, or that reach it, for as long as the page lives.
pub fn listen_forever(event: &str, listener: impl FnMut(web_sys::Event) + 'static) {
    let listener = Closure::<dyn FnMut(web_sys::Event)>::new(listener).into_js_value();
    let _ = window().add_event_listener_with_callback(event, listener.unchecked_ref());
}
