//! Edits of the steps and of the ways between them.

use super::splicing::Piece;
use super::{Edit, NewStep};
use crate::Kind;
use crate::tree::{Action, Region, Slot, SyntaxTree, Target, Test};

impl SyntaxTree {
    pub(super) fn restructured(&self, edit: Edit<usize>) -> Option<Self> {
        let own_block = |card: usize| self.unfolded(self.cards[card].place.0);
        Some(match edit {
            Edit::Lead(slot, target) => self.with_own_block(slot)?.lead(slot, target)?,
            Edit::Insert(slot, step) => self.with_own_block(slot)?.insert(slot, step)?,
            Edit::Duplicate(card) => own_block(card)?.duplicate(card),
            Edit::MoveDown(card) => own_block(card)?.move_down(card)?,
            Edit::Delete(card) => own_block(card)?.delete(card)?,
            Edit::Toggle(card) => own_block(card)?.toggle(card)?,
            Edit::AddAnswer(card) => own_block(card)?.add_answer(card),
            Edit::MoveAnswerDown(card, answer) => {
                let answers = &self.cards[card].answers;
                let lines = |at: usize| answers[at].head.start..self.line_end(answers[at].span.end);
                self.swapped(lines(answer), lines(answer + 1))?
            }
            Edit::DeleteAnswer(card, answer) => self.delete_answer(card, answer),
        })
    }

    /// The step written after this one, if this one runs on to it and nothing jumps between them.
    /// Whoever joined there would gain or lose a step by a move.
    pub fn neighbour_below(&self, card: usize) -> Option<usize> {
        let (block, index) = self.after(card);
        let Action::Card(next) = self.blocks[block].statements.get(index)?.0 else { return None };
        let are_shown = [card, next].iter().all(|&card| self.cards[card].text.is_some());
        (are_shown && self.runs_on(card)).then_some(next)
    }

    /// The statement that jumps to `target`, with a label for it if it had none.
    fn with_jump_to(&self, target: Target) -> Option<(Self, String)> {
        let (card, (block, index)) = match target {
            Target::Card(card) => (card, self.cards[card].place),
            Target::Helped(remedy) => {
                let block = self.cards[remedy].body()?.block;
                (remedy, (block, self.blocks[block].statements.len()))
            }
            Target::End | Target::Lost => return Some((self.clone(), "exit".to_owned())),
        };
        let above = index.checked_sub(1).map(|index| &self.blocks[block].statements[index]);
        if let Some((Action::Label(name), _)) = above {
            return Some((self.clone(), format!("goto {name}")));
        }
        let name =
            self.free_label(self.cards[card].text.as_ref().map_or("", |phrase| &phrase.text));
        let tree = if let Target::Helped(remedy) = target {
            let tree = self.with_colon(remedy)?.unfolded(block)?;
            tree.prepared(vec![tree.insertion((block, index), &[format!("label {name}")])])?
        } else {
            let tree = self.unfolded(block)?;
            let start = tree.cards[card].span.start;
            tree.prepared(vec![(start..start, format!("label {name}\n{}", tree.indent_at(start)))])?
        };
        Some((tree, format!("goto {name}")))
    }

    /// A remedy on a line of its own, ready to take a block.
    fn with_colon(&self, remedy: usize) -> Option<Self> {
        let tree = self.unfolded(self.cards[remedy].place.0)?;
        let own = &tree.cards[remedy];
        tree.prepared(vec![(own.text.as_ref()?.end()..own.body()?.head.end, ":".to_owned())])
    }

    /// A name from the first words of `text`. A broken line may hold a label too.
    fn free_label(&self, text: &str) -> String {
        let stem = crate::spelling::label_name(text);
        let mut names =
            (1..).map(|count| if count == 1 { stem.clone() } else { format!("{stem}_{count}") });
        let is_free = |name: &String| {
            !self.labels.contains_key(&eqr::text::fold(name))
                && !self.source.contains(&format!("label {name}"))
        };
        names.find(is_free).unwrap_or_default()
    }

    /// Unfolded, and with an `else` if the slot is that of unlisted answers.
    fn with_own_block(&self, slot: Slot) -> Option<Self> {
        let tree = match slot {
            Slot::Onward(card)
                if !self.cards[card].listed().is_empty()
                    && self.cards[card].otherwise().is_none() =>
            {
                let (tree, jump) = self.with_jump_to(self.target(slot))?;
                &tree.prepared(vec![tree.new_branch(card, "else:", &jump)])?
            }
            Slot::Answer(card, _) if self.cards[card].kind == Kind::Try => {
                &self.with_colon(card)?
            }
            _ => self,
        };
        tree.unfolded(tree.place_of(slot).0)
    }

