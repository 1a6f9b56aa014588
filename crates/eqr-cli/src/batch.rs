//! `eqr build --each`: one guide for each row of a table.

use crate::files::{named, read_bytes};
use crate::output::Output;
use crate::posters::{Job, PosterArguments};
use crate::sources;
use anyhow::{Context, Result, anyhow, bail, ensure};
use eqr::guide::Model;
use eqr::text::quote;
use eqr_compile::{Options, Press, Severity, Source, Wish};
use eqr_source::batch::Batch;
use eqr_source::tree::SyntaxTree;
use std::path::Path;

pub struct Batching<'a> {
    pub table: &'a Path,
    pub options: &'a Options,
    pub wish: Wish,
    pub press: &'a Press<'a>,
    pub printing: &'a PosterArguments,
}

impl Batching<'_> {
    pub fn build(&self, sources: &[Source], output: &mut Output) -> Result<()> {
        let [source] = sources else { bail!("--each takes one source") };
        ensure!(
            ["qrtree", "txt"].contains(&source.extension().as_str()),
            "--each takes the source of a decision tree"
        );
        sources::compile(sources, self.options.clone(), self.wish, false)?;
        let table = eqr_import::rows_of(&read_bytes(self.table, eqr_import::LARGEST_FILE)?)
            .with_context(named(self.table))?;
        for warning in table.warnings {
            output.warn(format!("{}: {warning}", self.table.display()));
        }
        let tree = SyntaxTree::of(&source.text);
        let batch = Batch::new(&tree, &table.rows).with_context(named(self.table))?;

        // Compressing takes long, so a bad address in the last row is found before that starts.
        let texts = (0..batch.count()).map(|row| batch.source(&tree, row));
        let texts = texts.collect::<Result<Vec<_>, _>>().with_context(named(self.table))?;
        let mut job =
            Job { source, language: tree.first_language(), posters: Vec::new(), names: Vec::new() };
        let model = Model::shipped();
        for (row, text) in texts.into_iter().enumerate() {
            let name = format!(
                "{}: row {} ({})",
                self.table.display(),
                row + 1,
                quote(batch.name_of(row))
            );
            let build =
                eqr_compile::build(&[Source::new(&source.name, text)], self.options, self.wish);
            for diagnostic in
                build.diagnostics.iter().filter(|own| own.hint != eqr_source::lint::FILL_IT)
            {
                ensure!(diagnostic.severity != Severity::Error, "{name}: {}", diagnostic.message);
                output.warn(format!("{}: {}", source.name, diagnostic.message));
            }
            let printed = self
                .press
                .print(&build.works, &|| model.clone())
                .map_err(|(_, error)| anyhow!("{name}: {error}"))?;
            let (work, printed) = (&build.works[0], &printed[0]);
            let digits = batch.count().to_string().len();
            output.add_codes(&format!("{}-row-{:0digits$}", source.stem(), row + 1), printed)?;
            output.warn_about(source.stem(), printed);
            let context = (self.press, &self.options.dictionaries);
            job.posters.push(self.printing.poster(
                source.stem(),
                work,
                &[(work, printed)],
                context,
                output,
            )?);
            job.names.push(name);
        }
        self.printing.print(&job, output)
    }
}
