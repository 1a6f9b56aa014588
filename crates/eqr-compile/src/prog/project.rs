//! Which function each name means in each file, and which files make one program.

use super::syntax::{Function, Module, Name};
use crate::source::File;
use crate::syntax::{closest, suggestion};
use eqr::text::quote;
use std::collections::BTreeMap;

pub struct Project<'a> {
    /// Every function, with the file that it is in.
    pub functions: Vec<(usize, &'a Function)>,
    /// For each file, the functions that it can call. `None` where an import failed.
    pub visible: Vec<BTreeMap<&'a str, Option<usize>>>,
    pub modules: &'a [Module],
    /// For each file, the first file that imports connect it with.
    groups: Vec<usize>,
}

pub struct Program {
    /// In the order of their module numbers.
    pub files: Vec<usize>,
    pub main: Option<usize>,
}

impl<'a> Project<'a> {
    pub fn resolve(modules: &'a [Module], files: &mut [File]) -> Self {
        let (visible, groups) =
            (vec![BTreeMap::new(); modules.len()], (0..modules.len()).collect());
        let mut project = Self { functions: Vec::new(), visible, modules, groups };
        for (file, module) in modules.iter().enumerate() {
            for function in &module.functions {
                project.define(file, &function.name, Some(project.functions.len()), files);
                project.functions.push((file, function));
            }
        }
        let defined = project.visible.clone();
        for (file, import) in modules
            .iter()
            .enumerate()
            .flat_map(|(file, module)| module.imports.iter().map(move |i| (file, i)))
        {
            let other = find_file(files, file, &import.path);
            for (there, here) in &import.names {
                let function = other
                    .and_then(|other| defined[other].get(there.text.as_str()).copied().flatten());
                if let Some(other) =
                    other.filter(|&other| function.is_none() && !modules[other].is_incomplete)
                {
                    let hint = suggestion(
                        &there.text,
                        defined[other].keys().copied().take(files[file].report.names_to_suggest()),
                        "import a function that it defines",
                    );
                    files[file].report.error(
                        there.span,
                        format!("that module has no function `{}`", there.text),
                        hint,
                    );
                }
                project.define(file, here, function, files);
            }
            other.into_iter().for_each(|other| project.connect(file, other));
        }
        project.check_mains(files);
        project
    }

    fn define(&mut self, file: usize, name: &'a Name, function: Option<usize>, files: &mut [File]) {
        if self.visible[file].contains_key(name.text.as_str()) {
            let message = format!("there is already a function called `{}`", name.text);
            files[file].report.error(
                name.span,
                message,
                "rename one of them; an import can be renamed with `as`",
            );
        } else {
            self.visible[file].insert(&name.text, function);
        }
    }

    fn connect(&mut self, a: usize, b: usize) {
        let (kept, merged) =
            (self.groups[a].min(self.groups[b]), self.groups[a].max(self.groups[b]));
        self.groups.iter_mut().filter(|group| **group == merged).for_each(|group| *group = kept);
    }

    fn mains(&self) -> Vec<usize> {
        (0..self.functions.len())
            .filter(|&index| self.functions[index].1.name.text == "main")
            .collect()
    }

    fn check_mains(&mut self, files: &mut [File]) {
        let mains = self.mains();
        if mains.len() <= 1 {
            self.groups.fill(0);
        }
        let is_slip =
            |(_, function): &&(usize, &Function)| closest(&function.name.text, ["main"]).is_some();
        if let (true, Some((file, function))) =
            (mains.is_empty(), self.functions.iter().find(is_slip).or(self.functions.first()))
        {
            files[*file].report.warn(
                function.name.span,
                "there is no `main`, so nothing can run",
                "a program starts at `fn main()`; build a module together with its program",
            );
        }
        for (at, &main) in mains.iter().enumerate() {
            let (file, function) = self.functions[main];
            let report = &mut files[file].report;
            let rival = |&earlier: &usize| {
                self.functions[earlier].0 != file
                    && self.groups[self.functions[earlier].0] == self.groups[file]
            };
            if mains[..at].iter().any(rival) {
                report.error(
                    function.name.span,
                    "this program already has a `main`",
                    "only the code that is scanned first has one",
                );
            }
            if !function.parameters.is_empty() || function.results.is_some() {
                report.error(
                    function.name.span,
                    "`main` takes nothing and returns nothing",
                    "ask for values with `input`",
                );
            }
        }
    }

    /// With one `main` all files are one program. With several, imports decide.
    pub fn programs(&self) -> Vec<Program> {
        let mains = self.mains();
        let program = |group: usize| Program {
            files: (0..self.groups.len()).filter(|&file| self.groups[file] == group).collect(),
            main: mains.iter().copied().find(|&main| self.groups[self.functions[main].0] == group),
        };
        (0..self.groups.len()).filter(|&file| self.groups[file] == file).map(program).collect()
    }
}

/// A path's parts with `.` and `..` resolved, and without the extension.
fn normalised(path: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    for part in path.trim_end_matches(".txt").trim_end_matches(".qrprog").split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|last| *last != "..") => drop(parts.pop()),
            _ => parts.push(part),
        }
    }
    parts
}

/// By its path from the importing file, else by its name alone: an editor has no folders.
fn find_file(files: &mut [File], importer: usize, path: &Name) -> Option<usize> {
    let from_importer = format!("{}/../{}", files[importer].source.name, path.text);
    let wanted = normalised(&from_importer);
    let exact = files.iter().position(|file| normalised(&file.source.name) == wanted);
    let by_name: Vec<_> = (0..files.len())
        .filter(|&file| wanted.last() == Some(&files[file].source.stem()))
        .collect();
    let found = exact.or(if let [only] = by_name[..] { Some(only) } else { None });
    if found.is_none() {
        let hint = format!("build it together with {}.qrprog", wanted.join("/"));
        files[importer].report.error(
            path.span,
            format!("the module {} is not among the sources", quote(&path.text)),
            hint,
        );
    }
    found
}
