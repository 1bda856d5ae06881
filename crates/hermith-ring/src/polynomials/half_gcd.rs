//! Euclid's algorithm on long polynomials over a finite field, by halving (Knuth and Schönhage).
//!
//! The first half of the quotients depends only on the upper half of the coefficients, so a gcd of
//! degree n costs O(log n) products. Over Q the cost is in the coefficients, and the plain algorithm runs.

use super::{Polynomial, Polynomials};
use crate::traits::{plain_euclid, plain_extended_euclid};
use crate::{Bezout, EuclideanDomain, Field, Ring};

/// Below this many terms, single divisions are faster.
const HALVING: usize = if cfg!(test) { 4 } else { 1200 };

type Pair<K> = [Polynomial<<K as Ring>::Elem>; 2];
/// A product of division steps, by columns.
type Steps<K> = [Pair<K>; 2];

fn apply<K: Field>(ring: &Polynomials<K>, steps: &Steps<K>, [a, b]: &Pair<K>) -> Pair<K> {
    [0, 1].map(|i| ring.add(&ring.mul(&steps[0][i], a), &ring.mul(&steps[1][i], b)))
}

fn divide<K: Field>(ring: &Polynomials<K>, pair: &mut Pair<K>, steps: &mut Steps<K>) {
    let q;
    (q, pair[0]) = ring.div_rem(&pair[0], &pair[1]);
    pair.swap(0, 1);
    let q = ring.neg(&q);
    for column in steps {
        let [first, second] = column;
        ring.add_product(first, &q, second);
        column.swap(0, 1);
    }
}

fn identity<K: Field>(ring: &Polynomials<K>) -> Steps<K> {
    [[ring.one(), ring.zero()], [ring.zero(), ring.one()]]
}

fn upper<K: Field>(ring: &Polynomials<K>, pair: &Pair<K>, shift: usize) -> Pair<K> {
    pair.each_ref()
        .map(|x| ring.polynomial(x.coefficients.get(shift..).unwrap_or_default().to_vec()))
}

/// The steps that bring the second of a pair below half the degree of the first, which is the greater.
fn half<K: Field>(ring: &Polynomials<K>, mut pair: Pair<K>) -> Steps<K> {
    let (middle, mut steps) = (pair[0].coefficients.len() / 2, identity(ring));
    let unfinished = |pair: &Pair<K>| pair[1].coefficients.len() > middle;
    if pair[0].coefficients.len() < HALVING {
        while unfinished(&pair) {
            divide(ring, &mut pair, &mut steps);
        }
    } else if unfinished(&pair) {
        steps = half(ring, upper(ring, &pair, middle));
        pair = apply(ring, &steps, &pair);
        if unfinished(&pair) {
            divide(ring, &mut pair, &mut steps);
        }
        if unfinished(&pair) {
            let later = half(
                ring,
                upper(ring, &pair, 2 * middle + 1 - pair[0].coefficients.len()),
            );
            steps = steps.each_ref().map(|column| apply(ring, &later, column));
        }
    }
    steps
}

/// Shortens a long pair, and returns the steps taken if `record`.
fn shorten<K: Field>(ring: &Polynomials<K>, pair: &mut Pair<K>, record: bool) -> Steps<K> {
    let mut all = identity(ring);
    while pair[1].coefficients.len() >= HALVING {
        let mut steps = identity(ring);
        if pair[0].degree() > pair[1].degree() {
            steps = half(ring, pair.clone());
            *pair = apply(ring, &steps, pair);
        }
        if !ring.is_zero(&pair[1]) {
            divide(ring, pair, &mut steps);
        }
        if record {
            all = all.each_ref().map(|column| apply(ring, &steps, column));
        }
    }
    all
}

fn is_long<K: Field>(ring: &Polynomials<K>, b: &Polynomial<K::Elem>) -> bool {
    b.coefficients.len() >= HALVING && ring.field.characteristic().bits() > 0
}

pub(super) fn extended_euclid<K: Field>(
    ring: &Polynomials<K>,
    a: &Polynomial<K::Elem>,
    b: &Polynomial<K::Elem>,
) -> Bezout<Polynomial<K::Elem>> {
    if !is_long(ring, b) {
        return plain_extended_euclid(ring, a, b);
    }
    let mut pair = [a.clone(), b.clone()];
    let steps = shorten(ring, &mut pair, true);
    let end = plain_extended_euclid(ring, &pair[0], &pair[1]);
    let [s, t] = steps.map(|[x, y]| ring.add(&ring.mul(&end.s, &x), &ring.mul(&end.t, &y)));
    Bezout { gcd: end.gcd, s, t }
}

pub(super) fn euclid<K: Field>(
    ring: &Polynomials<K>,
    a: &Polynomial<K::Elem>,
    b: &Polynomial<K::Elem>,
) -> Polynomial<K::Elem> {
    let mut pair = [a.clone(), b.clone()];
    if is_long(ring, b) {
        shorten(ring, &mut pair, false);
    }
    plain_euclid(ring, &pair[0], &pair[1])
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::super::convolution::{karatsuba, schoolbook};
    use super::super::ntt;
    use super::*;
    use crate::{PrimeField, laws};

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn fast_arithmetic_is_plain_arithmetic(
            lists in [(); 3].map(|()| prop::collection::vec(any::<u64>(), 1..90)),
            p in prop::sample::select(vec![2, 3, 65521, (1 << 31) - 1, (1 << 63) - 25]),
        ) {
            let (field, ring) = (PrimeField::new(p)?, Polynomials::new(PrimeField::new(p)?));
            let lists = lists.map(|list| list.iter().map(|x| x % p).collect::<Vec<_>>());
            let product = schoolbook(&field, &lists[0], &lists[1]);
            prop_assert_eq!(&ntt::convolve(&lists[0], &lists[1], p), &product);
            prop_assert_eq!(karatsuba(&field, &lists[0], &lists[1]), product);
            let [a, b, c] = lists.map(|list| ring.polynomial(list));
            laws::euclidean_domain(&ring, &a, &b, &c);
            let (a, b) = (ring.mul(&a, &c), ring.mul(&b, &c));
            prop_assert_eq!(extended_euclid(&ring, &a, &b), plain_extended_euclid(&ring, &a, &b));
        }
    }
}
