//! Typed expressions. The machine's registers have no types, so a float is made one here.

use super::lower::{Lowering, Unknown};
use super::syntax::{Expression, Form, Name};
use super::types::{Scalar, Type};
use crate::Span;
use crate::backend::{Expr, Var};
use crate::syntax::{counted, suggestion};
use eqr::qrprog::{Literal, Operator};
use eqr::{Float, Width};

#[derive(Clone)]
pub enum Typed {
    /// An element of a float array is an integer 0 until it is set, whatever its type says.
    Fixed(Expr, Type),
    Decimal(f64),
    /// An operator on [`Scalar::AnyFloat`], waiting for its use to settle the width.
    Unsettled(Operator, Box<[Typed; 2]>),
}

fn float(value: f64, width: Width) -> Expr {
    Expr::Literal(Literal::Float(Float::new(value, width)))
}

pub fn zero(scalar: Scalar) -> Expr {
    match scalar {
        Scalar::Float(width) => float(0.0, width),
        Scalar::Text => Expr::text(""),
        _ => 0.into(),
    }
}

fn is_comparison(operator: Operator) -> bool {
    use Operator::{Eq, Ge, Gt, Le, Lt, Neq};
    matches!(operator, Eq | Neq | Lt | Le | Gt | Ge)
}

impl Typed {
    pub fn of(&self) -> Type {
        if let Self::Fixed(_, of) = self { of.clone() } else { Scalar::AnyFloat.into() }
    }

    /// The width that the machine is sure to find in it.
    fn sure_width(&self) -> Option<Width> {
        match self {
            Self::Fixed(Expr::Element(..), _) => None,
            Self::Fixed(_, Type { scalar: Scalar::Float(width), .. }) => Some(*width),
            _ => None,
        }
    }

    fn settled(self, width: Width) -> Self {
        match self {
            Self::Fixed(..) => self,
            Self::Decimal(value) => Self::Fixed(float(value, width), Scalar::Float(width).into()),
            Self::Unsettled(operator, sides) => on_floats(operator, *sides, width),
        }
    }

    /// For a use that takes any number.
    pub fn into_expr(self) -> Expr {
        match self.settled(Width::Double) {
            Self::Fixed(expr, _) => expr,
            _ => unreachable!("a settled value is fixed"),
        }
    }

    fn into_float(self, width: Width) -> Expr {
        match self.settled(width) {
            settled if settled.sure_width() == Some(width) => settled.into_expr(),
            settled => Expr::binary(Operator::Star, settled.into_expr(), float(1.0, width)),
        }
    }
}

/// One side must bring the width. A literal on the other side is then written as short as it can be.
fn on_floats(operator: Operator, sides: [Typed; 2], width: Width) -> Typed {
    let [a, b] = sides.map(|side| side.settled(width));
    let brings_width = |side: &Typed| {
        side.sure_width() == Some(width) && !matches!(side, Typed::Fixed(Expr::Literal(_), _))
    };
    let expr = match (brings_width(&a), brings_width(&b)) {
        (true, _) => Expr::binary(operator, a.into_expr(), shortened(b.into_expr())),
        (_, true) => Expr::binary(operator, shortened(a.into_expr()), b.into_expr()),
        _ if [&a, &b].iter().any(|side| side.sure_width() == Some(width)) => {
            Expr::binary(operator, a.into_expr(), b.into_expr())
        }
        // Converting an integer would round it, so the side that should be a float is made one.
        _ if a.of().scalar == Scalar::Float(width) => {
            Expr::binary(operator, a.into_float(width), shortened(b.into_expr()))
        }
        _ => Expr::binary(operator, shortened(a.into_expr()), b.into_float(width)),
    };
    Typed::Fixed(
        expr,
        if is_comparison(operator) { Scalar::Int } else { Scalar::Float(width) }.into(),
    )
}

fn shortened(expr: Expr) -> Expr {
    let Expr::Literal(Literal::Float(literal)) = expr else { return expr };
    let value = literal.value();
    if value.abs() < 285.0 && (value as i64 as f64).to_bits() == value.to_bits() {
        return (value as i64).into();
    }
    let exact = [Width::Half, Width::Single].into_iter().find(|width| width.round(value) == value);
    float(value, exact.unwrap_or(literal.width()))
}

