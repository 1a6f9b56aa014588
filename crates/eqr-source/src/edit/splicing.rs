//! Changes to the text. Each gives the tree of the new source.

use crate::tree::{Action, Place, Region, StepId, SyntaxTree};

/// Part of a new source.
pub(crate) enum Piece {
    Kept(Region),
    New(String),
}

impl SyntaxTree {
    /// A card that starts in a kept piece keeps its id.
    pub(crate) fn assembled(&self, pieces: Vec<Piece>) -> Self {
        let mut source = String::new();
        let mut kept = Vec::new();
        for piece in pieces {
            match piece {
                Piece::Kept(region) => {
                    kept.push((source.len(), region.clone()));
                    source += &self.source[region];
                }
                Piece::New(text) => source += &text,
            }
        }
        let earlier_id = |start: usize| {
            let (at, region) = kept[..kept.partition_point(|(at, _)| *at <= start)].last()?;
            let earlier =
                Some(region.start + start - at).filter(|earlier| region.contains(earlier))?;
            let card = self.cards.binary_search_by_key(&earlier, |card| card.span.start).ok()?;
            Some(self.cards[card].id)
        };
        let mut tree = Self::of(&source);
        tree.next_id = self.next_id;
        for card in &mut tree.cards {
            card.id = earlier_id(card.span.start).unwrap_or_else(|| {
                tree.next_id += 1;
                StepId(tree.next_id - 1)
            });
        }
        tree
    }

    /// For a text that was changed elsewhere. The cards before and after the change keep their ids.
    pub fn with_source(&self, source: &str) -> Self {
        let same = |(old, new): &(char, char)| old == new;
        let bytes = |(character, _): (char, char)| character.len_utf8();
        let start: usize =
            self.source.chars().zip(source.chars()).take_while(same).map(bytes).sum();
        let backwards = self.source[start..].chars().rev().zip(source[start..].chars().rev());
        let end: usize = backwards.take_while(same).map(bytes).sum();
        self.spliced(vec![(
            start..self.source.len() - end,
            source[start..source.len() - end].to_owned(),
        )])
    }

    /// With `else` between the answers of each card, and no indent under a label. Edits count on both.
    pub(crate) fn in_plain_form(&self) -> Option<Self> {
        let later_answers = self.cards.iter().flat_map(|card| card.answers.iter().skip(1));
        let starts =
            later_answers.filter(|answer| answer.starts_chain()).map(|answer| answer.span.start);
        let mut changes: Vec<_> = starts.map(|start| (start..start, "else ".to_owned())).collect();
        let mut excess = std::collections::BTreeMap::new();
        for (lines, extra) in &self.indented_under_labels {
            let breaks =
                self.source[lines.clone()].match_indices('\n').map(|(at, _)| lines.start + at + 1);
            for start in breaks.chain([lines.start]) {
                *excess.entry(start).or_insert(0) += extra;
            }
        }
        for (start, excess) in excess {
            let indent =
                self.source[start..].bytes().take_while(|byte| b" \t".contains(byte)).take(excess);
            changes.push((start..start + indent.count(), String::new()));
        }
        self.prepared(changes)
    }

    /// For changes that make way for an edit, and must leave the cards as they are. Next to a
    /// stray sign or a wrong indent they may not.
    pub(crate) fn prepared(&self, changes: Vec<(Region, String)>) -> Option<Self> {
        let tree = self.spliced(changes);
        let shape = |card: &crate::tree::Card| (card.end, card.listed().len(), card.text.is_some());
        tree.cards.iter().map(shape).eq(self.cards.iter().map(shape)).then_some(tree)
    }

    /// All the lines that `span` touches, without the last one's line break.
    pub(crate) fn whole_lines(&self, span: &Region) -> Region {
        self.line_start(span.start)..self.line_end(span.end)
    }

    fn starts_its_line(&self, at: usize) -> bool {
        self.line_start(at) + self.indent_at(at).len() == at
    }

    /// The spans must not overlap.
    pub(crate) fn spliced(&self, mut changes: Vec<(Region, String)>) -> Self {
        if changes.is_empty() {
            return self.clone();
        }
        crate::collections::sort_by_rank(&mut changes, |(span, _)| span.start as i64);
        let mut pieces = Vec::new();
        let mut passed = 0;
        for (span, text) in changes {
            pieces.extend([Piece::Kept(passed..span.start.max(passed)), Piece::New(text)]);
            passed = span.end.max(passed);
        }
        pieces.push(Piece::Kept(passed..self.source.len()));
        self.assembled(pieces)
    }

