//! The unlimited register machine. Nothing is optimised, so that a debugger shows URM register n
//! as Rn and moves line by line. R0 is the scratch register of comparisons.

use eqr::LIMITS;
use eqr::qrprog::{Argument, Instruction, Item, Label, Literal, Operator};
use eqr_compile::backend::Assembled;
use eqr_compile::collections::{gathered, sort_by_rank};
use eqr_compile::syntax::{Kind, Lexicon, Parser, suggestion};
use eqr_compile::{Report, Reported, Source, Span, Unit};
use std::collections::BTreeMap;

const LEXICON: Lexicon = Lexicon {
    symbols: &["(", ")", ",", ":", "'", "’", "‘", "-"],
    line_comments: &["#", "//"],
    block_comment: None,
    has_lines: true,
    exact_texts: false,
};

enum Step<'a> {
    /// `Z`, `S`, `T` and `I`.
    Set(usize, Vec<Item>),
    Jump {
        compared: [usize; 2],
        line: usize,
    },
    Macro {
        result: usize,
        name: &'a str,
        arguments: Vec<usize>,
    },
    Input(usize),
}

struct Block<'a> {
    name: &'a str,
    head: Span,
    /// The closing quote, or where the block was cut off.
    end: Span,
    steps: Vec<(Span, Step<'a>)>,
}

pub fn compile(source: &Source, report: &mut Report) -> Result<Unit, Reported> {
    let mut parser = Parser::new(&source.text, LEXICON, report);
    let mut blocks = blocks(&mut parser);
    sort_by_rank(&mut blocks, |block| (block.name != "main").into());
    if blocks.first().is_none_or(|first| first.name != "main") {
        parser.error(
            Span::default(),
            "there is no `main:` block",
            "start the program with `main:` and end it with '",
        );
    }
    let code = generate(&blocks, source, parser.report);
    let unit = Unit::from_front_end(code, &mut parser);
    report.check().map(|()| unit)
}

fn blocks<'a>(parser: &mut Parser<'a>) -> Vec<Block<'a>> {
    let (mut blocks, mut open): (Vec<Block>, Option<Block>) = (Vec::new(), None);
    let unclosed = |parser: &mut Parser, block: &Block| {
        parser.error(
            block.head,
            format!("`{}` is never closed", block.name),
            "end it with ' on a line of its own",
        );
    };
    parser.each_line(|parser| {
        let start = parser.span();
        if *parser.kind() == Kind::Word && parser.peek_at(1) == ":" {
            let (name, head) = parser.name(&[])?;
            parser.bump();
            blocks.extend(
                open.replace(Block { name, head, end: head, steps: Vec::new() })
                    .inspect(|block| unclosed(parser, block)),
            );
            if blocks.iter().any(|block| block.name == name) {
                parser.error(
                    head,
                    format!("there is already a block called `{name}`"),
                    "rename one of them",
                );
            }
        } else if ["'", "’", "‘", ","].into_iter().any(|quote| parser.eat(quote)) {
            let block = open.take().ok_or_else(|| {
                parser.error(start, "there is no block to close", "remove this line")
            })?;
            blocks.push(Block { end: start, ..block });
        } else {
            // A file without any heading is one `main`, as in textbooks.
            if open.is_none() && blocks.is_empty() {
                open = Some(Block {
                    name: "main",
                    head: Span::default(),
                    end: start,
                    steps: Vec::new(),
                });
            }
            let step = step(parser)?;
            let block = open.as_mut().ok_or_else(|| {
                parser.error(
                    start,
                    "this line is outside every block",
                    "move it above the closing '",
                )
            })?;
            block.end = parser.previous().after();
            block.steps.push((start.to(parser.previous()), step));
        }
        Ok(())
    });
    open.iter()
        .filter(|block| block.head != Span::default())
        .for_each(|block| unclosed(parser, block));
    blocks.extend(open);
    blocks
}

fn register(parser: &mut Parser) -> Result<usize, Reported> {
    let number = parser.whole_number("a register's number")?;
    if !(1..LIMITS.registers).contains(&number) {
        return Err(parser.error(
            parser.previous(),
            "there is no such register",
            format!("they go from 1 to {}", LIMITS.registers - 1),
        ));
    }
    Ok(number)
}

fn read(register: usize) -> Item {
    Item::Operand(Argument::register(register))
}

fn constant(value: i64) -> Item {
    Item::Operand(Argument::literal(Literal::Int(value)))
}

fn step<'a>(parser: &mut Parser<'a>) -> Result<Step<'a>, Reported> {
    let mnemonic = parser.peek().to_ascii_uppercase();
    if !["Z", "S", "T", "J", "I", "M", "INPUT"].contains(&mnemonic.as_str()) {
        return Err(parser.expected(
            "an instruction",
            "they are Z(n), S(n), T(m, n), J(m, n, line), I(n, x), M(n, f(…)) and input(n)",
        ));
    }
    parser.bump();
    parser.expect("(")?;
    let first = register(parser)?;
    if !["Z", "S", "INPUT"].contains(&mnemonic.as_str()) {
        parser.expect(",")?;
    }
    let step = match mnemonic.as_str() {
        "Z" => Step::Set(first, vec![constant(0)]),
        "S" => Step::Set(first, vec![read(first), constant(1), Item::Operator(Operator::Plus)]),
        "T" => Step::Set(register(parser)?, vec![read(first)]),
        "I" => Step::Set(first, vec![constant(parser.whole_number("a number from 0 up")?)]),
        "J" => {
            let compared = [first, register(parser)?];
            parser.expect(",")?;
            Step::Jump { compared, line: parser.whole_number("a line number")? }
        }
        "M" => {
            let (name, _) = parser.name(&[])?;
            parser.expect("(")?;
            Step::Macro { result: first, name, arguments: parser.list(")", register)? }
        }
        _ => Step::Input(first),
    };
    parser.expect(")").map(|_| step)
}

