//! Reading and writing files, with their names in every error.

use crate::remark;
use anyhow::{Context, Result, ensure};
use eqr::LIMITS;
use std::io::Read;
use std::path::Path;

pub fn named(path: &Path) -> impl FnOnce() -> String {
    move || path.display().to_string()
}

pub fn read_bytes(path: &Path, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)
        .and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes))
        .with_context(named(path))?;
    ensure!(
        bytes.len() <= limit,
        "{}: the file is past the limit of {limit} bytes",
        path.display()
    );
    Ok(bytes)
}

pub fn read_text(path: &Path) -> Result<String> {
    let decoded =
        eqr::text::decode(&read_bytes(path, LIMITS.file_bytes)?).with_context(named(path))?;
    if let Some(line) = decoded.guessed_at_line {
        remark(&format!(
            "warning: {}: not UTF-8, so read as Windows-1252; check the accents from line {line} on, or save it as UTF-8",
            path.display()
        ));
    }
    Ok(decoded.text)
}

pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    std::fs::write(path, content).with_context(named(path))
}
