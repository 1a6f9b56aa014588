//! Turns `assets/languages` into a constant for each English text, and tables for what is printed.

use serde_json::{Map, Value};
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};

const FOLDER: &str = "../../assets/languages";

fn texts(language: &str) -> Result<Map<String, Value>, Box<dyn Error>> {
    let path = Path::new(FOLDER).join(format!("{language}.json"));
    let text = std::fs::read_to_string(&path)?;
    let parsed = serde_json::from_str(text.trim_start_matches('\u{feff}'));
    Ok(parsed.map_err(|error| format!("{}: {error}", path.display()))?)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={FOLDER}");
    let names = std::fs::read_dir(FOLDER)?
        .flatten()
        .filter_map(|entry| Some(entry.file_name().to_str()?.strip_suffix(".json")?.to_owned()));
    let mut languages: Vec<_> = names.collect();
    languages.sort_by_key(|language| (language != "en", language.clone()));
    let mut code = format!("/// English first.\npub const LANGUAGES: &[&str] = &{languages:?};\n");
    for (key, value) in texts("en")? {
        let name = key.to_uppercase();
        match (value.as_str(), value["one"].as_str().zip(value["other"].as_str())) {
            (Some(english), _) => writeln!(
                code,
                "pub const {name}: Phrase = Phrase(concat!({key:?}, '\\0', {english:?}));"
            )?,
            (_, Some((one, other))) => writeln!(
                code,
                "pub const {name}: Plural = Plural {{ key: {key:?}, one: {one:?}, other: {other:?} }};"
            )?,
            _ => return Err(format!("en.json: {key} needs a text, or `one` and `other`").into()),
        }
    }
    let mut printed = Vec::new();
    for language in &languages {
        let is_printed = |key: &str| {
            key.starts_with("poster_")
                || matches!(
                    key,
                    "other"
                        | "none_of_these"
                        | "see_note"
                        | "report_tried"
                        | "report_to"
                        | "solved"
                )
        };
        let texts = texts(language)?.into_iter().filter(|(key, _)| is_printed(key));
        let lines = texts.filter_map(|(key, text)| Some(format!("{key}\0{}\0", text.as_str()?)));
        printed.push(lines.collect::<String>());
    }
    writeln!(code, "const PRINTED: &[&str] = &{printed:?};")?;
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("no OUT_DIR")?);
    Ok(std::fs::write(out.join("words.rs"), code)?)
}
