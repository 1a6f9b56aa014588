//! Integer and boolean expressions with `let`.

mod parse;

use crate::ir::{Action, Place, Routine, Value, read_truth};
use crate::lower::assemble;
use eqr::qrprog::Operator;
use eqr_compile::syntax::Parser;
use eqr_compile::{Report, Reported, Source, Unit};
use parse::{Parsed, Type};
use std::fmt;

/// An expression with indices for its names: 0 is the nearest `let`. The free variables come
/// after all the `let`s, in the order in which they first appear.
enum Term {
    Int(i64),
    Bool(bool),
    Var(usize),
    Let(Box<[Term; 2]>),
    Not(Box<Term>),
    Binary(&'static str, Box<[Term; 2]>),
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(value) => write!(f, "CstI {value}"),
            Self::Bool(value) => f.write_str(if *value { "True" } else { "False" }),
            Self::Var(index) => write!(f, "Var {index}"),
            Self::Let(parts) => write!(f, "Let({}, {})", parts[0], parts[1]),
            Self::Not(inner) => write!(f, "Not({inner})"),
            Self::Binary(symbol @ ("+" | "-" | "*"), sides) => {
                write!(f, "Prim(\"{symbol}\", {}, {})", sides[0], sides[1])
            }
            Self::Binary(name, sides) => write!(f, "{name}({}, {})", sides[0], sides[1]),
        }
    }
}

impl Term {
    /// Free variables are globals, and each `let` takes a new local.
    fn value(&self, lets: &mut Vec<Place>, locals: &mut usize) -> Value {
        match self {
            Self::Int(value) => Value::int(*value),
            Self::Bool(value) => Value::int((*value).into()),
            Self::Var(index) => Value::Place(
                index
                    .checked_sub(lets.len())
                    .map_or_else(|| lets[lets.len() - 1 - index], Place::Global),
            ),
            Self::Let(parts) => {
                let (bound, place) = (parts[0].value(lets, locals), Place::Local(*locals));
                *locals += 1;
                lets.push(place);
                let body = parts[1].value(lets, locals);
                lets.pop();
                Value::Let(place, Box::new([bound, body]))
            }
            Self::Not(inner) => Value::Not(inner.value(lets, locals).into()),
            Self::Binary(name, sides) => {
                let (a, b) = (sides[0].value(lets, locals), sides[1].value(lets, locals));
                match *name {
                    "+" => Value::integers(Operator::Plus, a, b),
                    "-" => Value::integers(Operator::Minus, a, b),
                    "*" => Value::integers(Operator::Star, a, b),
                    "And" => Value::integers(Operator::And, a, b),
                    "Or" => Value::integers(Operator::Or, a, b),
                    _ => Value::integers(Operator::Or, Value::Not(a.into()), b),
                }
            }
        }
    }
}

pub fn compile(source: &Source, report: &mut Report) -> Result<Unit, Reported> {
    let mut parser = Parser::new(&source.text, parse::LEXICON, report);
    let start = parser.span().start;
    let Parsed { term, of, free } = parse::whole(&mut parser)?;
    let mut body = Vec::new();
    for (index, (name, span, of)) in free.into_iter().enumerate() {
        let place = Place::Global(index);
        let (question, reading) = match of {
            Type::Bool => {
                (format!("{name}? (1 for true, 0 for false)"), read_truth(place, span.start).into())
            }
            _ => (format!("{name}?"), vec![Action::Read(place)]),
        };
        let asking = [Action::Write(vec![Value::text(&question)])].into_iter().chain(reading);
        body.extend(asking.map(|action| action.at(span.start)));
    }
    let result = term.value(&mut Vec::new(), &mut 0);
    body.push(
        Action::Write(vec![if of == Type::Bool { result.spelled() } else { result }]).at(start),
    );
    let unit = Unit::from_front_end(
        assemble(&[Routine { body, ..Routine::default() }], 0, parser.report)?,
        &mut parser,
    );
    report.check().map(|()| unit)
}

pub fn indexed(source: &Source, report: &mut Report) -> Result<String, Reported> {
    let term = parse::whole(&mut Parser::new(&source.text, parse::LEXICON, report))?.term;
    report.check().map(|()| format!("{term}\n"))
}
