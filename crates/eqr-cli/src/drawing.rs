//! The SVG that `eqr build` and the app write for a code: one path of dark runs.

use anyhow::{Context, Result};
use image::{GrayImage, Luma};

const PIXELS_PER_MODULE: u32 = 4;
/// Version 40, with its quiet zone.
const LARGEST_SIDE: u32 = 185;

pub fn is_svg(bytes: &[u8]) -> bool {
    eqr::text::decode(bytes).is_ok_and(|decoded| {
        decoded.text.trim_start().starts_with('<') && decoded.text.contains("<svg")
    })
}

/// From `3 4h2v1h-2z`.
fn run(command: &str) -> Option<[u32; 3]> {
    let mut numbers = command.split([' ', 'h', 'v']).map(|number| number.parse().ok());
    let [x, y, length]: [u32; 3] = [numbers.next()??, numbers.next()??, numbers.next()??];
    (numbers.next()? == Some(1) && y < LARGEST_SIDE && x.checked_add(length)? <= LARGEST_SIDE)
        .then_some([x, y, length])
}

pub fn drawn(bytes: &[u8]) -> Result<GrayImage> {
    let text = eqr::text::decode(bytes)?.text;
    let path = text.split_once("<path d=\"M").and_then(|(_, rest)| rest.split_once('"'));
    let runs: Option<Vec<_>> = path.and_then(|(path, _)| path.split('M').map(run).collect());
    let side = LARGEST_SIDE * PIXELS_PER_MODULE;
    let mut modules = GrayImage::from_pixel(LARGEST_SIDE, LARGEST_SIDE, Luma([255]));
    for [x, y, length] in
        runs.context("this SVG is not a single code as eQR writes it; export it as a PNG")?
    {
        (x..x + length).for_each(|x| modules.put_pixel(x, y, Luma([0])));
    }
    Ok(GrayImage::from_fn(side, side, |x, y| {
        *modules.get_pixel(x / PIXELS_PER_MODULE, y / PIXELS_PER_MODULE)
    }))
}
