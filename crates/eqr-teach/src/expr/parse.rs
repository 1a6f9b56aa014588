//! Parses, resolves names and checks types in one pass.

use super::Term;
use eqr_compile::syntax::{Kind, Lexicon, Parser};
use eqr_compile::{Reported, Span};

pub const LEXICON: Lexicon = Lexicon {
    symbols: &[";;", "+", "-", "*", "=", "(", ")"],
    line_comments: &["#"],
    block_comment: Some(("(*", "*)")),
    has_lines: false,
    exact_texts: false,
};
const KEYWORDS: [&str; 8] = ["let", "in", "not", "and", "or", "implies", "true", "false"];
/// Each operator as written, its name in the indexed form, how tightly it binds, and its type.
const OPERATORS: [(&str, &str, u8, Type); 6] = [
    ("implies", "Implies", 1, Type::Bool),
    ("or", "Or", 2, Type::Bool),
    ("and", "And", 3, Type::Bool),
    ("+", "+", 5, Type::Int),
    ("-", "-", 5, Type::Int),
    ("*", "*", 6, Type::Int),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    Bool,
    /// That of this free variable, which its first use with an operator decides.
    OfFree(usize),
}

pub struct Parsed<'a> {
    pub term: Term,
    pub of: Type,
    pub free: Vec<(&'a str, Span, Type)>,
}

#[derive(Default)]
struct Scope<'a> {
    /// Innermost last.
    bound: Vec<(&'a str, Type)>,
    free: Vec<(&'a str, Span, Type)>,
}

pub fn whole<'a>(parser: &mut Parser<'a>) -> Result<Parsed<'a>, Reported> {
    let mut scope = Scope::default();
    let (term, of) = scope.binding_at_least(parser, 1)?;
    parser.eat(";;");
    if !parser.at_end() {
        return Err(parser.expected("an operator", "a file holds one expression"));
    }
    Ok(Parsed { term, of: scope.known(of), free: scope.free })
}

impl<'a> Scope<'a> {
    fn known(&self, of: Type) -> Type {
        if let Type::OfFree(index) = of { self.free[index].2 } else { of }
    }

    fn require(&mut self, parser: &mut Parser, wanted: Type, found: Type, span: Span) {
        match self.known(found) {
            Type::OfFree(index) => self.free[index].2 = wanted,
            found if found == wanted => {}
            Type::Int => {
                _ = parser.error(
                    span,
                    "expected a boolean, found an integer",
                    "`not`, `and`, `or` and `implies` take booleans",
                )
            }
            Type::Bool => {
                _ = parser.error(
                    span,
                    "expected an integer, found a boolean",
                    "`+`, `-` and `*` take integers",
                )
            }
        }
    }

    fn typed(
        &mut self,
        parser: &mut Parser<'a>,
        least: u8,
        wanted: Type,
    ) -> Result<Term, Reported> {
        let start = parser.span();
        let (term, found) = self.binding_at_least(parser, least)?;
        self.require(parser, wanted, found, start.to(parser.previous()));
        Ok(term)
    }

    fn binding_at_least(
        &mut self,
        parser: &mut Parser<'a>,
        least: u8,
    ) -> Result<(Term, Type), Reported> {
        parser.nested(|parser| {
            let start = parser.span();
            let (mut term, mut of) = self.operand(parser)?;
            let next = |parser: &Parser| {
                OPERATORS.into_iter().find(|(written, _, level, _)| {
                    *level >= least && parser.peek().eq_ignore_ascii_case(written)
                })
            };
            while let Some((_, name, level, takes)) = next(parser) {
                self.require(parser, takes, of, start.to(parser.previous()));
                parser.bump();
                parser.deepen()?;
                let right =
                    self.typed(parser, if name == "Implies" { level } else { level + 1 }, takes)?;
                (term, of) = (Term::Binary(name, Box::new([term, right])), takes);
            }
            Ok((term, of))
        })
    }

    fn operand(&mut self, parser: &mut Parser<'a>) -> Result<(Term, Type), Reported> {
        if *parser.kind() == Kind::Number {
            return Ok((Term::Int(parser.whole_number("an integer")?), Type::Int));
        }
        let word = parser.peek().to_ascii_lowercase();
        if !["(", "-", "not", "true", "false", "let"].contains(&word.as_str()) {
            return self.variable(parser);
        }
        parser.bump();
        Ok(match word.as_str() {
            "(" => {
                let inner = self.binding_at_least(parser, 1)?;
                parser.expect(")").map(|_| inner)?
            }
            "-" => match self.typed(parser, 7, Type::Int)? {
                Term::Int(value) => (Term::Int(-value), Type::Int),
                other => (Term::Binary("-", Box::new([Term::Int(0), other])), Type::Int),
            },
            "not" => (Term::Not(self.typed(parser, 4, Type::Bool)?.into()), Type::Bool),
            "let" => {
                let (name, _) = parser.name(&KEYWORDS)?;
                parser.expect("=")?;
                let (bound, of) = self.binding_at_least(parser, 1)?;
                if !parser.eat_any_case("in") {
                    return Err(parser.expected("`in`", "write: let x = 1 in x + x"));
                }
                self.bound.push((name, of));
                let (body, of) = self.binding_at_least(parser, 1)?;
                self.bound.pop();
                (Term::Let(Box::new([bound, body])), of)
            }
            truth => (Term::Bool(truth == "true"), Type::Bool),
        })
    }

    fn variable(&mut self, parser: &mut Parser<'a>) -> Result<(Term, Type), Reported> {
        if *parser.kind() != Kind::Word
            || KEYWORDS.contains(&parser.peek().to_ascii_lowercase().as_str())
        {
            return Err(parser.expected("a value", "a number, a name, true, false or a `let`"));
        }
        let (name, span) = parser.name(&[])?;
        if let Some((index, &(_, of))) =
            self.bound.iter().rev().enumerate().find(|(_, (bound, _))| *bound == name)
        {
            return Ok((Term::Var(index), of));
        }
        let index =
            self.free.iter().position(|(free, ..)| *free == name).unwrap_or(self.free.len());
        if index == self.free.len() {
            self.free.push((name, span, Type::OfFree(index)));
        }
        Ok((Term::Var(self.bound.len() + index), Type::OfFree(index)))
    }
}
