//! An `if` or `ifc`, with its `else if`s and its `else`.

use super::Reader;
use crate::syntax::{Kind as Token, Parser};
use crate::tree::{Action, Answer, Phrase, Test, comparison};
use crate::{Kind, Reported, Span};

/// How other languages spell `else if`.
const ELIFS: [&str; 3] = ["elif", "elseif", "elsif"];

fn is_at_elif(parser: &Parser) -> bool {
    ELIFS.iter().any(|elif| parser.peek().eq_ignore_ascii_case(elif))
}

impl Reader {
    /// From the first answer that is not understood, the rest are one broken card.
    pub(super) fn answers(&mut self, parser: &mut Parser, block: usize, indent: usize) {
        let mut checkpoint = self.checkpoint(parser, block);
        let start = checkpoint.start;
        let card = match self.card_that_takes_answers(block) {
            Some(card) => card,
            None => self.add_card(block, Kind::Test, None, start..start),
        };
        let mut is_sound = true;
        loop {
            let (answer, read) = self.answer(parser, card, indent);
            let is_last = answer.tests.is_empty() && read.is_ok();
            is_sound &= read.is_ok();
            if is_sound {
                self.add_answer(card, answer);
            }
            let is_level = self.indent(parser) == Some(indent);
            if is_last
                || !is_level
                || !(is_at_elif(parser) || parser.peek().eq_ignore_ascii_case("else"))
            {
                break;
            }
            if is_sound {
                checkpoint = self.checkpoint(parser, block);
            }
        }
        if !is_sound {
            self.mark_broken(checkpoint);
        }
    }

    /// The question just above or, if an `if` here means the same as an `else if`, the card above.
    fn card_that_takes_answers(&self, block: usize) -> Option<usize> {
        let &(Action::Card(card), _) = self.tree.blocks[block].statements.last()? else {
            return None;
        };
        let own = &self.tree.cards[card];
        let leaves = |answer: &Answer| {
            !answer.tests.is_empty() && self.tree.blocks[answer.block].ends_in_jump()
        };
        // Those before the latest `if` were checked when that was read.
        let latest_chain = own.answers.iter().rposition(Answer::starts_chain).unwrap_or(0);
        let is_open = own.answers[latest_chain..].iter().all(leaves);
        ((own.kind.asks() || own.kind == Kind::Test) && is_open).then_some(card)
    }

    pub(super) fn add_answer(&mut self, card: usize, answer: Answer) {
        let end = self.tree.cards.len();
        let own = &mut self.tree.cards[card];
        own.end = end;
        own.span.end = answer.span.end;
        own.answers.push(answer);
        let (block, index) = own.place;
        self.tree.blocks[block].statements[index].1.end = own.span.end;
    }

    /// Reads its block even after a mistake, to find the mistakes in there.
    fn answer(
        &mut self,
        parser: &mut Parser,
        card: usize,
        indent: usize,
    ) -> (Answer, Result<(), Reported>) {
        let start = parser.span().start;
        self.eat_keyword(parser, "else");
        let head_start = parser.span().start;
        let mut tests = Vec::new();
        let head = self.tests(parser, &mut tests);
        let tested = Span::new(start, parser.previous().end);
        let head = head.and_then(|is_spelled_right| colon(parser).map(|()| is_spelled_right));
        let head_end = parser.previous().end;

        let block = self.add_block(card, start);
        let same_line =
            head.and_then(|is_spelled_right| self.statements(parser, block).and(is_spelled_right));
        let read = self.body(parser, block, indent, tested, same_line);
        let head = head_start.min(head_end)..head_end;
        (Answer { tests, span: start..self.line_end, head, block }, read)
    }

    /// The lines under `head`. `same_line` is how reading its own line went.
    pub(super) fn body(
        &mut self,
        parser: &mut Parser,
        block: usize,
        indent: usize,
        head: Span,
        same_line: Result<(), Reported>,
    ) -> Result<(), Reported> {
        self.end_line(parser);
        if self.is_deeper(parser, indent) {
            self.lines(parser, block, Some(indent))?;
        } else if self.tree.blocks[block].statements.is_empty()
            && same_line.is_ok()
            && !self.has_reported_mixing
        {
            parser.error(
                head,
                "nothing is indented under this line",
                "indent what should happen in this case",
            );
        }
        same_line
    }

    /// An `else` has none. The inner error is that of an `elif`, after which the line is read on.
    fn tests(
        &mut self,
        parser: &mut Parser,
        tests: &mut Vec<Test>,
    ) -> Result<Result<(), Reported>, Reported> {
        let keyword = parser.peek().to_ascii_lowercase();
        let spelling = match keyword.as_str() {
            "if" | "ifc" => Ok(()),
            _ if is_at_elif(parser) => {
                let hint = "write `else if`, or `else ifc` for a number";
                Err(parser.error(parser.span(), format!("there is no `{keyword}`"), hint))
            }
            _ => return Ok(Ok(())),
        };
        self.take_keyword(parser);
        let compares = keyword == "ifc" || spelling.is_err() && *parser.kind() == Token::Symbol;
        while tests.is_empty() || self.eat_keyword(parser, "or") {
            tests.push(match compares {
                true => comparison::test(parser)?,
                false => Test::Is(Phrase::parse(parser, &self.tree.directives)?),
            });
        }
        Ok(spelling)
    }
}

fn colon(parser: &mut Parser) -> Result<(), Reported> {
    if parser.at_line_end() || parser.peek() == ":" {
        return parser.terminator(":");
    }
    let is_text = matches!(parser.kind(), Token::Text(_));
    let follows_text = parser.spelling(parser.previous()).ends_with('"');
    let hint = match parser.peek().to_ascii_lowercase().as_str() {
        "and" => "for both to hold, put the second test in a block under the first",
        "," | "|" => "for either to hold, put `or` between them",
        _ if is_text && follows_text => "for either to hold, put `or` between them",
        _ if is_text => "write `else if \"…\":`",
        _ if *parser.kind() == Token::Number => "write a number without spaces, such as 1000",
        _ => "end the test with a colon",
    };
    Err(parser.expected("`:`", hint))
}
