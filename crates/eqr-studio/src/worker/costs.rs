//! Which texts take the most bits, so that an author knows what to shorten.

use eqr::qrprog::{self, Literal};
use eqr::qrtree::{Constant, Tree};
use eqr_compile::{Printed, Source, Work};
use eqr_protocol::studio::Cost;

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

pub fn costliest(modules: &[(&Work, &Printed)], sources: &[Source]) -> Vec<Cost> {
    let mut costliest: Vec<Cost> = Vec::new();
    for (unit, printed) in modules {
        let (source, line_of) = (&sources[unit.source], sources[unit.source].line_finder());
        let mut texts = match (unit.runnable.guide(), unit.runnable.tree()) {
            (Some(_), _) => printed
                .costs
                .iter()
                .map(|cost| (cost.text.as_str(), cost.bits, cost.instruction.unwrap_or(usize::MAX)))
                .collect(),
            (_, Some(tree)) => of_tree(tree),
            _ => unit.runnable.module().map_or(Vec::new(), |module| of_module(module)),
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
                    line: line_of(
                        unit.origins
                            .get(at)
                            .copied()
                            .or_else(|| source.text.find(text.lines().next()?))
                            .unwrap_or(0),
                    ),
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
        let works = eqr_compile::build(&sources, &Default::default(), Default::default()).works;
        let printed =
            eqr_compile::Press::default().print(&works, &eqr::guide::Model::shipped).unwrap();
        let costs: Vec<_> = costliest(&[(&works[0], &printed[0])], &sources)
            .into_iter()
            .map(|cost| (cost.text, cost.bits, cost.line))
            .collect();
        assert_eq!(costs, [("abc".into(), 56, 1), ("abcde".into(), 42, 4), ("a".into(), 28, 2)]);
    }
}
