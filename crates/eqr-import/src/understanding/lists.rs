//! A list is the answers to a question, a procedure, remedies to try, or only a list.

use super::answers::{self, are_named_answers, are_yes_and_no, at_arrow};
use super::moves::Move;
use super::outline::most;
use super::telling::Teller;
use crate::document::{Block, Item, Marker, each_block, flat};
use crate::refusal::Result;
use crate::text::is_question;
use crate::vocabulary::{self, Role, WHICH, answer, is_order, jump, label, stage_number};
use eqr_source::Kind;
use eqr_source::graph::StepText;

fn has_block(blocks: &[Block], test: impl Fn(&Block) -> bool) -> bool {
    let mut is_found = false;
    each_block(blocks, &mut |block| is_found = is_found || test(block));
    is_found
}

fn is_warning(block: &Block) -> bool {
    matches!(block, Block::Warning(_)) || block.line().is_some_and(vocabulary::is_warning)
}

/// As in "No reply → Check the cable" and "It replies → Step 4", which need no question above them.
fn are_outcomes(items: &[Item]) -> bool {
    let jumps = |item: &Item| at_arrow(item.line()).and_then(|(_, rest)| jump(rest)).is_some();
    are_named_answers(items) && items.iter().any(jumps)
}

/// Whether one text can hold all of an item.
fn is_simple(item: &Item) -> bool {
    let asks = |block: &Block| matches!(block, Block::List(inner) if inner.iter().any(answers::is_decision) || inner[0].marker == Marker::Branch || are_outcomes(inner));
    let has_answers = is_question(item.line())
        && matches!(item.rest().first(), Some(Block::List(inner)) if are_named_answers(inner));
    let has_part = has_block(&item.blocks, |block| {
        is_warning(block) || asks(block) || matches!(block, Block::Table(_))
    });
    let jumps = jump(item.line())
        .is_some_and(|jump| jump.target.is_some() && !item.line().starts_with(char::is_numeric));
    !(has_part
        || has_answers
        || jumps
        || answers::is_decision(item)
        || item.marker == Marker::Indent
        || flat(&item.blocks).len() > 3_000)
}

fn number_of(item: &Item) -> Option<String> {
    let Marker::Number(number) = &item.marker else { return None };
    Some(number.trim_matches(|sign: char| !sign.is_alphanumeric()).to_lowercase())
}

impl Teller<'_, '_> {
    pub fn list(
        &mut self,
        items: &[Item],
        before: &[Block],
        after: &[Block],
        asked: Option<&str>,
        moves: &mut Vec<Move>,
    ) -> Result<()> {
        let said = match moves.last() {
            Some(Move::Say(Kind::Print, text)) => Some(text.shown.as_str()),
            _ => None,
        };
        let follows_question = said.or(asked).is_some_and(|text| text.contains(['?', '？']));
        let jumps =
            items.iter().any(|item| answer(item.line()).and_then(|own| jump(own.rest)).is_some());
        let is_branching =
            items[0].marker == Marker::Branch && items.iter().any(|item| !item.rest().is_empty());
        let is_yes_or_no = are_yes_and_no(items)
            && (follows_question || said.is_some() && (items.len() == 2 || jumps));
        if is_yes_or_no
            || are_outcomes(items)
            || are_named_answers(items) && (is_branching || said.or(asked).is_some_and(is_question))
        {
            let question = match moves.pop_if(|last| matches!(last, Move::Say(Kind::Print, _))) {
                Some(Move::Say(_, text)) => text,
                _ => StepText::plain(asked.unwrap_or(WHICH)),
            };
            moves.push(Move::Ask(question, self.answers(items, is_yes_or_no)?));
        } else if items.iter().all(is_simple) {
            self.simple_list(items, before, after, moves);
        } else {
            moves.extend(self.procedure(items)?);
        }
        Ok(())
    }

    fn answers(&mut self, items: &[Item], is_yes_or_no: bool) -> Result<Vec<(String, Vec<Move>)>> {
        let mut answers = Vec::new();
        for item in items {
            let line = item.line();
            let (button, advice, rest) = match answer(line).filter(|_| is_yes_or_no) {
                Some(own) => {
                    self.flow.ledger.understand(line.strip_suffix(own.rest).unwrap_or_default());
                    let advice =
                        if own.word.is_some() || own.rest.is_empty() { own.rest } else { line };
                    (own.word.unwrap_or(self.language.yes_or_no(own.is_yes)), advice, own.rest)
                }
                None => at_arrow(line).map_or((line, "", ""), |(name, rest)| (name, rest, rest)),
            };
            let goto = self.goto(rest);
            let says_only_that = jump(rest)
                .is_some_and(|own| own.is_all && (goto.is_some() || own.target.is_none()));
            if says_only_that {
                self.flow.ledger.understand(line);
            }
            let first =
                Some(Block::plain(advice)).filter(|_| !advice.is_empty() && !says_only_that);
            let mut moves = Vec::new();
            self.item(
                &first.into_iter().chain(item.rest().iter().cloned()).collect::<Vec<_>>(),
                &mut moves,
            )?;
            moves.extend(goto.or_else(|| self.goto(flat(item.rest()).lines().next_back()?)));
            if vocabulary::refers_elsewhere(rest) && !matches!(moves.last(), Some(Move::Goto(_))) {
                moves.push(Move::Stop);
            }
            answers.push((button.trim_end_matches(':').to_owned(), moves));
        }
        let goes_on =
            |moves: &Vec<Move>| moves.is_empty() || matches!(moves.last(), Some(Move::Goto(_)));
        if let [(_, moves)] = &mut answers[..] {
            moves.extend((!goes_on(moves)).then_some(Move::StopOrAskAgain));
            let is_yes = answer(items[0].line()).is_some_and(|own| own.is_yes);
            answers.insert(
                usize::from(is_yes),
                (self.language.yes_or_no(!is_yes).to_owned(), Vec::new()),
            );
        } else if answers.iter().any(|(_, moves)| goes_on(moves)) {
            // Where one answer says that it goes on, the others do not.
            answers
                .iter_mut()
                .filter(|(_, moves)| !goes_on(moves))
                .for_each(|(_, moves)| moves.push(Move::Stop));
        }
        Ok(answers)
    }

