use crate::dice::{Dice, dice};
use crate::driver::{diagnose, program, run};
use crate::{fenced, support};
use proptest::prelude::*;

/// Lines 1 to 24, since the text's factorial jumps as if it began at line 25.
const BEFORE_FACTORIAL: &str = "\
main:
input(1)
M(1, factorial(1))
'
sub:
J(1, 2, 10)
S(2)
S(3)
J(1, 1, 6)
T(3, 1)
'
mul:
J(2, 3, 17)
M(4, sum(4, 1))
S(3)
J(1, 1, 13)
T(4, 1)
'
sum:
J(2, 3, 24)
S(1)
S(3)
J(1, 1, 20)
'
";

#[test]
fn the_texts_sums() {
    let Some(fixed) = fenced("urm.txt", "I (1, 10)") else { return };
    assert_eq!(run("a.urm", &fixed, &[]), ["15"]);
    let asking = fenced("urm.txt", "input(2)").unwrap();
    assert_eq!(run("a.urm", &asking, &["3", "-1", "7"]), ["R1?", "R2?", "R2?", "10"]);
    let sum = fenced("urm.txt", "sum:").unwrap() + "main:\nI(4, 2)\nI(5, 9)\nM(1, sum(4, 5))\n'";
    assert_eq!(run("a.urm", &sum, &[]), ["11"]);
}

#[test]
fn the_texts_factorial_at_the_line_that_its_jumps_expect() {
    let Some(factorial) = fenced("urm.txt", "factorial:") else { return };
    let text = BEFORE_FACTORIAL.to_owned() + &factorial;
    for (n, expected) in [("0", "1"), ("1", "1"), ("5", "120")] {
        assert_eq!(run("a.urm", &text, &[n]), ["R1?", expected]);
    }
}

#[test]
fn registers_keep_their_numbers() {
    let mut run = support::start(&program("a.urm", "I(7, 3)\nT(7, 2)\nS(2)\ninput(1)"), "en");
    run.advance(1000);
    let registers = run.machine().inspect().registers;
    assert!(registers.contains(&(7, "3".to_owned())) && registers.contains(&(2, "4".to_owned())));
}

#[test]
fn every_mistake_is_reported() {
    assert_eq!(
        diagnose("a.urm", "main:\nS(0)\nX(1)\nJ(1, 2, 8)\nM(1, sun(1))\n'\nsum:\nS(1)\n"),
        [
            "2:3 Error: there is no such register",
            "3:1 Error: expected an instruction, found `X`",
            "4:1 Error: line 8 is outside this block",
            "5:1 Error: there is no macro `sun`",
            "7:1 Error: `sum` is never closed",
        ]
    );
}

#[derive(Clone, Debug)]
enum Step {
    Zero(usize),
    Successor(usize),
    Transfer(usize, usize),
    Initialise(usize, i64),
    /// To the step of its block with this index.
    Jump(usize, usize, usize),
    Macro(usize, usize, Vec<usize>),
}

const BLOCKS: [&str; 3] = ["main", "f", "g"];
const STEPS: usize = 6;

fn step(dice: &mut Dice) -> Step {
    let [m, n] = [(); 2].map(|()| 1 + dice.below(3));
    match dice.below(8) {
        0 | 1 => Step::Successor(m),
        2 => Step::Zero(m),
        3 => Step::Transfer(m, n),
        4 => Step::Initialise(m, dice.below(5) as i64),
        5 | 6 => Step::Jump(m, n, dice.below(STEPS + 1)),
        _ => Step::Macro(
            m,
            1 + dice.below(2),
            (0..dice.below(4)).map(|_| 1 + dice.below(3)).collect(),
        ),
    }
}

fn spell(block: usize, step: &Step) -> String {
    match step {
        Step::Zero(n) => format!("Z({n})"),
        Step::Successor(n) => format!("S({n})"),
        Step::Transfer(m, n) => format!("T({m}, {n})"),
        Step::Initialise(n, value) => format!("I({n}, {value})"),
        Step::Jump(m, n, to) => format!("J({m}, {n}, {})", block * (STEPS + 2) + 2 + to),
        Step::Macro(n, callee, given) => {
            let given: Vec<_> = given.iter().map(usize::to_string).collect();
            format!("M({n}, {}({}))", BLOCKS[*callee], given.join(", "))
        }
    }
}

/// R1 at the end, or `None` if the fuel runs out first.
fn evaluate(blocks: &[Vec<Step>], block: usize, given: &[i64], fuel: &mut u32) -> Option<i64> {
    let (mut r, mut at) = ([0; 4], 0);
    r[1..=given.len()].copy_from_slice(given);
    while let Some(step) = blocks[block].get(at) {
        (*fuel, at) = (fuel.checked_sub(1)?, at + 1);
        match *step {
            Step::Zero(n) => r[n] = 0,
            Step::Successor(n) => r[n] += 1,
            Step::Transfer(m, n) => r[n] = r[m],
            Step::Initialise(n, value) => r[n] = value,
            Step::Jump(m, n, to) => at = if r[m] == r[n] { to } else { at },
            Step::Macro(n, callee, ref given) => {
                let given: Vec<_> = given.iter().map(|&m| r[m]).collect();
                r[n] = evaluate(blocks, callee, &given, fuel)?;
            }
        }
    }
    Some(r[1])
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(500))]

    #[test]
    fn compiled_programs_agree_with_a_direct_evaluator(mut dice in dice()) {
        let blocks = BLOCKS.map(|_| (0..STEPS).map(|_| step(&mut dice)).collect::<Vec<_>>());
        let expected = evaluate(&blocks, 0, &[], &mut 400);
        prop_assume!(expected.is_some());
        let spelled = blocks.iter().enumerate().map(|(block, steps)| {
            let lines: Vec<_> = steps.iter().map(|step| spell(block, step)).collect();
            format!("{}:\n{}\n'\n", BLOCKS[block], lines.join("\n"))
        });
        let text: String = spelled.collect();
        prop_assert_eq!(run("a.urm", &text, &[]), [expected.unwrap().to_string()], "{}", text);
    }
}
