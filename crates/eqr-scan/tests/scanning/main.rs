mod camera;
mod kinds;

use camera::{Random, Shot, code};
use eqr_scan::{Scanner, Sighting, Stage};
use eqr_testkit::{corpus, seeded};
use proptest::prelude::*;
use std::cell::Cell;

fn payloads(sighting: Sighting) -> Vec<Vec<u8>> {
    let mut payloads: Vec<_> = sighting.reads.into_iter().map(|read| read.payload).collect();
    payloads.sort();
    payloads
}

#[test]
fn codes_are_read_at_any_angle_down_to_two_and_a_half_pixels_a_module() {
    let mut random = Random(1);
    for version in [1, 2, 6, 7, 14, 21, 30, 40] {
        let (code, payload) = code(version, 7);
        let side = (code.width() + 10) * 4;
        let centre = (side as f32 / 2.0, side as f32 / 2.0);
        let shot = Shot::of_wall(side, side).with(&code, centre, 2.5, random.next() * 6.3);
        assert_eq!(
            payloads(shot.blurred().noisy(12.0, &mut random).still()),
            [payload],
            "{version}"
        );
    }
}

#[test]
fn a_file_with_one_pixel_a_module_is_read() {
    for (version, border) in [(1, 0), (1, 4), (5, 1), (25, 4), (40, 0)] {
        let (code, payload) = code(version, 3);
        let side = code.width() + 2 * border;
        let shot =
            Shot::of_wall(side, side).with(&code, (side as f32 / 2.0, side as f32 / 2.0), 1.0, 0.0);
        assert_eq!(payloads(shot.still()), [payload], "version {version}, border {border}");
    }
}

#[test]
fn a_sheet_of_twelve_is_taken_in_at_once() {
    let (mut shot, mut expected) = (Shot::of_wall(1000, 760), Vec::new());
    for index in 0..12 {
        let (code, payload) = code(10, index);
        let centre = (130.0 + 240.0 * (index % 4) as f32, 130.0 + 240.0 * (index / 4) as f32);
        shot = shot.with(&code, centre, 3.6, 0.02);
        expected.push(payload);
    }
    expected.sort();
    assert_eq!(payloads(shot.blurred().live(&mut Scanner::default())), expected);
}

#[test]
fn shaky_frames_that_each_fail_are_read_together() {
    let ((code, payload), mut random) = (code(20, 5), Random(9));
    let frames = (0..12).map(|frame| {
        let centre = (290.0 + 20.0 * random.next(), 290.0 + 20.0 * random.next());
        let shot = Shot::of_wall(600, 600).with(
            &code,
            centre,
            4.0 + 0.3 * random.next(),
            0.1 * random.next(),
        );
        // Two streaks of glare, which move as the hand does.
        let is_glare =
            |y: f32| (170.0..430.0).contains(&y) && (y + 47.0 * frame as f32) % 130.0 < 85.0;
        shot.change(|_, y, light| if is_glare(y) { 215.0 } else { light })
            .blurred()
            .noisy(25.0, &mut random)
    });
    let frames: Vec<_> = frames.collect();
    assert!(frames.iter().all(|frame| frame.still().reads.is_empty()));
    let mut scanner = Scanner::default();
    let read =
        frames.iter().find_map(|frame| frame.live(&mut scanner).reads.pop()).expect("a read");
    assert_eq!((read.payload, read.stage), (payload, Stage::Fused));
}

#[test]
fn a_sheet_of_finder_patterns_is_left_as_soon_as_time_is_up() {
    let ring = |place: f32| ((place / 3.0) as i32 % 9 - 4).abs();
    let sheet = Shot::of_wall(900, 900)
        .change(|x, y, _| if matches!(ring(x).max(ring(y)), 2 | 4) { 220.0 } else { 30.0 });
    for shot in [sheet, Shot::of_wall(900, 900).noisy(250.0, &mut Random(2))] {
        let looks_at_the_clock = |allowed: u32| {
            let (mut scanner, looks) = (Scanner::default(), Cell::new(0));
            shot.load(&mut scanner);
            let sighting = scanner.still(900, 900, &|| looks.replace(looks.get() + 1) >= allowed);
            assert_eq!(sighting.reads, []);
            looks.get()
        };
        let unhurried = looks_at_the_clock(u32::MAX);
        assert!(unhurried > 30, "{unhurried}");
        for allowed in [0, unhurried / 4, unhurried / 2] {
            assert!(looks_at_the_clock(allowed) <= allowed + 10);
        }
    }
}

#[test]
fn the_photo_that_panics_another_decoder_is_read() {
    let Some(folder) = corpus("scan/regressions") else { return };
    let images =
        folder.read_dir().unwrap().flatten().filter_map(|entry| image::open(entry.path()).ok());
    let reads = images.map(|image| {
        let pixels = image.to_luma8().iter().map(|&light| light.into()).collect();
        Shot { width: image.width() as usize, height: image.height() as usize, pixels }
            .still()
            .reads
            .len()
    });
    assert_eq!(reads.min(), Some(1));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_cropped_and_scratched_code_is_read_rightly_or_not_at_all(
        (width, height) in (0..200usize, 0..200usize),
        (version, seed) in (1..9i16, any::<u32>()),
        (module, angle, noise) in (0.5..7f32, 0.0..6.3f32, 0.0..200f32),
        scratch in 0.0..200f32,
    ) {
        let (code, payload) = code(version, seed);
        let shot = Shot::of_wall(width, height)
            .with(&code, (80.0, 90.0), module, angle)
            .change(|x, y, light| if (x + y / 3.0 - scratch).abs() < 5.0 { 255.0 - light } else { light })
            .noisy(noise, &mut Random(seed));
        for read in [shot.still(), shot.live(&mut Scanner::default())].into_iter().flat_map(payloads) {
            prop_assert_eq!(&read, &payload);
        }
    }
}
