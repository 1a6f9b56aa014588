//! Lines and their indents. Parsing never fails: what is not understood becomes a broken card, and
//! its error goes into the report.

mod answers;
mod statements;

use super::{Action, Block, Card, LEXICON, Phrase, Region, StepId, SyntaxTree};
use crate::directives::Directives;
use crate::syntax::Parser;
use crate::{Kind, Report, Reported, Span};

impl SyntaxTree {
    /// For a caller that does not show the errors.
    pub fn of(source: &str) -> Self {
        Self::parse(source, &mut Report::default())
    }

    pub fn parse(source: &str, report: &mut Report) -> Self {
        let mut parser = Parser::new(source, LEXICON, report);
        let directives = Directives::read(&mut parser, &[], |_, _| Ok(()));
        let blocks = vec![Block::default()];
        let tree = Self { source: source.to_owned(), directives, blocks, ..Self::default() };
        let mut reader = Reader { tree, ..Reader::default() };
        reader.whole_source(&mut parser);

        let mut tree = reader.tree;
        tree.keep_tokens(parser.tokens(), &reader.keywords);
        tree.settings = report.settings.clone();
        tree.landings = tree.all_landings();
        tree.next_id = tree.cards.len();
        tree
    }
}

#[derive(Default)]
struct Reader {
    tree: SyntaxTree,
    /// Where each word that was read as a keyword starts.
    keywords: Vec<usize>,
    /// The end of the last token of the latest line.
    line_end: usize,
    /// Whether the first indent was made of tabs.
    indents_with_tabs: Option<bool>,
    has_reported_mixing: bool,
}

/// How much had been read when a line started, so that the line can be taken back.
#[derive(Clone, Copy)]
struct Checkpoint {
    start: usize,
    block: usize,
    statements: usize,
    blocks: usize,
    cards: usize,
}

impl Reader {
    fn whole_source(&mut self, parser: &mut Parser) {
        if !parser.next_line() {
            let hint = "start with: input \"Your question\"";
            parser.error(Span::default(), "this source has no instructions", hint);
        }
        // Only lines inside a block can be nested too deeply.
        let _ = self.lines(parser, 0, None);
    }

    /// The width of the indent of the next line. `None` at the end of the file.
    fn indent(&mut self, parser: &mut Parser) -> Option<usize> {
        parser.next_line().then_some(())?;
        let end = parser.span().start;
        let start = self.tree.line_start(end);
        let mut width = 0;
        for character in parser.source()[start..end].chars().filter(|c| c.is_whitespace()) {
            let is_tab = character == '\t';
            if *self.indents_with_tabs.get_or_insert(is_tab) != is_tab && !self.has_reported_mixing
            {
                self.has_reported_mixing = true;
                let hint = "a tab has no fixed width; indent the whole file with spaces only, or tabs only";
                parser.error(
                    Span::new(start, end),
                    "this file mixes tabs and spaces in its indents",
                    hint,
                );
            }
            width += if is_tab { 4 } else { 1 };
        }
        Some(width)
    }

    fn is_deeper(&mut self, parser: &mut Parser, outer: usize) -> bool {
        self.indent(parser).is_some_and(|indent| indent > outer)
    }

    /// Reads the lines indented more than `outer` into `block`. Fails only past the limit of nesting.
    fn lines(
        &mut self,
        parser: &mut Parser,
        block: usize,
        outer: Option<usize>,
    ) -> Result<(), Reported> {
        let read = parser.nested(|parser| {
            let first = self.indent(parser);
            let mut previous = first;
            while let Some(indent) = self.indent(parser).filter(|&indent| Some(indent) > outer) {
                if Some(indent) != first && Some(indent) != previous && !self.has_reported_mixing {
                    let hint = "line it up with the line that it follows on from; only `if`, `ifc`, `else` and `try` start a block";
                    parser.error(parser.span(), "this line's indent matches no block", hint);
                }
                previous = Some(indent);
                let written = self.tree.indent_at(parser.span().start).to_owned();
                self.line(parser, block, indent);
                self.tree.blocks[block].indent = written;
            }
            Ok(())
        });
        read.inspect_err(|_| self.line_end = parser.source().trim_end().len())
    }

