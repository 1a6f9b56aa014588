use crate::dice::{Dice, dice};
use crate::driver::{diagnose, run};
use eqr_compile::Source;
use proptest::prelude::*;

fn value(text: &str, answers: &[&str]) -> String {
    run("a.expr", text, answers).join(" ")
}

#[test]
fn the_texts_examples() {
    assert_eq!(value("let x = 2 + 1 in let y = x + x in x * y", &[]), "18");
    assert_eq!(value("Let z = 17 in z + z", &[]), "34");
    assert_eq!(value("(True And False) Implies ((Not True) And False)", &[]), "true");
    assert_eq!(value("let z = x in z + x (* x is free *)", &["4"]), "x? 8");
    assert_eq!(value("let z=3 in let y=z+1 in x+y", &["10"]), "x? 14");
}

#[test]
fn names_become_indices() {
    let indexed = |text| eqr_teach::indexed(&Source::new("a.expr", text)).unwrap();
    assert_eq!(indexed("let z = 17 in z + z"), "Let(CstI 17, Prim(\"+\", Var 0, Var 0))\n");
    assert_eq!(
        indexed("let z = 17 in let y = 25 in z + y"),
        "Let(CstI 17, Let(CstI 25, Prim(\"+\", Var 1, Var 0)))\n"
    );
}

#[test]
fn operators_bind_as_the_manual_says() {
    assert_eq!(value("10 - 3 - 2 * -2", &[]), "11");
    assert_eq!(value("false implies false implies false", &[]), "true");
    assert_eq!(value("true or false and not true", &[]), "true");
    assert_eq!(value("p and true", &["1"]), "p? (1 for true, 0 for false) true");
}

#[test]
fn every_type_error_is_reported() {
    assert_eq!(
        diagnose("a.expr", "let p = not 1 in p + 2"),
        [
            "1:13 Error: expected a boolean, found an integer",
            "1:18 Error: expected an integer, found a boolean"
        ]
    );
}

/// Names `a` and `b` are integers, and `p` and `q` booleans. The innermost binding is last.
type Bindings = Vec<(&'static str, i128)>;

/// A random expression, evaluated as it is written.
fn term(dice: &mut Dice, is_boolean: bool, depth: usize, bound: &mut Bindings) -> (String, i128) {
    let name =
        |dice: &mut Dice, is_boolean| dice.pick(if is_boolean { &["p", "q"] } else { &["a", "b"] });
    match (dice.below(if depth == 0 { 2 } else { 7 }), is_boolean) {
        (0, true) => [("false".to_owned(), 0), ("true".to_owned(), 1)][dice.below(2)].clone(),
        (0, false) => {
            let number = dice.below(10) as i128 - 3;
            (number.to_string(), number)
        }
        (1, _) => {
            let name = name(dice, is_boolean);
            (name.to_owned(), bound.iter().rfind(|(held, _)| *held == name).unwrap().1)
        }
        (2 | 3, _) => {
            let binds_boolean = dice.below(2) == 1;
            let (name, (right, value)) =
                (name(dice, binds_boolean), term(dice, binds_boolean, depth - 1, bound));
            bound.push((name, value));
            let (body, value) = term(dice, is_boolean, depth - 1, bound);
            bound.pop();
            (format!("(let {name} = {right} in {body})"), value)
        }
        (choice, _) => {
            let [(left, a), (right, b)] =
                [(); 2].map(|()| term(dice, is_boolean, depth - 1, bound));
            let (operator, value) = match is_boolean {
                true => dice.pick(&[
                    ("and", a & b),
                    ("or", a | b),
                    ("implies", (1 - a) | b),
                    ("and not", a & (1 - b)),
                ]),
                false => [("+", a + b), ("-", a - b), ("*", a * b)][choice - 4],
            };
            (format!("({left} {operator} {right})"), value)
        }
    }
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(500))]

    #[test]
    fn compiled_expressions_agree_with_a_direct_evaluator(mut dice in dice(), is_boolean: bool) {
        let (a, p) = (dice.below(9) as i128 - 4, dice.below(2) as i128);
        let (body, value) = term(&mut dice, is_boolean, 4, &mut vec![("a", a), ("p", p), ("b", a * 2), ("q", 1 - p)]);
        let text = format!("let b = a * 2 in let q = not p in {body}");
        let expected = if is_boolean { (value == 1).to_string() } else { value.to_string() };
        let said = run("a.expr", &text, &[&a.to_string(), &p.to_string()]);
        prop_assert_eq!(&said[2..], [expected], "{}", text);
    }
}
