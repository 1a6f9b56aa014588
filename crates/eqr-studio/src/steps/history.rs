//! Undo and redo, and edits that another tab made meanwhile.

use std::ops::Range;

/// Edits that can be undone.
const REMEMBERED: usize = 1_000;

/// The one stretch of `old` that `new` differs in, and what stands there instead.
fn change<'a>(old: &str, new: &'a str) -> (Range<usize>, &'a str) {
    let same = |pairs: &mut dyn Iterator<Item = (char, char)>| {
        pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum::<usize>()
    };
    let start = same(&mut old.chars().zip(new.chars()));
    let end = same(&mut old[start..].chars().rev().zip(new[start..].chars().rev()));
    (start..old.len() - end, &new[start..new.len() - end])
}

/// `base` with what both sides changed in it. `None` if the changes meet.
pub fn merged(base: &str, ours: &str, theirs: &str) -> Option<String> {
    if theirs == base || ours == theirs || ours == base {
        return Some(if ours == base { theirs } else { ours }.to_owned());
    }
    let mut changes = [change(base, ours), change(base, theirs)];
    if changes[1].0.start < changes[0].0.start {
        changes.reverse();
    }
    let [(first, first_text), (second, second_text)] = changes;
    (first.end < second.start).then(|| {
        [
            &base[..first.start],
            first_text,
            &base[first.end..second.start],
            second_text,
            &base[second.end..],
        ]
        .concat()
    })
}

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

    /// The source with one edit undone or done again. `None` if those lines have since changed elsewhere.
    pub fn go(&mut self, back: bool, current: &str) -> Option<String> {
        let (from, to) = if back {
            (&mut self.done, &mut self.undone)
        } else {
            (&mut self.undone, &mut self.done)
        };
        let [wanted, left] = from.pop()?;
        let source = merged(&left, &wanted, current)?;
        to.push([current.to_owned(), source.clone()]);
        self.typing = None;
        Some(source)
    }
}
