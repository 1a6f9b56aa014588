//! Measures and draws with the device's own fonts, so any script that it can show is printed.

use super::super::photos::Photos;
use crate::drawing::{Device, FONTS, Pixels, css_colour, helvetica};
use eqr_layout::{Area, Item, Measure, Style};
use eqr_ui::platform::{brush, bytes_of, call, fetch, get, set};
use eqr_ui::prelude::*;
use js_sys::{Array, Reflect, Uint8Array};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::JsValue;

/// 432 dpi.
const PIXELS_A_POINT: f32 = 6.0;
/// The units along a pictogram's side.
const GRID: f32 = 24.0;
/// Widths are measured at this size, where a font's hinting does not bend them.
const MEASURED_SIZE: f32 = 100.0;

pub struct Canvas {
    ruler: JsValue,
    photos: Photos,
    /// The text of `pictograms.svg`, once it has arrived.
    pictograms: Rc<RefCell<String>>,
}

impl Canvas {
    pub fn new(photos: Photos) -> Self {
        let pictograms = Rc::<RefCell<String>>::default();
        let arriving = Rc::clone(&pictograms);
        wasm_bindgen_futures::spawn_local(async move {
            if let Some(response) = fetch("pictograms.svg").await {
                let text = String::from_utf8(bytes_of(&response).await.unwrap_or_default());
                arriving.replace(text.unwrap_or_default());
            }
        });
        Self { ruler: brush(1.0, 1.0).unwrap_or_default(), photos, pictograms }
    }

    fn draw_pictogram(&self, brush: &JsValue, number: u16) -> Option<()> {
        let all = self.pictograms.borrow();
        let symbol = all.split_once(&format!("id=\"p{number}\""))?.1.split_once("</symbol>")?.0;
        for (name, value) in
            [("lineCap", "round".into()), ("lineJoin", "round".into()), ("lineWidth", 2.into())]
        {
            set(brush, name, &value);
        }
        for rest in symbol.split(" d=\"").skip(1) {
            let outline = Array::of1(&rest.split_once('"')?.0.into());
            let path = Reflect::construct(&get(&window(), "Path2D").into(), &outline).ok()?;
            call(brush, if symbol.contains("stroke=") { "stroke" } else { "fill" }, &[&path])
                .ok()?;
        }
        Some(())
    }
}

fn write_in(brush: &JsValue, style: Style) {
    let weight = if style.is_bold { "bold" } else { "normal" };
    set(brush, "font", &format!("{weight} {MEASURED_SIZE}px {FONTS}").into());
}

impl Measure for Canvas {
    fn width(&self, text: &str, style: Style) -> f32 {
        helvetica::width(text, style).unwrap_or_else(|| {
            write_in(&self.ruler, style);
            let metrics = call(&self.ruler, "measureText", &[&text.into()]).unwrap_or_default();
            get(&metrics, "width").as_f64().unwrap_or(0.0) as f32 * style.size / MEASURED_SIZE
        })
    }

    fn picture_size(&self, file: &str) -> Option<(u32, u32)> {
        self.photos.with(file, |photo| (photo.width, photo.height))
    }
}

impl Device for Canvas {
    fn pixels(&self, item: &Item, area: Area) -> Option<Pixels> {
        let [width, height] =
            [area.width, area.height].map(|side| (side * PIXELS_A_POINT).ceil() as u32);
        let brush = brush(width.into(), height.into())?;
        let scale = |factor: f32| call(&brush, "scale", &[&factor.into(), &factor.into()]).ok();
        let paint_in = |colour| {
            ["fillStyle", "strokeStyle"].map(|name| set(&brush, name, &css_colour(colour).into()))
        };
        match item {
            Item::Text(line) => {
                let unit = line.style.size / MEASURED_SIZE;
                scale(PIXELS_A_POINT * unit)?;
                paint_in(line.colour);
                write_in(&brush, line.style);
                set(&brush, "direction", &if line.is_right_to_left { "rtl" } else { "ltr" }.into());
                set(&brush, "textAlign", &"left".into());
                let [x, y] =
                    [line.left - area.left, line.baseline - area.top].map(|length| length / unit);
                call(&brush, "fillText", &[&line.text.as_str().into(), &x.into(), &y.into()])
                    .ok()?;
            }
            Item::Pictogram(number, _, colour) => {
                scale(width as f32 / GRID)?;
                paint_in(*colour);
                self.draw_pictogram(&brush, *number)?;
            }
            _ => return None,
        }
        let image =
            call(&brush, "getImageData", &[&0.into(), &0.into(), &width.into(), &height.into()])
                .ok()?;
        // Safari limits the memory of canvases, and frees it late.
        set(&get(&brush, "canvas"), "width", &0.into());
        Some(Pixels { width, height, bytes: Uint8Array::new(&get(&image, "data")).to_vec() })
    }

    fn jpeg(&self, file: &str) -> Option<(Vec<u8>, u32, u32)> {
        self.photos.with(file, |photo| (photo.jpeg.clone(), photo.width, photo.height))
    }
}
