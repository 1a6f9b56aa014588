//! The editor has one flat set of drafts, most of which have nothing to do with the open one.

use super::problem;
use eqr::{Dictionaries, DictionaryFile};
use eqr_compile::Source;
use eqr_protocol::studio::{Level, Problem};

pub fn is_dictionary(name: &str) -> bool {
    matches!(Source::new(name, "").extension().as_str(), "yaml" | "yml")
}

/// Adds every draft that is a dictionary, and returns what is wrong with those that are not sound.
pub fn add_dictionaries(drafts: &[Source], dictionaries: &mut Dictionaries) -> Vec<Problem> {
    let (mut added, mut problems) = (Vec::new(), Vec::new());
    for draft in drafts.iter().filter(|draft| is_dictionary(&draft.name)) {
        let mut report = |level, line, message: String| {
            problems.push(problem(level, &draft.name, line, message))
        };
        let (file, warnings) = match DictionaryFile::parse_with_warnings(&draft.text) {
            Ok(parsed) => parsed,
            Err(error) => {
                report(Level::Error, error.line, error.problem);
                continue;
            }
        };
        warnings
            .into_iter()
            .for_each(|warning| report(Level::Warning, warning.line, warning.problem));
        match file
            .id_or_from_name(&draft.name)
            .map(|id| (id, file.dictionary.check_against_shipped(id)))
        {
            None => report(
                Level::Error,
                1,
                "this dictionary has no number; add a line such as `id: 100`".to_owned(),
            ),
            Some((id, _)) if added.contains(&id) => report(
                Level::Warning,
                1,
                format!("another draft is {id} too, so this one is not used"),
            ),
            Some((_, Err(clash))) => report(Level::Error, 1, clash),
            Some((id, Ok(()))) => {
                added.push(id);
                dictionaries.add(id, file.dictionary);
            }
        }
    }
    problems
}

/// By its text alone, since a draft that is being typed may not parse.
fn refers_to(from: &Source, to: &Source) -> bool {
    let (stem, extension) = (to.stem(), to.extension());
    let mentions = |line: &str| match extension.as_str() {
        "qrprog" => {
            line.contains("from")
                && line.split(['"', '/']).any(|piece| piece.trim_end_matches(".qrprog") == stem)
        }
        "qr" => line
            .split_whitespace()
            .skip(1)
            .any(|word| word.split_once(':').is_some_and(|(file, _)| file == stem)),
        _ => false,
    };
    from.extension() == extension && from.text.lines().any(mentions)
}

/// The program that the first draft is part of: its start, then what that refers to, in turn.
pub fn program_of_first(drafts: &[Source]) -> Vec<Source> {
    let reached_from = |start: usize| {
        let (mut order, mut next) = (vec![start], 0);
        while let Some(&from) = order.get(next) {
            let more: Vec<_> = (0..drafts.len())
                .filter(|to| !order.contains(to) && refers_to(&drafts[from], &drafts[*to]))
                .collect();
            order.extend(more);
            next += 1;
        }
        order
    };
    if drafts.first().is_none_or(|open| is_dictionary(&open.name)) {
        return Vec::new();
    }
    let programs = (0..drafts.len()).map(reached_from).filter(|order| order.contains(&0));
    let largest = programs.min_by_key(|order| usize::MAX - order.len()).unwrap_or_default();
    largest.into_iter().map(|index| drafts[index].clone()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_open_module_is_built_with_its_program_and_nothing_else() {
        let drafts = [
            Source::new("lib.qrprog", "fn f() {}"),
            Source::new("other.qrprog", "broken"),
            Source::new("start.qrprog", "import { f } from \"./lib\";"),
        ];
        let names: Vec<_> =
            program_of_first(&drafts).into_iter().map(|source| source.name).collect();
        assert_eq!(names, ["start.qrprog", "lib.qrprog"]);
    }
}
