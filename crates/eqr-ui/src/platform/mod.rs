//! Thin wrappers around the browser.

mod files;
mod js;
mod model;
mod offline;
pub mod photo_shelf;
mod pictures;
mod reactive;
mod shelf;
mod wake_lock;
mod worker;

pub use files::{bytes_of, download, fetch, file, files_of};
pub use js::{
    call, call_async, detached, get, intl, listen_forever, navigator, now, object, set, sleep,
};
pub use model::guide_model;
pub use offline::{Offline, Readiness, asks_before_persisting, build_version, shell};
pub use pictures::{brush, decoded, drawn, scannable};
pub use reactive::{effect, spawn_scoped};
pub use shelf::LocalShelf;
pub use wake_lock::{keep_awake, wake_from_tap};
pub use worker::Worker;
