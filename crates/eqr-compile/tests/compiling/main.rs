mod conformance;
mod driver;
mod formats;
mod guides;
mod leading;
mod listings;
mod machine;
mod packing;
mod prog_diagnostics;
mod prog_language;
mod prog_property;
#[path = "../../../eqr/tests/support/programs.rs"]
mod programs;
mod slips;
#[path = "../../../eqr/tests/support/mod.rs"]
mod support;
mod tree_diagnostics;
mod tree_language;
mod tree_property;

use driver::*;
use eqr::Program;

const FRONT_ENDS: &[eqr_compile::FrontEnd] = &[];

fn listing(name: &str, text: &str) -> String {
    support::script(program(name, text)).to_string()
}

/// Without the QRscript header, and without an empty QRtree header's bit or the module number.
fn instruction_bits(program: &Program) -> String {
    match program {
        Program::Tree(tree) => tree
            .write()
            .unwrap()
            .to_string()
            .split_off(usize::from(tree.header == Default::default())),
        Program::Prog(module) => module.write().unwrap().to_string().split_off(4),
    }
}
