//! The Gaussian integers Z\[i\].

mod element;
mod gcd;

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_traits::Zero;

pub use self::element::Gaussian;
use crate::long::mul;
use crate::traits::{Visitor, plain_euclid};
use crate::{Bezout, EuclideanDomain, GaussianIntegers, Integers, Ring};

impl Ring for GaussianIntegers {
    type Elem = Gaussian;

    fn zero(&self) -> Gaussian {
        Gaussian::new(0, 0)
    }

    fn one(&self) -> Gaussian {
        Gaussian::new(1, 0)
    }

    fn integer(&self, n: &BigInt) -> Gaussian {
        Gaussian::new(n.clone(), 0)
    }

    #[inline]
    fn is_zero(&self, a: &Gaussian) -> bool {
        a.re.is_zero() && a.im.is_zero()
    }

    fn add(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        Gaussian::new(&a.re + &b.re, &a.im + &b.im)
    }

    fn neg(&self, a: &Gaussian) -> Gaussian {
        Gaussian::new(-&a.re, -&a.im)
    }

    fn mul(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        let re = mul(&a.re, &b.re) - mul(&a.im, &b.im);
        let im = mul(&a.re, &b.im) + mul(&a.im, &b.re);
        Gaussian::new(re, im)
    }

    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        Integers.heap_bytes(&a.re) + Integers.heap_bytes(&a.im)
    }
}

impl EuclideanDomain for GaussianIntegers {
    fn identify<V: Visitor>(visitor: V) -> V::Output<Self> {
        visitor.gaussian_integers()
    }

    fn div_rem(&self, a: &Gaussian, b: &Gaussian) -> (Gaussian, Gaussian) {
        // a/b is `scaled`/`norm`.
        let norm = b.norm();
        let scaled = self.mul(a, &Gaussian::new(b.re.clone(), -&b.im));
        let nearest = |x: BigInt| Integers.div_rem(&((x << 1u8) + &norm), &(&norm << 1u8)).0;
        let q = Gaussian::new(nearest(scaled.re), nearest(scaled.im));
        let r = self.sub(a, &self.mul(&q, b));
        (q, r)
    }

    fn extended_euclid(&self, a: &Gaussian, b: &Gaussian) -> Bezout<Gaussian> {
        gcd::bezout(a, b)
    }

    fn euclid(&self, a: &Gaussian, b: &Gaussian) -> Gaussian {
        if gcd::bits(a).min(gcd::bits(b)) <= gcd::PLAIN_BITS {
            return plain_euclid(self, a, b);
        }
        gcd::bezout(a, b).gcd
    }

    fn compare_size(&self, a: &Gaussian, b: &Gaussian) -> Ordering {
        a.norm().cmp(&b.norm())
    }

    fn normalizing_unit(&self, a: &Gaussian) -> Gaussian {
        match (a.re.sign(), a.im.sign()) {
            (Sign::Minus | Sign::NoSign, Sign::Plus) => Gaussian::new(0, -1),
            (Sign::Minus, _) => Gaussian::new(-1, 0),
            (_, Sign::Minus) => Gaussian::new(0, 1),
            _ => self.one(),
        }
    }
}
