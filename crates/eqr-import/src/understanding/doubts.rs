//! Signs that an outline is wrong, so that one symptom may get another's advice. Each gives a warning.

use super::outline::{Section, role_of};
use super::topics::is_bold_line;
use crate::document::{Block, Marker};
use crate::text::is_question;
use crate::vocabulary::{Role, label, sounds_like_a_symptom};
use eqr::text::quote;

/// They may go on with one topic, or may each have their own.
pub fn of_repeated_headings(blocks: &[Block], warnings: &mut Vec<String>) {
    let headings: Vec<_> = blocks
        .iter()
        .filter(|block| matches!(block, Block::Heading(..)))
        .filter_map(Block::line)
        .collect();
    for run in headings.chunk_by(|above, below| above == below) {
        if run.len() > 1 && label(run[0]).is_none() {
            warnings.push(format!(
                "the heading {} is repeated, and all its texts are shown in a row; if they are for different problems, give each its own heading",
                quote(run[0])
            ));
        }
    }
}

/// It may belong to a first symptom that was not known for one.
pub fn of_a_fix_for_all(root: &Section, warnings: &mut Vec<String>) {
    let fix = root.blocks.iter().find(|block| role_of(block) == Some(Role::Fix));
    if let Some(fix) = fix.filter(|_| root.children.len() > 1 && !root.is_sequence) {
        warnings.push(format!(
            "{} comes before the first question, so every reader gets it; if it is for one problem, give that a heading",
            quote(fix.line().unwrap_or_default())
        ));
    }
}

/// Lines inside a button's advice that may start another symptom.
pub fn of_buried_symptoms(section: &Section, warnings: &mut Vec<String>) {
    let are_buttons = section.children.len() > 1 && !section.is_sequence;
    for child in &section.children {
        let buried =
            || later_symptom(&child.blocks).or_else(|| count_from_elsewhere(&child.blocks));
        if let Some(line) = are_buttons.then(buried).flatten() {
            warnings.push(format!(
                "{} is shown under {}; if it is another problem, make it a heading",
                quote(line),
                quote(&child.heading)
            ));
        }
        of_buried_symptoms(child, warnings);
    }
}

/// One that stands out after advice has been given.
fn later_symptom(blocks: &[Block]) -> Option<&str> {
    let advice = blocks
        .iter()
        .position(|block| role_of(block) == Some(Role::Fix) || matches!(block, Block::List(_)))?;
    let below = blocks[advice + 1..].split_last()?.1;
    let mut bold = below.iter().filter(|block| is_bold_line(block)).filter_map(Block::line);
    bold.find(|line| sounds_like_a_symptom(line) && !is_question(line) && !line.ends_with(':'))
}

/// A numbered title whose count began under another button.
fn count_from_elsewhere(blocks: &[Block]) -> Option<&str> {
    let (number, title) = blocks.iter().find_map(|block| match block {
        Block::List(items) => match &items[0].marker {
            Marker::Number(number) => {
                Some((number.as_str(), (items.len() == 1).then(|| items[0].line())))
            }
            _ => None,
        },
        _ => block
            .line()
            .filter(|line| line.starts_with(|sign: char| sign.is_ascii_digit()))
            .map(|line| (line, is_bold_line(block).then_some(line))),
    })?;
    let digits = number.split(|sign: char| !sign.is_ascii_digit()).next()?;
    title.filter(|_| digits.parse::<u8>().is_ok_and(|number| number > 1))
}
