//! A compiled tree, read back.

use crate::flow::{Branch, Flow, Kind, Phrase, Step, walk};
use crate::refusal::{Result, no_chart};
use crate::writer::{self, free_text};
use crate::{Imported, mermaid};
use eqr::guide::UNNAMED;
use eqr::qrtree::{Constant, Instruction, LocalDictionary, Tree};
use eqr::text::quote;
use eqr::{Dictionaries, Envelope, Message, Runnable, Trust};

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
        Ok(mermaid::export(&self.flow()?))
    }

    fn flow(&self) -> Result<Flow> {
        let tree = self
            .program
            .tree()
            .ok_or_else(|| no_chart("it is a QRprog program, which `eqr disasm` lists"))?;
        let reader = Reader { printed: self, tree, languages: self.languages(tree) };
        let mut flow = reader.steps();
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
        eqr_compile::collections::sort_by_rank(&mut named, |language| (language != UNNAMED).into());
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

    fn phrase(&self, constant: &Constant) -> Phrase {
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
        Phrase { shown: shown.or(spelling.clone()).unwrap_or_default(), spelling }
    }

    /// Past any jumps. `None` at the end.
    fn resolved(&self, at: usize) -> Option<usize> {
        let onward = |&at: &usize| {
            if let Some(Instruction::Goto(to)) = self.tree.instructions.get(at) {
                Some(*to)
            } else {
                None
            }
        };
        let count = self.tree.instructions.len();
        std::iter::successors(Some(at), onward).take(count + 1).last().filter(|&at| at < count)
    }

    fn steps(&self) -> Flow {
        let step = |(at, instruction): (usize, &Instruction)| {
            let is_marked = self.printed.program.is_marked(at);
            let next = instruction.falls_through().then(|| self.resolved(at + 1)).flatten();
            let branch = |test, compares, to| Step {
                kind: Kind::Test,
                branches: vec![Branch { test, compares, to: self.resolved(to) }],
                next,
                ..Step::default()
            };
            let (kind, text) = match instruction {
                Instruction::Goto(_) => return Step::default(),
                Instruction::If(answer, to) => return branch(self.phrase(answer), false, *to),
                Instruction::Ifc(relation, number, to) => {
                    let comparison = format!("{} {number}", relation.symbol()).replace("i32", "");
                    return branch(
                        Phrase { shown: comparison.clone(), spelling: Some(comparison) },
                        true,
                        *to,
                    );
                }
                Instruction::Input(text) => {
                    (if is_marked { Kind::Choose } else { Kind::Input }, text)
                }
                Instruction::Inputs(text) => (Kind::Inputs, text),
                Instruction::Print(text) | Instruction::Printex(text) => {
                    (if is_marked { Kind::Warn } else { Kind::Print }, text)
                }
            };
            Step { kind, text: self.phrase(text), next, ..Step::default() }
        };
        let mut flow = Flow {
            steps: self.tree.instructions.iter().enumerate().map(step).collect(),
            ..Flow::default()
        };
        flow.start = self.resolved(0).unwrap_or_else(|| flow.add(Step::default()));
        self.gather_tests(&mut flow);
        flow
    }

    /// Gives each question the tests that follow only it.
    fn gather_tests(&self, flow: &mut Flow) {
        let exits: Vec<Vec<_>> = flow.steps.iter().map(|step| step.exits().collect()).collect();
        let mut arrivals = vec![0; exits.len()];
        let order =
            walk(&exits, flow.start, &mut vec![false; exits.len()], |to, _| arrivals[to] += 1);
        let mut is_reached = vec![false; exits.len()];
        for &at in order.iter().rev() {
            is_reached[at] = true;
            while !matches!(flow.steps[at].kind, Kind::Passage | Kind::Print | Kind::Warn)
                && let Some(next) = flow.steps[at].next.filter(|&next| {
                    flow.steps[next].kind == Kind::Test && arrivals[next] == 1 && next != flow.start
                })
            {
                let test = std::mem::take(&mut flow.steps[next]);
                flow.steps[at].branches.extend(test.branches);
                flow.steps[at].next = test.next;
            }
        }
        flow.steps
            .iter_mut()
            .zip(is_reached)
            .filter(|(_, is_reached)| !is_reached)
            .for_each(|(step, _)| *step = Step::default());
        if flow.steps.iter().all(|step| step.kind != Kind::Test) {
            let is_closed = |step: &&mut Step| {
                step.kind == Kind::Choose
                    && !step.branches.is_empty()
                    && step.branches.iter().all(|branch| !branch.compares)
            };
            flow.steps.iter_mut().filter(is_closed).for_each(|step| step.next = None);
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
