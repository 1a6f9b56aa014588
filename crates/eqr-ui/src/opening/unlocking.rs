//! Asking for a passphrase. Its key lasts for the visit, and longer only on request.

use crate::controls::{card, checkbox, focus_soon};
use crate::platform::sleep;
use crate::prelude::*;
use crate::shell::{app, store};
use crate::words;
use eqr::{Envelope, PassKey, ReadError};
use eqr_store::SavedUnlock;
use std::cell::RefCell;

/// Long enough for "Unlocking…" to be painted before the page is busy.
const PAINT_MS: i32 = 50;

thread_local! {
    static THIS_VISIT: RefCell<Vec<PassKey>> = const { RefCell::new(Vec::new()) };
}

pub fn remembers_passphrase(id: &str) -> bool {
    store().load::<SavedUnlock>(id).is_some()
}

pub fn forget_passphrase(id: &str) {
    store().remove::<SavedUnlock>(id);
    THIS_VISIT.take();
}

pub(super) fn known_key(id: &str, code: &Envelope) -> Option<PassKey> {
    let remembered = store().load::<SavedUnlock>(id).and_then(|saved| PassKey::parse(&saved.key));
    let mut keys = remembered.into_iter().chain(THIS_VISIT.with_borrow(Clone::clone));
    keys.find(|key| code.unlocked(key) != Err(ReadError::WrongPassphrase))
}

pub(super) fn passphrase_card(id: String, code: Envelope) -> AnyView {
    let (input, subject) =
        (NodeRef::<leptos::html::Input>::new(), StoredValue::new_local((id, code)));
    let (remembers, status) = (StoredValue::new(false), RwSignal::new(""));
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let (typed, remembers) = (
            input.get_untracked().map(|input| input.value()).unwrap_or_default(),
            remembers.get_value(),
        );
        if typed.trim().is_empty() || status.get_untracked() == words::UNLOCKING.text() {
            return;
        }
        status.set(words::UNLOCKING.text());
        let (id, code) = subject.get_value();
        wasm_bindgen_futures::spawn_local(async move {
            sleep(PAINT_MS).await;
            let key = PassKey::derive(&typed, code.salt().unwrap_or_default());
            if code.unlocked(&key) == Err(ReadError::WrongPassphrase) {
                status.try_set(words::WRONG_PASSPHRASE.text());
                return;
            }
            if remembers {
                store().save(&id, &SavedUnlock { key: key.reveal() });
            }
            THIS_VISIT.with_borrow_mut(|keys| keys.push(key));
            app().redraw.notify();
        });
    };
    request_animation_frame(|| focus_soon("#passphrase"));
    let form = view! {
        <form class="field" on:submit=submit>
            <label for="passphrase">{words::PASSPHRASE.text()}</label>
            <input id="passphrase" type="text" node_ref=input autocomplete="off" autocapitalize="off" spellcheck="false" />
            {checkbox(words::REMEMBER_PASSPHRASE.text(), false, move |is_on| remembers.set_value(is_on))}
            <button type="submit" class="button primary">{words::UNLOCK.text()}</button>
            <p class=move || if status.get() == words::UNLOCKING.text() { "muted" } else { "rejection" } role="alert">{move || status.get()}</p>
        </form>
    };
    card("", words::LOCKED.text(), words::LOCKED_ADVICE.text(), vec![form.into_any()])
}
