//! Sections and their blocks, as moves. No word of the author's is changed.

use super::moves::{Move, targets};
use super::outline::Section;
use super::{answers, drawn_tree};
use crate::choice::Chooser;
use crate::document::{Block, Picture, each_block, flat};
use crate::flow::Flow;
use crate::refusal::Result;
use crate::text::{is_question, tidy};
use crate::vocabulary::{self, Language, Role, WHICH, is_warning, label, stage_number};
use crate::{graphviz, mermaid, pictures};
use eqr::text::quote;
use eqr_source::Kind;
use eqr_source::graph::{Step, StepText};
use std::collections::BTreeMap;

/// A longer message is told in pieces, well within the limit of a text.
const LONGEST_MESSAGE: usize = 4_000;

/// Numbered steps that a jump may name.
pub struct Scope {
    pub anchors: BTreeMap<String, usize>,
    /// Whether they call themselves steps, as a list inside one of them does not.
    pub is_named: bool,
}

pub struct Teller<'t, 'c> {
    pub flow: Flow,
    pub language: Language,
    pub chooser: &'t mut Chooser<'c>,
    pub scopes: Vec<Scope>,
}

impl<'t, 'c> Teller<'t, 'c> {
    pub fn new(flow: Flow, language: Language, chooser: &'t mut Chooser<'c>) -> Self {
        Self { flow, language, chooser, scopes: Vec::new() }
    }

    pub fn finish(self) -> Flow {
        self.flow
    }

    pub fn whole(&mut self, root: &Section) -> Result<Vec<Move>> {
        self.account_for(root);
        self.section(root, false)
    }

    /// Tables and charts keep their own accounts.
    fn account_for(&mut self, section: &Section) {
        let ledger = &mut self.flow.ledger;
        ledger.enter_clauses(&section.heading);
        for block in section.blocks.iter().filter(|block| !matches!(block, Block::Table(_))) {
            each_block(std::slice::from_ref(block), &mut |inner| {
                ledger.enter_clauses(inner.line().unwrap_or_default())
            });
        }
        section.children.iter().for_each(|child| self.account_for(child));
    }

    /// A button has shown its heading already. Any other is said.
    fn section(&mut self, section: &Section, says_heading: bool) -> Result<Vec<Move>> {
        let mut moves = Vec::from_iter(says_heading.then(|| Move::print(&section.heading)));
        let asked = Some(section.heading.as_str()).filter(|heading| is_question(heading));
        self.blocks(&section.blocks, asked, &mut moves)?;
        if vocabulary::heads_warnings(&section.heading) {
            return Ok(vec![self.warning(&section.clone().flattened())]);
        } else if section.is_sequence || section.children.len() < 2 {
            moves.extend(self.sequence(&section.children)?);
            return Ok(moves);
        }
        let mut answers = Vec::new();
        for (index, child) in section.children.iter().enumerate() {
            if child.comes_first(index) {
                moves.extend(self.section(child, true)?);
            } else if child.blocks.is_empty()
                && child.children.is_empty()
                && child.heading.ends_with(['.', '!'])
            {
                // A sentence that only stood out.
                moves.push(Move::print(&child.heading));
            } else if child.blocks.is_empty() && child.children.is_empty() {
                self.flow.warnings.push(format!(
                    "the heading {} has no text of its own, and is left out",
                    quote(&child.heading)
                ));
            } else {
                answers.push((self.button(&child.heading), self.section(child, false)?));
            }
        }
        self.doubt_closing_warning(section);
        let question =
            asked.filter(|_| section.blocks.is_empty() && !says_heading).unwrap_or(WHICH);
        match answers.pop_if(|_| true) {
            Some((only, inner)) if answers.is_empty() => {
                moves.extend([Move::print(&only)].into_iter().chain(inner))
            }
            Some(last) => moves.push(Move::Ask(
                StepText::plain(question),
                answers.into_iter().chain([last]).collect(),
            )),
            None => {}
        }
        Ok(moves)
    }

    /// Nothing marks where the last symptom ends, so what closes it may be for all of them.
    fn doubt_closing_warning(&mut self, section: &Section) {
        let closing = |child: &Section| {
            with_warnings_boxed(&child.blocks)
                .pop()
                .filter(|last| matches!(last, Block::Warning(_)))
        };
        if let Some((last, others)) = section.children.split_last()
            && let Some(warning) = closing(last).filter(|_| {
                last.blocks.len() > 1 && others.iter().all(|other| closing(other).is_none())
            })
        {
            let [warning, heading] = [&flat(&[warning]), &last.heading].map(|text| quote(text));
            self.flow.warnings.push(format!("{warning} is shown only under {heading}; if it is for every reader, move it to the start"));
        }
    }

