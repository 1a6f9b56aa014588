use crate::files::{named, read_bytes, read_text, write};
use crate::remark;
use crate::sources::{self, DictionaryArguments};
use anyhow::{Context, Result, anyhow, bail};
use eqr::text::printable;
use eqr::{Correction, SecretKey};
use eqr_compile::{Options, Packed, Packing, Poster, Source, Unit, part_names};
use eqr_poster::{Paper, PosterError};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::{Path, PathBuf};

const LARGEST_FONT: usize = 128 << 20;

#[derive(Clone, Copy, clap::ValueEnum)]
#[value(rename_all = "UPPER")]
enum Level {
    L,
    M,
    Q,
    H,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum PaperName {
    A4,
    Letter,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    /// The S-code listing of a .simpla source
    SCode,
    /// An .expr source with indices for its names
    Indexed,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Sources or listings. The modules of one program are built together
    #[arg(required = true, value_name = "SOURCE")]
    sources: Vec<PathBuf>,
    /// The folder for NAME.eqr, NAME.png and NAME.svg
    #[arg(short, long, value_name = "DIR", default_value = ".")]
    output: PathBuf,
    /// Make trees smaller with header commands that the reference reader does not know
    #[arg(long)]
    compact: bool,
    /// Error correction, from L (7% may be damaged) to H (30%)
    #[arg(long, value_name = "LEVEL", default_value = "H", ignore_case = true)]
    ec: Level,
    /// The largest QR version, 1 to 40. A larger program is split into parts
    #[arg(long, value_name = "N", default_value_t = Packing::DEFAULT_MAX_VERSION, value_parser = clap::value_parser!(u8).range(1..=40))]
    max_version: u8,
    /// Sign with a secret key from `eqr keygen`
    #[arg(long, value_name = "KEY")]
    sign: Option<PathBuf>,
    /// Also write a print-ready NAME.pdf
    #[arg(long)]
    poster: bool,
    /// The poster's paper
    #[arg(long, default_value = "a4", ignore_case = true, requires = "poster")]
    paper: PaperName,
    /// A font file for characters that the poster's own font lacks
    #[arg(long = "font", value_name = "FILE", requires = "poster")]
    fonts: Vec<PathBuf>,
    /// Print another form of a teaching language's source, and write no codes
    #[arg(long, value_name = "FORM", conflicts_with = "poster")]
    emit: Option<Form>,
    #[command(flatten)]
    dictionaries: DictionaryArguments,
}

impl Arguments {
    /// Nothing is written until everything has been made.
    pub fn execute(self) -> Result<()> {
        let sources = sources::read(&self.sources)?;
        let mut stems = BTreeSet::new();
        if let Some(twin) =
            sources.iter().find(|source| !stems.insert(source.stem().to_lowercase()))
        {
            bail!(
                "two sources are called {}, and their codes would overwrite each other",
                twin.stem()
            );
        }
        let options = Options {
            compact: self.compact,
            dictionaries: self.dictionaries.load()?,
            ..Options::default()
        };
        let units = sources::compile(&sources, options, true)?;
        if let Some(form) = self.emit {
            return sources.iter().try_for_each(|source| emit(form, source));
        }
        let key = self
            .sign
            .as_deref()
            .map(|path| SecretKey::parse(&read_text(path)?).with_context(named(path)))
            .transpose()?;
        let correction =
            [Correction::L, Correction::M, Correction::Q, Correction::H][self.ec as usize];
        let packing = Packing { correction, max_version: self.max_version, key: key.as_ref() };
        let pack = |unit: &Unit| {
            packing.pack(&unit.script).with_context(|| sources[unit.source].name.clone())
        };
        let packed = units.iter().map(pack).collect::<Result<Vec<_>>>()?;

        let mut files = BTreeMap::new();
        let mut summary = String::new();
        for (unit, codes) in units.iter().zip(&packed) {
            for (name, code) in part_names(sources[unit.source].stem(), codes.len()).zip(codes) {
                let (bytes, version, side) =
                    (code.payload.len(), code.symbol.version(), code.smallest_millimetres());
                summary += &format!(
                    "{name}: {bytes} bytes, QR version {version}, level {correction:?}, print at least {side} mm wide\n"
                );
                for (extension, content) in
                    [("eqr", code.payload.clone()), ("png", code.png()), ("svg", code.svg().into())]
                {
                    if files.insert(format!("{name}.{extension}"), content).is_some() {
                        bail!("two codes would be called {name}; rename one source");
                    }
                }
            }
        }
        if self.poster {
            for (name, pdf) in self.posters(&sources, &units, &packed, key.as_ref())? {
                summary += &format!("{name}: the poster; print it at 100%\n");
                files.insert(name, pdf);
            }
        }
        std::fs::create_dir_all(&self.output).with_context(named(&self.output))?;
        files.iter().try_for_each(|(name, content)| write(&self.output.join(name), content))?;
        for source in &sources {
            warn_of_leftovers(&self.output, source.stem(), &files);
        }
        Ok(std::io::stdout().write_all(printable(&summary).as_bytes())?)
    }

