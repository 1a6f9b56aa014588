//! What New offers.

use super::importing;
use super::sections::fold;
use super::studio::Studio;
use crate::steps::{Template, from_template};
use eqr_ui::controls::{Button, icons, wrapped};
use eqr_ui::prelude::*;
use eqr_ui::shell::app;
use eqr_ui::words::{self, Phrase};

/// A file's name and text.
type Example = (&'static str, &'static str);

macro_rules! example {
    ($name:literal) => {
        ($name, include_str!(concat!("../../../../examples/", $name)))
    };
}

const STARTER: Example = example!("starter.qrtree");

const GUIDES: [(Template, Phrase, Option<Phrase>); 4] = [
    (Template::Blank, words::BLANK_GUIDE, None),
    (Template::Appliance, words::AN_APPLIANCE, Some(words::TEMPLATE_APPLIANCE)),
    (Template::Trail, words::A_TRAIL, Some(words::TEMPLATE_TRAIL)),
    (Template::GuestFlat, words::A_GUEST_FLAT, Some(words::TEMPLATE_GUEST_FLAT)),
];

fn add_guide(studio: Studio, (template, name, texts): (Template, Phrase, Option<Phrase>)) {
    let source = from_template(template, texts.map_or("", |texts| texts.text()), words::spoken());
    studio.add(&[name.text(), ".qrtree"].concat(), &source);
}

/// The draft that a new author finds.
pub fn add_first(studio: Studio) {
    if words::spoken() == "en" {
        studio.add(STARTER.0, STARTER.1)
    } else {
        add_guide(studio, GUIDES[1])
    }
}

pub fn offer(studio: Studio) {
    app().sheets.open(words::START_FROM.text(), move || {
        let guide = |guide: (_, Phrase, _)| {
            Button::new(guide.1.text()).class("choice").on_press(move || {
                add_guide(studio, guide);
                studio.change_options(|options| options.shows_source = false);
                app().sheets.close();
            })
        };
        view! {
            {wrapped("choices", GUIDES.map(guide).into())}
            {Button::new(words::IMPORT_CHART.text()).icon(icons::FILE).on_press(move || importing::offer(studio))}
            {fold(words::MORE_KINDS.text(), false, move || more(studio))}
        }
        .into_any()
    });
}

fn more(studio: Studio) -> AnyView {
    // The last file of an example is the one left open.
    let buttons = move |examples: &[(&str, &'static [Example])]| {
        let button = |&(name, files): &(&str, &'static [Example])| {
            Button::new(name).class("chip").on_press(move || {
                files.iter().for_each(|(name, text)| studio.add(name, text));
                app().sheets.close();
            })
        };
        wrapped("chips", examples.iter().map(button).collect())
    };
    let posters = buttons(&[
        (words::TEMPLATE_SIMPLE.text(), &[STARTER]),
        (words::EXAMPLE_LAUNDRY.text(), &[example!("laundry.qrtree")]),
        (words::EXAMPLE_TRAIL.text(), &[example!("trail.qrtree")]),
        (words::EXAMPLE_WALKING_TIME.text(), &[example!("walking-time.qrprog")]),
        (words::TEMPLATE_MODULES.text(), &[example!("sourdough.qrprog"), example!("bread.qrprog")]),
        (words::TEMPLATE_DICTIONARY.text(), &[example!("100-boats.yaml")]),
    ]);
    let languages = buttons(&[
        ("URM", &[example!("multiply.urm")]),
        ("Simpla (S-code)", &[example!("divisor.simpla")]),
        ("AssetLan", &[example!("escrow.assetlan")]),
        ("Expr", &[example!("square.expr")]),
    ]);
    view! { {posters} <h3 class="label">{words::MORE_LANGUAGES.text()}</h3> {languages} }.into_any()
}
