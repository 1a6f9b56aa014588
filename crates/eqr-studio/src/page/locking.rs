//! Locking a draft's codes with a passphrase.

use super::studio::Studio;
use eqr::{PassKey, Salt};
use eqr_store::DraftLock;
use eqr_ui::controls::{Button, paragraph, text_form, wrapped};
use eqr_ui::platform::{call, get, sleep};
use eqr_ui::prelude::*;
use eqr_ui::shell::store;
use eqr_ui::words;

/// Lets the page show that it is busy, before a key is derived.
const PAINT_MS: i32 = 50;

fn random() -> Option<[u8; 16]> {
    let bytes = js_sys::Uint8Array::new_with_length(16);
    call(&get(&window(), "crypto"), "getRandomValues", &[&bytes]).ok()?;
    bytes.to_vec().try_into().ok()
}

/// A draft's lock. The default is none.
#[derive(Clone, Default)]
pub struct Lock {
    record: Option<DraftLock>,
    secret: Option<(String, Salt)>,
}

impl Lock {
    pub fn of_open_file(studio: Studio) -> Self {
        Self { record: store().load(&studio.open_file()), secret: studio.passphrase() }
    }

    pub fn remove(studio: Studio, file: &str) {
        Self::default().put_on(studio, file);
    }

    pub fn put_on(&self, studio: Studio, file: &str) {
        match &self.record {
            Some(record) => store().save(file, record),
            None => drop(store().remove::<DraftLock>(file)),
        }
        // An undone deletion can outlive the screen.
        studio.passphrases.try_update(|all| {
            all.retain(|(other, _)| other != file);
            all.extend(self.secret.clone().map(|secret| (file.to_owned(), secret)));
        });
    }
}

fn lock_with(studio: Studio, passphrase: Option<String>) {
    // What was built before is not printed meanwhile.
    studio.built.set(None);
    studio.problems.set(None);
    let secret = passphrase.zip(random());
    let now = js_sys::Date::now() as u64;
    let record = secret.as_ref().map(|(passphrase, salt)| DraftLock::new(passphrase, *salt, now));
    Lock { record, secret }.put_on(studio, &studio.open_file());
}

fn form(passphrase: String, action: words::Phrase, take: impl Fn(String) + 'static) -> AnyView {
    let send = move |typed: &str| {
        if !typed.is_empty() {
            take(typed.to_owned());
        }
    };
    text_form(words::PASSPHRASE.text(), passphrase, action.text(), Box::new(send))
}

fn unlock_button(studio: Studio) -> AnyView {
    Button::new(words::STOP_LOCKING.text()).on_press(move || lock_with(studio, None))
}

pub fn ask_again(studio: Studio) -> AnyView {
    let advice = paragraph("caveat", words::WAS_LOCKED.text().to_owned());
    let status = RwSignal::new("");
    let first_try = StoredValue::new(None);
    let check = move |typed: String| async move {
        status.set(words::UNLOCKING.text());
        let file = untrack(|| studio.open_file());
        sleep(PAINT_MS).await;
        // A lock that cannot tell takes what is typed twice alike.
        let verdict = store().load::<DraftLock>(&file).and_then(|lock| lock.accepts(&typed));
        let Some(earlier) = first_try.try_update_value(|first| first.replace(typed.clone())) else {
            return;
        };
        match verdict {
            Some(false) => status.set(words::WRONG_PASSPHRASE.text()),
            None if earlier.as_ref() != Some(&typed) => status.set(words::TYPE_IT_AGAIN.text()),
            _ => untrack(|| lock_with(studio, Some(typed))),
        }
    };
    let field = move || {
        status.track();
        form(String::new(), words::CONTINUE, move |typed| {
            wasm_bindgen_futures::spawn_local(check(typed))
        })
    };
    let told = view! { <p class="rejection" role="alert">{move || status.get()}</p> };
    wrapped("stack tight", vec![advice, field.into_any(), told.into_any(), unlock_button(studio)])
}

pub fn controls(studio: Studio) -> AnyView {
    let Some((passphrase, _)) = studio.passphrase() else {
        return Button::new(words::LOCK.text())
            .on_press(move || lock_with(studio, random().map(PassKey::suggest_passphrase)));
    };
    let is_short = passphrase.chars().count() < 16;
    let mut content = vec![
        form(passphrase, words::CHANGE, move |typed| lock_with(studio, Some(typed))),
        paragraph("muted", words::PASSPHRASE_ADVICE.text().to_owned()),
        unlock_button(studio),
    ];
    content.splice(
        1..1,
        is_short.then(|| paragraph("caveat", words::PASSPHRASE_SHORT.text().to_owned())),
    );
    wrapped("stack tight", content)
}
