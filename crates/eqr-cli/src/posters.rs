//! The PDFs that `eqr build` writes beside the codes.

use crate::files::read_bytes;
use crate::remark;
use anyhow::{Result, anyhow};
use eqr::Dictionaries;
use eqr_compile::{Placard, Press, Printed, Source, Work};
use eqr_poster::{Layout, Paper, PosterError};
use std::collections::BTreeSet;
use std::path::PathBuf;

const LARGEST_FONT: usize = 128 << 20;

#[derive(Clone, Copy, clap::ValueEnum)]
enum PaperName {
    A4,
    Letter,
}

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("printing").multiple(true).args(["poster", "cards"]))]
pub struct PosterArguments {
    /// Also write a print-ready NAME.pdf
    #[arg(long)]
    poster: bool,
    /// Add the tree in numbered text to the poster, for people with no phone
    #[arg(long, requires = "poster")]
    text: bool,
    /// Also write NAME-cards.pdf, a sheet of small cards or stickers with cut marks
    #[arg(long)]
    cards: bool,
    /// The paper to print on
    #[arg(long, default_value = "a4", ignore_case = true, requires = "printing")]
    paper: PaperName,
    /// A font file for characters that the poster's own font lacks
    #[arg(long = "font", value_name = "FILE", requires = "printing")]
    fonts: Vec<PathBuf>,
}

/// A file's name, what it is, and its bytes.
pub type Pdf = (String, &'static str, Vec<u8>);

impl PosterArguments {
    pub fn pdfs(
        &self,
        sources: &[Source],
        modules: &[(&Work, &Printed)],
        press: &Press,
        dictionaries: &Dictionaries,
    ) -> Result<Vec<Pdf>> {
        let fonts = self
            .fonts
            .iter()
            .map(|path| read_bytes(path, LARGEST_FONT))
            .collect::<Result<Vec<_>>>()?;
        let layouts = [
            (self.poster, Layout::Poster, "", "the poster"),
            (self.cards, Layout::Cards, "-cards", "the cards"),
        ];
        let groups: BTreeSet<_> = modules
            .iter()
            .map(|(work, _)| work.group)
            .filter(|_| self.poster || self.cards)
            .collect();
        let mut pdfs = Vec::new();
        for group in groups {
            let modules: Vec<_> =
                modules.iter().copied().filter(|(work, _)| work.group == group).collect();
            let (entry, _) =
                modules.iter().find(|(work, _)| work.can_start()).unwrap_or(&modules[0]);
            let name = sources[entry.source].stem();
            let mut placard = Placard::new(&modules, name, press);
            if self.text {
                placard = placard
                    .with_text(entry, dictionaries)
                    .map_err(|cause| anyhow!("{name}: {cause}"))?;
            }
            for (message, hint) in &placard.warnings {
                remark(&format!("warning: {name}: {message}; {hint}"));
            }
            if entry.runnable.guide().is_none() && entry.refers_to_notes() {
                if placard.notes.is_empty() {
                    remark(&format!(
                        "warning: {name} refers to notes, and its poster has none; add lines such as: #@note 1 Its text"
                    ));
                } else if press.lock.is_some() {
                    remark(&format!(
                        "warning: the notes of {name} are printed for all to read; with --format guide they are locked too"
                    ));
                }
            }
            for (_, layout, suffix, what) in
                layouts.into_iter().filter(|(is_wanted, ..)| *is_wanted)
            {
                let pdf = eqr_poster::print(
                    &placard,
                    layout,
                    [Paper::A4, Paper::Letter][self.paper as usize],
                    &fonts,
                );
                pdfs.push((
                    format!("{name}{suffix}.pdf"),
                    what,
                    pdf.map_err(|error| self.explained(name, error))?,
                ));
            }
        }
        Ok(pdfs)
    }

    fn explained(&self, name: &str, error: PosterError) -> anyhow::Error {
        match error {
            PosterError::MissingCharacter(_) => anyhow!(
                "{name}: {error}; add a font that has it with --font FILE.ttf, or print from the app's Create screen"
            ),
            PosterError::BadFont(index) => {
                anyhow!("{}: not a TrueType or OpenType font", self.fonts[index].display())
            }
            other => other.into(),
        }
    }
}