    /// An answer at its start has been dealt with, or has no question.
    fn item(&mut self, blocks: &[Block], moves: &mut Vec<Move>) -> Result<()> {
        let own = blocks.first().and_then(Block::line).filter(|line| answer(line).is_some());
        own.into_iter().for_each(|line| self.say(line, false, moves));
        self.blocks(&blocks[usize::from(own.is_some())..], None, moves)
    }

    fn goto(&mut self, text: &str) -> Option<Move> {
        let target = jump(text)?.target?;
        let anchor = self.anchor(&target);
        if anchor.is_none() && text.contains(char::is_alphabetic) {
            self.flow.warnings.push(crate::warnings::no_such_step(text));
        }
        anchor.map(Move::Goto)
    }

    /// Where it is unclear whether all are to be done, they are steps, which hide nothing.
    fn simple_list(
        &mut self,
        items: &[Item],
        before: &[Block],
        after: &[Block],
        moves: &mut Vec<Move>,
    ) {
        let lead_in = before.last().and_then(Block::line).unwrap_or_default();
        let role = label(lead_in).map(|label| label.role);
        let are_in_order = items.iter().any(|item| vocabulary::follows_on(item.line()));
        let are_remedies = vocabulary::offers_alternatives(lead_in)
            && !are_in_order
            && items.len() > 1
            && !has_block(after, is_warning);
        let is_counted = |(at, item): (usize, &Item)| number_of(item) == Some((at + 1).to_string());
        let are_orders = most(items, |item| is_order(item.line())) || role == Some(Role::Fix);
        let describes = matches!(role, Some(Role::Cause | Role::Symptom | Role::Problem));
        // The reader's list counts from 1, so any other numbers stay in the text.
        let are_steps = !describes
            && items.len() > 1
            && (items.iter().enumerate().all(is_counted)
                || are_orders && items.iter().all(|item| number_of(item).is_none()));
        for (at, item) in items.iter().enumerate() {
            let text = flat(&item.blocks);
            match () {
                _ if text.is_empty() => {}
                _ if items.len() == 1 && number_of(item).is_none() => self.say(&text, false, moves),
                _ if are_remedies => moves.push(Move::Try(StepText::plain(&text), Vec::new())),
                _ if are_steps => moves.push(Move::Say(Kind::Step, StepText::plain(&text))),
                _ => self.say(
                    &flat(&[Block::List(vec![item.clone()])]),
                    at > 0 || lead_in.ends_with(':') || role.is_some(),
                    moves,
                ),
            }
            let mut pictured = Vec::from_iter(moves.pop());
            each_block(&item.blocks, &mut |block| self.picture_of(block, &mut pictured));
            // A message among steps would start their count anew.
            moves.extend(pictured.into_iter().map(|own| match own {
                Move::Say(Kind::Print, text) if are_steps && !item.line().is_empty() => {
                    Move::Say(Kind::Step, text)
                }
                other => other,
            }));
        }
    }

    /// Steps with questions, jumps or warnings among them. Each keeps its author's number.
    fn procedure(&mut self, items: &[Item]) -> Result<Vec<Move>> {
        let is_named = most(items, |item| stage_number(item.line()).is_some());
        let anchors = self.open_scope(
            items.iter().map(|item| stage_number(item.line()).or(number_of(item))),
            is_named,
        );
        let mut stages = Vec::new();
        for item in items {
            let mut moves = Vec::new();
            self.item(&item.blocks, &mut moves)?;
            let first = moves.iter_mut().find(|own| !matches!(own, Move::Say(Kind::Warn, _)));
            if let (Marker::Number(number), Some(Move::Say(Kind::Print, text))) =
                (&item.marker, first)
            {
                text.shown = format!("{number} {}", text.shown);
                text.spelling = text.spelling.take().map(|spelling| {
                    format!("\"{} {}", number.replace(['"', '\\'], ""), &spelling[1..])
                });
            }
            if !moves.iter().any(Move::asks) && answer(item.line()).is_none() {
                moves.extend(self.goto(flat(&item.blocks).lines().next_back().unwrap_or_default()));
            }
            stages.push(moves);
        }
        Ok(self.close_scope(anchors, stages))
    }
}
