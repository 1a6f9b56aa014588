//! What the text so far says of its next bit: counts in eight contexts, and a match.

use std::collections::BTreeMap;

pub(crate) const CONTEXTS: usize = 8;
const ORDERS: [usize; 6] = [0, 1, 2, 3, 4, 6];
const MATCH_ORDER: usize = 5;

/// The bits that have followed one context and one start of a byte.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub counts: [u8; 2],
    pub latest: bool,
    /// The tallies one bit further on. 0 is none yet.
    next: [u32; 2],
}

#[derive(Default)]
pub(crate) struct History {
    bytes: Vec<u8>,
    /// The last eight bytes, the latest lowest.
    recent: u64,
    word: u32,
    previous_word: u32,
    /// By context: its first tally or, for the match's, the position that last followed it.
    places: BTreeMap<u64, u32>,
    tallies: Vec<Tally>,
    current: [usize; CONTEXTS],
    /// A 1, then this byte's bits so far.
    pub partial: usize,
    match_at: usize,
    match_length: usize,
}

impl History {
    pub fn new() -> Self {
        let mut history = Self { tallies: vec![Tally::default()], ..Self::default() };
        history.start_byte();
        history
    }

    pub fn tallies(&self) -> [Tally; CONTEXTS] {
        self.current.map(|at| self.tallies[at])
    }

    /// The match's strength from 1 to 3 and the bit that it expects, or 0 if it has none.
    pub fn matched(&self) -> (usize, bool) {
        if self.match_length == 0 {
            return (0, false);
        }
        let expected = (usize::from(self.bytes[self.match_at]) + 256) >> (7 - self.partial.ilog2());
        let strength =
            1 + usize::from(self.match_length >= 4) + usize::from(self.match_length >= 16);
        if expected >> 1 == self.partial { (strength, expected & 1 == 1) } else { (0, false) }
    }

    /// Returns the byte that this bit completes.
    pub fn push(&mut self, bit: bool) -> Option<u8> {
        let side = usize::from(bit);
        self.partial = 2 * self.partial + side;
        for at in &mut self.current {
            let fresh = self.tallies.len();
            let tally = &mut self.tallies[*at];
            if tally.counts[side] == u8::MAX {
                tally.counts = tally.counts.map(|count| count / 2);
            }
            (tally.counts[side], tally.latest) = (tally.counts[side] + 1, bit);
            *at = tally.next[side] as usize;
            if *at == 0 && self.partial < 256 {
                (tally.next[side], *at) = (fresh as u32, fresh);
                self.tallies.push(Tally::default());
            }
        }
        let byte = u8::try_from(self.partial.checked_sub(256)?).ok()?;
        self.end_byte(byte);
        self.start_byte();
        Some(byte)
    }

    fn last_bytes(&self, count: usize) -> u64 {
        self.recent & ((1 << (8 * count)) - 1)
    }

    fn end_byte(&mut self, byte: u8) {
        let holds = self.match_length > 0 && self.bytes[self.match_at] == byte;
        (self.match_at, self.match_length) =
            if holds { (self.match_at + 1, self.match_length + 1) } else { (0, 0) };
        self.bytes.push(byte);
        self.recent = self.recent << 8 | u64::from(byte);
        let key = (CONTEXTS as u64) << 56 | self.last_bytes(MATCH_ORDER);
        if let (Some(earlier), false) = (self.places.insert(key, self.bytes.len() as u32), holds) {
            (self.match_at, self.match_length) = (earlier as usize, 1);
        }
        if byte.is_ascii_alphabetic() || !byte.is_ascii() {
            let letter = u32::from(byte.to_ascii_lowercase());
            self.word = (self.word ^ letter).wrapping_mul(16_777_619);
        } else if self.word != 0 {
            self.previous_word = std::mem::take(&mut self.word);
        }
    }

    fn start_byte(&mut self) {
        let pair = self.previous_word.wrapping_mul(2_654_435_761) ^ self.word;
        for index in 0..CONTEXTS {
            let context = match ORDERS.get(index) {
                Some(&order) => self.last_bytes(order),
                None => [self.word, pair][index - ORDERS.len()].into(),
            };
            let fresh = self.tallies.len();
            let first = self.places.entry((index as u64) << 56 | context).or_insert(fresh as u32);
            self.current[index] = *first as usize;
            if self.current[index] == fresh {
                self.tallies.push(Tally::default());
            }
        }
        self.partial = 1;
    }
}
