//! Turns the shipped dictionaries into constants, so that the page needs no YAML parser.
//! A test checks them against the full reader.

use saphyr_parser::{Event, Parser, ScalarStyle};
use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../../dictionaries");
    for name in ["global", "appliances", "trails"] {
        let yaml = std::fs::read_to_string(format!("../../dictionaries/{name}.yaml"))?;
        let (mut translations, mut latest_plain) =
            (Vec::<(String, Vec<String>)>::new(), String::new());
        // In these files every word is quoted, and nothing else is.
        for event in Parser::new_from_str(&yaml) {
            match event?.0 {
                Event::Scalar(text, ScalarStyle::Plain, ..) => {
                    let key = std::mem::replace(&mut latest_plain, text.to_string());
                    translations.extend((key == "language").then(|| (text.into(), Vec::new())));
                }
                Event::Scalar(word, ..) => {
                    translations.last_mut().ok_or("a word before its language")?.1.push(word.into())
                }
                _ => {}
            }
        }
        let entries: Vec<_> = translations
            .iter()
            .map(|(language, words)| format!("({language:?}, &{words:?})"))
            .collect();
        let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("no OUT_DIR")?);
        std::fs::write(out.join(name).with_extension("rs"), format!("&[{}]", entries.join(", ")))?;
    }
    Ok(())
}
