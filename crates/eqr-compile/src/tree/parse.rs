//! Statements and their indented blocks. After a mistake, parsing goes on at the next line.

use super::labels::Labels;
use super::number;
use super::phrases::Phrases;
use super::syntax::{Action, Branch, Otherwise, Statement, Test};
use crate::syntax::{Kind, Parser, suggestion};
use crate::{Reported, Span};

const KEYWORDS: [&str; 11] =
    ["input", "inputs", "choose", "print", "warn", "label", "goto", "exit", "if", "ifc", "else"];

pub fn program(parser: &mut Parser, phrases: &mut Phrases, labels: &mut Labels) -> Vec<Statement> {
    if !parser.next_line() {
        parser.error(
            Span::default(),
            "this source has no instructions",
            "start with: input \"Your question\"",
        );
        return Vec::new();
    }
    let mut blocks =
        Blocks { phrases, labels, labels_met: 0, indent_character: None, reported_mixing: false };
    let mut statements = Vec::new();
    while parser.next_line() {
        if !statements.is_empty() {
            parser.error(
                parser.span(),
                "this line is indented less than the first",
                "line it up with the first line",
            );
        }
        statements.extend(blocks.block(parser, None).unwrap_or_default());
    }
    statements
}

struct Blocks<'a, 'b> {
    phrases: &'a mut Phrases<'b>,
    labels: &'a mut Labels,
    labels_met: usize,
    /// Whether the first indent was made of tabs or of spaces.
    indent_character: Option<bool>,
    reported_mixing: bool,
}

