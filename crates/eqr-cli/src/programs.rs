//! From the files and links named on a command line to the codes that they hold.

use crate::files::{read_bytes, read_text};
use crate::passphrase::PassphraseArguments;
use crate::sources::DictionaryArguments;
use crate::{images, remark, sources};
use anyhow::{Context, Result, bail};
use eqr::guide::Model;
use eqr::text::Marks;
use eqr::{Arrival, Dictionaries, Envelope, LIMITS, PublicKey, ReadError, Runnable, link};
use eqr_compile::{Options, Press, Sheet, Wish};
use std::io::Read;
use std::path::{Path, PathBuf};

const IMAGE_EXTENSIONS: [&str; 10] =
    ["png", "jpg", "jpeg", "heic", "webp", "gif", "bmp", "tiff", "pdf", "svg"];

#[derive(clap::Args)]
pub struct ProgramArguments {
    /// Images, .eqr payloads, links or sources; parts and modules in any order
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    pub dictionaries: DictionaryArguments,
    #[command(flatten)]
    pub passphrase: PassphraseArguments,
}

pub struct Loaded {
    pub envelopes: Vec<Envelope>,
    /// Of the first source. A standard code does not hold it.
    pub sheet: Sheet,
    /// Where the first link, or the first source's, leads.
    pub link: Option<String>,
}

impl ProgramArguments {
    pub fn load(&self, dictionaries: &Dictionaries, keys: &[PublicKey]) -> Result<Loaded> {
        load(&self.files, dictionaries, keys)
    }
}

pub fn runnable(envelope: &Envelope) -> Result<Runnable> {
    Ok(envelope.content().ok_or(ReadError::Locked)?.runnable(Model::shipped)?)
}

/// The one program, and its code.
pub fn only_program(
    loaded: &Loaded,
    passphrase: &PassphraseArguments,
) -> Result<(Runnable, Envelope)> {
    let mut envelopes = loaded.envelopes.clone();
    passphrase.unlock(&mut envelopes)?;
    let envelope = match &envelopes[..] {
        [only] => only,
        [first, ..] if first.module().is_some() => first,
        _ => bail!("these are several programs; give one"),
    };
    Ok((runnable(envelope)?, envelope.clone()))
}

pub fn is_link(argument: &Path) -> bool {
    argument.to_str().and_then(link::payload_of).is_some()
}

pub fn load(paths: &[PathBuf], dictionaries: &Dictionaries, keys: &[PublicKey]) -> Result<Loaded> {
    let (mut payloads, mut source_paths, mut pictures) = (Vec::new(), Vec::new(), Vec::new());
    for path in paths {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if is_link(path) {
            payloads.push(path.to_string_lossy().as_bytes().to_vec());
        } else if path.to_string_lossy().contains("://") && !path.exists() {
            bail!("this link holds no eQR code: it was cut short, or has no #eqr= in it");
        } else if IMAGE_EXTENSIONS.contains(&extension.as_str())
            || extension != "eqr" && starts_like_an_image(path)
        {
            pictures.push(symbols_in(path)?);
        } else if extension == "eqr" {
            let payload = read_bytes(path, LIMITS.payload_bytes)?;
            if payload.is_empty() {
                bail!("{}: the file is empty", path.display());
            }
            payloads.push(payload);
        } else if let Some(links) = only_links(path, &extension)? {
            payloads.extend(links);
        } else {
            source_paths.push(path.clone());
        }
    }
    // Structured Append may span the images, so each is looked at once all are known.
    let mut sequences = eqr::Sequences::default();
    sequences.join(pictures.concat());
    for symbols in pictures {
        payloads.extend(codes_among(sequences.join(symbols))?);
    }
    let has_links = payloads
        .iter()
        .any(|payload| std::str::from_utf8(payload).ok().and_then(link::payload_of).is_some());
    let options = Options { dictionaries: dictionaries.clone(), ..Options::default() };
    let works = sources::compile(&sources::read(&source_paths)?, options, Wish::AsNeeded, false)?;
    let mut press = Press::default();
    press.max_version = 40;
    for printed in press.print(&works, &Model::shipped).map_err(|(_, error)| error)? {
        payloads.extend(printed.codes.into_iter().map(|code| code.payload));
    }
    let gathering = Envelope::gather(&payloads, keys);
    let can_start =
        |envelope: &Envelope| envelope.module().is_none_or(|module| !module.lacks_main());
    match gathering.left_over {
        Some(error @ (ReadError::MissingParts { .. } | ReadError::MixedParts(_)))
            if gathering.envelopes.iter().any(can_start) =>
        {
            remark(&format!(
                "warning: some parts belong to no whole code, and are left out: {error}"
            ));
        }
        Some(error @ ReadError::MixedParts(_)) if has_links => {
            return Err(error).context("a link may have been cut short");
        }
        Some(error) => return Err(error.into()),
        None => {}
    }
    if has_links {
        let is_damaged = |error: ReadError| error.kind() == eqr::ReadErrorKind::Damaged;
        let mut contents = gathering.envelopes.iter().filter_map(Envelope::content);
        if contents.any(|content| content.runnable(Model::shipped).is_err_and(is_damaged)) {
            bail!(ReadError::BrokenLink);
        }
    }
    let address = |payload: &Vec<u8>| {
        link::Address::parse(std::str::from_utf8(payload).ok()?.split_once("#eqr=")?.0).ok()
    };
    let link = payloads
        .iter()
        .find_map(address)
        .or_else(|| works.first()?.link().cloned())
        .map(|address| address.to_string());
    let mut sheet = works.first().map(|work| work.sheet.clone()).unwrap_or_default();
    sheet.language = works.into_iter().find_map(|work| work.sheet.language);
    Ok(Loaded { envelopes: gathering.envelopes, sheet, link })
}

