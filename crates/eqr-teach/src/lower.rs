//! From [`crate::ir`] to QRprog's back end. Each call has its own registers, so a routine is
//! passed the globals that it can reach, and hands back those that it can change.

use crate::ir::{self, Action, Place, Routine, Step, Value};
use eqr::qrprog::Literal;
use eqr_compile::backend::{self, Assembled, Expr, Function, Mark, Var};
use eqr_compile::collections::gathered;
use eqr_compile::{Report, Reported, Span};
use std::collections::{BTreeMap, BTreeSet};

/// Each call may pass them all, so code and compile time grow with their square.
pub const MOST_GLOBALS: usize = 200;

pub fn too_many_globals(span: Span, report: &mut Report) {
    report.error(
        span,
        format!("past the limit of {MOST_GLOBALS} global variables"),
        "make some of them local",
    );
}

/// The globals of a routine and of all that it calls.
#[derive(Clone, Default)]
struct Reach {
    used: BTreeSet<Place>,
    changed: BTreeSet<Place>,
}

/// Every place starts as integer 0.
pub fn assemble(
    routines: &[Routine],
    main: usize,
    report: &mut Report,
) -> Result<Assembled, Reported> {
    let mut reaches = reaches(routines);
    reaches[main] = Reach::default();
    let lowered = routines.iter().zip(&reaches).map(|(routine, reach)| {
        let mut lowering = Lowering {
            routines,
            reaches: &reaches,
            reach,
            code: Function::default(),
            vars: BTreeMap::new(),
            loop_ends: Vec::new(),
        };
        lowering.code.origin = routine.origin;
        let received = (0..routine.parameters).map(Place::Local).chain(reach.used.iter().copied());
        let received = received.map(|place| lowering.var(place)).collect();
        lowering.code.receive(received);
        lowering.steps(&routine.body);
        lowering.give_back(None);
        lowering.code
    });
    let functions: Vec<_> = lowered.collect();
    backend::check_size(&functions).map_err(|excess| excess.report(report))?;
    Ok(backend::link(functions, Some(main), 1).swap_remove(0))
}

fn reaches(routines: &[Routine]) -> Vec<Reach> {
    let mut reaches = vec![Reach::default(); routines.len()];
    let mut callers = vec![BTreeSet::new(); routines.len()];
    for (index, (routine, reach)) in routines.iter().zip(&mut reaches).enumerate() {
        ir::walk(&routine.body, &mut |action| {
            match *action {
                Action::Set(place, _) | Action::Read(place) => reach.changed.extend([place]),
                Action::Move(from, to) => reach.changed.extend([from, to]),
                _ => {}
            }
            for value in action.values() {
                value.walk(&mut |part| match *part {
                    Value::Place(place) => reach.used.extend([place]),
                    Value::Take(place) => reach.changed.extend([place]),
                    Value::Call(callee, _) => callers[callee].extend([index]),
                    _ => {}
                });
            }
        });
        reach.used.extend(&reach.changed);
        [&mut reach.used, &mut reach.changed]
            .into_iter()
            .for_each(|places| places.retain(|place| matches!(place, Place::Global(_))));
    }
    let mut pending: BTreeSet<usize> = gathered(0..routines.len());
    while let Some(callee) = pending.pop_first() {
        let Reach { used, changed } = reaches[callee].clone();
        for &caller in &callers[callee] {
            let reach = &mut reaches[caller];
            if !(reach.used.is_superset(&used) && reach.changed.is_superset(&changed)) {
                reach.used.extend(&used);
                reach.changed.extend(&changed);
                pending.insert(caller);
            }
        }
    }
    reaches
}

struct Lowering<'a> {
    routines: &'a [Routine],
    reaches: &'a [Reach],
    reach: &'a Reach,
    code: Function,
    vars: BTreeMap<Place, Var>,
    loop_ends: Vec<Mark>,
}

