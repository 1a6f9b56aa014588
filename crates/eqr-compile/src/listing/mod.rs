//! Assemblers for what `eqr disasm` prints. They change nothing, so the bits come back the same.

mod module;
mod tree;

pub(crate) use module::assemble as assemble_modules;
pub(crate) use tree::assemble as assemble_tree;

use crate::syntax::Lexicon;

const LEXICON: Lexicon = Lexicon { exact_texts: true, ..eqr_source::tree::LEXICON };

/// A tree's listing starts with an instruction number or one of its own instructions.
pub(crate) fn is_module(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim);
    let Some(first) = lines.find(|line| {
        line.starts_with("#@module") || !line.is_empty() && !line.starts_with(['#', '/'])
    }) else {
        return false;
    };
    let word = first.split([' ', '\t', '"']).next().unwrap_or_default().to_ascii_lowercase();
    !first.starts_with('(') && !tree::MNEMONICS.contains(&word.as_str())
}
