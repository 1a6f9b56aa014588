//! Torch, zoom and the choice of lens, each only where this camera has it.

use super::camera::{adjust, capability};
use eqr_ui::controls::icons;
use eqr_ui::controls::select;
use eqr_ui::platform::{call, get};
use eqr_ui::prelude::*;
use eqr_ui::shell::app;
use eqr_ui::words;
use wasm_bindgen::JsValue;

pub fn lens_controls(track: &JsValue, lenses: &[(String, String)]) -> AnyView {
    let settings = call(track, "getSettings", &[]).unwrap_or_default();
    let picker = (lenses.len() > 1).then(|| {
        let named = |(at, (id, label)): (usize, &(String, String))| {
            (id.clone(), if label.is_empty() { (at + 1).to_string() } else { label.clone() })
        };
        let current = get(&settings, "deviceId").as_string().unwrap_or_default();
        select(
            words::CAMERA.text(),
            lenses.iter().enumerate().map(named).collect(),
            &current,
            |lens| {
                app().change_settings(|settings| settings.lens = lens);
            },
        )
    });
    let torch = capability(track, "torch").is_truthy().then(|| torch(track.clone()));
    view! { <div class="lens-controls">{picker} {zoom(track.clone(), &settings)} {torch}</div> }
        .into_any()
}

fn torch(track: JsValue) -> AnyView {
    let is_on = RwSignal::new(false);
    let toggle = move |_| {
        is_on.update(|is_on| *is_on = !*is_on);
        adjust(&track, "torch", &is_on.get_untracked().into());
    };
    view! {
        <button type="button" class="round" aria-label=words::TORCH.text() aria-pressed=move || is_on.get().to_string() on:click=toggle>
            {icons::TORCH.view()}
        </button>
    }
    .into_any()
}

fn zoom(track: JsValue, settings: &JsValue) -> Option<AnyView> {
    let range = capability(&track, "zoom");
    let (least, most) = get(&range, "min")
        .as_f64()
        .zip(get(&range, "max").as_f64())
        .filter(|(least, most)| least < most)?;
    let current = get(settings, "zoom").as_f64().unwrap_or(least);
    let moved = move |event| {
        adjust(&track, "zoom", &get(&event_target::<web_sys::Element>(&event), "valueAsNumber"))
    };
    let [least, most, current] = [least, most, current].map(|value| value.to_string());
    Some(view! { <input type="range" aria-label=words::ZOOM.text() min=least max=most step="any" value=current on:input=moved /> }.into_any())
}