    /// After the listed answers.
    fn new_branch(&self, card: usize, head: &str, jump: &str) -> (Region, String) {
        let own = &self.cards[card];
        let last = own.listed().last().map_or(&own.span, |answer| &answer.span);
        let indent = self.indent_at(last.start);
        let end = self.line_end(last.end);
        (end..end, format!("\n{indent}{head}\n{indent}{}{jump}", self.unit()))
    }

    fn jump_at(&self, slot: Slot) -> Option<&Region> {
        let (block, index) = self.place_of(slot);
        self.blocks[block]
            .statements
            .get(index)
            .filter(|(action, _)| matches!(action, Action::Goto(_) | Action::Exit))
            .map(|(_, span)| span)
    }

    fn lead(&self, slot: Slot, target: Target) -> Option<Self> {
        let (block, index) = self.place_of(slot);
        let follows = self.blocks[block].statements.get(index + 1).is_some()
            && self.landing((block, index + 1)) == target;
        if let Some(jump) = self.jump_at(slot).filter(|_| follows) {
            return Some(self.spliced(vec![self.removal(jump)]));
        }
        let (tree, jump) = self.with_jump_to(target)?;
        Some(tree.spliced(vec![match tree.jump_at(slot) {
            Some(old) => (old.clone(), jump),
            None => tree.insertion(tree.place_of(slot), &[jump]),
        }]))
    }

    fn insert(&self, slot: Slot, step: NewStep) -> Option<Self> {
        let (question, heads) = match step {
            NewStep::Buttons => ("choose \"\"", ["if \"\":", "else if \"\":"]),
            NewStep::Number => ("inputs \"\"", ["ifc > 0:", "else:"]),
            NewStep::Typed => ("inputs \"\"", ["if \"\":", "else:"]),
            NewStep::Telling(Kind::Report) => {
                return Some(self.with_line(slot, "report \"mailto:\"".to_owned()));
            }
            NewStep::Telling(kind) => {
                return Some(self.with_line(slot, format!("{} \"\"", kind.keyword())));
            }
            NewStep::Note(number) => return Some(self.with_line(slot, format!("print {number}"))),
        };
        let (tree, jump) = self.with_jump_to(self.target(slot))?;
        let jump = [tree.unit(), &jump].concat();
        let lines = [question, heads[0], &jump, heads[1], &jump].map(str::to_owned);
        Some(tree.spliced(vec![match tree.jump_at(slot) {
            Some(old) => tree.replacement(old, &lines),
            None => tree.insertion(tree.place_of(slot), &lines),
        }]))
    }

    fn with_line(&self, slot: Slot, line: String) -> Self {
        self.spliced(vec![self.insertion(self.place_of(slot), &[line])])
    }

    fn duplicate(&self, card: usize) -> Self {
        let whole = self.whole_lines(&self.cards[card].span);
        let labels = self
            .statements()
            .filter(|(action, _)| matches!(action, Action::Label(_)))
            .map(|(_, span)| span);
        let mut left_out: Vec<_> = labels
            .chain(&self.comments)
            .filter(|span| whole.contains(&span.start))
            .map(|span| self.removal(span))
            .collect();
        left_out.extend([
            (0..whole.start, String::new()),
            (whole.end..self.source.len(), String::new()),
        ]);
        self.spliced(vec![(
            whole.end..whole.end,
            ["\n", self.spliced(left_out).source.trim_end()].concat(),
        )])
    }

    fn swapped(&self, upper: Region, lower: Region) -> Option<Self> {
        (upper.end <= lower.start).then_some(())?;
        let regions = [
            0..upper.start,
            lower.clone(),
            upper.end..lower.start,
            upper,
            lower.end..self.source.len(),
        ];
        Some(self.assembled(regions.map(Piece::Kept).into()))
    }

    fn move_down(&self, card: usize) -> Option<Self> {
        let lines = |card: usize| self.whole_lines(&self.cards[card].span);
        self.swapped(lines(card), lines(self.neighbour_below(card)?))
    }

