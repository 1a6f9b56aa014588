use crate::programs;
use crate::sources::DictionaryArguments;
use anyhow::Result;
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// PNG or JPEG images, .eqr payloads or sources; parts in any order
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    dictionaries: DictionaryArguments,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        let codes = programs::load(&self.files, &self.dictionaries.load()?)?;
        let listings: Vec<_> = codes.iter().map(|code| code.script().to_string()).collect();
        Ok(std::io::stdout().write_all(listings.join("\n").as_bytes())?)
    }
}
