//! The logistic curve and the logarithm, as tables. Odds are natural logarithms, in 256ths.

pub(crate) const LARGEST_ODDS: i32 = 3071;
/// e to the power of -1/256, in 2³²ths.
const DECAY: u64 = 4_278_222_805;

pub(crate) struct Curves {
    chances: Vec<i32>,
    logarithms: Vec<i32>,
}

impl Curves {
    pub fn new() -> Self {
        let falling = std::iter::successors(Some(1u64 << 32), |power| Some((power * DECAY) >> 32));
        let powers: Vec<_> = falling.take(LARGEST_ODDS as usize + 1).collect();
        let chance = |power: &u64| ((1 << 48) / ((1 << 32) + power)) as i32;
        let logarithm =
            |count: u64| powers.partition_point(|power| power * (5 * count + 2) > 1 << 33) as i32;
        Self {
            chances: powers.iter().map(chance).collect(),
            logarithms: (0..256).map(logarithm).collect(),
        }
    }

    /// From 1 to 65,535.
    pub fn chance(&self, odds: i32) -> i32 {
        let chance = self.chances[odds.abs().min(LARGEST_ODDS) as usize];
        if odds < 0 { 65_536 - chance } else { chance }
    }

    /// The odds of a 1 after so many zeros and ones.
    pub fn odds_of(&self, [zeros, ones]: [u8; 2]) -> i32 {
        self.logarithms[usize::from(ones)] - self.logarithms[usize::from(zeros)]
    }
}
