//! Which texts take the most bits, so that an author knows what to turn into a note.

use eqr::Program;
use eqr::qrprog::{self, Literal};
use eqr::qrtree::{Constant, Tree};
use eqr_compile::{Source, Unit};
use eqr_messages::workshop::Cost;

const LISTED: usize = 6;

fn bits(text: &str) -> usize {
    (text.len() + 1) * if text.is_ascii() { 7 } else { 8 }
}

/// Each text with its instruction. A local word is paid for once, in all its languages.
fn of_tree(tree: &Tree) -> Vec<(&str, usize, usize)> {
    let mut paid =
        vec![false; tree.header.local.first().map_or(0, |dictionary| dictionary.words.len())];
    let cost =
        |(at, instruction): (usize, _)| match *eqr::qrtree::Instruction::constant(instruction)? {
            Constant::Text(ref text) => Some((text.as_str(), bits(text), at)),
            Constant::Local(index) if !std::mem::replace(paid.get_mut(index)?, true) => {
                let words =
                    tree.header.local.iter().filter_map(|dictionary| dictionary.words.get(index));
                Some((words.clone().next()?.as_str(), words.map(|word| bits(word)).sum(), at))
            }
            _ => None,
        };
    tree.instructions.iter().enumerate().filter_map(cost).collect()
}

fn of_module(module: &qrprog::Module) -> Vec<(&str, usize, usize)> {
    let mut texts = Vec::new();
    for (at, instruction) in module.instructions.iter().enumerate() {
        let literals = instruction.arguments().into_iter().filter_map(|argument| {
            match argument.named_literal()? {
                Literal::Text(text) => Some(text),
                _ => None,
            }
        });
        let format = if let qrprog::Instruction::Out(_, format) = instruction {
            format.as_ref()
        } else {
            None
        };
        texts.extend(literals.chain(format).map(|text| (text.as_str(), bits(text), at)));
    }
    texts
}

pub fn costliest(units: &[Unit], sources: &[Source]) -> Vec<Cost> {
    let mut costliest: Vec<Cost> = Vec::new();
    for unit in units {
        let (source, line_of) = (&sources[unit.source], sources[unit.source].line_finder());
        let mut texts = match &unit.script.program {
            Program::Tree(tree) => of_tree(tree),
            Program::Prog(module) => of_module(module),
        };
        texts.sort_unstable();
        for uses in texts.chunk_by(|a, b| a.0 == b.0).filter(|uses| !uses[0].0.is_empty()) {
            let (text, _, at) = uses[0];
            let bits = uses.iter().map(|&(_, bits, _)| bits).sum();
            let rank = costliest.partition_point(|other| other.bits >= bits);
            costliest.insert(
                rank,
                Cost {
                    text: text.to_owned(),
                    bits,
                    file: source.name.clone(),
                    line: line_of(unit.origins[at]),
                },
            );
            costliest.truncate(LISTED);
        }
    }
    costliest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeats_and_translations_add_up() {
        let sources = [Source::new(
            "a.qrtree",
            "print \"abc\"\nprint \"a\" it \"b\"\nprint \"abc\"\nprint \"abcde\"",
        )];
        let units = eqr_compile::compile(&sources, &eqr_compile::Options::default()).units;
        let costs: Vec<_> = costliest(&units, &sources)
            .into_iter()
            .map(|cost| (cost.text, cost.bits, cost.line))
            .collect();
        assert_eq!(costs, [("abc".into(), 56, 1), ("abcde".into(), 42, 4), ("a".into(), 28, 2)]);
    }
}
