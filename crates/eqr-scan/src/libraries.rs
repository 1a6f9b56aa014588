//! The last resort: rxing's and rqrr's own detectors, which see some patterns that ours does not.

use crate::attempt::Stage;
use crate::geometry::point;
use crate::plane::Plane;
use crate::{Read, decode};
use rxing::common::HybridBinarizer;
use rxing::qrcode::cpp_port::detector::{FindFinderPatterns, GenerateFinderPatternSets, SampleQR};
use rxing::{Binarizer, Luma8LuminanceSource};

pub(crate) fn rxing(plane: &Plane, scale: f32, expired: &dyn Fn() -> bool) -> Option<Read> {
    let pixels = plane.pixels[..plane.width * plane.height].to_vec();
    let binarizer = HybridBinarizer::new(
        Luma8LuminanceSource::new(pixels, plane.width as u32, plane.height as u32).ok()?,
    );
    let image = binarizer.get_black_matrix().ok()?;
    let mut finders = FindFinderPatterns(image, true, 0);
    finders.truncate(40);
    GenerateFinderPatternSets(&mut finders).iter().take_while(|_| !expired()).find_map(|set| {
        let sampled = SampleQR(image, set).ok()?;
        let (top_left, top_right, bottom_left) = (set.tl.p, set.tr.p, set.bl.p);
        let corners = [top_left, top_right, top_right + bottom_left - top_left, bottom_left]
            .map(|p| point(p.x, p.y) * scale);
        Some(Read {
            payload: decode::payload(rxing::common::DetectorRXingResult::getBits(&sampled))?,
            corners,
            stage: Stage::Rxing,
        })
    })
}

pub(crate) fn rqrr(plane: &Plane, scale: f32) -> Option<Read> {
    let mut image =
        rqrr::PreparedImage::prepare_from_greyscale(plane.width, plane.height, |x, y| {
            plane.row(y)[x]
        });
    image.detect_grids().iter().find_map(|grid| {
        let mut payload = Vec::new();
        grid.decode_to(&mut payload).ok()?;
        Some(Read {
            payload,
            corners: grid.bounds.map(|p| point(p.x as f32, p.y as f32) * scale),
            stage: Stage::Rqrr,
        })
    })
}
