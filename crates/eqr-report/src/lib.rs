//! A report tells a guide's owner that nothing helped. This crate words it, and makes the link that
//! hands it to the reader's own app. It sends nothing.
//!
//! ```
//! let recipient = eqr_report::Recipient::parse("sms:+39 011 555 0100")?;
//! assert_eq!(recipient.link("Dryer 7", "Cold & wet"), "sms:+390115550100?&body=Cold%20%26%20wet");
//! # Ok::<(), eqr_report::BadAddress>(())
//! ```

mod channel;
mod message;
mod recipient;

pub use channel::Channel;
pub use message::Summary;
pub use recipient::{BadAddress, Recipient, encoded};
