//! A code as an image file. Both kinds carry their size on paper.

use crate::Packed;

impl Packed {
    /// In a PNG.
    pub const PIXELS_PER_MODULE: usize = 8;

    pub fn svg(&self) -> String {
        Self::svg_of(self.symbol.side(), self.smallest_millimetres(), &self.symbol.svg_path())
    }

    /// From what [`eqr::Symbol::side`] and [`eqr::Symbol::svg_path`] gave.
    pub fn svg_of(side: usize, millimetres: usize, path: &str) -> String {
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {side} {side}\" width=\"{millimetres}mm\" \
             height=\"{millimetres}mm\" shape-rendering=\"crispEdges\">\
             <rect width=\"{side}\" height=\"{side}\" fill=\"#fff\"/><path d=\"{path}\"/></svg>\n"
        )
    }

    pub fn png(&self) -> Vec<u8> {
        // At one bit a pixel, a module is one byte wide.
        let side = self.symbol.side();
        let mut rows = vec![0xff; side * side * Self::PIXELS_PER_MODULE];
        for (x, y, length) in self.symbol.dark_runs() {
            for row in y * Self::PIXELS_PER_MODULE..(y + 1) * Self::PIXELS_PER_MODULE {
                rows[row * side + x..][..length].fill(0);
            }
        }
        let pixels = (side * Self::PIXELS_PER_MODULE) as u32;
        let per_metre = pixels * 1000 / self.smallest_millimetres() as u32;
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, pixels, pixels);
        encoder.set_depth(png::BitDepth::One);
        encoder.set_pixel_dims(Some(png::PixelDimensions {
            xppu: per_metre,
            yppu: per_metre,
            unit: png::Unit::Meter,
        }));
        let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(&rows));
        written.expect("the rows have the stated size, and writing to memory cannot fail");
        file
    }
}
