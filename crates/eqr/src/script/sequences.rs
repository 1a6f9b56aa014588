//! Structured Append: the QR standard's own way of spreading bytes over several symbols.

use crate::text::Marks;

/// Symbols kept while their fellows are missing.
const HELD: usize = 64;

/// Joins the symbols of Structured Append, from one picture or several.
#[derive(Clone, Debug, Default)]
pub struct Sequences {
    held: Vec<(Vec<u8>, Marks)>,
}

impl Sequences {
    /// `symbols`, with each finished sequence in place of its members. The others keep their
    /// [`Marks::sequence`].
    pub fn join(&mut self, symbols: Vec<(Vec<u8>, Marks)>) -> Vec<(Vec<u8>, Marks)> {
        for symbol in symbols.iter().filter(|(_, marks)| marks.sequence.is_some()) {
            self.held.retain(|(_, marks)| marks.sequence != symbol.1.sequence);
            self.held.insert(0, symbol.clone());
        }
        self.held.truncate(HELD);
        let mut joined = Vec::new();
        for symbol in symbols {
            match symbol.1.sequence.and_then(|[_, count, parity]| self.whole(count, parity)) {
                Some(whole) if joined.contains(&whole) => {}
                whole => joined.push(whole.unwrap_or(symbol)),
            }
        }
        joined
    }

    /// Generators take the parity of different things, so it only serves as the name of a series.
    fn whole(&self, count: u8, parity: u8) -> Option<(Vec<u8>, Marks)> {
        let (mut bytes, mut marks) = (Vec::new(), Marks::default());
        for index in 0..count {
            let (piece, own) =
                self.held.iter().find(|(_, own)| own.sequence == Some([index, count, parity]))?;
            // A character set that one symbol names holds in those after it.
            let named = own.charsets.iter().filter(|(_, eci)| index == 0 || eci.is_some());
            marks.charsets.extend(named.map(|&(at, eci)| (at + bytes.len(), eci)));
            marks.is_gs1 |= own.is_gs1;
            marks.is_industry_label |= own.is_industry_label;
            bytes.extend(piece);
        }
        Some((bytes, marks))
    }
}