fn compute(register: usize, items: Vec<Item>) -> Instruction {
    Instruction::Compute { indexed: false, destination: Argument::register(register), items }
}

/// A jump's label holds a line number, and a call's the macro's index, until all are placed.
fn generate(blocks: &[Block], source: &Source, report: &mut Report) -> Assembled {
    let line_of = source.line_finder();
    let last_line = line_of(source.text.trim_end().len());
    let macros: BTreeMap<_, _> =
        gathered(blocks.iter().enumerate().skip(1).map(|(index, block)| (block.name, index)));
    // A macro is popped as many values as its longest call has; shorter calls add zeros.
    let mut arities = BTreeMap::new();
    for (_, step) in blocks.iter().flat_map(|block| &block.steps) {
        if let Step::Macro { name, arguments, .. } = step {
            arities.insert(*name, arguments.len().max(*arities.get(name).unwrap_or(&0)));
        }
    }

    let (mut code, mut starts) = (Assembled::default(), Vec::new());
    for block in blocks {
        starts.push(code.instructions.len());
        if let Some(&arity @ 1..) = arities.get(block.name) {
            code.push(
                Instruction::Pop((1..=arity).map(Argument::register).collect()),
                block.head.start,
            );
        }
        let (own_lines, mut line_starts, mut jumps) =
            (line_of(block.head.start)..=line_of(block.end.start), BTreeMap::new(), Vec::new());
        for (span, step) in &block.steps {
            line_starts.insert(line_of(span.start), code.instructions.len());
            let here = code.instructions.len();
            let instructions = match step {
                Step::Set(register, items) => vec![compute(*register, items.clone())],
                Step::Input(count) => (1..=*count)
                    .flat_map(|register| ask(register, here + 4 * (register - 1)))
                    .collect(),
                Step::Jump { compared: [m, n], line } => {
                    if !own_lines.contains(line) && *line <= last_line {
                        let hint = format!(
                            "targets are line numbers of the file; `{}` has lines {} to {}",
                            block.name,
                            own_lines.start(),
                            own_lines.end()
                        );
                        report.error(*span, format!("line {line} is outside this block"), hint);
                    }
                    jumps.push((here + usize::from(m != n), *line));
                    let test = compute(0, vec![read(*m), read(*n), Item::Operator(Operator::Eq)]);
                    if m == n {
                        vec![Instruction::Jump(Label::Near(0))]
                    } else {
                        vec![test, Instruction::JumpIfLast(Label::Near(0))]
                    }
                }
                Step::Macro { result, name, arguments } => {
                    let Some(&index) = macros.get(name) else {
                        report.error(
                            *span,
                            format!("there is no macro `{name}`"),
                            suggestion(
                                name,
                                macros.keys().copied().take(report.names_to_suggest()),
                                "define it as a block",
                            ),
                        );
                        continue;
                    };
                    let zeros = std::iter::repeat(Argument::literal(Literal::Int(0)));
                    let values = arguments
                        .iter()
                        .copied()
                        .map(Argument::register)
                        .chain(zeros)
                        .take(arities[name])
                        .collect();
                    vec![
                        Instruction::Push(values),
                        Instruction::Call(Label::Near(index)),
                        Instruction::Pop(vec![Argument::register(*result)]),
                    ]
                }
            };
            instructions.into_iter().for_each(|instruction| code.push(instruction, span.start));
        }
        let (end, result) = (code.instructions.len(), vec![Argument::register(1)]);
        code.push(
            if block.name == "main" {
                Instruction::Out(result, None)
            } else {
                Instruction::Push(result)
            },
            block.end.start,
        );
        code.push(Instruction::Return, block.end.start);
        for (at, line) in jumps {
            let target = line_starts.range(line..).next().map_or(end, |(_, &start)| start);
            code.instructions[at]
                .label_mut()
                .into_iter()
                .for_each(|label| *label = Label::Near(target));
        }
    }
    for instruction in &mut code.instructions {
        if let Instruction::Call(Label::Near(target)) = instruction {
            *target = starts[*target];
        }
    }
    code
}

/// Registers hold natural numbers, so a negative one is asked for again. `at` is where this starts.
fn ask(register: usize, at: usize) -> [Instruction; 4] {
    [
        Instruction::Out(vec![Argument::literal(Literal::Text(format!("R{register}?")))], None),
        Instruction::In(Argument::register(register)),
        compute(0, vec![read(register), constant(0), Item::Operator(Operator::Lt)]),
        Instruction::JumpIfLast(Label::Near(at)),
    ]
}
