//! Division of long natural numbers by a reciprocal, which Newton's iteration finds (Barrett, 1986).
//!
//! A quotient as long as the divisor costs about five products. The estimates only save time: a
//! plain division of what they leave makes the result exact.

use num_bigint::BigInt;
use num_integer::Integer;

use super::products::mul;
use crate::limbs;
use crate::tuning::Tuning;

/// The bits beyond a precision that absorb the errors of truncation.
const GUARD_BITS: u64 = 32;

/// A positive integer, ready to divide many others.
#[derive(Debug)]
pub(super) struct Divisor {
    value: BigInt,
    /// The bits of a quotient that one step finds.
    precision: u64,
    /// About 2^(`precision` + its bits) over the value; `None` if plain division is faster.
    reciprocal: Option<BigInt>,
}

impl Divisor {
    /// For quotients of about so many `bits`, or a multiple of that.
    pub(super) fn new(value: BigInt, bits: u64) -> Self {
        Self::tuned(value, bits, &Tuning::MEASURED)
    }

    pub(super) fn tuned(value: BigInt, bits: u64, tuning: &Tuning) -> Self {
        let precision = bits + 2 * GUARD_BITS;
        let pays = bits.min(value.bits()) >= tuning.reciprocal_bits;
        Self {
            reciprocal: pays.then(|| reciprocal(&value, precision, tuning)),
            value,
            precision,
        }
    }

    /// The quotient, rounded down, and the remainder.
    pub(super) fn div_rem(&self, a: &BigInt) -> (BigInt, BigInt) {
        let Some(reciprocal) = &self.reciprocal else {
            return plain_floor(a, &self.value);
        };
        let bits = self.value.bits();
        let quotient_bits = a.bits().saturating_sub(bits);
        if quotient_bits > self.precision {
            let shift = quotient_bits / 2;
            let top = a >> shift;
            let (high, rest) = self.div_rem(&top);
            let (low, rest) = self.div_rem(&(((rest - top) << shift) + a));
            return ((high << shift) + low, rest);
        }
        // A short quotient needs only the leading part of the reciprocal.
        let unused = (self.precision - quotient_bits).saturating_sub(GUARD_BITS);
        let scaled = mul(&(a >> (bits - GUARD_BITS)), &(reciprocal >> unused));
        let estimate = scaled >> (self.precision - unused + GUARD_BITS);
        let (correction, rest) = plain_floor(&(a - mul(&estimate, &self.value)), &self.value);
        (estimate + correction, rest)
    }
}

/// 2^(`precision` + the bits of b) over b > 0, to within a few units.
fn reciprocal(b: &BigInt, precision: u64, tuning: &Tuning) -> BigInt {
    let leading = b >> b.bits().saturating_sub(precision + GUARD_BITS);
    let bits = leading.bits();
    if precision <= tuning.reciprocal_bits.max(4 * GUARD_BITS) {
        return plain(&(BigInt::ONE << (precision + bits)), &leading).0;
    }
    // x ← x + x·(1 − b·x) doubles the precision.
    let half = precision / 2 + GUARD_BITS;
    let x = reciprocal(&leading, half, tuning);
    let defect = (BigInt::ONE << (half + bits)) - mul(&leading, &x);
    let dropped = (bits + half).saturating_sub(precision + GUARD_BITS);
    let correction = mul(&x, &(defect >> dropped)) >> (2 * half + bits - dropped - precision);
    (x << (precision - half)) + correction
}

/// The quotient, rounded towards 0, and the remainder, by long division.
pub(super) fn plain(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    /// With fewer limbs in the divisor, the copies here cost more than the faster loop saves.
    const LEAST_LIMBS: usize = 8;
    if b.iter_u64_digits().len() < LEAST_LIMBS || a.magnitude() < b.magnitude() {
        return a.div_rem(b);
    }
    let mut divisor = limbs::limbs(b);
    let mut both = Vec::with_capacity(a.iter_u64_digits().len() + 1);
    both.extend(a.iter_u64_digits().chain([0]));
    let shift = divisor[divisor.len() - 1].leading_zeros();
    limbs::shift_left(&mut divisor, shift);
    limbs::shift_left(&mut both, shift);
    limbs::divide(&mut both, &divisor);
    let (rest, quotient) = both.split_at_mut(divisor.len());
    limbs::shift_right(rest, shift);
    (
        BigInt::from_biguint(a.sign() * b.sign(), limbs::to_big(quotient)),
        BigInt::from_biguint(a.sign(), limbs::to_big(rest)),
    )
}

/// The same rounded down, for b > 0.
fn plain_floor(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let (quotient, rest) = plain(a, b);
    if rest < BigInt::ZERO {
        (quotient - 1, rest + b)
    } else {
        (quotient, rest)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// Long runs of ones and zeros make the worst trial digits.
    fn number(limbs: usize) -> impl Strategy<Value = BigInt> {
        let limb = prop_oneof![Just(0), Just(u64::MAX), Just(1 << 63), any::<u64>()];
        prop::collection::vec(limb, 1..limbs).prop_map(|x| limbs::signed(&x) + 1)
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn quotients_are_exact(a in number(120), b in number(40), bits in 0..4000u64, sign in prop::sample::select(vec![1, -1])) {
            let a = a * sign;
            prop_assert_eq!(plain(&a, &-&b), a.div_rem(&-&b));
            let divisor = Divisor::tuned(b.clone(), bits, &Tuning::SHRUNK);
            prop_assert_eq!(divisor.div_rem(&a), a.div_mod_floor(&b));
            prop_assert_eq!(divisor.div_rem(&(&a * &b)), (a, BigInt::ZERO));
        }

        #[test]
        fn reciprocals_are_close(b in number(60), precision in 0..6000u64) {
            let exact = (BigInt::ONE << (precision + b.bits())) / &b;
            prop_assert!((reciprocal(&b, precision, &Tuning::SHRUNK) - exact).bits() <= 3);
        }
    }
}
