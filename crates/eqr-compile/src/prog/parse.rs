//! Modules, functions and statements. After a mistake, parsing goes on at the next statement.

use super::LEXICON;
use super::syntax::{Action, Expression, Form, Function, Import, Module, Name, Statement};
use super::types::{Scalar, Type};
use crate::source::File;
use crate::syntax::{Kind, Parser, suggestion};
use crate::{Reported, Span};
use eqr::Dictionaries;
use eqr::qrprog::{Literal, Operator};
use eqr_source::directives::Directives;

pub const KEYWORDS: [&str; 17] = [
    "fn", "import", "if", "else", "for", "while", "break", "continue", "return", "input", "print",
    "printf", "int", "hfloat", "float", "double", "string",
];
/// Elements of one array. More would pass the machine's memory limit long before it was full.
const MOST_ELEMENTS: i64 = 1 << 32;

pub struct Grammar<'a> {
    pub directives: &'a Directives,
    pub dictionaries: &'a Dictionaries,
}

pub fn module(file: &mut File, dictionaries: &Dictionaries) -> (Module, Directives) {
    let mut parser = Parser::new(&file.source.text, LEXICON, file.report);
    let directives = Directives::read(&mut parser, &[], |_, _| Ok(()));
    let grammar = Grammar { directives: &directives, dictionaries };
    let mut module = Module::default();
    if parser.at_end() {
        parser.error(Span::default(), "this source has no functions", "start with: fn main() { }");
    }
    while !parser.at_end() {
        let parsed = if parser.eat("import") {
            import(&mut parser).map(|import| module.imports.push(import))
        } else if parser.eat("fn") {
            grammar.function(&mut parser).map(|function| module.functions.push(function))
        } else {
            Err(parser.expected(
                "`fn` or `import`",
                "variables and statements go inside a function: fn main() { … }",
            ))
        };
        if parsed.is_err() {
            module.is_incomplete = true;
            parser.skip_until(|parser| matches!(parser.peek(), "fn" | "import"));
        }
    }
    (module, directives)
}

pub fn name(parser: &mut Parser) -> Result<Name, Reported> {
    parser.name(&KEYWORDS).map(|(text, span)| Name { text: text.to_owned(), span })
}

fn text(parser: &mut Parser, what: &str) -> Result<Name, Reported> {
    Ok(Name { text: parser.text(what)?, span: parser.previous() })
}

fn import(parser: &mut Parser) -> Result<Import, Reported> {
    parser.expect("{")?;
    let names = parser.list("}", |parser| {
        let there = name(parser)?;
        Ok((there.clone(), if parser.eat("as") { name(parser)? } else { there }))
    })?;
    parser.expect("from")?;
    let path = text(parser, "the module's path")?;
    parser.terminator(";")?;
    Ok(Import { names, path })
}

fn base_type(parser: &mut Parser) -> Result<Type, Reported> {
    let Some(scalar) = Scalar::named(parser.peek()) else {
        return Err(
            parser.expected("a type", "the types are int, hfloat, float, double and string")
        );
    };
    parser.bump();
    with_dimensions(parser, scalar.into())
}

/// Dimensions may follow the type or the name.
fn with_dimensions(parser: &mut Parser, mut of: Type) -> Result<Type, Reported> {
    while parser.eat("[") {
        of.dimensions.push(parser.whole_number("the array's length")?);
        let elements =
            of.dimensions.iter().try_fold(1i64, |product, &length| product.checked_mul(length));
        if of.scalar == Scalar::Text {
            return Err(parser.error(
                parser.previous(),
                "an array holds numbers, not strings",
                "choose the text with `if`",
            ));
        }
        if of.dimensions.len() > 16
            || !elements.is_some_and(|elements| (1..=MOST_ELEMENTS).contains(&elements))
        {
            let message =
                format!("an array has 1 to {MOST_ELEMENTS} elements, in at most 16 dimensions");
            return Err(parser.error(parser.previous(), message, "change its length"));
        }
        parser.expect("]")?;
    }
    Ok(of)
}

