//! Compiles the examples for the home screen, so that the page carries codes and no compiler.

use eqr::SecretKey;
use eqr::guide::Model;
use eqr_compile::{Options, Press, Source, Wish};
use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=examples");
    let key = SecretKey::parse(&std::fs::read_to_string("examples/example.key")?)?;
    let examples = [
        ("LAUNDRY", "laundry.qrtree", None),
        ("TRAIL", "trail.qrtree", None),
        ("HUT", "hut.qrtree", Some(&key)),
        ("WALKING_TIME", "walking-time.qrprog", None),
    ];
    let mut constants = String::new();
    for (constant, file, key) in examples {
        let source =
            Source::new(file, eqr::text::decode(&std::fs::read(format!("examples/{file}"))?)?.text);
        let build = eqr_compile::build(&[source], &Options::default(), Wish::AsNeeded);
        let work = build.works.first().ok_or_else(|| format!("{file}: {:?}", build.diagnostics))?;
        let mut press = Press::default();
        press.key = key;
        let printed = press.print(&build.works, &Model::shipped).map_err(|(_, error)| error)?;
        let payloads: Vec<_> = printed[0].codes.iter().map(|code| &code.payload).collect();
        let payloads: Vec<_> = payloads.iter().map(|payload| format!("&{payload:?}")).collect();
        let notes: Vec<_> =
            work.sheet.notes.iter().filter(|_| work.runnable.guide().is_none()).collect();
        constants += &format!(
            "const {constant}: Example = Example {{ payloads: &[{}], notes: &{notes:?} }};\n",
            payloads.join(", ")
        );
    }
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("no OUT_DIR")?);
    Ok(std::fs::write(out.join("examples.rs"), constants)?)
}