    /// Without a "Problem:" that all of them start with.
    fn button(&mut self, heading: &str) -> String {
        let is_plain = |name: &str| {
            !name.contains(|sign: char| sign.is_ascii_digit())
                && !name.to_lowercase().contains("err")
                && !name.contains("ehler")
        };
        let named = label(heading).filter(|own| {
            [Role::Problem, Role::Symptom].contains(&own.role)
                && !own.rest.is_empty()
                && is_plain(own.name)
        });
        named.iter().for_each(|own| self.flow.ledger.understand(own.name));
        named.map_or(heading, |own| own.rest).trim_end_matches([':', ' ']).to_owned()
    }

    fn sequence(&mut self, sections: &[Section]) -> Result<Vec<Move>> {
        let number = |section: &Section| {
            stage_number(&section.heading).or_else(|| {
                Some(vocabulary::couplet_number(section.heading.split(' ').next()?)?.to_owned())
            })
        };
        let anchors = self.open_scope(sections.iter().map(number), true);
        let stages =
            sections.iter().map(|section| self.section(section, true)).collect::<Result<_>>()?;
        Ok(self.close_scope(anchors, stages))
    }

    /// Gives the anchor of each stage that has a number.
    pub fn open_scope(
        &mut self,
        numbers: impl Iterator<Item = Option<String>>,
        is_named: bool,
    ) -> Vec<Option<usize>> {
        let mut anchors = BTreeMap::new();
        let mut anchor = |number: String| {
            let anchor = self.flow.graph.add(Step::default());
            anchors.entry(number).or_insert(anchor);
            anchor
        };
        let each = numbers.map(|number| number.map(&mut anchor)).collect();
        self.scopes.push(Scope { anchors, is_named });
        each
    }

    /// Two stages that jumps lead to are the ends of two ways, so the first must not run into the second.
    pub fn close_scope(
        &mut self,
        anchors: Vec<Option<usize>>,
        stages: Vec<Vec<Move>>,
    ) -> Vec<Move> {
        self.scopes.pop();
        let mut reached = Default::default();
        stages.iter().for_each(|stage| targets(stage, &mut reached));
        let is_reached = |at: usize| {
            anchors.get(at).copied().flatten().is_some_and(|anchor| reached.contains(&anchor))
        };
        let mut moves = Vec::new();
        for (at, mut stage) in stages.into_iter().enumerate() {
            if let Some(Move::Say(_, last)) =
                stage.last().filter(|_| is_reached(at) && is_reached(at + 1))
            {
                self.flow.warnings.push(format!(
                    "the guide ends after {}, since a jump leads to the step below it",
                    quote(&last.shown)
                ));
                stage.push(Move::Stop);
            }
            moves.extend(anchors[at].map(Move::Anchor).into_iter().chain(stage));
        }
        moves
    }

    pub fn anchor(&self, number: &str) -> Option<usize> {
        let of_kind = |is_named| {
            self.scopes
                .iter()
                .rev()
                .filter(|scope| scope.is_named == is_named)
                .find_map(|scope| scope.anchors.get(number))
        };
        of_kind(true).or_else(|| of_kind(false)).copied()
    }

    /// Adds to `moves`. `asked` is a question that the reader has seen, and that answers may refer to.
    pub fn blocks(
        &mut self,
        blocks: &[Block],
        asked: Option<&str>,
        moves: &mut Vec<Move>,
    ) -> Result<()> {
        let blocks = answers::gathered(&with_warnings_boxed(blocks));
        let mut first_free = moves.len();
        let are_headings = warnings_head_their_texts(&blocks);
        for (at, block) in blocks.iter().enumerate() {
            match block {
                Block::Warning(inner) => {
                    // It stays before a list that follows it. Else it may be about anything above it.
                    let leads_in = are_headings
                        || blocks[at + 1..]
                            .iter()
                            .take(2)
                            .any(|next| matches!(next, Block::List(_) | Block::Preformatted(_)));
                    let warning = self.warning(inner);
                    moves.insert(if leads_in { moves.len() } else { first_free }, warning);
                    first_free += usize::from(!leads_in);
                    each_block(inner, &mut |block| self.picture_of(block, moves));
                }
                Block::List(items) => self.list(
                    items,
                    &blocks[..at],
                    &blocks[at + 1..],
                    asked.filter(|_| at == 0),
                    moves,
                )?,
                Block::Table(rows) => {
                    self.table(rows, blocks.len() == 1 && moves.is_empty(), moves)?
                }
                Block::Preformatted(text) => self.preformatted(text, moves)?,
                Block::Picture(picture) => self.picture(picture, moves),
                Block::Heading(_, text) => self.say(text, false, moves),
                Block::Paragraph(own) => {
                    let follows_label = at > 0
                        && blocks[at - 1]
                            .line()
                            .and_then(label)
                            .is_some_and(|label| label.rest.is_empty());
                    let is_asked = is_question(&own.text)
                        && matches!(blocks.get(at + 1), Some(Block::List(_)));
                    self.say(
                        &own.text,
                        (own.continues || follows_label) && !is_asked && at > 0,
                        moves,
                    );
                }
            }
        }
        Ok(())
    }

