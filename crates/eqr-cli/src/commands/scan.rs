use crate::{images, programs, remark};
use anyhow::{Result, ensure};
use eqr::text::{Marks, printable, quote};
use eqr::{Arrival, Content};
use eqr_compile::syntax::counted;
use serde_json::json;
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print a line of JSON for each image, with its payloads in hex
    #[arg(long)]
    json: bool,
    /// Images, or links
    #[arg(required = true, value_name = "IMAGE")]
    images: Vec<PathBuf>,
}

impl Arguments {
    /// A file that is no image does not stop the others.
    pub fn execute(self) -> Result<()> {
        let (mut failures, mut sequences) = (0, eqr::Sequences::default());
        for path in &self.images {
            let file = path.to_string_lossy();
            let scanned = match programs::is_link(path) {
                true => Ok(vec![(file.as_bytes().to_vec(), Marks::default())]),
                false => images::scan(path).map(|scan| scan.symbols),
            };
            let reads = match scanned {
                Ok(symbols) => symbols,
                Err(error) => {
                    remark(&format!("error: {error:#}"));
                    failures += 1;
                    Vec::new()
                }
            };
            let payloads = reads.iter().map(|(payload, _)| payload);
            let line = if self.json {
                json!({ "file": file, "payloads": payloads.map(hex::encode).collect::<Vec<_>>() })
                    .to_string()
            } else if reads.is_empty() {
                format!("{file}: no QR code read")
            } else {
                sequences
                    .join(reads.clone())
                    .iter()
                    .map(|(payload, marks)| format!("{file}: {}", described(payload, marks)))
                    .collect::<Vec<_>>()
                    .join("\n")
            };
            writeln!(std::io::stdout(), "{}", if self.json { line } else { printable(&line) })?;
        }
        ensure!(failures == 0, "{} could not be opened", counted(failures, "image"));
        Ok(())
    }
}

fn described(payload: &[u8], marks: &Marks) -> String {
    let what = match Arrival::of_symbol(payload, marks) {
        Ok(Arrival::Ordinary(text)) => return format!("an ordinary QR code: {}", quote(&text)),
        Ok(Arrival::Part(part)) => format!("part {} of {}", part.number(), part.count()),
        Ok(Arrival::Whole(code)) => match (code.content(), code.module()) {
            (_, Some(module)) => format!("code {} of a QRprog program", module.number + 1),
            (Some(Content::Guide(_)), _) => "a guide".to_owned(),
            (Some(_), _) => "a QRtree program".to_owned(),
            (None, _) => "a code with a passphrase".to_owned(),
        },
        Ok(_) => "an eQR code".to_owned(),
        Err(error) => error.to_string(),
    };
    match std::str::from_utf8(payload).ok().and_then(eqr::link::payload_of) {
        Some(Ok(linked)) => format!("{what}, {} bytes, in a link", linked.len()),
        Some(Err(_)) => what,
        None => format!("{what}, {} bytes", payload.len()),
    }
}
