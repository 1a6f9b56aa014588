use super::syntax::{Expression, Form, Name, Type};
use super::translate::{Translator, real};
use crate::ir::Value;
use eqr::qrprog::{Literal, Operator};
use eqr_compile::syntax::counted;
use eqr_compile::{Reported, Span};

type Typed = Result<(Value, Type), Reported>;

/// Each operator's mnemonic. Those of two letters take the type's letter as their third.
const OPERATORS: [(&str, Operator, &str); 10] = [
    ("+", Operator::Plus, "AD"),
    ("-", Operator::Minus, "SB"),
    ("*", Operator::Star, "MU"),
    ("/", Operator::Div, "DV"),
    ("<", Operator::Lt, "LT"),
    ("<=", Operator::Le, "LE"),
    (">", Operator::Gt, "GT"),
    (">=", Operator::Ge, "GE"),
    ("==", Operator::Eq, "EQU"),
    ("!=", Operator::Neq, "NEQ"),
];

impl Translator<'_> {
    fn mismatch(&mut self, span: Span, wanted: &str, found: Type) -> Reported {
        let hint = if matches!(found, Type::Integer | Type::Real) {
            "numbers convert only with real(…) and integer(…)"
        } else {
            ""
        };
        self.report.error(span, format!("expected {wanted}, found {}", found.name()), hint)
    }

    pub fn typed(&mut self, expression: &Expression, wanted: Type) -> Result<Value, Reported> {
        match self.expression(expression)? {
            (value, found) if found == wanted => Ok(value),
            (_, found) => Err(self.mismatch(expression.span, wanted.name(), found)),
        }
    }

    fn number(&mut self, expression: &Expression) -> Typed {
        match self.expression(expression)? {
            number @ (_, Type::Integer | Type::Real) => Ok(number),
            (_, found) => Err(self.mismatch(expression.span, "a number", found)),
        }
    }

    pub fn expression(&mut self, Expression { span, form }: &Expression) -> Typed {
        let (value, of, instruction) = match form {
            Form::Literal(literal, of) => {
                let instruction = match literal {
                    Literal::Float(float) => format!("LCR {float}"),
                    Literal::Text(_) => format!("LCS {literal}"),
                    _ => format!("LCI {literal}"),
                };
                (Value::Literal(literal.clone()), *of, instruction)
            }
            Form::Variable(name) => self.variable(*name).map(|variable| {
                (Value::Place(variable.place), variable.of, format!("LOD {}", variable.operands()))
            })?,
            Form::Call(name, arguments) => {
                return match self.call(*name, arguments)? {
                    (_, Type::Void) => Err(self.mismatch(*span, "a value", Type::Void)),
                    typed => Ok(typed),
                };
            }
            Form::Unary("not", inner) => (
                Value::Not(self.typed(inner, Type::Boolean)?.into()),
                Type::Boolean,
                "NEG".to_owned(),
            ),
            Form::Unary(_, inner) => {
                let (value, of) = self.number(inner)?;
                (
                    Value::binary(Operator::Star, value, Value::int(-1)),
                    of,
                    format!("UM{}", of.letter().to_ascii_uppercase()),
                )
            }
            Form::Cast(to, inner) => match self.number(inner)? {
                (value, from) if from == *to => return Ok((value, from)),
                (value, Type::Integer) => {
                    (Value::binary(Operator::Star, value, real(1.0)), *to, "TOR".to_owned())
                }
                (value, _) => (Value::Call(self.program.len(), vec![value]), *to, "TOI".to_owned()),
            },
            Form::Binary(word @ ("and" | "or"), sides) => {
                return self.short_circuit(*word == "and", sides);
            }
            Form::Binary(symbol, sides) => return self.binary(symbol, sides),
            Form::Conditional(parts) => return self.conditional(parts),
        };
        self.listing.add(instruction);
        Ok((value, of))
    }

    fn binary(&mut self, symbol: &str, [left, right]: &[Expression; 2]) -> Typed {
        let at = OPERATORS.iter().position(|(known, ..)| *known == symbol).unwrap_or(0);
        let ((_, operator, mnemonic), is_arithmetic) = (OPERATORS[at], at < 4);
        let (a, of) = if is_arithmetic { self.number(left) } else { self.expression(left) }
            .inspect_err(|_| drop(self.expression(right)))?;
        if of == Type::Boolean && mnemonic.len() == 2 {
            return Err(self.mismatch(left.span, "a number or a string", of));
        }
        let sides = Box::new([a, self.typed(right, of)?]);
        self.listing.add(
            mnemonic.chars().chain([of.letter().to_ascii_uppercase()]).take(3).collect::<String>(),
        );
        Ok((
            Value::Binary { operator, on_integers: of == Type::Integer, sides },
            if is_arithmetic { of } else { Type::Boolean },
        ))
    }

    /// Lays out `condition`, then one of two things.
    fn either<A, B>(
        &mut self,
        condition: &Expression,
        yes: impl FnOnce(&mut Self) -> A,
        no: impl FnOnce(&mut Self, &A) -> B,
    ) -> (Result<Value, Reported>, A, B) {
        let condition = self.typed(condition, Type::Boolean);
        let (to_no, yes, to_end) = (self.listing.open("JMF"), yes(self), self.listing.open("JMP"));
        self.listing.land(to_no);
        let no = no(self, &yes);
        self.listing.land(to_end);
        (condition, yes, no)
    }

    fn short_circuit(&mut self, is_and: bool, [left, right]: &[Expression; 2]) -> Typed {
        let value = if is_and {
            let (left, right, ()) = self.either(
                left,
                |this| this.typed(right, Type::Boolean),
                |this, _| this.listing.add("LCI 0"),
            );
            left?.and_then(right?)
        } else {
            let (left, (), right) = self.either(
                left,
                |this| this.listing.add("LCI 1"),
                |this, ()| this.typed(right, Type::Boolean),
            );
            left?.or_else(right?)
        };
        Ok((value, Type::Boolean))
    }

    fn conditional(&mut self, [condition, yes, no]: &[Expression; 3]) -> Typed {
        let like_the_first = |this: &mut Self, first: &Typed| {
            this.typed(no, first.as_ref().map_err(|&reported| reported)?.1)
        };
        let (condition, yes, no) =
            self.either(condition, |this| this.expression(yes), like_the_first);
        let (yes, of) = yes?;
        Ok((Value::Choice(Box::new([condition?, yes, no?])), of))
    }

    pub fn call(&mut self, name: Name, arguments: &[Expression]) -> Typed {
        let index = self.callee(name)?;
        let callee = &self.program[index];
        if callee.parameters.len() != arguments.len() {
            let message = format!(
                "`{}` takes {}, not {}",
                name.0,
                counted(callee.parameters.len(), "value"),
                arguments.len()
            );
            return Err(self.report.error(name.1, message, "give one for each parameter"));
        }
        let values: Vec<_> = arguments
            .iter()
            .zip(&callee.parameters)
            .map(|(argument, &(_, of))| self.typed(argument, of))
            .collect();
        self.listing.call(name.0, arguments.len(), self.variable_counts[index]);
        Ok((Value::Call(index, values.into_iter().collect::<Result<_, _>>()?), callee.result))
    }
}
