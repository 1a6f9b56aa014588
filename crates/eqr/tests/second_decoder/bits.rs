//! "Numbers and texts": the plain fields outside the stream.

pub fn unpack(bytes: &[u8]) -> Vec<bool> {
    let bits_of = |&byte: &u8| (0..8).rev().map(move |place| (byte >> place) & 1 == 1);
    bytes.iter().flat_map(bits_of).collect()
}

pub struct Bits(std::vec::IntoIter<bool>);

impl Bits {
    pub fn new(bits: Vec<bool>) -> Self {
        Self(bits.into_iter())
    }

    pub fn bit(&mut self) -> bool {
        self.0.next().expect("the bits end too soon")
    }

    pub fn take(&mut self, count: usize) -> usize {
        (0..count).fold(0, |value, _| value * 2 + usize::from(self.bit()))
    }

    pub fn skip(&mut self, count: usize) {
        for _ in 0..count {
            self.bit();
        }
    }

    pub fn ue(&mut self) -> usize {
        self.sum_of_groups(4)
    }

    pub fn ue3(&mut self) -> usize {
        self.sum_of_groups(3)
    }

    fn sum_of_groups(&mut self, first_width: usize) -> usize {
        let (mut sum, mut width, mut bits_read) = (0, first_width, 0);
        loop {
            let group = self.take(width);
            sum += group;
            if group != (1 << width) - 1 {
                return sum;
            }
            bits_read += width;
            width = bits_read;
        }
    }

    pub fn utf8_text(&mut self) -> String {
        let bytes = std::iter::repeat_with(|| self.take(8) as u8);
        String::from_utf8(bytes.take_while(|&byte| byte != 3).collect()).unwrap()
    }

    pub fn rest(self) -> Vec<bool> {
        self.0.collect()
    }
}
