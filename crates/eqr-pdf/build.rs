//! Names the drawing of each line of `assets/pictograms.tsv`, so that only those are linked.

use std::error::Error;
use std::path::PathBuf;

const LIST: &str = "../../assets/pictograms.tsv";

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={LIST}");
    let mut drawings = Vec::new();
    for line in std::fs::read_to_string(LIST)?.lines() {
        let drawing = line.rsplit('\t').next().unwrap_or_default();
        drawings.push(match drawing.strip_prefix("mdi") {
            Some(name) => format!("(icondata_mdi::Mdi{name}.data, false)"),
            None => {
                let name: String =
                    drawing.split('-').map(|word| word[..1].to_uppercase() + &word[1..]).collect();
                format!("(icondata_tb::Tb{name}Outline.data, true)")
            }
        });
    }
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("no OUT_DIR")?);
    Ok(std::fs::write(out.join("drawings.rs"), format!("[{}]", drawings.join(",\n")))?)
}
