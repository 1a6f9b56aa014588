//! On a first visit by link, a small module runs the guide while the app arrives.
//!
//! It takes only a whole guide with no signature and no lock, and stores nothing. It notes the run
//! in the tab's history, and the app takes it over from there between two taps.

use crate::controls::{Button, heading, icons, paragraph};
use crate::opening::{runnable_of, trust_badge};
use crate::platform::{call, effect, get, object, set, shell, sleep};
use crate::player::{Player, Setup};
use crate::prelude::*;
use crate::shell::notices;
use crate::words::{self, Calendar};
use eqr::{Envelope, Runnable, Trust};
use eqr_store::{ReaderNotes, SavedRun};

const ID: &str = "early";
const GLANCE_MS: i32 = 100;

/// What the reader asked for that only the app can do.
#[derive(Clone, Copy, PartialEq)]
pub enum Wish {
    Close,
    Options,
}

pub struct EarlyRun {
    pub code: Envelope,
    pub run: SavedRun,
    pub wish: Option<Wish>,
}

async fn linked_guide() -> Option<(Envelope, Runnable)> {
    let link = ["https://eqr/", &window().location().hash().ok()?].concat();
    let code = Envelope::of_plain_guide(&eqr::link::payload_of(&link)?.ok()?)?;
    let runnable = runnable_of(&code).await.ok()?;
    Some((code, runnable))
}

/// The small module's whole work. Whatever it cannot run is left to the app, which says why.
pub fn run() {
    wasm_bindgen_futures::spawn_local(async {
        let language = words::device_languages().swap_remove(0);
        let (guide, ()) = futures::future::join(linked_guide(), words::speak(&language)).await;
        if let Some((_, program)) = guide {
            leptos::mount::mount_to_body(move || screen(program, language));
            document().get_element_by_id("shell").iter().for_each(|shell| shell.remove());
        }
        _ = call(&shell(), "startApp", &[]);
    });
}

fn screen(program: Runnable, language: String) -> AnyView {
    let (dictionaries, usual_language) = (eqr::Dictionaries::default(), language.clone());
    let title = program
        .guide()
        .and_then(|guide| guide.title_in(&language))
        .unwrap_or(words::GUIDE.text())
        .to_owned();
    let date = program
        .guide()
        .and_then(|guide| guide.date)
        .map(|date| paragraph("badge", Calendar::default().day(&date.to_string())));
    let setup = Setup {
        title: title.clone(),
        machine: |program, dictionaries, language| {
            eqr::Machine::for_guide(
                program.guide().expect("only a guide is run early"),
                dictionaries,
                language,
            )
        },
        program,
        modules: Vec::new(),
        dictionaries,
        language,
        notes: Vec::new(),
        doubts_notes: false,
    };
    let player = Player::new(setup, Vec::new(), ReaderNotes::default(), true);
    effect(move || {
        let language = Some(player.language()).filter(|language| *language != usual_language);
        let run = SavedRun::new(&player.answers(), language, false).with_notes(player.notes.get());
        let state = object(&[(ID, &miniserde::json::to_string(&run).into())]);
        _ = window().history().and_then(|history| history.replace_state(&state, ""));
    });
    let wish = |label: words::Phrase, icon, name: &'static str| {
        Button::round(label.text(), icon).on_press(move || set(&shell(), "wish", &name.into()))
    };
    view! {
        <div id=ID class="screen run">
            <header class="bar">{wish(words::CLOSE, icons::CLOSE, "close")} {heading(&title)} {wish(words::OPTIONS, icons::MORE, "options")}</header>
            <main><div class="provenance">{trust_badge(&Trust::Unsigned)} {date} {player.language_switch()}</div> {player.view(|_| Vec::new())}</main>
            {notices().view()}
        </div>
    }
    .into_any()
}

fn noted_run() -> Option<SavedRun> {
    let state = window().history().and_then(|history| history.state()).ok()?;
    miniserde::json::from_str(&get(&state, ID).as_string()?).ok()
}

/// Whether replacing the screen now could swallow a tap or a typed word.
fn is_in_use() -> bool {
    let has = |selector| document().query_selector(selector).is_ok_and(|found| found.is_some());
    let field = document().query_selector("#early input:not([type=checkbox])").ok().flatten();
    let has_typed = field.is_some_and(|field| get(&field, "value").is_truthy());
    let is_touched = get(&shell(), "isTouched").is_truthy()
        || has("#early :is(input:not([type=checkbox]), textarea, select):focus");
    (has_typed || is_touched) && !get(&shell(), "wish").is_truthy()
}

/// For the app. Waits until the guide is decoded and the reader is between two taps, and then
/// takes the early screen away. The caller shows its own before it awaits anything.
pub async fn take_over() -> Option<EarlyRun> {
    noted_run()?;
    let guide = linked_guide().await;
    while is_in_use() {
        sleep(GLANCE_MS).await;
    }
    document().get_element_by_id(ID).iter().for_each(|screen| screen.remove());
    let wish = get(&shell(), "wish");
    let wish = [("close", Wish::Close), ("options", Wish::Options)]
        .into_iter()
        .find(|(name, _)| wish == *name);
    Some(EarlyRun { code: guide?.0, run: noted_run()?, wish: wish.map(|(_, wish)| wish) })
}
