//! What a program calls itself.

use eqr::{Dictionaries, Message, Runnable, Step};

const NAME_CHARACTERS: usize = 80;

/// A guide's title, or else the first thing that the program says.
pub fn own_name(program: &Runnable, dictionaries: &Dictionaries, language: &str) -> Option<String> {
    let (mut machine, mut fuel) = (program.machine(dictionaries.clone(), language), 10_000);
    let said = std::iter::from_fn(|| match machine.run(&mut fuel) {
        Step::Say(Message::Text(text)) => Some(text),
        Step::Say(Message::Note(_)) => Some(String::new()),
        Step::Pause(_) => None,
    });
    let title = program.guide().and_then(|guide| guide.title_in(language)).map(str::to_owned);
    title.into_iter().chain(said).find_map(|text| {
        let line = text.lines().map(str::trim).find(|line| !line.is_empty())?;
        let cut = line.chars().nth(NAME_CHARACTERS).map(|_| '…');
        Some(line.chars().take(NAME_CHARACTERS).chain(cut).collect())
    })
}

/// In any of its languages.
pub fn is_own_name(name: &str, program: &Runnable, dictionaries: &Dictionaries) -> bool {
    let languages = program.machine(dictionaries.clone(), "").languages();
    let mut languages = languages.iter().map(String::as_str).chain([""]);
    languages.any(|language| own_name(program, dictionaries, language).as_deref() == Some(name))
}
