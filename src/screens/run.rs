use super::install::keep_offer;
use super::unsent_report;
use crate::examples;
use crate::scanning::{camera_view, choose_image, findings, import_dictionary, wait_for_module};
use eqr::Pause;
use eqr_store::{SavedDictionary, SavedProgram, SavedRun, Waiting, is_own_name};
use eqr_ui::controls::{Button, icons, paragraph};
use eqr_ui::opening::{Opened, lone_module_card, trust_badge, uncovered_line};
use eqr_ui::platform::{effect, keep_awake};
use eqr_ui::player::{Player, web_link};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Route, app, bar, route, screen_under, store};
use eqr_ui::words::{self, Calendar};
use std::rc::Rc;

type Subject = RwSignal<Opened, LocalStorage>;

pub fn screen(opened: Opened) -> AnyView {
    let id = StoredValue::new(opened.id.clone());
    let options = Button::round(words::OPTIONS.text(), icons::MORE)
        .on_press(move || route::go(Route::Program(id.get_value())));
    if let Some(module) = opened.runnable.module().filter(|module| module.lacks_main()) {
        return screen_under(
            bar(&opened.saved.name, Some(options)),
            vec![lone_module_card(module.number, Vec::new())],
        );
    }
    keep_awake(app().is_visible);
    app().offline.settle();
    let is_shipped = examples::is_shipped(&opened.saved, &opened.entry);
    let run: SavedRun = store().load(&opened.id).unwrap_or_default();
    let (mut setup, _) = opened.setup(is_shipped);
    let usual_language = setup.language.clone();
    setup.language = run.language.clone().unwrap_or(setup.language);
    // A title follows the language, unless the reader has renamed the guide.
    let guide = opened.runnable.guide().cloned();
    let title = guide.as_ref().and_then(|guide| guide.title_in(&setup.language));
    let title =
        title.filter(|_| is_own_name(&opened.saved.name, &opened.runnable, &setup.dictionaries));
    let bar = bar(title.unwrap_or(&opened.saved.name), Some(options));

    let player = Player::new(setup, run.answers(), run.notes(), true);
    effect(move || {
        let language = Some(player.language()).filter(|language| *language != usual_language);
        let is_over =
            matches!(player.pause(), Pause::Done | Pause::Fault(_)) && !player.is_amid_steps();
        let run =
            SavedRun::new(&player.answers(), language, is_over).with_notes(player.notes.get());
        store().save(&id.get_value(), &run);
        unsent_report::keep(&id.get_value(), run);
    });
    let mut facts: Vec<_> = opened.trust.iter().map(trust_badge).collect();
    facts.extend(
        guide
            .and_then(|guide| guide.date)
            .map(|date| paragraph("badge", Calendar::default().day(&date.to_string()))),
    );
    facts.extend(
        opened.runnable.url().and_then(web_link).into_iter().chain([player.language_switch()]),
    );
    let subject = RwSignal::new_local(opened);
    accept_modules(player, subject);
    follow_dictionaries(subject);
    let caveats = move || {
        let (opened, keys) = (subject.read(), store().trusted_keys());
        let (latest, uncovered) = untrack(|| opened.setup(is_shipped));
        untrack(|| player.use_dictionaries(latest.dictionaries));
        let is_doubtful =
            opened.modules.iter().chain([&opened.entry]).any(|code| !code.is_surely_whole(&keys));
        let doubt =
            is_doubtful.then(|| paragraph("caveat", words::PARTS_UNCHECKED.text().to_owned()));
        uncovered_line(&uncovered).into_iter().chain(doubt).collect::<Vec<_>>()
    };
    view! {
        <div class="screen run">
            {bar}
            <main><div class="provenance">{facts} {caveats}</div> {unsent_report::offer(id, player)} {player.view(ways_on)}</main>
        </div>
    }
    .into_any()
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
        Pause::Done => keep_offer().into_iter().collect(),
        _ => Vec::new(),
    }
}

/// While the run waits for a module, whatever is scanned is offered to it and saved with it.
fn accept_modules(player: Player, subject: Subject) {
    effect(move || {
        let Pause::NeedModule(number) = player.pause() else { return };
        let Opened { id, entry, key, .. } = subject.get_untracked();
        let take = move |code: eqr::Envelope| {
            if let Some(mut saved) = store().load::<SavedProgram>(&id) {
                saved.add_module(&code);
                store().save(&id, &saved);
            }
            app().sheets.close();
            code.module().into_iter().for_each(|module| player.add_module(module));
            subject.update(|opened| opened.modules.push(code));
        };
        wait_for_module(Waiting { entry, number, key }, Rc::new(take));
    });
}

fn follow_dictionaries(subject: Subject) {
    let words_imported = || {
        let imported = store().load_all::<SavedDictionary>();
        imported
            .iter()
            .flat_map(|(_, dictionary)| &dictionary.translations)
            .map(|(_, words)| words.len())
            .sum::<usize>()
            .to_string()
    };
    app().watch(words_imported, Box::new(move || subject.notify()));
}
