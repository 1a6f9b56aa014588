//! The studio's page and, loaded a second time, its worker. They are one module because both need
//! the compilers, which would otherwise be downloaded twice.

fn main() {
    #[cfg(target_arch = "wasm32")]
    if js_sys::Reflect::has(&js_sys::global(), &"document".into()) == Ok(true) {
        eqr_ui::shell::start(eqr_studio::page::show, || {}, || {});
    }
}

#[cfg(target_arch = "wasm32")]
mod bridge {
    use eqr_studio::worker;
    use js_sys::Array;
    use miniserde::json;
    use wasm_bindgen::prelude::*;

    /// Answers one message as a worker: something to build, or an array of a dictionary's YAML, or of
    /// a table's bytes, or of an import and its file.
    #[wasm_bindgen]
    pub async fn handle(message: JsValue) -> Result<String, JsValue> {
        if let Some(job) = message.as_string() {
            let job = json::from_str(&job).map_err(|_| "not a job")?;
            return Ok(json::to_string(&worker::build(
                &job,
                eqr_ui::platform::guide_model().await,
            )));
        }
        if let Some(table) = Array::from(&message).get(0).dyn_ref::<js_sys::Uint8Array>() {
            return Ok(json::to_string(&worker::table(&table.to_vec())));
        }
        let (text, file) = (
            Array::from(&message).get(0).as_string().unwrap_or_default(),
            Array::from(&message).get(1),
        );
        if let Some(file) = file.dyn_ref::<js_sys::Uint8Array>() {
            let job = json::from_str(&text).map_err(|_| "not an import")?;
            return Ok(json::to_string(&worker::import(
                &file.to_vec(),
                &job,
                eqr_ui::platform::guide_model().await,
            )));
        }
        Ok(json::to_string(&worker::parse_dictionary(&text)))
    }
}
