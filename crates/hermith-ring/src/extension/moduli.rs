//! The polynomial that defines GF(pᵏ) when none is given.
//!
//! Up to 2^20 elements it is Conway's, as in GAP, Magma, Sage and FLINT, so the generator means the
//! same there. Past that the search for it is too long, and the first irreducible polynomial with
//! small coefficients is taken. Saved results name their polynomial, but input need not, so this
//! choice never changes.

use num_bigint::BigInt;

use super::simple::Simple;
use crate::factoring::cyclotomic::primes_of;
use crate::factoring::{Poly, proper_factor};
use crate::{Field, Polynomials, PrimeField, Ring};

/// The largest field that has Conway's polynomial here.
const LARGEST_CONWAY: u64 = 1 << 20;
/// The first search for another takes its coefficients below this.
const FIRST_BASE: u64 = 16;

/// Whether GF(pᵏ) is defined by Conway's polynomial.
pub fn has_conway_polynomial(p: &BigInt, degree: usize) -> bool {
    let order = |p: u64| p.checked_pow(u32::try_from(degree).ok()?);
    let order = u64::try_from(p).ok().and_then(order);
    order.is_some_and(|order| order <= LARGEST_CONWAY)
}

/// The digits of n in this base, the lowest first.
fn digits(n: u64, base: u64, count: usize) -> impl Iterator<Item = u64> {
    let quotients = std::iter::successors(Some(n), move |n| Some(n / base));
    quotients.take(count).map(move |n| n % base)
}

/// Conway's polynomial: the first primitive one whose root has, as its norm to each subfield, a
/// root of that field's polynomial.
///
/// They are ordered as the words c₁c₂…cₖ in xᵏ − c₁·xᵏ⁻¹ + c₂·xᵏ⁻² − ….
pub(super) fn conway(field: PrimeField, degree: usize) -> Vec<u64> {
    let p = field.prime();
    let units = |k: usize| p.pow(k as u32) - 1;
    let subfields = primes_of(degree).into_iter().map(|l| degree / l);
    let subfields = Vec::from_iter(subfields.map(|k| (units(k), conway(field, k))));
    // The last letter is the norm to GF(p), which must be the root of that field's polynomial.
    let norm = (degree > 1).then(|| field.neg(&conway(field, 1)[0]));
    let primes = primes_of(units(degree) as usize);

    let candidate = |word: u64| {
        let letters = digits(word, p, degree).zip((1..=degree).rev());
        let signed = letters.map(|(c, place)| if place % 2 == 1 { field.neg(&c) } else { c });
        Vec::from_iter(signed.chain([1]))
    };
    let is_conway = |f: &Vec<u64>| {
        let ring = Simple::modulo(field, f.clone());
        let root = ring.element(vec![0, 1]);
        let power = |index: u64| ring.pow(&root, units(degree) / index);
        let is_compatible = |(index, g): &(u64, Vec<u64>)| is_root(&ring, &power(*index), g);
        // An element of the full order proves the ring a field.
        subfields.iter().all(is_compatible)
            && ring.is_one(&power(1))
            && primes.iter().all(|&l| !ring.is_one(&power(l as u64)))
    };
    let words = (0..).filter(|word| norm.is_none_or(|norm| word % p == norm));
    let found = words.map(candidate).find(is_conway);
    found.expect("every finite field has one")
}

fn is_root(ring: &Simple<PrimeField>, x: &Poly<PrimeField>, g: &[u64]) -> bool {
    let horner =
        |value: Poly<PrimeField>, &c| ring.add(&ring.mul(&value, x), &ring.element(vec![c]));
    ring.is_zero(&g.iter().rev().fold(ring.zero(), horner))
}

/// The first irreducible xᵏ + …, where the lower coefficients count up as the digits of a number
/// in base 16, or p if that is less. Should none be irreducible, the base is doubled.
pub(super) fn first_irreducible<F: Field>(field: &F, degree: usize) -> Vec<F::Elem> {
    let ring = Polynomials::new(field.clone());
    let p = u64::try_from(field.characteristic()).unwrap_or(u64::MAX);
    let bases = (0..).map(|doublings| p.min(FIRST_BASE << doublings));
    let with_base = |base: u64| {
        let count = base.saturating_pow(degree as u32);
        (0..count).map(move |n| {
            let lower = digits(n, base, degree).map(|c| field.integer(&c.into()));
            Vec::from_iter(lower.chain([field.one()]))
        })
    };
    let is_irreducible =
        |f: &Vec<F::Elem>| matches!(proper_factor(&ring, &ring.polynomial(f.clone())), Ok(None));
    let found = bases.flat_map(with_base).find(is_irreducible);
    found.expect("there is an irreducible polynomial of every degree")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The values are those of Frank Lübeck's tables.
    #[test]
    fn they_are_conways() {
        let of = |p, degree| conway(PrimeField::new(p).unwrap(), degree);
        assert_eq!(of(7, 1), [4, 1]);
        assert_eq!(of(2, 6), [1, 1, 0, 1, 1, 0, 1]);
        assert_eq!(of(2, 8), [1, 0, 1, 1, 1, 0, 0, 0, 1]);
        assert_eq!(of(3, 2), [2, 2, 1]);
        assert_eq!(of(3, 6), [2, 2, 1, 0, 2, 0, 1]);
        assert_eq!(of(5, 3), [3, 3, 0, 1]);
    }
}
