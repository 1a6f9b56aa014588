//! The `eqr` command: files and a terminal around the library crates.

mod batch;
mod commands;
mod drawing;
mod files;
mod fonts;
mod images;
mod output;
mod passphrase;
mod photos;
mod posters;
mod programs;
mod sources;
mod terminal;

use clap::{CommandFactory, Parser};
use std::io::Write;
use std::process::ExitCode;

/// Builds, scans and runs eQR codes: QR codes that hold a program.
#[derive(Parser)]
#[command(name = "eqr", version)]
enum Command {
    /// Run a program, reading one answer a line from standard input
    Run(commands::run::Arguments),
    /// Compile sources to codes and, if asked, a poster
    Build(commands::build::Arguments),
    /// Report the errors and warnings of sources, and write nothing
    Check(commands::check::Arguments),
    /// Print a program's listing
    Disasm(commands::disasm::Arguments),
    /// Print what the QR codes in images hold
    Scan(commands::scan::Arguments),
    /// Turn a document, a flowchart, a table or a printed code into a source
    Import(commands::import::Arguments),
    /// Print a tree as a flowchart
    Export(commands::export::Arguments),
    /// List the names that can follow `icon`, by group
    Pictograms,
    /// Make a publisher's signing key
    Keygen(commands::keygen::Arguments),
    /// Print the script with which a shell completes these commands
    Completions { shell: clap_complete::Shell },
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Run(arguments) => arguments.execute(),
        Command::Build(arguments) => arguments.execute(),
        Command::Check(arguments) => arguments.execute(),
        Command::Disasm(arguments) => arguments.execute(),
        Command::Scan(arguments) => arguments.execute(),
        Command::Import(arguments) => arguments.execute(),
        Command::Export(arguments) => arguments.execute(),
        Command::Pictograms => commands::pictograms::execute(),
        Command::Keygen(arguments) => arguments.execute(),
        Command::Completions { shell } => completions(shell),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        // The reader of a pipe has seen enough, as with `| head`.
        Err(error)
            if error
                .downcast_ref()
                .is_some_and(|io: &std::io::Error| io.kind() == std::io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            remark(&format!("error: {error:#}"));
            ExitCode::FAILURE
        }
    }
}

fn completions(shell: clap_complete::Shell) -> anyhow::Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "eqr", &mut script);
    Ok(std::io::stdout().write_all(&script)?)
}

/// A line on standard error. It may quote a stranger's text, and a closed stream is no reason to stop.
fn remark(line: &str) {
    let _ = writeln!(std::io::stderr(), "{}", eqr::text::printable(line));
}
