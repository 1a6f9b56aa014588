//! What pages and workers say to each other, as JSON. Never stored, so free to change.

pub mod scan;
pub mod studio;
