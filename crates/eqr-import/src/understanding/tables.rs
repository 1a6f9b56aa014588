//! A document's table lays out a page, lists symptoms, or only holds facts.

use super::moves::Move;
use super::outline::{Section, most, role_of};
use super::telling::Teller;
use crate::document::{Block, Item, Marker, each_block, flat};
use crate::refusal::Result;
use crate::table::{self, Sheet};
use crate::vocabulary::{Role, column_role, couplet_number, sounds_like_a_symptom};
use crate::{graphviz, mermaid};
use eqr_source::graph::StepText;

type Rows = [Vec<Vec<Block>>];

fn texts(rows: &Rows) -> Vec<Vec<String>> {
    rows.iter().map(|row| row.iter().map(|cell| flat(cell)).collect()).collect()
}

fn filled_cells(row: &[Vec<Block>]) -> impl Iterator<Item = &Vec<Block>> {
    row.iter().filter(|cell| !cell.is_empty())
}

/// Takes apart the tables that only place text, joins one that goes on under the same header, and
/// makes a table of a key's lines.
pub fn unwrapped(blocks: Vec<Block>) -> Vec<Block> {
    let mut out = Vec::new();
    for block in with_key_as_table(blocks) {
        let Block::Table(mut rows) = block else {
            out.push(block);
            continue;
        };
        rows.retain(|row| filled_cells(row).next().is_some());
        let is_labelled = |row: &Vec<Vec<Block>>| {
            filled_cells(row).count() <= 2
                && filled_cells(row)
                    .next()
                    .is_some_and(|cell| role_of(&cell[0]).is_some() && flat(cell).len() < 40)
        };
        let holds_a_table =
            rows.iter().flatten().flatten().any(|block| matches!(block, Block::Table(_)));
        let is_frame = rows.len() < 2
            || holds_a_table && !asks(&texts(&rows))
            || rows.iter().all(|row| filled_cells(row).count() < 2)
            || most(&rows, is_labelled) && rows.iter().filter(|row| is_labelled(row)).count() > 1;
        match out.last_mut() {
            _ if is_frame => {
                out.extend(unwrapped(rows.into_iter().flat_map(row_as_blocks).collect()))
            }
            Some(Block::Table(above)) if texts(&above[..1]) == texts(&rows[..1]) => {
                above.extend(rows.drain(1..))
            }
            _ => out.push(Block::Table(rows)),
        }
    }
    out
}

/// A sign or the word "Warning" in the first cell makes a box of its row.
fn row_as_blocks(row: Vec<Vec<Block>>) -> Vec<Block> {
    let demoted =
        |block| if let Block::Heading(_, text) = block { Block::bold(&text) } else { block };
    let blocks: Vec<_> = row.into_iter().flatten().map(demoted).collect();
    if blocks.iter().find_map(Block::line).is_some_and(crate::vocabulary::is_warning) {
        vec![Block::Warning(blocks)]
    } else {
        blocks
    }
}

/// The number, the lead and the end of a line such as "1a. Leaves flat ..... 2".
fn as_lead(line: &str) -> Option<Vec<String>> {
    let (first, rest) = line.split_once(' ')?;
    let number = couplet_number(first)
        .or(["-", "–", "•", "a.", "b.", "a)", "b)"].contains(&first).then_some(""))?;
    let leader = ["...", "…", ". . ", "→", "->", " -- ", " — ", " – "]
        .iter()
        .filter_map(|leader| rest.find(leader))
        .min();
    let last_word = rest
        .trim_end_matches('.')
        .rfind(' ')
        .filter(|&at| couplet_number(&rest[at + 1..]).is_some());
    let go = || ["Go to ", "go to "].iter().find_map(|go| rest.rfind(go));
    let (lead, end) = rest.split_at(
        leader
            .or_else(go)
            .or(last_word)
            .or_else(|| rest.rfind(": "))
            .or_else(|| rest.trim_end_matches('.').rfind(". "))?,
    );
    let end = end.trim_start_matches(['.', '…', ' ', '→', '-', '>', '—', '–', ':']);
    Some([number, lead.trim_end_matches([' ', ',']), end].map(str::to_owned).to_vec())
}

fn with_key_as_table(mut blocks: Vec<Block>) -> Vec<Block> {
    let rows_of = |block: &Block| -> Option<Vec<Vec<String>>> {
        let lines = match block {
            Block::List(items)
                if items
                    .iter()
                    .all(|item| item.marker != Marker::Indent || item.rest().len() < 4) =>
            {
                flat(std::slice::from_ref(block))
            }
            Block::Paragraph(_) | Block::Preformatted(_) => flat(std::slice::from_ref(block)),
            _ => return None,
        };
        // A list may give a couplet's number once, before its first lead.
        let lead = |line: &str| match line.split_once(' ') {
            Some((number, rest))
                if couplet_number(number).is_some()
                    && (rest.starts_with("a. ") || rest.starts_with("a) ")) =>
            {
                as_lead(&format!("{number} {}", &rest[3..]))
            }
            _ => as_lead(line),
        };
        lines.lines().map(lead).collect()
    };
    let Some(start) = blocks.iter().position(|block| {
        rows_of(block).is_some_and(|rows| rows.first().is_some_and(|row| row[0] == "1"))
    }) else {
        return blocks;
    };
    let rows: Vec<_> = blocks[start..].iter().map_while(rows_of).collect();
    let (end, rows) = (start + rows.len(), rows.concat());
    if table::is_key(&rows) {
        let cells = |row: Vec<String>| row.iter().map(|cell| vec![Block::plain(cell)]).collect();
        blocks.splice(start..end, [Block::Table(rows.into_iter().map(cells).collect())]);
    }
    blocks
}

