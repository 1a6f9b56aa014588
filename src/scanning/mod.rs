//! From the camera or an image to a running program.

mod camera;
mod camera_view;
mod findings;
mod images;
mod imports;
mod intake;
mod lens_controls;

pub use camera_view::camera_view;
pub use findings::{findings, forged_card, lone_module_card};
pub use images::{accept_images_from_outside, choose_image};
pub use imports::{import_dictionary, import_key, key_card};
pub use intake::{Intake, Wanted, launch};

use crate::platform::Worker;

thread_local! {
    static SCANNER: Worker = Worker::new("eqr-scan-worker");
}

fn scanner() -> Worker {
    SCANNER.with(Worker::clone)
}
