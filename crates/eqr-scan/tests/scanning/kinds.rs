//! Sheets, decorated and nested codes, and what the live path and rqrr add.

use super::camera::{Random, Shot, code};
use super::payloads;
use eqr_scan::Scanner;

fn sheet(columns: usize, rows: usize, version: i16, module: f32) -> (Shot, Vec<Vec<u8>>) {
    let pitch = (17.0 + 4.0 * f32::from(version) + 8.0) * module;
    let (mut shot, mut expected) = (
        Shot::of_wall((columns as f32 * pitch) as usize, (rows as f32 * pitch) as usize),
        Vec::new(),
    );
    for index in 0..columns * rows {
        let (code, payload) = code(version, index as u32);
        shot = shot.with(
            &code,
            (((index % columns) as f32 + 0.5) * pitch, ((index / columns) as f32 + 0.5) * pitch),
            module,
            0.01,
        );
        expected.push(payload);
    }
    expected.sort();
    (shot.blurred(), expected)
}

fn scanned(shot: &Shot) -> (Vec<Vec<u8>>, bool) {
    let mut scanner = Scanner::default();
    shot.load(&mut scanner);
    (payloads(scanner.still(shot.width, shot.height, &|| false)), scanner.has_left_some())
}

#[test]
fn a_sheet_of_140_reads_whole() {
    for (version, module) in [(2, 3.3), (9, 3.0)] {
        let (shot, expected) = sheet(10, 14, version, module);
        let (read, has_left_some) = scanned(&shot);
        assert!(read == expected && !has_left_some, "{} of version {version}", read.len());
    }
}

#[test]
fn past_the_limit_of_codes_it_says_that_some_were_left() {
    let (read, has_left_some) = scanned(&sheet(22, 22, 1, 3.0).0);
    assert!(read.len() > 100 && has_left_some, "{}", read.len());
}

#[test]
fn round_and_dotted_finder_patterns_read_at_any_angle() {
    let round = |x: f32, y: f32| x.hypot(y) < 1.5 || (2.5..3.5).contains(&x.hypot(y));
    let dotted = |x: f32, y: f32| {
        x.hypot(y) < 1.5 || (x - 3.0 * (x / 3.0).round()).hypot(y - 3.0 * (y / 3.0).round()) < 0.45
    };
    for (kind, eyes) in [round as fn(f32, f32) -> bool, dotted].into_iter().enumerate() {
        for turn in 0..24 {
            let (code, payload) = code(2 + turn as i16 % 12, turn);
            let shot = Shot::of_wall(640, 640).with_eyes(
                &code,
                (320.0, 320.0),
                4.5 + (turn % 3) as f32 / 2.0,
                turn as f32 * 0.263,
                Some(eyes),
            );
            assert_eq!(
                payloads(shot.blurred().noisy(10.0, &mut Random(turn)).still()),
                [payload],
                "kind {kind}, turn {turn}"
            );
        }
    }
}

#[test]
fn a_code_inside_another_is_read_with_it() {
    let ((outer, first), (inner, second)) = (code(10, 1), code(1, 2));
    let shot = Shot::of_wall(700, 700).with(&outer, (350.0, 350.0), 10.0, 0.0).with(
        &inner,
        (420.0, 410.0),
        3.0,
        0.3,
    );
    let mut expected = [first, second];
    expected.sort();
    assert_eq!(payloads(shot.still()), expected);
}

#[test]
fn a_pale_code_with_dark_marks_is_read() {
    let (code, payload) = code(8, 4);
    let shot = Shot::of_wall(300, 300).with(&code, (150.5, 150.5), 5.0, 0.0);
    let is_marked = |x: f32, y: f32| (100.0..210.0).contains(&x) && (x + y) % 70.0 < 20.0;
    assert_eq!(
        payloads(
            shot.change(|x, y, light| if is_marked(x, y) {
                light * 1.15
            } else {
                190.0 + light / 4.0
            })
            .still()
        ),
        [payload]
    );
}

#[test]
fn a_steady_camera_reads_within_two_frames_what_only_the_costly_search_finds() {
    let (code, payload) = code(3, 1);
    let shot = Shot::of_wall(400, 400).with_eyes(
        &code,
        (200.0, 200.0),
        6.0,
        0.4,
        Some(|x, y| x.hypot(y) < 1.5),
    );
    let mut scanner = Scanner::default();
    assert_eq!([(); 2].map(|()| payloads(shot.live(&mut scanner))), [vec![], vec![payload]]);
}

#[test]
fn rqrr_reads_a_plain_code_and_its_panic_is_caught() {
    let (code, payload) = code(5, 1);
    let mut scanner = Scanner::default();
    Shot::of_wall(300, 300).with(&code, (150.0, 150.0), 5.0, 0.1).load(&mut scanner);
    assert!(scanner.still(300, 300, &|| true).reads.is_empty());
    assert_eq!(scanner.second_opinion(), [payload]);
    let Some(folder) = eqr_testkit::corpus("scan/regressions") else { return };
    for image in
        folder.read_dir().unwrap().flatten().filter_map(|entry| image::open(entry.path()).ok())
    {
        scanner.buffer(image.to_luma8().len()).copy_from_slice(&image.to_luma8());
        scanner.still(image.width() as usize, image.height() as usize, &|| true);
        assert_eq!(scanner.second_opinion(), Vec::<Vec<u8>>::new());
    }
}
