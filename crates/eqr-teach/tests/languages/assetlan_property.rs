//! Random programs of three functions, beside a walk that also watches for assets left full.

use crate::dice::{Dice, dice};
use crate::driver::{diagnose, run};
use proptest::prelude::*;
use proptest::test_runner::TestRunner;
use std::cell::Cell;
use std::collections::BTreeSet;

/// Two global assets and a field, then each call's two assets and its number.
const NAMES: [&str; 6] = ["x", "y", "count", "u", "v", "n"];
const ASSETS: [usize; 4] = [3, 4, 0, 1];
const FIELD: usize = 2;
const NUMBER: usize = 5;

enum Expression {
    Constant(i64),
    Name(usize),
    Minus(Box<[Expression; 2]>),
    /// With `n - 1` as its number.
    Call(usize, [usize; 2]),
}

enum Statement {
    Move(usize, usize),
    Transfer(usize),
    Assign(Expression),
    Print(Expression),
    Return(Expression),
    /// `n > 0 && a < b`, or the same with `||`.
    If(bool, [Expression; 2], [Vec<Statement>; 2]),
}

fn expression(dice: &mut Dice, function: usize) -> Expression {
    match dice.below(6) {
        0 => Expression::Constant(dice.below(5) as i64),
        1 | 2 => Expression::Name(dice.below(NAMES.len())),
        3 => Expression::Minus([(); 2].map(|()| expression(dice, function)).into()),
        _ => Expression::Call(dice.below(function + 1), [(); 2].map(|()| dice.pick(&ASSETS))),
    }
}

fn block(dice: &mut Dice, function: usize, depth: usize) -> Vec<Statement> {
    let statement = |dice: &mut Dice| match dice.below(if depth == 0 { 7 } else { 10 }) {
        0 | 1 => Statement::Transfer(dice.pick(&ASSETS)),
        2 | 3 => Statement::Move(dice.pick(&ASSETS), dice.pick(&ASSETS)),
        4 => Statement::Assign(expression(dice, function)),
        5 => Statement::Print(expression(dice, function)),
        6 if depth == 0 => Statement::Return(expression(dice, function)),
        _ => Statement::If(
            dice.below(3) > 0,
            [(); 2].map(|()| expression(dice, function)),
            [(); 2].map(|()| block(dice, function, depth - 1)),
        ),
    };
    (0..dice.below(4)).map(|_| statement(dice)).collect()
}

/// Most assets are emptied at the end, so that many programs are liquid and many nearly so.
fn body(dice: &mut Dice, function: usize) -> Vec<Statement> {
    let mut body = block(dice, function, 2);
    body.extend(ASSETS.into_iter().filter(|_| dice.below(5) < 4).map(Statement::Transfer));
    body.push(Statement::Return(Expression::Name(FIELD)));
    body
}

fn spell(expression: &Expression) -> String {
    match expression {
        Expression::Constant(value) => value.to_string(),
        Expression::Name(name) => NAMES[*name].to_owned(),
        Expression::Minus(sides) => format!("({} - {})", spell(&sides[0]), spell(&sides[1])),
        Expression::Call(function, [a, b]) => {
            format!("f{function}(n - 1)[{}, {}]", NAMES[*a], NAMES[*b])
        }
    }
}

fn spell_all(statements: &[Statement]) -> String {
    let line = |statement: &Statement| match statement {
        Statement::Move(from, to) => format!("{} -o {};", NAMES[*from], NAMES[*to]),
        Statement::Transfer(asset) => format!("transfer {};", NAMES[*asset]),
        Statement::Assign(value) => format!("count = {};", spell(value)),
        Statement::Print(value) => format!("print {};", spell(value)),
        Statement::Return(value) => format!("return {};", spell(value)),
        Statement::If(needs_both, [a, b], [yes, no]) => {
            let joint = if *needs_both { "&&" } else { "||" };
            format!(
                "if (n > 0 {joint} {} < {}) {{ {} }} else {{ {} }}",
                spell(a),
                spell(b),
                spell_all(yes),
                spell_all(no)
            )
        }
    };
    statements.iter().map(line).collect::<Vec<_>>().join(" ")
}

struct Walk<'a> {
    functions: &'a [Vec<Statement>],
    values: [i64; 6],
    balance: i64,
    said: Vec<String>,
    /// Each with the line that declares it.
    left_full: BTreeSet<(usize, &'static str)>,
    fuel: u32,
}

/// `Err(Some(_))` is a `return`, and `Err(None)` the end of the fuel.
type Flow<T> = Result<T, Option<i64>>;

