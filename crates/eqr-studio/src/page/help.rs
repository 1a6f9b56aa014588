//! Short help, for an author and for someone who writes a source.

use eqr_ui::controls::{Button, icons};
use eqr_ui::prelude::*;
use eqr_ui::shell::app;
use eqr_ui::words::{self, Phrase};

/// Each has its heading on its first line.
const TOPICS: [Phrase; 6] = [
    words::HELP_START,
    words::HELP_WRITE,
    words::HELP_REPORTS,
    words::HELP_SIZE,
    words::HELP_HANG,
    words::HELP_KEEP,
];

pub fn button() -> AnyView {
    let topic = |topic: &Phrase| {
        let (heading, text) = topic.text().split_once('\n').unwrap_or_default();
        view! { <section class="help-topic"><h3>{heading}</h3> <p>{text}</p></section> }.into_any()
    };
    let open = move || {
        app().sheets.open(words::HELP.text(), move || {
            TOPICS.iter().map(topic).collect::<Vec<_>>().into_any()
        })
    };
    Button::round(words::HELP.text(), icons::QUESTION).on_press(open)
}

pub fn statements() -> AnyView {
    let rows = [
        ("input \"…\"", &words::HELP_INPUT),
        ("choose \"…\"", &words::HELP_CHOOSE),
        ("if \"…\":", &words::HELP_IF),
        ("else if \"…\":", &words::HELP_ELSE_IF),
        ("else:", &words::HELP_ELSE),
        ("print \"…\"", &words::HELP_PRINT),
        ("warn \"…\"", &words::HELP_WARN),
        ("step \"…\"", &words::HELP_STEP),
        ("try \"…\"", &words::HELP_TRY),
        ("… icon flame", &words::HELP_ICON),
        ("… photo \"a.jpg\"", &words::HELP_PHOTO),
        ("{{…}}", &words::HELP_COLUMN),
        ("report \"sms:…\"", &words::HELP_REPORT),
        ("label start", &words::HELP_LABEL),
        ("goto start", &words::HELP_GOTO),
        ("inputs \"…\"", &words::HELP_INPUTS),
        ("ifc > 6:", &words::HELP_IFC),
        ("#@note 1 …", &words::HELP_NOTE),
    ];
    let row = |(code, meaning): (&'static str, &Phrase)| {
        view! { <dt><code>{code}</code></dt> <dd>{meaning.text()}</dd> }.into_any()
    };
    view! { <dl class="help">{rows.into_iter().map(row).collect::<Vec<_>>()}</dl> }.into_any()
}
