use super::studio::Studio;
use eqr_ui::controls::Button;
use eqr_ui::prelude::*;
use eqr_ui::shell::app;
use eqr_ui::words;

/// A file's name and text.
type Template = (&'static str, &'static str);

macro_rules! example {
    ($name:literal) => {
        ($name, include_str!(concat!("../../../../examples/", $name)))
    };
}

pub const STARTER: Template = example!("starter.qrtree");

pub fn offer(studio: Studio) {
    // The last file of a template is the one left open.
    let buttons = move |templates: &[(&str, &'static [Template])]| {
        let button = |&(name, files): &(&str, &'static [Template])| {
            Button::new(name).class("chip").on_press(move || {
                files.iter().for_each(|(name, text)| studio.add(name, text));
                app().sheets.close();
            })
        };
        view! { <div class="chips">{templates.iter().map(button).collect::<Vec<_>>()}</div> }
            .into_any()
    };
    app().sheets.open(words::START_FROM.text(), move || {
        let posters = buttons(&[
            (words::TEMPLATE_SIMPLE.text(), &[STARTER]),
            (words::EXAMPLE_LAUNDRY.text(), &[example!("laundry.qrtree")]),
            (words::EXAMPLE_TRAIL.text(), &[example!("trail.qrtree")]),
            (words::EXAMPLE_WALKING_TIME.text(), &[example!("walking-time.qrprog")]),
            (
                words::TEMPLATE_MODULES.text(),
                &[example!("sourdough.qrprog"), example!("bread.qrprog")],
            ),
            (words::TEMPLATE_DICTIONARY.text(), &[example!("100-boats.yaml")]),
        ]);
        let languages = buttons(&[
            ("URM", &[example!("multiply.urm")]),
            ("Simpla (S-code)", &[example!("divisor.simpla")]),
            ("AssetLan", &[example!("escrow.assetlan")]),
            ("Expr", &[example!("square.expr")]),
        ]);
        view! { {posters} <h3 class="label">{words::MORE_LANGUAGES.text()}</h3> {languages} }
            .into_any()
    });
}
