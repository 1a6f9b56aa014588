//! From the files named on a command line to the codes that they hold.

use crate::files::read_bytes;
use crate::{images, sources};
use anyhow::{Result, bail};
use eqr::{Code, Dictionaries, LIMITS, Scanned};
use eqr_compile::{Options, Packing};
use std::io::Read;
use std::path::{Path, PathBuf};

const IMAGE_EXTENSIONS: [&str; 10] =
    ["png", "jpg", "jpeg", "heic", "webp", "gif", "bmp", "tiff", "pdf", "svg"];

pub fn load(paths: &[PathBuf], dictionaries: &Dictionaries) -> Result<Vec<Code>> {
    let (mut payloads, mut source_paths) = (Vec::new(), Vec::new());
    for path in paths {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if IMAGE_EXTENSIONS.contains(&extension.as_str())
            || extension != "eqr" && starts_like_an_image(path)
        {
            payloads.extend(in_image(path)?);
        } else if extension == "eqr" {
            let payload = read_bytes(path, LIMITS.payload_bytes)?;
            if payload.is_empty() {
                bail!("{}: the file is empty", path.display());
            }
            payloads.push(payload);
        } else {
            source_paths.push(path.clone());
        }
    }
    let options = Options { dictionaries: dictionaries.clone(), ..Options::default() };
    for unit in sources::compile(&sources::read(&source_paths)?, options, false)? {
        payloads.extend(Packing { max_version: 40, ..Packing::default() }.payloads(&unit.script)?);
    }
    Ok(Code::read_all(&payloads)?)
}

fn starts_like_an_image(path: &Path) -> bool {
    let mut start = [0; 4];
    let is_read = path.is_file()
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok();
    is_read && matches!(start, [0x89, b'P', b'N', b'G'] | [0xff, 0xd8, 0xff, _])
}

/// Other codes on the same poster are left out when there is an eQR code.
fn in_image(path: &Path) -> Result<Vec<Vec<u8>>> {
    let sighting = images::scan(path)?;
    if sighting.reads.is_empty() {
        let cause = if sighting.glimpse.is_some() {
            "its QR code is too small, blurred or damaged to read"
        } else {
            "no QR code found"
        };
        bail!("{}: {cause}", path.display());
    }
    let is_eqr = |payload: &Vec<u8>| {
        matches!(Scanned::identify(payload), Ok(Scanned::Whole(_) | Scanned::Part(_)))
    };
    let (eqr, others): (Vec<_>, _) =
        sighting.reads.into_iter().map(|read| read.payload).partition(is_eqr);
    Ok(if eqr.is_empty() { others } else { eqr })
}
