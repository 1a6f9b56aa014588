//! Passphrases, from a file or from the terminal. Never from an argument, which others can see.

use crate::files::read_text;
use crate::remark;
use anyhow::{Context, Result, anyhow, bail, ensure};
use eqr::{Envelope, PassKey, ReadError};
use std::io::IsTerminal;
use std::path::PathBuf;

/// Fewer characters than this fall to guessing within days.
const ADVISED_CHARACTERS: usize = 16;
const TRIES: usize = 3;

#[derive(clap::Args)]
pub struct PassphraseArguments {
    /// A file whose one line is the passphrase of a locked code
    #[arg(long, value_name = "FILE")]
    passphrase_file: Option<PathBuf>,
}

pub fn random<const BYTES: usize>() -> Result<[u8; BYTES]> {
    let mut bytes = [0; BYTES];
    getrandom::fill(&mut bytes)
        .map_err(|error| anyhow!("the system gave no random numbers: {error}"))?;
    Ok(bytes)
}

fn ask(prompt: &str) -> Result<String> {
    ensure!(
        std::io::stdin().is_terminal(),
        "a passphrase is needed; give it with --passphrase-file FILE"
    );
    rpassword::prompt_password(prompt).context("the terminal")
}

impl PassphraseArguments {
    fn stated(&self) -> Result<Option<String>> {
        let Some(path) = &self.passphrase_file else { return Ok(None) };
        let text = read_text(path)?;
        ensure!(
            text.trim().lines().count() == 1,
            "{}: the passphrase must be the file's only line",
            path.display()
        );
        Ok(Some(text))
    }

    /// For a new code. With no file, `asks` says whether to ask the terminal.
    pub fn new_key(&self, asks: bool) -> Result<Option<PassKey>> {
        let passphrase = match self.stated()? {
            Some(stated) => stated,
            None if asks => {
                let typed = ask("Passphrase: ")?;
                ensure!(!typed.trim().is_empty(), "the passphrase is empty");
                ensure!(ask("Once more: ")? == typed, "the two passphrases differ");
                typed
            }
            None => return Ok(None),
        };
        if passphrase.trim().chars().count() < ADVISED_CHARACTERS {
            remark(&format!(
                "warning: anyone who photographs the code can try guesses offline, and this passphrase is short; a good one looks like: {}",
                PassKey::suggest_passphrase(random()?)
            ));
        }
        Ok(Some(PassKey::derive(&passphrase, random()?)))
    }

    /// The codes of one build share a salt, so each passphrase is asked for once.
    pub fn unlock(&self, envelopes: &mut [Envelope]) -> Result<()> {
        while let Some(locked) = envelopes.iter().find(|envelope| envelope.content().is_none()) {
            let (salt, key) = (locked.salt(), self.key_for(locked)?);
            for envelope in envelopes.iter_mut().filter(|envelope| envelope.salt() == salt) {
                *envelope = envelope.unlocked(&key)?;
            }
        }
        Ok(())
    }

    fn key_for(&self, locked: &Envelope) -> Result<PassKey> {
        let derive =
            |passphrase: &str| PassKey::derive(passphrase, locked.salt().unwrap_or_default());
        if let Some(stated) = self.stated()? {
            return Ok(derive(&stated));
        }
        for _ in 0..TRIES {
            let key = derive(&ask("Passphrase: ").context(ReadError::Locked)?);
            match locked.unlocked(&key) {
                Err(error @ ReadError::WrongPassphrase) => remark(&format!("Try again: {error}.")),
                _ => return Ok(key),
            }
        }
        bail!(ReadError::WrongPassphrase)
    }
}