    /// Takes `span` out, with its line if nothing else is on it.
    pub(crate) fn removal(&self, span: &Region) -> (Region, String) {
        let lines = self.whole_lines(span);
        let is_alone =
            self.starts_its_line(span.start) && self.source[span.end..lines.end].trim().is_empty();
        (
            if is_alone {
                lines.start..(lines.end + 1).min(self.source.len())
            } else {
                span.clone()
            },
            String::new(),
        )
    }

    /// With each statement of a block on a line of its own. Nothing changes its number.
    pub(crate) fn unfolded(&self, block: usize) -> Option<Self> {
        let block = &self.blocks[block];
        let starts = block.statements.iter().map(|(_, span)| span.start);
        let line_break = |start: usize| {
            (self.source[..start].trim_end().len()..start, ["\n", &block.indent].concat())
        };
        self.prepared(
            starts.filter(|&start| !self.starts_its_line(start)).map(line_break).collect(),
        )
    }

    /// Adds lines to an unfolded block, straight after what comes before `place`.
    pub(crate) fn insertion(&self, (block, index): Place, lines: &[String]) -> (Region, String) {
        let own = &self.blocks[block];
        let indented = lines
            .iter()
            .map(|line| [&own.indent, line.as_str()].concat())
            .collect::<Vec<_>>()
            .join("\n");
        let before = index.checked_sub(1).map(|index| own.statements[index].1.end);
        match (
            before.or(own.owner.map(|(card, answer)| self.cards[card].answers[answer].head.end)),
            own.statements.first(),
        ) {
            (Some(end), _) => (self.line_end(end)..self.line_end(end), ["\n", &indented].concat()),
            (None, Some((_, first))) => {
                (self.line_start(first.start)..self.line_start(first.start), indented + "\n")
            }
            (None, None) => (
                self.source.len()..self.source.len(),
                [if self.source.ends_with('\n') { "" } else { "\n" }, &indented, "\n"].concat(),
            ),
        }
    }

    /// Takes whole lines out, all but their comments, and puts `lines` in their place.
    pub(crate) fn replacement(&self, span: &Region, lines: &[String]) -> (Region, String) {
        let (whole, indent) = (self.whole_lines(span), self.indent_at(span.start));
        let comments = self
            .comments
            .iter()
            .filter(|comment| whole.contains(&comment.start))
            .map(|comment| &self.source[comment.clone()]);
        let kept = comments
            .chain(lines.iter().map(String::as_str))
            .map(|line| [indent, line, "\n"].concat());
        (whole.start..(whole.end + 1).min(self.source.len()), kept.collect())
    }

    fn jumps(&self) -> Vec<String> {
        self.statements()
            .filter_map(|(action, _)| {
                if let Action::Goto(name) = action { Some(eqr::text::fold(name)) } else { None }
            })
            .collect()
    }

    /// Only a remedy's block may.
    pub(crate) fn may_be_empty(&self, block: usize) -> bool {
        self.blocks[block].owner.is_some_and(|(card, _)| self.cards[card].body().is_some())
    }

    /// Without the colon of each remedy whose block is empty.
    pub(crate) fn without_bare_colons(self) -> Self {
        let bodies = self.cards.iter().filter_map(|card| card.body());
        let empty = bodies.filter(|body| self.blocks[body.block].statements.is_empty());
        let with_colon = empty.filter(|body| self.source[..body.head.end].ends_with(':'));
        self.spliced(
            with_colon.map(|body| (body.head.end - 1..body.head.end, String::new())).collect(),
        )
    }

    /// Without the labels that `earlier` jumped to, and this does not.
    pub(crate) fn without_spent_labels(self, earlier: &Self) -> Self {
        let (were_used, are_used) = (earlier.jumps(), self.jumps());
        let is_spent = |name: &String| {
            !are_used.contains(name)
                && (were_used.contains(name) || !earlier.labels.contains_key(name))
        };
        let spent = self.labels.iter().filter(|(name, (block, _))| {
            is_spent(name)
                && (self.blocks[*block].statements.len() > 1 || self.may_be_empty(*block))
        });
        self.spliced(
            spent
                .map(|(_, &(block, index))| self.removal(&self.blocks[block].statements[index].1))
                .collect(),
        )
    }
}
