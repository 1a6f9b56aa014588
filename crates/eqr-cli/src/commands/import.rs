use crate::files::{self, named, read_bytes};
use crate::passphrase::PassphraseArguments;
use crate::sources::DictionaryArguments;
use crate::{photos, programs, remark};
use anyhow::{Context, Result, bail, ensure};
use eqr::text::printable;
use eqr_compile::{Options, Press, Source, Wish};
use eqr_import::{Choices, Imported, LARGEST_FILE, Printed, Refusal};
use std::io::Write;
use std::path::PathBuf;

/// Of each kind of warning. The source has them all.
const MOST_SHOWN: usize = 3;
const LONGEST_SHOWN: usize = 400;

#[derive(clap::Args)]
pub struct Arguments {
    /// A document, a chart, a table, or the images, .eqr files or links of one code
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Write the source here, with its pictures beside it, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// List the sections, sheets, pages and columns, and say how many codes those that are kept need
    #[arg(long, conflicts_with = "output")]
    list: bool,
    /// Keep only these of the listed parts, such as 2,3.1
    #[arg(long, value_name = "PARTS", value_delimiter = ',')]
    keep: Vec<String>,
    /// Leave out these of the listed parts. A column is named by its heading
    #[arg(long, value_name = "PARTS", value_delimiter = ',')]
    drop: Vec<String>,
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
        if self.list {
            return Ok(std::io::stdout().write_all(outline(&imported).as_bytes())?);
        }
        tell(&imported.warnings);
        let Some(path) = &self.output else {
            return Ok(std::io::stdout().write_all(imported.source.as_bytes())?);
        };
        let same = |file: &PathBuf| {
            file.canonicalize().is_ok_and(|file| path.canonicalize().is_ok_and(|path| path == file))
        };
        ensure!(
            !self.files.iter().any(same),
            "{}: this would overwrite what is imported",
            path.display()
        );
        files::write(path, imported.source)?;
        imported
            .pictures
            .into_iter()
            .try_for_each(|(name, bytes)| files::write(&path.with_file_name(name), bytes))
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
        let beside = |name: &str| photos::file_beside(first, name.trim_start_matches('/')).ok();
        let mut choices = Choices::default();
        (choices.asking, choices.kept, choices.dropped) =
            (self.ask.clone(), self.keep.clone(), self.drop.clone());
        choices.pictures = (self.output.is_some() || self.list).then_some(&beside);
        match eqr_import::import_with(&bytes, &choices) {
            Err(Refusal::Picture) => self
                .of_code()
                .context("this picture holds no draw.io diagram, and gives no eQR code"),
            Ok(_) if self.files.len() > 1 => bail!("import one document, chart or table at a time"),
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

fn tell(warnings: &[String]) {
    let shortened = |warning: &String| match warning.len() > LONGEST_SHOWN {
        true => {
            [&warning[..warning.floor_char_boundary(LONGEST_SHOWN)], "… (the source has all of it)"]
                .concat()
        }
        false => warning.clone(),
    };
    for group in eqr_import::grouped(warnings) {
        if group.warnings.len() <= MOST_SHOWN {
            group
                .warnings
                .iter()
                .for_each(|warning| remark(&format!("warning: {}", shortened(warning))));
            continue;
        }
        remark(&format!("warning, {} times: {}", group.warnings.len(), group.kind));
        group.warnings[..MOST_SHOWN]
            .iter()
            .for_each(|warning| remark(&format!("  {}", shortened(warning))));
        remark("  The source has the others, as comments that start with `# Check:`.");
    }
}

fn outline(imported: &Imported) -> String {
    let line = |part: &eqr_import::Part| {
        let (tick, name) = (if part.is_kept { 'x' } else { ' ' }, printable(&part.name));
        match part.is_column {
            true => format!("[{tick}] column: {name}\n"),
            false => format!(
                "[{tick}] {}{} {name}\n",
                "  ".repeat(part.id.matches('.').count()),
                part.id
            ),
        }
    };
    let size = match code_count(&imported.source) {
        Some(1) => "What is kept fits one link code.".to_owned(),
        Some(count) => format!("What is kept needs {count} link codes."),
        None => "What is kept is too long for a guide.".to_owned(),
    };
    imported.parts.iter().map(line).chain([size + "\n"]).collect()
}

/// For an address of a usual length.
fn code_count(source: &str) -> Option<usize> {
    let works = eqr_compile::build(
        &[Source::new("a.qrtree", source)],
        &Options::default(),
        Wish::RatherGuide,
    )
    .works;
    let (mut press, address) =
        (Press::default(), eqr::link::Address::parse("https://name.github.io/eqr/").ok());
    press.link = address.as_ref();
    Some(press.print(&works, &eqr::guide::Model::shipped).ok()?.first()?.codes.len())
}
