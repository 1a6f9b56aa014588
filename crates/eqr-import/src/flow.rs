//! What a reader makes of a file: a graph of steps, with all that must be said about it.

use crate::ledger::Ledger;
use crate::refusal::{Result, no_chart};
use crate::text::{CROSSED_OUT, is_private_use};
use crate::vocabulary::{CONTINUE, Language, MORE, NO_ADVICE, WHICH};
use eqr::LIMITS;
use eqr::text::quote;
use eqr_source::Kind;
use eqr_source::collections::sort_by_rank;
use eqr_source::graph::{Branch, Step, StepGraph, StepText, walk};

#[derive(Clone, Debug, Default)]
pub struct Flow {
    pub title: Option<String>,
    /// Directives and comments, for the top of the source.
    pub head: Vec<String>,
    pub graph: StepGraph,
    /// Those that belong to no step.
    pub warnings: Vec<String>,
    pub columns: Vec<(String, bool)>,
    pub guessed_at_line: Option<usize>,
    pub ledger: Ledger,
    /// The name and the bytes of each file that a step names.
    pub pictures: Vec<(String, Vec<u8>)>,
    /// Steps that lead on to another page of the file, each with that page's index.
    pub page_links: Vec<(usize, usize)>,
}

impl Flow {
    /// On one line, as a name for what starts at a step.
    pub fn first_text(&self, start: usize) -> String {
        let onward = |step: &&Step| Some(&self.graph.steps[step.next?]);
        let ahead = std::iter::successors(Some(&self.graph.steps[start]), onward).take(10);
        let text = ahead.map(|step| &step.text.shown).find(|text| !text.is_empty());
        text.map_or("Start".to_owned(), |text| text.replace('\n', " "))
    }

    pub fn filled(self) -> Result<Self> {
        if self.graph.steps.is_empty() {
            Err(no_chart("it has no shape with a text"))
        } else {
            Ok(self)
        }
    }

    /// Takes over the steps and the warnings of `other`, and returns where it now starts.
    pub fn absorb(&mut self, mut other: Self) -> Option<usize> {
        let offset = self.graph.steps.len();
        for step in &mut other.graph.steps {
            step.exits_mut().for_each(|to| *to += offset);
        }
        self.graph.steps.append(&mut other.graph.steps);
        self.head.extend(other.head);
        self.warnings.extend(other.warnings);
        self.ledger.append(other.ledger);
        self.page_links.extend(other.page_links.iter().map(|(step, page)| (step + offset, *page)));
        if self.graph.steps.len() == offset {
            return None;
        }
        self.columns = other.columns;
        Some(other.graph.start + offset)
    }

    /// Pages, sheets or tables of one file, each with its name. The guide first asks for one of
    /// those that no link leads to.
    pub fn joined(pieces: Vec<(String, Self)>) -> Option<Self> {
        let mut whole = Self::default();
        let mut pages = Vec::new();
        for (name, mut flow) in pieces {
            let title = flow.title.take();
            pages.push(whole.absorb(flow).map(|start| (start, name, title)));
        }
        let mut is_linked = vec![false; pages.len()];
        for (step, page) in std::mem::take(&mut whole.page_links) {
            whole.graph.steps[step].next = pages[page].as_ref().map(|(start, ..)| *start);
            is_linked[page] = true;
        }
        let pages = pages
            .into_iter()
            .zip(is_linked)
            .filter_map(|(page, is_linked)| Some((page?, is_linked)));
        let mut pages: Vec<_> = pages.collect();
        pages.first_mut()?.1 = false;
        sort_by_rank(&mut pages, |(_, is_linked)| i64::from(*is_linked));
        let (exits, mut is_reached) = (whole.graph.exits(), vec![false; whole.graph.steps.len()]);
        pages.retain(|((start, ..), _)| {
            !walk(&exits, *start, &mut is_reached, |_, _| {}).is_empty()
        });
        if let [((start, _, title), _)] = &pages[..] {
            (whole.graph.start, whole.title) = (*start, title.clone());
            return Some(whole);
        }
        let mut menu = Step::new(Kind::Choose, WHICH);
        for ((start, name, title), _) in pages {
            let name = Some(title.unwrap_or(name)).filter(|name| !name.is_empty());
            menu.branches
                .push(Branch::button(&name.unwrap_or_else(|| whole.first_text(start)), start));
        }
        let names: Vec<_> = menu.branches.iter().map(|branch| quote(&branch.test.shown)).collect();
        menu.warnings.push(format!(
            "the file holds several charts or tables, so the guide first asks for one: {}",
            names.join(", ")
        ));
        number_alike(&mut menu.branches);
        whole.graph.start = whole.graph.add(menu);
        Some(whole)
    }