impl Grammar<'_> {
    fn function(&self, parser: &mut Parser) -> Result<Function, Reported> {
        let function = name(parser)?;
        parser.expect("(")?;
        let parameters = parser.list(")", |parser| {
            let base = base_type(parser)?;
            Ok((name(parser)?, with_dimensions(parser, base)?))
        })?;
        let results = parser.eat("->").then(|| separated(parser, base_type)).transpose()?;
        let body = self.block(parser)?;
        Ok(Function { name: function, parameters, results, body, end: parser.previous() })
    }

    fn block(&self, parser: &mut Parser) -> Result<Vec<Statement>, Reported> {
        let opening = parser.expect("{")?;
        parser.nested(|parser| {
            let mut statements = Vec::new();
            while !parser.eat("}") {
                if parser.at_end() || parser.peek() == "fn" {
                    return Err(parser.unclosed_block(opening));
                }
                let start = parser.span();
                let action = match self.action(parser) {
                    Ok(action) => action,
                    Err(reported) if parser.at_end() || parser.peek() == "fn" => {
                        return Err(reported);
                    }
                    Err(_) => {
                        parser.skip_statement();
                        let words = parser
                            .spelling(start.to(parser.previous()))
                            .split(|c: char| !unicode_ident::is_xid_continue(c));
                        Action::Broken(words.map(str::to_owned).collect())
                    }
                };
                statements.push(Statement { span: start.to(parser.previous()), action });
            }
            Ok(statements)
        })
    }

    fn condition(&self, parser: &mut Parser) -> Result<Expression, Reported> {
        parser.expect("(")?;
        let condition = self.expression(parser)?;
        if parser.peek() == "=" {
            return Err(parser.error(parser.span(), "`=` sets a variable", "compare with `==`"));
        }
        parser.expect(")")?;
        Ok(condition)
    }

    fn action(&self, parser: &mut Parser) -> Result<Action, Reported> {
        let keyword = parser.peek();
        if !KEYWORDS.contains(&keyword) || Scalar::named(keyword).is_some() {
            let action = self.simple_action(parser)?;
            return parser.terminator(";").map(|()| action);
        }
        let span = parser.bump();
        let action = match keyword {
            "if" => return self.choice(parser),
            "for" => return self.for_loop(parser),
            "while" => {
                let condition = Some(self.condition(parser)?);
                return Ok(Action::Loop {
                    start: Vec::new(),
                    condition,
                    step: Vec::new(),
                    body: self.block(parser)?,
                });
            }
            "break" => Action::Break,
            "continue" => Action::Continue,
            "return" if parser.peek() == ";" => Action::Return(Vec::new()),
            "return" => Action::Return(self.expressions(parser)?),
            "input" if matches!(parser.kind(), Kind::Text(_)) => {
                return Err(parser
                    .expected("a variable", "`print` the question first, then write `input x;`"));
            }
            "input" => Action::Input(self.expression(parser)?),
            "print" if brackets_hold_the_rest(parser) => {
                parser.bump();
                let values = self.expressions(parser)?;
                parser.expect(")")?;
                Action::Print(values)
            }
            "print" => Action::Print(self.expressions(parser)?),
            "printf" => {
                let in_brackets = parser.eat("(");
                let format = text(parser, "a format")?;
                let values = if parser.eat(",") { self.expressions(parser)? } else { Vec::new() };
                in_brackets.then(|| parser.expect(")")).transpose()?;
                Action::Printf(format, values)
            }
            "else" => {
                return Err(parser.error(
                    span,
                    "this `else` follows no `if`",
                    "put it straight after an `if` block's `}`",
                ));
            }
            _ => {
                return Err(parser.error(
                    span,
                    "`import` cannot stand in a function",
                    "move it to the top of the file",
                ));
            }
        };
        parser.terminator(";")?;
        Ok(action)
    }

    fn choice(&self, parser: &mut Parser) -> Result<Action, Reported> {
        let mut branches = Vec::new();
        loop {
            branches.push((self.condition(parser)?, self.block(parser)?));
            if parser.eat("elif") {
                parser.error(parser.previous(), "there is no `elif`", "write `else if`");
            } else if !parser.eat("else") {
                return Ok(Action::If(branches, Vec::new()));
            } else if !parser.eat("if") {
                return Ok(Action::If(branches, self.block(parser)?));
            }
        }
    }

    fn for_loop(&self, parser: &mut Parser) -> Result<Action, Reported> {
        let clause = |parser: &mut Parser, closing: &str| {
            let start = parser.span();
            let action =
                (parser.peek() != closing).then(|| self.simple_action(parser)).transpose()?;
            let span = start.to(parser.previous());
            parser.expect(closing)?;
            Ok(action.map(|action| Statement { span, action }).into_iter().collect())
        };
        let head = |parser: &mut Parser| -> Result<_, Reported> {
            parser.expect("(")?;
            let start = clause(parser, ";")?;
            let condition = (parser.peek() != ";").then(|| self.expression(parser)).transpose()?;
            parser.expect(";")?;
            Ok((start, condition, clause(parser, ")")?))
        };
        // The head's own semicolons must not be taken for the end of the statement.
        let (start, condition, step) = head(parser)
            .inspect_err(|_| parser.skip_until(|parser| matches!(parser.peek(), "{" | "}")))?;
        Ok(Action::Loop { start, condition, step, body: self.block(parser)? })
    }

    fn expressions(&self, parser: &mut Parser) -> Result<Vec<Expression>, Reported> {
        separated(parser, |parser| self.expression(parser))
    }

    /// A declaration, an assignment or a call.
    fn simple_action(&self, parser: &mut Parser) -> Result<Action, Reported> {
        if Scalar::named(parser.peek()).is_some() {
            let base = base_type(parser)?;
            return separated(parser, |parser| {
                let (variable, of) = (name(parser)?, with_dimensions(parser, base.clone())?);
                Ok((variable, of, parser.eat("=").then(|| self.expression(parser)).transpose()?))
            })
            .map(Action::Declare);
        }
        let is_dictionary = self.directives.dictionary_named(parser.peek()).is_some();
        if *parser.kind() != Kind::Word || parser.ahead(1).kind != Kind::Symbol && !is_dictionary {
            let hint = suggestion(
                parser.peek(),
                KEYWORDS,
                "a statement declares, assigns, calls, or starts with a keyword",
            );
            return Err(parser.expected("a statement", hint));
        }
        let mut destinations = self.expressions(parser)?;
        if parser.eat("=") {
            return Ok(Action::Assign(destinations, self.expressions(parser)?));
        }
        let symbol = parser.peek();
        let operator = match symbol {
            "++" | "+=" => Some(Operator::Plus),
            "--" | "-=" => Some(Operator::Minus),
            "*=" => Some(Operator::Star),
            "/=" => Some(Operator::Div),
            _ => None,
        };
        match (destinations.pop().filter(|_| destinations.is_empty()), operator) {
            (Some(Expression { form: Form::Call(function, arguments), .. }), None) => {
                Ok(Action::Call(function, arguments))
            }
            (Some(destination), Some(operator)) => {
                let one = Expression { span: parser.bump(), form: Form::Literal(Literal::Int(1)) };
                Ok(Action::Update(
                    destination,
                    operator,
                    if symbol.ends_with('=') { self.expression(parser)? } else { one },
                ))
            }
            _ => Err(parser.expected("`=`", "a value must be stored, printed or returned")),
        }
    }
}

fn separated<T>(
    parser: &mut Parser,
    item: impl Fn(&mut Parser) -> Result<T, Reported>,
) -> Result<Vec<T>, Reported> {
    let mut items = vec![item(parser)?];
    while parser.eat(",") {
        items.push(item(parser)?);
    }
    Ok(items)
}

/// Whether a bracket opens here, and closes at the end of the statement.
fn brackets_hold_the_rest(parser: &Parser) -> bool {
    let (mut depth, mut ahead) = (0, 0);
    loop {
        match parser.peek_at(ahead) {
            "(" => depth += 1,
            ")" if depth > 0 => depth -= 1,
            ";" => return false,
            _ if depth == 0 || parser.ahead(ahead).kind == Kind::End => return false,
            _ => {}
        }
        ahead += 1;
        if depth == 0 {
            return parser.peek_at(ahead) == ";";
        }
    }
}
