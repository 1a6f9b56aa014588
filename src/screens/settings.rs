use super::backup::{backup_card, damage_card};
use super::install::install_offer;
use crate::scanning::{import_dictionary, import_key, key_card};
use eqr::PublicKey;
use eqr_store::Record;
use eqr_store::SavedDictionary;
use eqr_store::SavedKey;
use eqr_ui::controls::Button;
use eqr_ui::controls::card;
use eqr_ui::controls::checkbox;
use eqr_ui::controls::icons;
use eqr_ui::controls::select;
use eqr_ui::platform::{asks_before_persisting, build_version, call_async, get, navigator};
use eqr_ui::prelude::*;
use eqr_ui::shell::Notice;
use eqr_ui::shell::app;
use eqr_ui::shell::plain_screen;
use eqr_ui::shell::readiness;
use eqr_ui::shell::store;
use eqr_ui::shell::{Route, route};
use eqr_ui::words;

pub fn screen() -> AnyView {
    let about = card(
        "",
        words::VERSION.with(&[&build_version()]),
        words::PRIVACY.text(),
        vec![readiness()],
    );
    let licences = view! { <a class="link" href="pictograms-licences.txt" target="_blank" rel="noopener">{words::LICENCES.text()}</a> };
    let credits =
        card("", words::CREDITS.text(), words::PICTOGRAM_CREDIT.text(), vec![licences.into_any()]);
    plain_screen(
        words::SETTINGS.text(),
        vec![
            damage_card(),
            language_card(),
            keys_card(),
            dictionaries_card(),
            backup_card(),
            keeping_card(),
            install_offer(),
            card(
                "",
                words::CHECK_DEVICE.text(),
                "",
                vec![
                    Button::new(words::RUN_CHECK.text())
                        .icon(icons::CHECK)
                        .on_press(|| route::go(Route::Check)),
                ],
            ),
            about,
            credits,
        ],
    )
}

/// Where the browser asks first, the reason is given before its question.
fn keeping_card() -> AnyView {
    let ask = || drop(call_async(&get(&navigator(), "storage"), "persist", &[]));
    let offer = || {
        card(
            "",
            words::KEEP_SAVED.text(),
            words::KEEP_SAVED_ADVICE.text(),
            vec![Button::new(words::ASK_BROWSER.text()).on_press(ask)],
        )
    };
    asks_before_persisting().then(offer).into_any()
}

fn language_card() -> AnyView {
    let automatic = (String::new(), words::AS_THE_DEVICE.text().to_owned());
    let options = [automatic].into_iter().chain(
        words::LANGUAGES
            .iter()
            .map(|&language| (language.to_owned(), words::language_name(language))),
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
            let removed = store().remove::<R>(&record_name);
            app().notices.show(Notice::deleted(&name, move || store().restore(&removed)))
        });
        Some(view! { <li>{shown} {remove}</li> }.into_any())
    };
    let rows = move || {
        app().stored.track();
        store().load_all().into_iter().filter_map(row).collect::<Vec<_>>()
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
