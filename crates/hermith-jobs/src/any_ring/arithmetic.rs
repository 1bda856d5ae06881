//! Each operation on elements is that of the ring inside.

use std::cmp::Ordering;

use hermith::forms::internal::forwarding;
use hermith::ring::internal::Visitor;
use hermith::ring::*;

use super::{AnyElement, AnyRing, Member, inside};

impl Ring for AnyRing {
    type Elem = AnyElement;

    fn zero(&self) -> AnyElement {
        inside!(self, |ring| R::wrap(ring.zero()))
    }

    fn one(&self) -> AnyElement {
        inside!(self, |ring| R::wrap(ring.one()))
    }

    fn integer(&self, n: &BigInt) -> AnyElement {
        inside!(self, |ring| R::wrap(ring.integer(n)))
    }

    fn add(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, |ring| R::wrap(ring.add(R::of(a), R::of(b))))
    }

    fn sub(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, |ring| R::wrap(ring.sub(R::of(a), R::of(b))))
    }

    fn neg(&self, a: &AnyElement) -> AnyElement {
        inside!(self, |ring| R::wrap(ring.neg(R::of(a))))
    }

    fn mul(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, |ring| R::wrap(ring.mul(R::of(a), R::of(b))))
    }

    fn pow(&self, a: &AnyElement, exponent: u64) -> AnyElement {
        inside!(self, |ring| R::wrap(ring.pow(R::of(a), exponent)))
    }

    fn add_product(&self, sum: &mut AnyElement, a: &AnyElement, b: &AnyElement) {
        inside!(self, |ring| ring.add_product(
            R::of_mut(sum),
            R::of(a),
            R::of(b)
        ))
    }

    fn is_zero(&self, a: &AnyElement) -> bool {
        inside!(self, |ring| ring.is_zero(R::of(a)))
    }

    fn is_one(&self, a: &AnyElement) -> bool {
        inside!(self, |ring| ring.is_one(R::of(a)))
    }

    fn has_denominators(&self) -> bool {
        inside!(self, |ring| ring.has_denominators())
    }

    fn denominator(&self, a: &AnyElement) -> Option<[AnyElement; 2]> {
        inside!(self, |ring| Some(ring.denominator(R::of(a))?.map(R::wrap)))
    }

    fn heap_bytes(&self, a: &AnyElement) -> usize {
        let boxed = match a {
            AnyElement::Gaussian(x) => size_of_val(&**x),
            AnyElement::Localized(x) => size_of_val(&**x),
            _ => 0,
        };
        boxed + inside!(self, |ring| ring.heap_bytes(R::of(a)))
    }
}

impl EuclideanDomain for AnyRing {
    fn div_rem(&self, a: &AnyElement, b: &AnyElement) -> (AnyElement, AnyElement) {
        inside!(self, |ring| {
            let (quotient, rest) = ring.div_rem(R::of(a), R::of(b));
            (R::wrap(quotient), R::wrap(rest))
        })
    }

    fn rem(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, |ring| R::wrap(ring.rem(R::of(a), R::of(b))))
    }

    fn compare_size(&self, a: &AnyElement, b: &AnyElement) -> Ordering {
        inside!(self, |ring| ring.compare_size(R::of(a), R::of(b)))
    }

    fn normalizing_unit(&self, a: &AnyElement) -> AnyElement {
        inside!(self, |ring| R::wrap(ring.normalizing_unit(R::of(a))))
    }

    fn extended_euclid(&self, a: &AnyElement, b: &AnyElement) -> Bezout<AnyElement> {
        inside!(self, |ring| {
            let Bezout { gcd, s, t } = ring.extended_euclid(R::of(a), R::of(b));
            let [gcd, s, t] = [gcd, s, t].map(R::wrap);
            Bezout { gcd, s, t }
        })
    }

    fn euclid(&self, a: &AnyElement, b: &AnyElement) -> AnyElement {
        inside!(self, |ring| R::wrap(ring.euclid(R::of(a), R::of(b))))
    }

    fn has_inverse(&self, a: &AnyElement) -> bool {
        inside!(self, |ring| ring.has_inverse(R::of(a)))
    }

    fn identify<V: Visitor>(visitor: V) -> V::Output<Self> {
        visitor.with_row(forwarding::<Self>())
    }
}
