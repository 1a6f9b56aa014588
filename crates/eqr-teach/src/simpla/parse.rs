use super::parse_expression::{arguments, expression};
use super::syntax::{Action, Function, Name, Program, Statement, Type};
use eqr_compile::Reported;
use eqr_compile::syntax::{Kind, Lexicon, Parser, suggestion};

pub const LEXICON: Lexicon = Lexicon {
    symbols: &[
        "==", "!=", "<=", ">=", "<", ">", "=", "+", "-", "*", "/", "(", ")", ",", ":", ";", ".",
    ],
    line_comments: &["#"],
    block_comment: None,
    has_lines: false,
    exact_texts: false,
};
pub const KEYWORDS: [&str; 25] = [
    "func", "body", "end", "if", "then", "else", "while", "do", "for", "to", "break", "return",
    "read", "write", "writeln", "and", "or", "not", "true", "false", "integer", "real", "string",
    "boolean", "void",
];

/// Errors in statements are recovered from. One in a heading ends the parse.
pub fn program<'a>(parser: &mut Parser<'a>) -> Result<Program<'a>, Reported> {
    let variables = declarations(parser)?;
    let mut program = Vec::new();
    while parser.eat("func") {
        let name = name(parser)?;
        parser.expect("(")?;
        let parameters = parser.list(")", typed_name)?;
        parser.expect(":")?;
        let (result, variables) = (type_name(parser, true)?, declarations(parser)?);
        program.push(Function { name, parameters, result, variables, body: body(parser)? });
        end_of_statement(parser)?;
    }
    let name = ("program", parser.span());
    program.insert(
        0,
        Function {
            name,
            parameters: Vec::new(),
            result: Type::Void,
            variables,
            body: body(parser)?,
        },
    );
    parser.terminator(".")?;
    if parser.at_end() {
        Ok(program)
    } else {
        Err(parser.expected("the end of the file", "nothing follows `end.`"))
    }
}

pub fn name<'a>(parser: &mut Parser<'a>) -> Result<Name<'a>, Reported> {
    parser.name(&KEYWORDS)
}

fn type_name(parser: &mut Parser, may_be_void: bool) -> Result<Type, Reported> {
    let found = Type::ALL
        .into_iter()
        .find(|of| (may_be_void || *of != Type::Void) && parser.eat(of.name()));
    found
        .ok_or_else(|| parser.expected("a type", "the types are integer, real, string and boolean"))
}

fn typed_name<'a>(parser: &mut Parser<'a>) -> Result<(Name<'a>, Type), Reported> {
    let parameter = name(parser)?;
    parser.expect(":")?;
    Ok((parameter, type_name(parser, false)?))
}

fn declarations<'a>(parser: &mut Parser<'a>) -> Result<Vec<(Name<'a>, Type)>, Reported> {
    let mut variables = Vec::new();
    while *parser.kind() == Kind::Word && matches!(parser.peek_at(1), "," | ":") {
        let (names, of) = (parser.list(":", name)?, type_name(parser, false)?);
        variables.extend(names.into_iter().map(|name| (name, of)));
        end_of_statement(parser)?;
    }
    Ok(variables)
}

fn end_of_statement(parser: &mut Parser) -> Result<(), Reported> {
    if parser.peek() == ":" {
        parser.expected("`;`", "a statement ends with a semicolon");
        parser.bump();
        return Ok(());
    }
    parser.terminator(";")
}

fn body<'a>(parser: &mut Parser<'a>) -> Result<Vec<Statement<'a>>, Reported> {
    if !parser.eat("body") {
        let reported = parser.expected(
            "`body`",
            suggestion(parser.peek(), ["body", "func"], "statements start after `body`"),
        );
        eqr_compile::syntax::closest(parser.peek(), ["body"]).ok_or(reported)?;
        parser.bump();
    }
    block(parser)
}

/// Statements and the `end` after them.
fn block<'a>(parser: &mut Parser<'a>) -> Result<Vec<Statement<'a>>, Reported> {
    let statements = statements(parser)?;
    parser.expect("end").map(|_| statements)
}

fn statements<'a>(parser: &mut Parser<'a>) -> Result<Vec<Statement<'a>>, Reported> {
    parser.nested(|parser| {
        let mut statements = Vec::new();
        while !parser.at_end() && !matches!(parser.peek(), "end" | "else" | "func" | "body") {
            let start = parser.span();
            let action =
                action(parser).and_then(|action| end_of_statement(parser).map(|()| action));
            statements.push(Statement {
                span: start.to(parser.previous()),
                action: action.or_else(|reported| recover(parser, reported))?,
            });
        }
        Ok(statements)
    })
}

/// Skips a statement, or the block that a broken `if`, `while` or `for` heads.
fn recover<'a>(parser: &mut Parser<'a>, reported: Reported) -> Result<Action<'a>, Reported> {
    parser.skip_until(|parser| matches!(parser.peek(), ";" | "then" | "do" | "func" | "body"));
    if parser.eat("then") || parser.eat("do") {
        statements(parser)?;
        parser.eat("else");
        block(parser)?;
    }
    if parser.eat(";") { Ok(Action::Broken) } else { Err(reported) }
}

fn action<'a>(parser: &mut Parser<'a>) -> Result<Action<'a>, Reported> {
    let keyword = parser.peek();
    if !["if", "while", "for", "break", "return", "read", "write", "writeln"].contains(&keyword) {
        let name = name(parser)?;
        if parser.peek() == "(" {
            return Ok(Action::Call(name, arguments(parser)?));
        }
        parser.expect("=")?;
        return Ok(Action::Assign(name, expression(parser)?));
    }
    parser.bump();
    let before = |parser: &mut Parser<'a>, word: &str| {
        expression(parser).and_then(|value| parser.terminator(word).map(|()| value))
    };
    Ok(match keyword {
        "if" => {
            let (condition, yes) = (before(parser, "then")?, statements(parser)?);
            parser.eat("else");
            Action::If(condition, yes, block(parser)?)
        }
        "while" => Action::While(before(parser, "do")?, block(parser)?),
        "for" => {
            let counter = name(parser)?;
            parser.expect("=")?;
            Action::For(counter, [before(parser, "to")?, before(parser, "do")?], block(parser)?)
        }
        "break" => Action::Break,
        "return" => Action::Return((parser.peek() != ";").then(|| expression(parser)).transpose()?),
        "read" => Action::Read(parser.expect("(").and_then(|_| parser.list(")", name))?),
        _ => Action::Write {
            values: if parser.peek() == "(" { arguments(parser)? } else { Vec::new() },
            ends_line: keyword == "writeln",
        },
    })
}
