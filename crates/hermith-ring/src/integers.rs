//! The ring Z.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::heap::block_bytes;
use crate::lehmer::Remainders;
use crate::traits::Visitor;
use crate::{Bezout, EuclideanDomain, Integers, Rationals, Ring, long};

impl Ring for Integers {
    type Elem = BigInt;

    #[inline]
    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    #[inline]
    fn one(&self) -> BigInt {
        BigInt::ONE
    }

    #[inline]
    fn integer(&self, n: &BigInt) -> BigInt {
        n.clone()
    }

    #[inline]
    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }

    #[inline]
    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a - b
    }

    #[inline]
    fn neg(&self, a: &BigInt) -> BigInt {
        -a
    }

    #[inline]
    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        long::mul(a, b)
    }

    #[inline]
    fn is_zero(&self, a: &BigInt) -> bool {
        a.is_zero()
    }

    #[inline]
    fn is_one(&self, a: &BigInt) -> bool {
        a.is_one()
    }

    #[inline]
    fn add_product(&self, sum: &mut BigInt, a: &BigInt, b: &BigInt) {
        if let (Some(a), Some(b), Some(c)) = (a.to_i64(), b.to_i64(), sum.to_i64())
            && let Some(small) = a.checked_mul(b).and_then(|product| product.checked_add(c))
        {
            *sum = small.into();
        } else {
            *sum += long::mul(a, b);
        }
    }

    fn identify_fractions<V: Visitor>(visitor: V) -> V::Output<Rationals> {
        visitor.rationals()
    }

    #[inline]
    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        // One word is held inline.
        match a.iter_u64_digits().len() {
            0 | 1 => 0,
            words => block_bytes(8 * words),
        }
    }
}

impl EuclideanDomain for Integers {
    fn identify<V: Visitor>(visitor: V) -> V::Output<Self> {
        visitor.integers()
    }

    fn div_rem(&self, a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
        let (q, r) = long::div_rem(a, b);
        match (r.is_negative(), b.is_negative()) {
            (false, _) => (q, r),
            (true, false) => (q - 1, r + b),
            (true, true) => (q + 1, r - b),
        }
    }

    #[inline]
    fn rem(&self, a: &BigInt, b: &BigInt) -> BigInt {
        long::rem(a, b)
    }

    #[inline]
    fn compare_size(&self, a: &BigInt, b: &BigInt) -> Ordering {
        a.magnitude().cmp(b.magnitude())
    }

    #[inline]
    fn has_inverse(&self, a: &BigInt) -> bool {
        a.magnitude().is_one()
    }

    fn normalizing_unit(&self, a: &BigInt) -> BigInt {
        if a.is_negative() {
            BigInt::NEG_ONE
        } else {
            BigInt::ONE
        }
    }

    fn extended_euclid(&self, a: &BigInt, b: &BigInt) -> Bezout<BigInt> {
        if a.magnitude() <= b.magnitude() && a != b && *a != -b {
            let Bezout { gcd, s, t } = self.extended_euclid(b, a);
            return Bezout { gcd, s: t, t: s };
        }
        if b.is_zero() {
            return Bezout {
                gcd: a.abs(),
                s: self.normalizing_unit(a),
                t: BigInt::ZERO,
            };
        }
        // With a bit to spare, the coefficients cannot overflow.
        if a.bits() < 63
            && let (Some(a), Some(b)) = (a.to_i64(), b.to_i64())
        {
            return bezout_of_words(a, b);
        }
        #[cfg(feature = "flint")]
        if suits_flint(a, b) && a.magnitude() != b.magnitude() {
            let [gcd, s, t] = hermith_flint::bezout(a, b);
            return Bezout { gcd, s, t };
        }
        bezout_by_lehmer(a, b)
    }

    fn euclid(&self, a: &BigInt, b: &BigInt) -> BigInt {
        #[cfg(feature = "flint")]
        if suits_flint(a, b) {
            return hermith_flint::gcd(a, b);
        }
        let a = a.magnitude();
        let b = b.magnitude();
        let (large, small) = if a < b { (b, a) } else { (a, b) };
        match small.to_u64() {
            Some(0) => large.clone().into(),
            Some(1) => BigInt::ONE,
            Some(word) => {
                let rest = (large % word).to_u64().expect("a remainder of a word");
                word.gcd(&rest).into()
            }
            None => Remainders::new(large, small, false).finish().remainder(0),
        }
    }
}

/// Whether FLINT finds their gcd faster.
#[cfg(feature = "flint")]
fn suits_flint(a: &BigInt, b: &BigInt) -> bool {
    let shorter = a.bits().min(b.bits());
    (crate::tuning::Tuning::MEASURED.flint_gcd_bits).contains(&shorter)
}

fn bezout_of_words(a: i64, b: i64) -> Bezout<BigInt> {
    let relation = a.abs().extended_gcd(&b.abs());
    Bezout {
        gcd: relation.gcd.into(),
        s: (relation.x * a.signum()).into(),
        t: (relation.y * b.signum()).into(),
    }
}

/// For |a| ≥ |b| > 0. Only t is carried along; s is (gcd − t·b)/a.
fn bezout_by_lehmer(a: &BigInt, b: &BigInt) -> Bezout<BigInt> {
    let end = Remainders::new(a.magnitude(), b.magnitude(), true).finish();
    let gcd = end.remainder(0);
    let t = end.coefficient(0) * b.signum();
    let (s, _) = long::div_rem(&(&gcd - long::mul(&t, b)), a);
    Bezout { gcd, s, t }
}
