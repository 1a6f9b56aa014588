use super::backup::{backup_card, damage_card};
use super::install::{install_offer, readiness};
use super::plain;
use crate::app::app;
use crate::platform::build_version;
use crate::scanning::{import_dictionary, import_key, key_card};
use crate::store::{self, Record, SavedDictionary, SavedKey};
use crate::ui::{Button, Notice, card, checkbox, icons, select};
use crate::words;
use eqr::PublicKey;
use leptos::prelude::*;

pub fn screen() -> AnyView {
    let about = card(
        "",
        words::VERSION.with(&[&build_version()]),
        words::PRIVACY.text(),
        vec![readiness()],
    );
    plain(
        words::SETTINGS.text(),
        vec![
            damage_card(),
            language_card(),
            keys_card(),
            dictionaries_card(),
            backup_card(),
            install_offer(),
            about,
        ],
    )
}

fn language_card() -> AnyView {
    let automatic = (String::new(), words::AS_THE_DEVICE.text().to_owned());
    let options = [automatic].into_iter().chain(
        words::LANGUAGES.map(|language| (language.to_owned(), words::language_name(language))),
    );
    let switch = select(
        words::LANGUAGE.text(),
        options.collect(),
        &app().settings.get().chosen_language,
        |language| {
            app().change_settings(|settings| settings.chosen_language = language);
        },
    );
    card("", words::LANGUAGE.text(), words::TRANSLATIONS_ARE_MODEL_MADE.text(), vec![switch])
}

/// The stored records of a kind. `describe` gives each a name and a view.
fn removable<R: Record + 'static>(describe: fn(&str, R) -> Option<(String, AnyView)>) -> AnyView {
    let row = move |(record_name, record): (String, R)| {
        let (name, shown) = describe(&record_name, record)?;
        let remove = Button::round(words::DELETE_NAMED.with(&[&name]), icons::TRASH);
        let remove = remove.on_press(move || {
            app().notices.show(Notice::deleted(&name, store::remove::<R>(&record_name)))
        });
        Some(view! { <li>{shown} {remove}</li> }.into_any())
    };
    let rows = move || {
        app().stored.track();
        store::load_all().into_iter().filter_map(row).collect::<Vec<_>>()
    };
    view! { <ul class="list">{rows}</ul> }.into_any()
}

fn keys_card() -> AnyView {
    let keys = removable(|_, saved: SavedKey| {
        PublicKey::parse(&saved.text).ok().map(|key| (key.name().to_owned(), key_card(&key)))
    });
    let verified_only =
        checkbox(words::VERIFIED_ONLY.text(), app().settings.get().verified_only, |is_on| {
            app().change_settings(|settings| settings.verified_only = is_on)
        });
    card(
        "",
        words::PUBLISHERS.text(),
        words::PUBLISHERS_ADVICE.text(),
        vec![keys, import_key(), verified_only],
    )
}

fn dictionaries_card() -> AnyView {
    let imported = removable(|number, saved: SavedDictionary| {
        Some((saved.file.clone(), view! { <div class="key"><strong dir="auto">{saved.file}</strong> <code>{number.to_owned()}</code></div> }.into_any()))
    });
    card(
        "",
        words::DICTIONARIES.text(),
        words::DICTIONARIES_ADVICE.text(),
        vec![imported, import_dictionary(None)],
    )
}
