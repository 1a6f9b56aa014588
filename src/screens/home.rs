use super::install::{install_offer, update_offer};
use super::program_list::{program_list, saved_programs};
use crate::examples;
use crate::scanning::{choose_image, findings, paste_button};
use eqr_store::SavedProgram;
use eqr_ui::controls::Button;
use eqr_ui::controls::heading;
use eqr_ui::controls::icons;
use eqr_ui::prelude::*;
use eqr_ui::shell::route::{self, Route};
use eqr_ui::shell::{readiness, store};
use eqr_ui::words;
use std::time::Duration;

const READ_AT_ONCE: usize = 100;

pub fn screen() -> AnyView {
    // Reading many programs takes a while, so the Scan button is painted first.
    let is_painted = RwSignal::new(store().names::<SavedProgram>().len() <= READ_AT_ONCE);
    if !is_painted.get_untracked() {
        request_animation_frame(move || {
            set_timeout(move || _ = is_painted.try_set(true), Duration::ZERO)
        });
    }
    let content = move || is_painted.get().then(|| untrack(library));
    view! {
        <div class="screen home">
            <header class="bar">
                <img src="icons/icon.svg" alt="" width="36" height="36" />
                {heading("eQR")}
                {readiness()}
                {Button::round(words::SETTINGS.text(), icons::SETTINGS).on_press(|| route::go(Route::Settings))}
            </header>
            <main>
                <div class="stack">{content}</div>
                <div class="dock">
                    {findings()}
                    {Button::new(words::SCAN.text()).class("button primary large").icon(icons::SCAN).on_press(scan)}
                    <div class="buttons">{choose_image()} {Button::new(words::CREATE.text()).icon(icons::PEN).on_press(|| route::go(Route::Create))}</div>
                </div>
            </main>
        </div>
    }
    .into_any()
}

fn scan() {
    eqr_ui::platform::wake_from_tap();
    route::go(Route::Scan);
}

fn library() -> AnyView {
    let programs = saved_programs();
    let is_new = Memo::new(move |_| programs.with(Vec::is_empty));
    let saved = move || if is_new.get() { welcome() } else { program_list(programs) };
    view! { {update_offer()} {saved} {example_list()} {link_offer()}  {install_offer()} }.into_any()
}

fn welcome() -> AnyView {
    view! { <section class="welcome"><h2>{words::TAGLINE.text()}</h2> <p>{words::WHAT_THIS_IS.text()}</p></section> }.into_any()
}

fn example_list() -> AnyView {
    let one = |(name, example): (words::Phrase, examples::Example)| {
        Button::new(name.text())
            .class("chip")
            .icon(icons::PLAY)
            .on_press(move || example.run(name.text()))
    };
    let all: Vec<_> = examples::ALL.into_iter().map(one).collect();
    view! { <section><h2 class="label">{words::TRY_AN_EXAMPLE.text()}</h2> <div class="chips">{all}</div></section> }.into_any()
}

fn link_offer() -> AnyView {
    view! { <section><h2 class="label">{words::HAVE_A_LINK.text()}</h2> {paste_button()}</section> }
        .into_any()
}
