//! Header commands that can make a tree smaller. Each is kept only if it does.

use crate::collections::sort_by_rank;
use eqr::qrtree::{Constant, Instruction, LocalDictionary, Tree};

use std::collections::BTreeMap;

pub fn smallest(tree: Tree) -> Tree {
    let bits = |tree: &Tree| tree.write().map_or(usize::MAX, |bits| bits.len());
    let steps: [fn(&mut Tree); 3] =
        [share_repeated_texts, |tree| fix_width(tree, false), |tree| fix_width(tree, true)];
    steps.into_iter().fold(tree, |best, step| {
        let mut changed = best.clone();
        step(&mut changed);
        if bits(&changed) < bits(&best) { changed } else { best }
    })
}

fn fix_width(tree: &mut Tree, of_floats: bool) {
    let widths = tree.instructions.iter().filter_map(|instruction| match instruction {
        Instruction::Ifc(_, number, _) if number.is_float() == of_floats => Some(number.is_wide()),
        _ => None,
    });
    let mut widths: Vec<_> = widths.collect();
    widths.dedup();
    if let [wide] = widths[..] {
        *(if of_floats { &mut tree.header.wide_floats } else { &mut tree.header.wide_integers }) =
            Some(wide);
    }
}

fn share_repeated_texts(tree: &mut Tree) {
    let constants = || tree.instructions.iter().filter_map(Instruction::constant);
    tree.header.global_off = !constants().any(|constant| matches!(constant, Constant::Global(_)));
    tree.header.specific_off = tree.header.specific.is_empty();
    if tree.header.local.is_empty() {
        tree.header.local.push(LocalDictionary { language: 0, words: Vec::new() });
    }

    let mut uses = BTreeMap::new();
    for constant in constants() {
        if let Constant::Text(text) = constant {
            *uses.entry(text.clone()).or_insert(0) += 1;
        }
    }
    let mut uses: Vec<(String, usize)> = uses.into_iter().collect();
    sort_by_rank(&mut uses, |&(_, count)| -(count as i64));

    let mut shared = BTreeMap::new();
    for (text, count) in uses {
        let header = &mut tree.header;
        let word = Constant::Local(header.local[0].words.len());
        let inline = header.cost_of(&Constant::Text(text.clone()));
        // An entry is an inline text less its two leading bits, once in each language.
        if (inline - 2) * header.local.len() + count * header.cost_of(&word) < count * inline {
            header.local.iter_mut().for_each(|dictionary| dictionary.words.push(text.clone()));
            shared.insert(Constant::Text(text), word);
        }
    }
    for constant in tree.instructions.iter_mut().filter_map(Instruction::constant_mut) {
        if let Some(word) = shared.get(constant) {
            *constant = word.clone();
        }
    }
}
