//! The flags, symbols and numbers of a guide's structure. Each field learns its own odds.

use crate::Role;
use crate::error::{ReadError, Result};
use eqr_coder::{Decoder, EVEN, Encoder};

/// In the stream of texts, a line feed ends each, and this stands for one inside a text.
pub(super) const INNER_LINE_FEED: u8 = 0xff;

/// The operations, likeliest first, because a symbol is a run of flags.
pub(super) mod operation {
    pub const IF: usize = 0;
    pub const PRINTEX: usize = 1;
    pub const INPUT: usize = 2;
    pub const PRINT: usize = 3;
    pub const GOTO: usize = 4;
    pub const CHOOSE: usize = 5;
    pub const WARN: usize = 6;
    pub const IFC: usize = 7;
    pub const INPUTS: usize = 8;
    pub const WARNEX: usize = 9;
    pub const END: usize = 10;
    /// One of [`super::ADDED_ROLES`].
    pub const ADDED: usize = 11;
    pub const COUNT: usize = 12;
}

/// In the order of their encoding, which has one more value for later ones.
pub(super) const ADDED_ROLES: [Role; 4] = [Role::Step, Role::Remedy, Role::DidItHelp, Role::Report];

pub(super) mod kind {
    pub const NEW_TEXT: usize = 0;
    pub const EARLIER_TEXT: usize = 1;
    pub const NOTE: usize = 2;
    pub const GLOBAL: usize = 3;
    pub const SPECIFIC: usize = 4;
    /// With one for later additions.
    pub const COUNT: usize = 6;
}

#[derive(Clone, Copy)]
pub(super) enum Field {
    Head,
    Note,
    Landing,
    IsOpen,
    IsBackwards,
    Distance,
    Earlier,
    Dictionary,
    Word,
    Relation,
    Width,
    Sign,
    Magnitude,
    IsTranslated,
    /// By the index of the added operation just before, or by the count of them if that was none.
    Added(usize),
    IsLast,
    /// Whether it is an `if`'s.
    HasPictogram(bool),
    Pictogram,
    /// Whether it is an `if`'s.
    Kind(bool),
    /// By the operation before, or `END` where the guide could end.
    Operation(usize),
}

const FLAGS_OF_A_FIELD: usize = 65;

/// The zeros and ones so far of each flag of each field.
pub(super) struct Odds(Vec<[u32; 2]>);

impl Default for Odds {
    fn default() -> Self {
        Self(vec![[0; 2]; (25 + operation::COUNT) * FLAGS_OF_A_FIELD])
    }
}

impl Odds {
    /// `code` is given the chance of a 1, and returns the bit.
    fn flag(&mut self, field: Field, place: usize, code: impl FnOnce(u32) -> bool) -> bool {
        let row = match field {
            Field::Head => 0,
            Field::Note => 1,
            Field::Landing => 2,
            Field::IsOpen => 3,
            Field::IsBackwards => 4,
            Field::Distance => 5,
            Field::Earlier => 6,
            Field::Dictionary => 7,
            Field::Word => 8,
            Field::Relation => 9,
            Field::Width => 10,
            Field::Sign => 11,
            Field::Magnitude => 12,
            Field::IsTranslated => 13,
            Field::Kind(is_choice) => 14 + usize::from(is_choice),
            Field::IsLast => 16,
            Field::HasPictogram(is_choice) => 17 + usize::from(is_choice),
            Field::Pictogram => 19,
            Field::Added(previous) => 20 + previous,
            Field::Operation(previous) => 25 + previous,
        };
        let counts = &mut self.0[row * FLAGS_OF_A_FIELD + place];
        let bit = code(((3 * counts[1] + 1) << 16) / (3 * (counts[0] + counts[1]) + 2));
        if counts[usize::from(bit)] == 255 {
            *counts = counts.map(|count| count / 2);
        }
        counts[usize::from(bit)] += 1;
        bit
    }
}

#[derive(Default)]
pub(super) struct FieldWriter {
    pub encoder: Encoder,
    odds: Odds,
}

impl FieldWriter {
    /// One of `count` values: a 0 for each that it is not, then a 1 unless it is the last.
    pub fn symbol(&mut self, field: Field, count: usize, value: usize) {
        for place in 0..(value + 1).min(count - 1) {
            self.odds.flag(field, place, |chance| {
                self.encoder.put(place == value, chance);
                place == value
            });
        }
    }

    pub fn flag(&mut self, field: Field, bit: bool) {
        self.symbol(field, 2, usize::from(!bit));
    }

    pub fn plain(&mut self, value: u64, bits: u32) {
        (0..bits).rev().for_each(|place| self.encoder.put(value >> place & 1 == 1, EVEN));
    }

    /// Its length in bits, then those below the top one.
    pub fn number(&mut self, field: Field, value: u64) {
        let bits = u64::BITS - value.leading_zeros();
        self.symbol(field, FLAGS_OF_A_FIELD, bits as usize);
        self.plain(value, bits.saturating_sub(1));
    }
}

pub(super) struct FieldReader {
    pub decoder: Decoder,
    pub odds: Odds,
}

impl FieldReader {
    pub fn symbol(&mut self, field: Field, count: usize) -> usize {
        let is_it =
            |&place: &usize| self.odds.flag(field, place, |chance| self.decoder.get(chance));
        (0..count - 1).find(is_it).unwrap_or(count - 1)
    }

    pub fn flag(&mut self, field: Field) -> bool {
        self.symbol(field, 2) == 0
    }

    pub fn plain(&mut self, bits: u32) -> u64 {
        (0..bits).fold(0, |value, _| value << 1 | u64::from(self.decoder.get(EVEN)))
    }

    pub fn number(&mut self, field: Field) -> u64 {
        match self.symbol(field, FLAGS_OF_A_FIELD) as u32 {
            0 => 0,
            bits => 1 << (bits - 1) | self.plain(bits - 1),
        }
    }

    /// A number that is the same on 32-bit and 64-bit machines.
    pub fn index(&mut self, field: Field) -> Result<usize> {
        let index = self.number(field);
        self.check()?;
        if index < 1 << 30 {
            Ok(index as usize)
        } else {
            Err(ReadError::invalid("an index beyond 30 bits"))
        }
    }

    pub fn check(&self) -> Result<()> {
        if self.decoder.is_past_end() { Err(ReadError::CutShort("a guide")) } else { Ok(()) }
    }
}

impl super::Guide {
    /// Where an instruction's role is among [`ADDED_ROLES`].
    pub(super) fn added_at(&self, at: usize) -> Option<usize> {
        ADDED_ROLES.iter().position(|&role| Some(role) == self.role(at))
    }

    /// The context of [`Field::Added`].
    pub(super) fn added_before(&self, here: usize) -> usize {
        here.checked_sub(1).and_then(|before| self.added_at(before)).unwrap_or(ADDED_ROLES.len())
    }
}
