use super::LEXICON;
use crate::syntax::{Kind, Parser, suggestion};
use crate::tree::constants::Constants;
use crate::tree::guide::Draft;
use crate::tree::lowering::Marks;
use crate::{Format, Options, Report, Reported, Source, Span, Wish, Work};
use eqr::qrtree::{Constant, Header, Instruction, LocalDictionary, Number, Tree};
use eqr::{Program, Role};
use eqr_source::directives::CodeSettings;
use eqr_source::directives::Directives;
use eqr_source::languages::standard_number;
use eqr_source::tree::{Icon, Phrase, comparison};

pub const MNEMONICS: [&str; 17] = [
    "choose", "warn", "warnex", "input", "inputs", "print", "printex", "goto", "if", "ifc", "step",
    "stepex", "try", "tryex", "helped", "report", "reportex",
];

/// The role of an instruction that only a guide has.
fn role_of(mnemonic: &str) -> Option<Role> {
    match mnemonic {
        "choose" => Some(Role::ClosedQuestion),
        "warn" | "warnex" => Some(Role::Warning),
        "step" | "stepex" => Some(Role::Step),
        "try" | "tryex" => Some(Role::Remedy),
        "helped" => Some(Role::DidItHelp),
        "report" | "reportex" => Some(Role::Report),
        _ => None,
    }
}

pub fn assemble(
    source: &Source,
    options: &Options,
    wish: Wish,
    report: &mut Report,
) -> Result<Work, Reported> {
    let mut parser = Parser::new(&source.text, LEXICON, report);
    let mut header = Header::default();
    let own = ["integers", "floats", "without", "local"];
    let directives =
        Directives::read(&mut parser, &own, |name, parser| header_line(name, parser, &mut header));
    header.specific = directives.dictionaries.iter().map(|&(id, _)| id).collect();

    // A guide's listing has its translations beside its texts, as a source does.
    let is_guide =
        CodeSettings::of(parser.report).format == Some(Format::Guide) && header.local.is_empty();
    let mut phrases = is_guide.then(|| Constants::new(&directives, &options.dictionaries));
    let mut marks = Vec::new();
    let mut lines: Vec<(Option<Instruction>, Span)> = Vec::new();
    parser.each_line(|parser| {
        let start = parser.span();
        let parsed =
            numbered_instruction(parser, &header, lines.len(), phrases.as_mut(), &mut marks);
        lines.push((parsed.clone().ok(), start.to(parser.previous())));
        parsed.map(drop)
    });
    for (here, (instruction, span)) in lines.iter().enumerate() {
        if instruction
            .as_ref()
            .and_then(Instruction::target)
            .is_some_and(|target| target <= here && !is_guide || target > lines.len())
        {
            let hint = format!(
                "here a jump goes to ({}) at least and ({}) at most",
                if is_guide { 0 } else { here + 1 },
                lines.len()
            );
            report.error(*span, "this jump cannot reach its target", hint);
        }
    }
    if lines.is_empty() {
        report.warn(
            Span::default(),
            "this listing has no instructions",
            "its code will do nothing",
        );
    }
    report.check()?;
    let origins = lines.iter().map(|(_, span)| span.start).collect();
    let instructions = lines.into_iter().filter_map(|(instruction, _)| instruction).collect();
    let mut tree = Tree { header, instructions };
    if let Some(phrases) = phrases {
        if wish.format(CodeSettings::of(report)) == Format::Standard {
            let hint = "`eqr import` gives a source for it, which may fit the standard format";
            return Err(report.error(Span::default(), "this is the listing of a guide", hint));
        }
        let (languages, Header { local, .. }) = phrases.header(Format::Guide, report);
        tree.header = Header { local, specific: tree.header.specific, ..Header::default() };
        return Draft { tree, languages, marks, origins }.finish(directives, report);
    }
    if wish.format(CodeSettings::of(report)) == Format::Standard {
        return Ok(Work::standard(Program::Tree(tree.into()), origins, directives));
    }
    let draft = Draft::of_standard(tree, directives.sheet.language.as_deref(), origins);
    Draft { marks, ..draft }.finish(directives, report)
}

