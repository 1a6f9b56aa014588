use crate::scanning::launch;
use crate::words::{self, Phrase};
use eqr::Code;

/// A newcomer has no poster in front of them, so an example brings its notes along.
pub struct Example {
    payloads: &'static [&'static [u8]],
    notes: &'static [(u64, &'static str)],
}

include!(concat!(env!("OUT_DIR"), "/examples.rs"));

pub const ALL: [(&Phrase, Example); 4] = [
    (&words::EXAMPLE_LAUNDRY, LAUNDRY),
    (&words::EXAMPLE_TRAIL, TRAIL),
    (&words::EXAMPLE_HUT, HUT),
    (&words::EXAMPLE_WALKING_TIME, WALKING_TIME),
];

impl Example {
    pub fn run(&self, name: &str) {
        if let Ok(code) = Code::read(self.payloads) {
            launch(&code, Some(name), self.notes);
        }
    }
}