    pub fn say(&mut self, text: &str, joins_the_last: bool, moves: &mut Vec<Move>) {
        match moves.last_mut() {
            Some(Move::Say(Kind::Print, last))
                if joins_the_last
                    && last.spelling.is_none()
                    && last.shown.len() + text.len() < LONGEST_MESSAGE =>
            {
                last.shown.extend(["\n", text]);
            }
            _ => {
                let mut rest = text;
                while !rest.is_empty() {
                    let room = &rest[..rest.floor_char_boundary(LONGEST_MESSAGE)];
                    let end = if room.len() < rest.len() {
                        room.rfind('\n').or(room.rfind(' ')).filter(|end| *end > 0)
                    } else {
                        None
                    };
                    let (piece, after) = rest.split_at(end.unwrap_or(room.len()));
                    moves.push(Move::print(piece));
                    rest = after.trim_start();
                }
            }
        }
    }

    pub fn warning(&mut self, blocks: &[Block]) -> Move {
        Move::Say(Kind::Warn, StepText::plain(&flat(blocks)))
    }

    fn preformatted(&mut self, text: &str, moves: &mut Vec<Move>) -> Result<()> {
        let unset: Vec<_> =
            text.lines().skip_while(|line| line.trim_start().starts_with(':')).collect();
        let unset = unset.join("\n");
        if mermaid::is_flowchart(&unset) {
            moves.push(Move::Whole(mermaid::chart(&unset)?.flow()));
        } else if graphviz::is_graph(text) {
            moves.push(Move::Whole(graphviz::chart(text)?.flow()));
        } else if vocabulary::is_drawn_tree(text) && text.contains(['?', '→', '>', '↓', ':']) {
            let blocks = drawn_tree::blocks(text);
            each_block(&blocks, &mut |block| {
                self.flow.ledger.enter_clauses(block.line().unwrap_or_default())
            });
            self.blocks(&blocks, None, moves)?;
        } else {
            if text.contains(['┌', '┐', '▼']) {
                let start = tidy(&text.replace(|sign: char| ('─'..='◿').contains(&sign), " "));
                let start = start.lines().next().unwrap_or_default();
                self.flow.warnings.push(format!(
                    "the drawing that starts with {} is shown as text, and loses its layout",
                    quote(start)
                ));
            }
            self.say(&crate::document::as_typed(text), false, moves);
        }
        Ok(())
    }

    pub fn picture_of(&mut self, block: &Block, moves: &mut Vec<Move>) {
        if let Block::Picture(picture) = block {
            self.picture(picture, moves);
        }
    }

    /// It goes with the text above it, or else gets a line of its own.
    fn picture(&mut self, picture: &Picture, moves: &mut Vec<Move>) {
        let Some(file) = pictures::keep(picture, self.chooser.choices, &mut self.flow) else {
            return;
        };
        if !matches!(moves.last(), Some(Move::Say(_, last) | Move::Try(last, _)) if last.spelling.is_none())
        {
            moves.push(Move::print(self.language.say("Picture")));
        }
        if let Some(Move::Say(_, text) | Move::Try(text, _)) = moves.last_mut() {
            let start = text.shown.lines().next().unwrap_or_default();
            let caption = if picture.caption.is_empty() { start } else { &picture.caption };
            let caption = if caption.len() > 80 {
                [&caption[..caption.floor_char_boundary(70)], "…"].concat()
            } else {
                caption.to_owned()
            };
            text.spelling =
                Some(format!("{} photo {} {}", quote(&text.shown), quote(&file), quote(&caption)));
        }
    }
}

/// Whether several warnings each have a text below them, as where they quote what a display shows.
fn warnings_head_their_texts(blocks: &[Block]) -> bool {
    let is_box = |block: &Block| matches!(block, Block::Warning(_));
    let places: Vec<_> = (0..blocks.len()).filter(|&at| is_box(&blocks[at])).collect();
    places.len() > 1
        && places[0] < 2
        && places.iter().all(|at| blocks.get(at + 1).is_some_and(|next| !is_box(next)))
}

/// A line that starts with "Warning" is as good as a box. That word alone takes in what follows it.
fn with_warnings_boxed(blocks: &[Block]) -> Vec<Block> {
    let mut rest = blocks.iter().peekable();
    let mut boxed = Vec::new();
    while let Some(block) = rest.next() {
        let Some(line) = block.line().filter(|line| is_warning(line)) else {
            boxed.push(block.clone());
            continue;
        };
        let mut inner = vec![block.clone()];
        inner.extend(
            rest.next_if(|next| {
                (line.len() < 20 || line.ends_with(':'))
                    && matches!(next, Block::Paragraph(_) | Block::List(_))
            })
            .cloned(),
        );
        boxed.push(Block::Warning(inner));
    }
    boxed
}
