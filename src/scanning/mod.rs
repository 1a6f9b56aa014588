//! From the camera, an image or a link to a running program.

mod camera;
mod camera_view;
mod findings;
mod images;
mod imports;
mod intake;
mod lens_controls;
mod outline;
mod outside;

pub use camera::Camera;
pub use camera_view::camera_view;
pub use findings::{findings, latest_news, tiles};
pub use images::{choose_image, look_at};
pub use imports::{import_dictionary, import_key, key_card};
pub use intake::{
    Linked, forget_finding, go_on_with, launch, open_saved, receive_link, wait_for_module,
};
pub use outside::{accept_from_outside, paste_button};

use eqr_ui::platform::Worker;

thread_local! {
    static SCANNER: Worker = Worker::new("eqr-scan-worker");
}

pub fn scanner() -> Worker {
    SCANNER.with(Worker::clone)
}
