//! What follows `ifc`, in sources and listings alike.

use super::Test;
use crate::syntax::{Kind, Parser};
use crate::{Reported, Span};
use eqr::qrtree::{Number, Relation};
use eqr::{Decimal, Float, Width};

/// For a listing.
pub fn parse(parser: &mut Parser) -> Result<(Relation, Number), Reported> {
    let relation = relation(parser)?;
    let (span, spelled) = digits(parser)?;
    Ok((relation, value(parser, span, &spelled)?))
}

/// A number that no code can hold is an error, and still a test that can be edited.
pub(super) fn test(parser: &mut Parser) -> Result<Test, Reported> {
    let start = parser.span().start;
    let relation = relation(parser)?;
    let (span, spelled) = digits(parser)?;
    let value = value(parser, span, &spelled).ok();
    let digits = spelled.split(['f', 'i']).next().unwrap_or_default().to_owned();
    Ok(Test::Compares { relation, digits, value, span: start..span.end })
}

fn relation(parser: &mut Parser) -> Result<Relation, Reported> {
    let symbol = match parser.peek() {
        "=" => "==",
        "≤" | "=<" => "<=",
        "≥" | "=>" => ">=",
        "≠" | "<>" => "!=",
        other => other,
    };
    let Some(relation) = Relation::ALL.into_iter().find(|relation| relation.symbol() == symbol)
    else {
        let is_text = matches!(parser.kind(), Kind::Text(_));
        let hint = if is_text {
            "`ifc` compares numbers; use `if` for a text"
        } else {
            "use one of == != < <= > >="
        };
        return Err(parser.expected("a comparison", hint));
    };
    parser.bump();
    Ok(relation)
}

/// With their sign and any suffix.
fn digits(parser: &mut Parser) -> Result<(Span, String), Reported> {
    let start = parser.span();
    let sign = if parser.eat("-") { "-" } else { "" };
    parser.eat("+");
    if *parser.kind() != Kind::Number {
        return Err(parser.expected("a number", "write digits without quotes, such as 6 or 2.5"));
    }
    let digits = parser.bump();
    let (span, spelled) = (start.to(digits), [sign, parser.spelling(digits)].concat());
    if parser.peek() == "," && parser.ahead(1).kind == Kind::Number {
        let hint = "write decimals with a point (2.5) and thousands without a separator (1000)";
        return Err(parser.error(
            span.to(parser.ahead(1).span),
            "a number cannot hold a comma",
            hint,
        ));
    }
    Ok((span, spelled))
}

fn value(parser: &mut Parser, span: Span, spelled: &str) -> Result<Number, Reported> {
    if let Some(Ok(value)) = spelled.strip_suffix("i32").map(str::parse) {
        return Ok(Number::Long(value));
    }
    let (plain, suffixed) =
        match Float::from_listed(spelled).filter(|float| float.width() != Width::Double) {
            Some(float) => (&spelled[..spelled.len() - 3], Some(Number::Float(float))),
            None => (spelled, None),
        };
    let Some(exact) = Decimal::parse(plain) else {
        return Err(parser.error(
            span,
            "this is not a number",
            "write all its digits, as in 6, 2500 or 2.5, with no unit or letter",
        ));
    };
    let grouped = plain.trim_start_matches('-').split_once('.').filter(|(whole, rest)| {
        (1..=3).contains(&whole.len()) && !whole.starts_with('0') && rest.len() == 3
    });
    if grouped.is_some_and(|(_, rest)| {
        suffixed.is_none() && (rest.ends_with('0') || parser.report.settings.groups_with_point)
    }) {
        let hint =
            format!("for thousands write {}; for a decimal, {plain}0", plain.replace('.', ""));
        parser.report.warn(
            span,
            "this point is a decimal point, and does not group thousands",
            hint,
        );
    }
    let Some(number) = suffixed else {
        let hint = "a code keeps whole numbers up to 2147483647, and others to 6 or 7 digits";
        return narrowest(plain, &exact)
            .ok_or_else(|| parser.error(span, "this number has too many digits", hint));
    };
    match number.decimal() {
        None => {
            return Err(parser.error(
                span,
                "this number is too large for its suffix",
                "remove the suffix",
            ));
        }
        Some(kept) if kept != exact => {
            parser.report.warn(
                span,
                format!("this is rounded to {number}"),
                "remove the suffix to keep every digit",
            );
        }
        Some(_) => {}
    }
    Ok(number)
}

fn narrowest(plain: &str, exact: &Decimal) -> Option<Number> {
    let value = eqr::text::parse_double(plain)?;
    let (half, single) = (Float::new(value, Width::Half), Float::new(value, Width::Single));
    let (short, long) = (Number::Short(value as i16), Number::Long(value as i32));
    let candidates = match plain.contains(['.', 'e', 'E']) {
        true => [Number::Float(half), short, Number::Float(single), long],
        false => [short, long, Number::Float(half), Number::Float(single)],
    };
    candidates.into_iter().find(|number| number.decimal().as_ref() == Some(exact))
}
