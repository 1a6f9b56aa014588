//! "The model": the layout of the file of weights.

use crate::bits::{Bits, unpack};

pub struct Row {
    pub scale: i64,
    pub entries: Vec<i64>,
}

impl Row {
    pub fn times(&self, vector: &[i64]) -> i64 {
        let products = self.entries.iter().zip(vector).map(|(a, b)| a * b);
        products.sum::<i64>() * self.scale
    }
}

pub struct Weights {
    pub mixers: [Vec<i64>; 2],
    pub input_bias: Vec<i64>,
    pub output_bias: Vec<i64>,
    pub embedding: Vec<Row>,
    pub input: Vec<Row>,
    pub recurrent: Vec<Row>,
    pub output: Vec<Row>,
}

impl Weights {
    pub fn parse(file: &[u8]) -> Self {
        let mut bits = Bits::new(unpack(file));
        let mut signed = |count| (0..count).map(|_| i64::from(bits.take(16) as i16)).collect();
        let mixers = [signed(1160), signed(1160)];
        let (input_bias, output_bias) = (signed(960), signed(256));
        let shapes = [(256, 48), (960, 48), (960, 320), (256, 320)];
        let scales_and_widths = shapes.map(|(height, width)| {
            let scales: Vec<i64> = (0..height).map(|_| bits.take(16) as i64).collect();
            (scales, width)
        });
        let [embedding, input, recurrent, output] = scales_and_widths.map(|(scales, width)| {
            let row =
                |scale| Row { scale, entries: (0..width).map(|_| entry(&mut bits)).collect() };
            scales.into_iter().map(row).collect()
        });
        let filling = bits.rest();
        assert!(filling.len() < 8 && !filling.contains(&true));
        Self { mixers, input_bias, output_bias, embedding, input, recurrent, output }
    }
}

fn entry(bits: &mut Bits) -> i64 {
    let mut rank = 0;
    while bits.bit() {
        rank += 4;
    }
    rank += bits.take(2) as i64;
    if rank % 2 == 0 { rank / 2 } else { -(rank + 1) / 2 }
}
