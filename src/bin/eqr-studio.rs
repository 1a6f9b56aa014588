//! The studio's page and, loaded a second time, the worker that compiles for it. They are one
//! module because both need all of the core, which would otherwise be downloaded twice.

use serde_wasm_bindgen::{from_value, to_value};
use wasm_bindgen::prelude::*;

fn main() {
    let is_page = js_sys::Reflect::has(&js_sys::global(), &"document".into()) == Ok(true);
    if is_page {
        eqr_app::start_studio();
    }
}

/// Answers one message as a worker: a dictionary's YAML, or something to build.
#[wasm_bindgen]
pub fn handle(message: JsValue) -> Result<JsValue, JsValue> {
    Ok(match message.as_string() {
        Some(yaml) => to_value(&eqr_workshop::parse_dictionary(&yaml))?,
        None => to_value(&eqr_workshop::build(&from_value(message)?))?,
    })
}
