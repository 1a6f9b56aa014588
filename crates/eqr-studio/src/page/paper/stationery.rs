//! The choice of a layout, and of its paper or its sheet of labels.

use super::super::studio::{Layout, Studio};
use eqr_layout::{LabelSheet, Paper, Product};
use eqr_ui::controls::{paragraph, select, text_form};
use eqr_ui::prelude::*;
use eqr_ui::words::{self, Phrase};

const LAYOUTS: [(Layout, Phrase); 4] = [
    (Layout::Poster, words::LAYOUT_POSTER),
    (Layout::WithText, words::LAYOUT_WITH_TEXT),
    (Layout::Cards, words::LAYOUT_CARDS),
    (Layout::Labels, words::LAYOUT_LABELS),
];
/// What the field for a size of one's own starts with.
const OWN_SIZE: &str = "100x70";

#[derive(Clone, Copy)]
pub struct Stationery {
    studio: Studio,
    paper: Memo<Paper>,
    /// `None` for a size that cannot be read.
    sheet: Memo<Option<LabelSheet>>,
    /// The labels that the first sheet lacks.
    used: RwSignal<usize>,
}

impl Stationery {
    pub fn new(studio: Studio) -> Self {
        let paper = Memo::new(move |_| {
            let options = studio.options.read();
            let chosen = options.paper.as_deref().and_then(Paper::named);
            chosen.unwrap_or(if options.is_letter { Paper::LETTER } else { Paper::A4 })
        });
        let sheet = Memo::new(move |_| {
            let usual = if paper.get() == Paper::LETTER { "5164" } else { "L7165" };
            LabelSheet::parse(studio.options.read().labels.as_deref().unwrap_or(usual), paper.get())
        });
        Self { studio, paper, sheet, used: RwSignal::new(0) }
    }

    pub fn product(self) -> Option<Product> {
        Some(match self.studio.layout.get() {
            Layout::Poster | Layout::WithText => Product::Posters(self.paper.get()),
            Layout::Cards => Product::Cards(self.paper.get()),
            Layout::Labels => Product::Labels(self.sheet.get()?, self.used.get()),
        })
    }

    pub fn controls(self) -> AnyView {
        let layouts = LAYOUTS
            .iter()
            .enumerate()
            .map(|(at, (_, name))| (at.to_string(), name.text().to_owned()));
        let pick = move |at: String| self.studio.layout.set(LAYOUTS[at.parse().unwrap_or(0)].0);
        let has_labels = Memo::new(move |_| self.studio.layout.get() == Layout::Labels);
        let details = move || {
            if has_labels.get() { untrack(|| self.labels()) } else { untrack(|| self.papers()) }
        };
        view! { {select(words::LAYOUT.text(), layouts.collect(), "0", pick)} {details} }.into_any()
    }

    fn papers(self) -> AnyView {
        let papers = Paper::ALL.iter().map(|paper| (paper.name.to_owned(), paper.name.to_owned()));
        select(words::PAPER.text(), papers.collect(), self.paper.get().name, move |name| {
            self.studio.change_options(|options| options.paper = Some(name))
        })
    }

    fn choose_labels(self, name: &str) {
        self.used.set(0);
        self.studio.change_options(|options| options.labels = Some(name.to_owned()));
    }

    fn labels(self) -> AnyView {
        let name = Memo::new(move |_| self.sheet.get().map_or("", |sheet| sheet.name));
        let described = |sheet: &LabelSheet| {
            let (width, height) = sheet.label;
            (sheet.name.to_owned(), format!("{} · {width:.0} × {height:.0} mm", sheet.name))
        };
        let own = (String::new(), words::OWN_SIZE.text().to_owned());
        let sheets = LabelSheet::KNOWN.iter().map(described).chain([own]).collect();
        let pick =
            move |name: String| self.choose_labels(if name.is_empty() { OWN_SIZE } else { &name });
        let own_size = move || name.get().is_empty().then(|| untrack(|| self.own_size()));
        view! { {select(words::LAYOUT_LABELS.text(), sheets, name.get(), pick)} {own_size} {move || self.start()} }.into_any()
    }

    fn own_size(self) -> AnyView {
        let typed = self.studio.options.read().labels.clone().unwrap_or_default();
        let form = text_form(
            words::LABEL_SIZE.text(),
            typed,
            words::USE_SIZE.text(),
            Box::new(move |size| self.choose_labels(size)),
        );
        let advice = move || {
            paragraph(
                if self.sheet.with(Option::is_some) { "muted" } else { "caveat" },
                words::LABEL_SIZE_ADVICE.text().to_owned(),
            )
        };
        view! { {form} {advice} {self.papers()} }.into_any()
    }

    fn start(self) -> Option<AnyView> {
        let count =
            self.sheet.get().map(|sheet| sheet.labels_a_page()).filter(|count| *count > 1)?;
        let places = (0..count).map(|used| (used.to_string(), (used + 1).to_string()));
        let current = self.used.get_untracked().to_string();
        Some(select(words::START_AT_LABEL.text(), places.collect(), &current, move |used| {
            self.used.set(used.parse().unwrap_or(0))
        }))
    }
}
