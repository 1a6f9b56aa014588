//! The `eqr` binary, as its users call it.

mod build;
mod docs;
mod faults;
mod importing;
mod links;
mod printing;
mod run;
mod scan;
mod trust;

use std::io::Write;
use std::process::{Command, Stdio};

/// A scratch folder to run `eqr` in.
struct Folder(tempfile::TempDir);

#[derive(Debug)]
struct Outcome {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn with_examples() -> Self {
        let folder = Self::new();
        // The fixtures' standard trees take the place of the guides of the same names.
        let folders = ["examples", "tests/fixtures"]
            .map(|name| eqr_testkit::in_repository(name).read_dir().unwrap());
        for entry in folders.into_iter().flatten().flatten().filter(|entry| entry.path().is_file())
        {
            std::fs::copy(entry.path(), folder.0.path().join(entry.file_name())).unwrap();
        }
        folder
    }

    fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    fn call<'a>(&self, arguments: impl IntoIterator<Item = &'a str>, input: &str) -> Outcome {
        let mut command = Command::new(env!("CARGO_BIN_EXE_eqr"));
        command.args(arguments).current_dir(&self.0).env("LANGUAGE", "en").stdin(Stdio::piped());
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // It may have refused before reading anything.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    fn succeeds(&self, line: &str, input: &str) -> Outcome {
        let outcome = self.call(line.split(' '), input);
        assert_eq!(outcome.status, 0, "{line}: {outcome:?}");
        outcome
    }

    fn fails(&self, line: &str, cause: &str) -> Outcome {
        let outcome = self.call(line.split(' '), "");
        assert!(outcome.status == 1 && outcome.err.contains(cause), "{line}: {outcome:?}");
        outcome
    }
}
