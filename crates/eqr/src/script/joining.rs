//! Finds the parts that belong together, among those of any number of posters.

use super::payload::split_into_parts;
use super::{Arrival, Envelope, Part, PublicKey};
use crate::LIMITS;
use crate::error::{ReadError, ReadErrorKind, Result};

/// Compilers cut evenly, so parts whose lengths differ by no more bits than this are tried first.
const NEARNESS: [usize; 2] = [2, usize::MAX];
/// What checking one signature takes, as bits joined.
const VERIFYING_BITS: usize = 100_000;

/// The codes among some payloads, and why any other payloads are left over.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Gathering {
    pub envelopes: Vec<Envelope>,
    pub left_over: Option<ReadError>,
}

pub(super) enum Joined {
    /// A checksum or a signature proves it.
    Surely(Envelope),
    /// Nothing can prove it, and nothing else fits.
    Probably(Envelope),
    /// Several ways fit, and nothing tells which is right.
    Ambiguously,
    Not(ReadError),
}

pub(super) struct Search<'a> {
    keys: &'a [PublicKey],
    budget: usize,
}

impl<'a> Search<'a> {
    pub fn new(keys: &'a [PublicKey]) -> Self {
        Self { keys, budget: LIMITS.joining_bits }
    }

    /// Looks for a code made of `anchor` and others from `pool`.
    pub fn around(&mut self, anchor: &Part, pool: &[&Part]) -> Joined {
        let mut slots: Vec<Vec<&Part>> = vec![Vec::new(); anchor.count];
        for part in pool.iter().filter(|part| part.count == anchor.count) {
            slots[part.index].push(part);
        }
        slots[anchor.index] = vec![anchor];
        let missing: Vec<_> = (1..=anchor.count).filter(|at| slots[at - 1].is_empty()).collect();
        if !missing.is_empty() {
            return Joined::Not(ReadError::MissingParts { missing, count: anchor.count });
        }
        let mut failure = None;
        for nearness in NEARNESS {
            let mut unproved = Vec::new();
            for &first in &slots[0] {
                if self.budget == 0 && anchor.index > 0 {
                    break;
                }
                let fits = |part: &&Part| match first.tag_as_first() {
                    Some(tag) => part.tail() == Some(tag),
                    None => part.slice.len().abs_diff(first.slice.len()) <= nearness,
                };
                let mut rivals: Vec<Vec<_>> =
                    slots.iter().map(|slot| slot.iter().copied().filter(fits).collect()).collect();
                rivals[0] = vec![first];
                if let Some(proved) = self.try_all(&rivals, anchor, &mut unproved, &mut failure) {
                    return Joined::Surely(proved);
                }
            }
            // A forgery is only called one when no other choice of parts was possible.
            if slots.iter().any(|slot| slot.len() > 1) {
                unproved.retain(|envelope| envelope.trust(self.keys).is_ok());
            }
            match (unproved.pop(), unproved.is_empty() && self.budget > 0) {
                (Some(only), true) => return Joined::Probably(only),
                (Some(_), false) => return Joined::Ambiguously,
                (None, _) => {}
            }
        }
        Joined::Not(failure.unwrap_or(ReadError::Checksum).of_joined_parts())
    }

    fn try_all(
        &mut self,
        rivals: &[Vec<&Part>],
        anchor: &Part,
        unproved: &mut Vec<Envelope>,
        failure: &mut Option<ReadError>,
    ) -> Option<Envelope> {
        let ways = rivals.iter().fold(1usize, |ways, slot| ways.saturating_mul(slot.len()));
        for way in 0..ways {
            let mut left = way;
            let pick = |slot: &'_ Vec<_>| {
                let part: &Part = slot[left % slot.len()];
                left /= slot.len();
                part
            };
            let parts: Vec<_> = rivals.iter().map(pick).collect();
            // A first part's likeliest way is free, so that a poster on its own always joins.
            if way > 0 || anchor.index > 0 {
                let bits: usize = parts.iter().map(|part| part.slice.len() + 256).sum();
                self.budget = self.budget.saturating_sub(bits);
                if self.budget == 0 {
                    break;
                }
            }
            match Envelope::join(&parts) {
                Ok(envelope) if is_proved(&envelope, self.keys) => return Some(envelope),
                Ok(envelope) => {
                    self.budget = self.budget.saturating_sub(VERIFYING_BITS);
                    if envelope.seal.signature.is_none()
                        || envelope.has_checksum()
                        || is_cut_as_compiled(&envelope)
                    {
                        unproved.push(envelope);
                    }
                }
                // What needs a newer reader, or is too large, is more telling than a mismatch.
                Err(error) if error.kind() != ReadErrorKind::Damaged => *failure = Some(error),
                Err(error) => _ = failure.get_or_insert(error),
            }
        }
        None
    }
}