impl Lowering<'_> {
    fn var(&mut self, place: Place) -> Var {
        *self.vars.entry(place).or_insert_with(|| self.code.var())
    }

    fn set(&mut self, place: Place, value: &Value) {
        let (value, var) = (self.value(value), self.var(place));
        self.code.assign(var, value);
    }

    fn steps(&mut self, steps: &[Step]) {
        for Step { origin, action } in steps {
            self.code.origin = *origin;
            match action {
                Action::Set(place, value) => self.set(*place, value),
                Action::Move(from, to) => {
                    let (amount, to) = (self.value(&Value::Take(*from)), self.var(*to));
                    self.code.add(to, amount);
                }
                Action::Evaluate(value) => drop(self.value(value)),
                Action::If(condition, yes, no) => {
                    self.branch(condition, |this| this.steps(yes), |this| this.steps(no))
                }
                Action::While(condition, body) => self.repeat(condition, body),
                Action::Break => {
                    self.loop_ends.last().into_iter().for_each(|&end| self.code.jump(end))
                }
                Action::Return(value) => self.give_back(value.as_ref()),
                Action::Read(place) => {
                    let var = self.var(*place);
                    self.code.input(var);
                }
                Action::Write(values) => self.write(values),
            }
        }
    }

    fn branch(
        &mut self,
        condition: &Value,
        yes: impl FnOnce(&mut Self),
        no: impl FnOnce(&mut Self),
    ) {
        let (otherwise, end, condition) =
            (self.code.mark(), self.code.mark(), self.value(condition));
        self.code.jump_unless(condition, otherwise);
        yes(self);
        self.code.jump(end);
        self.code.place(otherwise);
        no(self);
        self.code.place(end);
    }

    fn repeat(&mut self, condition: &Value, body: &[Step]) {
        let (origin, [top, test, end]) = (self.code.origin, [(); 3].map(|()| self.code.mark()));
        self.code.jump(test);
        self.code.place(top);
        self.loop_ends.push(end);
        self.steps(body);
        self.loop_ends.pop();
        self.code.origin = origin;
        self.code.place(test);
        let condition = self.value(condition);
        self.code.jump_if(condition, top);
        self.code.place(end);
    }

    fn give_back(&mut self, result: Option<&Value>) {
        let mut results: Vec<_> = result.map(|result| self.value(result)).into_iter().collect();
        results.extend(self.reach.changed.iter().map(|&place| Expr::from(self.var(place))));
        self.code.give_back(results);
    }

    fn write(&mut self, values: &[Value]) {
        let values = self.in_order(values);
        if values.len() <= 1 {
            return self.code.output(values, None);
        }
        let (mut format, mut arguments) = (String::new(), Vec::new());
        for value in values {
            match value {
                Expr::Literal(Literal::Text(text)) => format += &text.replace('%', "%%"),
                computed => {
                    format += "%s";
                    arguments.push(computed);
                }
            }
        }
        self.code.output(arguments, Some(format));
    }

    /// An earlier value is kept safe where a later one may change what it reads.
    fn in_order(&mut self, values: &[Value]) -> Vec<Expr> {
        let last_with_effects = values.iter().rposition(Value::has_effects).unwrap_or(0);
        let lower = |(at, value): (usize, &Value)| match self.value(value) {
            expr @ Expr::Literal(_) => expr,
            expr if at < last_with_effects => self.code.hold(expr).into(),
            expr => expr,
        };
        values.iter().enumerate().map(lower).collect()
    }

    fn value(&mut self, value: &Value) -> Expr {
        match value {
            Value::Literal(literal) => Expr::Literal(literal.clone()),
            Value::Place(place) => self.var(*place).into(),
            Value::Take(place) => {
                let var = self.var(*place);
                let held = self.code.hold(var);
                self.code.assign(var, 0);
                held.into()
            }
            Value::Not(inner) => self.value(inner).negated(),
            Value::Binary { operator, on_integers, sides } => {
                let mut sides = self.in_order(sides.as_slice());
                let (b, a) = (sides.swap_remove(1), sides.swap_remove(0));
                if *on_integers {
                    Expr::integers(*operator, a, b)
                } else {
                    Expr::binary(*operator, a, b)
                }
            }
            Value::Choice(parts) => {
                let result = self.code.var();
                let give = |side: usize| {
                    move |this: &mut Self| {
                        let value = this.value(&parts[side]);
                        this.code.assign(result, value);
                    }
                };
                self.branch(&parts[0], give(1), give(2));
                result.into()
            }
            Value::Let(place, parts) => {
                self.set(*place, &parts[0]);
                self.value(&parts[1])
            }
            Value::Call(callee, arguments) => {
                let (mut arguments, reach, result) =
                    (self.in_order(arguments), &self.reaches[*callee], self.code.var());
                arguments.extend(reach.used.iter().map(|&place| Expr::from(self.var(place))));
                let own_result = self.routines[*callee].has_result.then_some(result);
                let results = own_result
                    .into_iter()
                    .chain(reach.changed.iter().map(|&place| self.var(place)))
                    .collect();
                self.code.call(*callee, arguments, results);
                result.into()
            }
        }
    }
}
