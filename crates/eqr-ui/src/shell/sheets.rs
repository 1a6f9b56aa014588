use crate::controls::{Button, icons};
use crate::platform::effect;
use crate::prelude::*;
use crate::words;
use std::rc::Rc;

#[derive(Clone)]
struct Sheet {
    title: String,
    body: Rc<dyn Fn() -> AnyView>,
}

/// The one modal dialog. Being a `<dialog>`, it traps the focus and closes on Escape and on
/// Android's Back button.
#[derive(Clone, Copy)]
pub struct Sheets(RwSignal<Option<Sheet>, LocalStorage>);

impl Default for Sheets {
    fn default() -> Self {
        Self(RwSignal::new_local(None))
    }
}

impl Sheets {
    pub fn open(self, title: impl Into<String>, body: impl Fn() -> AnyView + 'static) {
        self.0.set(Some(Sheet { title: title.into(), body: Rc::new(body) }));
    }

    pub fn close(self) {
        self.0.set(None);
    }

    pub fn is_open(self) -> bool {
        self.0.with(Option::is_some)
    }

    pub(crate) fn is_closed_now(self) -> bool {
        self.0.with_untracked(Option::is_none)
    }

    pub fn view(self) -> AnyView {
        let dialog = NodeRef::<leptos::html::Dialog>::new();
        effect(move || match (dialog.get(), self.0.with(Option::is_some)) {
            (Some(dialog), true) => drop(dialog.show_modal()),
            (Some(dialog), false) => dialog.close(),
            (None, _) => {}
        });
        let content = move || {
            let Sheet { title, body } = self.0.get()?;
            let close =
                Button::round(words::CLOSE.text(), icons::CLOSE).on_press(move || self.close());
            Some(view! { <div class="sheet-bar"><h2 id="sheet-title">{title}</h2> {close}</div> {untrack(|| body())} }.into_any())
        };
        // The event comes late, when another sheet may already be open.
        let closed = move |_: web_sys::Event| {
            if dialog.get_untracked().is_some_and(|dialog| !dialog.open()) {
                self.close();
            }
        };
        view! { <dialog node_ref=dialog aria-labelledby="sheet-title" on:close=closed>{content}</dialog> }.into_any()
    }
}
