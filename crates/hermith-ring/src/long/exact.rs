//! Division that is known to leave no remainder, from the low end (Jebelean, 1993).
//!
//! A quotient of k limbs is determined by k limbs of the dividend, and of the inverse of the divisor
//! modulo a power of 2. So it costs one product, however long the divisor is.

use num_bigint::{BigInt, Sign};
use num_traits::Zero;

use super::{div, mul};
use crate::limbs;
use crate::tuning::Tuning;

/// An integer that is not zero, ready to divide many of its multiples.
#[derive(Debug)]
pub struct ExactDivisor {
    value: BigInt,
    /// The power of 2 in it.
    twos: u64,
    /// The limbs of the longest quotient that the `inverse` serves.
    precision: usize,
    /// That of the magnitude of its odd part, modulo that many limbs.
    inverse: BigInt,
}

impl ExactDivisor {
    /// For quotients of up to about so many `bits`. Longer ones are only slower.
    pub fn new(value: &BigInt, bits: u64) -> Self {
        Self::tuned(value, bits, &Tuning::MEASURED)
    }

    fn tuned(value: &BigInt, bits: u64, tuning: &Tuning) -> Self {
        let twos = value.trailing_zeros().expect("the divisor is not zero");
        // The product by the inverse is as long as the quotient on both sides, and long division is
        // only as wide as the divisor. From about four times that, the latter wins.
        let pays = value.bits() >= tuning.exact_division_bits && bits <= 4 * value.bits();
        // Two more limbs cover a poor guess.
        let precision = if pays { (bits / 64) as usize + 2 } else { 0 };
        Self {
            inverse: inverse(&low_limbs(value, twos, precision), precision),
            value: value.clone(),
            twos,
            precision,
        }
    }

    /// The quotient of a multiple of the divisor.
    pub fn divide(&self, a: &BigInt) -> BigInt {
        let len = (a.bits().saturating_sub(self.value.bits()) / 64) as usize + 1;
        if len > self.precision || a.is_zero() {
            return div(a, &self.value);
        }
        let product = mul(
            &low_limbs(a, self.twos, len),
            &low_limbs(&self.inverse, 0, len),
        );
        let quotient = low_limbs(&product, 0, len);
        if a.sign() * self.value.sign() == Sign::Minus {
            -quotient
        } else {
            quotient
        }
    }
}

/// The lowest `len` limbs of |x|/2^`shift`.
fn low_limbs(x: &BigInt, shift: u64, len: usize) -> BigInt {
    let mut low = vec![0; len + 1];
    for (to, limb) in (low.iter_mut()).zip(x.iter_u64_digits().skip((shift / 64) as usize)) {
        *to = limb;
    }
    limbs::shift_right(&mut low, (shift % 64) as u32);
    limbs::signed(&low[..len])
}

/// The inverse of an odd x > 0 modulo `len` limbs. Each of Newton's steps doubles the bits.
fn inverse(x: &BigInt, len: usize) -> BigInt {
    match len {
        0 => BigInt::ZERO,
        1 => {
            let x = x.iter_u64_digits().next().expect("it is odd");
            // x is its own inverse modulo 8, and 3·2⁵ ≥ 64.
            let step = |y: u64, _| y.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(y)));
            (0..5).fold(x, step).into()
        }
        _ => {
            let half = len.div_ceil(2);
            let y = inverse(x, half);
            let excess = low_limbs(
                &mul(&low_limbs(x, 0, len), &y),
                64 * half as u64,
                len - half,
            );
            let correction = low_limbs(&mul(&excess, &y), 0, len - half);
            let whole = (BigInt::ONE << (64 * len)) + y - (correction << (64 * half));
            low_limbs(&whole, 0, len)
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn number() -> impl Strategy<Value = BigInt> {
        let limb = prop_oneof![Just(0), Just(u64::MAX), Just(1 << 63), any::<u64>()];
        let signed = |(x, sign): (Vec<u64>, i8)| limbs::signed(&x) * sign;
        (prop::collection::vec(limb, 0..12), -2..3i8).prop_map(signed)
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn quotients_of_any_length_are_exact(q in number(), b in number(), bits in 0..900u64) {
            prop_assume!(!b.is_zero());
            prop_assert_eq!(ExactDivisor::tuned(&b, bits, &Tuning::SHRUNK).divide(&(&q * &b)), q);
        }
    }
}
