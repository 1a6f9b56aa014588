use super::parse::name;
use super::syntax::{Expression, Form, Type};
use eqr::qrprog::Literal;
use eqr::{Float, Width};
use eqr_compile::Reported;
use eqr_compile::syntax::{Kind, Parser};

fn level(operator: &str) -> u8 {
    match operator {
        "or" => 1,
        "and" => 2,
        "==" | "!=" | "<" | "<=" | ">" | ">=" => 3,
        "+" | "-" => 4,
        "*" | "/" => 5,
        _ => 0,
    }
}

pub fn expression<'a>(parser: &mut Parser<'a>) -> Result<Expression<'a>, Reported> {
    binding_above(parser, 0)
}

pub fn arguments<'a>(parser: &mut Parser<'a>) -> Result<Vec<Expression<'a>>, Reported> {
    parser.expect("(")?;
    parser.list(")", expression)
}

fn binding_above<'a>(parser: &mut Parser<'a>, floor: u8) -> Result<Expression<'a>, Reported> {
    parser.nested(|parser| {
        let start = parser.span();
        let mut left = Expression { form: operand(parser)?, span: start.to(parser.previous()) };
        while level(parser.peek()) > floor {
            let operator = parser.peek();
            parser.bump();
            parser.deepen()?;
            let right = binding_above(parser, level(operator))?;
            left = Expression {
                span: start.to(right.span),
                form: Form::Binary(operator, Box::new([left, right])),
            };
        }
        Ok(left)
    })
}

fn operand<'a>(parser: &mut Parser<'a>) -> Result<Form<'a>, Reported> {
    if let Some(text) = parser.eat_text() {
        return Ok(Form::Literal(Literal::Text(text), Type::String));
    }
    if *parser.kind() == Kind::Number {
        return number(parser);
    }
    let word = parser.peek();
    if !["-", "not", "(", "true", "false", "integer", "real", "if"].contains(&word) {
        if *parser.kind() != Kind::Word {
            return Err(parser.expected("a value", "a number, a text, a variable or a call"));
        }
        let name = name(parser)?;
        return Ok(if parser.peek() == "(" {
            Form::Call(name, arguments(parser)?)
        } else {
            Form::Variable(name)
        });
    }
    parser.bump();
    let before = |parser: &mut Parser<'a>, closing: &str| {
        expression(parser).and_then(|inner| parser.expect(closing).map(|_| inner))
    };
    Ok(match word {
        "-" | "not" => Form::Unary(word, binding_above(parser, level("*"))?.into()),
        "(" => before(parser, ")")?.form,
        "true" | "false" => Form::Literal(Literal::Int((word == "true").into()), Type::Boolean),
        "if" => Form::Conditional(Box::new([
            before(parser, "then")?,
            before(parser, "else")?,
            before(parser, "end")?,
        ])),
        _ => {
            parser.expect("(")?;
            Form::Cast(
                if word == "real" { Type::Real } else { Type::Integer },
                before(parser, ")")?.into(),
            )
        }
    })
}

fn number<'a>(parser: &mut Parser) -> Result<Form<'a>, Reported> {
    let spelled = parser.spelling(parser.span());
    match eqr::text::parse_double(spelled) {
        Some(value) if spelled.contains(['.', 'e']) && value.is_finite() => {
            parser.bump();
            Ok(Form::Literal(Literal::Float(Float::new(value, Width::Double)), Type::Real))
        }
        _ => Ok(Form::Literal(Literal::Int(parser.whole_number("a number")?), Type::Integer)),
    }
}
