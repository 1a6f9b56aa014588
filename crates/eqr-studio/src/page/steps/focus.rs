//! Moves the focus and the view.

use eqr_ui::platform::{call, object};
use eqr_ui::prelude::*;

/// Moves the focus to the first of these that is in the page, once it has been drawn.
pub fn focus(selectors: &[&str]) {
    let selectors: Vec<_> = selectors.iter().map(|&selector| selector.to_owned()).collect();
    request_animation_frame(move || {
        let found = selectors
            .iter()
            .find_map(|selector| document().query_selector(selector).ok().flatten());
        if let Some(element) = found {
            let _ = call(&element, "focus", &[]);
        }
    });
}

pub fn reveal(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        let _ = call(&element, "scrollIntoView", &[&object(&[("block", &"start".into())])]);
    }
}
