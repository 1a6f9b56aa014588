use crate::Point;
use crate::attempt::{Candidate, Outcome, Stage, first_attempt};
use crate::fusion::Fusion;
use crate::locate::{Effort, Finder, Placement, Search, from_pairs, from_triples};
use crate::pyramid::{Pyramid, SMALLEST_SIDE};
use crate::rank::lowest_first;

/// Time for an image that a person chose and is waiting on.
pub const STILL_BUDGET_MS: f64 = 1500.0;
/// Time for one camera frame. The next one may be better.
pub const LIVE_BUDGET_MS: f64 = 120.0;

/// Print and patterns that are no finder seldom reach this [`Finder::quality`].
const GOOD_FINDER: f32 = 0.8;
/// With no sign of a code, the costliest search runs on one live frame of so many.
const FRAMES_BETWEEN_BLIND_SEARCHES: usize = 16;
/// Places tried in a row without a read before the rest are given up.
const PATIENCE: usize = 24;
/// A place with less [`Candidate::evidence`] gets no costly attempts.
const PROMISING: f32 = 0.35;
/// A place with more is surely a code.
const CONVINCING: f32 = 0.9;

#[derive(Clone, Debug, PartialEq)]
pub struct Read {
    pub payload: Vec<u8>,
    pub corners: [Point; 4],
    pub stage: Stage,
}

/// A code that was seen and not read.
#[derive(Clone, Debug, PartialEq)]
pub struct Glimpse {
    pub corners: [Point; 4],
    /// In pixels.
    pub module_size: f32,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sighting {
    pub reads: Vec<Read>,
    pub glimpse: Option<Glimpse>,
}

/// Keeps its image buffers, and what live frames have shown so far, from one scan to the next.
#[derive(Debug, Default)]
pub struct Scanner {
    pyramid: Pyramid,
    search: Search,
    fusion: Fusion,
    /// Whether the latest live frame showed a code that its finder patterns needed sharpening for.
    needs_sharpening: bool,
    frames: usize,
}

/// One scan's results so far.
struct Progress<'a> {
    reads: Vec<Read>,
    unread: Vec<Candidate>,
    tried: Vec<[Point; 3]>,
    expired: &'a dyn Fn() -> bool,
}

impl Scanner {
    /// Room for the next image, for the caller to fill: one byte a pixel, row by row. Anything after
    /// that, such as a video frame's colour planes, is ignored.
    pub fn buffer(&mut self, bytes: usize) -> &mut [u8] {
        let pixels = &mut self.pyramid.levels[0].pixels;
        pixels.resize(bytes, 0);
        pixels
    }

    /// Reads every code in the buffer with all the effort that there is time for.
    pub fn still(&mut self, width: usize, height: usize, expired: &dyn Fn() -> bool) -> Sighting {
        let Some(mut progress) = self.begin(width, height, expired) else {
            return Sighting::default();
        };
        if progress.reads.is_empty() || self.has_spare_finder(&progress) {
            self.search_again(Effort::Thorough, &mut progress);
        }
        if progress.reads.is_empty() || progress.best_unread().is_some() {
            self.search_again(Effort::Sharpened, &mut progress);
        }
        self.with_two_finders(&mut progress);
        progress.finish()
    }

    /// Reads a camera frame. Costly searches take turns, and unread frames are added up.
    pub fn live(&mut self, width: usize, height: usize, expired: &dyn Fn() -> bool) -> Sighting {
        let Some(mut progress) = self.begin(width, height, expired) else {
            return Sighting::default();
        };
        self.frames = self.frames.wrapping_add(1);
        let has_finder = self.has_spare_finder(&progress);
        let has_turn = self.needs_sharpening
            || self.frames.is_multiple_of(if has_finder {
                2
            } else {
                FRAMES_BETWEEN_BLIND_SEARCHES
            });
        if has_finder {
            self.search_again(Effort::Thorough, &mut progress);
        }
        if progress.reads.is_empty() && progress.best_unread().is_none() {
            if has_turn {
                self.search_again(Effort::Sharpened, &mut progress);
                self.needs_sharpening = progress.best_unread().is_some();
            }
            self.with_two_finders(&mut progress);
        }
        let fused = progress.best_unread().and_then(|candidate| self.fusion.add(candidate));
        progress.reads.extend(fused);
        progress.finish()
    }

    fn begin<'a>(
        &mut self,
        width: usize,
        height: usize,
        expired: &'a dyn Fn() -> bool,
    ) -> Option<Progress<'a>> {
        let image = &mut self.pyramid.levels[0];
        let fits = width.checked_mul(height)? <= image.pixels.len();
        if !fits || width.min(height) < SMALLEST_SIDE || width.max(height) > 1 << 22 {
            return None;
        }
        (image.width, image.height) = (width, height);
        self.pyramid.build();
        self.search.find(&self.pyramid, Effort::Quick, expired);
        let mut progress =
            Progress { reads: Vec::new(), unread: Vec::new(), tried: Vec::new(), expired };
        progress.attempt(&self.pyramid, from_triples(&self.search.finders), None);
        Some(progress)
    }

    fn free_finders(&self, progress: &Progress) -> Vec<Finder> {
        self.search
            .finders
            .iter()
            .copied()
            .filter(|finder| !progress.is_read(finder.frame.origin))
            .collect()
    }

    /// Whether a good finder pattern belongs to no code that was read.
    fn has_spare_finder(&self, progress: &Progress) -> bool {
        self.free_finders(progress).first().is_some_and(|finder| finder.quality > GOOD_FINDER)
    }

    fn search_again(&mut self, effort: Effort, progress: &mut Progress) {
        self.search.find(&self.pyramid, effort, progress.expired);
        let stage = if effort == Effort::Sharpened { Stage::Sharpened } else { Stage::Thorough };
        progress.attempt(&self.pyramid, from_triples(&self.free_finders(progress)), Some(stage));
    }

    fn with_two_finders(&self, progress: &mut Progress) {
        let mut best = self.free_finders(progress);
        best.truncate(4);
        best.retain(|finder| progress.reads.is_empty() || finder.quality > GOOD_FINDER);
        progress.attempt(&self.pyramid, from_pairs(&best), Some(Stage::TwoFinders));
    }
}

impl Progress<'_> {
    fn is_read(&self, at: Point) -> bool {
        self.reads.iter().any(|read| at.is_inside(&read.corners))
    }

    fn is_taken(&self, placement: &Placement) -> bool {
        placement.centres().into_iter().any(|centre| self.is_read(centre))
    }

    fn best_unread(&self) -> Option<&Candidate> {
        let open = self.unread.iter().filter(|candidate| {
            candidate.evidence > CONVINCING && !self.is_taken(&candidate.placement)
        });
        open.max_by(|a, b| a.evidence.total_cmp(&b.evidence))
    }

    /// A cheap attempt on each place, then costly ones on those that promise something.
    fn attempt(&mut self, pyramid: &Pyramid, placements: Vec<Placement>, credit: Option<Stage>) {
        let credited = |read: Read| Read { stage: credit.unwrap_or(read.stage), ..read };
        let (mut failures, mut doubtful) = (0, Vec::new());
        for placement in placements {
            if failures >= PATIENCE || (self.expired)() {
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

    fn persist(&mut self, pyramid: &Pyramid, mut candidate: Candidate) -> Option<Read> {
        let read = candidate.persist(pyramid, self.expired);
        if read.is_none() {
            self.unread.push(candidate);
        }
        read
    }

    fn finish(self) -> Sighting {
        Sighting { glimpse: self.best_unread().map(Candidate::glimpse), reads: self.reads }
    }
}
