//! Separating the primes of two elements, without factoring either.

use crate::BezoutDomain;

/// The greatest divisor of a ≠ 0 that is coprime to b.
pub fn coprime_part<R: BezoutDomain>(ring: &R, a: &R::Elem, b: &R::Elem) -> R::Elem {
    let mut common = ring.gcd(a, b);
    let mut a = a.clone();
    while !ring.is_one(&common) {
        a = ring.divide(&a, &common).expect("a gcd divides it");
        common = ring.gcd(&a, &ring.mul(&common, &common));
    }
    a
}
