use super::parse::{Grammar, name};
use super::syntax::{Expression, Form};
use crate::Reported;
use crate::syntax::{Kind, Parser};
use eqr::Float;
use eqr::qrprog::{Literal, Operator};
use eqr_source::tree::DictionaryWord;

/// Tighter than `*`, looser than `^`, so that `-2^2` is -4.
const PREFIX_LEVEL: u8 = 6;

fn infix(symbol: &str) -> Option<(Operator, u8)> {
    Some(match symbol {
        "|" | "||" => (Operator::Or, 1),
        "&" | "&&" => (Operator::And, 2),
        "==" => (Operator::Eq, 3),
        "!=" => (Operator::Neq, 3),
        "<" => (Operator::Lt, 3),
        "<=" => (Operator::Le, 3),
        ">" => (Operator::Gt, 3),
        ">=" => (Operator::Ge, 3),
        "+" => (Operator::Plus, 4),
        "-" => (Operator::Minus, 4),
        "*" => (Operator::Star, 5),
        "/" => (Operator::Div, 5),
        "%" => (Operator::Mod, 5),
        "^" => (Operator::Power, 7),
        _ => return None,
    })
}

impl Grammar<'_> {
    pub fn expression(&self, parser: &mut Parser) -> Result<Expression, Reported> {
        self.binding_at_least(parser, 1)
    }

    fn binding_at_least(&self, parser: &mut Parser, least: u8) -> Result<Expression, Reported> {
        parser.nested(|parser| {
            let start = parser.span();
            let mut left =
                Expression { form: self.operand(parser)?, span: start.to(parser.previous()) };
            let mut previous_level = 0;
            while let Some((operator, level)) =
                infix(parser.peek()).filter(|&(_, level)| level >= least)
            {
                if let symbol @ ("&&" | "||") = parser.peek() {
                    let hint =
                        format!("write `{}`, which always computes both sides", &symbol[..1]);
                    parser.error(parser.span(), format!("there is no `{symbol}`"), hint);
                }
                if (previous_level, level) == (3, 3) {
                    parser.error(
                        parser.span(),
                        "comparisons cannot be chained",
                        "join them with `&`: a < b & b < c",
                    );
                }
                previous_level = level;
                parser.bump();
                parser.deepen()?;
                let right = self.binding_at_least(
                    parser,
                    if operator == Operator::Power { level } else { level + 1 },
                )?;
                left = Expression {
                    span: start.to(right.span),
                    form: Form::Binary(operator, Box::new([left, right])),
                };
            }
            Ok(left)
        })
    }

    fn operand(&self, parser: &mut Parser) -> Result<Form, Reported> {
        if parser.eat("-") {
            return Ok(Form::Negative(self.binding_at_least(parser, PREFIX_LEVEL)?.into()));
        }
        if parser.eat("!") {
            return Ok(Form::Not(self.binding_at_least(parser, PREFIX_LEVEL)?.into()));
        }
        if parser.eat("(") {
            let inner = self.expression(parser)?;
            return parser.expect(")").map(|_| inner.form);
        }
        if let Some(text) = parser.eat_text() {
            return Ok(Form::Literal(Literal::Text(text)));
        }
        match parser.kind() {
            Kind::Number => number(parser),
            Kind::Word => self.named(parser),
            _ => Err(parser.expected("a value", "a number, a text, a variable or a call")),
        }
    }

    fn named(&self, parser: &mut Parser) -> Result<Form, Reported> {
        let name = name(parser)?;
        if let Some(id) = self.directives.dictionary_named(&name.text)
            && (parser.peek() == "[" || matches!(parser.kind(), Kind::Text(_)))
        {
            return Ok(Form::Literal(Literal::Word(
                id,
                DictionaryWord::parse(parser, id)?.look_up(self.dictionaries, parser.report)?,
            )));
        }
        if parser.eat("(") {
            return Ok(Form::Call(name, parser.list(")", |parser| self.expression(parser))?));
        }
        let mut indices = Vec::new();
        while parser.eat("[") {
            indices.push(self.expression(parser)?);
            parser.expect("]")?;
        }
        Ok(Form::Variable(name, indices))
    }
}

fn number(parser: &mut Parser) -> Result<Form, Reported> {
    let spelled = parser.spelling(parser.span());
    if spelled.bytes().all(|byte| byte.is_ascii_digit()) {
        return parser.whole_number("a number").map(|value| Form::Literal(Literal::Int(value)));
    }
    let span = parser.bump();
    match (Float::from_listed(spelled), eqr::text::parse_double(spelled)) {
        (Some(float), _) if float.value().is_finite() => Ok(Form::Literal(Literal::Float(float))),
        (_, Some(value)) if value.is_finite() => Ok(Form::Decimal(value)),
        _ => Err(parser.error(
            span,
            "this is not a number that fits its type",
            "write 7, 2.5, 1e3, 2.5f16, 2.5f32 or 2.5f64",
        )),
    }
}
