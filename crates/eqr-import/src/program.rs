//! A compiled tree, read back.

use crate::flow::Flow;
use crate::refusal::{Result, no_chart};
use crate::writer;
use crate::{Imported, mermaid};
use eqr::guide::UNNAMED;
use eqr::qrtree::{Constant, LocalDictionary, Tree};
use eqr::text::quote;
use eqr::{Dictionaries, Envelope, Message, Runnable, Trust};
use eqr_source::graph::{StepGraph, StepText};
use eqr_source::spelling::free_text;

/// A tree, with what is printed beside a standard code and so is not in it.
pub struct Printed<'a> {
    pub program: &'a Runnable,
    pub dictionaries: &'a Dictionaries,
    pub title: Option<&'a str>,
    pub notes: &'a [(u64, String)],
    /// Where its link leads.
    pub link: Option<&'a str>,
}

impl Printed<'_> {
    pub fn source(&self) -> Result<Imported> {
        writer::write(self.flow()?)
    }

    /// As [`Printed::source`], with a warning for each protection of `code`, which no source holds.
    pub fn source_of(&self, code: &Envelope) -> Result<Imported> {
        let mut flow = self.flow()?;
        let protections =
            [(code.trust(&[]) != Ok(Trust::Unsigned), "signed"), (code.salt().is_some(), "locked")];
        let lost = protections.into_iter().filter(|(was, _)| *was);
        flow.warnings.extend(lost.map(|(_, what)| {
            format!("the code was {what}, and a new one is not unless you ask for that again")
        }));
        writer::write(flow)
    }

    pub fn mermaid(&self) -> Result<String> {
        let words = self.program.guide().map(|guide| guide.did_it_help(&guide.languages[0]));
        Ok(mermaid::export(&self.flow()?, words.unwrap_or_default()))
    }

    fn flow(&self) -> Result<Flow> {
        let tree = self
            .program
            .tree()
            .ok_or_else(|| no_chart("it is a QRprog program, which `eqr disasm` lists"))?;
        let reader = Reader { printed: self, tree, languages: self.languages(tree) };
        let graph = StepGraph::of_program(self.program, &|constant| reader.phrase(constant));
        let mut flow = Flow { graph: graph.unwrap_or_default(), ..Flow::default() };
        reader.head(&mut flow);
        Ok(flow)
    }

    fn languages(&self, tree: &Tree) -> Vec<String> {
        let mut named: Vec<_> = tree
            .header
            .local
            .iter()
            .filter_map(LocalDictionary::language_name)
            .map(str::to_owned)
            .collect();
        // A source's first language is the last resort of its readers.
        eqr_source::collections::sort_by_rank(&mut named, |language| (language != UNNAMED).into());
        named.dedup();
        named.extend(named.is_empty().then(|| UNNAMED.to_owned()));
        self.program.guide().map_or(named, |guide| guide.languages.clone())
    }
}

struct Reader<'a> {
    printed: &'a Printed<'a>,
    tree: &'a Tree,
    languages: Vec<String>,
}

impl Reader<'_> {
    fn text(&self, constant: &Constant, language: &str) -> Option<String> {
        match self.printed.program.message(constant, self.printed.dictionaries, language)? {
            Message::Text(text) => Some(text),
            Message::Note(number) => {
                let inside =
                    self.printed.program.guide().and_then(|guide| guide.note_in(number, language));
                let beside = self
                    .printed
                    .notes
                    .iter()
                    .find(|(held, _)| *held == number)
                    .map(|(_, text)| text.as_str());
                Some(
                    inside.or(beside).map_or(format!("See note {number}"), |text| {
                        format!("Note {number}: {text}")
                    }),
                )
            }
        }
    }

    fn phrase(&self, constant: &Constant) -> StepText {
        let shown = self.text(constant, &self.languages[0]);
        let word = |name: &str, index: usize, id| {
            let places = shown
                .as_ref()
                .zip(self.printed.dictionaries.get(id))
                .map(|(word, dictionary)| dictionary.positions_of(word).len());
            if places == Some(1) {
                format!("{name} {}", quote(shown.as_deref().unwrap_or_default()))
            } else {
                format!("{name}[{index}]")
            }
        };
        let spelling = match *constant {
            Constant::Text(_) => None,
            Constant::Reference(number) => Some(number.to_string()),
            Constant::Global(index) => Some(word("global", index, eqr::DictionaryId::Global)),
            Constant::Specific { slot, index } => self
                .tree
                .header
                .specific
                .get(slot)
                .map(|&id| word(&dictionary_name(id), index, eqr::DictionaryId::Specific(id))),
            Constant::Local(_) => {
                let translation = |language: &String| {
                    format!(
                        " {language} {}",
                        quote(&self.text(constant, language).unwrap_or_default())
                    )
                };
                Some(
                    quote(shown.as_deref().unwrap_or_default())
                        + &self.languages[1..].iter().map(translation).collect::<String>(),
                )
            }
        };
        StepText {
            shown: shown.or(spelling.clone()).unwrap_or_default(),
            spelling,
            ..StepText::default()
        }
    }

    fn head(&self, flow: &mut Flow) {
        let (printed, first, head) = (self.printed, self.languages[0].as_str(), &mut flow.head);
        let guide = printed.program.guide();
        flow.title =
            guide.and_then(|guide| guide.title_in(first)).or(printed.title).map(str::to_owned);
        head.extend((first != UNNAMED).then(|| format!("#@language {first}")));
        let others = &self.languages[1..];
        head.extend(
            (guide.is_some() && !others.is_empty())
                .then(|| format!("#@languages {}", others.join(" "))),
        );
        head.extend(guide.map(|_| "#@format guide".to_owned()));
        head.extend(guide.and_then(|guide| guide.date).map(|date| format!("#@date {date}")));
        head.extend(printed.link.map(|link| format!("#@link {link}")));
        head.extend(printed.program.url().map(|url| format!("#@url {}", free_text(url))));
        head.extend(
            self.tree
                .header
                .specific
                .iter()
                .filter(|&&id| id > 1)
                .map(|&id| format!("#@dictionary {id} {}", dictionary_name(id))),
        );
        let Some(guide) = guide else {
            head.extend(
                printed
                    .notes
                    .iter()
                    .map(|(number, text)| format!("#@note {number} {}", free_text(text))),
            );
            let has_notes = self
                .tree
                .instructions
                .iter()
                .any(|line| matches!(line.constant(), Some(Constant::Reference(_))));
            if has_notes && printed.notes.is_empty() {
                flow.warnings.push("a standard code does not hold its title or its notes; type them in from the poster".to_owned());
            }
            return;
        };
        for language in &self.languages {
            let suffix = if language == first { String::new() } else { format!(".{language}") };
            let title =
                guide.title_in(language).filter(|&title| Some(title) != flow.title.as_deref());
            head.extend(title.map(|title| format!("#@title{suffix} {}", free_text(title))));
            for (number, _) in &guide.notes {
                let note = guide.note_in(*number, language).filter(|&note| {
                    language == first || Some(note) != guide.note_in(*number, first)
                });
                head.extend(
                    note.map(|note| format!("#@note{suffix} {number} {}", free_text(note))),
                );
            }
        }
    }
}

fn dictionary_name(id: u64) -> String {
    ["appliances", "trails"]
        .get(id.min(2) as usize)
        .map_or(format!("words{id}"), |name| (*name).to_owned())
}
