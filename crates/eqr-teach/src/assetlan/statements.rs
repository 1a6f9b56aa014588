use super::declarations::Checker;
use super::scope::{BALANCE, KEYWORDS, Name, Type};
use crate::ir::{Action, Place, Step};
use eqr_compile::syntax::Parser;
use eqr_compile::{Reported, Span};

impl<'a> Checker<'a> {
    /// The statements after `{`, and the `}`. After a mistake, it goes on at the next statement.
    pub fn until_brace(
        &mut self,
        parser: &mut Parser<'a>,
        opening: Span,
    ) -> Result<Vec<Step>, Reported> {
        let mut steps = Vec::new();
        while !parser.eat("}") {
            if parser.at_end() || parser.peek() == "void" {
                return Err(parser.unclosed_block(opening));
            }
            match self.statement(parser) {
                Ok(more) => steps.extend(more),
                Err(reported) if parser.at_end() => return Err(reported),
                Err(_) => {
                    self.has_gaps = true;
                    parser.skip_statement();
                }
            }
        }
        Ok(steps)
    }

    /// One statement, or a block of them.
    fn statement(&mut self, parser: &mut Parser<'a>) -> Result<Vec<Step>, Reported> {
        parser.nested(|parser| {
            let start = parser.span();
            if parser.eat("{") {
                return self.until_brace(parser, start);
            }
            let action = if parser.eat("if") {
                parser.expect("(")?;
                let condition = self.typed(parser, Type::Bool)?;
                parser.expect(")")?;
                Action::If(
                    condition,
                    self.statement(parser)?,
                    if parser.eat("else") { self.statement(parser)? } else { Vec::new() },
                )
            } else {
                let action = self.simple_action(parser)?;
                parser.terminator(";").map(|()| action)?
            };
            Ok(vec![action.at(start.start)])
        })
    }

    fn simple_action(&mut self, parser: &mut Parser<'a>) -> Result<Action, Reported> {
        if parser.eat("print") {
            let start = parser.span();
            let (value, of) = self.expression(parser)?;
            if of == Type::Void {
                parser.error(
                    start.to(parser.previous()),
                    "expected a value, found void",
                    "call a function that returns one",
                );
            }
            return Ok(Action::Write(vec![if of == Type::Bool { value.spelled() } else { value }]));
        }
        if parser.eat("transfer") {
            return Ok(Action::Move(self.asset(parser)?, BALANCE));
        }
        if parser.eat("return") {
            return self.give_back(parser);
        }
        if matches!(parser.peek(), "int" | "bool" | "asset") {
            return Err(parser.expected(
                "a statement",
                "variables are declared first in a function, and assets in its [ ]",
            ));
        }
        let name = parser.name(&KEYWORDS)?;
        if parser.peek() == "(" {
            return Ok(Action::Evaluate(self.call(parser, name, Self::passed_asset)?.0));
        }
        if parser.eat("-o") {
            return Ok(Action::Move(self.named_asset(parser, name), self.asset(parser)?));
        }
        parser.expect("=")?;
        let (place, of) = self.scope.variable(parser, name);
        if of == Type::Asset {
            parser.error(name.1, "an asset cannot be assigned to", "move into it with `-o`");
        }
        Ok(Action::Set(
            place,
            self.typed(parser, if of == Type::Asset { Type::Unknown } else { of })?,
        ))
    }

    fn give_back(&mut self, parser: &mut Parser<'a>) -> Result<Action, Reported> {
        let result = self.result.unwrap_or(Type::Void);
        match (result, parser.peek() == ";") {
            (Type::Void, true) => Ok(Action::Return(None)),
            (Type::Void, false) => Err(parser.error(
                parser.span(),
                "a void function returns no value",
                "write `return;`",
            )),
            (_, true) => Err(parser.error(
                parser.previous(),
                format!("this must return a value of type {}", result.name()),
                "add it",
            )),
            (_, false) => Ok(Action::Return(Some(self.typed(parser, result)?))),
        }
    }

    pub fn asset(&mut self, parser: &mut Parser<'a>) -> Result<Place, Reported> {
        let name = parser.name(&KEYWORDS)?;
        Ok(self.named_asset(parser, name))
    }

    fn named_asset(&mut self, parser: &mut Parser<'a>, name: Name<'a>) -> Place {
        let (place, of) = self.scope.variable(parser, name);
        if !of.fits(Type::Asset) {
            parser.error(
                name.1,
                format!("expected asset, found {}", of.name()),
                "only assets are moved, passed in [ ] and transferred",
            );
        }
        place
    }
}
