use super::LEXICON;
use crate::source::File;
use crate::syntax::{Kind, Parser, suggestion};
use crate::{Reported, Span, Work};
use eqr::qrprog::{Argument, Instruction, Item, Label, Literal, Module, Operator, Value};
use eqr::{DictionaryId, Float, Program, Width};
use eqr_source::directives::Directives;
use std::collections::BTreeMap;

const MNEMONICS: [&str; 12] =
    ["OPR", "OPV", "JMP", "JMPL", "JMPF", "JMPR", "RET", "IN", "OUT", "EXIT", "PUSH", "POP"];

/// A jump by name, which can be resolved once every file is read.
struct Reference<'a> {
    instruction: usize,
    span: Span,
    file: Option<&'a str>,
    label: &'a str,
}

#[derive(Default)]
struct Listing<'a> {
    stem: &'a str,
    module: Module,
    spans: Vec<Span>,
    labels: BTreeMap<&'a str, usize>,
    references: Vec<Reference<'a>>,
}

/// Modules are numbered in the order given, unless they state `#@module`.
pub fn assemble(files: &mut [File]) -> Vec<Work> {
    let (listings, directives): (Vec<_>, Vec<_>) =
        files.iter_mut().enumerate().map(|(number, file)| read(file, number)).unzip();
    let group = files.first().map_or(0, |file| file.index);
    let link = |(at, (file, directives)): (usize, (&mut File, Directives))| {
        let listing = &listings[at];
        if listings[..at].iter().any(|earlier| earlier.module.number == listing.module.number) {
            file.report.error(
                Span::default(),
                format!("there is already a module {}", listing.module.number),
                "change its #@module line",
            );
        }
        let origins = listing.spans.iter().map(|span| span.start).collect();
        let unit = Work::standard(
            Program::Prog(listing.linked(&listings, file).into()),
            origins,
            directives,
        );
        Work { source: file.index, group, ..unit }
    };
    files.iter_mut().zip(directives).enumerate().map(link).collect()
}

fn read<'a>(file: &mut File<'a>, mut number: usize) -> (Listing<'a>, Directives) {
    let text = file.source.text.as_str();
    let mut parser = Parser::new(text, LEXICON, file.report);
    let is_remark =
        |line: &&str| line.trim().is_empty() || line.trim_start().starts_with(['#', '/']);
    let head: usize = text.split_inclusive('\n').take_while(is_remark).map(str::len).sum();
    let directives = Directives::read(&mut parser, &["module"], |_, parser| {
        if parser.span().start > head {
            return Err(parser.error(
                parser.span(),
                "another module starts here",
                "put each module in a file of its own",
            ));
        }
        number = parser.whole_number::<u16>("the module's number")?.into();
        Ok(())
    });
    let mut listing = Listing {
        stem: file.source.stem(),
        module: Module { number, ..Module::default() },
        ..Listing::default()
    };
    parser.each_line(|parser| listing.line(parser, text));
    (listing, directives)
}

impl<'a> Listing<'a> {
    fn linked(&self, all: &[Self], file: &mut File) -> Module {
        let mut module = self.module.clone();
        for Reference { instruction, span, file: stem, label } in &self.references {
            let Some(owner) =
                stem.map_or(Some(self), |stem| all.iter().find(|other| other.stem == stem))
            else {
                let stem = stem.unwrap_or_default();
                file.report.error(
                    *span,
                    format!("there is no file `{stem}`"),
                    format!("build {stem}.qr together with this one"),
                );
                continue;
            };
            let Some(&target) = owner.labels.get(label) else {
                let hint = suggestion(
                    label,
                    owner.labels.keys().copied().take(file.report.names_to_suggest()),
                    &format!("put `{label}:` before an instruction"),
                );
                file.report.error(*span, format!("there is no label `{label}`"), hint);
                continue;
            };
            if let Some(slot) =
                module.instructions.get_mut(*instruction).and_then(Instruction::label_mut)
            {
                let number = owner.module.number;
                *slot = if number == module.number {
                    Label::Near(target)
                } else {
                    Label::Far { module: number, target }
                };
            }
        }
        for (instruction, span) in module.instructions.iter().zip(&self.spans) {
            if let Some(Label::Far { module, target }) = instruction.label()
                && let Some(other) = all.iter().find(|other| other.module.number == module)
                && target > other.spans.len()
            {
                file.report.error(
                    *span,
                    format!("module {module} has no instruction {target}"),
                    "jump to a label instead",
                );
            }
        }
        module
    }

    fn line(&mut self, parser: &mut Parser, text: &'a str) -> Result<(), Reported> {
        while *parser.kind() == Kind::Word && parser.peek_at(1) == ":" {
            let span = parser.bump();
            parser.bump();
            if self.labels.insert(&text[span.start..span.end], self.spans.len()).is_some() {
                parser.error(span, "this label is already defined", "pick another name");
            }
        }
        if parser.at_line_end() {
            return Ok(());
        }
        let start = parser.span();
        let parsed = self.instruction(parser, text);
        let span = start.to(parser.previous());
        if let Ok(Err(error)) = parsed.as_ref().map(Instruction::validate) {
            parser.error(
                span,
                error.to_string().replace("damaged code:", "this instruction has"),
                "",
            );
        }
        self.module.instructions.push(parsed.clone().unwrap_or(Instruction::Exit));
        self.spans.push(span);
        parsed.map(drop)
    }

