use crate::ir::Place;
use eqr_compile::Span;
use eqr_compile::syntax::{Parser, suggestion};
use std::collections::BTreeMap;

pub const KEYWORDS: [&str; 11] =
    ["int", "bool", "void", "asset", "if", "else", "print", "transfer", "return", "true", "false"];
pub const BALANCE: Place = Place::Global(0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    Bool,
    /// Can stand where an `int` is wanted.
    Asset,
    Void,
    /// Of something whose error is already reported. It fits everywhere.
    Unknown,
}

impl Type {
    pub fn name(self) -> &'static str {
        ["int", "bool", "asset", "void", "unknown"][self as usize]
    }

    pub fn fits(self, wanted: Self) -> bool {
        self == wanted
            || self == Self::Unknown
            || wanted == Self::Unknown
            || (self, wanted) == (Self::Asset, Self::Int)
    }
}

#[derive(Clone, Debug)]
pub struct Signature {
    pub routine: usize,
    pub parameters: Vec<Type>,
    pub assets: usize,
    pub result: Type,
}

#[derive(Clone, Debug)]
enum Meaning {
    Variable(Place, Type),
    Function(Signature),
}

pub type Name<'a> = (&'a str, Span);

#[derive(Default)]
pub struct Scope<'a> {
    globals: BTreeMap<&'a str, Meaning>,
    /// `None` outside a function.
    locals: Option<BTreeMap<&'a str, Meaning>>,
    /// Reported at the end, when it is known whether they were only declared too late.
    unknown: Vec<Name<'a>>,
    places: usize,
}

impl<'a> Scope<'a> {
    /// Returns the count of global places, to give back to [`Scope::leave`].
    pub fn enter(&mut self) -> usize {
        self.locals = Some(BTreeMap::new());
        std::mem::take(&mut self.places)
    }

    pub fn leave(&mut self, globals: usize) {
        (self.locals, self.places) = (None, globals);
    }

    fn define(
        names: &mut BTreeMap<&'a str, Meaning>,
        parser: &mut Parser,
        (name, span): Name<'a>,
        meaning: Meaning,
    ) {
        if names.insert(name, meaning).is_some() {
            parser.error(span, format!("`{name}` is already declared"), "pick another name");
        }
    }

    pub fn declare(&mut self, parser: &mut Parser, name: Name<'a>, of: Type) -> Place {
        let place = if self.locals.is_some() {
            Place::Local(self.places)
        } else {
            Place::Global(self.places + 1)
        };
        if self.locals.is_none() && self.places == crate::lower::MOST_GLOBALS {
            crate::lower::too_many_globals(name.1, parser.report);
        }
        self.places += 1;
        Self::define(
            self.locals.as_mut().unwrap_or(&mut self.globals),
            parser,
            name,
            Meaning::Variable(place, of),
        );
        place
    }

    pub fn declare_function(&mut self, parser: &mut Parser, name: Name<'a>, signature: Signature) {
        Self::define(&mut self.globals, parser, name, Meaning::Function(signature));
    }

    fn meaning(&mut self, name: Name<'a>) -> Option<Meaning> {
        let found = self
            .locals
            .as_ref()
            .and_then(|locals| locals.get(name.0))
            .or(self.globals.get(name.0))
            .cloned();
        self.unknown.extend(found.is_none().then_some(name));
        found
    }

    pub fn variable(&mut self, parser: &mut Parser, name: Name<'a>) -> (Place, Type) {
        match self.meaning(name) {
            Some(Meaning::Variable(place, of)) => return (place, of),
            Some(Meaning::Function(_)) => {
                _ = parser.error(name.1, format!("`{}` is a function", name.0), "call it: f(…)[…]")
            }
            None => {}
        }
        (BALANCE, Type::Unknown)
    }

    pub fn function(&mut self, parser: &mut Parser, name: Name<'a>) -> Option<Signature> {
        let Meaning::Function(signature) = self.meaning(name)? else {
            parser.error(
                name.1,
                format!("`{}` is not a function", name.0),
                "only a function can be called",
            );
            return None;
        };
        Some(signature)
    }

    pub fn report_unknown_names(&self, parser: &mut Parser, misplaced: &[&str]) {
        for &(name, span) in self.unknown.iter().filter(|(name, _)| !misplaced.contains(name)) {
            match self.globals.get(name) {
                Some(_) => parser.error(
                    span,
                    format!("`{name}` is declared only later"),
                    "move it up; two functions cannot call each other",
                ),
                None => parser.error(
                    span,
                    format!("`{name}` is not declared"),
                    suggestion(
                        name,
                        self.globals.keys().copied().take(parser.report.names_to_suggest()),
                        "declare it first",
                    ),
                ),
            };
        }
    }
}
