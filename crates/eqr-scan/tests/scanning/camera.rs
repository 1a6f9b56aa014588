//! A simulated camera: codes on a grey wall, seen askew, through blur and noise.

use eqr_scan::{Scanner, Sighting};
use qrcode::{Color, EcLevel, QrCode, Version};

pub struct Random(pub u32);

impl Random {
    /// From 0 to 1.
    pub fn next(&mut self) -> f32 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (self.0 >> 8) as f32 / (1 << 24) as f32
    }
}

/// A level H code, nearly full of bytes that depend on the seed.
pub fn code(version: i16, seed: u32) -> (QrCode, Vec<u8>) {
    let mut random = Random(seed);
    let length = (5 + 3 * version + version * version * 2 / 3).max(7) as usize - 1;
    let payload: Vec<u8> = (0..length).map(|_| (random.next() * 256.0) as u8).collect();
    let mut bits = qrcode::bits::Bits::new(Version::Normal(version));
    bits.push_byte_data(&payload).and_then(|()| bits.push_terminator(EcLevel::H)).unwrap();
    (QrCode::with_bits(bits, EcLevel::H).unwrap(), payload)
}

#[derive(Clone)]
pub struct Shot {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<f32>,
}

impl Shot {
    pub fn of_wall(width: usize, height: usize) -> Self {
        Self { width, height, pixels: vec![150.0; width * height] }
    }

    pub fn change(mut self, mut light: impl FnMut(f32, f32, f32) -> f32) -> Self {
        for (at, pixel) in self.pixels.iter_mut().enumerate() {
            *pixel = light((at % self.width) as f32, (at / self.width) as f32, *pixel);
        }
        self
    }

    /// `module` is in pixels and `angle` in radians.
    pub fn with(self, code: &QrCode, centre: (f32, f32), module: f32, angle: f32) -> Self {
        self.with_eyes(code, centre, module, angle, None)
    }

    /// `is_dark` draws the finder patterns, by modules from their centres.
    pub fn with_eyes(
        mut self,
        code: &QrCode,
        centre: (f32, f32),
        module: f32,
        angle: f32,
        is_dark: Option<fn(f32, f32) -> bool>,
    ) -> Self {
        let (half, (sine, cosine)) = (code.width() as f32 / 2.0, angle.sin_cos());
        let light = |x: f32, y: f32, wall: f32| {
            let (x, y) = ((x - centre.0) / module, (y - centre.1) / module);
            let (across, down) = (x * cosine + y * sine, y * cosine - x * sine);
            let eyes = [(-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0)]
                .map(|(x, y)| (across - x * (half - 3.5), down - y * (half - 3.5)));
            if let Some(((x, y), is_dark)) =
                eyes.into_iter().find(|(x, y)| x.abs().max(y.abs()) < 3.5).zip(is_dark)
            {
                return if is_dark(x, y) { 40.0 } else { 210.0 };
            }
            match across.abs().max(down.abs()) - half {
                4.0.. => wall,
                ..-0.001
                    if code[((across + half) as usize, (down + half) as usize)] == Color::Dark =>
                {
                    40.0
                }
                _ => 210.0,
            }
        };
        let within = [(0.25, 0.25), (0.75, 0.25), (0.25, 0.75), (0.75, 0.75)];
        let reach = 1.5 * (half + 4.0) * module;
        let near = |middle: f32, size: usize| {
            (middle - reach) as usize..size.min((middle + reach) as usize)
        };
        for (x, y) in near(centre.1, self.height)
            .flat_map(|y| near(centre.0, self.width).map(move |x| (x, y)))
            .collect::<Vec<_>>()
        {
            let pixel = &mut self.pixels[y * self.width + x];
            *pixel = within
                .iter()
                .map(|(dx, dy)| light(x as f32 + dx, y as f32 + dy, *pixel) / 4.0)
                .sum();
        }
        self
    }

    /// By about 0.7 pixels.
    pub fn blurred(mut self) -> Self {
        for step in [1, self.width] {
            let before = self.pixels.clone();
            for at in step..before.len() - step {
                self.pixels[at] = (before[at - step] + 2.0 * before[at] + before[at + step]) / 4.0;
            }
        }
        self
    }

    pub fn noisy(self, strength: f32, random: &mut Random) -> Self {
        self.change(|_, _, light| light + strength * (random.next() + random.next() - 1.0))
    }

    pub fn load(&self, scanner: &mut Scanner) {
        let buffer = scanner.buffer(self.pixels.len());
        buffer.iter_mut().zip(&self.pixels).for_each(|(byte, &light)| *byte = light as u8);
    }

    pub fn still(&self) -> Sighting {
        let mut scanner = Scanner::default();
        self.load(&mut scanner);
        scanner.still(self.width, self.height, &|| false)
    }

    pub fn live(&self, scanner: &mut Scanner) -> Sighting {
        self.load(scanner);
        scanner.live(self.width, self.height, &|| false)
    }
}
