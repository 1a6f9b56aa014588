use crate::{payloads, works};
use eqr::{Correction, Envelope, SecretKey, Trust};
use eqr_compile::{Options, PackError, Press, Source, Work};

fn work(characters: usize) -> Work {
    let source = Source::new("a.qrtree", format!("print \"{}\"", "x".repeat(characters)));
    works(&[source], &Options::default()).remove(0)
}

fn press<'a>(max_version: u8) -> Press<'a> {
    let mut press = Press::default();
    press.max_version = max_version;
    press
}

#[test]
fn a_program_that_fits_is_one_code_without_a_checksum() {
    let printed = Press::default().print(&[work(100)], &eqr::guide::Model::shipped).unwrap();
    let [code] = &printed[0].codes[..] else { panic!("several codes") };
    assert_eq!(code.symbol.version(), 9);
    assert!(!Envelope::read(&[&code.payload]).unwrap().has_checksum());
}

#[test]
fn a_larger_one_splits_into_even_parts_with_a_checksum() {
    let mut press = press(10);
    press.correction = Some(Correction::M);
    let parts = payloads(&work(1000), press).unwrap();
    assert_eq!(parts.len(), 5);
    assert!(parts.iter().all(|part| part.len() <= Correction::M.capacity(10)));
    assert!(parts.iter().all(|part| part.len().abs_diff(parts[0].len()) <= 1));
    assert!(Envelope::read(&parts).unwrap().has_checksum());
}

#[test]
fn parts_can_be_signed_and_are_limited() {
    let key = SecretKey::from_seed([7; 32], "Hut").unwrap();
    let mut signing = press(5);
    signing.key = Some(&key);
    let code = Envelope::read(&payloads(&work(100), signing).unwrap()).unwrap();
    assert_eq!(code.trust(&[key.public()]), Ok(Trust::Verified(key.public())));
    assert_eq!(payloads(&work(9000), press(1)), Err(PackError::TooManyParts));
}
