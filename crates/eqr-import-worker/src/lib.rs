//! The importers are larger than the rest of Create, so they are a module that loads on first use.

mod outcomes;

use js_sys::{Array, Uint8Array};
use miniserde::json;
use wasm_bindgen::prelude::*;

/// Answers one message, as `eqr_protocol::import` describes it.
#[wasm_bindgen]
pub async fn handle(message: Array) -> Result<String, JsValue> {
    let files: Vec<_> =
        message.iter().filter_map(|file| Some(file.dyn_ref::<Uint8Array>()?.to_vec())).collect();
    let (file, pictures) = files.split_first().ok_or("no file")?;
    let Some(job) = message.get(0).as_string() else {
        return Ok(json::to_string(&outcomes::of_table(file)));
    };
    let job: eqr_protocol::import::ImportJob = json::from_str(&job).map_err(|_| "not an import")?;
    Ok(json::to_string(&match job.payloads.is_empty() {
        true => outcomes::of_file(file, pictures, &job),
        false => outcomes::of_code(&job, eqr_ui::platform::guide_model().await)
            .unwrap_or_else(|refusal| *refusal),
    }))
}
