use crate::units;
use eqr::{Code, Correction, SecretKey, Trust};
use eqr_compile::{Options, PackError, Packing, Source};

fn script(characters: usize) -> eqr::Script {
    let source = Source::new("a.qrtree", format!("print \"{}\"", "x".repeat(characters)));
    units(&[source], &Options::default()).remove(0).script
}

#[test]
fn a_program_that_fits_is_one_code_without_a_checksum() {
    let packed = Packing::default().pack(&script(100)).unwrap();
    assert_eq!((packed.len(), packed[0].symbol.version()), (1, 9));
    assert!(!Code::read(&[&packed[0].payload]).unwrap().has_checksum());
}

#[test]
fn a_larger_one_splits_into_even_parts_with_a_checksum() {
    let packed = Packing { max_version: 10, correction: Correction::M, key: None }
        .pack(&script(1000))
        .unwrap();
    let payloads: Vec<_> = packed.iter().map(|part| &part.payload).collect();
    assert_eq!(payloads.len(), 5);
    assert!(
        packed.iter().all(|part| part.symbol.version() <= 10
            && part.payload.len().abs_diff(payloads[0].len()) <= 1)
    );
    assert!(Code::read(&payloads).unwrap().has_checksum());
}

#[test]
fn parts_can_be_signed_and_are_limited() {
    let key = SecretKey::from_seed([7; 32], "Hut").unwrap();
    let payloads = Packing { max_version: 5, key: Some(&key), ..Packing::default() }
        .payloads(&script(100))
        .unwrap();
    assert_eq!(
        Code::read(&payloads).unwrap().trust(&[key.public()]),
        Ok(Trust::Verified(key.public()))
    );
    assert_eq!(
        Packing { max_version: 1, ..Packing::default() }.payloads(&script(9000)),
        Err(PackError::TooManyParts)
    );
}
