//! The text form of a guide. `docs/listings.md` describes it.

use super::{Guide, UNNAMED};
use crate::Role;
use crate::qrtree::{Constant, Instruction};
use crate::text::quote;
use std::fmt::{Display, Formatter, Result};

impl Guide {
    /// A text in the first language and in each that translates it, which comes with its tag.
    pub fn translations<'a>(&'a self, constant: &'a Constant) -> Vec<(Option<&'a str>, &'a str)> {
        let Some(first) = self.text(constant, 0) else { return Vec::new() };
        let others = self.languages.iter().enumerate().skip(1).filter_map(|(at, tag)| {
            Some((Some(tag.as_str()), self.text(constant, at).filter(|text| *text != first)?))
        });
        [(None, first)].into_iter().chain(others).collect()
    }

    fn spelled(&self, constant: &Constant) -> String {
        let spelled = |(tag, text): (Option<&str>, &str)| match tag {
            Some(tag) => format!(" {tag} {}", quote(text)),
            None => quote(text),
        };
        let text: String = self.translations(constant).into_iter().map(spelled).collect();
        if text.is_empty() { constant.to_string() } else { text }
    }

    /// One line of the listing, without its number. Empty past the last instruction.
    pub fn listed(&self, at: usize) -> String {
        let Some(instruction) = self.tree.instructions.get(at) else { return String::new() };
        let Some(constant) = instruction.constant() else { return instruction.to_string() };
        let icon =
            self.pictogram(at).map(|pictogram| format!(" icon {pictogram}")).unwrap_or_default();
        let text = self.spelled(constant) + &icon;
        let name = match (instruction, self.role(at)) {
            (Instruction::If(_, to), _) => return format!("if {text} ({to})"),
            (_, Some(Role::DidItHelp)) => return "helped".to_owned(),
            (_, Some(Role::ClosedQuestion)) => "choose",
            (_, Some(Role::Warning)) => "warn",
            (_, Some(Role::Step)) => "step",
            (_, Some(Role::Remedy)) => "try",
            (_, Some(Role::Report)) => "report",
            (Instruction::Input(_), _) => "input",
            (Instruction::Inputs(_), _) => "inputs",
            _ => "print",
        };
        let ending = if instruction.falls_through() { "" } else { "ex" };
        format!("{name}{ending} {text}")
    }

    /// The `#@` lines for its languages, title, date, address and notes.
    pub fn directives(&self) -> String {
        let mut lines = Vec::new();
        if let Some((first, others)) = self.languages.split_first() {
            lines.extend((first != UNNAMED).then(|| format!("#@language {first}\n")));
            lines.extend(
                (!others.is_empty()).then(|| format!("#@languages {}\n", others.join(" "))),
            );
        }
        lines.extend(self.date.map(|date| format!("#@date {date}\n")));
        lines.extend(self.url.iter().map(|url| format!("#@url {}\n", quote(url))));
        let title = self.title.iter().map(|title| ("title", String::new(), title));
        let notes = self.notes.iter().map(|(number, note)| ("note", format!("{number} "), note));
        for (name, number, constant) in title.chain(notes) {
            for (tag, text) in self.translations(constant) {
                let suffix = tag.map(|tag| [".", tag].concat()).unwrap_or_default();
                lines.push(format!("#@{name}{suffix} {number}{}\n", quote(text)));
            }
        }
        lines.concat()
    }
}

impl Display for Guide {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "#@format guide\n{}", self.directives())?;
        self.tree.header.specific.iter().try_for_each(|id| writeln!(f, "#@dictionary {id}"))?;
        (0..self.tree.instructions.len())
            .try_for_each(|at| writeln!(f, "({at}) {}", self.listed(at)))
    }
}
