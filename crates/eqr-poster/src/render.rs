use crate::flow::{Mark, Page};
use crate::shapes::{self, BLACK, WHITE, ink};
use crate::{Paper, PosterError};
use eqr::Symbol;
use krilla::Document;
use krilla::geom::{Path, PathBuilder, Point, Rect};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;

pub fn pdf(pages: &[Page], paper: Paper, title: &str) -> Result<Vec<u8>, PosterError> {
    let (width, height) = paper.size();
    let mut document = Document::new();
    document.set_metadata(Metadata::new().title(title.to_owned()));
    for marks in pages {
        let mut page =
            document.start_page_with(PageSettings::from_wh(width, height).unwrap_or_default());
        let mut surface = page.surface();
        for mark in marks {
            ink(
                &mut surface,
                if matches!(mark, Mark::Text { is_white: true, .. }) { WHITE } else { BLACK },
            );
            match *mark {
                Mark::Shape { area, radius } => shapes::rounded(&mut surface, area, radius),
                Mark::Logo { left, top, side } => shapes::logo(&mut surface, left, top, side),
                Mark::Code { symbol, left, top, side } => {
                    outline(symbol, left, top, side).iter().for_each(|path| surface.draw_path(path))
                }
                Mark::Text { ref line, mut left, baseline, .. } => {
                    for run in &line.runs {
                        surface.draw_glyphs(
                            Point::from_xy(left, baseline),
                            &run.glyphs,
                            run.font.clone(),
                            &run.text,
                            line.size,
                            false,
                        );
                        left += run.width;
                    }
                }
            }
        }
    }
    document.finish().map_err(|error| PosterError::Pdf(format!("{error:?}")))
}

/// One path for the whole code, so that no hairlines show between modules.
fn outline(symbol: &Symbol, left: f32, top: f32, side: f32) -> Option<Path> {
    let edge = |modules: usize| side * modules as f32 / symbol.side() as f32;
    let mut path = PathBuilder::new();
    for (x, y, length) in symbol.dark_runs() {
        path.push_rect(Rect::from_ltrb(
            left + edge(x),
            top + edge(y),
            left + edge(x + length),
            top + edge(y + 1),
        )?);
    }
    path.finish()
}