    fn runs_on(&self, card: usize) -> bool {
        let ends_openly = |block: usize| match self.blocks[block].statements.last() {
            Some((Action::Card(last), _)) => self.runs_on(*last),
            last => !matches!(last, Some((Action::Goto(_) | Action::Exit, _))),
        };
        let own = &self.cards[card];
        own.otherwise().is_none() && self.slots(card).contains(&Slot::Onward(card))
            || own.answers.iter().any(|answer| ends_openly(answer.block))
    }

    /// Jumps to the labels in `span` end the run instead.
    fn without(&self, span: &Region, lines: &[String], mut changes: Vec<(Region, String)>) -> Self {
        let is_lost = |name: &str| {
            self.labels.get(&eqr::text::fold(name)).is_some_and(|&(block, index)| {
                span.contains(&self.blocks[block].statements[index].1.start)
            })
        };
        let broken = self.statements().filter(|(action, own)| {
            !span.contains(&own.start) && matches!(action, Action::Goto(name) if is_lost(name))
        });
        changes.extend(
            broken
                .map(|(_, own)| (own.clone(), "exit".to_owned()))
                .chain([self.replacement(span, lines)]),
        );
        self.spliced(changes)
    }

    /// The one later card that all the ways out of a card jump to, or else the end.
    fn only_sequel(&self, card: usize) -> Target {
        let inside = card..self.cards[card].end;
        let targets =
            inside.clone().flat_map(|card| self.slots(card)).map(|slot| self.target(slot));
        let mut later =
            targets.filter(|target| matches!(target, Target::Card(to) if *to >= inside.end));
        later.next().filter(|first| later.all(|other| other == *first)).unwrap_or(Target::End)
    }

    fn delete(&self, card: usize) -> Option<Self> {
        let (own, onward) = (&self.cards[card], self.landing(self.after(card)));
        let is_alone = self.blocks[own.place.0]
            .statements
            .iter()
            .filter(|(action, _)| !matches!(action, Action::Label(_)))
            .count()
            == 1;
        let goes_on = self.runs_on(card)
            && !matches!(onward, Target::Card(to) if (card..own.end).contains(&to));
        let sequel = if goes_on { onward } else { self.only_sequel(card) };
        if (!is_alone || self.may_be_empty(own.place.0)) && sequel == onward {
            return Some(self.without(&own.span, &[], Vec::new()));
        }
        let (tree, jump) = self.with_jump_to(sequel)?;
        Some(tree.without(&tree.cards[card].span, &[jump], Vec::new()))
    }

    fn delete_answer(&self, card: usize, answer: usize) -> Self {
        let answers = &self.cards[card].answers;
        let new_first =
            (answer == 0).then(|| (answers[1].span.start..answers[1].head.start, String::new()));
        self.without(&answers[answer].span, &[], new_first.into_iter().collect())
    }

    fn toggle(&self, card: usize) -> Option<Self> {
        let own = &self.cards[card];
        let keyword = match own.kind {
            Kind::Print => "warn ",
            Kind::Warn => "print ",
            Kind::Choose => "input ",
            _ => "choose ",
        };
        let text_start = own.text.as_ref().map_or(own.span.end, |text| text.span.start);
        let mut tree = self.prepared(vec![(own.span.start..text_start, keyword.to_owned())])?;
        tree.cards[card].id = own.id;
        let own = &tree.cards[card];
        let is_bare = |block: usize| {
            matches!(tree.blocks[block].statements[..], [(Action::Exit | Action::Goto(_), _)])
        };
        Some(match (own.kind, own.otherwise()) {
            (Kind::Input, None) if !own.answers.is_empty() => {
                tree.spliced(vec![tree.new_branch(card, "else:", "exit")])
            }
            (Kind::Choose, Some(otherwise)) if is_bare(otherwise.block) => {
                tree.without(&otherwise.span, &[], Vec::new())
            }
            _ => tree,
        })
    }

    fn add_answer(&self, card: usize) -> Self {
        let last = self.cards[card].listed().last();
        let test = match last.map(|answer| &answer.tests[0]) {
            Some(Test::Compares { relation, digits, .. }) => {
                format!("ifc {} {digits}:", relation.symbol())
            }
            _ => "if \"\":".to_owned(),
        };
        self.spliced(vec![self.new_branch(
            card,
            &[last.map_or("", |_| "else "), &test].concat(),
            "exit",
        )])
    }
}
