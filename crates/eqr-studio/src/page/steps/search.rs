//! Finding a step by its words or its number.

use eqr::text::fold;
use eqr_source::tree::SyntaxTree;
use eqr_ui::prelude::*;
use eqr_ui::words;

/// `search` is folded.
pub fn matches(tree: &SyntaxTree, card: usize, search: &str) -> bool {
    if search.is_empty() || search.parse() == Ok(card + 1) {
        return true;
    }
    tree.fields(card).into_iter().any(|field| fold(&tree.text(field, "")).contains(search))
}

pub fn search_field(search: RwSignal<String>) -> AnyView {
    let label = words::SEARCH_STEPS.text();
    view! { <input type="search" aria-label=label placeholder=label prop:value=move || search.get() on:input=move |event| search.set(event_target_value(&event)) /> }.into_any()
}
