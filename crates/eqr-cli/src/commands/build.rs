use crate::batch::Batching;
use crate::files::{named, read_text};
use crate::output::Output;
use crate::passphrase::PassphraseArguments;
use crate::posters::{Job, PosterArguments};
use crate::sources::{self, DictionaryArguments, FormatArguments};
use anyhow::{Context, Result, anyhow, bail};
use eqr::guide::Model;
use eqr::link::Address;
use eqr::{Correction, SecretKey};
use eqr_compile::syntax::counted;
use eqr_compile::{Format, Options, Press, Printed, Source, Wish, Work};
use std::collections::BTreeSet;
use std::io::Write;
use std::path::PathBuf;

#[derive(Clone, Copy, clap::ValueEnum)]
#[value(rename_all = "UPPER")]
enum Level {
    L,
    M,
    Q,
    H,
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
    /// Error correction, from L (7% may be damaged) to H (30%) [default: H, or M for a link code]
    #[arg(long, value_name = "LEVEL", ignore_case = true)]
    ec: Option<Level>,
    /// The largest QR version, 1 to 40. A larger program is split into parts
    #[arg(long, value_name = "N", default_value_t = Press::DEFAULT_MAX_VERSION, value_parser = clap::value_parser!(u8).range(1..=40))]
    max_version: u8,
    /// Split a link that is too long into parts, even if one code for each language would do
    #[arg(long)]
    parts: bool,
    /// Sign with a secret key from `eqr keygen`
    #[arg(long, value_name = "KEY")]
    sign: Option<PathBuf>,
    /// Lock the codes with a passphrase that the terminal asks for
    #[arg(long)]
    passphrase: bool,
    #[command(flatten)]
    lock: PassphraseArguments,
    /// Make link codes, which a phone's own camera opens in the app at this https:// address
    #[arg(long, value_name = "ADDRESS")]
    link: Option<String>,
    #[command(flatten)]
    format: FormatArguments,
    #[command(flatten)]
    posters: PosterArguments,
    /// Print another form of a teaching language's source, and write no codes
    #[arg(long, value_name = "FORM", conflicts_with = "printing")]
    emit: Option<Form>,
    #[command(flatten)]
    dictionaries: DictionaryArguments,
}

impl Arguments {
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
        let link = self.link.as_deref().map(Address::parse).transpose().context("--link")?;
        let prints = !self.posters.products()?.is_empty();
        // A standard code has no title, so the rows of a batch could all give the same code.
        let is_batch = self.posters.each.is_some();
        let wish = self.format.wish(if link.is_some() || is_batch {
            Wish::RatherGuide
        } else {
            Wish::AsNeeded
        });
        let works = if is_batch {
            Vec::new()
        } else {
            sources::compile(&sources, options.clone(), wish, true)?
        };
        if let Some(form) = self.emit {
            return sources.iter().try_for_each(|source| emit(form, source));
        }
        let key = self
            .sign
            .as_deref()
            .map(|path| SecretKey::parse(&read_text(path)?).with_context(named(path)))
            .transpose()?;
        let lock = self.lock.new_key(self.passphrase)?;
        let mut press = Press::default();
        press.correction = self.ec.map(|level| Correction::STRONGEST_FIRST[3 - level as usize]);
        (press.max_version, press.link) = (self.max_version, link.as_ref());
        press.splits_by_language = !self.parts;
        (press.key, press.lock) = (key.as_ref(), lock.as_ref());
        let mut output = Output::default();
        if let Some(table) = &self.posters.each {
            Batching { table, options: &options, wish, press: &press, printing: &self.posters }
                .build(&sources, &mut output)?;
        }
        let printed = press
            .print(&works, &Model::shipped)
            .map_err(|(at, error)| anyhow!("{}: {error}", sources[works[at].source].name))?;
        let modules: Vec<_> = works.iter().zip(&printed).collect();
        for &(work, printed) in &modules {
            let source = &sources[work.source];
            output.add_codes(source.stem(), printed)?;
            if let Some(saving) = saving_of_a_guide(source, work, printed, &options, &press) {
                output.tell(saving);
            }
            output.warn_about(source.stem(), printed);
        }
        for group in works.iter().map(|work| work.group).filter(|_| prints).collect::<BTreeSet<_>>()
        {
            let modules: Vec<_> =
                modules.iter().copied().filter(|(work, _)| work.group == group).collect();
            let (entry, _) =
                modules.iter().find(|(work, _)| work.can_start()).unwrap_or(&modules[0]);
            let source = &sources[entry.source];
            let poster = self.posters.poster(
                source.stem(),
                entry,
                &modules,
                (&press, &options.dictionaries),
                &mut output,
            )?;
            let job = Job {
                source,
                language: entry.sheet.language.clone(),
                posters: vec![poster],
                names: vec![source.stem().to_owned()],
            };
            self.posters.print(&job, &mut output)?;
        }
        output.write(&self.output, sources.iter().map(Source::stem))
    }
}

fn saving_of_a_guide(
    source: &Source,
    work: &Work,
    printed: &Printed,
    options: &Options,
    press: &Press,
) -> Option<String> {
    work.runnable.tree().filter(|_| printed.codes.len() > 1 && work.runnable.guide().is_none())?;
    let guide =
        eqr_compile::build(std::slice::from_ref(source), options, Wish::Only(Format::Guide));
    let count = press.print(&guide.works, &Model::shipped).ok()?.first()?.codes.len();
    let (name, codes) = (source.stem(), counted(count, "code"));
    (count < printed.codes.len())
        .then(|| format!("{name}: as a guide (--format guide) it would need only {codes}"))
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
