use crate::scanning::launch;
use eqr::Envelope;
use eqr_store::{Note, SavedProgram};
use eqr_ui::prelude::*;
use eqr_ui::words::{self, Phrase};

/// A newcomer has no poster in front of them, so a standard example brings its notes along.
pub struct Example {
    pub payloads: &'static [&'static [u8]],
    notes: &'static [(u64, &'static str)],
}

include!(concat!(env!("OUT_DIR"), "/examples.rs"));

pub const ALL: [(Phrase, Example); 4] = [
    (words::EXAMPLE_LAUNDRY, LAUNDRY),
    (words::EXAMPLE_TRAIL, TRAIL),
    (words::EXAMPLE_HUT, HUT),
    (words::EXAMPLE_WALKING_TIME, WALKING_TIME),
];

impl Example {
    fn notes(&self) -> Vec<Note> {
        self.notes.iter().map(|&(number, text)| Note { number, text: text.to_owned() }).collect()
    }

    pub fn run(&self, name: &str) {
        if let Ok(code) = Envelope::read(self.payloads) {
            launch(&[code], &|saved| {
                if saved.awaits_name.take().is_some() {
                    name.clone_into(&mut saved.name);
                }
                saved.notes = self.notes();
            });
        }
    }
}

/// Whether its code, its name and its notes all came with the app.
pub fn is_shipped(saved: &SavedProgram, code: &Envelope) -> bool {
    ALL.iter().any(|(name, example)| {
        code.payloads() == example.payloads
            && saved.notes == example.notes()
            && [name.text(), name.english()].contains(&saved.name.as_str())
    })
}