fn header_line(name: &str, parser: &mut Parser, header: &mut Header) -> Result<(), Reported> {
    match name {
        "without" if parser.eat("global") => header.global_off = true,
        "without" if parser.eat("specific") => header.specific_off = true,
        "without" => return Err(parser.expected("`global` or `specific`", "")),
        "local" => {
            let named = standard_number(parser.peek()).filter(|_| parser.eat(parser.peek()));
            let language = named.map_or_else(|| parser.whole_number("a language"), Ok)?;
            let words = std::iter::from_fn(|| parser.eat_text()).collect();
            header.local.push(LocalDictionary { language, words });
        }
        _ => {
            let wide = match parser.whole_number("16 or 32")? {
                16u32 => false,
                32 => true,
                _ => return Err(parser.error(parser.previous(), "a width is 16 or 32", "")),
            };
            *(if name == "floats" { &mut header.wide_floats } else { &mut header.wide_integers }) =
                Some(wide);
        }
    }
    Ok(())
}

fn instruction_number(parser: &mut Parser) -> Result<usize, Reported> {
    parser.expect("(")?;
    let number = parser.whole_number("an instruction number")?;
    parser.expect(")")?;
    Ok(number)
}

fn numbered_instruction(
    parser: &mut Parser,
    header: &Header,
    here: usize,
    mut phrases: Option<&mut Constants>,
    marks: &mut Vec<(usize, Marks)>,
) -> Result<Instruction, Reported> {
    let start = parser.span();
    if parser.peek() == "(" && instruction_number(parser)? != here {
        parser.error(
            start.to(parser.previous()),
            format!("this is instruction ({here})"),
            "instructions count from (0), without gaps",
        );
    }
    let mnemonic = parser.peek().to_ascii_lowercase();
    if !MNEMONICS.contains(&mnemonic.as_str()) {
        let hint = suggestion(
            &mnemonic,
            MNEMONICS,
            &format!("the instructions are {}", MNEMONICS.join(", ")),
        );
        return Err(parser.expected("an instruction", hint));
    }
    let span = parser.bump();
    let mut own = Marks { role: role_of(&mnemonic), pictogram: None };
    if own.role.is_some() {
        CodeSettings::of(parser.report).needs_guide(span, "this instruction");
    }
    let mut constant = |parser: &mut Parser| -> Result<Constant, Reported> {
        let (constant, icon) = match (&mut phrases, parser.kind()) {
            (Some(phrases), Kind::Text(_)) => {
                let phrase = Phrase::parse(parser, phrases.directives)?;
                (phrases.of_phrase(&phrase, parser.report)?, phrase.icon)
            }
            _ => (constant(parser)?, Icon::parse(parser)?),
        };
        own.pictogram = icon.and_then(|icon| icon.pictogram);
        Ok(constant)
    };
    let instruction = match mnemonic.as_str() {
        "helped" => Instruction::Inputs(Constant::Text(String::new())),
        "input" | "choose" => Instruction::Input(constant(parser)?),
        "inputs" => Instruction::Inputs(constant(parser)?),
        "print" | "warn" | "step" | "try" | "report" => Instruction::Print(constant(parser)?),
        "printex" | "warnex" | "stepex" | "tryex" | "reportex" => {
            Instruction::Printex(constant(parser)?)
        }
        "goto" => Instruction::Goto(instruction_number(parser)?),
        "if" => Instruction::If(constant(parser)?, instruction_number(parser)?),
        _ => {
            let (relation, number) = match comparison::parse(parser)? {
                (relation, Number::Short(value)) if header.wide_integers == Some(true) => {
                    (relation, Number::Long(value.into()))
                }
                comparison => comparison,
            };
            Instruction::Ifc(relation, number, instruction_number(parser)?)
        }
    };
    if let (Some(Role::Report), Some(Constant::Text(address))) = (own.role, instruction.constant())
        && let Err(cause) = eqr_report::Recipient::parse(address)
    {
        return Err(parser.error(span.to(parser.previous()), cause.to_string(), ""));
    }
    marks.push((here, own));
    Ok(instruction)
}

fn constant(parser: &mut Parser) -> Result<Constant, Reported> {
    if *parser.kind() == Kind::Number {
        parser.whole_number("the number of a note").map(Constant::Reference)
    } else if parser.eat("global") {
        parser.bracketed_index().map(Constant::Global)
    } else if parser.eat("local") {
        parser.bracketed_index().map(Constant::Local)
    } else if parser.eat("specific") {
        Ok(Constant::Specific { slot: parser.bracketed_index()?, index: parser.bracketed_index()? })
    } else {
        parser.text("a text or the number of a note").map(Constant::Text)
    }
}
