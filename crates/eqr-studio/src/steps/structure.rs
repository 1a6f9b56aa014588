//! Edits of the steps and of the ways between them.

use super::outline::{Action, Kind, Outline, Slot, Span, Target, Test};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NewStep {
    Buttons,
    Number,
    Typed,
    Message,
    Warning,
    Note(u64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// What the slot led to stays in the source, even if nothing else leads there.
    Lead(Slot, Target),
    /// The new step leads on to where the slot led.
    Insert(Slot, NewStep),
    Duplicate(usize),
    /// Changes places with the step that it runs on to. Jumps to the first then meet both, in their new order.
    MoveDown(usize),
    Delete(usize),
    /// Between a message and a warning, or buttons with and without "Other".
    Toggle(usize),
    AddAnswer(usize),
    MoveAnswerDown(usize, usize),
    DeleteAnswer(usize, usize),
}

/// What a deletion takes with it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Loss {
    pub cards: Range<usize>,
    /// Other cards, which then no longer lead to those.
    pub leading_there: Vec<usize>,
    /// Other cards, which nothing then leads to.
    pub stranded: Vec<usize>,
}

impl Outline {
    pub fn allows(&self, edit: Edit) -> bool {
        let listed = |card: usize| self.cards[card].listed().len();
        match edit {
            Edit::Lead(_, target) => target != Target::Lost,
            Edit::Insert(..) | Edit::Delete(_) => true,
            Edit::Duplicate(card) => self.cards[card].text.is_some(),
            Edit::MoveDown(card) => self.neighbour_below(card).is_some(),
            Edit::Toggle(card) => matches!(
                self.cards[card].kind,
                Kind::Message | Kind::Warning | Kind::Choose | Kind::Buttons
            ),
            Edit::AddAnswer(card) => self.cards[card].asks() || listed(card) > 0,
            Edit::MoveAnswerDown(card, answer) => answer + 1 < listed(card),
            Edit::DeleteAnswer(card, answer) => answer < listed(card) && listed(card) > 1,
        }
    }

    pub fn edited(&self, edit: Edit) -> Self {
        let own_block = |card: usize| self.unfolded(self.cards[card].place.0);
        let edited = match edit {
            _ if !self.allows(edit) => return self.clone(),
            Edit::Lead(slot, target) if self.target(slot) == target => return self.clone(),
            Edit::Lead(slot, target) => self.with_own_block(slot).lead(slot, target),
            Edit::Insert(slot, step) => self.with_own_block(slot).insert(slot, step),
            Edit::Duplicate(card) => own_block(card).duplicate(card),
            Edit::MoveDown(card) => own_block(card).move_down(card),
            Edit::Delete(card) => own_block(card).delete(card),
            Edit::Toggle(card) => own_block(card).toggle(card),
            Edit::AddAnswer(card) => own_block(card).add_answer(card),
            Edit::MoveAnswerDown(card, answer) => {
                let [upper, lower] = [answer, answer + 1]
                    .map(|at| &self.cards[card].answers[at])
                    .map(|own| own.head.start..self.line_end(own.span.end));
                self.swapped(upper, lower)
            }
            Edit::DeleteAnswer(card, answer) => self.delete_answer(card, answer),
        };
        edited.without_spent_labels(self)
    }

