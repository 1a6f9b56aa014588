use crate::{Failure, Printer, pictograms};
use eqr_layout::{Area, Code, Colour, Item, Page, Segment};
use krilla::Document;
use krilla::color::rgb;
use krilla::geom::{Path, PathBuilder, Point, Rect, Size, Transform};
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use krilla::paint::{Fill, LineCap, LineJoin, Paint, Stroke};
use krilla::surface::Surface;

pub fn pdf(printer: &Printer, pages: &[Page], title: &str) -> Result<Vec<u8>, Failure> {
    let mut document = Document::new();
    document.set_metadata(Metadata::new().title(title.to_owned()));
    for Page { width, height, items } in pages {
        let mut page =
            document.start_page_with(PageSettings::from_wh(*width, *height).unwrap_or_default());
        let mut surface = page.surface();
        for item in items {
            draw(&mut surface, item, printer)?;
        }
    }
    document.finish().map_err(|error| Failure::Pdf(format!("{error:?}")))
}

fn draw(surface: &mut Surface, item: &Item, printer: &Printer) -> Result<(), Failure> {
    match item {
        Item::Text(line) => {
            fill_with(surface, line.colour);
            let mut left = line.left;
            for run in printer.typesetter.runs(&line.text, line.style, line.is_right_to_left)? {
                let start = Point::from_xy(left, line.baseline);
                surface.draw_glyphs(
                    start,
                    &run.glyphs,
                    run.font,
                    &run.text,
                    line.style.size,
                    false,
                );
                left += run.width;
            }
        }
        Item::Code(code, area) => {
            fill_with(surface, [0; 3]);
            draw_scaled(surface, modules(code), *area, code.side as f32);
        }
        Item::Shape(segments, colour) => {
            fill_with(surface, *colour);
            if let Some(path) = outline(segments) {
                surface.draw_path(&path);
            }
        }
        Item::Picture(file, area) => {
            if let Some((image, size)) =
                printer.pictures.get(*file).zip(Size::from_wh(area.width, area.height))
            {
                surface.push_transform(&Transform::from_translate(area.left, area.top));
                surface.draw_image(image.clone(), size);
                surface.pop();
            }
        }
        Item::Pictogram(number, area, colour) => {
            let Some((path, is_stroked)) = pictograms::drawing(*number) else { return Ok(()) };
            fill_with(surface, *colour);
            if is_stroked {
                surface.set_fill(None);
                let (line_cap, line_join) = (LineCap::Round, LineJoin::Round);
                surface.set_stroke(Some(Stroke {
                    paint: paint(*colour),
                    width: 2.0,
                    line_cap,
                    line_join,
                    ..Stroke::default()
                }));
            }
            draw_scaled(surface, Some(path), *area, pictograms::GRID);
            surface.set_stroke(None);
        }
    }
    Ok(())
}

fn paint([red, green, blue]: Colour) -> Paint {
    rgb::Color::new(red, green, blue).into()
}

fn fill_with(surface: &mut Surface, colour: Colour) {
    surface.set_fill(Some(Fill { paint: paint(colour), ..Fill::default() }));
}

/// `path` lies on a grid of so many units.
fn draw_scaled(surface: &mut Surface, path: Option<Path>, area: Area, grid: f32) {
    let Some(path) = path else { return };
    let unit = area.width / grid;
    surface.push_transform(&Transform::from_row(unit, 0.0, 0.0, unit, area.left, area.top));
    surface.draw_path(&path);
    surface.pop();
}

/// One path for the whole code, so that no hairlines show between modules.
fn modules(code: &Code) -> Option<Path> {
    let mut path = PathBuilder::new();
    for [x, y, length] in code.runs() {
        path.push_rect(Rect::from_xywh(x.into(), y.into(), length.into(), 1.0)?);
    }
    path.finish()
}

fn outline(segments: &[Segment]) -> Option<Path> {
    let mut path = PathBuilder::new();
    for segment in segments {
        match *segment {
            Segment::Start([x, y]) => path.move_to(x, y),
            Segment::Line([x, y]) => path.line_to(x, y),
            Segment::Curve([x1, y1, x2, y2, x, y]) => path.cubic_to(x1, y1, x2, y2, x, y),
        }
    }
    path.close();
    path.finish()
}