/// A forger can keep a checksum, and must not hide the genuine parts by that.
fn is_proved(envelope: &Envelope, keys: &[PublicKey]) -> bool {
    match envelope.has_checksum() {
        true => envelope.trust(keys).is_ok(),
        false => envelope.is_surely_whole(keys),
    }
}

/// Profile 2 has no checksum, but its compiler always cut a body in the same places.
fn is_cut_as_compiled(envelope: &Envelope) -> bool {
    let payloads = envelope.payloads();
    split_into_parts(&envelope.body, payloads.len()).is_some_and(|parts| parts == payloads)
}

impl Envelope {
    /// Reads one code from its payloads, in any order.
    pub fn read<P: AsRef<[u8]>>(payloads: &[P]) -> Result<Self> {
        Self::gather(payloads, &[]).only()
    }

    /// Finds every code among `payloads`, in any order. `keys` help to tell signed parts apart.
    pub fn gather<P: AsRef<[u8]>>(payloads: &[P], keys: &[PublicKey]) -> Gathering {
        Gathering::of(&payloads.iter().map(AsRef::as_ref).collect::<Vec<_>>(), keys)
    }
}

impl Gathering {
    fn of(payloads: &[&[u8]], keys: &[PublicKey]) -> Self {
        let mut found = Self::default();
        // Each with its text, if it reads as one.
        let mut parts: Vec<(Part, Option<String>)> = Vec::new();
        for payload in payloads {
            match Arrival::of(payload) {
                Ok(Arrival::Whole(whole)) if found.envelopes.contains(&whole) => {}
                Ok(Arrival::Whole(whole)) => found.envelopes.push(whole),
                Ok(Arrival::Part(part)) if parts.iter().any(|(held, _)| *held == part) => {}
                Ok(Arrival::Part(part)) => parts.push((part, None)),
                Ok(Arrival::Ordinary(text)) => match Part::despite_its_text(payload) {
                    Some(part) if parts.iter().any(|(held, _)| *held == part) => {}
                    Some(part) => parts.push((part, Some(text))),
                    None => _ = found.left_over.get_or_insert(ReadError::OrdinaryText(text)),
                },
                Err(error) => _ = found.left_over.get_or_insert(error),
            }
        }
        let mut search = Search::new(keys);
        // Two posters may have a part in common, so proof may use any part again.
        let all: Vec<_> = parts.iter().map(|(part, _)| part).collect();
        for anchor in all.iter().filter(|part| part.index == 0).chain(&all) {
            if !found.has(anchor)
                && let Joined::Surely(envelope) = search.around(anchor, &all)
            {
                found.envelopes.push(envelope);
            }
        }
        for (anchor, text) in &parts {
            let free: Vec<_> = all.iter().copied().filter(|part| !found.has(part)).collect();
            if found.has(anchor) || text.is_some() {
                continue;
            }
            match search.around(anchor, &free) {
                Joined::Surely(envelope) | Joined::Probably(envelope) => {
                    found.envelopes.push(envelope)
                }
                Joined::Ambiguously => _ = found.left_over.get_or_insert(ReadError::ambiguous()),
                Joined::Not(error) => _ = found.left_over.get_or_insert(error),
            }
        }
        let unused =
            parts.iter().find_map(|(part, text)| text.clone().filter(|_| !found.has(part)));
        found.left_over = found.left_over.or(unused.map(ReadError::OrdinaryText));
        found
    }

    fn has(&self, part: &Part) -> bool {
        self.envelopes.iter().any(|envelope| envelope.has_part(part))
    }

    fn only(mut self) -> Result<Envelope> {
        self.left_over.map_or(Ok(()), Err)?;
        match (self.envelopes.pop(), self.envelopes.is_empty()) {
            (Some(envelope), true) => Ok(envelope),
            (Some(_), false) => Err(ReadError::invalid("several programs where one was expected")),
            (None, _) => Err(ReadError::NoHeader),
        }
    }
}
