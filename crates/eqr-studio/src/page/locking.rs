//! Locking a draft's codes with a passphrase.

use super::studio::Studio;
use eqr::{PassKey, Salt};
use eqr_store::DraftLock;
use eqr_ui::controls::{Button, paragraph, text_form, wrapped};
use eqr_ui::platform::{call, get};
use eqr_ui::prelude::*;
use eqr_ui::shell::store;
use eqr_ui::words;

fn random() -> Option<[u8; 16]> {
    let bytes = js_sys::Uint8Array::new_with_length(16);
    call(&get(&window(), "crypto"), "getRandomValues", &[&bytes]).ok()?;
    bytes.to_vec().try_into().ok()
}

/// A draft's lock. The default is none.
#[derive(Clone, Default)]
pub struct Lock {
    is_set: bool,
    secret: Option<(String, Salt)>,
}

impl Lock {
    pub fn of_open_file(studio: Studio) -> Self {
        let secret = studio.passphrase();
        Self { is_set: secret.is_some() || studio.lacks_passphrase(), secret }
    }

    pub fn remove(studio: Studio, file: &str) {
        Self::default().put_on(studio, file);
    }

    pub fn put_on(&self, studio: Studio, file: &str) {
        match self.is_set {
            true => store().save(file, &DraftLock { when: js_sys::Date::now() as u64 }),
            false => drop(store().remove::<DraftLock>(file)),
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
    let lock = Lock { is_set: passphrase.is_some(), secret: passphrase.zip(random()) };
    lock.put_on(studio, &studio.open_file());
}

fn form(studio: Studio, passphrase: String, action: words::Phrase) -> AnyView {
    let send = move |typed: &str| {
        _ = (!typed.is_empty()).then(|| lock_with(studio, Some(typed.to_owned())))
    };
    text_form(words::PASSPHRASE.text(), passphrase, action.text(), Box::new(send))
}

fn unlock_button(studio: Studio) -> AnyView {
    Button::new(words::STOP_LOCKING.text()).on_press(move || lock_with(studio, None))
}

pub fn ask_again(studio: Studio) -> AnyView {
    let advice = paragraph("caveat", words::WAS_LOCKED.text().to_owned());
    wrapped(
        "stack tight",
        vec![advice, form(studio, String::new(), words::CONTINUE), unlock_button(studio)],
    )
}

pub fn controls(studio: Studio) -> AnyView {
    let Some((passphrase, _)) = studio.passphrase() else {
        return Button::new(words::LOCK.text())
            .on_press(move || lock_with(studio, random().map(PassKey::suggest_passphrase)));
    };
    let is_short = passphrase.chars().count() < 16;
    let mut content = vec![
        form(studio, passphrase, words::CHANGE),
        paragraph("muted", words::PASSPHRASE_ADVICE.text().to_owned()),
        unlock_button(studio),
    ];
    content.splice(
        1..1,
        is_short.then(|| paragraph("caveat", words::PASSPHRASE_SHORT.text().to_owned())),
    );
    wrapped("stack tight", content)
}
