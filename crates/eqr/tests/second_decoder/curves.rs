//! "Curves": the logistic function and the logarithm, in integers.

use std::{iter::successors, sync::LazyLock};

static POWERS: LazyLock<Vec<u64>> = LazyLock::new(|| {
    successors(Some(1_u64 << 32), |power| Some((power * 4_278_222_805) >> 32)).take(3072).collect()
});

pub fn squash(x: i64) -> i64 {
    if x < 0 {
        return 65_536 - squash(-x);
    }
    ((1 << 48) / ((1 << 32) + POWERS[x.min(3071) as usize])) as i64
}

pub fn log(count: usize) -> i64 {
    POWERS.partition_point(|power| power * (5 * count as u64 + 2) > 1 << 33) as i64
}
