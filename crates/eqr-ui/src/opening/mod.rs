//! From a saved program to one that can run: its signature, its passphrase and its compressed text.

mod cards;
mod decoding;
mod screen;
mod unlocking;

pub use cards::{forged_card, lone_module_card, refusal_card, trust_badge, uncovered_line};
pub use decoding::{Unopened, runnable_of};
pub use screen::{Opened, about_program, missing_program, opened};
pub use unlocking::{forget_passphrase, remembers_passphrase};
