use super::listing::OpenJump;
use super::syntax::{Action, Expression, Name, Statement, Type};
use super::translate::{Translator, Variable};
use crate::ir::{self, Step, Value};
use eqr::qrprog::Operator;
use eqr_compile::{Reported, Span};

impl Translator<'_> {
    pub fn statements(&mut self, statements: &[Statement]) -> Vec<Step> {
        let (mut steps, mut line_is_open): (Vec<Step>, _) = (Vec::new(), false);
        for statement in statements {
            let actions =
                self.statement(statement).inspect_err(|_| self.has_gaps = true).unwrap_or_default();
            for action in actions {
                // One output is one message, so a `write` is joined with the one straight after it.
                match (steps.last_mut().map(|last| &mut last.action), action) {
                    (Some(ir::Action::Write(line)), ir::Action::Write(more))
                        if line_is_open && !more.iter().any(|value| self.may_speak(value)) =>
                    {
                        line.extend(more);
                    }
                    (_, action) => steps.push(action.at(statement.span.start)),
                }
            }
            line_is_open = matches!(statement.action, Action::Write { ends_line: false, .. });
        }
        steps
    }

    /// Whether it calls one of the program's own functions.
    fn may_speak(&self, value: &Value) -> bool {
        let mut calls = false;
        value.walk(&mut |part| {
            calls |= matches!(part, Value::Call(callee, _) if *callee < self.program.len())
        });
        calls
    }

    fn statement(
        &mut self,
        Statement { span, action }: &Statement,
    ) -> Result<Vec<ir::Action>, Reported> {
        Ok(vec![match action {
            Action::Assign(name, value) => {
                let variable =
                    self.variable(*name).inspect_err(|_| drop(self.expression(value)))?;
                self.store(variable, value)?
            }
            Action::Call(name, arguments) => match self.call(*name, arguments)? {
                (call, Type::Void) => ir::Action::Evaluate(call),
                _ => {
                    return Err(self.report.error(
                        *span,
                        "the result of this call is not used",
                        "store it in a variable",
                    ));
                }
            },
            Action::If(condition, yes, no) => self.choice(condition, yes, no)?,
            Action::While(condition, body) => {
                let (start, condition) = (self.listing.len(), self.typed(condition, Type::Boolean));
                let (body, exits) = self.loop_body(body);
                self.close_loop(start, exits);
                ir::Action::While(condition?, body)
            }
            Action::For(counter, bounds, body) => {
                return self.counted_loop(*counter, bounds, body, *span);
            }
            Action::Break => {
                let jump = self.listing.open("JMP");
                self.breaks
                    .last_mut()
                    .ok_or_else(|| {
                        self.report.error(*span, "this is not inside a loop", "remove it")
                    })?
                    .push(jump);
                ir::Action::Break
            }
            Action::Return(value) => self.give_back(value.as_ref(), *span)?,
            Action::Read(names) => {
                return Ok(names
                    .iter()
                    .filter_map(|name| self.read(*name).ok())
                    .flatten()
                    .collect());
            }
            Action::Write { values, ends_line } => self.write(values, *ends_line)?,
            Action::Broken => {
                self.has_gaps = true;
                return Ok(Vec::new());
            }
        }])
    }

    fn store(&mut self, variable: Variable, value: &Expression) -> Result<ir::Action, Reported> {
        let value = self.typed(value, variable.of)?;
        self.listing.add(format!("STO {}", variable.operands()));
        Ok(ir::Action::Set(variable.place, value))
    }

    fn choice(
        &mut self,
        condition: &Expression,
        yes: &[Statement],
        no: &[Statement],
    ) -> Result<ir::Action, Reported> {
        let condition = self.typed(condition, Type::Boolean);
        let (to_else, yes) = (self.listing.open("JMF"), self.statements(yes));
        let to_end = (!no.is_empty()).then(|| self.listing.open("JMP"));
        self.listing.land(to_else);
        let no = self.statements(no);
        to_end.into_iter().for_each(|jump| self.listing.land(jump));
        Ok(ir::Action::If(condition?, yes, no))
    }

    /// After a loop's condition. Returns its steps and every jump that leaves it.
    fn loop_body(&mut self, body: &[Statement]) -> (Vec<Step>, Vec<OpenJump>) {
        self.breaks.push(vec![self.listing.open("JMF")]);
        (self.statements(body), self.breaks.pop().unwrap_or_default())
    }

    fn close_loop(&mut self, start: usize, exits: Vec<OpenJump>) {
        self.listing.jump_back_to(start);
        exits.into_iter().for_each(|jump| self.listing.land(jump));
    }

    fn counted_loop(
        &mut self,
        name: Name,
        [first, last]: &[Expression; 2],
        body: &[Statement],
        span: Span,
    ) -> Result<Vec<ir::Action>, Reported> {
        let counter = self.variable(name)?;
        if counter.of != Type::Integer {
            return Err(self.report.error(
                name.1,
                "a `for` loop counts with an integer",
                "declare this variable as an integer",
            ));
        }
        let function = &self.program[self.current];
        let place = self.place(function.parameters.len() + function.variables.len() + self.limits);
        self.limits += 1;
        let limit_name =
            if self.limits == 1 { "temp".to_owned() } else { format!("temp{}", self.limits) };
        let limit = Variable { name: &limit_name, place, of: Type::Integer };
        let stores = [self.store(counter, first), self.store(limit, last)];

        let start = self.listing.len();
        [
            format!("LOD {}", counter.operands()),
            format!("LOD {}", limit.operands()),
            "LEI".to_owned(),
        ]
        .into_iter()
        .for_each(|line| self.listing.add(line));
        let (mut body, exits) = self.loop_body(body);
        self.listing.add(format!("INC {}", counter.operands()));
        self.close_loop(start, exits);
        let count = || Value::Place(counter.place);
        body.push(
            ir::Action::Set(counter.place, Value::integers(Operator::Plus, count(), Value::int(1)))
                .at(span.start),
        );
        stores
            .into_iter()
            .chain([Ok(ir::Action::While(
                Value::integers(Operator::Le, count(), Value::Place(place)),
                body,
            ))])
            .collect()
    }

    fn give_back(
        &mut self,
        value: Option<&Expression>,
        span: Span,
    ) -> Result<ir::Action, Reported> {
        let value = match (self.program[self.current].result, value) {
            _ if self.current == 0 => {
                return Err(self.report.error(
                    span,
                    "the program's body has no `return`",
                    "let it run to `end.`",
                ));
            }
            (Type::Void, None) => None,
            (Type::Void, Some(_)) => {
                return Err(self.report.error(
                    span,
                    "a void function returns no value",
                    "write `return;`",
                ));
            }
            (of, None) => {
                return Err(self.report.error(
                    span,
                    format!("this must return a value of type {}", of.name()),
                    "add it",
                ));
            }
            (of, Some(value)) => Some(self.typed(value, of)?),
        };
        self.returns.push(self.listing.open("JMP"));
        Ok(ir::Action::Return(value))
    }

    fn read(&mut self, name: Name) -> Result<Vec<ir::Action>, Reported> {
        let variable @ Variable { place, of, .. } = self.variable(name)?;
        self.listing.add(format!("INP \"{}\" {}", of.letter(), variable.operands()));
        Ok(if of == Type::Boolean {
            ir::read_truth(place, name.1.start).into()
        } else {
            vec![ir::Action::Read(place)]
        })
    }

    fn write(&mut self, values: &[Expression], ends_line: bool) -> Result<ir::Action, Reported> {
        let typed: Vec<_> = values.iter().map(|value| self.expression(value)).collect();
        let typed = typed.into_iter().collect::<Result<Vec<_>, _>>()?;
        let format: String = typed.iter().map(|(_, of)| of.letter()).collect();
        self.listing.add(format!("OUT {} \"{format}\"", typed.len()));
        if ends_line {
            self.listing.add("OLN");
        }
        Ok(ir::Action::Write(
            typed
                .into_iter()
                .map(|(value, of)| if of == Type::Boolean { value.spelled() } else { value })
                .collect(),
        ))
    }
}
