//! Joins two versions of a draft that were edited apart: in two tabs, or before and after an undo.
//!
//! A source does not name its steps, so a step is known by its words. One version may have changed
//! in any way, if the other only reworded lines that can still be told by their words. Everything
//! else is a conflict. A line is never made of pieces of two.

use std::collections::BTreeMap;

/// `base` with what both sides changed in it. `None` where that would be a guess.
pub fn merged(base: &str, ours: &str, theirs: &str) -> Option<String> {
    if theirs == base || ours == theirs {
        return Some(ours.to_owned());
    }
    if ours == base {
        return Some(theirs.to_owned());
    }
    let [base, ours, theirs] = [base, ours, theirs].map(Version::of);
    let lines = match (base.reworded_lines(&ours), base.reworded_lines(&theirs)) {
        (Some(reworded), Some(_)) => carried_over(&reworded, &base, &ours, &theirs, Some),
        (Some(reworded), None) => {
            carried_over(&reworded, &base, &ours, &theirs, |at| base.find_in(&theirs, at))
        }
        (None, Some(reworded)) => {
            carried_over(&reworded, &base, &theirs, &ours, |at| base.find_in(&ours, at))
        }
        (None, None) => None,
    };
    Some(lines?.join("\n"))
}

struct Version<'a> {
    lines: Vec<&'a str>,
    /// The lines that have each wording.
    by_wording: BTreeMap<&'a str, Vec<usize>>,
}

fn indent(line: &str) -> &str {
    &line[..line.len() - line.trim_start().len()]
}

/// What stays of a line when its step or its answer is moved.
fn wording(line: &str) -> &str {
    line.find('"').map_or(line.trim().trim_start_matches("else "), |quote| line[quote..].trim_end())
}

/// `exit` and an empty text could be any step's.
fn tells_its_step(wording: &str) -> bool {
    wording.starts_with('#') || wording.starts_with('"') && !wording.starts_with("\"\"")
}

impl<'a> Version<'a> {
    fn of(text: &'a str) -> Self {
        let lines: Vec<_> = text.split('\n').collect();
        let mut by_wording = BTreeMap::<_, Vec<_>>::new();
        for (at, line) in lines.iter().enumerate() {
            by_wording.entry(wording(line)).or_default().push(at);
        }
        Self { lines, by_wording }
    }

    /// The lines that `later` has in other words, if it has changed nothing else.
    fn reworded_lines(&self, later: &Version) -> Option<Vec<usize>> {
        if self.lines.len() != later.lines.len() {
            return None;
        }
        let changed = (0..self.lines.len()).filter(|&at| self.lines[at] != later.lines[at]);
        let stays_in_place = |at: usize| {
            let (old, new) = (self.lines[at], later.lines[at]);
            let has_moved =
                wording(old) != wording(new) && self.by_wording.contains_key(wording(new));
            indent(old) == indent(new) && !has_moved && old.is_empty() == new.is_empty()
        };
        changed.map(|at| stays_in_place(at).then_some(at)).collect()
    }

    /// Where one of its lines stands in `other`, if there can be no doubt.
    fn find_in(&self, other: &Version, at: usize) -> Option<usize> {
        let wording = wording(self.lines[at]);
        match (&self.by_wording[wording][..], &other.by_wording.get(wording)?[..]) {
            ([_], [only]) if tells_its_step(wording) => Some(*only),
            _ => None,
        }
    }
}

/// `target` with the `reworded` lines of `source`. `place` finds a line of `base` in `target`.
fn carried_over(
    reworded: &[usize],
    base: &Version,
    source: &Version,
    target: &Version,
    place: impl Fn(usize) -> Option<usize>,
) -> Option<Vec<String>> {
    let mut lines: Vec<_> = target.lines.iter().map(|&line| line.to_owned()).collect();
    for &at in reworded {
        let line = &mut lines[place(at)?];
        let [old, new] = [base, source].map(|version| version.lines[at].trim_start());
        if ![old, new].contains(&line.trim_start()) {
            return None;
        }
        *line = [indent(line), new].concat();
    }
    Some(lines)
}
