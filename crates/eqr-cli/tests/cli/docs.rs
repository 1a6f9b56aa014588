//! The snippets of the README and the docs.
//!
//! A block fenced as `qrtree name.qrtree` is saved under that name. In a `console` block each
//! `$ eqr …` line is run with the `> ` lines as its input, and must print the other lines.

use crate::Folder;
use eqr_testkit::{files_in, in_repository, read};

fn check_session(folder: &Folder, session: &str) {
    for command in format!("\n{session}").split("\n$ eqr ").skip(1) {
        let (arguments, rest) = command.split_once('\n').unwrap_or((command, ""));
        let input: String = rest
            .lines()
            .filter_map(|line| Some(format!("{}\n", line.strip_prefix("> ")?)))
            .collect();
        let outcome = folder.call(arguments.split(' '), &input);
        let printed = format!("{}{}", outcome.err, outcome.out);
        // A key's fingerprint differs on every run.
        let fixed = |line: &&str| {
            !line.is_empty() && !line.starts_with("> ") && !line.starts_with("Fingerprint:")
        };
        let [expected, printed] =
            [rest, &printed].map(|text| text.lines().filter(fixed).collect::<Vec<_>>());
        assert_eq!(printed, expected, "eqr {arguments}");
    }
}

#[test]
fn every_snippet_compiles_and_every_session_is_true() {
    let mut sessions = 0;
    for page in
        files_in(&in_repository("docs"), "md").into_iter().chain([in_repository("README.md")])
    {
        let (folder, text) = (Folder::with_examples(), read(&page));
        let blocks: Vec<_> = text
            .split("```")
            .skip(1)
            .step_by(2)
            .filter_map(|block| block.split_once('\n'))
            .collect();
        for (fence, body) in &blocks {
            match fence.split_once(' ') {
                Some((_, name)) => {
                    folder.write(name, body);
                    let is_used = blocks
                        .iter()
                        .any(|(fence, session)| *fence == "console" && session.contains(name));
                    assert!(
                        is_used
                            || folder
                                .succeeds(&format!("check {name}"), "")
                                .err
                                .lines()
                                .all(|line| !line.starts_with("warning")),
                        "{page:?}: {name}"
                    );
                }
                None if *fence == "console" => {
                    check_session(&folder, body);
                    sessions += 1;
                }
                None => assert!(
                    ["", "sh", "text"].contains(fence),
                    "{page:?}: a `{fence}` block needs a file name"
                ),
            }
        }
    }
    assert!(sessions > 0);
}
