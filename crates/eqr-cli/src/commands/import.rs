use crate::files::{self, named, read_bytes};
use crate::passphrase::PassphraseArguments;
use crate::sources::DictionaryArguments;
use crate::{programs, remark};
use anyhow::{Context, Result, bail, ensure};
use eqr_import::{Imported, LARGEST_FILE, Printed, Refusal};
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// A Mermaid or draw.io chart, a table, or the images, .eqr files or links of one code
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Write the source here, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The columns of a table that ask, by heading or number; the others are read with the advice
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    ask: Vec<String>,
    #[command(flatten)]
    dictionaries: DictionaryArguments,
    #[command(flatten)]
    passphrase: PassphraseArguments,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        let imported = self.import()?;
        imported.warnings.iter().for_each(|warning| remark(&format!("warning: {warning}")));
        match &self.output {
            Some(path) => {
                let same = |file: &PathBuf| {
                    file.canonicalize()
                        .is_ok_and(|file| path.canonicalize().is_ok_and(|path| path == file))
                };
                ensure!(
                    !self.files.iter().any(same),
                    "{}: this would overwrite what is imported",
                    path.display()
                );
                files::write(path, imported.source)
            }
            None => Ok(std::io::stdout().write_all(imported.source.as_bytes())?),
        }
    }

    fn import(&self) -> Result<Imported> {
        let first = &self.files[0];
        if first.to_string_lossy().contains("://")
            || first.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("eqr"))
        {
            return self.of_code();
        }
        let bytes = read_bytes(first, LARGEST_FILE)?;
        let text = eqr::text::decode(&bytes).map(|decoded| decoded.text).unwrap_or_default();
        if text.split_whitespace().next().and_then(eqr::link::payload_of).is_some() {
            return self.of_code();
        }
        match eqr_import::import(&bytes, &self.ask) {
            Err(Refusal::Picture) => self
                .of_code()
                .context("this picture holds no draw.io diagram, and gives no eQR code"),
            Ok(_) if self.files.len() > 1 => bail!("import one chart or table at a time"),
            imported => imported.with_context(named(first)),
        }
    }

    fn of_code(&self) -> Result<Imported> {
        let dictionaries = self.dictionaries.load()?;
        let loaded = programs::load(&self.files, &dictionaries, &[])?;
        let (program, code) = programs::only_program(&loaded, &self.passphrase)?;
        let link = loaded.link.as_deref();
        Ok(Printed {
            program: &program,
            dictionaries: &dictionaries,
            title: None,
            notes: &[],
            link,
        }
        .source_of(&code)?)
    }
}