    fn line(&mut self, parser: &mut Parser, block: usize, indent: usize) {
        let checkpoint = self.checkpoint(parser, block);
        let first_word = parser.peek().to_ascii_lowercase();
        let read = match first_word.as_str() {
            "if" | "ifc" => return self.answers(parser, block, indent),
            "else" | "elif" | "elseif" | "elsif" => {
                let hint = "put it straight after an `if` block, indented like that `if`";
                Err(parser.error(parser.span(), "this `else` follows no `if`", hint))
            }
            "try" => self.remedy(parser, block, indent),
            _ => self.statements(parser, block),
        };
        // A remedy has read its block too, and is past its line.
        if self.line_end <= checkpoint.start {
            self.end_line(parser);
        }
        let read = match read {
            // What is indented under a line that was not understood is no further mistake.
            Err(reported) => {
                self.mark_broken(checkpoint);
                self.lines(parser, block, Some(indent)).and(Err(reported))
            }
            Ok(()) if first_word == "label" => self.lines_under_label(parser, block, indent),
            Ok(()) => Ok(()),
        };
        if read.is_err() {
            self.mark_broken(checkpoint);
        }
    }

    fn lines_under_label(
        &mut self,
        parser: &mut Parser,
        block: usize,
        indent: usize,
    ) -> Result<(), Reported> {
        let own_indent = self.tree.indent_at(self.line_end).len();
        if self.is_deeper(parser, indent) {
            let start = parser.span().start;
            let extra = self.tree.indent_at(start).len().saturating_sub(own_indent);
            self.lines(parser, block, Some(indent))?;
            self.tree
                .indented_under_labels
                .push((self.tree.line_start(start)..self.line_end, extra));
        }
        Ok(())
    }

    fn end_line(&mut self, parser: &mut Parser) {
        parser.skip_until(Parser::at_line_end);
        self.line_end = parser.previous().end;
    }

    fn take_keyword(&mut self, parser: &mut Parser) -> Span {
        self.keywords.push(parser.span().start);
        parser.bump()
    }

    fn eat_keyword(&mut self, parser: &mut Parser, keyword: &str) -> bool {
        let is_next = parser.peek().eq_ignore_ascii_case(keyword);
        if is_next {
            self.take_keyword(parser);
        }
        is_next
    }

    fn add_card(&mut self, block: usize, kind: Kind, text: Option<Phrase>, span: Region) -> usize {
        let card = self.tree.cards.len();
        let statements = &mut self.tree.blocks[block].statements;
        let place = (block, statements.len());
        statements.push((Action::Card(card), span.clone()));
        self.tree.cards.push(Card {
            id: StepId(card),
            kind,
            text,
            answers: Vec::new(),
            end: card + 1,
            span,
            place,
        });
        card
    }

    /// For the next answer of a card, whose line starts at `start`.
    fn add_block(&mut self, card: usize, start: usize) -> usize {
        let owner = Some((card, self.tree.cards[card].answers.len()));
        let unit = if self.indents_with_tabs == Some(true) { "\t" } else { "    " };
        let indent = [self.tree.indent_at(start), unit].concat();
        self.tree.blocks.push(Block { statements: Vec::new(), owner, indent });
        self.tree.blocks.len() - 1
    }

    fn checkpoint(&self, parser: &Parser, block: usize) -> Checkpoint {
        Checkpoint {
            start: parser.span().start,
            block,
            statements: self.tree.blocks[block].statements.len(),
            blocks: self.tree.blocks.len(),
            cards: self.tree.cards.len(),
        }
    }

    /// Makes one card of all that was read since `checkpoint`.
    fn mark_broken(&mut self, checkpoint: Checkpoint) {
        let Checkpoint { start, block, statements, blocks, cards } = checkpoint;
        let tree = &mut self.tree;
        let own = tree.blocks[block].statements.split_off(statements);
        let inner = tree.blocks.split_off(blocks).into_iter().flat_map(|inner| inner.statements);
        for (action, _) in own.into_iter().chain(inner) {
            if let Action::Label(name) = action {
                tree.labels.remove(&eqr::text::fold(&name));
            }
        }
        tree.cards.truncate(cards);
        while tree.indented_under_labels.pop_if(|(lines, _)| lines.start > start).is_some() {}
        self.add_card(block, Kind::Broken, None, start..self.line_end.max(start));
    }
}
