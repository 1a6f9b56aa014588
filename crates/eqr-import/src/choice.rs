//! What the author keeps of a file, and the list that they choose from.

use crate::refusal::{Refusal, Result};
use eqr::text::{fold, quote};

/// What an author says about an import.
#[derive(Default)]
#[non_exhaustive]
pub struct Choices<'a> {
    /// The columns of a table that ask, by heading or by number from 1. With none, all do but a
    /// cause, a remedy, and what follows them.
    pub asking: Vec<String>,
    /// Ids of [`Part`]s. With none, all are kept.
    pub kept: Vec<String>,
    pub dropped: Vec<String>,
    /// Gives a picture that a document names by its path. Without it, pictures are left out.
    pub pictures: Option<PictureFinder<'a>>,
}

pub type PictureFinder<'a> = &'a dyn Fn(&str) -> Option<Vec<u8>>;

/// A section, a sheet, a page or a column.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// `2.1` is the first inside the second. A column's is its heading.
    pub id: String,
    pub name: String,
    pub is_column: bool,
    pub is_kept: bool,
}

pub struct Chooser<'a> {
    pub choices: &'a Choices<'a>,
    parts: Vec<Part>,
}

/// Whether the first is the second, or lies inside it.
fn is_within(id: &str, outer: &str) -> bool {
    id.strip_prefix(outer).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

impl<'a> Chooser<'a> {
    pub fn new(choices: &'a Choices<'a>) -> Self {
        Self { choices, parts: Vec::new() }
    }

    /// Lists a part. The text that leads into a kept one is kept too, as it may warn.
    pub fn keeps(&mut self, id: String, name: &str) -> bool {
        let Choices { kept, dropped, .. } = self.choices;
        let outer = if id == "0" { Some("") } else { id.strip_suffix(".0") };
        let is_related = |wanted: &String| {
            is_within(&id, wanted)
                || is_within(wanted, &id)
                || outer.is_some_and(|outer| outer.is_empty() || is_within(wanted, outer))
        };
        let is_kept = (kept.is_empty() || kept.iter().any(is_related))
            && !dropped.iter().any(|outer| is_within(&id, outer));
        self.parts.push(Part { id, name: name.replace('\n', " "), is_column: false, is_kept });
        is_kept
    }

    pub fn keeps_column(&mut self, heading: &str) -> bool {
        let is_kept = !self.choices.dropped.iter().any(|own| fold(own) == fold(heading));
        if !self.parts.iter().rev().take_while(|part| part.is_column).any(|part| part.id == heading)
        {
            self.parts.push(Part {
                id: heading.to_owned(),
                name: heading.to_owned(),
                is_column: true,
                is_kept,
            });
        }
        is_kept
    }

    /// A choice that names nothing is a slip, and would else go unnoticed.
    pub fn finish(self) -> Result<Vec<Part>> {
        let mut chosen = self.choices.kept.iter().chain(&self.choices.dropped);
        match chosen.find(|id| {
            !self
                .parts
                .iter()
                .any(|part| part.id == **id || part.is_column && fold(&part.id) == fold(id))
        }) {
            Some(unknown) => Err(Refusal::NoSuchPart(quote(unknown))),
            None => Ok(self.parts),
        }
    }
}