    fn instruction(&mut self, parser: &mut Parser, text: &'a str) -> Result<Instruction, Reported> {
        let mnemonic = parser.peek().to_ascii_uppercase();
        if !MNEMONICS.contains(&mnemonic.as_str()) {
            let hint = suggestion(
                &mnemonic,
                MNEMONICS,
                &format!("the instructions are {}", MNEMONICS.join(", ")),
            );
            return Err(parser.expected("an instruction", hint));
        }
        parser.bump();
        Ok(match mnemonic.as_str() {
            "OPR" | "OPV" => compute(parser, mnemonic == "OPV")?,
            "JMP" => Instruction::Jump(self.label(parser, text)?),
            "JMPL" => Instruction::JumpIfLast(self.label(parser, text)?),
            "JMPF" => Instruction::Call(self.label(parser, text)?),
            "JMPR" => {
                let test =
                    register(parser).ok_or_else(|| parser.expected("a register", "such as R0"))?;
                parser.expect(",")?;
                Instruction::JumpIf(test, self.label(parser, text)?)
            }
            "RET" => Instruction::Return,
            "EXIT" => Instruction::Exit,
            "IN" => Instruction::In(argument(parser)?),
            "OUT" if parser.eat("(") => {
                parser.expect(")")?;
                Instruction::Out(Vec::new(), parser.eat_text())
            }
            "OUT" => Instruction::Out(arguments(parser)?, parser.eat_text()),
            "PUSH" => Instruction::Push(arguments(parser)?),
            _ => Instruction::Pop(arguments(parser)?),
        })
    }

    fn label(&mut self, parser: &mut Parser, text: &'a str) -> Result<Label, Reported> {
        if parser.eat("<") {
            let module: u16 = parser.whole_number("a module number")?;
            [">", "+", "<"].into_iter().try_for_each(|symbol| parser.expect(symbol).map(drop))?;
            let target: u32 = parser.whole_number("an instruction number")?;
            parser.expect(">")?;
            return Ok(Label::Far { module: module.into(), target: target.min(1 << 29) as usize });
        }
        if parser.at_line_end() {
            return Err(parser.expected("a label", "name where to jump"));
        }
        // A file's name may hold dashes and digits, so the reference is taken as written.
        let start = parser.span();
        parser.skip_until(Parser::at_line_end);
        let span = start.to(parser.previous());
        let written = &text[span.start..span.end];
        let (file, label) = written
            .rsplit_once(':')
            .map_or((None, written), |(file, label)| (Some(file.trim()), label.trim()));
        self.references.push(Reference { instruction: self.spans.len(), span, file, label });
        Ok(Label::Near(0))
    }
}

fn compute(parser: &mut Parser, indexed: bool) -> Result<Instruction, Reported> {
    let destination = argument(parser)?;
    parser.expect(",")?;
    let mut items = Vec::new();
    while !parser.at_line_end() {
        items.push(
            match Operator::ALL.into_iter().find(|operator| parser.eat_any_case(operator.name())) {
                Some(operator) => Item::Operator(operator),
                None => Item::Operand(argument(parser)?),
            },
        );
    }
    Ok(Instruction::Compute { indexed, destination, items })
}

fn arguments(parser: &mut Parser) -> Result<Vec<Argument>, Reported> {
    let mut list = Vec::new();
    while list.is_empty() && !parser.at_line_end() || parser.eat(",") {
        list.push(argument(parser)?);
    }
    Ok(list)
}

fn argument(parser: &mut Parser) -> Result<Argument, Reported> {
    match value(parser)? {
        Value::Register(map) if parser.eat("[") => {
            let index = value(parser)?;
            parser.expect("]")?;
            Ok(Argument::Element(map, index))
        }
        plain => Ok(Argument::Value(plain)),
    }
}

fn register(parser: &mut Parser) -> Option<usize> {
    let number: u32 = parser.peek().strip_prefix(['R', 'r'])?.parse().ok()?;
    parser.bump();
    Some(number as usize)
}

fn value(parser: &mut Parser) -> Result<Value, Reported> {
    register(parser)
        .map_or_else(|| literal(parser).map(Value::Literal), |number| Ok(Value::Register(number)))
}

fn literal(parser: &mut Parser) -> Result<Literal, Reported> {
    if let Some(text) = parser.eat_text() {
        return Ok(Literal::Text(text));
    }
    if parser.eat("global") {
        return Ok(Literal::Word(DictionaryId::Global, parser.bracketed_index()?));
    }
    if parser.eat("dictionary") {
        let id = DictionaryId::Specific(parser.bracketed_index()? as u64);
        return Ok(Literal::Word(id, parser.bracketed_index()?));
    }
    let sign = if parser.eat("-") { "-" } else { "" };
    let spelled = [sign, parser.spelling(parser.span())].concat();
    let unsuffixed = || {
        spelled
            .parse()
            .ok()
            .filter(|_| spelled.contains(['.', 'e']))
            .map(|value| Float::new(value, Width::Double))
    };
    let number = spelled
        .parse()
        .ok()
        .map(Literal::Int)
        .or_else(|| Float::from_listed(&spelled).or_else(unsuffixed).map(Literal::Float));
    let Some(number) = number else {
        let operators = Operator::ALL.map(Operator::name);
        return Err(parser.expected(
            "a register or a literal",
            suggestion(&spelled, operators, "such as R0, R1[R2], 7, 2.5f32 or \"text\""),
        ));
    };
    parser.bump();
    Ok(number)
}
