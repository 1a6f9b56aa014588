//! Fields, assets, functions and the closing call.

use super::scope::{BALANCE, KEYWORDS, Name, Scope, Signature, Type};
use crate::ir::{Action, Place, Routine, Step, Value, always_returns};
use eqr_compile::syntax::{Kind, Parser};
use eqr_compile::{Reported, Span};

pub struct Asset<'a> {
    pub name: Name<'a>,
    /// The routine at whose end it must be empty. `None` for the program's.
    pub owner: Option<usize>,
    pub place: Place,
}

#[derive(Default)]
pub struct Program<'a> {
    /// The functions in order, then the program itself.
    pub routines: Vec<Routine>,
    pub assets: Vec<Asset<'a>>,
    pub closing_call: Span,
}

#[derive(Default)]
pub struct Checker<'a> {
    pub scope: Scope<'a>,
    pub program: Program<'a>,
    /// Of the function being read.
    pub result: Option<Type>,
    pub has_gaps: bool,
    start_up: Vec<Step>,
    /// Globals that were declared out of order, which is error enough.
    misplaced: Vec<&'a str>,
}

fn eat_type(parser: &mut Parser, allowed: &[Type]) -> Option<Type> {
    allowed.iter().copied().find(|of| parser.eat(of.name()))
}

pub fn program<'a>(parser: &mut Parser<'a>) -> Program<'a> {
    let mut checker = Checker::default();
    let mut is_closed = false;
    while !parser.at_end() && !is_closed {
        let start = parser.span();
        let parsed = match eat_type(parser, &[Type::Int, Type::Bool, Type::Asset, Type::Void]) {
            Some(of) if of == Type::Void || parser.peek_at(1) == "(" && of != Type::Asset => {
                checker.function(parser, of)
            }
            Some(of) => checker.globals(parser, of, start),
            None if *parser.kind() == Kind::Word && parser.peek_at(1) == "(" => {
                is_closed = true;
                checker.closing_call(parser)
            }
            None => Err(parser
                .expected("a declaration or the closing call", "statements go inside a function")),
        };
        if parsed.is_err() {
            parser.skip_statement();
            parser.eat("}");
        }
    }
    if !is_closed && !checker.has_gaps {
        parser.expected("the closing call", "end the program with a call, such as main()[1];");
    } else if !parser.at_end() {
        parser.expected("the end of the file", "nothing follows the closing call");
    }
    checker.scope.report_unknown_names(parser, &checker.misplaced);
    checker.start_up.push(
        Action::Write(vec![Value::text("Balance: "), Value::Place(BALANCE)])
            .at(checker.program.closing_call.start),
    );
    checker.program.routines.push(Routine { body: checker.start_up, ..Routine::default() });
    checker.program
}

impl<'a> Checker<'a> {
    fn declare(&mut self, parser: &mut Parser<'a>, name: Name<'a>, of: Type) -> Place {
        let place = self.scope.declare(parser, name, of);
        if of == Type::Asset {
            let owner = matches!(place, Place::Local(_)).then_some(self.program.routines.len());
            self.program.assets.push(Asset { name, owner, place });
        }
        place
    }

    /// `a, b = 3;` or `a, bool b;`, after the first type. Returns the names and what sets them.
    fn variables(
        &mut self,
        parser: &mut Parser<'a>,
        mut of: Type,
    ) -> Result<(Vec<&'a str>, Vec<Step>), Reported> {
        let (mut names, mut steps) = (Vec::new(), Vec::new());
        loop {
            let name = parser.name(&KEYWORDS)?;
            let initial = parser
                .eat("=")
                .then(|| self.typed(parser, if of == Type::Asset { Type::Unknown } else { of }))
                .transpose();
            let place = self.declare(parser, name, of);
            if let Some(value) = initial? {
                if of == Type::Asset {
                    parser.error(
                        name.1,
                        "an asset starts empty",
                        "fill it with `-o`, from an asset of the closing call",
                    );
                }
                steps.push(Action::Set(place, value).at(name.1.start));
            }
            names.push(name.0);
            if !parser.eat(",") {
                return parser.terminator(";").map(|()| (names, steps));
            }
            of = if of == Type::Asset {
                eat_type(parser, &[of])
            } else {
                eat_type(parser, &[Type::Int, Type::Bool])
            }
            .unwrap_or(of);
        }
    }

