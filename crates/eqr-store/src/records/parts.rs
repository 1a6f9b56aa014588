use super::program::{bytes, in_base64};
use crate::{Record, Store};
use eqr::{Collector, PartSet};
use miniserde::{Deserialize, Serialize};

/// A checksum only guards against accidents. A part that came longer ago than this may have been planted.
const FRESH_FOR_MS: u64 = 60 * 60 * 1000;

/// The unfinished sets of parts, most recent first. There is one, with an empty name.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SavedParts {
    sets: Vec<Vec<String>>,
    /// When each of those was last scanned, in milliseconds since 1970. One with no time is old.
    scanned: Option<Vec<Vec<u64>>>,
}

impl Record for SavedParts {
    const KIND: &'static str = "parts";

    fn is_sound(&self) -> bool {
        self.sets.iter().all(|set| bytes(set).is_some())
    }
}

impl SavedParts {
    fn time_of(&self, part: &String) -> u64 {
        let times = self.scanned.iter().flatten().flatten();
        let mut timed = self.sets.iter().flatten().zip(times);
        timed.find(|(held, _)| *held == part).map_or(0, |(_, time)| *time)
    }
}

impl Store {
    fn saved_parts(&self) -> SavedParts {
        self.load("").unwrap_or_default()
    }

    pub fn collector(&self) -> Collector {
        let sets = self.saved_parts().sets;
        Collector::new(sets.iter().filter_map(|set| PartSet::from_payloads(&bytes(set)?)).collect())
    }

    /// Those of `payloads` that are stored, and were not scanned lately.
    pub(crate) fn old_parts<'a>(&self, payloads: &'a [Vec<u8>], now: u64) -> Vec<&'a Vec<u8>> {
        let saved = self.saved_parts();
        let is_old = |part: &String| {
            saved.sets.iter().any(|set| set.contains(part))
                && saved.time_of(part).abs_diff(now) > FRESH_FOR_MS
        };
        let parts = payloads.iter().zip(in_base64(payloads));
        parts.filter(|(_, part)| is_old(part)).map(|(payload, _)| payload).collect()
    }

    /// The parts of `in_view` count as scanned `now`. The others keep their time.
    pub fn keep_parts(&self, sets: &[PartSet], in_view: &[Vec<u8>], now: u64) {
        let (earlier, in_view) = (self.saved_parts(), in_base64(in_view));
        let sets: Vec<_> = sets.iter().map(|set| in_base64(&set.payloads())).collect();
        let time = |part| if in_view.contains(part) { now } else { earlier.time_of(part) };
        let scanned = sets.iter().map(|set| set.iter().map(time).collect()).collect();
        self.save("", &SavedParts { scanned: Some(scanned), sets });
    }
}
