//! "Contexts" and "The match": what the bytes so far say of the next.

use std::collections::HashMap;

#[derive(Default)]
pub struct History {
    bytes: Vec<u8>,
    last_eight: u64,
    word: u32,
    previous_word: u32,
    position_after_five: HashMap<u64, usize>,
    match_position: usize,
    match_length: usize,
}

impl History {
    fn last(&self, count: u32) -> u64 {
        self.last_eight % (1 << (8 * count))
    }

    pub fn contexts(&self) -> [u64; 8] {
        let pair = self.previous_word.wrapping_mul(2_654_435_761) ^ self.word;
        let [a, b, c, d, e, f] = [0, 1, 2, 3, 4, 6].map(|count| self.last(count));
        [a, b, c, d, e, f, self.word.into(), pair.into()]
    }

    /// Gives the match's strength and its input to the mixer.
    pub fn expectation(&self, partial: usize) -> (usize, i64) {
        let strength = match self.match_length {
            0 => return (0, 0),
            1..4 => 1,
            4..16 => 2,
            _ => 3,
        };
        let matched = 256 + usize::from(self.bytes[self.match_position]);
        let with_next_bit = matched >> (7 - partial.ilog2());
        if with_next_bit / 2 != partial {
            return (0, 0);
        }
        (strength, if with_next_bit % 2 == 1 { 512 } else { -512 })
    }

    pub fn push(&mut self, byte: u8) {
        self.bytes.push(byte);
        self.last_eight = (self.last_eight << 8) | u64::from(byte);
        self.follow_word(byte);
        self.follow_match(byte);
    }

    fn follow_word(&mut self, byte: u8) {
        if byte.is_ascii_alphabetic() || byte >= 128 {
            self.word = (self.word ^ u32::from(byte.to_ascii_lowercase())).wrapping_mul(16_777_619);
        } else if self.word != 0 {
            self.previous_word = std::mem::take(&mut self.word);
        }
    }

    fn follow_match(&mut self, byte: u8) {
        let earlier = self.position_after_five.insert(self.last(5), self.bytes.len());
        (self.match_position, self.match_length) =
            if self.match_length != 0 && self.bytes[self.match_position] == byte {
                (self.match_position + 1, self.match_length + 1)
            } else {
                earlier.map_or((0, 0), |position| (position, 1))
            };
    }
}
