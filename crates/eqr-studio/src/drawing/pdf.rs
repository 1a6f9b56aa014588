//! Codes, shapes and Helvetica stay vector. What only the device can draw becomes a picture.

use super::{Device, Pixels, helvetica};
use eqr_layout::{Area, Code, Colour, Item, Line, Page, Segment};
use flate2::{Compression, write::ZlibEncoder};
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, Str, TextStr};
use std::io::Write;

/// Regular, then bold.
const FONTS: [Name; 2] = [Name(b"Helvetica"), Name(b"Helvetica-Bold")];

/// What a viewer is asked to do with the file.
#[derive(Clone, Copy, PartialEq)]
pub enum Opening {
    Show,
    Print,
}

/// `None` if the device failed to draw something, since a poster with a gap must not be printed.
pub fn pdf(pages: &[Page], title: &str, opening: Opening, device: &dyn Device) -> Option<Vec<u8>> {
    let mut writer = Writer { file: Pdf::new(), next_id: Ref::new(1), images: Vec::new(), device };
    let [catalog, info, tree] = [(); 3].map(|()| writer.next_id.bump());
    let fonts = FONTS.map(|name| {
        let id = writer.next_id.bump();
        writer.file.type1_font(id).base_font(name).encoding_predefined(Name(b"WinAnsiEncoding"));
        (name, id)
    });
    let kids =
        pages.iter().map(|page| writer.page(page, tree, fonts)).collect::<Option<Vec<_>>>()?;
    let mut file = writer.file;
    file.pages(tree).count(kids.len() as i32).kids(kids);
    file.document_info(info).title(TextStr(title));
    let mut catalog = file.catalog(catalog);
    catalog.pages(tree).viewer_preferences().pair(Name(b"PrintScaling"), Name(b"None"));
    if opening == Opening::Print {
        let mut action = catalog.insert(Name(b"OpenAction")).dict();
        action.pair(Name(b"S"), Name(b"Named")).pair(Name(b"N"), Name(b"Print"));
    }
    drop(catalog);
    Some(file.finish())
}

struct Writer<'d> {
    file: Pdf,
    next_id: Ref,
    /// Each with what it shows, so that a batch holds it once.
    images: Vec<(String, Ref)>,
    device: &'d dyn Device,
}

fn image_name(id: Ref) -> String {
    format!("I{}", id.get())
}

