//! Rational reconstruction on Lehmer's remainder sequence: O(n²) word operations for n limbs.

use hermith_ring::internal::Remainders;
use hermith_ring::{BezoutDomain, Integers};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

fn fraction(sequence: &Remainders) -> (BigInt, BigInt) {
    let denominator = sequence.coefficient(1);
    (sequence.remainder(1) * denominator.signum(), denominator.abs())
}

/// The (a, b) in lowest terms with a ≡ b·x modulo m, |a| ≤ `numerators` and 0 < b ≤ `denominators`.
///
/// It is unique, and found if it exists, when 2·`numerators`·`denominators` < m.
pub fn rational_reconstruction(
    x: &BigInt,
    m: &BigInt,
    numerators: &BigInt,
    denominators: &BigInt,
) -> Option<(BigInt, BigInt)> {
    if !m.is_positive() || numerators.is_negative() {
        return None;
    }
    let mut sequence = Remainders::new(m.magnitude(), x.mod_floor(m).magnitude(), true);
    while sequence.bits(1) > numerators.bits() + 128 {
        sequence.leap();
    }
    while sequence.remainder(1) > *numerators {
        sequence.step();
    }
    let (a, b) = fraction(&sequence);
    (b <= *denominators && Integers.gcd(&a, &b).is_one()).then_some((a, b))
}

/// The first a/b ≡ x modulo m for which |a|·b is about `margin` ≥ 64 bits shorter than m.
///
/// It needs no bound on either part. A random x has such a fraction with probability about
/// log(m)·2^−margin, so the caller must check the result.
pub(crate) fn conspicuous_fraction(x: &BigInt, m: &BigInt, margin: u64) -> Option<(BigInt, BigInt)> {
    let mut sequence = Remainders::new(m.magnitude(), x.mod_floor(m).magnitude(), true);
    while sequence.bits(0) > margin {
        if sequence.bits(0) - sequence.bits(1) >= margin {
            return Some(fraction(&sequence));
        }
        sequence.leap();
    }
    None
}
