//! Changes to the text. Each gives the outline of the new source.

use super::outline::{Action, Outline, Place, Span};

impl Outline {
    pub(super) fn line_start(&self, at: usize) -> usize {
        self.source[..at].rfind('\n').map_or(0, |end| end + 1)
    }

    /// Before its line break.
    pub(super) fn line_end(&self, at: usize) -> usize {
        self.source[at..].find('\n').map_or(self.source.len(), |length| at + length)
    }

    /// All the lines that `span` touches, without the last one's line break.
    pub(super) fn whole_lines(&self, span: &Span) -> Span {
        self.line_start(span.start)..self.line_end(span.end)
    }

    pub(super) fn indent_at(&self, at: usize) -> &str {
        let line = &self.source[self.line_start(at)..at];
        &line[..line.len() - line.trim_start().len()]
    }

    fn starts_its_line(&self, at: usize) -> bool {
        self.line_start(at) + self.indent_at(at).len() == at
    }

    /// The spans must not overlap.
    pub(super) fn spliced(&self, mut changes: Vec<(Span, String)>) -> Self {
        eqr_compile::collections::sort_by_rank(&mut changes, |(span, _)| span.start as i64);
        let (mut source, mut passed) = (String::new(), 0);
        for (span, text) in changes {
            source.extend([&self.source[passed..span.start.max(passed)], &text]);
            passed = span.end.max(passed);
        }
        Self::of(&(source + &self.source[passed..]))
    }

    /// Takes `span` out, with its line if nothing else is on it.
    pub(super) fn removal(&self, span: &Span) -> (Span, String) {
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
    pub(super) fn unfolded(&self, block: usize) -> Self {
        let sharing = self.blocks[block]
            .statements
            .iter()
            .map(|(_, span)| span.start)
            .filter(|&start| !self.starts_its_line(start));
        self.spliced(
            sharing
                .map(|start| {
                    (
                        self.source[..start].trim_end().len()..start,
                        ["\n", &self.blocks[block].indent].concat(),
                    )
                })
                .collect(),
        )
    }

    /// Adds lines to an unfolded block, straight after what comes before `place`.
    pub(super) fn insertion(&self, (block, index): Place, lines: &[String]) -> (Span, String) {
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
    pub(super) fn replacement(&self, span: &Span, lines: &[String]) -> (Span, String) {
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

    pub(super) fn statements(&self) -> impl Iterator<Item = &(Action, Span)> {
        self.blocks.iter().flat_map(|block| &block.statements)
    }

    fn jumps(&self) -> Vec<String> {
        self.statements()
            .filter_map(|(action, _)| {
                if let Action::Goto(name) = action { Some(eqr::text::fold(name)) } else { None }
            })
            .collect()
    }

    /// Without the labels that `earlier` jumped to, and this does not.
    pub(super) fn without_spent_labels(self, earlier: &Self) -> Self {
        let (were_used, are_used) = (earlier.jumps(), self.jumps());
        let is_spent = |name: &String| {
            !are_used.contains(name)
                && (were_used.contains(name) || !earlier.labels.contains_key(name))
        };
        let spent = self.labels.iter().filter(|(name, (block, _))| {
            is_spent(name) && self.blocks[*block].statements.len() > 1
        });
        self.spliced(
            spent
                .map(|(_, &(block, index))| self.removal(&self.blocks[block].statements[index].1))
                .collect(),
        )
    }
}
