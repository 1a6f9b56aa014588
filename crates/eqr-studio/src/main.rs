//! The studio's page and, loaded a second time, its worker. They are one module because both need
//! the compilers, which would otherwise be downloaded twice.

fn main() {
    #[cfg(target_arch = "wasm32")]
    if js_sys::Reflect::has(&js_sys::global(), &"document".into()) == Ok(true) {
        wasm_bindgen_futures::spawn_local(eqr_ui::shell::start(
            eqr_studio::page::show,
            async { || {} },
            || {},
        ));
    }
}

#[cfg(target_arch = "wasm32")]
mod bridge {
    use eqr_studio::worker;
    use js_sys::Array;
    use miniserde::json;
    use wasm_bindgen::prelude::*;

    /// Answers one message as a worker: something to build, or an array of a dictionary's YAML.
    #[wasm_bindgen]
    pub async fn handle(message: JsValue) -> Result<String, JsValue> {
        if let Some(job) = message.as_string() {
            let job = json::from_str(&job).map_err(|_| "not a job")?;
            return Ok(json::to_string(&worker::build(
                &job,
                eqr_ui::platform::guide_model().await,
            )));
        }
        let yaml = Array::from(&message).get(0).as_string().unwrap_or_default();
        Ok(json::to_string(&worker::parse_dictionary(&yaml)))
    }
}
