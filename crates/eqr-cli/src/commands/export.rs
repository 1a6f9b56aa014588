use crate::files;
use crate::programs::{self, ProgramArguments};
use anyhow::Result;
use eqr_import::Printed;
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// As a Mermaid flowchart
    #[arg(long, required = true)]
    mermaid: bool,
    /// Write the chart here, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    program: ProgramArguments,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        let dictionaries = self.program.dictionaries.load()?;
        let loaded = self.program.load(&dictionaries, &[])?;
        let (program, _) = programs::only_program(&loaded, &self.program.passphrase)?;
        let notes: Vec<_> = loaded.sheet.notes.into_iter().collect();
        let (title, link) = (loaded.sheet.title.as_deref(), loaded.link.as_deref());
        let chart =
            Printed { program: &program, dictionaries: &dictionaries, title, notes: &notes, link }
                .mermaid()?;
        match &self.output {
            Some(path) => files::write(path, chart),
            None => Ok(std::io::stdout().write_all(chart.as_bytes())?),
        }
    }
}
