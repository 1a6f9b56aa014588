use super::declarations::Checker;
use super::scope::{KEYWORDS, Name, Type};
use crate::ir::Value;
use eqr::qrprog::Operator;
use eqr_compile::syntax::{Kind, Parser, counted};
use eqr_compile::{Reported, Span};

type Typed = Result<(Value, Type), Reported>;

/// Each operator with how tightly it binds, what it takes and what it gives.
const OPERATORS: [(&str, Operator, u8, Type, Type); 12] = [
    ("||", Operator::Or, 1, Type::Bool, Type::Bool),
    ("&&", Operator::And, 2, Type::Bool, Type::Bool),
    ("==", Operator::Eq, 3, Type::Unknown, Type::Bool),
    ("!=", Operator::Neq, 3, Type::Unknown, Type::Bool),
    ("<", Operator::Lt, 4, Type::Int, Type::Bool),
    ("<=", Operator::Le, 4, Type::Int, Type::Bool),
    (">", Operator::Gt, 4, Type::Int, Type::Bool),
    (">=", Operator::Ge, 4, Type::Int, Type::Bool),
    ("+", Operator::Plus, 5, Type::Int, Type::Int),
    ("-", Operator::Minus, 5, Type::Int, Type::Int),
    ("*", Operator::Star, 6, Type::Int, Type::Int),
    ("/", Operator::Div, 6, Type::Int, Type::Int),
];
const PREFIX_LEVEL: u8 = 7;

fn require(parser: &mut Parser, found: Type, wanted: Type, span: Span) {
    if !found.fits(wanted) {
        parser.error(span, format!("expected {}, found {}", wanted.name(), found.name()), "");
    }
}

impl<'a> Checker<'a> {
    pub fn expression(&mut self, parser: &mut Parser<'a>) -> Typed {
        self.binding_at_least(parser, 1)
    }

    pub fn typed(&mut self, parser: &mut Parser<'a>, wanted: Type) -> Result<Value, Reported> {
        self.typed_at_least(parser, 1, wanted)
    }

    fn typed_at_least(
        &mut self,
        parser: &mut Parser<'a>,
        least: u8,
        wanted: Type,
    ) -> Result<Value, Reported> {
        let start = parser.span();
        let (value, found) = self.binding_at_least(parser, least)?;
        require(parser, found, wanted, start.to(parser.previous()));
        Ok(value)
    }

    fn binding_at_least(&mut self, parser: &mut Parser<'a>, least: u8) -> Typed {
        parser.nested(|parser| {
            let start = parser.span();
            let (mut left, mut of) = self.operand(parser)?;
            while let Some((_, operator, level, takes, gives)) =
                OPERATORS.into_iter().find(|known| known.2 >= least && known.0 == parser.peek())
            {
                // `==` and `!=` take two booleans or two numbers, as the left side decides.
                let takes = match (takes, of) {
                    (Type::Unknown, Type::Bool | Type::Unknown) => of,
                    (Type::Unknown, _) => Type::Int,
                    _ => takes,
                };
                require(parser, of, takes, start.to(parser.previous()));
                parser.bump();
                parser.deepen()?;
                let right = self.typed_at_least(parser, level + 1, takes)?;
                of = gives;
                left = match operator {
                    Operator::And => left.and_then(right),
                    Operator::Or => left.or_else(right),
                    _ => Value::integers(operator, left, right),
                };
            }
            Ok((left, of))
        })
    }

    fn operand(&mut self, parser: &mut Parser<'a>) -> Typed {
        if *parser.kind() == Kind::Number {
            Ok((Value::int(parser.whole_number("an integer")?), Type::Int))
        } else if parser.eat("-") {
            Ok((
                Value::integers(
                    Operator::Minus,
                    Value::int(0),
                    self.typed_at_least(parser, PREFIX_LEVEL, Type::Int)?,
                ),
                Type::Int,
            ))
        } else if parser.eat("!") {
            Ok((
                Value::Not(self.typed_at_least(parser, PREFIX_LEVEL, Type::Bool)?.into()),
                Type::Bool,
            ))
        } else if parser.eat("(") {
            let inner = self.expression(parser)?;
            parser.expect(")").map(|_| inner)
        } else if let Some(truth) = ["false", "true"].into_iter().position(|word| parser.eat(word))
        {
            Ok((Value::int(truth as i64), Type::Bool))
        } else if *parser.kind() != Kind::Word {
            Err(parser.expected("a value", "a number, true, false, a variable or a call"))
        } else {
            let name = parser.name(&KEYWORDS)?;
            if parser.peek() == "(" {
                return self.call(parser, name, Self::passed_asset);
            }
            let (place, of) = self.scope.variable(parser, name);
            Ok((Value::Place(place), of))
        }
    }

    pub fn passed_asset(&mut self, parser: &mut Parser<'a>) -> Result<Value, Reported> {
        self.asset(parser).map(Value::Take)
    }

    /// After the function's name. `asset` reads each item between the square brackets.
    pub fn call(
        &mut self,
        parser: &mut Parser<'a>,
        name: Name<'a>,
        asset: fn(&mut Self, &mut Parser<'a>) -> Result<Value, Reported>,
    ) -> Typed {
        let signature = self.scope.function(parser, name);
        let mut wanted =
            signature.iter().flat_map(|signature| signature.parameters.iter().copied());
        parser.expect("(")?;
        let mut values = parser
            .list(")", |parser| self.typed(parser, wanted.next().unwrap_or(Type::Unknown)))?;
        parser.expect("[")?;
        let assets = parser.list("]", |parser| asset(self, parser))?;
        let Some(signature) = signature else { return Ok((Value::int(0), Type::Unknown)) };
        for (noun, wanted, given) in [
            ("value", signature.parameters.len(), values.len()),
            ("asset", signature.assets, assets.len()),
        ] {
            if wanted != given {
                parser.error(
                    name.1,
                    format!("`{}` takes {}, not {given}", name.0, counted(wanted, noun)),
                    "give one for each parameter",
                );
            }
        }
        values.extend(assets);
        Ok((Value::Call(signature.routine, values), signature.result))
    }
}
