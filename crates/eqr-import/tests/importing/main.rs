mod charts;
mod codes;
mod documents;
mod drawn;
mod formatted_charts;
mod formatted_documents;
mod formatted_sheets;
mod nothing_in_silence;
mod refusals;
mod shared_faults;
mod tables;
mod word_files;

use eqr::{Answer, Conversation, Dictionaries, Entry, Message, Pause, Runnable};
use eqr_compile::{Options, Source, Wish};
use eqr_import::Imported;

fn import(file: impl AsRef<[u8]>) -> Imported {
    let imported = eqr_import::import(file.as_ref(), &[]).unwrap();
    for warning in imported.warnings.iter().filter(|warning| !warning.starts_with("not UTF-8")) {
        assert!(imported.source.contains(&format!("# Check: {warning}\n")), "{warning}");
    }
    imported
}

fn compiled(source: &str) -> Runnable {
    let mut build =
        eqr_compile::build(&[Source::new("a.qrtree", source)], &Options::default(), Wish::AsNeeded);
    build.works.pop().unwrap_or_else(|| panic!("{:?}\n{source}", build.diagnostics)).runnable
}

fn shown(message: &Message) -> String {
    match message {
        Message::Text(text) => text.clone(),
        Message::Note(number) => format!("note {number}"),
    }
}

/// All that is said on the way of these buttons, and then the buttons that are left.
fn walk(source: &str, taps: &[&str]) -> (Vec<String>, Vec<String>) {
    let mut run =
        Conversation::new(compiled(source).machine(Dictionaries::default(), "en"), Vec::new());
    let mut taps = taps.iter();
    loop {
        let menu = if let Pause::Choose(menu) = run.advance(1_000_000) {
            menu.clone()
        } else {
            Vec::new()
        };
        let Some(tap) = taps.next() else {
            let said = run.transcript().iter().filter_map(|line| {
                if let Entry::Said(eqr::Saying { message, .. }) = line {
                    Some(shown(message))
                } else {
                    None
                }
            });
            return (said.collect(), menu.iter().map(|choice| shown(&choice.label)).collect());
        };
        let choice = menu
            .iter()
            .find(|choice| shown(&choice.label) == *tap)
            .unwrap_or_else(|| panic!("no {tap} in\n{source}"));
        run.answer(Answer::Choice(choice.id)).unwrap();
    }
}

/// The source without its comments, and so without its warnings.
fn guide_of(imported: &Imported) -> String {
    let is_comment = |line: &&str| line.trim_start().starts_with("# ");
    imported.source.lines().filter(|line| !is_comment(line)).collect::<Vec<_>>().join("\n")
}

fn warns_of(imported: &Imported, words: &[&str]) {
    assert!(
        imported.warnings.iter().any(|warning| words.iter().all(|word| warning.contains(word))),
        "{words:?} in {:#?}",
        imported.warnings
    );
}
