//! Running heads and page numbers, which would else land in the middle of some advice.

use super::marks::{Marks, Piece};
use eqr::text::quote;
use std::collections::{BTreeMap, BTreeSet};

/// The share of a page's height at its top and at its foot.
const MARGIN: f64 = 0.11;

/// Alike on each page, whatever its number. `None` outside the margins.
fn pattern(piece: &Piece, height: f64) -> Option<(String, i64)> {
    let is_in_margin = piece.baseline < MARGIN * height || piece.baseline > (1.0 - MARGIN) * height;
    is_in_margin.then(|| {
        (piece.text.replace(|sign: char| sign.is_ascii_digit(), ""), (piece.baseline / 4.0) as i64)
    })
}

/// Takes them off the pages, and gives the warning that quotes them.
pub fn take_repeated(pages: &mut [Marks]) -> Option<String> {
    let mut counts = BTreeMap::<_, usize>::new();
    for page in pages.iter() {
        let own: BTreeSet<_> = eqr_source::collections::gathered(
            page.pieces.iter().filter_map(|piece| pattern(piece, page.height)),
        );
        own.into_iter().for_each(|pattern| *counts.entry(pattern).or_default() += 1);
    }
    let least = pages.len().div_ceil(3).max(2);
    let mut taken = BTreeSet::new();
    for page in pages {
        let outermost = |pick: fn(f64, f64) -> f64| {
            page.pieces.iter().map(|piece| piece.baseline).reduce(pick).unwrap_or(0.0)
        };
        let (top, foot, height) = (outermost(f64::min), outermost(f64::max), page.height);
        let is_taken = |piece: &mut Piece| {
            // A table's header is repeated too, and so may be a label such as "Solution".
            let is_content = crate::vocabulary::label(&piece.text).is_some()
                || piece.baseline > top + 30.0 && piece.baseline < foot - 30.0;
            let is_page_number = piece.baseline == foot && piece.text.parse::<u16>().is_ok();
            let is_bullet = piece.picture.is_none() && !piece.text.contains(char::is_alphanumeric);
            !is_content
                && !is_bullet
                && pattern(piece, height)
                    .is_some_and(|pattern| is_page_number || counts[&pattern] >= least)
        };
        taken.extend(page.pieces.extract_if(.., is_taken).map(|piece| {
            if piece.picture.is_some() { "a picture".to_owned() } else { piece.text }
        }));
    }
    let taken: Vec<_> = taken.into_iter().collect();
    (!taken.is_empty()).then(|| {
        format!(
            "the text at the top or the foot of the pages is left out: {}",
            quote(&taken.join(" / "))
        )
    })
}
