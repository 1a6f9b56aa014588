//! Where a report goes, with no syntax.

use super::editing::Editing;
use super::focus::focus;
use eqr_report::Channel;
use eqr_source::edit::Field;
use eqr_ui::controls::{paragraph, select};
use eqr_ui::prelude::*;
use eqr_ui::words::{self, Phrase};

/// Its name, the label of its field, and the keyboard for that.
fn looks(channel: Channel) -> (Phrase, Phrase, &'static str) {
    match channel {
        Channel::Mail => (words::BY_MAIL, words::MAIL_ADDRESS, "email"),
        Channel::Sms => (words::BY_SMS, words::PHONE_NUMBER, "tel"),
        Channel::WhatsApp => (words::BY_WHATSAPP, words::PHONE_NUMBER, "tel"),
        Channel::Web => (words::BY_WEB, words::WEB_ADDRESS, "url"),
    }
}

pub fn fields(editing: Editing, card: usize) -> AnyView {
    let field = Field::Text(card);
    let address = editing.read(|tree| tree.text(field, ""));
    let (channel, typed) = Channel::of(&address);
    let (_, label, keyboard) = looks(channel);
    let plus = if channel == Channel::WhatsApp
        && typed.starts_with(|digit| ('1'..='9').contains(&digit))
    {
        "+"
    } else {
        ""
    };
    let value = [plus, typed].concat();

    let options = Channel::ALL
        .iter()
        .map(|&own| ((own as usize).to_string(), looks(own).0.text().to_owned()));
    let picked = move |index: String| {
        let new = Channel::ALL[index.parse().unwrap_or(0)];
        // A number serves both for SMS and for WhatsApp.
        editing.change(None, |tree| {
            let old = tree.text(field, "");
            let kept = if looks(new).1 == label { Channel::of(&old).1 } else { "" };
            let plus = if channel == Channel::WhatsApp && !kept.is_empty() { "+" } else { "" };
            tree.with_text(field, "", &new.address(&[plus, kept].concat()))
        });
        focus(&[".step-card select"]);
    };
    let typed = move |event| {
        let address = channel.address(&event_target_value(&event));
        editing.change(Some(format!("{field:?}")), |tree| tree.with_text(field, "", &address));
    };
    view! {
        {paragraph("muted", words::REPORT_STEP_ADVICE.text().to_owned())}
        {select(words::SENT_BY.text(), options.collect(), &(channel as usize).to_string(), picked)}
        <div class="field">
            <label for="text-">{label.text()}</label>
            <input id="text-" type="text" inputmode=keyboard dir="ltr" autocapitalize="off" spellcheck="false" value=value on:input=typed />
        </div>
    }
    .into_any()
}
