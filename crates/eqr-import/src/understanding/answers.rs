//! Finds the answers to a question, however they are written: in its own line, in the lines below
//! it, or in a list.

use crate::document::{Block, Item, Marker, Paragraph};
use crate::text::is_question;
use crate::vocabulary::{answer, jump};

/// Puts the answers after each question into one list.
pub fn gathered(blocks: &[Block]) -> Vec<Block> {
    let mut out: Vec<Block> = Vec::new();
    let mut blocks = blocks.iter().flat_map(split).peekable();
    let is_answer = |block: &Block| block.line().is_some_and(|line| answer(line).is_some());
    while let Some(block) = blocks.next() {
        if !is_answer(&block) {
            out.push(if let Block::List(items) = block {
                Block::List(with_answers_nested(items))
            } else {
                block
            });
            continue;
        }
        let (mut items, mut next) = (Vec::new(), Some(block));
        while let Some(line) = next {
            // "If yes:" leads into what follows it.
            let is_bare = line.line().and_then(answer).is_some_and(|answer| answer.rest.is_empty());
            let more = blocks.next_if(|next| {
                is_bare && !is_answer(next) && !next.line().is_some_and(is_question)
            });
            items.push(Item {
                marker: Marker::Indent,
                blocks: [line].into_iter().chain(more).collect(),
            });
            next = blocks.next_if(is_answer);
        }
        out.push(Block::List(items));
    }
    out
}

/// "Is it lit? If yes, go to 3. If not, change it." becomes three lines.
fn split(block: &Block) -> Vec<Block> {
    let Block::Paragraph(Paragraph { text, .. }) = block else { return vec![block.clone()] };
    let is_start = |at: &usize| {
        text[..*at].ends_with(['?', '.', ';', '!', ')', ','])
            && answer(text[*at..].trim_start_matches([' ', '-', '(', '→'])).is_some()
    };
    let mut starts: Vec<_> =
        text.match_indices(' ').map(|(at, _)| at).filter(is_start).take(3).collect();
    let first_is_answer = answer(text).is_some();
    let asks = starts.first().is_some_and(|&at| is_question(&text[..at]));
    let has_both = starts.len() == 2
        && starts.iter().all(|&at| answer(&text[at + 1..]).is_some_and(|own| own.word.is_none()));
    if !(asks || first_is_answer || has_both) {
        return vec![block.clone()];
    }
    starts.insert(0, 0);
    starts.push(text.len());
    let line = |pair: &[usize]| {
        Block::Paragraph(Paragraph {
            text: text[pair[0]..pair[1]].trim_start_matches([' ', '-', '→']).to_owned(),
            lead: 0,
            continues: pair[0] > 0,
        })
    };
    starts.windows(2).map(line).collect()
}

/// Answers may be listed beside their question, rather than under it.
fn with_answers_nested(items: Vec<Item>) -> Vec<Item> {
    let mut out: Vec<Item> = Vec::new();
    for item in items {
        match out.last_mut().filter(|asking| {
            is_question(asking.line())
                && answer(asking.line()).is_none()
                && answer(item.line()).is_some()
        }) {
            Some(asking) => match asking.blocks.last_mut() {
                Some(Block::List(answers)) => answers.push(item),
                _ => asking.blocks.push(Block::List(vec![item])),
            },
            None => out.push(item),
        }
    }
    out
}

/// Whether these are a yes and a no. One alone must be a condition, since "No, it cannot." may
/// be the author's own answer, and must not bring further advice that is meant for all.
pub fn are_yes_and_no(items: &[Item]) -> bool {
    let answers: Option<Vec<_>> = items.iter().map(|item| answer(item.line())).collect();
    match answers.as_deref() {
        Some([first, second]) => first.is_yes != second.is_yes,
        Some([only]) => {
            jump(only.rest).is_some()
                || items[0].marker != Marker::Indent
                || only.word.is_none() && !only.rest.trim_end_matches('.').contains(". ")
        }
        _ => false,
    }
}

/// As in "Red → Stop" and "Green → Go", or where each has its advice below it.
pub fn are_named_answers(items: &[Item]) -> bool {
    let is_answer = |item: &Item| {
        at_arrow(item.line()).is_some()
            || !item.rest().is_empty()
                && item.line().len() <= 80
                && !crate::vocabulary::is_order(item.line())
    };
    let are_checks = super::outline::most(items, |item| {
        is_question(item.line()) || crate::vocabulary::stage_number(item.line()).is_some()
    });
    items.len() > 1
        && !are_checks
        && !matches!(items[0].marker, Marker::Number(_))
        && items.iter().all(is_answer)
}

pub fn at_arrow(line: &str) -> Option<(&str, &str)> {
    let (name, rest) =
        ["→", "->", "=>", "⇒", "➜"].iter().find_map(|arrow| line.split_once(arrow))?;
    Some((name.trim_end_matches([' ', '-', '─']), rest.trim()))
        .filter(|(name, rest)| !name.is_empty() && !rest.is_empty())
}

pub fn starts_with_answers(blocks: &[Block]) -> bool {
    matches!(gathered(&blocks[..blocks.len().min(4)]).first(), Some(Block::List(items)) if are_yes_and_no(items))
}

/// Whether an item asks for a yes or a no, or is one.
pub fn is_decision(item: &Item) -> bool {
    let own = gathered(&item.blocks);
    answer(item.line()).is_some()
        || own
            .iter()
            .take(2)
            .any(|block| matches!(block, Block::List(items) if are_yes_and_no(items)))
}
