//! The photos of drafts, in IndexedDB: the text of each one's record, by its file name.

use super::{call, get, set};
use js_sys::{Array, Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

const STORE: &str = "photos";

/// Waits for a request or a transaction. `None` if it fails.
async fn ended(subject: &JsValue, well: &str, badly: &str) -> Option<()> {
    let mut listen = |resolve: Function, reject: Function| {
        set(subject, well, &resolve);
        set(subject, badly, &reject);
    };
    JsFuture::from(Promise::new(&mut listen)).await.ok().map(drop)
}

async fn database() -> Option<JsValue> {
    let request = call(&get(&js_sys::global(), "indexedDB"), "open", &[&"eqr".into()]).ok()?;
    let create = Closure::<dyn Fn(JsValue)>::new(|event: JsValue| {
        _ = call(&get(&get(&event, "target"), "result"), "createObjectStore", &[&STORE.into()]);
    });
    set(&request, "onupgradeneeded", &create.into_js_value());
    ended(&request, "onsuccess", "onerror").await?;
    Some(get(&request, "result"))
}

/// A full disk shows only when the transaction ends, so that is what this waits for.
async fn ask(mode: &str, method: &str, arguments: &[&JsValue]) -> Option<JsValue> {
    let database = database().await?;
    let transaction = call(&database, "transaction", &[&STORE.into(), &mode.into()]);
    // It closes once the transaction has ended.
    _ = call(&database, "close", &[]);
    let transaction = transaction.ok()?;
    let store = call(&transaction, "objectStore", &[&STORE.into()]).ok()?;
    let request = call(&store, method, arguments).ok()?;
    ended(&transaction, "oncomplete", "onabort").await?;
    Some(get(&request, "result"))
}

pub async fn names() -> Vec<String> {
    let names = ask("readonly", "getAllKeys", &[]).await;
    names.iter().flat_map(Array::from).filter_map(|name| name.as_string()).collect()
}

pub async fn load(name: &str) -> Option<String> {
    ask("readonly", "get", &[&name.into()]).await?.as_string()
}

/// Returns whether it is stored.
pub async fn save(name: &str, text: &str) -> bool {
    ask("readwrite", "put", &[&text.into(), &name.into()]).await.is_some()
}

pub async fn remove(name: &str) {
    ask("readwrite", "delete", &[&name.into()]).await;
}
