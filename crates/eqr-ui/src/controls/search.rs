//! Finding a text by some of its words.

use crate::words::Phrase;
use crate::words::Spoken;
use leptos::prelude::*;

/// Without case and accents.
pub fn searchable(text: &str) -> String {
    let apart = String::from(js_sys::JsString::from(eqr::text::fold(text)).normalize("NFD"));
    let plain = |letter: char| match letter {
        // Accents, and the vowel signs of Hebrew and Arabic.
        '\u{300}'..='\u{36f}' | '\u{5b0}'..='\u{5bd}' | '\u{64b}'..='\u{655}' => None,
        'ø' => Some('o'),
        'ł' => Some('l'),
        'đ' => Some('d'),
        'ı' => Some('i'),
        other => Some(other),
    };
    apart.chars().filter_map(plain).collect()
}

/// Both are [`searchable`]. The words may come in any order.
pub fn has_every_word(text: &str, query: &str) -> bool {
    query.split(' ').all(|word| text.contains(word))
}

/// `typed` is given the query as [`searchable`].
pub fn search_field(label: Phrase, typed: Box<dyn Fn(String)>) -> AnyView {
    let typed = move |event| typed(searchable(&event_target_value(&event)));
    view! { <input type="search" aria-label=label.text() placeholder=label.text() dir="auto" autocomplete="off" on:input=typed /> }.into_any()
}