impl Lowering<'_> {
    pub fn expression(&mut self, expression: &Expression) -> Result<Typed, Unknown> {
        let span = expression.span;
        match &expression.form {
            Form::Decimal(value) => Ok(Typed::Decimal(*value)),
            Form::Literal(literal) => {
                let scalar = match literal {
                    Literal::Int(_) => Scalar::Int,
                    Literal::Float(float) => Scalar::Float(float.width()),
                    Literal::Text(_) | Literal::Word(..) => Scalar::Text,
                };
                Ok(Typed::Fixed(Expr::Literal(literal.clone()), scalar.into()))
            }
            Form::Variable(name, indices) => {
                self.place(name, indices).map(|(expr, of)| Typed::Fixed(expr, of))
            }
            Form::Call(name, arguments) => match <[_; 1]>::try_from(self.call(name, arguments)?) {
                Ok([result]) => Ok(result),
                Err(results) => {
                    let message = format!(
                        "`{}` returns {}, and one is needed here",
                        name.text,
                        counted(results.len(), "value")
                    );
                    let hint = if results.is_empty() {
                        "give it a `return`"
                    } else {
                        "take them first: a, b = f();"
                    };
                    Err(self.report.error(span, message, hint).into())
                }
            },
            Form::Not(inner) => {
                Ok(Typed::Fixed(self.condition(inner)?.negated(), Scalar::Int.into()))
            }
            Form::Negative(inner) => match self.number(inner)? {
                Typed::Decimal(value) => Ok(Typed::Decimal(-value)),
                inner => self.binary(
                    Operator::Star,
                    [inner, Typed::Fixed((-1).into(), Scalar::Int.into())],
                    span,
                ),
            },
            Form::Binary(operator, sides) => {
                let [a, b] = [self.expression(&sides[0]), self.expression(&sides[1])];
                self.binary(*operator, [a?, b?], span)
            }
        }
    }

    fn number(&mut self, expression: &Expression) -> Result<Typed, Unknown> {
        let value = self.expression(expression)?;
        if value.of().is_number() {
            return Ok(value);
        }
        let message = format!("expected a number, found {}", value.of());
        Err(self
            .report
            .error(expression.span, message, "compare it with something, or take one element")
            .into())
    }

    pub fn condition(&mut self, expression: &Expression) -> Result<Expr, Unknown> {
        self.number(expression).map(Typed::into_expr)
    }

    pub fn binary(
        &mut self,
        operator: Operator,
        sides: [Typed; 2],
        span: Span,
    ) -> Result<Typed, Unknown> {
        let [a, b] = [sides[0].of(), sides[1].of()];
        let are_texts = a == Scalar::Text.into()
            && a == b
            && (operator == Operator::Plus || is_comparison(operator));
        if !(are_texts || a.is_number() && b.is_number()) {
            let hint = if a.scalar == Scalar::Text || b.scalar == Scalar::Text {
                "use `printf` to put numbers in a text"
            } else {
                "work on one element at a time"
            };
            return Err(self
                .report
                .error(span, format!("this operator cannot take {a} and {b}"), hint)
                .into());
        }
        let is_logical = matches!(operator, Operator::And | Operator::Or);
        let (expr, scalar) = match a.scalar.max(b.scalar) {
            Scalar::AnyFloat if !is_logical && !is_comparison(operator) => {
                return Ok(Typed::Unsettled(operator, sides.into()));
            }
            Scalar::AnyFloat if !is_logical => {
                return Ok(on_floats(operator, sides, Width::Double));
            }
            Scalar::Float(width) if !is_logical => return Ok(on_floats(operator, sides, width)),
            Scalar::Int => {
                let [a, b] = sides.map(Typed::into_expr);
                self.check_constants(operator, &a, &b, span);
                (Expr::integers(operator, a, b), Scalar::Int)
            }
            _ => {
                let [a, b] = sides.map(Typed::into_expr);
                (
                    Expr::binary(operator, a, b),
                    if operator == Operator::Plus { Scalar::Text } else { Scalar::Int },
                )
            }
        };
        Ok(Typed::Fixed(expr, scalar.into()))
    }

    /// Only a warning, since the line may never run.
    fn check_constants(&mut self, operator: Operator, a: &Expr, b: &Expr, span: Span) {
        let message = match (operator, a.as_int(), b.as_int()) {
            (Operator::Div | Operator::Mod, _, Some(0)) => "this divides by zero",
            (Operator::Power, _, Some(..0)) => "an `int` cannot have a negative exponent",
            (_, Some(a), Some(b))
                if operator.fold(&Literal::Int(a), &Literal::Int(b)).is_none() =>
            {
                "this overflows 64 bits"
            }
            _ => return,
        };
        self.report.warn(span, message, "it ends the run with an error; floats would not");
    }

    /// `value` as something to store in a place of type `wanted`.
    pub fn convert(&mut self, value: Typed, wanted: &Type, span: Span) -> Result<Expr, Unknown> {
        let found = value.of();
        let are_numbers = found.is_number() && wanted.is_number();
        match wanted.scalar {
            Scalar::Float(width) if are_numbers && found.scalar <= wanted.scalar => {
                let float = value.into_float(width);
                if matches!(&float, Expr::Literal(Literal::Float(constant)) if constant.value().is_infinite())
                {
                    self.report.warn(
                        span,
                        format!("as {wanted} this is infinite"),
                        "use a wider type, or a smaller number",
                    );
                }
                Ok(float)
            }
            _ if found == *wanted => Ok(value.into_expr()),
            _ => {
                let hint = if are_numbers {
                    format!("a number is never narrowed; declare the destination as {found}")
                } else {
                    String::new()
                };
                Err(self
                    .report
                    .error(span, format!("expected {wanted}, found {found}"), hint)
                    .into())
            }
        }
    }

    /// A variable or an element. An array's elements are numbered row by row.
    pub fn place(&mut self, name: &Name, indices: &[Expression]) -> Result<(Expr, Type), Unknown> {
        let (var, of) = self.variable(name)?;
        if indices.is_empty() {
            return Ok((var.into(), of));
        }
        if indices.len() != of.dimensions.len() {
            let message = format!(
                "`{}` is {of}, and has {}",
                name.text,
                counted(of.dimensions.len(), "dimension")
            );
            return Err(self.report.error(name.span, message, "give one index for each").into());
        }
        let mut position = Expr::from(0);
        for (index, &length) in indices.iter().zip(&of.dimensions) {
            let value = self.expression(index)?;
            let value = self.convert(value, &Scalar::Int.into(), index.span)?;
            if value.as_int().is_some_and(|value| !(0..length).contains(&value)) {
                self.report.error(
                    index.span,
                    "this index is outside the array",
                    format!("indices go from 0 to {}", length - 1),
                );
            }
            position = Expr::integers(
                Operator::Plus,
                Expr::integers(Operator::Star, position, length),
                value,
            );
        }
        Ok((self.code.element(var, position), of.scalar.into()))
    }

    /// Makes the call now and returns its results. It cannot change the caller's variables, so
    /// the rest of an expression may be computed after it.
    pub fn call(&mut self, name: &Name, arguments: &[Expression]) -> Result<Vec<Typed>, Unknown> {
        let values: Vec<_> = arguments.iter().map(|argument| self.expression(argument)).collect();
        let callee = self.callee(name)?;
        self.callees.push(callee);
        let parameters = &self.project.functions[callee].1.parameters;
        if parameters.len() != arguments.len() {
            let message = format!(
                "`{}` takes {}, not {}",
                name.text,
                counted(parameters.len(), "value"),
                arguments.len()
            );
            let wanted: Vec<_> =
                parameters.iter().map(|(name, of)| format!("{of} {}", name.text)).collect();
            return Err(self
                .report
                .error(name.span, message, format!("it takes ({})", wanted.join(", ")))
                .into());
        }
        let pairs = values.into_iter().zip(arguments).zip(parameters);
        let converted: Vec<_> = pairs
            .map(|((value, argument), (_, of))| self.convert(value?, of, argument.span))
            .collect();
        let results = self.results[callee].as_ref().ok_or(Unknown)?;
        let vars: Vec<Var> = results.iter().map(|_| self.code.var()).collect();
        self.code.call(callee, converted.into_iter().flatten().collect(), vars.clone());
        Ok(vars
            .into_iter()
            .zip(results)
            .map(|(var, of)| Typed::Fixed(var.into(), of.settled()))
            .collect())
    }

    fn callee(&mut self, name: &Name) -> Result<usize, Unknown> {
        let visible = &self.project.visible[self.file()];
        match visible.get(name.text.as_str()) {
            Some(&Some(callee)) if self.project.functions[callee].1.name.text == "main" => {
                Err(self
                    .report
                    .error(
                        name.span,
                        "`main` cannot be called",
                        "use a loop, or move its work to another function",
                    )
                    .into())
            }
            Some(callee) => callee.ok_or(Unknown),
            None if self.project.modules[self.file()].is_incomplete => Err(Unknown),
            None => {
                let hint = suggestion(
                    &name.text,
                    visible.keys().copied().take(self.report.names_to_suggest()),
                    "define it with `fn`, or import it",
                );
                Err(self
                    .report
                    .error(name.span, format!("there is no function `{}`", name.text), hint)
                    .into())
            }
        }
    }
}
