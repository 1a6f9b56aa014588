use super::expressions::{Typed, zero};
use super::lower::{Lowering, Unknown};
use super::syntax::{Action, Expression, Form, Name, Statement};
use super::types::{Scalar, Type};
use crate::Span;
use crate::backend::Expr;
use crate::syntax::counted;
use eqr::qrprog::{Format, Placeholder};

impl Lowering<'_> {
    pub fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            self.code.origin = statement.span.start;
            self.has_gaps |= self.statement(statement).is_err();
        }
    }

    fn block(&mut self, statements: &[Statement]) {
        self.scoped(|this| this.statements(statements));
    }

    fn statement(&mut self, Statement { span, action }: &Statement) -> Result<(), Unknown> {
        match action {
            Action::Declare(variables) => variables
                .iter()
                .for_each(|(name, of, value)| self.declaration(name, of, value.as_ref())),
            Action::Assign(destinations, values) => self.assignment(destinations, values, *span)?,
            Action::Update(destination, operator, value) => {
                let (place, value) = (self.destination(destination), self.expression(value));
                let (place, of) = place?;
                let result = self.binary(
                    *operator,
                    [Typed::Fixed(place.clone(), of.clone()), value?],
                    *span,
                )?;
                let result = self.convert(result, &of, *span)?;
                self.code.assign(place, result);
            }
            Action::Call(name, arguments) => drop(self.call(name, arguments)?),
            Action::If(branches, otherwise) => self.choice(branches, otherwise),
            Action::Loop { start, condition, step, body } => self.scoped(|this| {
                this.statements(start);
                this.repetition(condition.as_ref(), step, body);
            }),
            Action::Break | Action::Continue => {
                let Some(&(again, out)) = self.loops.last() else {
                    return Err(self
                        .report
                        .error(*span, "this is not inside a loop", "leave a function with `return`")
                        .into());
                };
                self.code.jump(if matches!(action, Action::Break) { out } else { again });
            }
            Action::Return(values) => self.give_back(values, *span)?,
            Action::Input(destination) => {
                let (place, of) = self.destination(destination)?;
                self.single(&of, destination.span)?;
                if matches!(place, Expr::Element(..)) && of.scalar != Scalar::Int {
                    self.code.assign(place.clone(), zero(of.scalar));
                }
                self.code.input(place);
            }
            Action::Print(values) => {
                let values = self.shown(values)?;
                self.code.output(values.into_iter().map(Typed::into_expr).collect(), None);
            }
            Action::Printf(format, values) => self.formatted(format, values)?,
            Action::Broken(names) => {
                names.iter().for_each(|name| self.excuse(name));
                return Err(Unknown);
            }
        }
        Ok(())
    }

    fn declaration(&mut self, name: &Name, of: &Type, value: Option<&Expression>) {
        let initial = value.map(|value| {
            self.expression(value).and_then(|typed| self.convert(typed, of, value.span))
        });
        // An array starts as integer 0, under which nothing is set.
        let unset = if of.dimensions.is_empty() { zero(of.scalar) } else { 0.into() };
        let var = self.declare(name, of);
        self.code.assign(var, initial.and_then(Result::ok).unwrap_or(unset));
    }

    fn destination(&mut self, destination: &Expression) -> Result<(Expr, Type), Unknown> {
        match &destination.form {
            Form::Variable(name, indices) => self.place(name, indices),
            _ => Err(self
                .report
                .error(
                    destination.span,
                    "this cannot be given a value",
                    "name a variable or an element",
                )
                .into()),
        }
    }

    /// Each expression's value or, for a lone call, all its results.
    fn values(&mut self, values: &[Expression]) -> Result<Vec<(Typed, Span)>, Unknown> {
        if let [Expression { form: Form::Call(name, arguments), span }] = values {
            return Ok(self
                .call(name, arguments)?
                .into_iter()
                .map(|result| (result, *span))
                .collect());
        }
        let typed: Vec<_> =
            values.iter().map(|value| Ok((self.expression(value)?, value.span))).collect();
        typed.into_iter().collect()
    }

    fn assignment(
        &mut self,
        destinations: &[Expression],
        values: &[Expression],
        span: Span,
    ) -> Result<(), Unknown> {
        let places: Vec<_> =
            destinations.iter().map(|destination| self.destination(destination)).collect();
        let values = self.values(values)?;
        if values.len() != places.len() {
            let message = format!(
                "{} cannot take {}",
                counted(places.len(), "variable"),
                counted(values.len(), "value")
            );
            return Err(self
                .report
                .error(span, message, "name one variable for each value")
                .into());
        }
        let several = places.len() > 1;
        let mut stores = Vec::new();
        for (place, (value, span)) in places.into_iter().zip(values) {
            let (place, of) = place?;
            let value = self.convert(value, &of, span)?;
            // In `a, b = b, a` and `i, x[i] = …`, everything is read before anything is set.
            stores.push(match place {
                _ if !several => (place, value),
                Expr::Element(array, index) => (
                    Expr::Element(array, Box::new(self.code.hold(*index).into())),
                    self.code.hold(value).into(),
                ),
                _ => (place, self.code.hold(value).into()),
            });
        }
        stores.into_iter().for_each(|(place, value)| self.code.assign(place, value));
        Ok(())
    }

    fn test(&mut self, condition: &Expression) -> Expr {
        self.code.origin = condition.span.start;
        self.condition(condition).unwrap_or_else(|_| self.code.var().into())
    }

    fn choice(&mut self, branches: &[(Expression, Vec<Statement>)], otherwise: &[Statement]) {
        let end = self.code.mark();
        for (condition, body) in branches {
            let (next, condition) = (self.code.mark(), self.test(condition));
            self.code.jump_unless(condition, next);
            self.block(body);
            self.code.jump(end);
            self.code.place(next);
        }
        self.block(otherwise);
        self.code.place(end);
    }

    /// The test comes last, so that a turn of the loop takes one jump.
    fn repetition(
        &mut self,
        condition: Option<&Expression>,
        step: &[Statement],
        body: &[Statement],
    ) {
        let [top, again, test, out] = [(); 4].map(|()| self.code.mark());
        self.code.jump(test);
        self.code.place(top);
        self.loops.push((again, out));
        self.block(body);
        self.loops.pop();
        self.code.place(again);
        self.statements(step);
        self.code.place(test);
        let condition = condition.map_or(1.into(), |condition| self.test(condition));
        self.code.jump_if(condition, top);
        self.code.place(out);
    }

    fn give_back(&mut self, values: &[Expression], span: Span) -> Result<(), Unknown> {
        let values = self.values(values)?;
        if self.project.functions[self.index].1.name.text == "main" && !values.is_empty() {
            return Err(self
                .report
                .error(span, "`main` returns nothing", "write `return;`")
                .into());
        }
        let returned = self
            .returned
            .get_or_insert_with(|| values.iter().map(|(value, _)| value.of()).collect());
        returned.iter_mut().zip(&values).for_each(|(known, (value, _))| known.widen(&value.of()));
        let results = self.results[self.index].as_ref().ok_or(Unknown)?;
        if results.len() != values.len() {
            let message = format!(
                "this returns {}, and the function {}",
                counted(values.len(), "value"),
                results.len()
            );
            return Err(self
                .report
                .error(span, message, "every `return` of a function gives as many values")
                .into());
        }
        let converted: Vec<_> = values
            .into_iter()
            .zip(results)
            .map(|((value, span), of)| self.convert(value, &of.settled(), span))
            .collect();
        self.code.give_back(converted.into_iter().collect::<Result<_, _>>()?);
        Ok(())
    }

    fn single(&mut self, of: &Type, span: Span) -> Result<(), Unknown> {
        if of.dimensions.is_empty() {
            return Ok(());
        }
        Err(self
            .report
            .error(
                span,
                format!("expected one value, found {of}"),
                "go through its elements in a loop",
            )
            .into())
    }

    fn shown(&mut self, values: &[Expression]) -> Result<Vec<Typed>, Unknown> {
        let show = |value: &Expression| {
            let typed = self.expression(value)?;
            self.single(&typed.of(), value.span).map(|()| typed)
        };
        values.iter().map(show).collect::<Vec<_>>().into_iter().collect()
    }

    fn formatted(&mut self, format: &Name, values: &[Expression]) -> Result<(), Unknown> {
        let typed = self.shown(values);
        let placeholders: Vec<_> = match Format::parse(&format.text) {
            Ok(parsed) => parsed.placeholders().collect(),
            Err(problem) => {
                let hint = "use %d, %f, %s or another of C's; write %% for a percent sign";
                return Err(self
                    .report
                    .error(format.span, format!("this format has {problem}"), hint)
                    .into());
            }
        };
        if placeholders.len() != values.len() {
            let message = format!(
                "this format has {} for {}",
                counted(placeholders.len(), "placeholder"),
                counted(values.len(), "value")
            );
            return Err(self
                .report
                .error(format.span, message, "give one value for each; write %% for a percent sign")
                .into());
        }
        let typed = typed?;
        for ((placeholder, value), expression) in placeholders.into_iter().zip(&typed).zip(values) {
            let (wanted, hint) = match (placeholder, value.of().scalar) {
                (Placeholder::Any, _) | (_, Scalar::Int) => continue,
                (Placeholder::Integer, Scalar::Text) => ("an `int`", "show a text with %s"),
                (Placeholder::Integer, _) => {
                    ("an `int`", "show a float with %f, or %.0f to round it")
                }
                (Placeholder::Number, Scalar::Text) => ("a number", "show a text with %s"),
                (Placeholder::Number, _) => continue,
            };
            self.report.error(
                expression.span,
                format!("its placeholder takes {wanted}, not {}", value.of()),
                hint,
            );
        }
        self.code
            .output(typed.into_iter().map(Typed::into_expr).collect(), Some(format.text.clone()));
        Ok(())
    }
}
