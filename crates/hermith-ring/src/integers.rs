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

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        BigInt::ONE
    }

    fn integer(&self, n: &BigInt) -> BigInt {
        n.clone()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a - b
    }

    fn neg(&self, a: &BigInt) -> BigInt {
        -a
    }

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

    fn rem(&self, a: &BigInt, b: &BigInt) -> BigInt {
        long::rem(a, b)
    }

    fn compare_size(&self, a: &BigInt, b: &BigInt) -> Ordering {
        a.magnitude().cmp(b.magnitude())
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
        if a.bits() < 63
            && let (Some(a), Some(b)) = (a.to_i64(), b.to_i64())
        {
            let small = a.abs().extended_gcd(&b.abs());
            let (s, t) = (small.x * a.signum(), small.y * b.signum());
            return Bezout {
                gcd: small.gcd.into(),
                s: s.into(),
                t: t.into(),
            };
        }
        #[cfg(feature = "flint")]
        if a.magnitude() != b.magnitude() {
            let [gcd, s, t] = hermith_flint::bezout(a, b);
            return Bezout { gcd, s, t };
        }
        let end = Remainders::new(a.magnitude(), b.magnitude(), true).finish();
        let (gcd, t) = (end.remainder(0), end.coefficient(0) * b.signum());
        Bezout {
            s: long::div_rem(&(&gcd - long::mul(&t, b)), a).0,
            gcd,
            t,
        }
    }

    fn euclid(&self, a: &BigInt, b: &BigInt) -> BigInt {
        #[cfg(feature = "flint")]
        if a.bits().min(b.bits()) > 64 {
            return hermith_flint::gcd(a, b);
        }
        let (a, b) = (a.magnitude(), b.magnitude());
        let (a, b) = if a < b { (b, a) } else { (a, b) };
        match b.to_u64() {
            Some(0) => a.clone().into(),
            Some(1) => BigInt::ONE,
            Some(small) => small
                .gcd(&(a % small).to_u64().expect("a remainder of a word"))
                .into(),
            None => Remainders::new(a, b, false).finish().remainder(0),
        }
    }
}
