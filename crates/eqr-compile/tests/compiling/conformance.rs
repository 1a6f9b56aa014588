//! Programs and bits made by others.

use crate::{instruction_bits, program, program_with, run};
use eqr_testkit::{corpus, files_in, read};

#[test]
fn every_listing_writes_back_to_its_bits() {
    let Some(folder) = corpus("conformance/qrtree") else { return };
    let listings = files_in(&folder, "qr");
    assert!(!listings.is_empty());
    for path in listings {
        assert_eq!(
            instruction_bits(&program("a.qr", &read(&path))),
            read(path.with_extension("bin")).trim(),
            "{path:?}"
        );
    }
}

/// With `--nocapture`, prints the table in `docs/qrtree.md`.
#[test]
fn every_source_compiles_smaller_than_the_reference() {
    let Some(folder) = corpus("conformance/qrtree") else { return };
    let mut totals = [0; 3];
    for path in files_in(&folder, "txt") {
        let ours = |compact| instruction_bits(&program_with("a.txt", &read(&path), compact)).len();
        let [reference, plain, compact] =
            [read(path.with_extension("bin")).trim().len(), ours(false), ours(true)];
        println!("| {} | {reference} | {plain} | {compact} |", path.file_stem().unwrap().display());
        assert!(compact <= plain && plain <= reference, "{path:?}");
        totals = [totals[0] + reference, totals[1] + plain, totals[2] + compact];
    }
    println!("| all | {} | {} | {} |", totals[0], totals[1], totals[2]);
    assert!(
        totals[0] > 0 && totals[1] * 1000 <= totals[0] * 990 && totals[2] * 1000 <= totals[0] * 965,
        "{totals:?}"
    );
}

#[test]
fn hanoi_assembles_to_the_thesis_bits_and_compiles_to_fewer() {
    let Some(folder) = corpus("conformance/qrprog") else { return };
    let assembled = instruction_bits(&program("hanoi.qr", &read(folder.join("hanoi.qr"))));
    assert_eq!(assembled.len(), 1967);
    assert!(assembled.ends_with(read(folder.join("hanoi-tail.bin")).trim()));

    let source = read(folder.join("hanoi.qrprog"));
    let compiled = instruction_bits(&program("hanoi.qrprog", &source)).len();
    println!("hanoi: {compiled} bits");
    assert!(compiled < assembled.len());
    let digits = |line: &String| line.matches(char::is_numeric).collect::<String>();
    let moves: Vec<_> =
        run("hanoi.qrprog", &source, &["3", "0", "2"])[4..].iter().map(digits).collect();
    assert_eq!(moves, ["02", "01", "21", "02", "10", "12", "02", ""]);
}
