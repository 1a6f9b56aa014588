//! QRprog's source language: parse, resolve imports, then check types while lowering.

mod expressions;
mod lower;
mod parse;
mod parse_expression;
mod project;
mod statements;
mod syntax;
mod types;

use crate::source::File;
use crate::syntax::Lexicon;
use crate::{Options, Work, backend};
use eqr::Program;
use eqr::qrprog::Module;

const LEXICON: Lexicon = Lexicon {
    symbols: &[
        "==", "!=", "<=", ">=", "&&", "||", "++", "--", "+=", "-=", "*=", "/=", "->", "+", "-",
        "*", "/", "^", "%", "<", ">", "=", "&", "|", "!", "(", ")", "[", "]", "{", "}", ",", ";",
    ],
    line_comments: &["#", "//"],
    block_comment: Some(("/*", "*/")),
    has_lines: false,
    exact_texts: false,
};

/// Tells the two source languages apart in a `.txt` file.
pub(crate) fn looks_like_source(text: &str) -> bool {
    let mut rest = text.trim_start();
    while let Some(end) =
        [("#", "\n"), ("//", "\n"), ("/*", "*/")].iter().find(|(start, _)| rest.starts_with(start))
    {
        rest = rest.split_once(end.1).unwrap_or_default().1.trim_start();
    }
    ["fn ", "fn\t", "import ", "import{"].iter().any(|start| rest.starts_with(start))
}

pub(crate) fn compile(files: &mut [File], options: &Options) -> Vec<Work> {
    let (trees, directives): (Vec<_>, Vec<_>) =
        files.iter_mut().map(|file| parse::module(file, &options.dictionaries)).unzip();
    let project = project::Project::resolve(&trees, files);
    let mut functions = lower::functions(&project, files);
    if files.iter().any(|file| file.report.check().is_err()) {
        return Vec::new();
    }
    let mut directives: Vec<_> = directives.into_iter().map(Some).collect();
    let mut units = Vec::new();
    for program in project.programs() {
        // Another program's functions are never called from this one, so empty ones stand in.
        let own = functions.iter_mut().zip(&project.functions).map(|(function, &(file, _))| {
            let module = program.files.iter().position(|&member| member == file);
            module.map_or_else(backend::Function::default, |module| {
                std::mem::take(function).in_module(module)
            })
        });
        let own: Vec<_> = own.collect();
        if let Err(excess) = backend::check_size(&own) {
            excess.report(files[program.files[excess.module]].report);
            continue;
        }
        let code = backend::link(own, program.main, program.files.len());
        for (number, (code, &file)) in code.into_iter().zip(&program.files).enumerate() {
            let module = Program::Prog(Module { number, instructions: code.instructions }.into());
            let unit =
                Work::standard(module, code.origins, directives[file].take().unwrap_or_default());
            units.push(Work {
                source: files[file].index,
                group: files[program.files[0]].index,
                ..unit
            });
        }
    }
    units
}
