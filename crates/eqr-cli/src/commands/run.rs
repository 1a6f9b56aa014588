use crate::files::{named, read_text};
use crate::programs::{ProgramArguments, runnable};
use crate::terminal::{Terminal, status};
use anyhow::{Context, Result, bail, ensure};
use eqr::text::quote;
use eqr::{Dictionaries, Envelope, PublicKey, Runnable, Trust};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    program: ProgramArguments,
    /// The language to read in, such as en or it [default: the system's]
    #[arg(long, value_name = "L")]
    lang: Option<String>,
    /// A publisher's public key, to check signatures against
    #[arg(long = "trust", value_name = "PUBLIC_KEY")]
    keys: Vec<PathBuf>,
    /// Refuse a code that none of the trusted keys signed
    #[arg(long, requires = "keys")]
    verified_only: bool,
    /// Stop after this many steps: operators, values moved and jumps
    #[arg(long, value_name = "N", default_value_t = 1_000_000_000)]
    max_steps: u64,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        let read_key =
            |path: &PathBuf| PublicKey::parse(&read_text(path)?).with_context(named(path));
        let keys = self.keys.iter().map(read_key).collect::<Result<Vec<_>>>()?;
        let mut dictionaries = self.program.dictionaries.load()?;
        let mut loaded = self.program.load(&dictionaries, &keys)?;
        // Nothing that will be refused gets to ask for a passphrase.
        for locked in loaded.envelopes.iter().filter(|envelope| envelope.content().is_none()) {
            self.admit(locked, &keys)?;
        }
        self.program.passphrase.unlock(&mut loaded.envelopes)?;
        let (entry, modules) = entry_and_modules(loaded.envelopes)?;
        let trust = self.admit(&entry, &keys)?;
        for (code, module) in modules.iter().filter_map(|code| Some((code, code.module()?))) {
            entry
                .accepts_module(module.number, code, &keys)
                .with_context(|| format!("code {}", module.number + 1))?;
        }
        let program = runnable(&entry)?;
        status(&described(&trust));
        if modules.iter().chain([&entry]).any(|code| !code.is_surely_whole(&keys)) {
            status("nothing shows that these parts are all from one poster");
        }
        if matches!(trust, Trust::Verified(_)) {
            dictionaries = within_signature(&program, &modules, &dictionaries)?;
        }
        if let Some(url) = program.url() {
            status(&format!("its link, not opened: {}", quote(url)));
        }

        let language = self.lang.clone().or_else(sys_locale::get_locale).unwrap_or_default();
        if let Some(guide) = program.guide() {
            let title = guide.title_in(&language).map(quote).into_iter();
            let facts: Vec<_> = title.chain(guide.date.map(|date| date.to_string())).collect();
            (!facts.is_empty()).then(|| status(&format!("guide: {}", facts.join(", "))));
        }
        let mut machine = program.machine(dictionaries, &language);
        modules.iter().filter_map(Envelope::module).for_each(|module| machine.add_module(module));
        let own_language = program.own_language().or(loaded.sheet.language.as_deref());
        Terminal { machine, runnable: &program, language: &language, own_language }
            .converse(self.max_steps)
    }

    fn admit(&self, code: &Envelope, keys: &[PublicKey]) -> Result<Trust> {
        let trust = code.trust(keys)?;
        let is_allowed = !self.verified_only || matches!(trust, Trust::Verified(_));
        ensure!(is_allowed, "refused: this code is {}", described(&trust));
        Ok(trust)
    }
}

fn described(trust: &Trust) -> String {
    match trust {
        Trust::Unsigned => "unsigned".to_owned(),
        Trust::UnknownKey(id) => format!("signed by an unknown key ({id})"),
        Trust::Verified(key) => format!("verified by {}", key.name()),
    }
}

/// Says what the signature does not cover, and keeps that as small as it can be.
fn within_signature(
    program: &Runnable,
    modules: &[Envelope],
    dictionaries: &Dictionaries,
) -> Result<Dictionaries> {
    let mut words = program.words();
    for module in modules {
        words.extend(runnable(module)?.words());
    }
    let (dictionaries, uncovered) = dictionaries.shipped_first(&words);
    uncovered
        .iter()
        .for_each(|id| status(&format!("not covered by the signature: the words of {id}")));
    if modules.iter().any(|module| module.family().is_none()) {
        status("not covered by the signature: that these codes are all of one program");
    }
    Ok(dictionaries)
}

fn entry_and_modules(codes: Vec<Envelope>) -> Result<(Envelope, Vec<Envelope>)> {
    let (mut entries, mut modules): (Vec<_>, Vec<_>) =
        codes.into_iter().partition(|code| code.module().is_none_or(|module| !module.lacks_main()));
    // Hand-written modules need not start with EXIT, so among several the lowest number starts.
    let number = |code: &Envelope| code.module().map(|module| module.number);
    entries.sort_by_key(number);
    if entries.is_empty() {
        let code = modules.first().and_then(number).unwrap_or(0) + 1;
        bail!(
            "this is code {code} of a larger program and has no `main`; give the code that starts it too"
        );
    }
    let entry = entries.remove(0);
    modules.append(&mut entries);
    let mut numbers: Vec<_> = modules.iter().chain([&entry]).map(number).collect();
    numbers.sort_unstable();
    numbers.dedup();
    ensure!(
        modules.is_empty() || numbers.len() > modules.len() && numbers[0].is_some(),
        "these files hold several programs; run one at a time"
    );
    Ok((entry, modules))
}
