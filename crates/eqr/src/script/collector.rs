//! Gathers parts in any order. A set is a guess at one poster, for showing progress; a code may be
//! completed from the parts of any sets.

use super::joining::{Joined, Search};
use super::{Envelope, Part, PublicKey};
use crate::LIMITS;
use crate::error::{ReadError, Result};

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
        self.parts().map(|part| part.payload.clone()).collect()
    }

    pub fn count(&self) -> usize {
        self.slots.len()
    }

    /// Numbers of the parts still to scan, counted from 1.
    pub fn missing(&self) -> Vec<usize> {
        (1..=self.count()).filter(|number| self.slots[number - 1].is_none()).collect()
    }

    fn parts(&self) -> impl Iterator<Item = &Part> {
        self.slots.iter().flatten()
    }

    /// The checksum that ends each part, if the first part or two others show that there is one.
    fn tag(&self) -> Option<[u8; 4]> {
        let mut parts = self.parts();
        let (first, second) = (parts.next()?, parts.next());
        first
            .tag_as_first()
            .or(second.and_then(Part::tail).filter(|&tail| first.tail() == Some(tail)))
    }

    fn may_take(&self, part: &Part) -> bool {
        let tag = self.tag().or(part.tag_as_first());
        self.slots[part.index].is_none()
            && (tag.is_none() || self.parts().chain([part]).all(|held| held.tail() == tag))
    }
}

/// What became of a part. Unless it completed a code, its set is now first in [`Collector::sets`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Progress {
    Added,
    AlreadyHeld,
    /// It starts the set of another poster.
    StartedAnother,
    Complete(Envelope),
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

    /// When a part fills a set that does not join, it is kept as the start of another.
    /// `doubtful` parts come from [`Part::despite_its_text`]. They may complete a code, and are
    /// never kept.
    pub fn take(&mut self, part: Part, keys: &[PublicKey], doubtful: &[Part]) -> Result<Progress> {
        if let Some(at) = self.sets.iter().position(|set| set.parts().any(|held| *held == part)) {
            self.sets[..=at].rotate_right(1);
            return Ok(Progress::AlreadyHeld);
        }
        let failure = match self.search(&part, keys, doubtful) {
            Joined::Probably(unproved) if doubtful.iter().any(|part| unproved.has_part(part)) => {
                None
            }
            // It may be a mix, whose parts can still make a genuine code.
            Joined::Probably(forged) if forged.trust(keys).is_err() => {
                self.open(PartSet::starting_with(part));
                return Ok(Progress::Complete(forged));
            }
            Joined::Surely(envelope) | Joined::Probably(envelope) => {
                self.release(&envelope);
                return Ok(Progress::Complete(envelope));
            }
            Joined::Ambiguously => {
                self.sets.retain(|set| set.count() != part.count);
                self.open(PartSet::starting_with(part));
                return Err(ReadError::ambiguous());
            }
            Joined::Not(error) => Some(error),
        };
        self.place(part, failure)
    }

    /// The code that a doubtful part completes, if its checksum or signature proves one.
    pub fn completed_by(&mut self, doubtful: &[Part], keys: &[PublicKey]) -> Option<Envelope> {
        let Joined::Surely(envelope) = self.search(doubtful.first()?, keys, doubtful) else {
            return None;
        };
        self.release(&envelope);
        Some(envelope)
    }

    fn search(&self, part: &Part, keys: &[PublicKey], doubtful: &[Part]) -> Joined {
        let pool: Vec<_> = self.sets.iter().flat_map(PartSet::parts).chain(doubtful).collect();
        Search::new(keys).around(part, &pool)
    }

    fn place(&mut self, part: Part, failure: Option<ReadError>) -> Result<Progress> {
        let alike = || self.sets.iter().enumerate().filter(|(_, set)| set.count() == part.count);
        let has_tail = |set: &PartSet| set.parts().all(|held| held.tail() == part.tail());
        let own = alike().find(|(_, set)| has_tail(set) && set.may_take(&part));
        let Some((at, set)) = own.or_else(|| alike().next()) else {
            self.open(PartSet::starting_with(part));
            return Ok(Progress::Added);
        };
        let would_fill = set.missing() == [part.number()];
        if would_fill || !set.may_take(&part) {
            self.open(PartSet::starting_with(part));
            let mismatch = || failure.unwrap_or(ReadError::Checksum.of_joined_parts());
            return if would_fill { Err(mismatch()) } else { Ok(Progress::StartedAnother) };
        }
        let (mut set, index) = (self.sets.remove(at), part.index);
        set.slots[index] = Some(part);
        self.open(set);
        Ok(Progress::Added)
    }

    /// Forgets the parts that a code was joined from.
    pub fn release(&mut self, envelope: &Envelope) {
        for slot in self.sets.iter_mut().flat_map(|set| &mut set.slots) {
            slot.take_if(|part| envelope.has_part(part));
        }
        self.sets.retain(|set| set.parts().next().is_some());
    }

    /// The set untouched for longest makes room.
    fn open(&mut self, set: PartSet) {
        self.sets.insert(0, set);
        self.sets.truncate(LIMITS.open_sets);
    }
}