/// The links of a text file that holds nothing else.
fn only_links(path: &Path, extension: &str) -> Result<Option<Vec<Vec<u8>>>> {
    let start = read_bytes(path, LIMITS.file_bytes)
        .ok()
        .filter(|_| path.is_file() && !extension.starts_with("qr"));
    let text = start.and_then(|bytes| eqr::text::decode(&bytes).ok());
    if text.is_none_or(|decoded| {
        decoded.text.split_whitespace().next().and_then(link::payload_of).is_none()
    }) {
        return Ok(None);
    }
    Ok(Some(read_text(path)?.split_whitespace().map(|link| link.into()).collect()))
}

pub fn starts_like_an_image(path: &Path) -> bool {
    let mut start = [0; 4];
    let is_read = path.is_file()
        && std::fs::File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok();
    is_read
        && matches!(
            start,
            [0x89, b'P', b'N', b'G'] | [0xff, 0xd8, 0xff, _] | [b'R', b'I', b'F', b'F']
        )
}

fn symbols_in(path: &Path) -> Result<Vec<(Vec<u8>, Marks)>> {
    let scan = images::scan(path)?;
    if scan.symbols.is_empty() {
        bail!("{}: {}", path.display(), scan.why_none());
    }
    Ok(scan.symbols)
}

/// Other codes on the same poster are left out when there is an eQR code.
fn codes_among(symbols: Vec<(Vec<u8>, Marks)>) -> Result<Vec<Vec<u8>>> {
    let (mut eqr, mut other) = (Vec::new(), None);
    for (payload, marks) in symbols {
        match Arrival::of_symbol(&payload, &marks) {
            Ok(Arrival::Ordinary(text))
                if marks.is_silent() && eqr::Part::despite_its_text(&payload).is_some() =>
            {
                other.get_or_insert(ReadError::OrdinaryText(text));
                eqr.push((payload, false));
            }
            Ok(Arrival::Ordinary(text)) => _ = other.get_or_insert(ReadError::OrdinaryText(text)),
            Ok(_) => eqr.push((payload, true)),
            Err(error) => other = Some(error),
        }
    }
    match other {
        Some(error) if eqr.is_empty() => Err(error.into()),
        _ => {
            let has_whole = eqr
                .iter()
                .any(|(payload, _)| matches!(Arrival::of(payload), Ok(Arrival::Whole(_))));
            Ok(eqr
                .into_iter()
                .filter(|(_, is_sure)| *is_sure || !has_whole)
                .map(|(payload, _)| payload)
                .collect())
        }
    }
}