impl Blocks<'_, '_> {
    /// The indent of the line that starts at the next token. `None` at the end of the file.
    fn indent(&mut self, parser: &mut Parser) -> Option<usize> {
        parser.next_line().then_some(())?;
        let end = parser.span().start;
        let start = parser.source()[..end].rfind('\n').map_or(0, |at| at + 1);
        let mut width = 0;
        for character in
            parser.source()[start..end].chars().filter(|character| character.is_whitespace())
        {
            let is_tab = character == '\t';
            if *self.indent_character.get_or_insert(is_tab) != is_tab && !self.reported_mixing {
                self.reported_mixing = true;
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

    /// The lines indented more than `outer`.
    fn block(
        &mut self,
        parser: &mut Parser,
        outer: Option<usize>,
    ) -> Result<Vec<Statement>, Reported> {
        parser.nested(|parser| {
            let mut statements = Vec::new();
            let first = self.indent(parser);
            let mut previous = first;
            while let Some(indent) = self.indent(parser).filter(|&indent| outer.is_none_or(|outer| indent > outer)) {
                if Some(indent) != first && Some(indent) != previous && !self.reported_mixing {
                    let hint = "line it up with the line that it follows on from; only `if`, `ifc` and `else` start a block";
                    parser.error(parser.span(), "this line's indent matches no block", hint);
                }
                previous = Some(indent);
                self.line(parser, indent, &mut statements)?;
            }
            Ok(statements)
        })
    }

    fn line(
        &mut self,
        parser: &mut Parser,
        indent: usize,
        statements: &mut Vec<Statement>,
    ) -> Result<(), Reported> {
        let start = parser.span();
        match parser.peek().to_ascii_lowercase().as_str() {
            "if" | "ifc" => {}
            "else" | "elif" | "elseif" | "elsif" => {
                let hint = "put it straight after an `if` block, indented like that `if`";
                parser.error(start, "this `else` follows no `if`", hint);
                parser.skip_until(Parser::at_line_end);
                return self.block(parser, Some(indent)).map(drop);
            }
            _ => {
                // What is indented under a line that was not understood is no further mistake.
                let is_label = parser.peek().eq_ignore_ascii_case("label");
                if self.simple_statements(parser, statements).is_err() {
                    self.block(parser, Some(indent))?;
                } else if is_label && self.indent(parser).is_some_and(|next| next > indent) {
                    statements.extend(self.block(parser, Some(indent))?);
                }
                return Ok(());
            }
        }
        let (before, action) = (self.labels_met, self.decision(parser, indent)?);
        statements.push(Statement { span: start, action, holds_label: self.labels_met > before });
        Ok(())
    }

    /// The statements up to the end of the line, as in `print "x" exit`.
    fn simple_statements(
        &mut self,
        parser: &mut Parser,
        statements: &mut Vec<Statement>,
    ) -> Result<(), Reported> {
        while !parser.at_line_end() {
            let start = parser.span();
            let action = self
                .simple_action(parser)
                .inspect_err(|_| parser.skip_until(Parser::at_line_end))?;
            statements.push(Statement {
                span: start.to(parser.previous()),
                action,
                holds_label: false,
            });
            parser.eat(";");
        }
        Ok(())
    }

    fn simple_action(&mut self, parser: &mut Parser) -> Result<Action, Reported> {
        let with_constant = match parser.peek().to_ascii_lowercase().as_str() {
            "input" => Action::Input,
            "inputs" => Action::Inputs,
            "print" => Action::Print,
            "choose" => {
                let span = parser.span();
                parser.report.extras.needs_guide(span, "`choose`");
                Action::Choose
            }
            "warn" => {
                let span = parser.span();
                parser.report.extras.needs_guide(span, "`warn`");
                Action::Warn
            }
            "label" => {
                parser.bump();
                self.labels_met += 1;
                let label = self.labels.parse(parser, true)?;
                parser.eat(":");
                return Ok(Action::Label(label));
            }
            "goto" => {
                parser.bump();
                return self.labels.parse(parser, false).map(Action::Goto);
            }
            "exit" => {
                parser.bump();
                return Ok(Action::Exit);
            }
            "if" | "ifc" | "else" => {
                return Err(
                    parser.expected("the end of the line", "start this on a line of its own")
                );
            }
            word => {
                let after_text = parser.spelling(parser.previous()).ends_with('"');
                let hint = match parser.kind() {
                    _ if word == ":" => "only `if`, `ifc` and `else` end with a colon".to_owned(),
                    _ if after_text => {
                        suggestion(word, KEYWORDS, "to put a quote inside a text, write \\\"")
                    }
                    Kind::Text(_) => "put `print` or `input` before it".to_owned(),
                    _ => suggestion(
                        word,
                        KEYWORDS,
                        "a line starts with input, inputs, choose, print, warn, label, goto, exit, if, ifc or else",
                    ),
                };
                return Err(parser.expected("an instruction", hint));
            }
        };
        parser.bump();
        self.phrases.parse(parser).map(with_constant)
    }

    fn decision(&mut self, parser: &mut Parser, indent: usize) -> Result<Action, Reported> {
        let mut branches = Vec::new();
        let mut start = parser.span();
        loop {
            let keyword = parser.peek().to_ascii_lowercase();
            if !matches!(keyword.as_str(), "if" | "ifc" | "elif" | "elseif" | "elsif") {
                let head = self.colon(parser);
                let otherwise =
                    Otherwise { span: start, body: self.body(parser, start, indent, head)? };
                return Ok(Action::Decide { branches, otherwise: Some(otherwise) });
            }
            if keyword.starts_with('e') {
                parser.error(
                    parser.span(),
                    format!("there is no `{keyword}`"),
                    "write `else if`, or `else ifc` for a number",
                );
            }
            parser.bump();
            let compares = keyword == "ifc" || keyword != "if" && *parser.kind() == Kind::Symbol;
            let test = self.tests(parser, compares);
            let span = start.to(parser.previous());
            let head = test.as_ref().map_err(|&reported| reported).and_then(|_| self.colon(parser));
            let body = self.body(parser, span, indent, head)?;
            branches.push(Branch { span, tests: test.unwrap_or_default(), body });

            let continues = self.indent(parser) == Some(indent);
            start = parser.span();
            let is_elif =
                ["elif", "elseif", "elsif"].contains(&parser.peek().to_ascii_lowercase().as_str());
            if !continues || !(is_elif || parser.eat_any_case("else")) {
                return Ok(Action::Decide { branches, otherwise: None });
            }
        }
    }

    fn tests(&mut self, parser: &mut Parser, compares: bool) -> Result<Vec<Test>, Reported> {
        let mut tests = Vec::new();
        while tests.is_empty() || parser.eat_any_case("or") {
            tests.push(match compares {
                true => number::comparison(parser)
                    .map(|(relation, number)| Test::Compares(relation, number))?,
                false => Test::Is(self.phrases.parse(parser)?),
            });
        }
        Ok(tests)
    }

    fn colon(&mut self, parser: &mut Parser) -> Result<(), Reported> {
        if parser.at_line_end() || parser.peek() == ":" {
            return parser.terminator(":");
        }
        let hint = match parser.peek().to_ascii_lowercase().as_str() {
            "and" => "for both to hold, put the second test in a block under the first",
            "," | "|" => "for either to hold, put `or` between them",
            _ if matches!(parser.kind(), Kind::Text(_))
                && parser.spelling(parser.previous()).ends_with('"') =>
            {
                "for either to hold, put `or` between them"
            }
            _ if matches!(parser.kind(), Kind::Text(_)) => "write `else if \"…\":`",
            _ if *parser.kind() == Kind::Number => "write a number without spaces, such as 1000",
            _ => "end the test with a colon",
        };
        Err(parser.expected("`:`", hint))
    }

    /// What follows a colon: statements on the same line, or an indented block.
    fn body(
        &mut self,
        parser: &mut Parser,
        span: Span,
        indent: usize,
        head: Result<(), Reported>,
    ) -> Result<Vec<Statement>, Reported> {
        let mut body = Vec::new();
        let same_line = head.and_then(|()| self.simple_statements(parser, &mut body));
        parser.skip_until(Parser::at_line_end);
        if self.indent(parser).is_some_and(|next| next > indent) {
            body.extend(self.block(parser, Some(indent))?);
        } else if body.is_empty() && same_line.is_ok() && !self.reported_mixing {
            parser.error(
                span,
                "nothing is indented under this line",
                "indent what should happen in this case",
            );
        }
        Ok(body)
    }
}