impl Writer<'_> {
    fn page(&mut self, page: &Page, tree: Ref, fonts: [(Name, Ref); 2]) -> Option<Ref> {
        let mut content = Content::new();
        // A PDF counts from the bottom of the page, and a layout from its top.
        content.transform([1.0, 0.0, 0.0, -1.0, 0.0, page.height]);
        let mut images = Vec::new();
        for item in &page.items {
            if let Some((id, area)) = self.draw(&mut content, item)? {
                content.save_state().transform([
                    area.width,
                    0.0,
                    0.0,
                    -area.height,
                    area.left,
                    area.bottom(),
                ]);
                content.x_object(Name(image_name(id).as_bytes())).restore_state();
                if !images.contains(&id) {
                    images.push(id);
                }
            }
        }
        let [id, stream] = [(); 2].map(|()| self.next_id.bump());
        self.file.stream(stream, &deflated(&content.finish())?).filter(Filter::FlateDecode);
        let mut own = self.file.page(id);
        own.parent(tree).media_box(Rect::new(0.0, 0.0, page.width, page.height)).contents(stream);
        let mut resources = own.resources();
        resources.fonts().pairs(fonts);
        let mut objects = resources.x_objects();
        for image in images {
            objects.pair(Name(image_name(image).as_bytes()), image);
        }
        Some(id)
    }

    /// Draws an item, or gives the image that stands for it, with its place.
    fn draw(&mut self, content: &mut Content, item: &Item) -> Option<Option<(Ref, Area)>> {
        let (subject, area) = match item {
            Item::Code(code, area) => {
                draw_code(content, code, *area);
                return Some(None);
            }
            Item::Shape(outline, colour) => {
                draw_shape(content, outline, *colour);
                return Some(None);
            }
            Item::Text(line) => {
                if let Some(bytes) = helvetica::encoded(&line.text) {
                    draw_text(content, line, &bytes);
                    return Some(None);
                }
                let Line { text, style, colour, is_right_to_left, .. } = line;
                (format!("text {style:?} {colour:?} {is_right_to_left} {text}"), area_of(line))
            }
            Item::Picture(file, area) => (format!("picture {file}"), *area),
            Item::Pictogram(number, area, colour) => {
                (format!("pictogram {number} {colour:?}"), *area)
            }
        };
        if let Some((_, id)) = self.images.iter().find(|(own, _)| *own == subject) {
            return Some(Some((*id, area)));
        }
        let id = match item {
            Item::Picture(file, _) => self.jpeg(self.device.jpeg(file)?),
            _ => self.image(&self.device.pixels(item, area)?)?,
        };
        self.images.push((subject, id));
        Some(Some((id, area)))
    }

    fn jpeg(&mut self, (bytes, width, height): (Vec<u8>, u32, u32)) -> Ref {
        let id = self.next_id.bump();
        let mut image = self.file.image_xobject(id, &bytes);
        image
            .width(width as i32)
            .height(height as i32)
            .bits_per_component(8)
            .filter(Filter::DctDecode);
        image.color_space().device_rgb();
        id
    }

    fn image(&mut self, pixels: &Pixels) -> Option<Ref> {
        let (mut colours, mut opacities) = (Vec::new(), Vec::new());
        // An unseen pixel takes the colour beside it, or scaling would give white letters a dark rim.
        let mut colour = pixels
            .bytes
            .chunks(4)
            .find(|pixel| pixel[3] > 0)
            .map_or(&[0; 3][..], |pixel| &pixel[..3]);
        for pixel in pixels.bytes.chunks(4) {
            colour = if pixel[3] > 0 { &pixel[..3] } else { colour };
            colours.extend_from_slice(colour);
            opacities.push(pixel[3]);
        }
        let [id, mask] = [(); 2].map(|()| self.next_id.bump());
        for (own, samples, space) in [(id, colours, "DeviceRGB"), (mask, opacities, "DeviceGray")] {
            let samples = deflated(&samples)?;
            let mut image = self.file.image_xobject(own, &samples);
            image.width(pixels.width as i32).height(pixels.height as i32).bits_per_component(8);
            image.color_space_name(Name(space.as_bytes())).filter(Filter::FlateDecode);
            if own == id {
                image.s_mask(mask);
            }
        }
        Some(id)
    }
}

/// With room for tall scripts, and for strokes that pass a line's ends.
fn area_of(line: &Line) -> Area {
    let size = line.style.size;
    Area::new(
        line.left - 0.2 * size,
        line.baseline - 1.3 * size,
        line.width + 0.4 * size,
        1.9 * size,
    )
}

fn fill_with(content: &mut Content, colour: Colour) {
    let [red, green, blue] = colour.map(|light| f32::from(light) / 255.0);
    content.set_fill_rgb(red, green, blue);
}

fn draw_text(content: &mut Content, line: &Line, bytes: &[u8]) {
    fill_with(content, line.colour);
    content.begin_text().set_font(FONTS[usize::from(line.style.is_bold)], line.style.size);
    content
        .set_text_matrix([1.0, 0.0, 0.0, -1.0, line.left, line.baseline])
        .show(Str(bytes))
        .end_text();
}

/// As one path, so that no hairlines show between modules.
fn draw_code(content: &mut Content, code: &Code, area: Area) {
    let module = area.width / code.side as f32;
    content
        .save_state()
        .set_fill_gray(0.0)
        .transform([module, 0.0, 0.0, module, area.left, area.top]);
    for [x, y, length] in code.runs() {
        content.rect(x.into(), y.into(), length.into(), 1.0);
    }
    content.fill_nonzero().restore_state();
}

fn draw_shape(content: &mut Content, outline: &[Segment], colour: Colour) {
    fill_with(content, colour);
    for segment in outline {
        match *segment {
            Segment::Start([x, y]) => content.move_to(x, y),
            Segment::Line([x, y]) => content.line_to(x, y),
            Segment::Curve([x1, y1, x2, y2, x, y]) => content.cubic_to(x1, y1, x2, y2, x, y),
        };
    }
    content.fill_nonzero();
}

fn deflated(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(2));
    encoder.write_all(bytes).ok()?;
    encoder.finish().ok()
}