    fn globals(&mut self, parser: &mut Parser<'a>, of: Type, start: Span) -> Result<(), Reported> {
        let is_late = !self.program.routines.is_empty()
            || of != Type::Asset && !self.program.assets.is_empty();
        if is_late {
            parser.error(
                start,
                "this declaration comes too late",
                "the order is fields, assets, functions, then the closing call",
            );
        }
        let (names, steps) = self.variables(parser, of)?;
        self.misplaced.extend(names.into_iter().filter(|_| is_late));
        self.start_up.extend(steps);
        Ok(())
    }

    fn function(&mut self, parser: &mut Parser<'a>, result: Type) -> Result<(), Reported> {
        let name = parser.name(&KEYWORDS)?;
        let globals = self.scope.enter();
        self.result = Some(result);
        let routine = self.function_after_name(parser, name, result);
        self.scope.leave(globals);
        if routine.is_err() {
            self.misplaced.push(name.0);
        }
        self.program.routines.push(routine.clone().unwrap_or_default());
        routine.map(drop)
    }

    fn parameters(
        &mut self,
        parser: &mut Parser<'a>,
        [opening, closing]: [&str; 2],
        allowed: &[Type],
    ) -> Result<Vec<Type>, Reported> {
        parser.expect(opening)?;
        parser.list(closing, |parser| {
            let of = eat_type(parser, allowed)
                .ok_or_else(|| parser.expected("a type", "write f(int n, bool b)[asset a]"))?;
            let name = parser.name(&KEYWORDS)?;
            self.declare(parser, name, of);
            Ok(of)
        })
    }

    fn function_after_name(
        &mut self,
        parser: &mut Parser<'a>,
        name: Name<'a>,
        result: Type,
    ) -> Result<Routine, Reported> {
        let parameters = self.parameters(parser, ["(", ")"], &[Type::Int, Type::Bool])?;
        let assets = self.parameters(parser, ["[", "]"], &[Type::Asset])?.len();
        let count = parameters.len() + assets;
        self.scope.declare_function(
            parser,
            name,
            Signature { routine: self.program.routines.len(), parameters, assets, result },
        );
        let opening = parser.expect("{")?;
        let mut body = Vec::new();
        while let Some(of) = eat_type(parser, &[Type::Int, Type::Bool]) {
            body.extend(
                self.variables(parser, of)
                    .map(|(_, steps)| steps)
                    .inspect_err(|_| parser.skip_statement())
                    .unwrap_or_default(),
            );
        }
        self.has_gaps = false;
        body.extend(self.until_brace(parser, opening).inspect_err(|_| self.has_gaps = true)?);
        let has_result = result != Type::Void;
        if has_result && !self.has_gaps && !always_returns(&body) {
            parser.error(
                name.1,
                format!("`{}` can end without returning a value", name.0),
                "end it with a `return`",
            );
        }
        self.has_gaps = false;
        Ok(Routine { origin: name.1.start, parameters: count, has_result, body })
    }

    fn closing_call(&mut self, parser: &mut Parser<'a>) -> Result<(), Reported> {
        let name = parser.name(&KEYWORDS)?;
        let (call, _) =
            self.call(parser, name, |checker, parser| checker.typed(parser, Type::Int))?;
        self.program.closing_call = name.1.to(parser.previous());
        self.start_up.push(Action::Evaluate(call).at(name.1.start));
        parser.eat(";");
        Ok(())
    }
}
