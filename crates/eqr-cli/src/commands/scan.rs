use crate::{images, remark};
use anyhow::{Result, ensure};
use eqr::text::{printable, quote};
use eqr::{Program, Scanned};
use eqr_compile::syntax::counted;
use serde_json::json;
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// Print a line of JSON for each image, with its payloads in hex
    #[arg(long)]
    json: bool,
    /// PNG or JPEG images
    #[arg(required = true, value_name = "IMAGE")]
    images: Vec<PathBuf>,
}

impl Arguments {
    /// A file that is no image does not stop the others.
    pub fn execute(self) -> Result<()> {
        let mut failures = 0;
        for path in &self.images {
            let file = path.to_string_lossy();
            let reads = match images::scan(path) {
                Ok(sighting) => sighting.reads,
                Err(error) => {
                    remark(&format!("error: {error:#}"));
                    failures += 1;
                    Vec::new()
                }
            };
            let payloads = reads.iter().map(|read| &read.payload);
            let line = if self.json {
                json!({ "file": file, "payloads": payloads.map(hex::encode).collect::<Vec<_>>() })
                    .to_string()
            } else if reads.is_empty() {
                format!("{file}: no QR code read")
            } else {
                payloads
                    .map(|payload| format!("{file}: {}", described(payload)))
                    .collect::<Vec<_>>()
                    .join("\n")
            };
            writeln!(std::io::stdout(), "{}", if self.json { line } else { printable(&line) })?;
        }
        ensure!(failures == 0, "{} could not be opened", counted(failures, "image"));
        Ok(())
    }
}

fn described(payload: &[u8]) -> String {
    let what = match Scanned::identify(payload) {
        Ok(Scanned::Text(text)) => return format!("an ordinary QR code: {}", quote(&text)),
        Ok(Scanned::Part(part)) => format!("part {} of {}", part.number(), part.count()),
        Ok(Scanned::Whole(code)) => match &code.script().program {
            Program::Tree(_) => "a QRtree program".to_owned(),
            Program::Prog(module) => format!("code {} of a QRprog program", module.number + 1),
        },
        Err(error) => error.to_string(),
    };
    format!("{what}, {} bytes", payload.len())
}
