use proptest::prelude::*;

/// The choices that make a random program. Fewer and lower ones make a simpler program, so
/// shrinking them shrinks it.
#[derive(Clone, Debug)]
pub struct Dice(Vec<u8>);

pub fn dice() -> impl Strategy<Value = Dice> {
    prop::collection::vec(any::<u8>(), 0..600).prop_map(Dice)
}

impl Dice {
    pub fn below(&mut self, limit: usize) -> usize {
        usize::from(self.0.pop().unwrap_or(0)) % limit
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}
