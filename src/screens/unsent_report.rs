//! Keeps a report that was not sent, and offers it again.

use eqr_store::{SavedRun, UnsentReport};
use eqr_ui::controls::{Button, card, wrapped};
use eqr_ui::player::Player;
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, app, store};
use eqr_ui::words::{self, Calendar};

/// `id` names the program. A run that has come to no report leaves an earlier one as it is.
pub fn keep(id: &str, run: SavedRun) {
    match run.notes().report {
        Some(draft) if draft.is_sent => _ = store().remove::<UnsentReport>(id),
        Some(_) => store().save(id, &UnsentReport { run }),
        None => {}
    }
}

pub fn offer(id: StoredValue<String>, player: Player) -> AnyView {
    let unsent = move || store().load::<UnsentReport>(&id.read_value()).map(|unsent| unsent.run);
    let time = Memo::new(move |_| {
        app().stored.track();
        let is_at_a_report = player.notes.read().report.is_some();
        Some(unsent().filter(|_| !is_at_a_report)?.notes().report?.time)
    });
    let show = move || {
        if let Some(run) = unsent() {
            player.resume(run.answers(), run.notes());
        }
    };
    let discard = move || {
        let removed = store().remove::<UnsentReport>(&id.read_value());
        app()
            .notices
            .show(Notice::deleted(words::STEP_REPORT.text(), move || store().restore(&removed)));
    };
    let offer = move || {
        let advice = words::REPORT_FROM.with(&[&Calendar::with_time().day_at(time.get()? as f64)]);
        let buttons = vec![
            Button::new(words::SHOW_REPORT.text()).on_press(show),
            Button::new(words::DELETE.text()).on_press(discard),
        ];
        Some(card(
            "report",
            words::REPORT_NOT_SENT.text(),
            advice,
            vec![wrapped("buttons", buttons)],
        ))
    };
    offer.into_any()
}
