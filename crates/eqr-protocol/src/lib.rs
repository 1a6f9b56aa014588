//! What pages and workers say to each other, as JSON. Never stored, so free to change.
//!
//! ```
//! use eqr_protocol::scan::Seen;
//! let sent = miniserde::json::to_string(&Seen { is_too_far: true, ..Seen::default() });
//! assert!(miniserde::json::from_str::<Seen>(&sent)?.is_too_far);
//! # Ok::<(), miniserde::Error>(())
//! ```

pub mod import;
pub mod poster;
pub mod scan;
pub mod studio;
