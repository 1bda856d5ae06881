//! The Gaussian integers Z\[i\].

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::Zero;

use crate::{EuclideanDomain, Integers, Ring};

/// The Gaussian integer `re` + `im`·i. The default is 0.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Gaussian {
    /// The real part.
    pub re: BigInt,
    /// The imaginary part.
    pub im: BigInt,
}

impl Gaussian {
    /// `re` + `im`·i.
    pub fn new(re: impl Into<BigInt>, im: impl Into<BigInt>) -> Self {
        Self {
            re: re.into(),
            im: im.into(),
        }
    }

    /// re² + im².
    pub fn norm(&self) -> BigInt {
        &self.re * &self.re + &self.im * &self.im
    }
}

/// The ring Z\[i\].
///
/// Normal elements have re > 0 and im ≥ 0. A remainder r modulo b has both parts of r/b in [−½, ½).
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct GaussianIntegers;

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
        Gaussian::new(&a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re)
    }

    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        Integers.heap_bytes(&a.re) + Integers.heap_bytes(&a.im)
    }
}

impl EuclideanDomain for GaussianIntegers {
    fn div_rem(&self, a: &Gaussian, b: &Gaussian) -> (Gaussian, Gaussian) {
        // a/b is `scaled`/`norm`.
        let norm = b.norm();
        let scaled = self.mul(a, &Gaussian::new(b.re.clone(), -&b.im));
        let nearest = |x: BigInt| ((x << 1u8) + &norm).div_floor(&(&norm << 1u8));
        let q = Gaussian::new(nearest(scaled.re), nearest(scaled.im));
        let r = self.sub(a, &self.mul(&q, b));
        (q, r)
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
