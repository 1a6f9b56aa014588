use crate::attempt::{Candidate, Found, Stage};
use crate::fusion::Fusion;
use crate::locate::{Effort, Finder, GOOD_FINDER, Placement, Search, from_pairs, from_triples};
use crate::progress::Progress;
use crate::pyramid::{Pyramid, SMALLEST_SIDE};
use crate::steadiness::Steadiness;
use crate::{Declared, Point, second_opinion};

/// Time for an image that a person chose and is waiting on.
pub const STILL_BUDGET_MS: f64 = 1500.0;
/// Time for one camera frame. The next one may be better.
pub const LIVE_BUDGET_MS: f64 = 120.0;

/// With no sign of a code, the costliest search runs on one live frame of so many.
const FRAMES_BETWEEN_BLIND_SEARCHES: usize = 16;
const MOST_FINDERS_FOR_RQRR: usize = 60;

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
    steadiness: Steadiness,
    /// Of a code that the latest live frame showed and did not read.
    last_place: Option<Placement>,
    frames: usize,
    declarations: Vec<Declared>,
    has_left_some: bool,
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
        if progress.reads.is_empty() {
            self.with_discs(&mut progress);
        }
        let spare = self
            .free_finders(&progress)
            .iter()
            .filter(|finder| finder.quality > GOOD_FINDER)
            .count();
        self.has_left_some =
            !progress.reads.is_empty() && (self.search.is_full || spare >= 3 && expired());
        self.finish(progress)
    }

    /// Reads a camera frame. Effort grows with the signs of a code and with a steady hand, and
    /// unread frames are added up.
    pub fn live(&mut self, width: usize, height: usize, expired: &dyn Fn() -> bool) -> Sighting {
        let Some(mut progress) = self.begin(width, height, expired) else {
            return Sighting::default();
        };
        self.frames = self.frames.wrapping_add(1);
        self.steadiness.watch(&self.pyramid);
        let (has_finder, last_place) = (self.has_spare_finder(&progress), self.last_place.take());
        let is_wanting =
            |progress: &Progress| progress.reads.is_empty() || progress.best_unread().is_some();
        let period = if has_finder { 2 } else { FRAMES_BETWEEN_BLIND_SEARCHES };
        let has_settled = is_wanting(&progress) && self.steadiness.has_settled();
        let has_turn = has_settled || last_place.is_some() || self.frames.is_multiple_of(period);
        if has_finder || has_settled {
            self.search_again(Effort::Thorough, &mut progress);
        }
        if has_turn && is_wanting(&progress) {
            self.search_again(Effort::Sharpened, &mut progress);
        }
        if progress.reads.is_empty() {
            self.with_two_finders(&mut progress);
            // Glare or blur may hide the patterns of a code that has not moved.
            let last_place = last_place
                .filter(|_| self.steadiness.is_steady() && progress.best_unread().is_none());
            progress.attempt(&self.pyramid, last_place.into_iter().collect(), None);
        }
        if has_settled && progress.reads.is_empty() && progress.best_unread().is_none() {
            self.with_discs(&mut progress);
        }
        self.last_place = progress.best_unread().map(|candidate| candidate.placement);
        let fused = progress.best_unread().and_then(|candidate| self.fusion.add(candidate));
        progress.reads.extend(fused);
        self.finish(progress)
    }

    /// What rqrr reads in the image of the latest [`Scanner::still`], for when that read nothing.
    ///
    /// rqrr panics on some images. That is caught here where panics unwind; elsewhere the caller
    /// must survive the trap.
    pub fn second_opinion(&mut self) -> Vec<Vec<u8>> {
        // Its time grows with the cube of the patterns that it sees.
        let is_worth_it =
            self.pyramid.searchable > 0 && self.search.finders.len() <= MOST_FINDERS_FOR_RQRR;
        let payloads;
        (payloads, self.declarations) =
            if is_worth_it { second_opinion::read(&self.pyramid) } else { Vec::new() }
                .into_iter()
                .unzip();
        payloads
    }

    /// What each symbol of the latest scan says of itself, in the order of its reads.
    pub fn declarations(&self) -> &[Declared] {
        &self.declarations
    }

    /// Whether the latest scan read some codes, and ran out of time or room with others in view.
    pub fn has_left_some(&self) -> bool {
        self.has_left_some
    }

    fn finish(&mut self, mut progress: Progress) -> Sighting {
        self.inside_others(&mut progress);
        let glimpse = progress.best_unread().map(Candidate::glimpse);
        let split = |Found { payload, declared, corners, stage }| {
            (Read { payload, corners, stage }, declared)
        };
        let reads;
        (reads, self.declarations) = progress.reads.into_iter().map(split).unzip();
        Sighting { reads, glimpse }
    }

    fn begin<'a>(
        &mut self,
        width: usize,
        height: usize,
        expired: &'a dyn Fn() -> bool,
    ) -> Option<Progress<'a>> {
        self.declarations.clear();
        (self.has_left_some, self.pyramid.searchable) = (false, 0);
        let image = &mut self.pyramid.levels[0];
        let fits = width.checked_mul(height)? <= image.pixels.len();
        if !fits || width.min(height) < SMALLEST_SIDE || width.max(height) > 1 << 22 {
            return None;
        }
        (image.width, image.height) = (width, height);
        self.pyramid.build();
        self.search.find(&self.pyramid, Effort::Quick, expired);
        let mut progress = Progress::new(expired);
        progress.more_patience = self
            .search
            .finders
            .iter()
            .skip(9)
            .filter(|finder| finder.quality > GOOD_FINDER)
            .count();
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
        if (progress.expired)() {
            return;
        }
        let stage = if effort == Effort::Sharpened { Stage::Sharpened } else { Stage::Thorough };
        progress.attempt(&self.pyramid, from_triples(&self.free_finders(progress)), Some(stage));
    }

    fn with_discs(&mut self, progress: &mut Progress) {
        self.search.find(&self.pyramid, Effort::Discs, progress.expired);
        if (progress.expired)() {
            return;
        }
        // A disc is too small a measure to give the perspective.
        let places = from_triples(&self.search.discs).iter().map(Placement::flattened).collect();
        progress.attempt(&self.pyramid, places, Some(Stage::Thorough));
    }

    /// A code may hold a smaller one where a logo would be.
    fn inside_others(&self, progress: &mut Progress) {
        let mut inner = Progress::new(progress.expired);
        for read in &progress.reads {
            let is_within = |finder: &&Finder| {
                let (at, reach) = (finder.frame.origin, 7.0 * finder.frame.module_size());
                finder.quality > GOOD_FINDER - 0.1
                    && at.is_inside(&read.corners)
                    && read.corners.iter().all(|&corner| (corner - at).length() > reach)
            };
            let within: Vec<_> = self.search.finders.iter().filter(is_within).copied().collect();
            inner.attempt(&self.pyramid, from_triples(&within), None);
        }
        inner.reads.retain(|read| progress.reads.iter().all(|outer| outer.payload != read.payload));
        progress.reads.extend(inner.reads);
    }

    fn with_two_finders(&self, progress: &mut Progress) {
        let mut best = self.free_finders(progress);
        best.truncate(4);
        best.retain(|finder| progress.reads.is_empty() || finder.quality > GOOD_FINDER);
        progress.attempt(&self.pyramid, from_pairs(&best), Some(Stage::TwoFinders));
    }
}
