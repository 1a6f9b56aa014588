//! What the page and its workers send each other. Never stored, so free to change.

pub mod scan;
pub mod workshop;
