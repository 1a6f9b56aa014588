//! A tree that is drawn with characters such as `├─`, as nested lists.

use crate::document::{Block, Item, Marker, Paragraph};
use crate::text::tidy;

const DEEPEST: usize = 30;
const LINES: &str = "│┃|─━├└┣┗╰┬↓▼⬇ \t";
const BRANCHES: [&str; 9] = ["├", "└", "┣", "┗", "╰", "|--", "+--", "`--", "\\--"];

struct Node {
    /// That of its branch, or else of its text.
    column: usize,
    is_branch: bool,
    lines: Vec<String>,
}

fn nodes(drawing: &str) -> Vec<Node> {
    let mut nodes: Vec<Node> = Vec::new();
    let mut may_continue = false;
    for line in drawing.lines() {
        let branch = BRANCHES
            .iter()
            .filter_map(|branch| line.find(branch))
            .min()
            .filter(|&at| line[..at].chars().all(|sign| LINES.contains(sign)));
        let drawn = if branch.is_some() { "+`\\->►▶→" } else { "" };
        let text = line.trim_start_matches(|sign| LINES.contains(sign) || drawn.contains(sign));
        let column = line[..branch.unwrap_or(line.len() - text.len())].chars().count();
        let is_boxed = text.starts_with('[') && text.trim_end().ends_with(']');
        let text = tidy(if is_boxed { text.trim_end().trim_matches(['[', ']']) } else { text });
        match nodes.last_mut() {
            _ if text.is_empty() || text == "v" => {}
            Some(last)
                if may_continue
                    && branch.is_none()
                    && !is_boxed
                    && column > last.column
                    && !crate::text::is_question(&text) =>
            {
                last.lines.push(text.clone())
            }
            _ => {
                nodes.push(Node { column, is_branch: branch.is_some(), lines: vec![text.clone()] })
            }
        }
        may_continue = !text.is_empty();
    }
    nodes
}

pub fn blocks(drawing: &str) -> Vec<Block> {
    vec![Block::List(items(None, &mut nodes(drawing).into_iter().peekable(), 0))]
}

fn items(
    parent: Option<(usize, bool)>,
    nodes: &mut std::iter::Peekable<impl Iterator<Item = Node>>,
    depth: usize,
) -> Vec<Item> {
    // A branch may start right under its parent's first letter.
    let is_inside = |node: &Node| {
        parent.is_none_or(|(column, is_branch)| {
            node.column > column || node.column == column && node.is_branch && !is_branch
        })
    };
    let mut found = Vec::new();
    while let Some(node) = nodes.next_if(|node| depth < DEEPEST && is_inside(node)) {
        let line = |(at, text): (usize, String)| {
            Block::Paragraph(Paragraph { text, lead: 0, continues: at > 0 })
        };
        let mut blocks: Vec<_> = node.lines.into_iter().enumerate().map(line).collect();
        let inner = items(Some((node.column, node.is_branch)), nodes, depth + 1);
        blocks.extend(
            inner.chunk_by(|a, b| a.marker == b.marker).map(|group| Block::List(group.to_vec())),
        );
        found.push(Item {
            marker: if node.is_branch { Marker::Branch } else { Marker::Indent },
            blocks,
        });
    }
    found
}
