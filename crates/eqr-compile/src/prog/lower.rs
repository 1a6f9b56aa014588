//! Lowers each function, and infers the types of its results on the way.

use super::project::Project;
use super::syntax::Name;
use super::types::Type;
use crate::backend::{Function, Mark, Var};
use crate::collections::gathered;
use crate::source::File;
use crate::syntax::suggestion;
use crate::{Report, Reported};
use eqr::LIMITS;
use std::collections::{BTreeMap, BTreeSet};

/// For each function, its results' types, if known yet.
type Results = Vec<Option<Vec<Type>>>;

/// A function is lowered again whenever the results of one that it calls widen. They can only
/// widen a few times, so this ends.
pub fn functions(project: &Project, files: &mut [File]) -> Vec<Function> {
    let mut results: Results =
        project.functions.iter().map(|(_, function)| function.results.clone()).collect();
    let mut callers = vec![BTreeSet::new(); results.len()];
    let mut pending: BTreeSet<usize> = gathered(0..results.len());
    while let Some(index) = pending.pop_last() {
        let mut unheard = Report::default();
        let Lowering { returned, callees, .. } =
            Lowering::run(project, &results, index, &mut unheard);
        for callee in callees {
            callers[callee].insert(index);
        }
        if project.functions[index].1.results.is_none() && returned != results[index] {
            results[index] = returned;
            pending.extend(&callers[index]);
        }
    }
    for unknown in results.iter_mut().filter(|known| known.is_none()) {
        *unknown = Some(Vec::new());
    }
    let lower = |index: usize| {
        Lowering::run(project, &results, index, files[project.functions[index].0].report).code
    };
    (0..results.len()).map(lower).collect()
}

/// Why there is no value: an error that has been reported, or a result not inferred yet.
pub struct Unknown;

impl From<Reported> for Unknown {
    fn from(_: Reported) -> Self {
        Self
    }
}

pub struct Lowering<'a> {
    pub project: &'a Project<'a>,
    pub results: &'a Results,
    pub index: usize,
    pub report: &'a mut Report,
    pub code: Function,
    /// Innermost last. `None` for a name whose declaration had an error.
    scopes: Vec<BTreeMap<String, Option<(Var, Type)>>>,
    /// Where `continue` and `break` go, for each loop around.
    pub loops: Vec<(Mark, Mark)>,
    /// The results so far, widened by each `return`.
    pub returned: Option<Vec<Type>>,
    pub callees: Vec<usize>,
    /// Whether a statement was lost to an error, so that paths cannot be judged.
    pub has_gaps: bool,
}

impl<'a> Lowering<'a> {
    fn run(
        project: &'a Project,
        results: &'a Results,
        index: usize,
        report: &'a mut Report,
    ) -> Self {
        let function = project.functions[index].1;
        let mut lowering = Self {
            project,
            results,
            index,
            report,
            code: Function::default(),
            scopes: vec![BTreeMap::new()],
            loops: Vec::new(),
            returned: results[index].clone(),
            callees: Vec::new(),
            has_gaps: false,
        };
        lowering.code.origin = function.name.span.start;
        let parameters =
            function.parameters.iter().map(|(name, of)| lowering.declare(name, of)).collect();
        lowering.code.receive(parameters);
        lowering.statements(&function.body);
        lowering.code.origin = function.end.start;
        let has_results = results[index].as_ref().is_some_and(|results| !results.is_empty());
        if has_results && !lowering.has_gaps && lowering.code.can_run_off_its_end() {
            let message =
                format!("`{}` can reach its end without returning a value", function.name.text);
            lowering.report.error(function.end, message, "add a `return` before this");
        }
        lowering
    }

    pub fn file(&self) -> usize {
        self.project.functions[self.index].0
    }

    pub fn scoped(&mut self, lower: impl FnOnce(&mut Self)) {
        self.scopes.push(BTreeMap::new());
        lower(self);
        self.scopes.pop();
    }

    pub fn declare(&mut self, name: &Name, of: &Type) -> Var {
        let var = self.code.var();
        if self.scopes.iter().map(BTreeMap::len).sum::<usize>() == LIMITS.registers {
            let message =
                format!("this function is past the limit of {} variables", LIMITS.registers);
            self.report.error(name.span, message, "use an array");
        }
        let previous = self
            .scopes
            .last_mut()
            .and_then(|scope| scope.insert(name.text.clone(), Some((var, of.clone()))));
        if matches!(previous, Some(Some(_))) {
            self.report.error(
                name.span,
                format!("`{}` is already declared here", name.text),
                "pick another name",
            );
        }
        var
    }

    /// Keeps later uses of `name` from being reported as undeclared.
    pub fn excuse(&mut self, name: &str) {
        if self.scopes.iter().all(|scope| !scope.contains_key(name)) {
            self.scopes.last_mut().map(|scope| scope.insert(name.to_owned(), None));
        }
    }

    pub fn variable(&mut self, name: &Name) -> Result<(Var, Type), Unknown> {
        if let Some(found) = self.scopes.iter().rev().find_map(|scope| scope.get(&name.text)) {
            return found.clone().ok_or(Unknown);
        }
        let known = self
            .scopes
            .iter()
            .flat_map(BTreeMap::keys)
            .map(String::as_str)
            .take(self.report.names_to_suggest());
        let hint = suggestion(&name.text, known, &format!("declare it first: int {};", name.text));
        self.excuse(&name.text);
        Err(self.report.error(name.span, format!("`{}` is not declared", name.text), hint).into())
    }
}
