use crate::controls::{Button, detail, icons};
use crate::platform::sleep;
use crate::prelude::*;
use crate::words;
use std::sync::Arc;

const PLAIN_NOTICE_MS: i32 = 5_000;
const MOST_SHOWN: usize = 3;

/// A problem, or something that can be undone, stays until it is dismissed.
#[derive(Clone, Default)]
pub struct Notice {
    text: String,
    cause: Option<String>,
    is_problem: bool,
    undo: Option<Arc<dyn Fn() + Send + Sync>>,
}

impl Notice {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    pub fn problem(text: impl Into<String>) -> Self {
        Self { is_problem: true, ..Self::plain(text) }
    }

    pub fn deleted(name: &str, undo: impl Fn() + Send + Sync + 'static) -> Self {
        Self::undoable(&words::DELETED.with(&[&name]), undo)
    }

    pub fn undoable(text: &str, undo: impl Fn() + Send + Sync + 'static) -> Self {
        Self { undo: Some(Arc::new(undo)), ..Self::plain(text) }
    }

    pub fn because(self, cause: &dyn std::fmt::Display) -> Self {
        Self { cause: Some(cause.to_string()), ..self }
    }

    pub fn unusable(file: &str, advice: words::Phrase, cause: &dyn std::fmt::Display) -> Self {
        Self::problem([&words::FILE_UNUSABLE.with(&[&file]), ". ", advice.text()].concat())
            .because(cause)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Notices {
    shown: RwSignal<Vec<(usize, Notice)>>,
    count: StoredValue<usize>,
    told: StoredValue<Vec<String>>,
}

/// The page's one list. A player has it too where there is no app around it.
pub fn notices() -> Notices {
    thread_local! {
        static NOTICES: Notices = Notices::default();
    }
    NOTICES.with(|notices| *notices)
}

impl Notices {
    pub fn show(self, notice: Notice) {
        self.count.update_value(|count| *count += 1);
        let (id, fades) = (self.count.get_value(), !notice.is_problem && notice.undo.is_none());
        self.shown.update(|shown| {
            shown.retain(|(_, other)| other.text != notice.text || other.undo.is_some());
            shown.push((id, notice));
            shown.drain(..shown.len().saturating_sub(MOST_SHOWN));
        });
        if fades {
            wasm_bindgen_futures::spawn_local(async move {
                sleep(PLAIN_NOTICE_MS).await;
                self.dismiss(id);
            });
        }
    }

    pub fn show_once(self, notice: Notice) {
        if !self.told.with_value(|told| told.contains(&notice.text)) {
            self.told.update_value(|told| told.push(notice.text.clone()));
            self.show(notice);
        }
    }

    fn dismiss(self, id: usize) {
        self.shown.update(|shown| shown.retain(|(other, _)| *other != id));
    }

    pub fn view(self) -> AnyView {
        let one = move |(id, notice): (usize, Notice)| {
            let undo = notice.undo.map(|undo| {
                Button::new(words::UNDO.text()).quiet().on_press(move || {
                    undo();
                    self.dismiss(id);
                })
            });
            view! {
                <div class=if notice.is_problem { "notice problem" } else { "notice" }>
                    <div><p dir="auto">{notice.text}</p> {notice.cause.map(|cause| detail(&cause))}</div>
                    {undo}
                    {Button::round(words::DISMISS.text(), icons::CLOSE).on_press(move || self.dismiss(id))}
                </div>
            }
            .into_any()
        };
        let all = move || self.shown.get().into_iter().map(one).collect::<Vec<_>>();
        view! { <div class="notices" role="status" aria-atomic="false">{all}</div> }.into_any()
    }
}
