//! The page as it will print, the choice of paper, and the PDF.

mod device;
mod output;
mod stationery;

use super::batch::{self, Rows};
use super::studio::Studio;
use crate::drawing;
use device::Canvas;
use eqr_layout::{Page, Product, TooDense, Warning, lay_out};
use eqr_protocol::poster::Poster;
use eqr_ui::controls::{Button, icons, paragraph, wrapped};
use eqr_ui::platform::{effect, get, set};
use eqr_ui::prelude::*;
use eqr_ui::words;
use stationery::Stationery;
use std::sync::Arc;

/// A layout, as far as the screen shows it.
#[derive(Clone, PartialEq)]
struct Proof {
    /// One page, as SVG.
    drawing: String,
    page: usize,
    page_count: usize,
    warnings: Vec<Warning>,
}

#[derive(Clone, Copy)]
pub struct Paper {
    studio: Studio,
    stationery: Stationery,
    rows: Rows,
    canvas: StoredValue<Canvas, LocalStorage>,
    wanted_page: RwSignal<usize>,
}

impl Paper {
    pub fn new(studio: Studio) -> Self {
        let canvas = StoredValue::new_local(Canvas::new(studio.photos));
        Self {
            studio,
            stationery: Stationery::new(studio),
            rows: Rows::new(studio),
            canvas,
            wanted_page: RwSignal::new(0),
        }
    }

    /// Those of a whole batch once it is made, and else the previewed one.
    fn posters(self) -> Option<Arc<Vec<Poster>>> {
        let previewed =
            || self.studio.built.get().map(|built| Arc::new(vec![built.poster.clone()]));
        self.rows.posters().or_else(previewed).filter(|_| self.studio.may_print())
    }

    fn product(self) -> Option<Product> {
        self.stationery.product()
    }

    fn drawing(self, page: &Page) -> String {
        drawing::svg(page, &|file| self.studio.photos.with(file, |photo| photo.address.clone()))
    }

    fn proof(self) -> Option<Result<Proof, TooDense>> {
        let (posters, product) = (self.posters()?, self.product()?);
        let document = lay_out(&posters, &product, &*self.canvas.read_value());
        Some(document.map(|document| {
            let page_count = document.pages.len();
            let page = self.wanted_page.get().min(page_count.saturating_sub(1));
            let drawing =
                document.pages.get(page).map(|page| self.drawing(page)).unwrap_or_default();
            Proof { drawing, page, page_count, warnings: document.warnings }
        }))
    }

    pub fn view(self) -> AnyView {
        let proof = Memo::new(move |_| self.proof());
        let can_print = Memo::new(move |_| {
            !self.studio.is_behind.get()
                && matches!(*proof.read(), Some(Ok(_)))
                && !self.rows.are_due()
        });
        let shown = move || {
            proof.get().map(|proof| match proof {
                Ok(proof) => self.sheet(proof),
                Err(refusal) => paragraph("caveat", self.too_dense(&refusal)),
            })
        };
        view! {
            {shown}
            {batch::controls(self.studio, self.rows)}
            {output::buttons(self, can_print)}
            {self.stationery.controls()}
        }
        .into_any()
    }

    fn sheet(self, Proof { drawing, page, page_count, warnings }: Proof) -> AnyView {
        let place = words::PAGE_OF.with(&[&(page + 1), &page_count]);
        let turn = |label: words::Phrase, icon, to: usize| {
            Button::round(label.text(), icon)
                .disabled_if(move || to >= page_count)
                .on_press(move || self.wanted_page.set(to))
        };
        let pager = (page_count > 1).then(|| {
            let back = turn(words::PREVIOUS_PAGE, icons::PREVIOUS, page.wrapping_sub(1));
            wrapped(
                "row pager",
                vec![
                    back,
                    paragraph("", place.clone()),
                    turn(words::NEXT_PAGE, icons::NEXT, page + 1),
                ],
            )
        });
        let warnings: Vec<_> =
            warnings.iter().map(|warning| paragraph("caveat", worded(warning))).collect();
        view! { <div class="page-proof" role="img" aria-label=place inner_html=drawing /> {pager} {warnings} }.into_any()
    }

    fn too_dense(self, refusal: &TooDense) -> String {
        let mut sentences: Vec<_> = self
            .rows
            .posters()
            .and_then(|_| batch::row_name(self.studio, refusal.poster))
            .into_iter()
            .collect();
        sentences.iter_mut().for_each(|row| row.push('.'));
        sentences
            .push(words::TOO_DENSE.with(&[&refusal.needed_millimetres, &refusal.room_millimetres]));
        sentences.push(match &refusal.would_do[..] {
            [] => words::SHORTEN_THE_GUIDE.text().to_owned(),
            others => words::THESE_WOULD_DO.with(&[&others.join(", ")]),
        });
        sentences.join(" ")
    }

    /// What the browser's own Print command prints: the same pages, fitted to its margins.
    pub fn for_the_browser(self) -> AnyView {
        let holder = NodeRef::<leptos::html::Div>::new();
        let show = move |drawings: &str| {
            holder
                .get_untracked()
                .iter()
                .for_each(|holder| set(holder, "innerHTML", &drawings.into()))
        };
        let before = window_event_listener_untyped("beforeprint", move |_| {
            let drawings = || {
                let posters = self.posters().filter(|_| !self.rows.are_due())?;
                let document =
                    lay_out(&posters, &self.product()?, &*self.canvas.read_value()).ok()?;
                Some(document.pages.iter().map(|page| self.drawing(page)).collect::<String>())
            };
            show(&untrack(drawings).unwrap_or_default());
        });
        // An outdated code must never be printed.
        effect(move || {
            self.studio.is_behind.track();
            if holder.get_untracked().is_some_and(|holder| get(&holder, "firstChild").is_object()) {
                show("");
            }
        });
        on_cleanup(move || before.remove());
        view! { <div class="poster" node_ref=holder /> }.into_any()
    }
}

fn worded(warning: &Warning) -> String {
    match warning {
        Warning::Cut(text) => words::TEXT_IS_CUT.with(&[text]),
        Warning::LanguagesLeftOut(kept) => words::LANGUAGES_LEFT_OUT.with(&[kept]),
        Warning::MissingPicture(file) => words::PICTURE_MISSING.with(&[file]),
        Warning::PhotosLeftOut => words::PHOTOS_LEFT_OUT.text().to_owned(),
    }
}
