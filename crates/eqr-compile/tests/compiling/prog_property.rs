//! Random well-typed programs, compiled and run, against a direct evaluation of their trees.

use crate::run;
use eqr::{Float, Width};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// Each type has two variables and a 2 by 2 array in every function.
const TYPES: [(&str, Option<Width>); 4] = [
    ("int", None),
    ("hfloat", Some(Width::Half)),
    ("float", Some(Width::Single)),
    ("double", Some(Width::Double)),
];

#[derive(Clone, Debug)]
enum Expr {
    Int(i64),
    /// In quarters, with a suffix.
    Float(usize, i64),
    Place(Place),
    Not(Box<Expr>),
    Negative(Box<Expr>),
    Binary(&'static str, Box<[Expr; 2]>),
}

#[derive(Clone, Debug)]
struct Place {
    of: usize,
    /// A variable's number, or the truth of two values as indices.
    at: Result<usize, Box<[Expr; 2]>>,
}

#[derive(Clone, Debug)]
enum Statement {
    /// Left out where the value is wider than the place.
    Assign(Place, Expr),
    Swap(usize),
    Input(Place),
    Print(Vec<Expr>),
    If(Expr, Vec<Statement>, Vec<Statement>),
    Repeat(i64, Vec<Statement>),
    BreakIf(Expr),
    /// `v0_0, v3_0 = f(depth - 1, !a, b)`, while `depth` lasts.
    Call(Expr, Expr),
}

fn expr() -> BoxedStrategy<Expr> {
    let variable = (select(&[0, 0, 0, 1, 2, 3]), 0..2usize)
        .prop_map(|(of, at)| Expr::Place(Place { of, at: Ok(at) }));
    let leaf = prop_oneof![2 => (0..5i64).prop_map(Expr::Int), 1 => (1..4usize, 0..40i64).prop_map(|(of, q)| Expr::Float(of, q)), 4 => variable];
    let operators =
        select(&["+", "+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "&", "|"]);
    leaf.prop_recursive(3, 10, 2, move |inner| {
        prop_oneof![
            6 => (operators.clone(), [inner.clone(), inner.clone()]).prop_map(|(operator, sides)| Expr::Binary(operator, sides.into())),
            1 => (inner.clone(), 0..3i64).prop_map(|(base, exponent)| Expr::Binary("^", [base, Expr::Int(exponent)].into())),
            1 => inner.clone().prop_map(|inner| Expr::Not(inner.into())),
            1 => inner.clone().prop_map(|inner| Expr::Negative(inner.into())),
            2 => (0..4usize, [inner.clone(), inner]).prop_map(|(of, indices)| Expr::Place(Place { of, at: Err(indices.into()) })),
        ]
    })
    .boxed()
}

fn block() -> impl Strategy<Value = Vec<Statement>> {
    let place = || {
        (0..4usize, prop_oneof![2 => (0..2usize).prop_map(Ok), 1 => [expr(), expr()].prop_map(|at| Err(at.into()))]).prop_map(|(of, at)| Place { of, at })
    };
    let simple = prop_oneof![
        8 => (place(), expr()).prop_map(|(place, value)| Statement::Assign(place, value)),
        1 => (0..4usize).prop_map(Statement::Swap),
        2 => place().prop_map(Statement::Input),
        3 => vec(expr(), 1..3).prop_map(Statement::Print),
        1 => expr().prop_map(Statement::BreakIf),
        1 => (expr(), expr()).prop_map(|(a, b)| Statement::Call(a, b)),
    ];
    let nested = simple.prop_recursive(3, 14, 3, |inner| {
        prop_oneof![
            (expr(), vec(inner.clone(), 0..3), vec(inner.clone(), 0..3))
                .prop_map(|(test, yes, no)| Statement::If(test, yes, no)),
            (0..3i64, vec(inner, 0..4)).prop_map(|(turns, body)| Statement::Repeat(turns, body)),
        ]
    });
    vec(nested, 1..8)
}

impl Place {
    fn source(&self) -> String {
        match &self.at {
            Ok(number) => format!("v{}_{number}", self.of),
            Err(indices) => {
                format!("a{}[!{}][!{}]", self.of, indices[0].source(), indices[1].source())
            }
        }
    }
}

impl Expr {
    fn of(&self) -> usize {
        match self {
            Self::Float(of, _) | Self::Place(Place { of, .. }) => *of,
            Self::Negative(inner) => inner.of(),
            Self::Binary("+" | "-" | "*" | "/" | "%" | "^", sides) => {
                sides[0].of().max(sides[1].of())
            }
            _ => 0,
        }
    }

    fn source(&self) -> String {
        match self {
            Self::Int(value) => value.to_string(),
            Self::Float(of, quarters) => format!("{:?}f{}", *quarters as f64 / 4.0, 8 << of),
            Self::Place(place) => place.source(),
            Self::Not(inner) => format!("(!{})", inner.source()),
            Self::Negative(inner) => format!("(-{})", inner.source()),
            // An integer divisor is never zero, so that most programs run to their end.
            Self::Binary(operator @ ("/" | "%"), sides) if self.of() == 0 => {
                format!("({} {operator} (2 + !{}))", sides[0].source(), sides[1].source())
            }
            Self::Binary(operator, sides) => {
                format!("({} {operator} {})", sides[0].source(), sides[1].source())
            }
        }
    }
}

fn source(block: &[Statement], in_loop: bool) -> String {
    let line = |statement: &Statement| match statement {
        Statement::Assign(place, value) if value.of() <= place.of => {
            format!("{} = {};\n", place.source(), value.source())
        }
        Statement::Swap(of) => format!("v{of}_0, v{of}_1 = v{of}_1, v{of}_0;\n"),
        Statement::Input(place) => format!("input {};\n", place.source()),
        Statement::Print(values) => {
            format!("print {};\n", values.iter().map(Expr::source).collect::<Vec<_>>().join(", "))
        }
        Statement::If(test, yes, no) => format!(
            "if ({}) {{\n{}}} else {{\n{}}}\n",
            test.source(),
            source(yes, in_loop),
            source(no, in_loop)
        ),
        Statement::Repeat(turns, body) => {
            format!("for (int i = 0; i < {turns}; i = i + 1) {{\n{}}}\n", source(body, true))
        }
        Statement::BreakIf(test) if in_loop => format!("if ({}) {{ break; }}\n", test.source()),
        Statement::Call(a, b) => format!(
            "if (depth > 0) {{ v0_0, v3_0 = f(depth - 1, !{}, {}); }}\n",
            a.source(),
            b.source()
        ),
        _ => String::new(),
    };
    block.iter().map(line).collect()
}

fn whole_source(main: &[Statement], callee: &[Statement]) -> String {
    let variables: String = TYPES
        .iter()
        .enumerate()
        .map(|(of, (name, _))| format!("{name} v{of}_0, v{of}_1, a{of}[2][2];\n"))
        .collect();
    format!(
        "fn main() {{ int depth = 2;\n{variables}{}print v0_0, v1_1, a2[0][1], v3_0; }}\n\
         fn f(int depth, int p, double q) {{\n{variables}v0_1 = p; v3_1 = q;\n{}return v0_0, v2_0; }}",
        source(main, false),
        source(callee, false)
    )
}

/// Integers stay small enough here to be exact as doubles, or the case is dropped.
struct Evaluator<'a> {
    callee: &'a [Statement],
    said: Vec<String>,
    typed: Vec<String>,
    overflowed: bool,
}

/// For each type, two variables and then four elements.
type Frame = [[f64; 6]; 4];

fn rounded(value: f64, of: usize) -> f64 {
    TYPES[of].1.map_or(value + 0.0, |width| width.round(value))
}

impl Evaluator<'_> {
    fn slot(&mut self, place: &Place, frame: &Frame) -> usize {
        match &place.at {
            Ok(number) => *number,
            Err(indices) => {
                2 + 2 * usize::from(self.value(&indices[0], frame) == 0.0)
                    + usize::from(self.value(&indices[1], frame) == 0.0)
            }
        }
    }

    fn value(&mut self, expr: &Expr, frame: &Frame) -> f64 {
        let value = match expr {
            Expr::Int(value) => *value as f64,
            Expr::Float(_, quarters) => *quarters as f64 / 4.0,
            Expr::Place(place) => frame[place.of][self.slot(place, frame)],
            Expr::Not(inner) => f64::from(self.value(inner, frame) == 0.0),
            Expr::Negative(inner) => -self.value(inner, frame),
            Expr::Binary(operator, sides) => {
                let (a, b) = (self.value(&sides[0], frame), self.value(&sides[1], frame));
                let divisor = 2.0 + f64::from(b == 0.0);
                match (*operator, expr.of()) {
                    ("+", _) => a + b,
                    ("-", _) => a - b,
                    ("*", _) => a * b,
                    ("/", 0) => (a / divisor).trunc(),
                    ("%", 0) => a % divisor,
                    ("/", _) => a / b,
                    ("%", _) => a % b,
                    ("^", _) => [1.0, a, a * a][b as usize],
                    ("==", _) => f64::from(a == b),
                    ("!=", _) => f64::from(a != b),
                    ("<", _) => f64::from(a < b),
                    ("<=", _) => f64::from(a <= b),
                    (">", _) => f64::from(a > b),
                    (">=", _) => f64::from(a >= b),
                    ("&", _) => f64::from(a != 0.0 && b != 0.0),
                    _ => f64::from(a != 0.0 || b != 0.0),
                }
            }
        };
        self.overflowed |= expr.of() == 0 && value.abs() > 1e15;
        rounded(value, expr.of())
    }

    fn print(&mut self, values: impl IntoIterator<Item = (f64, usize)>) {
        let shown = |(value, of): (f64, usize)| {
            Float::new(value, TYPES[of].1.unwrap_or(Width::Double)).to_string()
        };
        self.said.push(values.into_iter().map(shown).collect::<Vec<_>>().join(" "));
    }

    /// Returns false after a `break`.
    fn block(&mut self, block: &[Statement], frame: &mut Frame, depth: u8, in_loop: bool) -> bool {
        block.iter().all(|statement| {
            match statement {
                Statement::Assign(place, value) if value.of() <= place.of => {
                    let slot = self.slot(place, frame);
                    frame[place.of][slot] = rounded(self.value(value, frame), place.of);
                }
                Statement::Swap(of) => frame[*of].swap(0, 1),
                Statement::Input(place) => {
                    let (slot, value) = (
                        self.slot(place, frame),
                        (self.typed.len() * 5 % 7) as f64 - 2.0 + place.of as f64 / 4.0,
                    );
                    self.typed.push(value.to_string());
                    frame[place.of][slot] = value;
                }
                Statement::Print(values) => {
                    let values: Vec<_> =
                        values.iter().map(|value| (self.value(value, frame), value.of())).collect();
                    self.print(values);
                }
                Statement::If(test, yes, no) => {
                    let taken = if self.value(test, frame) != 0.0 { yes } else { no };
                    return self.block(taken, frame, depth, in_loop);
                }
                Statement::Repeat(turns, body) => {
                    _ = (0..*turns).all(|_| self.block(body, frame, depth, true))
                }
                Statement::BreakIf(test) if in_loop => return self.value(test, frame) == 0.0,
                Statement::Call(a, b) if depth > 0 => {
                    let mut own = Frame::default();
                    (own[0][1], own[3][1]) =
                        (f64::from(self.value(a, frame) == 0.0), self.value(b, frame));
                    self.block(self.callee, &mut own, depth - 1, false);
                    (frame[0][0], frame[3][0]) = (own[0][0], own[2][0]);
                }
                _ => {}
            }
            true
        })
    }
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(700))]
    #[test]
    fn compiled_programs_say_what_their_trees_say(main in block(), callee in block()) {
        let mut evaluator = Evaluator { callee: &callee, said: Vec::new(), typed: Vec::new(), overflowed: false };
        let mut frame = Frame::default();
        evaluator.block(&main, &mut frame, 2, false);
        evaluator.print([(frame[0][0], 0), (frame[1][1], 1), (frame[2][3], 2), (frame[3][0], 3)]);
        prop_assume!(!evaluator.overflowed);
        let text = whole_source(&main, &callee);
        let typed: Vec<_> = evaluator.typed.iter().map(String::as_str).collect();
        prop_assert_eq!(run("a.qrprog", &text, &typed), evaluator.said, "\n{}", text);
    }
}