    pub fn loss(&self, edit: Edit) -> Loss {
        let cards = match edit {
            Edit::Delete(card) => card + 1..self.cards[card].end,
            Edit::DeleteAnswer(card, answer) if self.allows(edit) => {
                let span = &self.cards[card].answers[answer].span;
                let [first, end] = [span.start, span.end].map(|at| {
                    self.cards.partition_point(|card| card.span.start <= at).max(card + 1)
                });
                first..end
            }
            _ => return Loss::default(),
        };
        let (Edit::Delete(own) | Edit::DeleteAnswer(own, _)) = edit else { return Loss::default() };
        let ways = self.ways();
        let leads_there = |&card: &usize| {
            let mut targets = ways.of_cards[card].iter().map(|(_, target)| target);
            targets.any(|target| matches!(target, Target::Card(to) if cards.contains(to)))
        };
        let gone = cards.start - usize::from(edit == Edit::Delete(own))..cards.end;
        let (before, after) = (ways.reached(), self.edited(edit).ways().reached());
        let kept = (0..self.cards.len()).filter(|card| !gone.contains(card));
        Loss {
            stranded: kept
                .zip(after)
                .filter(|&(card, is_reached)| before[card] && !is_reached)
                .map(|(card, _)| card)
                .collect(),
            leading_there: (0..self.cards.len())
                .filter(|card| *card != own && !cards.contains(card))
                .filter(leads_there)
                .collect(),
            cards,
        }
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
    fn with_jump_to(&self, target: Target) -> (Self, String) {
        let Target::Card(card) = target else { return (self.clone(), "exit".to_owned()) };
        let (block, index) = self.cards[card].place;
        if let Some((Action::Label(name), _)) =
            index.checked_sub(1).map(|index| &self.blocks[block].statements[index])
        {
            return (self.clone(), format!("goto {name}"));
        }
        let stem = eqr_import::label_name(
            self.cards[card].text.as_ref().map_or("", |phrase| &phrase.text),
        );
        let mut names =
            (1..).map(|count| if count == 1 { stem.clone() } else { format!("{stem}_{count}") });
        let is_free = |name: &String| {
            !self.labels.contains_key(&eqr::text::fold(name))
                && !self.source.contains(&format!("label {name}"))
        };
        let (name, outline) = (names.find(is_free).unwrap_or_default(), self.unfolded(block));
        let start = outline.cards[card].span.start;
        (
            outline.spliced(vec![(
                start..start,
                format!("label {name}\n{}", outline.indent_at(start)),
            )]),
            format!("goto {name}"),
        )
    }

    /// Unfolded, and with an `else` if the slot is that of unlisted answers.
    fn with_own_block(&self, slot: Slot) -> Self {
        let outline = match slot {
            Slot::Onward(card)
                if !self.cards[card].answers.is_empty()
                    && self.cards[card].otherwise().is_none() =>
            {
                let (outline, jump) = self.with_jump_to(self.target(slot));
                outline.with_branch(card, "else:", &jump)
            }
            _ => self.clone(),
        };
        outline.unfolded(outline.place_of(slot).0)
    }

    /// After the listed answers.
    fn with_branch(&self, card: usize, head: &str, jump: &str) -> Self {
        let own = &self.cards[card];
        let last = own.listed().last().map_or(&own.span, |answer| &answer.span);
        let (indent, end) = (self.indent_at(last.start), self.line_end(last.end));
        self.spliced(vec![(end..end, format!("\n{indent}{head}\n{indent}{}{jump}", self.unit))])
    }

    fn jump_at(&self, slot: Slot) -> Option<&Span> {
        let (block, index) = self.place_of(slot);
        self.blocks[block]
            .statements
            .get(index)
            .filter(|(action, _)| matches!(action, Action::Goto(_) | Action::Exit))
            .map(|(_, span)| span)
    }

    fn lead(&self, slot: Slot, target: Target) -> Self {
        let (block, index) = self.place_of(slot);
        let follows = self.blocks[block].statements.get(index + 1).is_some()
            && self.landing((block, index + 1)) == target;
        if let Some(jump) = self.jump_at(slot).filter(|_| follows) {
            return self.spliced(vec![self.removal(jump)]);
        }
        let (outline, jump) = self.with_jump_to(target);
        outline.spliced(vec![match outline.jump_at(slot) {
            Some(old) => (old.clone(), jump),
            None => outline.insertion(outline.place_of(slot), &[jump]),
        }])
    }

    fn insert(&self, slot: Slot, step: NewStep) -> Self {
        let (question, heads) = match step {
            NewStep::Buttons => ("choose \"\"", ["if \"\":", "else if \"\":"]),
            NewStep::Number => ("inputs \"\"", ["ifc > 0:", "else:"]),
            NewStep::Typed => ("inputs \"\"", ["if \"\":", "else:"]),
            NewStep::Message => {
                return self.spliced(vec![
                    self.insertion(self.place_of(slot), &["print \"\"".to_owned()]),
                ]);
            }
            NewStep::Warning => {
                return self
                    .spliced(vec![self.insertion(self.place_of(slot), &["warn \"\"".to_owned()])]);
            }
            NewStep::Note(number) => {
                return self.spliced(vec![
                    self.insertion(self.place_of(slot), &[format!("print {number}")]),
                ]);
            }
        };
        let (outline, jump) = self.with_jump_to(self.target(slot));
        let jump = [outline.unit, &jump].concat();
        let lines = [question, heads[0], &jump, heads[1], &jump].map(str::to_owned);
        outline.spliced(vec![match outline.jump_at(slot) {
            Some(old) => outline.replacement(old, &lines),
            None => outline.insertion(outline.place_of(slot), &lines),
        }])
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

    fn swapped(&self, upper: Span, lower: Span) -> Self {
        self.spliced(vec![
            (upper.clone(), self.source[lower.clone()].to_owned()),
            (lower, self.source[upper].to_owned()),
        ])
    }

    fn move_down(&self, card: usize) -> Self {
        let lines = |card: usize| self.whole_lines(&self.cards[card].span);
        self.swapped(lines(card), lines(self.neighbour_below(card).unwrap_or(card)))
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
    fn without(&self, span: &Span, lines: &[String], mut changes: Vec<(Span, String)>) -> Self {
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

    fn delete(&self, card: usize) -> Self {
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
        if !is_alone && sequel == onward {
            return self.without(&own.span, &[], Vec::new());
        }
        let (outline, jump) = self.with_jump_to(sequel);
        outline.without(&outline.cards[card].span, &[jump], Vec::new())
    }

    fn delete_answer(&self, card: usize, answer: usize) -> Self {
        let answers = &self.cards[card].answers;
        let new_first =
            (answer == 0).then(|| (answers[1].span.start..answers[1].head.start, String::new()));
        self.without(&answers[answer].span, &[], new_first.into_iter().collect())
    }

    fn toggle(&self, card: usize) -> Self {
        let own = &self.cards[card];
        let keyword = match own.kind {
            Kind::Message => "warn ",
            Kind::Warning => "print ",
            Kind::Choose => "input ",
            _ => "choose ",
        };
        let outline = self.spliced(vec![(
            own.span.start..own.text.as_ref().map_or(own.span.end, |text| text.span.start),
            keyword.to_owned(),
        )]);
        let own = &outline.cards[card];
        let is_bare = |block: usize| {
            matches!(outline.blocks[block].statements[..], [(Action::Exit | Action::Goto(_), _)])
        };
        match (own.kind, own.otherwise()) {
            (Kind::Buttons, None) if !own.answers.is_empty() => {
                outline.with_branch(card, "else:", "exit")
            }
            (Kind::Choose, Some(otherwise)) if is_bare(otherwise.block) => {
                outline.without(&otherwise.span, &[], Vec::new())
            }
            _ => outline,
        }
    }

    fn add_answer(&self, card: usize) -> Self {
        let last = self.cards[card].listed().last();
        let test = match last.map(|answer| &answer.tests[0]) {
            Some(Test::Compares { relation, number, .. }) => format!("ifc {relation} {number}:"),
            _ => "if \"\":".to_owned(),
        };
        self.with_branch(card, &[last.map_or("", |_| "else "), &test].concat(), "exit")
    }
}
