use crate::files::{named, read_text, write};
use crate::passphrase::PassphraseArguments;
use crate::posters::PosterArguments;
use crate::remark;
use crate::sources::{self, DictionaryArguments, FormatArguments};
use anyhow::{Context, Result, anyhow, bail};
use eqr::guide::Model;
use eqr::link::Address;
use eqr::text::printable;
use eqr::{Correction, SecretKey};
use eqr_compile::syntax::counted;
use eqr_compile::{Format, Options, Press, Printed, Source, Wish, Work, part_names};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::{Path, PathBuf};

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
        let link = self.link.as_deref().map(Address::parse).transpose().context("--link")?;
        let wish =
            self.format.wish(if link.is_some() { Wish::RatherGuide } else { Wish::AsNeeded });
        let works = sources::compile(&sources, options.clone(), wish, true)?;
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
        (press.key, press.lock) = (key.as_ref(), lock.as_ref());
        let printed = press
            .print(&works, &Model::shipped)
            .map_err(|(at, error)| anyhow!("{}: {error}", sources[works[at].source].name))?;
        let modules: Vec<_> = works.iter().zip(&printed).collect();

        let (mut files, mut summary) = (BTreeMap::new(), String::new());
        for &(work, printed) in &modules {
            let source = &sources[work.source];
            for (name, code) in part_names(source.stem(), printed.codes.len()).zip(&printed.codes) {
                let (bytes, version, side) =
                    (code.payload.len(), code.symbol.version(), code.smallest_millimetres());
                let level = printed.correction;
                summary += &format!(
                    "{name}: {bytes} bytes, QR version {version}, level {level:?}, print at least {side} mm wide\n"
                );
                summary
                    .extend(printed.link.iter().map(|address| address.link(&code.payload) + "\n"));
                for (extension, content) in
                    [("eqr", code.payload.clone()), ("png", code.png()), ("svg", code.svg().into())]
                {
                    if files.insert(format!("{name}.{extension}"), content).is_some() {
                        bail!("two codes would be called {name}; rename one source");
                    }
                }
            }
            summary.extend(saving_of_a_guide(source, work, printed, &options, &press));
            warn_about(source.stem(), printed);
        }
        for (name, what, pdf) in
            self.posters.pdfs(&sources, &modules, &press, &options.dictionaries)?
        {
            summary += &format!("{name}: {what}; print it at 100%\n");
            if files.insert(name.clone(), pdf).is_some() {
                bail!("two files would be called {name}; rename one source");
            }
        }
        std::fs::create_dir_all(&self.output).with_context(named(&self.output))?;
        files.iter().try_for_each(|(name, content)| write(&self.output.join(name), content))?;
        for source in &sources {
            warn_of_leftovers(&self.output, source.stem(), &files);
        }
        Ok(std::io::stdout().write_all(printable(&summary).as_bytes())?)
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
        .then(|| format!("{name}: as a guide (--format guide) it would need only {codes}\n"))
}

fn warn_about(name: &str, printed: &Printed) {
    if let Some(address) = printed.link.as_ref().filter(|address| !address.is_public()) {
        let reach =
            if address.is_loopback() { "this computer (loopback)" } else { "its own network" };
        remark(&format!(
            "warning: {name}: {address} only opens on {reach}, and not on a stranger's phone"
        ));
    }
    if let Some(warning) = printed.binding_warning() {
        remark(&format!("warning: {name} {warning}"));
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
