use super::studio::Studio;
use eqr::SecretKey;
use eqr::link::Address;
use eqr_compile::Press;
use eqr_ui::controls::{Button, checkbox, select, text_form};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, app, text_file_button};
use eqr_ui::words;

fn numbered(labels: &[&str]) -> Vec<(String, String)> {
    labels.iter().enumerate().map(|(at, &label)| (at.to_string(), label.to_owned())).collect()
}

pub fn options(studio: Studio) -> AnyView {
    let options = studio.options.get();
    let mut levels =
        numbered(&[words::CORRECTION_HIGH.text(), "25%", "15%", words::CORRECTION_LOW.text()]);
    levels.insert(0, (String::new(), words::CORRECTION_USUAL.text().to_owned()));
    let level = options.correction.map(|level| level.to_string()).unwrap_or_default();
    let versions = (1..=8).map(|step| 5 * step).map(|version| {
        (version.to_string(), words::SQUARES.with(&[&(17 + 4 * version), &version]))
    });
    let largest = options.max_version.unwrap_or(Press::DEFAULT_MAX_VERSION).to_string();
    let is_standard = Memo::new(move |_| studio.options.with(|options| options.is_standard));
    let compact = move || {
        let is_on = studio.options.with_untracked(|options| options.is_compact);
        is_standard.get().then(|| {
            checkbox(words::COMPACT.text(), is_on, move |is_on| {
                studio.change_options(|options| options.is_compact = is_on)
            })
        })
    };
    let formats = numbered(&[words::FORMAT_GUIDE.text(), words::FORMAT_STANDARD.text()]);
    vec![
        select(
            words::FORMAT.text(),
            formats,
            if options.is_standard { "1" } else { "0" },
            move |picked| studio.change_options(|options| options.is_standard = picked == "1"),
        ),
        compact.into_any(),
        Button::new(words::SET_ADDRESS.text()).on_press(move || {
            app().sheets.open(words::APP_ADDRESS.text(), move || address_form(studio))
        }),
        select(words::CORRECTION.text(), levels, &level, move |level| {
            studio.change_options(|options| options.correction = level.parse().ok())
        }),
        select(words::LARGEST_CODE.text(), versions.collect(), &largest, move |version| {
            studio.change_options(|options| options.max_version = version.parse().ok())
        }),
        (move || signing(studio)).into_any(),
        (move || super::locking::controls(studio)).into_any(),
    ]
    .into_any()
}

pub fn address_form(studio: Studio) -> AnyView {
    let (refusal, keep) = (RwSignal::new(""), move |link: Option<String>| {
        studio.change_options(|options| options.link = link);
        app().sheets.close();
    });
    let send = move |typed: &str| {
        let typed =
            if typed.contains("://") { typed.to_owned() } else { ["https://", typed].concat() };
        Address::parse(&typed).map_or_else(
            |_| refusal.set(words::BAD_ADDRESS.text()),
            |address| keep(Some(address.to_string())),
        );
    };
    let form = text_form(
        words::ADDRESS.text(),
        studio.link().unwrap_or_default(),
        words::USE_ADDRESS.text(),
        Box::new(send),
    );
    let decline =
        Button::new(words::NO_LINK.text()).quiet().on_press(move || keep(Some(String::new())));
    view! { <p>{words::ADDRESS_ADVICE.text()}</p> {form} <p class="rejection" role="alert">{move || refusal.get()}</p> {decline} }.into_any()
}

fn signing(studio: Studio) -> AnyView {
    match studio.key.get().and_then(|key| SecretKey::parse(&key).ok()) {
        None => text_file_button(words::SIGN.text(), move |file, text| {
            sign_with(studio, &file.name(), text)
        }),
        Some(key) => {
            let stop =
                Button::new(words::STOP_SIGNING.text()).on_press(move || studio.key.set(None));
            view! { <p>{words::SIGNING_AS.with(&[&key.public().name()])}</p> {stop} }.into_any()
        }
    }
}

pub fn sign_with(studio: Studio, file: &str, text: String) {
    match SecretKey::parse(&text) {
        Ok(_) => studio.key.set(Some(text)),
        Err(error) => {
            app().notices.show(Notice::unusable(file, words::of_key_error(&error), &error))
        }
    }
}