impl Walk<'_> {
    fn note_full(&mut self, line: usize, assets: [usize; 2]) {
        self.left_full.extend(
            assets
                .into_iter()
                .filter(|&asset| self.values[asset] != 0)
                .map(|asset| (line, NAMES[asset])),
        );
    }

    fn call(&mut self, function: usize, own: [i64; 3]) -> Flow<i64> {
        self.fuel = self.fuel.checked_sub(1).ok_or(None)?;
        let callers = self.values;
        self.values[3..].copy_from_slice(&own);
        let result = self.block(&self.functions[function]).unwrap_err().ok_or(None)?;
        self.note_full(function + 2, [3, 4]);
        self.values[3..].copy_from_slice(&callers[3..]);
        Ok(result)
    }

    fn value(&mut self, expression: &Expression) -> Flow<i64> {
        Ok(match expression {
            Expression::Constant(value) => *value,
            Expression::Name(name) => self.values[*name],
            Expression::Minus(sides) => self.value(&sides[0])? - self.value(&sides[1])?,
            Expression::Call(function, assets) => {
                let [u, v] = assets.map(|asset| std::mem::take(&mut self.values[asset]));
                self.call(*function, [u, v, self.values[NUMBER] - 1])?
            }
        })
    }

    fn block(&mut self, statements: &[Statement]) -> Flow<()> {
        for statement in statements {
            match statement {
                Statement::Move(from, to) => {
                    self.values[*to] += std::mem::take(&mut self.values[*from])
                }
                Statement::Transfer(asset) => {
                    self.balance += std::mem::take(&mut self.values[*asset])
                }
                Statement::Assign(value) => self.values[FIELD] = self.value(value)?,
                Statement::Print(value) => {
                    let value = self.value(value)?;
                    self.said.push(value.to_string());
                }
                Statement::Return(value) => return Err(Some(self.value(value)?)),
                Statement::If(needs_both, [a, b], branches) => {
                    let first = self.values[NUMBER] > 0;
                    let holds =
                        if first == *needs_both { self.value(a)? < self.value(b)? } else { first };
                    self.block(&branches[usize::from(!holds)])?;
                }
            }
        }
        Ok(())
    }
}

/// Returns whether the program is called liquid, and whether its run leaves an asset full.
fn check(mut dice: Dice) -> Result<(bool, bool), TestCaseError> {
    let mut functions = [2, 1, 0].map(|function| body(&mut dice, function));
    functions.reverse();
    let mut walk = Walk {
        functions: &functions,
        values: [0, 0, 1, 0, 0, 0],
        balance: 0,
        said: Vec::new(),
        left_full: BTreeSet::new(),
        fuel: 40,
    };
    prop_assume!(walk.call(2, [10, 200, 2]).is_ok());
    walk.note_full(1, [0, 1]);
    walk.said.push(format!("Balance: {}", walk.balance));

    let spelled = functions.iter().enumerate().map(|(number, body)| {
        format!("int f{number}(int n)[asset u, asset v] {{ {} }}\n", spell_all(body))
    });
    let text =
        format!("int count = 1; asset x; asset y;\n{}f2(2)[10, 200];", spelled.collect::<String>());
    prop_assert_eq!(run("a.assetlan", &text, &[]), walk.said, "{}", text);
    let verdicts = diagnose("a.assetlan", &text);
    for (line, asset) in &walk.left_full {
        let names_it = |verdict: &String| {
            verdict.starts_with(&format!("{line}:"))
                && verdict.contains(&format!("not liquid: asset `{asset}`"))
        };
        prop_assert!(verdicts.iter().any(names_it), "{asset} of line {line}: {verdicts:?}\n{text}");
    }
    Ok((
        verdicts.iter().any(|verdict| verdict.contains("Note: liquid")),
        !walk.left_full.is_empty(),
    ))
}

#[test]
fn compiled_programs_agree_with_a_direct_evaluator_and_liquid_ones_end_empty() {
    let (liquid, full) = (Cell::new(0), Cell::new(0));
    let outcome = TestRunner::new(eqr_testkit::seeded(600)).run(&dice(), |dice| {
        let (is_liquid, is_left_full) = check(dice)?;
        prop_assert!(!(is_liquid && is_left_full));
        liquid.update(|count| count + u32::from(is_liquid));
        full.update(|count| count + u32::from(is_left_full));
        Ok(())
    });
    outcome.unwrap();
    assert!(liquid.get() > 100 && full.get() > 100, "{liquid:?} liquid, {full:?} left full");
}
