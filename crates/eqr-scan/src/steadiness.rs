//! Whether a camera is held still, and on something new. That is when effort is worth its battery.

use crate::pyramid::Pyramid;

/// The most pixels across a thumbnail.
const THUMBNAIL: usize = 64;
/// A difference of shade that noise does not make, once so many pixels are averaged.
const CHANGE: u8 = 12;
/// The share of a thumbnail that changes in an unsteady hand, and the share that a far code takes up.
const MOVED: f32 = 0.15;
const NEW: f32 = 0.01;
/// A view comes to rest when it changes this many times less than it just did.
const SLOWING: f32 = 8.0;
/// Frames between two searches of a view that keeps changing a little, as print in a hand does.
const LONGEST_PAUSE: usize = 48;

#[derive(Debug, Default)]
pub(crate) struct Steadiness {
    previous: Vec<u8>,
    /// The latest view that was searched with all effort.
    searched: Vec<u8>,
    /// The share that the latest frame changed.
    movement: f32,
    /// Frames to let pass after the next search. It grows until the camera comes to rest anew.
    pause: usize,
    frames_to_wait: usize,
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
        let movement = changed_share(thumbnail, &self.previous);
        self.frames_to_wait = self.frames_to_wait.saturating_sub(1);
        if self.movement > NEW && movement < self.movement / SLOWING {
            (self.pause, self.frames_to_wait) = (0, 0);
            self.searched.clear();
        }
        self.movement = movement;
        thumbnail.clone_into(&mut self.previous);
    }

    pub fn is_steady(&self) -> bool {
        self.movement < MOVED
    }

    /// True once for each view that the camera comes to rest on, and ever less often while that drifts.
    pub fn has_settled(&mut self) -> bool {
        let has_settled = self.is_steady()
            && self.frames_to_wait == 0
            && changed_share(&self.previous, &self.searched) > NEW;
        if has_settled {
            self.searched.clone_from(&self.previous);
            self.pause = (3 * self.pause + 4).min(LONGEST_PAUSE);
            self.frames_to_wait = self.pause;
        }
        has_settled
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether it asks for all effort, on a view whose top rows have this shade.
    fn shown(steadiness: &mut Steadiness, rows: usize, shade: u8) -> bool {
        let mut pyramid = Pyramid::default();
        let image = &mut pyramid.levels[0];
        (image.width, image.height, image.pixels) = (512, 512, vec![128; 512 * 512]);
        image.pixels[..512 * rows].fill(shade);
        pyramid.build();
        steadiness.watch(&pyramid);
        steadiness.has_settled()
    }

    #[test]
    fn a_flickering_view_is_seldom_searched_and_a_new_one_at_once() {
        let mut steadiness = Steadiness::default();
        let flicker = (0..300).filter(|frame| shown(&mut steadiness, 32, [0, 80, 240][frame % 3]));
        assert!((3..12).contains(&flicker.count()));
        assert_eq!([(); 4].map(|()| shown(&mut steadiness, 256, 0)), [false, true, false, false]);
    }
}
