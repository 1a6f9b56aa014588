use super::under;
use crate::app::app;
use crate::platform::{effect, keep_awake};
use crate::player::{Player, Setup, web_link};
use crate::route::{self, Route};
use crate::scanning::{
    Wanted, camera_view, choose_image, findings, forged_card, import_dictionary, lone_module_card,
};
use crate::store::{self, Payload, SavedDictionary, SavedProgram, SavedRun, Settings};
use crate::ui::{Button, bar, card, icons};
use crate::words;
use eqr::{Code, Pause, Trust};
use leptos::prelude::*;
use std::rc::Rc;

pub fn screen(id: String, saved: SavedProgram, code: Code) -> AnyView {
    let id = StoredValue::new(id);
    let options = Button::round(words::OPTIONS.text(), icons::MORE)
        .on_press(move || route::go(Route::Program(id.get_value())));
    let bar = bar(&saved.name, Some(options));
    let trust = match (code.trust(&store::keys()), code.module()) {
        (Err(forged), _) => return under(bar, vec![forged_card(&forged, Vec::new())]),
        (_, Some(module)) if module.lacks_main() => {
            return under(bar, vec![lone_module_card(module.number, Vec::new())]);
        }
        (Ok(trust), _) => trust,
    };
    if app().settings.get().verified_only && !matches!(trust, Trust::Verified(_)) {
        let settings = Button::new(words::SETTINGS.text())
            .icon(icons::SETTINGS)
            .on_press(|| route::go(Route::Settings));
        let rest = vec![trust_badge(&trust), settings];
        return under(
            bar,
            vec![card(
                "problem",
                words::NOT_VERIFIED.text(),
                words::NOT_VERIFIED_ADVICE.text(),
                rest,
            )],
        );
    }

    keep_awake();
    let run: SavedRun = store::load(&id.get_value()).unwrap_or_default();
    let usual_language = app().settings.with(Settings::language);
    let setup = Setup {
        language: run.language.clone().unwrap_or_else(|| usual_language.clone()),
        ..setup_of(&saved, &code)
    };
    let player = Player::new(setup, run.answers(), true);
    effect(move || {
        let (language, is_over) = (
            Some(player.language()).filter(|language| *language != usual_language),
            matches!(player.pause(), Pause::Done | Pause::Fault(_)),
        );
        store::save(&id.get_value(), &SavedRun::new(&player.answers(), language, is_over));
    });
    accept_modules(player, id, code.clone());
    follow_dictionaries(player);

    view! {
        <div class="screen run">
            {bar}
            <main>
                <div class="provenance">{trust_badge(&trust)} {code.script().url.as_deref().and_then(web_link)} {player.language_switch()}</div>
                {player.view(ways_on)}
            </main>
        </div>
    }
    .into_any()
}

/// Modules are checked again, since a key may have been added after they were saved.
pub fn setup_of(saved: &SavedProgram, code: &Code) -> Setup {
    let keys = store::keys();
    let still_fits = |candidate: &Code| {
        candidate
            .module()
            .is_some_and(|module| code.accepts_module(module.number, candidate, &keys).is_ok())
    };
    Setup {
        title: saved.name.clone(),
        program: code.script().program.clone(),
        modules: saved.module_codes().into_iter().filter(still_fits).collect(),
        dictionaries: store::dictionaries(),
        language: app().settings.with_untracked(Settings::language),
        notes: saved.notes.iter().map(|note| (note.number, note.text.clone())).collect(),
    }
}

pub fn trust_badge(trust: &Trust) -> AnyView {
    let (class, icon, text) = match trust {
        Trust::Verified(key) => {
            ("badge good", icons::VERIFIED, words::VERIFIED_BY.with(&[&key.name()]))
        }
        Trust::UnknownKey(id) => ("badge", icons::SHIELD, words::UNKNOWN_KEY.with(&[id])),
        Trust::Unsigned => ("badge", icons::SHIELD, words::UNSIGNED.text().to_owned()),
    };
    view! { <p class=class>{icon.view()} <span>{text}</span></p> }.into_any()
}

fn ways_on(pause: &Pause) -> Vec<AnyView> {
    match *pause {
        Pause::NeedDictionary(id) => vec![import_dictionary(Some(id))],
        Pause::NeedModule(number) => {
            let scan =
                Button::new(words::SCAN.text()).primary().icon(icons::SCAN).on_press(move || {
                    app()
                        .sheets
                        .open(words::SCAN_CODE_TO_CONTINUE.with(&[&(number + 1)]), camera_view);
                });
            vec![view! { <div class="buttons">{scan} {choose_image()}</div> {move || (!app().sheets.is_open()).then(findings)} }.into_any()]
        }
        _ => Vec::new(),
    }
}

/// While the run waits for a module, whatever is scanned is offered to it and saved with it.
fn accept_modules(player: Player, id: StoredValue<String>, entry: Code) {
    let entry = Rc::new(entry);
    let wanted = app().intake.wanted;
    effect(move || {
        let Pause::NeedModule(number) = player.pause() else { return };
        let entry = Rc::clone(&entry);
        let offer: Wanted = Rc::new(move |candidate| {
            entry.accepts_module(number, candidate, &store::keys())?;
            if let Some(mut saved) = store::load::<SavedProgram>(&id.get_value()) {
                saved.modules.push(Payload::list(candidate.payloads()));
                store::save(&id.get_value(), &saved);
            }
            app().sheets.close();
            player.add_module(candidate);
            Ok(())
        });
        wanted.set_value(Some(offer));
        on_cleanup(move || wanted.set_value(None));
    });
}

fn follow_dictionaries(player: Player) {
    let words_imported = || {
        let imported = store::load_all::<SavedDictionary>();
        imported
            .iter()
            .flat_map(|(_, dictionary)| &dictionary.translations)
            .map(|(_, words)| words.len())
            .sum::<usize>()
            .to_string()
    };
    store::watch(
        words_imported,
        Box::new(move || player.change(|setup| setup.dictionaries = store::dictionaries())),
    );
}
