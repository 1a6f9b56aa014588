//! Turns the shipped dictionaries into constants, so that the page needs no YAML parser.
//! A test checks them against the full reader.

#[allow(dead_code, reason = "places are only for errors, which that test would show")]
#[path = "src/dictionary/node.rs"]
mod node;

use node::{Node, Value};
use std::error::Error;
use std::path::PathBuf;

/// In these files every word is quoted, so that none is taken for a number or a truth value.
fn constant(node: &Node) -> String {
    let list =
        |nodes: &mut dyn Iterator<Item = &Node>| nodes.map(constant).collect::<Vec<_>>().join(", ");
    match &node.value {
        Value::Text(text) => format!("{text:?}"),
        Value::Spelled => "compile_error!(\"a shipped word is not quoted\")".to_owned(),
        Value::List(items) => format!("&[{}]", list(&mut items.iter())),
        Value::Map(entries) => {
            let is_id = |key: &Node| matches!(&key.value, Value::Text(key) if key == "id");
            let mut values = entries.iter().filter(|(key, _)| !is_id(key)).map(|(_, value)| value);
            format!("({})", list(&mut values))
        }
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=../../dictionaries");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("no OUT_DIR")?);
    for name in ["global", "appliances", "trails"] {
        let yaml = std::fs::read_to_string(format!("../../dictionaries/{name}.yaml"))?;
        let documents = node::documents(&yaml).map_err(|error| format!("{name}: {error:?}"))?;
        std::fs::write(out.join(name).with_extension("rs"), constant(&documents[0]))?;
    }
    Ok(())
}
