//! K\[x\] as a Euclidean domain, whose size is the degree.

use std::cmp::Ordering;

use super::{division, half_gcd};
use crate::traits::Visitor;
use crate::tuning::Tuning;
use crate::{Bezout, EuclideanDomain, Field, Polynomials, Ring};

impl<K: Field> EuclideanDomain for Polynomials<K> {
    fn identify<V: Visitor>(visitor: V) -> V::Output<Self> {
        K::identify_polynomials(visitor)
    }

    fn div_rem(&self, a: &Self::Elem, b: &Self::Elem) -> (Self::Elem, Self::Elem) {
        division::div_rem(self, a, b, &Tuning::MEASURED)
    }

    fn compare_size(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        a.degree().cmp(&b.degree())
    }

    fn normalizing_unit(&self, a: &Self::Elem) -> Self::Elem {
        a.leading().map_or_else(
            || self.one(),
            |c| self.monomial(self.field.normalizing_unit(c), 0),
        )
    }

    fn has_inverse(&self, a: &Self::Elem) -> bool {
        a.degree() == Some(0)
    }

    fn extended_euclid(&self, a: &Self::Elem, b: &Self::Elem) -> Bezout<Self::Elem> {
        half_gcd::extended_euclid(self, a, b, &Tuning::MEASURED)
    }

    fn euclid(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        half_gcd::euclid(self, a, b, &Tuning::MEASURED)
    }
}
