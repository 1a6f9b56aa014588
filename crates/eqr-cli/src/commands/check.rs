use crate::sources::{self, DictionaryArguments, FormatArguments};
use anyhow::Result;
use eqr_compile::{Options, Wish};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// Sources or listings
    #[arg(required = true, value_name = "SOURCE")]
    sources: Vec<PathBuf>,
    #[command(flatten)]
    format: FormatArguments,
    #[command(flatten)]
    dictionaries: DictionaryArguments,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        let options = Options { dictionaries: self.dictionaries.load()?, ..Options::default() };
        sources::compile(
            &sources::read(&self.sources)?,
            options,
            self.format.wish(Wish::AsNeeded),
            true,
        )
        .map(drop)
    }
}
