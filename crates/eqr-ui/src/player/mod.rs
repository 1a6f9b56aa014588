//! A run as a conversation on the screen. The run screen and the editor's preview both use it.

mod checklist;
mod choices;
mod ending;
mod engine;
mod linked_text;
mod prompt;
mod report;
mod transcript;
mod typed;

pub use engine::{Player, Setup};
pub use linked_text::web_link;

use crate::controls::{Button, icons, select};
use crate::prelude::*;
use crate::words;

impl Player {
    /// `extra` draws what only the owner can offer for a pause, such as scanning a module.
    pub fn view(self, extra: fn(&eqr::Pause) -> Vec<AnyView>) -> AnyView {
        let back = Button::new(words::BACK.text())
            .quiet()
            .icon(icons::UNDO)
            .disabled_if(move || self.answers().is_empty());
        view! {
            <div class="conversation">{transcript::transcript(self)} {prompt::prompt(self, extra)}</div>
            <div class="run-tools">
                {back.on_press(move || self.back())}
                {Button::new(words::RESTART.text()).quiet().icon(icons::RESTART).on_press(move || self.restart())}
            </div>
        }
        .into_any()
    }

    /// Shown when the program's words come in several languages.
    pub fn language_switch(self) -> AnyView {
        let languages = Memo::new(move |_| self.languages());
        let switch = move || {
            let languages = Some(languages.get()).filter(|languages| languages.len() > 1)?;
            let current = &languages[eqr::text::best_language(&languages, &self.language())];
            let options = languages
                .iter()
                .map(|language| (language.clone(), words::language_name(language)))
                .collect();
            Some(select(words::LANGUAGE.text(), options, current, move |language| {
                self.switch_language(language)
            }))
        };
        switch.into_any()
    }
}