    fn posters(
        &self,
        sources: &[Source],
        units: &[Unit],
        packed: &[Vec<Packed>],
        key: Option<&SecretKey>,
    ) -> Result<Vec<(String, Vec<u8>)>> {
        let fonts = self
            .fonts
            .iter()
            .map(|path| read_bytes(path, LARGEST_FONT))
            .collect::<Result<Vec<_>>>()?;
        let paper = [Paper::A4, Paper::Letter][self.paper as usize];
        let poster = |group: usize| {
            let modules: Vec<_> = units
                .iter()
                .zip(packed.iter().map(Vec::as_slice))
                .filter(|(unit, _)| unit.group == group)
                .collect();
            let entry = modules
                .iter()
                .find(|(unit, _)| unit.can_start())
                .map_or(group, |(unit, _)| unit.source);
            let name = sources[entry].stem();
            let poster = Poster::new(&modules, name, key.map(SecretKey::public).as_ref());
            if poster.notes.is_empty() && modules.iter().any(|(unit, _)| unit.refers_to_notes()) {
                remark(&format!(
                    "warning: {name} refers to notes, and its poster has none; add lines such as: #@note 1 Its text"
                ));
            }
            let pdf = eqr_poster::pdf(&poster, paper, &fonts).map_err(|error| match error {
                PosterError::MissingCharacter(_) => anyhow!("{name}: {error}; add a font that has it with --font FILE.ttf, or print from the app's Create screen"),
                PosterError::BadFont(index) => anyhow!("{}: not a TrueType or OpenType font", self.fonts[index].display()),
                other => other.into(),
            });
            Ok((format!("{name}.pdf"), pdf?))
        };
        units
            .iter()
            .map(|unit| unit.group)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .map(poster)
            .collect()
    }
}

/// A program that shrank or grew leaves the codes of its earlier build, which must not be printed.
fn warn_of_leftovers(folder: &Path, stem: &str, written: &BTreeMap<String, Vec<u8>>) {
    let names = part_names(stem, 1)
        .chain(part_names(stem, eqr::LIMITS.parts))
        .map(|name| format!("{name}.eqr"));
    for name in names.filter(|name| !written.contains_key(name) && folder.join(name).exists()) {
        remark(&format!(
            "warning: {} and its images are not from this build",
            folder.join(name).display()
        ));
    }
}

fn emit(form: Form, source: &Source) -> Result<()> {
    let text = match form {
        Form::SCode => eqr_teach::s_code(source).context("only a .simpla source has S-code"),
        Form::Indexed => {
            eqr_teach::indexed(source).context("only an .expr source has an indexed form")
        }
    };
    Ok(std::io::stdout().write_all(text.with_context(|| source.name.clone())?.as_bytes())?)
}
