//! Whether an asset can be left full: a global one when the program ends, or a parameter when its
//! function does. Both ways out of every condition are followed, so "liquid" is a proof, and
//! "can be left full" may name a path that no run takes.
//!
//! Each function is summed up once, as where the content of each asset at its start may end.

use super::declarations::Program;
use crate::ir::{Action, Place, Step, Value};
use eqr::qrprog::Literal;
use eqr_compile::Report;
use eqr_compile::collections::gathered;
use std::collections::{BTreeMap, BTreeSet};

/// The assets whose content at the function's start may be here now. `None` is the closing call's.
type Sources = BTreeSet<Option<Place>>;
/// `None` where no run gets.
type State = Option<BTreeMap<Place, Sources>>;

#[derive(Clone, Default, PartialEq)]
struct Summary {
    at_return: State,
    /// By index into the program's assets: what this call, or one that it makes, may leave there.
    left: BTreeMap<usize, Sources>,
}

pub fn report(program: &Program, report: &mut Report) {
    let mut summaries = Vec::new();
    for index in 0..program.routines.len() {
        // A function can only call earlier ones and itself, so it settles on its own.
        summaries.push(Summary::default());
        while let summary = summarise(program, index, &summaries)
            && summary != summaries[index]
        {
            summaries[index] = summary;
        }
    }
    let left = summaries.pop().unwrap_or_default().left;
    let full: Vec<_> = left
        .iter()
        .filter(|(_, sources)| sources.contains(&None))
        .map(|(&index, _)| &program.assets[index])
        .collect();
    for asset in &full {
        let when = if asset.owner.is_some() { "its function" } else { "the program" };
        let message =
            format!("not liquid: asset `{}` can be left full when {when} ends", asset.name.0);
        report.warn(asset.name.1, message, "on every path, move it on with `-o` or `transfer` it");
    }
    if full.is_empty() {
        report.note(program.closing_call, "liquid: no asset can be left full");
    }
}

fn summarise(program: &Program, index: usize, summaries: &[Summary]) -> Summary {
    let in_scope =
        program.assets.iter().filter(|asset| asset.owner.is_none_or(|owner| owner == index));
    let state = Some(gathered(in_scope.map(|asset| (asset.place, gathered([Some(asset.place)])))));
    let mut flow = Flow { summaries, state, summary: Summary::default() };
    flow.steps(&program.routines[index].body);
    let mut summary = flow.summary;
    join(&mut summary.at_return, flow.state);
    let last = program.routines.len() - 1;
    for (number, asset) in
        program.assets.iter().enumerate().filter(|(_, asset)| asset.owner.unwrap_or(last) == index)
    {
        summary
            .left
            .entry(number)
            .or_default()
            .extend(summary.at_return.iter().flat_map(|state| &state[&asset.place]));
    }
    summary
}

fn join(state: &mut State, other: State) {
    for (place, sources) in other.iter().flatten() {
        state.get_or_insert_default().entry(*place).or_default().extend(sources);
    }
    if other.is_some() {
        state.get_or_insert_default();
    }
}

struct Flow<'a> {
    summaries: &'a [Summary],
    state: State,
    summary: Summary,
}

impl Flow<'_> {
    fn held(&mut self, place: Place) -> Option<&mut Sources> {
        self.state.as_mut()?.get_mut(&place)
    }

    fn take(&mut self, place: Place) -> Sources {
        self.held(place).map(std::mem::take).unwrap_or_default()
    }

    fn either(&mut self, yes: impl FnOnce(&mut Self), no: impl FnOnce(&mut Self)) {
        let before = self.state.clone();
        yes(self);
        let after_yes = std::mem::replace(&mut self.state, before);
        no(self);
        join(&mut self.state, after_yes);
    }

    fn steps(&mut self, steps: &[Step]) {
        for Step { action, .. } in steps {
            action.values().iter().for_each(|value| drop(self.value(value)));
            match action {
                Action::Move(from, to) => {
                    let moved = self.take(*from);
                    self.held(*to).into_iter().for_each(|held| held.extend(&moved));
                }
                Action::If(_, yes, no) => {
                    self.either(|flow| flow.steps(yes), |flow| flow.steps(no))
                }
                Action::Return(_) => join(&mut self.summary.at_return, self.state.take()),
                _ => {}
            }
        }
    }

    /// What an asset parameter would hold if it were passed this.
    fn value(&mut self, value: &Value) -> Sources {
        match value {
            Value::Take(place) => return self.take(*place),
            Value::Literal(Literal::Int(0)) => return Sources::new(),
            Value::Literal(_) | Value::Place(_) => {}
            Value::Not(inner) => drop(self.value(inner)),
            Value::Binary { sides, .. } | Value::Let(_, sides) => {
                sides.iter().for_each(|side| drop(self.value(side)))
            }
            Value::Choice(parts) => {
                self.value(&parts[0]);
                self.either(|flow| drop(flow.value(&parts[1])), |flow| drop(flow.value(&parts[2])));
            }
            Value::Call(callee, arguments) => self.call(*callee, arguments),
        }
        gathered([None])
    }

    fn call(&mut self, callee: usize, arguments: &[Value]) {
        let passed: Vec<_> = arguments.iter().map(|argument| self.value(argument)).collect();
        let (Some(before), callee) = (self.state.take(), &self.summaries[callee]) else { return };
        let in_our_terms = |sources: &Sources| -> Sources {
            let ours = |source: &Option<Place>| match source {
                Some(Place::Local(position)) => passed.get(*position),
                global => before.get(global.as_ref()?),
            };
            gathered(sources.iter().filter_map(ours).flatten().copied())
        };
        for (&asset, sources) in &callee.left {
            self.summary.left.entry(asset).or_default().extend(in_our_terms(sources));
        }
        self.state = callee.at_return.as_ref().map(|at_return| {
            let after = |(&place, own): (&Place, &Sources)| {
                (
                    place,
                    if let Place::Global(_) = place {
                        in_our_terms(&at_return[&place])
                    } else {
                        own.clone()
                    },
                )
            };
            gathered(before.iter().map(after))
        });
    }
}
