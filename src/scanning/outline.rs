//! Where the codes of a frame are, over the picture as it is shown.

use eqr_protocol::scan::Seen;
use eqr_ui::platform::{get, navigator};
use leptos::prelude::window;

/// Clockwise. Safari's frames come as the sensor lies and do not say so, but the video that shows
/// them has its width and height swapped.
fn quarter_turns(seen: &Seen, shown: [u32; 2]) -> u32 {
    let angle =
        get(&get(&get(&window(), "screen"), "orientation"), "angle").as_f64().unwrap_or(0.0) as u32;
    let is_swapped = shown[0] != shown[1] && (seen.size[0] > seen.size[1]) != (shown[0] > shown[1]);
    let is_ios = !get(&navigator(), "standalone").is_undefined();
    match seen.rotation {
        Some(degrees) if degrees != 0 || !is_swapped => degrees / 90,
        _ if is_swapped => 1 + 2 * u32::from(angle == 180),
        _ => 2 * u32::from(is_ios && angle == 270),
    }
}

/// The picture's box, and SVG paths round the codes that were read and the one that was not.
pub fn outlines(seen: &Seen, shown: [u32; 2]) -> [String; 3] {
    let turns = quarter_turns(seen, shown);
    let point = |corner: &[u32; 2]| {
        let fractions = [0, 1].map(|axis| corner[axis] as f32 / seen.size[axis] as f32);
        let [x, y] = (0..turns).fold(fractions, |[x, y], _| [1.0 - y, x]);
        format!("{} {} ", (x * shown[0] as f32) as i32, (y * shown[1] as f32) as i32)
    };
    let path = |corners: &Vec<[u32; 2]>| match corners.is_empty() {
        true => String::new(),
        false => ["M", &corners.iter().map(point).collect::<String>(), "z"].concat(),
    };
    [
        format!("0 0 {} {}", shown[0], shown[1]),
        seen.outlines.iter().map(path).collect(),
        path(&seen.glimpse),
    ]
}
