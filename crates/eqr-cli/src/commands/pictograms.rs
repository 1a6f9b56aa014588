use anyhow::Result;
use eqr::guide::Pictogram;
use std::io::Write;

pub fn execute() -> Result<()> {
    let all: Vec<_> = Pictogram::all().collect();
    let mut groups: Vec<&str> = Vec::new();
    for (.., group) in &all {
        if !groups.contains(group) {
            groups.push(group);
        }
    }
    for group in groups {
        let names: Vec<_> =
            all.iter().filter(|(.., own)| *own == group).map(|(_, name, _)| *name).collect();
        writeln!(std::io::stdout(), "{group}: {}", names.join(" "))?;
    }
    Ok(())
}