    /// Of words that were crossed out, and of signs that a reader would not see as the author did.
    pub fn warn_of_doubtful_text(&mut self) {
        let is_unknown = |sign| is_private_use(sign) || sign == char::REPLACEMENT_CHARACTER;
        let doubt = |text: &str| {
            let struck = text
                .contains(CROSSED_OUT)
                .then_some("words that were crossed out; delete or keep them");
            let unknown = text
                .contains(is_unknown)
                .then_some("a sign of a symbol font that is not known; type it again");
            struck
                .into_iter()
                .chain(unknown)
                .map(|doubt| format!("{} has {doubt}", quote(text)))
                .collect::<Vec<_>>()
        };
        self.warnings.extend(doubt(self.title.as_deref().unwrap_or_default()));
        for step in &mut self.graph.steps {
            let texts = [&step.text].into_iter().chain(step.branches.iter().map(|own| &own.test));
            step.warnings.extend(texts.flat_map(|text| doubt(&text.shown)));
        }
    }

    /// Names the language of its texts, unless that is English, and puts the added words into it.
    pub fn speak_its_language(&mut self) {
        const ADDED: [&str; 4] = [WHICH, NO_ADVICE, MORE, CONTINUE];
        let texts =
            self.graph.steps.iter().flat_map(|step| {
                step.branches.iter().map(|branch| &branch.test).chain([&step.text])
            });
        let language = Language::of(
            texts.map(|text| text.shown.as_str()).filter(|text| !ADDED.contains(text)),
        );
        if language == Language::default()
            || self.head.iter().any(|line| line.starts_with("#@language"))
        {
            return;
        }
        self.head.insert(0, format!("#@language {}", language.tag()));
        for step in &mut self.graph.steps {
            for text in
                step.branches.iter_mut().map(|branch| &mut branch.test).chain([&mut step.text])
            {
                if let Some(added) = ADDED.into_iter().find(|added| *added == text.shown) {
                    text.shown = language.say(added).to_owned();
                }
            }
        }
        ADDED.into_iter().for_each(|added| self.ledger.understand(added));
    }

    /// Moves the buttons that one question cannot have behind a last one.
    pub fn page_long_menus(&mut self) {
        let mut at = 0;
        while let Some(step) = self.graph.steps.get_mut(at) {
            if step.kind == Kind::Choose && step.branches.len() > LIMITS.choices {
                let more = Step {
                    branches: step.branches.split_off(LIMITS.choices - 1),
                    text: step.text.clone(),
                    ..Step::new(Kind::Choose, "")
                };
                step.warnings.push(format!(
                    "{} has more than {} answers, so the rest come after “More…”",
                    quote(&step.text.shown),
                    LIMITS.choices
                ));
                let more = self.graph.add(more);
                self.graph.steps[at].branches.push(Branch::button(MORE, more));
            }
            at += 1;
        }
    }
}

/// Equal for two texts that differ only in the quotes and dashes that a program chose. Case and
/// raised digits count: 5 mW is not 5 MW.
pub fn as_typed(text: &str) -> String {
    text.replace(['’', '‘'], "'").replace(['“', '”', '„'], "\"").replace(['–', '‑'], "-")
}

/// Makes buttons that read the same differ.
pub fn number_alike(branches: &mut [Branch]) {
    let mut counts = std::collections::BTreeMap::new();
    for branch in branches {
        let count = counts.entry(as_typed(&branch.test.shown)).or_insert(0);
        *count += 1;
        if *count > 1 {
            branch.test = StepText::plain(&format!("{} ({count})", branch.test.shown));
        }
    }
}
