//! Guesses a code's version from its size and from the bits beside two of its finder patterns.

use super::Placement;
use crate::geometry::correlation;
use crate::pyramid::View;
use crate::rank::lowest_first;

/// The 18 bits that versions 7 and up carry: the version, then a Golay check.
fn version_bits(version: u32) -> u32 {
    (0..12).fold(version, |rest, _| (rest << 1) ^ ((rest >> 11) * 0x1f25)) | version << 12
}

/// Up to four versions, likeliest first.
pub(crate) fn likely_versions(view: View, placement: &Placement) -> Vec<usize> {
    let measured = (placement.span - 10.0) / 4.0;
    let tolerance = 0.8 + 0.06 * measured;
    let block = |corner: usize| {
        let frame = placement.finders[corner]?;
        // The finder's own slant is less sure, seven modules out, than the line between finders.
        let sides = placement.frame(Placement::CORNERS[corner], placement.span);
        let (across, down) =
            (frame.across.towards(sides.across, 0.5), frame.down.towards(sides.down, 0.5));
        Some(std::array::from_fn::<_, 18, _>(|bit| {
            let (inwards, along) = ((bit % 3) as f32 - 7.0, (bit / 3) as f32 - 3.0);
            let (x, y) = if corner == 1 { (inwards, along) } else { (along, inwards) };
            view.light(frame.origin + across * x + down * y)
        }))
    };
    let blocks = [block(1), block(2)];
    let score = |version: usize| {
        let bits = version_bits(version as u32);
        let matches = blocks
            .iter()
            .flatten()
            .map(|block| correlation((0..18).map(|bit| (-block[bit], (bits >> bit & 1) as f32))));
        let stated =
            if version < 7 { 0.0 } else { matches.map(|matched| (matched - 0.45).max(0.0)).sum() };
        4.0 * stated - 0.5 * ((version as f32 - measured) / tolerance).abs()
    };
    let near = (1..=40).filter(|&version| (version as f32 - measured).abs() < 2.0 * tolerance);
    let mut scored: Vec<_> = near.map(|version| (score(version), version)).collect();
    lowest_first(&mut scored, |(score, _)| -score);
    let best = scored.first().map_or(0.0, |&(score, _)| score);
    scored
        .iter()
        .take(4)
        .take_while(|(score, _)| *score > best - 1.2)
        .map(|&(_, version)| version)
        .collect()
}
