//! Reads the format and the codewords off a grid.

use crate::sample::Shades;
use rxing::qrcode::common::{FormatInformation, Version};

/// The row and the column of the timing lines.
const TIMING: usize = 6;
/// The row and the column of the format bits.
const FORMAT: usize = 8;

/// The nearest valid one to either copy.
pub(super) fn format(shades: &Shades) -> FormatInformation {
    let push = |bits: u32, (x, y): (usize, usize)| bits << 1 | u32::from(shades.is_dark(x, y));
    let (near, far) = ((0..FORMAT).filter(|&at| at != TIMING), shades.size - FORMAT..shades.size);
    let (across, down) = (|x| (x, FORMAT), |y| (FORMAT, y));
    let first = near.clone().map(across).chain([(FORMAT, FORMAT)]).chain(near.rev().map(down));
    let second = far.clone().rev().map(down).chain(far.map(across));
    FormatInformation::DecodeQR(first.fold(0, push), second.fold(0, push))
}

fn is_flipped(mask: u8, x: usize, y: usize) -> bool {
    0 == match mask {
        0 => (x + y) % 2,
        1 => y % 2,
        2 => x % 3,
        3 => (x + y) % 3,
        4 => (x / 3 + y / 2) % 2,
        5 => x * y % 6,
        6 => (x * y % 2 + x * y % 3) % 2,
        _ => (x + y + x * y % 3) % 2,
    }
}

/// Up and down columns two modules wide, from the right.
pub(super) fn read(
    shades: &Shades,
    version: &Version,
    format: &FormatInformation,
) -> Option<Vec<u8>> {
    let (size, reserved) = (shades.size, version.buildFunctionPattern().ok()?);
    let (x_stride, y_stride) = if format.isMirrored { (size, 1) } else { (1, size) };
    let mut codewords = Vec::with_capacity(size * size / 8);
    // The leading one marks how many bits have been gathered.
    let mut gathered = 1u32;
    let rights = (1..size).rev().step_by(2).map(|x| if x <= TIMING { x - 1 } else { x });
    for (turn, right) in rights.enumerate() {
        // Every mask repeats after twelve rows.
        let flips: [_; 12] =
            std::array::from_fn(|y| [0, 1].map(|by| is_flipped(format.data_mask, right - by, y)));
        for step in 0..size {
            let y = if turn % 2 == 0 { size - 1 - step } else { step };
            for (x, flip) in [right, right - 1].into_iter().zip(flips[y % 12]) {
                if reserved.get(x as u32, y as u32) {
                    continue;
                }
                let is_dark = shades.values[x * x_stride + y * y_stride] < 0.0;
                gathered = gathered << 1 | u32::from(is_dark != flip);
                if gathered > 0xff {
                    codewords.push(gathered as u8);
                    gathered = 1;
                }
            }
        }
    }
    Some(codewords)
}
