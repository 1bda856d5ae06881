//! The units of a principal ring, which may be a quotient R/(n).

use hermith_forms::internal::{coprime_part, exact};
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain, PrincipalRing, Ring};

#[inline]
pub(crate) fn is_unit<R: PrincipalRing>(ring: &R, x: &R::Elem) -> bool {
    let cover = ring.cover();
    let is_coprime = |n| cover.is_one(&cover.gcd(x, n));
    cover.has_inverse(x) || ring.modulus().is_some_and(is_coprime)
}

/// Whether x is a unit that brings no denominators. Only those are pivots at any cost.
#[inline]
pub(crate) fn is_harmless_unit<R: PrincipalRing>(ring: &R, x: &R::Elem) -> bool {
    is_unit(ring, x) && (!ring.has_denominators() || is_sign(ring, x))
}

/// Whether x is a multiple of the `divisor`, by a factor without denominators.
pub(crate) fn is_whole_multiple<R: PrincipalRing>(
    ring: &R,
    x: &R::Elem,
    divisor: &R::Elem,
) -> bool {
    let factor = ring.cover().divide(x, divisor);
    factor.is_some_and(|factor| ring.denominator(&factor).is_none())
}

/// Whether x is ±1.
fn is_sign<R: Ring>(ring: &R, x: &R::Elem) -> bool {
    ring.is_one(x) || ring.is_one(&ring.neg(x))
}

/// 1/x, for a unit.
pub(crate) fn inverse<R: PrincipalRing>(ring: &R, x: &R::Elem) -> R::Elem {
    // Most pivots are ±1.
    if is_sign(ring, x) {
        return x.clone();
    }
    let cover = ring.cover();
    match ring.modulus() {
        None => cover.inverse(x).expect("a pivot is a unit"),
        Some(n) => cover.rem(&cover.bezout(n, x).t, n),
    }
}

/// A unit u for which u·x is normal: over R/(n), the normal divisor of n with the ideal of x.
pub(crate) fn normalizer<R: PrincipalRing>(ring: &R, x: &R::Elem) -> R::Elem {
    let cover = ring.cover();
    let Some(n) = ring.modulus() else {
        return cover.normalizer(x);
    };
    // The coefficient t is determined modulo n/gcd, to which it is coprime. Adding c·n/gcd, where c
    // holds the primes of n that t lacks, makes it coprime to all of n.
    let relation = cover.bezout(n, x);
    let mut unit = relation.t;
    let lacking = coprime_part(cover, n, &unit);
    cover.add_product(&mut unit, &lacking, &exact(cover, n, &relation.gcd));
    cover.rem(&unit, n)
}

/// The class in the ring of an element of its cover.
pub(crate) fn reduced<R: PrincipalRing>(ring: &R, x: R::Elem) -> R::Elem {
    match ring.modulus() {
        Some(n) => ring.cover().rem(&x, n),
        None => x,
    }
}
