use crate::programs::{ProgramArguments, runnable};
use anyhow::Result;
use std::io::Write;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    program: ProgramArguments,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        let mut envelopes = self.program.load(&self.program.dictionaries.load()?, &[])?.envelopes;
        self.program.passphrase.unlock(&mut envelopes)?;
        let mut listings = Vec::new();
        for envelope in &envelopes {
            let family = envelope.family().map(|family| format!("#@program {family}\n"));
            listings.push(format!("{}{}", family.unwrap_or_default(), runnable(envelope)?));
        }
        Ok(std::io::stdout().write_all(listings.join("\n").as_bytes())?)
    }
}
