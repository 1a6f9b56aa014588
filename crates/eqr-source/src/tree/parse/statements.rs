//! The statements that are no test.

use super::Reader;
use crate::syntax::{Kind as Token, Parser, suggestion};
use crate::tree::{Action, Answer, Phrase};
use crate::{Kind, Reported, Span, languages};

const OTHER_KEYWORDS: [&str; 6] = ["label", "goto", "exit", "if", "ifc", "else"];

impl Reader {
    /// Those up to the end of the line, as in `print "x" exit`.
    pub(super) fn statements(&mut self, parser: &mut Parser, block: usize) -> Result<(), Reported> {
        while !parser.at_line_end() {
            let word = parser.peek().to_ascii_lowercase();
            match Kind::STATEMENTS.into_iter().find(|kind| kind.keyword() == word) {
                Some(kind) => _ = self.card(parser, block, kind)?,
                None => self.jump_or_label(parser, block, &word)?,
            }
        }
        Ok(())
    }

    fn card(&mut self, parser: &mut Parser, block: usize, kind: Kind) -> Result<usize, Reported> {
        let keyword = self.take_keyword(parser);
        if let Some(what) = kind.guide_only() {
            parser.report.settings.needs_guide(keyword, what);
        }
        let text = Phrase::parse(parser, &self.tree.directives)?;
        parser.eat(";");
        let span = keyword.start..parser.previous().end;
        let card = self.add_card(block, kind, Some(text), span.clone());
        if kind == Kind::Try {
            let block = self.add_block(card, span.start);
            self.add_answer(card, Answer { tests: Vec::new(), head: span.clone(), span, block });
        }
        Ok(card)
    }

    /// A `try` that starts its line, and so may have a block.
    pub(super) fn remedy(
        &mut self,
        parser: &mut Parser,
        block: usize,
        indent: usize,
    ) -> Result<(), Reported> {
        let card = self.card(parser, block, Kind::Try)?;
        let text_end = parser.previous();
        if !parser.eat(":") {
            self.statements(parser, block)?;
            self.end_line(parser);
            if self.line_end == text_end.end && self.is_deeper(parser, indent) {
                return Err(parser.error(
                    text_end.after(),
                    "missing `:`",
                    "end this line with `:`",
                ));
            }
            return Ok(());
        }
        let Some(mut body) = self.tree.cards[card].answers.pop() else { return Ok(()) };
        body.head.end = parser.previous().end;
        let same_line = self.statements(parser, body.block);
        self.body(parser, body.block, indent, Span::new(body.head.start, text_end.end), same_line)?;
        body.span.end = self.line_end;
        self.add_answer(card, body);
        Ok(())
    }

    fn jump_or_label(
        &mut self,
        parser: &mut Parser,
        block: usize,
        word: &str,
    ) -> Result<(), Reported> {
        if !["label", "goto", "exit"].contains(&word) {
            return Err(not_a_statement(parser, word));
        }
        let start = self.take_keyword(parser).start;
        let action = match word {
            "exit" => Action::Exit,
            "goto" => Action::Goto(label_name(parser)?.0),
            _ => {
                let (name, span) = label_name(parser)?;
                let folded = eqr::text::fold(&name);
                if self.tree.labels.contains_key(&folded) {
                    return Err(parser.error(
                        span,
                        "this label is already defined",
                        "pick another name",
                    ));
                }
                self.tree.labels.insert(folded, (block, self.tree.blocks[block].statements.len()));
                parser.eat(":");
                Action::Label(name)
            }
        };
        parser.eat(";");
        self.tree.blocks[block].statements.push((action, start..parser.previous().end));
        Ok(())
    }
}

fn label_name(parser: &mut Parser) -> Result<(String, Span), Reported> {
    let number = (*parser.kind() == Token::Number).then(|| (1, parser.span()));
    let Some((tokens, span)) = languages::word_ahead(parser, 0).or(number) else {
        return Err(
            parser.expected("a label's name", "name it with one word, without quotes: label start")
        );
    };
    for _ in 0..tokens {
        parser.bump();
    }
    Ok((parser.spelling(span).to_owned(), span))
}

fn not_a_statement(parser: &mut Parser, word: &str) -> Reported {
    if ["if", "ifc", "else"].contains(&word) {
        return parser.expected("the end of the line", "start this on a line of its own");
    }
    let keywords = [&Kind::STATEMENTS.map(Kind::keyword)[..], &OTHER_KEYWORDS].concat();
    let hint = match parser.kind() {
        _ if word == ":" => {
            "only `if`, `ifc`, `else` and a `try` that starts its line end with a colon".to_owned()
        }
        _ if parser.spelling(parser.previous()).ends_with('"') => {
            suggestion(word, keywords, "to put a quote inside a text, write \\\"")
        }
        Token::Text(_) => "put `print` or `input` before it".to_owned(),
        _ => suggestion(
            word,
            keywords.clone(),
            &format!("a line starts with one of {}", keywords.join(", ")),
        ),
    };
    parser.expected("an instruction", hint)
}
