use super::{FONTS, css_colour};
use eqr_layout::{Area, Item, Line, Page, Segment};

/// `address_of` gives the address of a picture's file.
pub fn svg(page: &Page, address_of: &dyn Fn(&str) -> Option<String>) -> String {
    let items: String = page.items.iter().map(|item| drawn(item, address_of)).collect();
    let Page { width, height, .. } = page;
    format!(
        r#"<svg width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}" font-family="{FONTS}">{items}</svg>"#
    )
}

fn drawn(item: &Item, address_of: &dyn Fn(&str) -> Option<String>) -> String {
    match item {
        Item::Text(line) => text(line),
        Item::Code(code, area) => {
            format!(
                r#"<svg class="modules" {} viewBox="0 0 {side} {side}"><path d="{}"/></svg>"#,
                place(*area),
                code.path,
                side = code.side
            )
        }
        Item::Shape(outline, colour) => {
            let path: String = outline.iter().map(segment).collect();
            format!(r#"<path fill="{}" d="{path}z"/>"#, css_colour(*colour))
        }
        Item::Picture(file, area) => {
            format!(
                r#"<image {} href="{}"/>"#,
                place(*area),
                escaped(&address_of(file).unwrap_or_default())
            )
        }
        Item::Pictogram(number, area, colour) => {
            let colour = css_colour(*colour);
            format!(
                r#"<use {} color="{colour}" fill="{colour}" href="pictograms.svg#p{number}"/>"#,
                place(*area)
            )
        }
    }
}

fn text(line: &Line) -> String {
    let Line { baseline, width, style, .. } = line;
    let (direction, start) =
        if line.is_right_to_left { ("rtl", line.left + width) } else { ("ltr", line.left) };
    let weight = if style.is_bold { "bold" } else { "normal" };
    // A device without Helvetica stretches its own font to the same width.
    let stretch = match super::helvetica::encoded(&line.text) {
        Some(_) => format!(r#"textLength="{width}" lengthAdjust="spacingAndGlyphs""#),
        None => String::new(),
    };
    format!(
        r#"<text x="{start}" y="{baseline}" direction="{direction}" font-size="{}" font-weight="{weight}" fill="{}" {stretch}>{}</text>"#,
        style.size,
        css_colour(line.colour),
        escaped(&line.text)
    )
}

fn segment(segment: &Segment) -> String {
    match segment {
        Segment::Start([x, y]) => format!("M{x} {y}"),
        Segment::Line([x, y]) => format!("L{x} {y}"),
        Segment::Curve([x1, y1, x2, y2, x, y]) => format!("C{x1} {y1} {x2} {y2} {x} {y}"),
    }
}

fn place(Area { left, top, width, height }: Area) -> String {
    format!(r#"x="{left}" y="{top}" width="{width}" height="{height}""#)
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}
