//! The attempts on one place, cheapest first.

use crate::decode::decode;
use crate::locate::{Placement, likely_versions};
use crate::pyramid::{Pyramid, View};
use crate::sample::{Lattice, Mesh, Shades};
use crate::{Declared, Glimpse, Point};

/// What it took to read a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// Sampling between the alignment patterns.
    Aligned,
    /// Pulling the grid onto the modules.
    Locked,
    /// Undoing blur.
    Equalised,
    /// Judging each module by its nearest neighbours only, for sharp shadows.
    Shadowed,
    /// Ignoring perspective, for curved surfaces, or ignoring alignment patterns.
    Flattened,
    /// Finding a finder pattern that is tiny, dotted, or broken in some direction.
    Thorough,
    /// Finding a finder pattern in a sharpened image.
    Sharpened,
    /// Doing without one finder pattern.
    TwoFinders,
    /// Adding up several frames.
    Fused,
}

/// A place that did not decode at the first attempt, at its likeliest version.
pub(crate) struct Candidate {
    pub placement: Placement,
    lattice: Lattice,
    /// How much of a code's fixed structure was seen: about 0 for none and 2 for all.
    pub evidence: f32,
    /// The best reading so far, for adding to other frames'.
    pub shades: Option<Shades>,
}

/// A [`crate::Read`], with what its symbol declares.
pub(crate) struct Found {
    pub payload: Vec<u8>,
    pub declared: Declared,
    pub corners: [Point; 4],
    pub stage: Stage,
}

fn read(lattice: &Lattice, shades: &Shades, stage: Stage) -> Option<Found> {
    let (payload, declared) = decode(shades)?;
    Some(Found { payload, declared, corners: lattice.corners(), stage })
}

pub(crate) enum Outcome {
    Read(Found),
    Unread(Box<Candidate>),
}

/// Samples each likely version once. `None` if the place fits no version.
pub(crate) fn first_attempt(pyramid: &Pyramid, placement: &Placement) -> Option<Outcome> {
    let view = pyramid.view(placement.module_size(), placement.inverted);
    let mut best: Option<Candidate> = None;
    for version in likely_versions(view, placement) {
        let lattice = Lattice::follow(view, placement, version);
        if version >= 7 && lattice.found < 0.15 {
            continue;
        }
        let shades = Shades::at_centres(view, &Mesh::over(&lattice));
        if let Some(read) = read(&lattice, &shades, Stage::Aligned) {
            return Some(Outcome::Read(read));
        }
        // One pattern, or none, can be matched by chance.
        let evidence =
            shades.timing() + if version < 7 { 0.3 + 0.2 * lattice.found } else { lattice.found };
        if best.as_ref().is_none_or(|best| evidence > best.evidence) {
            best = Some(Candidate { placement: *placement, lattice, evidence, shades: None });
        }
        if evidence > 1.4 {
            break;
        }
    }
    best.map(|candidate| Outcome::Unread(candidate.into()))
}

impl Candidate {
    pub fn glimpse(&self) -> Glimpse {
        Glimpse { corners: self.lattice.corners(), module_size: self.placement.module_size() }
    }

    pub fn decode(&self, shades: &Shades, stage: Stage) -> Option<Found> {
        read(&self.lattice, shades, stage)
    }

    /// The costlier attempts.
    pub fn persist(&mut self, pyramid: &Pyramid, expired: &dyn Fn() -> bool) -> Option<Found> {
        let view = pyramid.view(self.placement.module_size(), self.placement.inverted);
        let (aligned, mut locked) = (Mesh::over(&self.lattice), Mesh::over(&self.lattice));
        if let Some(read) = lock_and_read(view, &self.lattice, &mut locked) {
            return Some(read);
        }
        // Under heavy blur the modules give no phase, and the aligned mesh is the better one.
        for mesh in [&locked, &aligned].into_iter().take_while(|_| !expired()) {
            let shades = Shades::averaged(view, mesh, 4).normalised();
            if let Some(read) = self.equalise_and_read(&shades, Stage::Equalised) {
                return Some(read);
            }
            self.shades = Some(shades);
        }
        if expired() {
            return None;
        }
        let flattened = || {
            let lattice =
                Lattice::follow(view, &self.placement.flattened(), (self.lattice.size - 17) / 4);
            lock_and_read(view, &lattice, &mut Mesh::over(&lattice))
                .map(|read| Found { stage: Stage::Flattened, ..read })
        };
        self.decode(&Shades::averaged(view, &locked, 2), Stage::Shadowed)
            .or_else(flattened)
            .or_else(|| self.by_finders_alone(view))
    }

    /// For alignment patterns that are absent, as in model 1, or of another shade than the rest.
    fn by_finders_alone(&self, view: View) -> Option<Found> {
        likely_versions(view, &self.placement).into_iter().find_map(|version| {
            let lattice = Lattice::unaligned(view, &self.placement.flattened(), version);
            read(&lattice, &Shades::against_finders(view, &Mesh::over(&lattice)), Stage::Flattened)
        })
    }

    /// Each round learns from the one before, which had fewer modules wrong than the one before it.
    pub fn equalise_and_read(&self, shades: &Shades, stage: Stage) -> Option<Found> {
        let mut guess = shades.sharpened();
        self.decode(shades, stage).or_else(|| {
            (0..4).find_map(|_| {
                guess = shades.equalised(&guess);
                self.decode(&guess, stage)
            })
        })
    }
}

fn lock_and_read(view: View, lattice: &Lattice, mesh: &mut Mesh) -> Option<Found> {
    (0..2).find_map(|_| {
        mesh.lock_on(view, &lattice.seen);
        read(lattice, &Shades::at_centres(view, mesh), Stage::Locked)
    })
}
