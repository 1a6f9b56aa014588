//! A run as a conversation on standard input and output.

use crate::remark;
use anyhow::{Context, Result, bail, ensure};
use eqr::text::{fold, printable, quote};
use eqr::{
    Answer, Choice, Decimal, Doubt, Entry, Event, LIMITS, Machine, Menu, Message, Pause, Rejection,
    Role, Runnable, Saying,
};
use eqr_report::{Recipient, Summary};
use eqr_words::{self as words, Phrase, filled};
use std::io::{BufRead, IsTerminal, Read, Write};

pub struct Terminal<'a> {
    pub machine: Machine,
    pub runnable: &'a Runnable,
    pub language: &'a str,
    /// The language that the program was written in, where that is known.
    pub own_language: Option<&'a str>,
}

/// A line of the reader's own. On a terminal it is in reverse video, which no program can print.
pub fn status(line: &str) {
    let line = format!("[{}]", printable(line));
    let marks = if std::io::stderr().is_terminal() { ["\x1b[7m", "\x1b[0m"] } else { [""; 2] };
    let _ = writeln!(std::io::stderr(), "{}{line}{}", marks[0], marks[1]);
}

/// A program's text, which must not pass for a [`status`]: on a terminal each line has a bar
/// before it, and elsewhere each line that speaks of being verified does.
fn say(text: &str) -> Result<()> {
    let mut out = std::io::stdout();
    for line in printable(text).split(['\n', '\u{2028}', '\u{2029}']) {
        let is_barred = out.is_terminal() || fold(line).replace(' ', "").contains("[verified");
        writeln!(out, "{}{line}", if is_barred { "│ " } else { "" })?;
    }
    Ok(())
}

