//! The PDFs that `eqr build` writes beside the codes.

use crate::files::read_bytes;
use crate::fonts::InstalledFonts;
use crate::output::Output;
use crate::photos;
use anyhow::{Context, Result, anyhow, ensure};
use eqr::Dictionaries;
use eqr_compile::{Placard, Press, Printed, Source, Work};
use eqr_layout::{LabelSheet, Paper, Poster, Product};
use eqr_pdf::{Failure, Printer};
use std::collections::BTreeSet;
use std::path::PathBuf;

const LARGEST_FONT: usize = 128 << 20;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("printing").multiple(true).args(["poster", "cards", "labels", "each"]))]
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
    /// Also write NAME-labels.pdf, for L7165, L7163, L7160, 5163, 5164 or roll-62. A size in
    /// millimetres is 70x50 for one label a page, or 70x50:3x5 for a grid
    #[arg(long, value_name = "NAME")]
    labels: Option<String>,
    /// The first label to print on a used sheet, counted in reading order
    #[arg(long, value_name = "N", default_value_t = 1, requires = "labels")]
    start: usize,
    /// Make one code for each row of a table, whose cells fill the source's {{Column}}s, and one PDF
    #[arg(long, value_name = "TABLE")]
    pub each: Option<PathBuf>,
    /// The paper to print on
    #[arg(long, default_value = "a4", ignore_case = true, requires = "printing", value_parser = ["a3", "a4", "a5", "a6", "letter"])]
    paper: String,
    /// A font file to try before the installed ones, for characters that the poster's own font lacks
    #[arg(long = "font", value_name = "FILE", requires = "printing")]
    fonts: Vec<PathBuf>,
}

/// What is printed for one source: a poster, or one for each row of a batch.
pub struct Job<'a> {
    pub source: &'a Source,
    pub language: Option<String>,
    pub posters: Vec<Poster>,
    /// What a message calls each poster.
    pub names: Vec<String>,
}

impl PosterArguments {
    /// Each with the end of its file's name, and what it is called.
    pub fn products(&self) -> Result<Vec<(Product, &'static str, &'static str)>> {
        let paper = Paper::named(&self.paper).unwrap_or(Paper::A4);
        let mut products = Vec::new();
        if self.poster || self.each.is_some() && !self.cards && self.labels.is_none() {
            products.push((Product::Posters(paper), "", "the poster"));
        }
        if self.cards {
            products.push((Product::Cards(paper), "-cards", "the cards"));
        }
        if let Some(name) = &self.labels {
            let known = LabelSheet::KNOWN.map(|sheet| sheet.name).join(", ");
            let sheet = LabelSheet::parse(name, paper).with_context(|| {
                format!("--labels {name}: take one of {known}, a size of 15 to 420 mm such as 70x50, or a grid that fits the paper such as 70x50:3x5")
            })?;
            let count = sheet.labels_a_page();
            ensure!(
                (1..=count).contains(&self.start),
                "--start {}: the labels of this sheet count from 1 to {count}",
                self.start
            );
            products.push((Product::Labels(sheet, self.start - 1), "-labels", "the labels"));
        }
        Ok(products)
    }

    /// `modules` are those of one program, with its `entry` among them.
    pub fn poster(
        &self,
        name: &str,
        entry: &Work,
        modules: &[(&Work, &Printed)],
        (press, dictionaries): (&Press, &Dictionaries),
        output: &mut Output,
    ) -> Result<Poster> {
        let mut placard = Placard::new(modules, name, press);
        if self.text {
            placard = placard
                .with_text(entry, dictionaries)
                .map_err(|cause| anyhow!("{name}: {cause}"))?;
        }
        for (message, hint) in &placard.warnings {
            output.warn(format!("{name}: {message}; {hint}"));
        }
        if entry.runnable.guide().is_none() && entry.refers_to_notes() {
            if placard.notes.is_empty() {
                output.warn(format!("{name} refers to notes, and its poster has none; add lines such as: #@note 1 Its text"));
            } else if press.lock.is_some() {
                output.warn(format!("the notes of {name} are printed for all to read; with --format guide they are locked too"));
            }
        }
        if press.lock.is_some() && !placard.photos.is_empty() {
            output.warn(format!("the photos of {name} are printed for all to see"));
        }
        Ok(eqr_layout::poster_of(&placard))
    }

    pub fn print(&self, job: &Job, output: &mut Output) -> Result<()> {
        let name = job.source.stem();
        let fonts = self
            .fonts
            .iter()
            .map(|path| read_bytes(path, LARGEST_FONT))
            .collect::<Result<Vec<_>>>()?;
        let installed = InstalledFonts::for_language(job.language.as_deref().unwrap_or_default());
        let finder = |character, is_bold| installed.find(character, is_bold);
        let explained = |failure| self.explained(name, failure);
        let mut printer = Printer::new(&fonts, &finder).map_err(explained)?;
        for (product, suffix, what) in self.products()? {
            if let Product::Posters(_) = product {
                for file in
                    job.posters.iter().flat_map(Poster::picture_files).collect::<BTreeSet<_>>()
                {
                    printer
                        .add_picture(file, photos::for_printing(&job.source.name, file)?)
                        .map_err(explained)?;
                }
            }
            let document = eqr_layout::lay_out(&job.posters, &product, &printer)
                .map_err(|refusal| anyhow!("{}: {refusal}", job.names[refusal.poster]))?;
            for warning in &document.warnings {
                output.warn(format!("{name}: on {what}, {warning}"));
            }
            let title = job
                .posters
                .first()
                .and_then(|poster| poster.headings.first())
                .filter(|_| job.posters.len() == 1);
            let pdf =
                printer.pdf(&document, title.map_or(name, String::as_str)).map_err(explained)?;
            output.tell(format!("{name}{suffix}.pdf: {what}; print it at 100%"));
            output.add(format!("{name}{suffix}.pdf"), pdf)?;
        }
        Ok(())
    }

    fn explained(&self, name: &str, failure: Failure) -> anyhow::Error {
        match failure {
            Failure::MissingCharacter(character) => anyhow!(
                "{name}: no font at hand can draw {} (U+{:04X}); install one or add it with --font FILE.ttf, or print from the app's Create screen",
                eqr::text::quote(&character.to_string()),
                character as u32
            ),
            Failure::BadFont(index) => {
                anyhow!("{}: not a TrueType or OpenType font", self.fonts[index].display())
            }
            Failure::Pdf(cause) => anyhow!("{name}: the PDF could not be written: {cause}"),
        }
    }
}
