//! All that `eqr build` makes. Nothing is written until everything has been made.

use crate::files::{named, write};
use crate::remark;
use anyhow::{Context, Result, ensure};
use eqr::text::printable;
use eqr_compile::{Printed, part_names};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::Path;

#[derive(Default)]
pub struct Output {
    files: BTreeMap<String, Vec<u8>>,
    summary: String,
    warned: BTreeSet<String>,
}

impl Output {
    pub fn add(&mut self, name: String, content: Vec<u8>) -> Result<()> {
        ensure!(
            !self.files.contains_key(&name),
            "two files would be called {name}; rename one source"
        );
        self.files.insert(name, content);
        Ok(())
    }

    pub fn tell(&mut self, line: String) {
        self.summary.extend([&line, "\n"]);
    }

    /// At once, and only the first time: a batch would repeat it for each row.
    pub fn warn(&mut self, warning: String) {
        if !self.warned.contains(&warning) {
            remark(&format!("warning: {warning}"));
            self.warned.insert(warning);
        }
    }

    pub fn add_codes(&mut self, stem: &str, printed: &Printed) -> Result<()> {
        for (name, code) in printed.names(stem).into_iter().zip(&printed.codes) {
            self.tell(format!(
                "{name}: {} bytes, QR version {}, level {:?}, print at least {} mm wide",
                code.payload.len(),
                code.symbol.version(),
                printed.correction,
                code.smallest_millimetres()
            ));
            if let Some(address) = &printed.link {
                self.tell(address.link(&code.payload));
            }
            ensure!(
                !self.files.contains_key(&format!("{name}.eqr")),
                "two codes would be called {name}; rename one source"
            );
            for (extension, content) in
                [("eqr", code.payload.clone()), ("png", code.png()), ("svg", code.svg().into())]
            {
                self.add(format!("{name}.{extension}"), content)?;
            }
        }
        Ok(())
    }

    pub fn warn_about(&mut self, name: &str, printed: &Printed) {
        if let Some(address) = printed.link.as_ref().filter(|address| !address.is_public()) {
            let reach =
                if address.is_loopback() { "this computer (loopback)" } else { "its own network" };
            self.warn(format!(
                "{name}: {address} only opens on {reach}, and not on a stranger's phone"
            ));
        }
        if let Some(warning) = printed.binding_warning() {
            self.warn(format!("{name} {warning}"));
        }
    }

    /// `stems` are the names of the sources.
    pub fn write<'a>(self, folder: &Path, stems: impl Iterator<Item = &'a str>) -> Result<()> {
        std::fs::create_dir_all(folder).with_context(named(folder))?;
        for (name, content) in &self.files {
            write(&folder.join(name), content)?;
        }
        for stem in stems {
            self.warn_of_leftovers(folder, stem);
        }
        Ok(std::io::stdout().write_all(printable(&self.summary).as_bytes())?)
    }

    /// A program that shrank or grew leaves the codes of its earlier build, which must not be printed.
    fn warn_of_leftovers(&self, folder: &Path, stem: &str) {
        let parts = part_names(stem, 1)
            .chain(part_names(stem, eqr::LIMITS.parts))
            .map(|name| format!("{name}.eqr"));
        let listed = folder
            .read_dir()
            .into_iter()
            .flatten()
            .flatten()
            .filter_map(|entry| entry.file_name().into_string().ok());
        let rows = listed
            .filter(|name| name.starts_with(&format!("{stem}-row-")) && name.ends_with(".eqr"));
        for name in parts
            .chain(rows)
            .filter(|name| !self.files.contains_key(name) && folder.join(name).exists())
        {
            remark(&format!(
                "warning: {} and its images are not from this build",
                folder.join(name).display()
            ));
        }
    }
}
