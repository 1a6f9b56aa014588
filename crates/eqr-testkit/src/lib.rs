//! What the tests of several crates share.

use proptest::test_runner::{Config, RngSeed};
use std::io::Write;
use std::path::{Path, PathBuf};

/// A property test that does the same on every run. `EQR_SEED` picks other cases.
pub fn seeded(cases: u32) -> Config {
    let seed = std::env::var("EQR_SEED").ok().and_then(|seed| seed.parse().ok()).unwrap_or(1);
    Config { cases, rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Config::default() }
}

/// A path from the root of the repository.
pub fn in_repository(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

/// A path in the corpus of outside codes and images. Where that is absent the test must return;
/// this says so, and fails in CI.
pub fn corpus(path: &str) -> Option<PathBuf> {
    let root = in_repository(std::env::var_os("EQR_CORPUS").unwrap_or("../shared".into()));
    if root.join("conformance").is_dir() {
        return Some(root.join(path));
    }
    assert!(std::env::var_os("CI").is_none(), "CI needs the corpus at {}", root.display());
    // Not `eprintln!`, which the test runner hides when a test passes.
    let _ = writeln!(std::io::stderr(), "skipped: no corpus for {path}; set EQR_CORPUS");
    None
}

/// The files of a folder that end in `.extension`, sorted.
pub fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = folder.read_dir().expect("a readable folder").flatten().map(|entry| entry.path());
    let mut files: Vec<_> =
        entries.filter(|path| path.extension().is_some_and(|e| e == extension)).collect();
    files.sort();
    files
}

pub fn read(path: impl AsRef<Path>) -> String {
    let path = path.as_ref();
    std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}
