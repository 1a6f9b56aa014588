//! One scan's results so far, and the order in which places are tried.

use crate::Point;
use crate::attempt::{Candidate, Found, Outcome, Stage, first_attempt};
use crate::locate::Placement;
use crate::pyramid::Pyramid;
use crate::rank::lowest_first;

/// Places tried in a row without a read before the rest are given up.
const PATIENCE: usize = 24;
/// A place with less [`Candidate::evidence`] gets no costly attempts.
const PROMISING: f32 = 0.35;
/// A place with more is surely a code.
const CONVINCING: f32 = 0.9;

pub(crate) struct Progress<'a> {
    pub reads: Vec<Found>,
    unread: Vec<Candidate>,
    tried: Vec<[Point; 3]>,
    /// On a sheet, the patterns of neighbouring codes make many false places.
    pub more_patience: usize,
    pub expired: &'a dyn Fn() -> bool,
}

impl<'a> Progress<'a> {
    pub fn new(expired: &'a dyn Fn() -> bool) -> Self {
        Self { reads: Vec::new(), unread: Vec::new(), tried: Vec::new(), more_patience: 0, expired }
    }

    pub fn is_read(&self, at: Point) -> bool {
        self.reads.iter().any(|read| at.is_inside(&read.corners))
    }

    fn is_taken(&self, placement: &Placement) -> bool {
        placement.centres().into_iter().any(|centre| self.is_read(centre))
    }

    pub fn best_unread(&self) -> Option<&Candidate> {
        let open = self.unread.iter().filter(|candidate| {
            candidate.evidence > CONVINCING && !self.is_taken(&candidate.placement)
        });
        open.max_by(|a, b| a.evidence.total_cmp(&b.evidence))
    }

    /// A cheap attempt on each place, then costly ones on those that promise something.
    pub fn attempt(
        &mut self,
        pyramid: &Pyramid,
        placements: Vec<Placement>,
        credit: Option<Stage>,
    ) {
        let credited = |read: Found| Found { stage: credit.unwrap_or(read.stage), ..read };
        let (mut failures, mut doubtful) = (0, Vec::new());
        for placement in placements {
            if failures >= PATIENCE + self.more_patience || (self.expired)() {
                break;
            }
            if self.is_taken(&placement) || self.tried.contains(&placement.centres()) {
                continue;
            }
            self.tried.push(placement.centres());
            failures += 1;
            let read = match first_attempt(pyramid, &placement) {
                Some(Outcome::Read(read)) => Some(read),
                Some(Outcome::Unread(candidate)) if candidate.evidence > CONVINCING => {
                    self.persist(pyramid, *candidate)
                }
                Some(Outcome::Unread(candidate))
                    if candidate.evidence > PROMISING || placement.misfit < 0.2 =>
                {
                    doubtful.push(*candidate);
                    None
                }
                _ => None,
            };
            if let Some(read) = read {
                failures = 0;
                self.reads.push(credited(read));
            }
        }
        lowest_first(&mut doubtful, |candidate| -candidate.evidence);
        for candidate in doubtful.into_iter().take(6) {
            if !self.is_taken(&candidate.placement) && !(self.expired)() {
                let read = self.persist(pyramid, candidate);
                self.reads.extend(read.map(credited));
            }
        }
    }

    fn persist(&mut self, pyramid: &Pyramid, mut candidate: Candidate) -> Option<Found> {
        let read = candidate.persist(pyramid, self.expired);
        if read.is_none() {
            self.unread.push(candidate);
        }
        read
    }
}
