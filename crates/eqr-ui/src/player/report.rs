//! A report to the owner. The reader sees all of it, and sends it from their own app.

use super::Player;
use crate::controls::{Button, card, icons, paragraph};
use crate::platform::{get, navigator};
use crate::prelude::*;
use crate::words::{self, Calendar};
use eqr_report::{Channel, Recipient, Summary};
use eqr_store::ReportDraft;

const LONGEST_LINE: &str = "500";

/// `entry` is its place in the transcript. Only the latest report of a run can be sent.
pub fn report(player: Player, entry: usize, address: &str) -> AnyView {
    let draft =
        Memo::new(move |_| player.notes.read().report.clone().filter(|draft| draft.entry == entry));
    let Some(ReportDraft { own_line, time, .. }) = draft.get_untracked() else {
        return ().into_any();
    };
    let title = StoredValue::new(player.setup.read_value().shown_title());
    let time = Calendar::with_time().day_at(time as f64);
    let message = Memo::new(move |_| {
        let summary = Summary {
            title: &title.read_value(),
            time: &time,
            own_line: &draft.get().unwrap_or_default().own_line,
            worded: &|said| player.spoken_answer(said),
            tried: &|remedy| words::REPORT_TRIED.with(&[&remedy]),
        };
        player.with(|run| summary.message(run.transcript().get(..entry).unwrap_or_default()))
    });
    let change = move |change: &dyn Fn(&mut ReportDraft)| {
        if let Some(draft) = &mut player.notes.write().report {
            change(draft);
        }
    };
    let typed = move |event| change(&|draft| draft.own_line = event_target_value(&event));

    let recipient = Recipient::parse(address).ok();
    let addressee = match &recipient {
        Some(recipient) => paragraph(
            "recipient",
            words::REPORT_TO.with(&[&format!("\u{2066}{}\u{2069}", recipient.name)]),
        ),
        None => paragraph("caveat", words::REPORT_HAS_NO_ADDRESS.text().to_owned()),
    };
    let send = recipient.map(|recipient| {
        let (label, window) = match recipient.channel {
            Channel::Mail => (words::SEND_BY_MAIL, None),
            Channel::Sms => (words::SEND_BY_SMS, None),
            Channel::WhatsApp => (words::SEND_BY_WHATSAPP, Some("_blank")),
            Channel::Web => (words::SEND_BY_WEB, Some("_blank")),
        };
        // A mail or an SMS waits in its app for a signal. A web page would only fail.
        let pressed = move |_| {
            let is_sent = window.is_none() || get(&navigator(), "onLine").is_truthy();
            change(&|draft| draft.is_sent |= is_sent);
        };
        let link = move || recipient.link(&title.read_value(), &message.read());
        view! { <a class="button primary" href=link target=window rel="noopener noreferrer" on:click=pressed>{icons::SEND.view()} {label.text()}</a> }.into_any()
    });
    let copy = Button::new(words::COPY.text())
        .icon(icons::COPY)
        .on_press(move || crate::shell::copy(&message.get_untracked()));
    let state = move || match draft.get().is_some_and(|draft| draft.is_sent) {
        true => words::REPORT_HANDED_OVER.text(),
        false => words::REPORT_ADVICE.text(),
    };
    let content = view! {
        {addressee}
        <p class="message" dir="auto" aria-live="off">{move || message.get()}</p>
        <div class="field">
            <label for="own-line">{words::REPORT_OWN_LINE.text()}</label>
            <textarea id="own-line" rows="2" dir="auto" maxlength=LONGEST_LINE prop:value=own_line on:input=typed />
        </div>
        <div class="buttons">{send} {copy}</div>
        <p class="muted">{state}</p>
    };
    card("report", words::TELL_THE_OWNER.text(), "", vec![content.into_any()])
}