/// Whether the reader chooses among its rows.
fn asks(texts: &[Vec<String>]) -> bool {
    let Some(header) =
        texts.iter().take(3).find(|row| row.iter().filter(|cell| !cell.is_empty()).count() > 1)
    else {
        return false;
    };
    let roles: Vec<_> = header.iter().map(|heading| column_role(heading)).collect();
    let names_problems =
        roles.iter().take(2).any(|role| matches!(role, Some(Role::Problem | Role::Symptom)));
    let has_advice = roles.iter().skip(1).any(|role| matches!(role, Some(Role::Cause | Role::Fix)));
    let starts_with_advice = matches!(roles[0], Some(Role::Cause | Role::Fix));
    table::is_decision(texts)
        || !starts_with_advice
            && (names_problems
                || has_advice
                || most(texts, |row| row.first().is_some_and(|cell| sounds_like_a_symptom(cell))))
}

pub fn is_chosen_from(block: &Block) -> bool {
    match block {
        Block::Table(rows) => asks(&texts(rows)),
        Block::Preformatted(text) => mermaid::is_flowchart(text) || graphviz::is_graph(text),
        _ => false,
    }
}

/// A table or a chart that is not alone in its section becomes a topic, lest its advice run into another's question.
pub fn starts(section: &Section) -> Vec<usize> {
    let blocks = &section.blocks;
    let has_causes = |block: &Block| matches!(block, Block::Table(rows) if rows[0].iter().any(|cell| matches!(column_role(&flat(cell)), Some(Role::Cause | Role::Fix))));
    let titled: Vec<_> = (1..blocks.len())
        .filter(|&at| has_causes(&blocks[at]) && super::topics::is_title(&blocks[at - 1]))
        .map(|at| at - 1)
        .collect();
    if titled.len() > 1 {
        return titled;
    }
    let places: Vec<_> = (0..blocks.len()).filter(|&at| is_chosen_from(&blocks[at])).collect();
    let with_caption = |&at: &usize| {
        at.checked_sub(1)
            .filter(|&above| {
                blocks[above]
                    .line()
                    .is_some_and(|line| line.len() < 100 && !line.ends_with(['.', '!']))
            })
            .unwrap_or(at)
    };
    if places.len() + section.children.len() > 1 {
        places.iter().map(with_caption).collect()
    } else {
        Vec::new()
    }
}

/// For a topic that has no line to name it.
pub fn name_of(block: &Block) -> String {
    let chart = |text: &str| {
        if graphviz::is_graph(text) { graphviz::chart(text) } else { mermaid::chart(text) }
    };
    match block {
        Block::Table(rows) => {
            let mut firsts: Vec<_> = texts(rows)
                .into_iter()
                .skip(1)
                .filter_map(|row| row.into_iter().find(|cell| !cell.is_empty()))
                .collect();
            firsts.dedup();
            let start = firsts[..firsts.len().min(3)].join(" / ").replace('\n', " ");
            [
                &start[..start.floor_char_boundary(100)],
                if firsts.len() > 3 || start.len() > 100 { "…" } else { "" },
            ]
            .concat()
        }
        Block::Preformatted(text) => {
            chart(text).and_then(|chart| chart.flow().filled()).map_or("?".to_owned(), |flow| {
                flow.title.clone().unwrap_or(flow.first_text(flow.graph.start))
            })
        }
        _ => flat(std::slice::from_ref(block)).lines().next().unwrap_or("?").to_owned(),
    }
}

impl Teller<'_, '_> {
    /// `is_alone` says that its section has nothing else.
    pub fn table(&mut self, rows: &Rows, is_alone: bool, moves: &mut Vec<Move>) -> Result<()> {
        let texts = texts(rows);
        let Some((header, body)) = texts.split_first() else { return Ok(()) };
        let lists_causes = header.len() > 1 && column_role(&header[0]) == Some(Role::Cause);
        let mut pictures = Vec::new();
        rows.iter().flatten().for_each(|cell| {
            each_block(cell, &mut |block| {
                pictures.extend(if let Block::Picture(picture) = block {
                    Some(picture)
                } else {
                    None
                })
            })
        });
        self.flow.warnings.extend(
            pictures.into_iter().map(|picture| crate::pictures::left_out(picture, "is in a table")),
        );
        if asks(&texts)
            || is_alone
                && !lists_causes
                && self.scopes.is_empty()
                && self.flow.graph.steps.is_empty()
                && body.len() > 1
        {
            moves.push(Move::Whole(table::flow(
                Sheet { rows: texts, ..Sheet::default() },
                self.chooser,
            )?));
            return Ok(());
        }
        let line = |(heading, cell): (&String, &String)| {
            if heading.is_empty() {
                cell.clone()
            } else {
                format!("{}: {cell}", heading.trim_end_matches(':'))
            }
        };
        let has_header = header.iter().all(|cell| cell.len() < 60)
            && !body.is_empty()
            && (header.len() > 2 || lists_causes);
        let blank = String::new();
        for row in if has_header { body } else { &texts } {
            let headings = header.iter().filter(|_| has_header).chain(std::iter::repeat(&blank));
            let cells: Vec<_> =
                headings.zip(row).filter(|(_, cell)| !cell.is_empty()).map(line).collect();
            match lists_causes && body.len() > 1 {
                true => moves.push(Move::Try(StepText::plain(&cells.join("\n")), Vec::new())),
                false if has_header => self.say(&cells.join("\n"), false, moves),
                false => self.say(
                    &flat(&[Block::List(vec![Item {
                        marker: Marker::Bullet,
                        blocks: vec![Block::plain(&cells.join(" · "))],
                    }])]),
                    row != header,
                    moves,
                ),
            }
        }
        texts.iter().flatten().for_each(|cell| self.flow.ledger.enter(cell));
        Ok(())
    }
}
