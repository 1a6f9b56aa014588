//! Random programs of one recursive function and a body, beside a walk of their syntax trees.

use crate::dice::{Dice, dice};
use crate::driver::run;
use proptest::prelude::*;
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Integer,
    Real,
    Boolean,
    String,
}

#[derive(Clone, PartialEq, PartialOrd)]
enum Value {
    Integer(i64),
    Real(f64),
    Boolean(bool),
    String(String),
}

enum Expression {
    Constant(Value),
    Variable(&'static str),
    /// `not`, `-`, the two casts and a call of `f`.
    Apply(&'static str, Box<Expression>),
    Binary(&'static str, Box<[Expression; 2]>),
    Conditional(Box<[Expression; 3]>),
}

enum Statement {
    Assign(&'static str, Expression),
    Write(Expression),
    If(Expression, [Vec<Statement>; 2]),
    While(Expression, Vec<Statement>),
    For(&'static str, [Expression; 2], Vec<Statement>),
    Break,
    Return(Expression),
}

const TYPES: [Type; 4] = [Type::Integer, Type::Boolean, Type::Real, Type::String];
/// `n` and `x` are also the function's own.
const DECLARATIONS: &str = "g, n: integer; x, y: real; b: boolean; s: string;";

fn variable(dice: &mut Dice, of: Type) -> &'static str {
    dice.pick([&["g", "n"][..], &["x", "y"], &["b"], &["s"]][of as usize])
}

fn expression(dice: &mut Dice, of: Type, depth: usize) -> Expression {
    let inner = |dice: &mut Dice, of| expression(dice, of, depth - 1);
    let apply = |dice: &mut Dice, name, of| Expression::Apply(name, inner(dice, of).into());
    let binary = |dice: &mut Dice, operators: &[&'static str], of| {
        Expression::Binary(dice.pick(operators), [inner(dice, of), inner(dice, of)].into())
    };
    match (dice.below(if depth == 0 { 2 } else { 7 }), of) {
        (0, Type::Integer) => Expression::Constant(Value::Integer(dice.below(6) as i64)),
        (0, Type::Real) => Expression::Constant(Value::Real(dice.below(40) as f64 / 10.0)),
        (0, Type::Boolean) => Expression::Constant(Value::Boolean(dice.below(2) == 1)),
        (0, Type::String) => {
            Expression::Constant(Value::String(dice.pick(&["a", "é%d", "Z"]).into()))
        }
        (2, _) => Expression::Conditional(
            [inner(dice, Type::Boolean), inner(dice, of), inner(dice, of)].into(),
        ),
        (1, _) | (_, Type::String) => Expression::Variable(variable(dice, of)),
        (3, Type::Integer) => apply(dice, "integer", Type::Real),
        (3, Type::Real) => apply(dice, "real", Type::Integer),
        (3, Type::Boolean) => apply(dice, "not", of),
        (4, Type::Integer) => apply(dice, "f", of),
        (4, Type::Real) => apply(dice, "-", of),
        (4, Type::Boolean) => binary(dice, &["and", "or", "=="], of),
        (_, Type::Boolean) => {
            let compared = dice.pick(&[Type::Integer, Type::Real, Type::String]);
            binary(dice, &["<", "<=", ">", ">=", "==", "!="], compared)
        }
        _ => binary(dice, &["+", "-", "*", "/"], of),
    }
}

fn block(dice: &mut Dice, depth: usize, in_loop: bool, in_function: bool) -> Vec<Statement> {
    let statement = |dice: &mut Dice| {
        let of = dice.pick(&TYPES);
        let inner = |dice: &mut Dice, in_loop| block(dice, depth - 1, in_loop, in_function);
        match dice.below(if depth == 0 { 5 } else { 9 }) {
            0 | 1 => Statement::Assign(variable(dice, of), expression(dice, of, 2)),
            3 if in_loop => Statement::Break,
            4 if in_function => Statement::Return(expression(dice, Type::Integer, 1)),
            5 | 6 => Statement::If(
                expression(dice, Type::Boolean, 2),
                [inner(dice, in_loop), inner(dice, in_loop)],
            ),
            7 => Statement::While(expression(dice, Type::Boolean, 1), inner(dice, true)),
            8 => Statement::For(
                variable(dice, Type::Integer),
                [(); 2].map(|()| expression(dice, Type::Integer, 1)),
                inner(dice, true),
            ),
            // How reals are printed is tested with the machine.
            _ => Statement::Write(expression(
                dice,
                if of == Type::Real { Type::Integer } else { of },
                3,
            )),
        }
    };
    (0..=dice.below(4)).map(|_| statement(dice)).collect()
}

fn shown(value: &Value) -> String {
    match value {
        Value::Integer(value) => value.to_string(),
        Value::Real(value) => format!("{value:?}"),
        Value::Boolean(value) => value.to_string(),
        Value::String(value) => value.clone(),
    }
}

fn spell(expression: &Expression) -> String {
    match expression {
        Expression::Constant(Value::String(text)) => format!("\"{text}\""),
        Expression::Constant(value) => shown(value),
        Expression::Variable(name) => (*name).to_owned(),
        Expression::Apply(name, inner) => format!("{name}({})", spell(inner)),
        Expression::Binary(operator, sides) => {
            format!("({} {operator} {})", spell(&sides[0]), spell(&sides[1]))
        }
        Expression::Conditional(parts) => format!(
            "if {} then {} else {} end",
            spell(&parts[0]),
            spell(&parts[1]),
            spell(&parts[2])
        ),
    }
}

fn spell_all(statements: &[Statement]) -> String {
    let line = |statement: &Statement| match statement {
        Statement::Assign(name, value) => format!("{name} = {}", spell(value)),
        Statement::Write(value) => format!("writeln(\"=\", {})", spell(value)),
        Statement::If(test, [yes, no]) => {
            format!("if {} then\n{}else\n{}end", spell(test), spell_all(yes), spell_all(no))
        }
        Statement::While(test, body) => format!("while {} do\n{}end", spell(test), spell_all(body)),
        Statement::For(name, [first, last], body) => {
            format!("for {name} = {} to {} do\n{}end", spell(first), spell(last), spell_all(body))
        }
        Statement::Break => "break".to_owned(),
        Statement::Return(value) => format!("return {}", spell(value)),
    };
    statements.iter().map(|statement| line(statement) + ";\n").collect()
}

/// Why a walk stops before the end of its block.
enum Stop {
    Break,
    Return(Value),
    /// Out of fuel, or an arithmetic fault.
    GiveUp,
}

struct Walk<'a> {
    function: &'a [Statement],
    /// The globals, then each call's own.
    scopes: Vec<BTreeMap<&'static str, Value>>,
    said: Vec<String>,
    fuel: u32,
}

fn arithmetic(operator: &str, a: &Value, b: &Value) -> Option<Value> {
    let at = ["+", "-", "*", "/"].iter().position(|known| *known == operator);
    Some(match (at, a, b) {
        (Some(at), &Value::Integer(a), &Value::Integer(b)) => Value::Integer(
            [a.checked_add(b), a.checked_sub(b), a.checked_mul(b), a.checked_div(b)][at]?,
        ),
        (Some(at), &Value::Real(a), &Value::Real(b)) => {
            Value::Real(Some([a + b, a - b, a * b, a / b][at]).filter(|real| real.abs() < 1e15)?)
        }
        _ => Value::Boolean(match operator {
            "<" => a < b,
            "<=" => a <= b,
            ">" => a > b,
            ">=" => a >= b,
            "==" => a == b,
            _ => a != b,
        }),
    })
}

impl Walk<'_> {
    fn variable(&mut self, name: &str) -> &mut Value {
        let scope = if ["n", "x"].contains(&name) { self.scopes.len() - 1 } else { 0 };
        self.scopes[scope].get_mut(name).unwrap()
    }

    fn holds(&mut self, test: &Expression) -> Result<bool, Stop> {
        Ok(self.value(test)? == Value::Boolean(true))
    }

    fn value(&mut self, expression: &Expression) -> Result<Value, Stop> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Stop::GiveUp)?;
        Ok(match expression {
            Expression::Constant(value) => value.clone(),
            Expression::Variable(name) => self.variable(name).clone(),
            Expression::Apply(name, inner) => match (*name, self.value(inner)?) {
                ("integer", Value::Real(real)) => Value::Integer(real as i64),
                ("real", Value::Integer(integer)) => Value::Real(integer as f64),
                ("-", Value::Real(real)) => Value::Real(-real),
                ("not", Value::Boolean(truth)) => Value::Boolean(!truth),
                (_, argument) => self.call(argument)?,
            },
            Expression::Binary("and", sides) => {
                Value::Boolean(self.holds(&sides[0])? && self.holds(&sides[1])?)
            }
            Expression::Binary("or", sides) => {
                Value::Boolean(self.holds(&sides[0])? || self.holds(&sides[1])?)
            }
            Expression::Binary(operator, sides) => {
                arithmetic(operator, &self.value(&sides[0])?, &self.value(&sides[1])?)
                    .ok_or(Stop::GiveUp)?
            }
            Expression::Conditional(parts) => {
                let side = if self.holds(&parts[0])? { 1 } else { 2 };
                self.value(&parts[side])?
            }
        })
    }

