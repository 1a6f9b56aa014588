use eqr::guide::Pictogram;
use leptos::prelude::*;

/// It has its size from the start, and the browser fetches the drawings when it first needs one.
/// Its text stands without it, so one that this version lacks shows nothing.
pub fn pictogram(pictogram: Option<Pictogram>) -> Option<AnyView> {
    let number = pictogram.filter(|pictogram| pictogram.is_known())?.number();
    let drawing = format!("<use href=\"pictograms.svg#p{number}\"/>");
    Some(view! { <svg class="pictogram" aria-hidden="true" inner_html=drawing /> }.into_any())
}
