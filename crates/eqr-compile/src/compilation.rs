//! Hands each source to the compiler of its language.

use crate::collections::sort_by_rank;
use crate::source::File;
use crate::{Build, Options, Report, Source, Span, Wish, Work, listing, prog, tree};
use eqr::{Content, Program, Runnable, Sealing};
use eqr_source::diagnostic::{cannot_hold, diagnostics_of};
use eqr_source::directives::CodeSettings;

/// Compiles each source in the language of its extension. QRprog sources, and QRprog listings,
/// are linked with each other and numbered in the order given.
pub fn build(sources: &[Source], options: &Options, wish: Wish) -> Build {
    let mut reports: Vec<_> = sources.iter().map(|_| Report::default()).collect();
    let (mut units, mut modules, mut module_listings) = (Vec::new(), Vec::new(), Vec::new());
    for (index, (source, report)) in sources.iter().zip(&mut reports).enumerate() {
        let extension = source.extension();
        let front_end =
            options.front_ends.iter().find(|front_end| front_end.extension == extension);
        let unit = match (extension.as_str(), front_end) {
            (_, Some(front_end)) => (front_end.compile)(source, report).map(Work::from),
            ("qrtree" | "txt", _) if !prog::looks_like_source(&source.text) => {
                tree::compile(source, options, wish, report)
            }
            ("qrprog" | "txt", _) => {
                modules.push(File { index, source, report });
                continue;
            }
            ("qr", _) if listing::is_module(&source.text) => {
                module_listings.push(File { index, source, report });
                continue;
            }
            ("qr", _) => listing::assemble_tree(source, options, wish, report),
            _ => {
                let more: String = options
                    .front_ends
                    .iter()
                    .map(|other| format!(", .{}", other.extension))
                    .collect();
                let hint = format!("the languages are .qrtree (or .txt), .qrprog, .qr{more}");
                Err(report.error(
                    Span::default(),
                    "this file's name does not match its language",
                    hint,
                ))
            }
        };
        units.extend(unit.map(|unit| Work { source: index, group: index, ..unit }));
    }
    units.extend(prog::compile(&mut modules, options));
    units.extend(listing::assemble_modules(&mut module_listings));
    sort_by_rank(&mut units, |unit| unit.source as i64);
    for unit in &mut units {
        let report = &mut reports[unit.source];
        unit.settings = std::mem::take(CodeSettings::of(report));
        let Runnable::Script(script) = &unit.runnable else { continue };
        if let Some((span, what)) = unit.settings.guide_only {
            let hint = match script.program {
                Program::Tree(_) => "build it as a guide (--format guide), or do without",
                Program::Prog(_) => "a guide is a decision tree; remove this from the program",
            };
            report.error(span, format!("only a guide can hold {what}"), hint);
        } else if report.check().is_ok()
            && let Err(error) =
                Sealing::default().payloads(&Content::Script(script.clone()), usize::MAX)
        {
            cannot_hold(report, &error);
        }
    }
    if reports.iter().any(|report| report.check().is_err()) {
        units.clear();
    }
    let diagnostics =
        reports.into_iter().enumerate().flat_map(|(index, report)| diagnostics_of(report, index));
    Build { works: units, diagnostics: diagnostics.collect() }
}
