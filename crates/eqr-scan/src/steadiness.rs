//! Whether a camera is held still, and on something new. That is when effort is worth its battery.

use crate::pyramid::Pyramid;

/// The most pixels across a thumbnail.
const THUMBNAIL: usize = 64;
/// A difference of shade that noise does not make, once so many pixels are averaged.
const CHANGE: u8 = 12;
/// The share of a thumbnail that changes in an unsteady hand, and the share that a far code takes up.
const MOVED: f32 = 0.15;
const NEW: f32 = 0.01;

#[derive(Debug, Default)]
pub(crate) struct Steadiness {
    previous: Vec<u8>,
    /// The latest view that was searched with all effort.
    searched: Vec<u8>,
    pub is_steady: bool,
}

fn changed_share(a: &[u8], b: &[u8]) -> f32 {
    let changed = a.iter().zip(b).filter(|(a, b)| a.abs_diff(**b) > CHANGE).count();
    if a.len() == b.len() { changed as f32 / a.len() as f32 } else { 1.0 }
}

impl Steadiness {
    pub fn watch(&mut self, pyramid: &Pyramid) {
        let levels = &pyramid.levels[..pyramid.searchable + 1];
        let level = levels
            .iter()
            .find(|level| level.width.max(level.height) <= THUMBNAIL)
            .unwrap_or(&levels[pyramid.searchable]);
        let thumbnail = &level.pixels[..level.width * level.height];
        self.is_steady = changed_share(thumbnail, &self.previous) < MOVED;
        thumbnail.clone_into(&mut self.previous);
    }

    /// True once for each view that the camera comes to rest on.
    pub fn has_settled(&mut self) -> bool {
        let has_settled = self.is_steady && changed_share(&self.previous, &self.searched) > NEW;
        if has_settled {
            self.searched.clone_from(&self.previous);
        }
        has_settled
    }
}
