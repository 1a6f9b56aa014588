//! Functions and their scopes.

use super::listing::{Listing, OpenJump};
use super::syntax::{Action, Function, Name, Program, Statement, Type};
use crate::ir::{self, Place, Routine, Value};
use eqr::qrprog::Literal;
use eqr::{Float, Width};
use eqr_compile::syntax::suggestion;
use eqr_compile::{Report, Reported};
use std::collections::BTreeMap;

pub struct Translated {
    /// One for each function, then [`crate::truncate::routine`].
    pub routines: Vec<Routine>,
    pub listing: Listing,
}

#[derive(Clone, Copy)]
pub struct Variable<'a> {
    pub name: &'a str,
    pub place: Place,
    pub of: Type,
}

impl Variable<'_> {
    /// Its environment and its object identifier, as S-code names them.
    pub fn operands(&self) -> String {
        format!("{} ^{}", u8::from(matches!(self.place, Place::Local(_))), self.name)
    }
}

pub struct Translator<'a> {
    pub program: &'a Program<'a>,
    pub report: &'a mut Report,
    pub listing: Listing,
    /// The function being translated.
    pub current: usize,
    /// For each loop around, its `break`s.
    pub breaks: Vec<Vec<OpenJump>>,
    pub returns: Vec<OpenJump>,
    /// The `for` loops passed so far in this function, each of which has a variable for its limit.
    pub limits: usize,
    pub has_gaps: bool,
    globals: BTreeMap<&'a str, Variable<'a>>,
    locals: BTreeMap<&'a str, Variable<'a>>,
    functions: BTreeMap<&'a str, usize>,
    /// For each function, its variables with those for limits.
    pub variable_counts: Vec<usize>,
}

pub fn program(program: &Program, report: &mut Report) -> Translated {
    let variable_counts = program
        .iter()
        .map(|function| function.variables.len() + for_loops(&function.body))
        .collect();
    let mut translator = Translator {
        program,
        report,
        listing: Listing::default(),
        current: 0,
        breaks: Vec::new(),
        returns: Vec::new(),
        limits: 0,
        has_gaps: false,
        globals: BTreeMap::new(),
        locals: BTreeMap::new(),
        functions: BTreeMap::new(),
        variable_counts,
    };
    if let Some(((_, span), _)) = program[0].variables.get(crate::lower::MOST_GLOBALS) {
        crate::lower::too_many_globals(*span, translator.report);
    }
    for (index, function) in program.iter().enumerate().skip(1) {
        if function.name.0 == "program" {
            translator.report.error(
                function.name.1,
                "S-code calls the main body `program`",
                "pick another name",
            );
        }
        let is_global = program[0].variables.iter().any(|((name, _), _)| *name == function.name.0);
        if translator.functions.insert(function.name.0, index).is_some() || is_global {
            translator.already_declared(function.name);
        }
    }
    translator.listing.call("program", 0, translator.variable_counts[0]);
    translator.listing.add("HLT");
    let mut routines: Vec<_> = program
        .iter()
        .enumerate()
        .map(|(index, function)| translator.function(index, function))
        .collect();
    routines.push(crate::truncate::routine());
    Translated { routines, listing: translator.listing }
}

fn for_loops(statements: &[Statement]) -> usize {
    let inside = |statement: &Statement| match &statement.action {
        Action::For(_, _, body) => 1 + for_loops(body),
        Action::While(_, body) => for_loops(body),
        Action::If(_, yes, no) => for_loops(yes) + for_loops(no),
        _ => 0,
    };
    statements.iter().map(inside).sum()
}

pub fn real(value: f64) -> Value {
    Value::Literal(Literal::Float(Float::new(value, Width::Double)))
}

impl<'a> Translator<'a> {
    fn already_declared(&mut self, (name, span): Name) {
        self.report.error(span, format!("`{name}` is already declared"), "pick another name");
    }

    /// The place of the current function's variable at this position.
    pub fn place(&self, position: usize) -> Place {
        if self.current == 0 { Place::Global(position) } else { Place::Local(position) }
    }

    fn function(&mut self, index: usize, function: &'a Function) -> Routine {
        (self.current, self.limits, self.has_gaps) = (index, 0, false);
        self.locals.clear();
        self.listing.add(format!("ENT ^{}", function.name.0));
        let mut body = Vec::new();
        for (position, &(name, of)) in
            function.parameters.iter().chain(&function.variables).enumerate()
        {
            let variable = Variable { name: name.0, place: self.place(position), of };
            if if index == 0 { &mut self.globals } else { &mut self.locals }
                .insert(name.0, variable)
                .is_some()
            {
                self.already_declared(name);
            }
            if position >= function.parameters.len() {
                self.listing.add(format!(
                    "VAR |{}|",
                    if of == Type::Boolean { Type::Integer } else { of }.name()
                ));
                let initial = [(Type::Real, real(0.0)), (Type::String, Value::text(""))]
                    .into_iter()
                    .find(|(with, _)| *with == of);
                body.extend(
                    initial
                        .map(|(_, value)| ir::Action::Set(variable.place, value).at(name.1.start)),
                );
            }
        }
        (function.variables.len()..self.variable_counts[index])
            .for_each(|_| self.listing.add("VAR |integer|"));
        body.extend(self.statements(&function.body));

        if matches!(function.body.last(), Some(Statement { action: Action::Return(_), .. }))
            && self.returns.pop().is_some()
        {
            self.listing.drop_last();
        }
        std::mem::take(&mut self.returns).into_iter().for_each(|jump| self.listing.land(jump));
        let has_result = function.result != Type::Void;
        self.listing.add(format!("RET {}", u8::from(has_result)));
        if has_result && !self.has_gaps && !ir::always_returns(&body) {
            self.report.error(
                function.name.1,
                format!("`{}` can end without returning a value", function.name.0),
                "end it with a `return`",
            );
        }
        Routine {
            origin: function.name.1.start,
            parameters: function.parameters.len(),
            has_result,
            body,
        }
    }

    pub fn variable(&mut self, (name, span): Name) -> Result<Variable<'a>, Reported> {
        self.locals.get(name).or(self.globals.get(name)).copied().ok_or_else(|| {
            let hint = suggestion(
                name,
                self.locals
                    .keys()
                    .chain(self.globals.keys())
                    .copied()
                    .take(self.report.names_to_suggest()),
                &format!("declare it: {name}: integer;"),
            );
            self.report.error(span, format!("`{name}` is not declared"), hint)
        })
    }

    pub fn callee(&mut self, (name, span): Name) -> Result<usize, Reported> {
        self.functions.get(name).copied().ok_or_else(|| {
            self.report.error(
                span,
                format!("there is no function `{name}`"),
                suggestion(
                    name,
                    self.functions.keys().copied().take(self.report.names_to_suggest()),
                    "define it with `func`",
                ),
            )
        })
    }
}
