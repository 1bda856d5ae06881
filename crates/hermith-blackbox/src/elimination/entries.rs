//! The arithmetic that Markowitz elimination needs of its entries.

use std::cell::OnceCell;

use hermith_ring::{BigInt, Domain, PrincipalRing};
use num_traits::ToPrimitive;

use super::units;

/// The arithmetic of the entries.
pub(super) trait Entries {
    /// An entry of the matrix that is given.
    type Elem;
    /// An entry during elimination.
    type Entry: Clone;

    fn load(&self, x: &Self::Elem) -> Self::Entry;
    fn store(&self, x: Self::Entry) -> Self::Elem;
    /// Whether x is a unit that may be a pivot.
    fn is_unit(&self, x: &Self::Entry) -> bool;
    fn is_zero(&self, x: &Self::Entry) -> bool;
    /// −1/x, for a unit.
    fn negative_inverse(&self, x: &Self::Entry) -> Self::Entry;
    /// x + c·y, where a missing x is 0.
    fn mul_add(&self, x: Option<&Self::Entry>, c: &Self::Entry, y: &Self::Entry) -> Self::Entry;
    /// Whether x is too large to take part in another step.
    fn is_spent(&self, _: &Self::Entry) -> bool {
        false
    }
}

/// Integers as machine words.
pub(super) struct Words;

impl Words {
    /// With entries of so many bits, x + c·y cannot overflow.
    const BITS: u64 = 31;

    /// Whether x can be loaded.
    pub(super) fn holds(x: &BigInt) -> bool {
        x.bits() <= Self::BITS
    }
}

impl Entries for Words {
    type Elem = BigInt;
    type Entry = i64;

    fn load(&self, x: &BigInt) -> i64 {
        x.to_i64().expect("only what a word holds is loaded")
    }

    fn store(&self, x: i64) -> BigInt {
        x.into()
    }

    #[inline]
    fn is_unit(&self, x: &i64) -> bool {
        x.abs() == 1
    }

    #[inline]
    fn is_zero(&self, x: &i64) -> bool {
        *x == 0
    }

    #[inline]
    fn negative_inverse(&self, x: &i64) -> i64 {
        -x
    }

    #[inline]
    fn mul_add(&self, x: Option<&i64>, c: &i64, y: &i64) -> i64 {
        x.unwrap_or(&0) + c * y
    }

    #[inline]
    fn is_spent(&self, x: &i64) -> bool {
        x.unsigned_abs() >> Self::BITS != 0
    }
}

/// The arithmetic of a principal ring.
pub(super) struct Over<'a, R>(pub(super) &'a R);

impl<R: PrincipalRing> Entries for Over<'_, R> {
    type Elem = R::Elem;
    type Entry = R::Elem;

    fn load(&self, x: &R::Elem) -> R::Elem {
        x.clone()
    }

    fn store(&self, x: R::Elem) -> R::Elem {
        x
    }

    #[inline]
    fn is_unit(&self, x: &R::Elem) -> bool {
        units::is_harmless_unit(self.0, x)
    }

    #[inline]
    fn is_zero(&self, x: &R::Elem) -> bool {
        self.0.is_zero(x)
    }

    fn negative_inverse(&self, x: &R::Elem) -> R::Elem {
        self.0.neg(&units::inverse(self.0, x))
    }

    #[inline]
    fn mul_add(&self, x: Option<&R::Elem>, c: &R::Elem, y: &R::Elem) -> R::Elem {
        let Some(x) = x else {
            return self.0.mul(c, y);
        };
        let mut sum = x.clone();
        self.0.add_product(&mut sum, c, y);
        sum
    }
}

/// The arithmetic of a domain inside its field of fractions, where the test for a unit is costly
/// and is made once.
pub(super) struct Within<'a, K, F> {
    pub(super) field: &'a K,
    /// Whether a fraction lies in the domain.
    pub(super) contains: F,
}

impl<K: Domain, F: Fn(&K::Elem) -> bool> Entries for Within<'_, K, F> {
    type Elem = K::Elem;
    /// A fraction, and whether it is a unit of the domain.
    type Entry = (K::Elem, OnceCell<bool>);

    fn load(&self, x: &K::Elem) -> Self::Entry {
        (x.clone(), OnceCell::new())
    }

    fn store(&self, (x, _): Self::Entry) -> K::Elem {
        x
    }

    fn is_unit(&self, (x, known): &Self::Entry) -> bool {
        *known.get_or_init(|| match self.field.inverse(x) {
            Some(inverse) => (self.contains)(&inverse),
            None => false,
        })
    }

    fn is_zero(&self, (x, _): &Self::Entry) -> bool {
        self.field.is_zero(x)
    }

    fn negative_inverse(&self, (x, _): &Self::Entry) -> Self::Entry {
        let inverse = self.field.inverse(x).expect("a pivot is a unit");
        (self.field.neg(&inverse), OnceCell::new())
    }

    fn mul_add(&self, x: Option<&Self::Entry>, c: &Self::Entry, y: &Self::Entry) -> Self::Entry {
        let mut sum = x.map_or_else(|| self.field.zero(), |x| x.0.clone());
        self.field.add_product(&mut sum, &c.0, &y.0);
        (sum, OnceCell::new())
    }
}
