use super::{Notice, notices};
use crate::platform::{call_async, get, navigator};
use crate::words::{self, Spoken};

/// Call it within a tap. A notice says how it went.
pub fn copy(text: &str) {
    let copied = call_async(&get(&navigator(), "clipboard"), "writeText", &[&text.into()]);
    wasm_bindgen_futures::spawn_local(async {
        notices().show(match copied.await {
            Ok(_) => Notice::plain(words::COPIED.text()),
            Err(_) => Notice::problem(words::COPY_FAILED.text()),
        });
    });
}
