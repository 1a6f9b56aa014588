//! Labels that are missing or unused, and loops that never wait.

use super::{Lint, Problem};
use crate::Kind;
use crate::syntax::suggestion;
use crate::tree::{Action, Place, Region, Target};
use eqr::qrtree::{Constant, Instruction};
use eqr::text::fold;
use std::collections::BTreeSet;

/// Finding a similar name is slow, and only the first errors are read.
const MOST_SUGGESTIONS: usize = 100;
const NAMES_COMPARED: usize = 2_000;

impl<'a> Lint<'a> {
    fn gotos(&self) -> impl Iterator<Item = (Place, &'a str, &'a Region)> + use<'a> {
        self.tree.blocks.iter().enumerate().flat_map(|(block, own)| {
            own.statements.iter().enumerate().filter_map(
                move |(index, (action, span))| match action {
                    Action::Goto(name) => Some(((block, index), name.as_str(), span)),
                    _ => None,
                },
            )
        })
    }

    /// The card whose way on leads through this place.
    fn card_before(&self, (block, index): Place) -> Option<usize> {
        let block = &self.tree.blocks[block];
        match index.checked_sub(1).map(|index| &block.statements[index].0) {
            Some(Action::Card(card)) => Some(*card),
            _ => block.owner.map(|(card, _)| card),
        }
    }

    /// The name in a `label` or a `goto`.
    fn name_span(&self, statement: &Region, name: &str) -> Region {
        let start = statement.start + self.tree.source[statement.clone()].rfind(name).unwrap_or(0);
        start..start + name.len()
    }

    pub(super) fn check_labels(&mut self) {
        let tree = self.tree;
        let mut used = BTreeSet::new();
        let mut missing = 0;
        for (place, written, span) in self.gotos() {
            let name = fold(written);
            if !tree.labels.contains_key(&name) {
                missing += 1;
                let compared = if missing > MOST_SUGGESTIONS { 0 } else { NAMES_COMPARED };
                let known = tree.labels.keys().take(compared).map(String::as_str);
                let hint =
                    suggestion(&name, known, &format!("put `label {name}` where it should go on"));
                let problem = Problem::NoSuchLabel(name.clone(), hint);
                self.add(problem, self.card_before(place), None, self.name_span(span, written));
            }
            used.insert(name);
        }
        for (name, &(block, index)) in &tree.labels {
            if let (Action::Label(written), span) = &tree.blocks[block].statements[index]
                && !used.contains(name)
            {
                self.add(Problem::UnusedLabel, None, None, self.name_span(span, written));
            }
        }
        let lost = self.gotos().filter(|(place, ..)| tree.landing(*place) == Target::Lost);
        if let Some((place, _, span)) = lost.last().filter(|_| missing == 0) {
            self.add(Problem::EndlessLoop, self.card_before(place), None, span.clone());
        }
    }

    pub(super) fn check_loops(&mut self) {
        let Some(round) = self.loop_without_question() else { return };
        let Some(&last) = round.last() else { return };
        let start = self.tree.cards[last].span.start;
        let closes_it = |(place, _, span): &(Place, &str, &Region)| {
            span.start > start
                && self.tree.landing(*place).card().is_some_and(|card| round.contains(&card))
        };
        let goto = self.gotos().filter(closes_it).min_by_key(|(_, _, span)| span.start);
        let span = goto.map_or(&self.tree.cards[last].span, |(_, _, span)| span);
        self.add(Problem::EndlessLoop, Some(last), None, span.clone());
    }

    /// Its steps. The rule is that of readers, which is written for instructions.
    fn loop_without_question(&self) -> Option<BTreeSet<usize>> {
        let steps = &self.graph.steps;
        let mut starts = vec![0];
        for step in steps {
            starts.push(starts[starts.len() - 1] + step.branches.len() + 2);
        }
        let start_of = |step: Option<usize>| starts[step.unwrap_or(steps.len())];
        let anything = || Constant::Reference(0);
        let mut row = Vec::new();
        for step in steps {
            row.push(match step.kind {
                Kind::Choose | Kind::Input => Instruction::Input(anything()),
                kind if kind.asks() => Instruction::Inputs(anything()),
                _ => Instruction::Print(anything()),
            });
            row.extend(
                step.branches.iter().map(|branch| Instruction::If(anything(), start_of(branch.to))),
            );
            row.push(Instruction::Goto(start_of(step.next)));
        }
        let round = eqr::guide::loop_without_question(&row)?;
        let step_at = |instruction| starts.partition_point(|&start| start <= instruction) - 1;
        Some(crate::collections::gathered(round.into_iter().map(step_at)))
    }
}
