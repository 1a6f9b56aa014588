//! Gathers parts in any order. Parts carry no program id, so posters can get mixed.

use super::{Code, Part};
use crate::error::Result;

/// Unfinished posters remembered at once. The one untouched for longest is dropped.
const OPEN_SETS: usize = 16;

/// The parts held so far of what is taken to be one poster.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PartSet {
    slots: Vec<Option<Part>>,
}

impl PartSet {
    fn starting_with(part: Part) -> Self {
        let mut slots = vec![None; part.count];
        let index = part.index;
        slots[index] = Some(part);
        Self { slots }
    }

    /// Restores a set from its [`PartSet::payloads`].
    pub fn from_payloads(payloads: &[Vec<u8>]) -> Option<Self> {
        let mut parts = payloads.iter().map(|payload| Part::read(payload).ok());
        let mut set = Self::starting_with(parts.next()??);
        for part in parts {
            let part = part.filter(|part| part.count == set.count())?;
            let index = part.index;
            set.slots[index] = Some(part);
        }
        Some(set)
    }

    pub fn payloads(&self) -> Vec<Vec<u8>> {
        self.slots.iter().flatten().map(|part| part.payload.clone()).collect()
    }

    pub fn count(&self) -> usize {
        self.slots.len()
    }

    /// Numbers of the parts still to scan, counted from 1.
    pub fn missing(&self) -> Vec<usize> {
        (1..=self.count()).filter(|number| self.slots[number - 1].is_none()).collect()
    }

    fn slot_of(&self, part: &Part) -> Option<&Option<Part>> {
        (self.count() == part.count).then(|| &self.slots[part.index])
    }

    /// The result of joining, if `part` is the one that was missing.
    fn completed_by(&self, part: &Part) -> Option<Result<Code>> {
        self.slot_of(part)?.is_none().then_some(())?;
        let filled = |index: usize| {
            if index == part.index { Some(part) } else { self.slots[index].as_ref() }
        };
        Some(Code::join(&(0..self.count()).map(filled).collect::<Option<Vec<_>>>()?))
    }
}

/// What became of a part. Unless it completed a code, its set is now first in [`Collector::sets`].
#[derive(Clone, Debug, PartialEq)]
pub enum Collected {
    Added,
    AlreadyHeld,
    /// Another part had this number, so this one starts the set of another poster.
    StartedAnother,
    Complete(Code),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Collector {
    sets: Vec<PartSet>,
}

impl Collector {
    pub fn new(sets: Vec<PartSet>) -> Self {
        Self { sets }
    }

    /// The unfinished sets, most recently scanned first.
    pub fn sets(&self) -> &[PartSet] {
        &self.sets
    }

    /// When the joined parts are not a program, the newest part is kept as the start of a set.
    pub fn add(&mut self, part: Part) -> Result<Collected> {
        let current = self.sets.iter().position(|set| set.count() == part.count);
        // A set that another poster pushed aside is finished only on the word of a checksum.
        for at in 0..self.sets.len() {
            if let Some(Ok(code)) = self.sets[at].completed_by(&part)
                && (Some(at) == current || code.has_checksum())
            {
                self.sets.remove(at);
                return Ok(Collected::Complete(code));
            }
        }
        let Some(current) = current else {
            self.open(PartSet::starting_with(part));
            return Ok(Collected::Added);
        };
        if self.sets[current].slots[part.index].is_some() {
            return Ok(self.add_with_number_taken(part));
        }
        let mut set = self.sets.remove(current);
        if let Some(Err(error)) = set.completed_by(&part) {
            self.open(PartSet::starting_with(part));
            return Err(error.of_joined_parts());
        }
        let index = part.index;
        set.slots[index] = Some(part);
        self.open(set);
        Ok(Collected::Added)
    }

    fn add_with_number_taken(&mut self, part: Part) -> Collected {
        let holds = |set: &PartSet| set.slot_of(&part).and_then(Option::as_ref) == Some(&part);
        if let Some(at) = self.sets.iter().position(holds) {
            self.sets[..=at].rotate_right(1);
            return Collected::AlreadyHeld;
        }
        self.open(PartSet::starting_with(part));
        Collected::StartedAnother
    }

    fn open(&mut self, set: PartSet) {
        self.sets.insert(0, set);
        self.sets.truncate(OPEN_SETS);
    }
}
