//! From a document to a guide, in three stages.
//!
//! 1. `outline` finds its sections: the topics and the symptoms that become buttons.
//! 2. `telling` makes each section's blocks into moves: messages, steps, remedies and questions.
//! 3. `moves` joins those into a graph of steps.

mod answers;
mod doubts;
mod drawn_tree;
mod lists;
mod moves;
mod outline;
mod tables;
mod telling;
mod topics;

use crate::choice::Chooser;
use crate::document::{Block, Document, each_block};
use crate::flow::Flow;
use crate::refusal::{Refusal, Result, at_most, other_kind};
use crate::vocabulary::Language;
use eqr_source::Kind;
use telling::Teller;

/// So many steps are read at a glance, and need no question.
const SHORT_GUIDE: usize = 3;

pub fn flow(document: Document, chooser: &mut Chooser) -> Result<Flow> {
    let (mut lines, mut has_shape) = (Vec::new(), false);
    each_block(&document.blocks, &mut |block| {
        lines.extend(block.line());
        has_shape |= !matches!(block, Block::Paragraph(_) | Block::Picture(_));
    });
    at_most(
        lines.iter().map(|line| line.len()).sum(),
        eqr::LIMITS.file_bytes / 2,
        "bytes of text in a document",
    )?;
    let (line_count, language) = (lines.len(), Language::of(lines));
    let mut flow = Flow { warnings: document.warnings, ..Flow::default() };
    let mut root = outline::of(document.blocks, &mut flow.warnings);
    flow.title =
        Some(root.heading.clone()).filter(|heading| !heading.is_empty()).or(document.title);
    outline::choose(&mut root, "", chooser);

    let mut teller = Teller::new(flow, language, chooser);
    let moves = teller.whole(&root)?;
    let mut flow = teller.finish();
    let start = moves::lower(moves, None, &mut flow);
    let asks =
        flow.graph.steps.iter().any(|step| step.kind == Kind::Choose || step.kind == Kind::Input);
    let is_chosen = !(chooser.choices.kept.is_empty() && chooser.choices.dropped.is_empty());
    let has_hidden_text = flow.warnings.iter().any(|warning| warning.contains("is hidden"));
    flow.graph.start = start.filter(|_| asks || has_shape || is_chosen).ok_or(if is_chosen {
        Refusal::NothingKept
    } else if has_hidden_text && line_count < SHORT_GUIDE {
        other_kind("a document whose text is hidden", "open it, copy what it shows, and paste that")
    } else {
        Refusal::NoGuide
    })?;
    moves::pass_by_anchors(&mut flow);
    crate::chart::pause_in_loops(&mut flow);
    if !asks && !is_chosen && flow.graph.steps.len().max(line_count / 2) > SHORT_GUIDE {
        flow.warnings.insert(0, "no symptoms or questions were found, so the guide shows all its text in a row; make each symptom a heading".to_owned());
    }
    Ok(flow)
}
