//! From an image to places where a code may be.

mod cross;
mod discs;
mod finder;
mod placement;
mod rows;
mod version;

pub(crate) use finder::{Finder, GOOD_FINDER};
pub(crate) use placement::{Placement, from_pairs, from_triples};
pub(crate) use rows::{Effort, Search};
pub(crate) use version::likely_versions;
