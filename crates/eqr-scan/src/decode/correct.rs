//! Reed-Solomon correction without divisions or allocations. rxing's makes a typical read
//! a third slower.

/// The non-zero values of a byte, as powers of two in QR's field.
const ORDER: usize = 255;
const MOST_CHECK_BYTES: usize = 30;

/// Lowest power first.
type Polynomial = [u8; MOST_CHECK_BYTES + 1];

/// Twice round, so that two logarithms can be added.
static POWERS: [u8; 2 * ORDER + 2] = {
    let (mut powers, mut at) = ([1u8; 2 * ORDER + 2], 1);
    while at < powers.len() {
        powers[at] = (powers[at - 1] << 1) ^ ((powers[at - 1] >> 7) * 0x1d);
        at += 1;
    }
    powers
};

static LOGARITHMS: [u8; 256] = {
    let (mut logarithms, mut at) = ([0; 256], 0);
    while at < ORDER {
        logarithms[POWERS[at] as usize] = at as u8;
        at += 1;
    }
    logarithms
};

fn logarithm(value: u8) -> usize {
    LOGARITHMS[usize::from(value)].into()
}

/// `value` times two to the `power`.
fn scaled(value: u8, power: usize) -> u8 {
    if value == 0 { 0 } else { POWERS[logarithm(value) + power] }
}

fn times(a: u8, b: u8) -> u8 {
    if b == 0 { 0 } else { scaled(a, logarithm(b)) }
}

fn at_power_of_two(polynomial: &[u8], power: usize) -> u8 {
    polynomial.iter().rev().fold(0, |sum, term| scaled(sum, power) ^ term)
}

/// One term of the product of two polynomials.
fn product_term(a: &Polynomial, b: &Polynomial, power: usize) -> u8 {
    (0..=power).fold(0, |sum, at| sum ^ times(a[at], b[power - at]))
}

fn syndromes(block: &[u8], check_bytes: usize) -> Polynomial {
    let mut syndromes = Polynomial::default();
    for (place, &byte) in block.iter().rev().enumerate().filter(|&(_, &byte)| byte != 0) {
        let mut power = logarithm(byte);
        for syndrome in &mut syndromes[..check_bytes] {
            *syndrome ^= POWERS[power];
            power += place;
            power -= if power >= ORDER { ORDER } else { 0 };
        }
    }
    syndromes
}

/// Berlekamp-Massey: the polynomial whose roots are the errors' places, and how many there are.
fn locator(syndromes: &Polynomial, check_bytes: usize) -> (Polynomial, usize) {
    let mut locator = Polynomial::default();
    locator[0] = 1;
    let (mut earlier, mut earlier_miss, mut since, mut errors) = (locator, 1, 1, 0);
    for step in 0..check_bytes {
        let (before, miss) = (locator, product_term(&locator, syndromes, step));
        if miss != 0 {
            let ratio = (logarithm(miss) + ORDER - logarithm(earlier_miss)) % ORDER;
            locator[since..]
                .iter_mut()
                .zip(earlier)
                .for_each(|(term, by)| *term ^= scaled(by, ratio));
            if 2 * errors <= step {
                (earlier, earlier_miss, since, errors) = (before, miss, 0, step + 1 - errors);
            }
        }
        since += 1;
    }
    (locator, errors)
}

/// `None` if more bytes are wrong than half of those that check them.
pub(super) fn correct(block: &mut [u8], check_bytes: usize) -> Option<()> {
    let syndromes = syndromes(block, check_bytes);
    if syndromes == Polynomial::default() {
        return Some(());
    }
    let (locator, errors) = locator(&syndromes, check_bytes);
    if 2 * errors > check_bytes {
        return None;
    }
    // Forney's formula gives each error's size.
    let sizes: Polynomial = std::array::from_fn(|power| {
        if power < errors { product_term(&locator, &syndromes, power) } else { 0 }
    });
    let odd_terms: Polynomial = std::array::from_fn(|power| locator[power] * (power % 2) as u8);
    let mut mended = 0;
    for (place, byte) in block.iter_mut().rev().enumerate() {
        let value_of =
            |polynomial: &Polynomial| at_power_of_two(&polynomial[..=errors], ORDER - place);
        if value_of(&locator) == 0 {
            *byte ^= scaled(value_of(&sizes), ORDER - logarithm(value_of(&odd_terms)));
            mended += 1;
        }
    }
    (mended == errors).then_some(())
}

#[cfg(test)]
mod tests {
    use super::correct;
    use proptest::collection::{btree_map, vec};
    use proptest::prelude::*;
    use rxing::qrcode::cpp_port::decoder::CorrectErrors;

    proptest! {
        #![proptest_config(eqr_testkit::seeded(500))]

        #[test]
        fn mends_what_can_be_mended_and_refuses_what_rxing_refuses(
            data in vec(any::<u8>(), 20..120),
            check_bytes in 7..=30usize,
            damage in btree_map(0..27usize, 1..=255u8, 0..20),
        ) {
            let sound = [data.clone(), qrcode::ec::create_error_correction_code(&data, check_bytes)].concat();
            let mut block = sound.clone();
            damage.iter().for_each(|(at, by)| block[at * sound.len() / 27] ^= by);
            let mut theirs = block.clone();
            let is_mended = correct(&mut block, check_bytes).is_some();
            if 2 * damage.len() <= check_bytes {
                prop_assert!(is_mended && block == sound);
            } else if is_mended {
                prop_assert!(CorrectErrors(&mut theirs, data.len() as u32).is_ok() && block == theirs);
            }
        }
    }
}
