//! The names that listings give to pictograms.

const TABLE_FILE: &str = "assets/pictograms.tsv";

/// One past the table's end is listed as its number.
pub fn name(number: u64) -> String {
    let table = String::from_utf8(crate::read(TABLE_FILE)).unwrap();
    match table.lines().nth(number as usize) {
        Some(line) => line.split('\t').next().unwrap().to_owned(),
        None => number.to_string(),
    }
}