impl Terminal<'_> {
    fn word(&self, phrase: Phrase) -> &'static str {
        phrase.printed_in(self.language).unwrap_or(phrase.english())
    }

    pub fn converse(mut self, max_steps: u64) -> Result<()> {
        let mut fuel = max_steps;
        let mut transcript = Vec::new();
        loop {
            let has_replied = matches!(transcript.last(), Some(Entry::Said(_)));
            let answer = match self.machine.next_event(&mut fuel) {
                Event::Say(saying) => {
                    say(&self.worded(&saying, &transcript))?;
                    transcript.push(Entry::Said(saying));
                    continue;
                }
                Event::Choose(menu) => {
                    let answer = self.choose(&menu)?;
                    self.machine.answer(&answer)?;
                    let chosen =
                        menu.choices.into_iter().find(|choice| answer == Answer::Choice(choice.id));
                    chosen.map(|choice| choice.label)
                }
                Event::Solved => {
                    return say(self.word(words::SOLVED));
                }
                Event::Pause(Pause::Ask(_)) => Some(Message::Text(self.ask()?)),
                Event::Pause(Pause::Done) if !has_replied => {
                    status("the program ended with nothing more to say");
                    return Ok(());
                }
                Event::Pause(Pause::Fault(fault)) => bail!("the program stopped: {fault}"),
                Event::Pause(Pause::OutOfFuel) => bail!(
                    "the program is past the limit of {max_steps} steps, at {}; raise it with --max-steps",
                    self.machine.position()
                ),
                Event::Pause(Pause::NeedModule(number)) => {
                    bail!(
                        "the program needs code {} (module {number}) to continue; give its file too",
                        number + 1
                    )
                }
                Event::Pause(Pause::NeedDictionary(id)) => {
                    bail!(
                        "the program needs {id}, or a newer edition of it; pass its file with --dictionary"
                    )
                }
                _ => return Ok(()),
            };
            transcript.push(Entry::Answered(answer));
        }
    }

    /// `before` is the run so far.
    fn worded(&self, saying: &Saying, before: &[Entry]) -> String {
        let text = self.with_note(&saying.message);
        match saying.role {
            Role::Warning => filled(self.word(words::POSTER_WARNING), &[&text]),
            Role::Step => {
                let is_step =
                    |entry: &&Entry| matches!(entry, Entry::Said(said) if said.role == Role::Step);
                format!("{}. {text}", before.iter().rev().take_while(is_step).count() + 1)
            }
            Role::Report => self.report(&text, before),
            _ => text,
        }
    }

    /// The recipient, the message, and a link that opens it in an app.
    fn report(&self, address: &str, before: &[Entry]) -> String {
        let title = self
            .runnable
            .guide()
            .and_then(|guide| guide.title_in(self.language))
            .unwrap_or_default();
        let message = Summary {
            title,
            time: &jiff::Zoned::now().strftime("%Y-%m-%d %H:%M").to_string(),
            own_line: "",
            worded: &|said| {
                said.map_or(self.word(words::OTHER).to_owned(), |said| self.with_note(said))
            },
            tried: &|remedy| filled(self.word(words::REPORT_TRIED), &[&remedy]),
        }
        .message(before);
        match Recipient::parse(address) {
            Ok(recipient) => {
                let heading = filled(self.word(words::REPORT_TO), &[&recipient.name]);
                [heading, message.clone(), recipient.link(title, &message)].join("\n\n")
            }
            Err(cause) => {
                status(&format!("this report has no address that can be used: {cause}"));
                message
            }
        }
    }

    fn note(&self, message: &Message) -> Option<&str> {
        let Message::Note(number) = message else { return None };
        self.runnable.guide()?.note_in(*number, self.language)
    }

    fn with_note(&self, message: &Message) -> String {
        self.note(message).map_or_else(|| message.to_string(), str::to_owned)
    }

    fn ask(&mut self) -> Result<String> {
        let mut doubted = None;
        loop {
            let typed = read_answer()?;
            let is_repeated = doubted.replace(typed.clone()) == Some(typed.clone());
            let listed = |texts: &[String]| {
                texts.iter().map(|text| quote(text)).collect::<Vec<_>>().join(" or ")
            };
            let doubt = self.machine.doubt(&typed);
            let reason = match &doubt {
                Some(Doubt::Grouping { .. })
                    if self.own_language.is_some_and(Decimal::groups_with_point) =>
                {
                    Some(Rejection::AmbiguousNumber.to_string())
                }
                Some(Doubt::Several(texts)) => {
                    Some(format!("that could be {}; type it exactly", listed(texts)))
                }
                Some(Doubt::Spelling(texts)) if !is_repeated => Some(format!(
                    "did you mean {}? Type that, or your answer again to keep it",
                    listed(texts)
                )),
                Some(Doubt::NeitherWordNorNumber)
                    if !is_repeated && typed.contains(char::is_numeric) =>
                {
                    Some(
                        "for a number, type digits only; or type your answer again to keep it"
                            .to_owned(),
                    )
                }
                _ => None,
            };
            let answer = self.machine.typed(&typed);
            match (reason.or_else(|| Some(self.machine.answer(&answer).err()?.to_string())), doubt)
            {
                (Some(reason), _) => {
                    remark(&format!("Try again: {reason}."));
                    continue;
                }
                (None, Some(Doubt::Grouping { thousands, .. })) => {
                    let decimal = typed.trim_end_matches('0').trim_end_matches('.');
                    status(&format!(
                        "{typed} is read as the decimal {decimal}; for thousands, type {thousands}"
                    ));
                }
                (None, Some(Doubt::NeitherWordNorNumber)) => {
                    status(&format!(
                        "{} is neither a number nor an expected word, and counts as any other answer",
                        quote(&typed)
                    ));
                }
                _ => {}
            }
            return Ok(typed);
        }
    }

    /// By a choice's text or, unless some choice is itself a number, by its place in the list.
    fn choose(&self, Menu { choices: menu, offers_other, .. }: &Menu) -> Result<Answer> {
        // Each with the other things that may be typed for it.
        let option = |choice: &Choice| {
            let aliases = if let Message::Note(number) = choice.label {
                vec![number.to_string(), choice.label.to_string()]
            } else {
                Vec::new()
            };
            (self.with_note(&choice.label), aliases, Answer::Choice(choice.id))
        };
        let mut options: Vec<_> = menu.iter().map(option).collect();
        if *offers_other {
            let has_own =
                options.iter().any(|(label, ..)| fold(label) == fold(self.word(words::OTHER)));
            let other = if has_own { words::NONE_OF_THESE } else { words::OTHER };
            options.push((
                self.word(other).to_owned(),
                vec![other.english().to_owned()],
                Answer::Other,
            ));
        }
        let is_number = |choice: &Choice| {
            matches!(choice.label, Message::Note(_))
                || fold(&choice.label.to_string()).parse::<usize>().is_ok()
        };
        let numbered = !menu.iter().any(is_number);
        for (index, (label, ..)) in options.iter().enumerate() {
            let bullet = if numbered { format!("{})", index + 1) } else { "-".to_owned() };
            say(&format!("  {bullet} {label}"))?;
        }
        loop {
            let typed = read_answer()?;
            let (folded, place) =
                (fold(&typed), fold(&typed).parse::<usize>().ok().filter(|_| numbered));
            let ways: [Vec<_>; 4] = [
                options
                    .iter()
                    .filter(|(label, ..)| label.trim() == typed)
                    .take(if numbered { 2 } else { 1 })
                    .collect(),
                options.iter().filter(|(label, ..)| fold(label) == folded).collect(),
                options
                    .iter()
                    .filter(|(_, aliases, _)| aliases.iter().any(|alias| fold(alias) == folded))
                    .collect(),
                place.and_then(|place| options.get(place.checked_sub(1)?)).into_iter().collect(),
            ];
            match ways.iter().find(|found| !found.is_empty()).map(Vec::as_slice) {
                Some([(.., answer)]) => return Ok(answer.clone()),
                Some(_) => remark(&format!(
                    "Try again: {} could be several of the choices.",
                    quote(&typed)
                )),
                None => remark(&format!("Try again: {} is not one of the choices.", quote(&typed))),
            }
        }
    }
}

fn read_answer() -> Result<String> {
    let input = std::io::stdin();
    if input.is_terminal() {
        write!(std::io::stderr(), "> ")?;
    }
    let mut line = Vec::new();
    input.lock().take(LIMITS.text_bytes as u64 + 3).read_until(b'\n', &mut line)?;
    ensure!(!line.is_empty(), "standard input ended before the question was answered");
    ensure!(
        line.len() <= LIMITS.text_bytes + 2,
        "an answer is past the limit of {} bytes",
        LIMITS.text_bytes
    );
    ensure!(!line.contains(&0), "the answers are UTF-16 or binary; pass them as UTF-8");
    Ok(eqr::text::decode(&line).context("standard input")?.text.trim().to_owned())
}
