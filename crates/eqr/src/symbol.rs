use qrcode::{Color, EcLevel, QrCode, Version, bits::Bits};
use std::fmt::Write;

/// A QR error-correction level, from 7% to 30% of the code recoverable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Correction {
    L,
    M,
    Q,
    #[default]
    H,
}

impl Correction {
    pub const STRONGEST_FIRST: [Self; 4] = [Self::H, Self::Q, Self::M, Self::L];

    fn level(self) -> EcLevel {
        match self {
            Self::L => EcLevel::L,
            Self::M => EcLevel::M,
            Self::Q => EcLevel::Q,
            Self::H => EcLevel::H,
        }
    }

    /// The payload bytes that a version holds at this level.
    pub fn capacity(self, version: u8) -> usize {
        let mode_and_count = if version < 10 { 12 } else { 20 };
        self.data_bits(version).saturating_sub(mode_and_count) / 8
    }

    pub(crate) fn data_bits(self, version: u8) -> usize {
        Bits::new(Version::Normal(version.into())).max_len(self.level()).unwrap_or(0)
    }

    /// The smallest version that holds `bytes`.
    pub fn version_for(self, bytes: usize) -> Option<u8> {
        (1..=40).find(|&version| self.capacity(version) >= bytes)
    }
}

/// A QR code in byte mode or, for a link, in byte mode and then numeric or alphanumeric mode.
#[derive(Clone, Debug)]
pub struct Symbol {
    version: u8,
    dark: Vec<bool>,
}

impl Symbol {
    /// Blank modules that a reader needs on every side.
    pub const QUIET_ZONE: usize = 4;

    /// `None` when the payload fits no version.
    pub fn new(payload: &[u8], correction: Correction) -> Option<Self> {
        Self::of_segments(payload, "", correction, correction.version_for(payload.len())?)
    }

    pub(crate) fn of_segments(
        bytes: &[u8],
        tail: &str,
        correction: Correction,
        version: u8,
    ) -> Option<Self> {
        let mut bits = Bits::new(Version::Normal(version.into()));
        bits.push_byte_data(bytes).ok()?;
        match tail.bytes().next() {
            None => {}
            Some(b'0'..=b'9') => bits.push_numeric_data(tail.as_bytes()).ok()?,
            Some(_) => bits.push_alphanumeric_data(tail.as_bytes()).ok()?,
        }
        bits.push_terminator(correction.level()).ok()?;
        let colors = QrCode::with_bits(bits, correction.level()).ok()?.into_colors();
        Some(Self { version, dark: colors.iter().map(|&color| color == Color::Dark).collect() })
    }

    pub fn version(&self) -> u8 {
        self.version
    }

    /// Modules along one side, quiet zone included.
    pub fn side(&self) -> usize {
        17 + 4 * usize::from(self.version) + 2 * Self::QUIET_ZONE
    }

    /// Each horizontal run of dark modules as `(x, y, length)`, counted from the quiet zone's corner.
    pub fn dark_runs(&self) -> Vec<(usize, usize, usize)> {
        let mut runs = Vec::new();
        for (y, row) in self.dark.chunks(self.side() - 2 * Self::QUIET_ZONE).enumerate() {
            let mut x = Self::QUIET_ZONE;
            for run in row.chunk_by(|a, b| a == b) {
                if run[0] {
                    runs.push((x, y + Self::QUIET_ZONE, run.len()));
                }
                x += run.len();
            }
        }
        runs
    }

    /// The dark modules as SVG path data, one unit a module.
    pub fn svg_path(&self) -> String {
        self.dark_runs().iter().fold(String::new(), |mut path, (x, y, length)| {
            let _ = write!(path, "M{x} {y}h{length}v1h-{length}z");
            path
        })
    }
}
