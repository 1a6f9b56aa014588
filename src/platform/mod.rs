//! Thin wrappers around the browser.

mod files;
mod js;
mod offline;
mod reactive;
mod wake_lock;
mod worker;

pub use files::{download, files_of, read_texts};
pub use js::{call, call_async, detached, get, listen_forever, navigator, now, object, set, sleep};
pub use offline::{Offline, Readiness, build_version, shell};
pub use reactive::{effect, spawn_scoped};
pub use wake_lock::keep_awake;
pub use worker::Worker;
