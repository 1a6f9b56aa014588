//! Undo and redo, also after another tab has made edits of its own.

use super::merged;

/// Edits that can be undone.
const REMEMBERED: usize = 1_000;

/// The version that an undo or a redo should give, where later edits stand in its way.
#[derive(Debug, PartialEq, Eq)]
pub struct Conflict(pub String);

#[derive(Default)]
pub struct History {
    /// The source before and after each edit.
    done: Vec<[String; 2]>,
    undone: Vec<[String; 2]>,
    /// The field that the latest edit typed into.
    typing: Option<String>,
}

impl History {
    /// Keys that follow each other in one field are undone together.
    pub fn record(&mut self, before: &str, after: &str, typing: Option<String>) {
        if before == after {
            return;
        }
        match self
            .done
            .last_mut()
            .filter(|[_, latest]| typing.is_some() && typing == self.typing && latest == before)
        {
            Some([_, latest]) => after.clone_into(latest),
            None => self.done.push([before, after].map(str::to_owned)),
        }
        self.done.drain(..self.done.len().saturating_sub(REMEMBERED));
        (self.typing, self.undone) = (typing, Vec::new());
    }

    pub fn can_go(&self, back: bool) -> bool {
        !if back { &self.done } else { &self.undone }.is_empty()
    }

    /// The source with one edit undone or done again.
    pub fn go(&mut self, back: bool, current: &str) -> Result<String, Conflict> {
        let (from, to) = if back {
            (&mut self.done, &mut self.undone)
        } else {
            (&mut self.undone, &mut self.done)
        };
        let Some([wanted, left]) = from.pop() else { return Ok(current.to_owned()) };
        let source = merged(&left, &wanted, current).ok_or(Conflict(wanted))?;
        to.push([current.to_owned(), source.clone()]);
        self.typing = None;
        Ok(source)
    }
}