    /// Like the source, a call three deep returns its argument at once.
    fn call(&mut self, argument: Value) -> Result<Value, Stop> {
        if self.scopes.len() > 2 {
            return Ok(argument);
        }
        self.scopes.push([("n", argument), ("x", Value::Real(0.0))].into());
        let result = match self.block(self.function) {
            Err(Stop::Return(value)) => value,
            other => other.map(|()| self.variable("n").clone())?,
        };
        self.scopes.pop();
        Ok(result)
    }

    /// Returns whether the loop goes on.
    fn turn(&mut self, body: &[Statement]) -> Result<bool, Stop> {
        match self.block(body) {
            Err(Stop::Break) => Ok(false),
            other => other.map(|()| true),
        }
    }

    fn block(&mut self, statements: &[Statement]) -> Result<(), Stop> {
        for statement in statements {
            match statement {
                Statement::Assign(name, value) => *self.variable(name) = self.value(value)?,
                Statement::Write(value) => {
                    let value = self.value(value)?;
                    self.said.push(format!("={}", shown(&value)));
                }
                Statement::If(test, branches) => {
                    let side = usize::from(!self.holds(test)?);
                    self.block(&branches[side])?;
                }
                Statement::While(test, body) => while self.holds(test)? && self.turn(body)? {},
                Statement::For(name, [first, last], body) => {
                    *self.variable(name) = self.value(first)?;
                    let last = self.value(last)?;
                    while *self.variable(name) <= last && self.turn(body)? {
                        let counter = self.variable(name);
                        *counter =
                            arithmetic("+", counter, &Value::Integer(1)).ok_or(Stop::GiveUp)?;
                    }
                }
                Statement::Break => return Err(Stop::Break),
                Statement::Return(value) => return Err(Stop::Return(self.value(value)?)),
            }
        }
        Ok(())
    }
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(400))]

    #[test]
    fn compiled_programs_agree_with_a_direct_evaluator(mut dice in dice()) {
        let (body, function) = (block(&mut dice, 2, false, false), block(&mut dice, 1, false, true));
        let globals = [
            ("g", Value::Integer(3)),
            ("n", Value::Integer(0)),
            ("x", Value::Real(0.0)),
            ("y", Value::Real(-2.5)),
            ("b", Value::Boolean(false)),
            ("s", Value::String(String::new())),
        ];
        let mut walk = Walk { function: &function, scopes: vec![globals.into()], said: Vec::new(), fuel: 2000 };
        prop_assume!(walk.block(&body).is_ok());
        let text = format!(
            "{DECLARATIONS} depth: integer;
            func f(n: integer): integer
            body if depth == 2 then return n; end; depth = depth + 1; n = h(n); depth = depth - 1; return n; end;
            func h(n: integer): integer x: real;
            body {} return n; end;
            body read(g, y); {} end.",
            spell_all(&function),
            spell_all(&body)
        );
        prop_assert_eq!(run("a.simpla", &text, &["3", "-2.5"]), walk.said, "{}", text);
    }
}
