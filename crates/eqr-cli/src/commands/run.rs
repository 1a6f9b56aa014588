use crate::files::{named, read_text};
use crate::sources::DictionaryArguments;
use crate::{programs, remark};
use anyhow::{Context, Result, bail, ensure};
use eqr::text::{fold, printable, quote};
use eqr::{Answer, Choice, Code, LIMITS, Machine, Message, Pause, PublicKey, Step, Trust};
use std::io::{BufRead, IsTerminal, Read, Write};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// PNG or JPEG images, .eqr payloads or sources; parts and modules in any order
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The language of dictionary words, such as en or it [default: the system's]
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
    #[command(flatten)]
    dictionaries: DictionaryArguments,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        let read_key =
            |path: &PathBuf| PublicKey::parse(&read_text(path)?).with_context(named(path));
        let keys = self.keys.iter().map(read_key).collect::<Result<Vec<_>>>()?;
        let dictionaries = self.dictionaries.load()?;
        let (entry, modules) = entry_and_modules(programs::load(&self.files, &dictionaries)?)?;
        self.announce(&entry, &keys)?;

        let language = self.lang.clone().or_else(sys_locale::get_locale).unwrap_or_default();
        let mut machine = Machine::new(&entry.script().program, dictionaries, &language);
        for (code, module) in modules.iter().filter_map(|code| Some((code, code.module()?))) {
            entry
                .accepts_module(module.number, code, &keys)
                .with_context(|| format!("code {}", module.number + 1))?;
            machine.add_module(module);
        }
        converse(&mut machine, self.max_steps)
    }

    fn announce(&self, code: &Code, keys: &[PublicKey]) -> Result<()> {
        let trust = code.trust(keys)?;
        let state = match &trust {
            Trust::Unsigned => "unsigned".to_owned(),
            Trust::UnknownKey(id) => format!("signed by an unknown key ({id})"),
            Trust::Verified(key) => format!("verified by {}", key.name()),
        };
        ensure!(
            !self.verified_only || matches!(trust, Trust::Verified(_)),
            "refused: this code is {state}"
        );
        remark(&format!("[{state}]"));
        if let Some(url) = &code.script().url {
            remark(&format!("[its link, not opened: {}]", quote(url)));
        }
        Ok(())
    }
}

fn entry_and_modules(codes: Vec<Code>) -> Result<(Code, Vec<Code>)> {
    let (mut entries, mut modules): (Vec<_>, Vec<_>) =
        codes.into_iter().partition(|code| code.module().is_none_or(|module| !module.lacks_main()));
    // Hand-written modules need not start with EXIT, so among several the lowest number starts.
    let number = |code: &Code| code.module().map(|module| module.number);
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

fn converse(machine: &mut Machine, max_steps: u64) -> Result<()> {
    let mut out = std::io::stdout();
    let (mut fuel, mut has_replied) = (max_steps, false);
    loop {
        let pause = match machine.run(&mut fuel) {
            Step::Say(message) => {
                has_replied = true;
                writeln!(out, "{}", printable(&message.to_string()))?;
                continue;
            }
            Step::Pause(pause) => pause,
        };
        match pause {
            Pause::Choose(menu) => {
                let answer = choose(&menu)?;
                machine.answer(&answer)?;
            }
            Pause::Ask(_) => {
                while let Err(rejection) = machine.answer(&machine.typed(&read_answer()?)) {
                    remark(&format!("Try again: {rejection}."));
                }
            }
            Pause::Done if has_replied => return Ok(()),
            Pause::Done => {
                remark("[the program ended with nothing more to say]");
                return Ok(());
            }
            Pause::Fault(fault) => bail!("the program stopped: {fault}"),
            Pause::OutOfFuel => bail!(
                "the program is past the limit of {max_steps} steps, at {}; raise it with --max-steps",
                machine.position()
            ),
            Pause::NeedModule(number) => bail!(
                "the program needs code {} (module {number}) to continue; give its file too",
                number + 1
            ),
            Pause::NeedDictionary(id) => bail!(
                "the program needs {id}, or a newer edition of it; pass its file with --dictionary"
            ),
        }
        has_replied = false;
    }
}

/// By a choice's text or, unless some choice is itself a number, by its place in the list.
fn choose(menu: &[Choice]) -> Result<Answer> {
    let mut options: Vec<_> =
        menu.iter().map(|choice| (choice.label.to_string(), Answer::Choice(choice.id))).collect();
    let has_own_other = options.iter().any(|(label, _)| fold(label) == "other");
    options.push((if has_own_other { "None of these" } else { "Other" }.to_owned(), Answer::Other));
    let is_number = |choice: &Choice| {
        matches!(choice.label, Message::Note(_))
            || choice.label.to_string().trim().parse::<usize>().is_ok()
    };
    let numbered = !menu.iter().any(is_number);
    for (index, (label, _)) in options.iter().enumerate() {
        let bullet = if numbered { format!("{})", index + 1) } else { "-".to_owned() };
        writeln!(std::io::stdout(), "  {bullet} {}", printable(label))?;
    }
    loop {
        let typed = read_answer()?;
        let as_note = format!("see note {typed}");
        let by_text = options.iter().find(|(label, _)| label.trim() == typed);
        let by_text = by_text.or_else(|| {
            options.iter().find(|(label, _)| [&fold(&typed), &as_note].contains(&&fold(label)))
        });
        let by_place =
            || options.get(typed.parse::<usize>().ok().filter(|_| numbered)?.checked_sub(1)?);
        match by_text.or_else(by_place) {
            Some((_, answer)) => return Ok(answer.clone()),
            None => remark(&format!("Try again: {} is not one of the choices.", quote(&typed))),
        }
    }
}

fn read_answer() -> Result<String> {
    let input = std::io::stdin();
    if input.is_terminal() {
        write!(std::io::stderr(), "> ")?;
    }
    let mut line = Vec::new();
    input.lock().take(LIMITS.text_bytes as u64 + 3).read_until(b'\n', &mut line)?;
    ensure!(!line.is_empty(), "standard input ended before the question was answered");
    ensure!(
        line.len() <= LIMITS.text_bytes + 2,
        "an answer is past the limit of {} bytes",
        LIMITS.text_bytes
    );
    ensure!(!line.contains(&0), "the answers are UTF-16 or binary; pass them as UTF-8");
    Ok(eqr::text::decode(&line).context("standard input")?.text.trim().to_owned())
}
