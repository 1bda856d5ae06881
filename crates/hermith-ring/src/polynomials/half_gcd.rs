//! Euclid's algorithm on long polynomials over a finite field, by halving (Knuth and Schönhage).
//!
//! The first half of the quotients depends only on the upper half of the coefficients, so a gcd of
//! degree n costs O(log n) products. Over Q the cost is in the coefficients, and the plain
//! algorithm runs.

use super::division::{div_rem, is_finite};
use super::element::Polynomial;
use crate::traits::{plain_euclid, plain_extended_euclid};
use crate::tuning::Tuning;
use crate::{Bezout, Field, Polynomials, Ring};

type Pair<K> = [Polynomial<<K as Ring>::Elem>; 2];
/// A product of division steps, by columns.
type Steps<K> = [Pair<K>; 2];

/// The Bézout relation that the plain algorithm gives.
pub(super) fn extended_euclid<K: Field>(
    ring: &Polynomials<K>,
    a: &Polynomial<K::Elem>,
    b: &Polynomial<K::Elem>,
    tuning: &Tuning,
) -> Bezout<Polynomial<K::Elem>> {
    let halving = Halving { ring, tuning };
    if !halving.pays(b) {
        return plain_extended_euclid(ring, a, b);
    }
    let mut pair = [a.clone(), b.clone()];
    let mut steps = halving.identity();
    halving.shorten(&mut pair, Some(&mut steps));
    let end = plain_extended_euclid(ring, &pair[0], &pair[1]);
    let coefficient = |[x, y]: &Pair<K>| ring.add(&ring.mul(&end.s, x), &ring.mul(&end.t, y));
    Bezout {
        s: coefficient(&steps[0]),
        t: coefficient(&steps[1]),
        gcd: end.gcd,
    }
}

/// The monic gcd.
pub(super) fn euclid<K: Field>(
    ring: &Polynomials<K>,
    a: &Polynomial<K::Elem>,
    b: &Polynomial<K::Elem>,
    tuning: &Tuning,
) -> Polynomial<K::Elem> {
    let halving = Halving { ring, tuning };
    if !halving.pays(b) {
        return plain_euclid(ring, a, b);
    }
    let mut pair = [a.clone(), b.clone()];
    halving.shorten(&mut pair, None);
    plain_euclid(ring, &pair[0], &pair[1])
}

struct Halving<'a, K> {
    ring: &'a Polynomials<K>,
    tuning: &'a Tuning,
}

impl<K: Field> Halving<'_, K> {
    fn pays(&self, b: &Polynomial<K::Elem>) -> bool {
        self.is_long(b) && is_finite(self.ring.field())
    }

    fn is_long(&self, x: &Polynomial<K::Elem>) -> bool {
        x.coefficients.len() >= self.tuning.halving_terms
    }

    /// Divides until the second of the pair is short, and appends the steps to `record`.
    fn shorten(&self, pair: &mut Pair<K>, mut record: Option<&mut Steps<K>>) {
        while self.is_long(&pair[1]) {
            let mut steps = self.identity();
            if pair[0].degree() > pair[1].degree() {
                steps = self.half(pair.clone());
                *pair = self.apply(&steps, pair);
            }
            if !self.ring.is_zero(&pair[1]) {
                self.divide(pair, &mut steps);
            }
            if let Some(record) = &mut record {
                **record = self.compose(&steps, record);
            }
        }
    }

    /// The steps that bring the second of a pair below half the degree of the first, which is the
    /// greater.
    fn half(&self, mut pair: Pair<K>) -> Steps<K> {
        let middle = pair[0].coefficients.len() / 2;
        let unfinished = |pair: &Pair<K>| pair[1].coefficients.len() > middle;
        if !self.is_long(&pair[0]) || !unfinished(&pair) {
            let mut steps = self.identity();
            while unfinished(&pair) {
                self.divide(&mut pair, &mut steps);
            }
            return steps;
        }
        let mut steps = self.half(self.upper(&pair, middle));
        pair = self.apply(&steps, &pair);
        if unfinished(&pair) {
            self.divide(&mut pair, &mut steps);
        }
        if unfinished(&pair) {
            // The cut leaves twice as many degrees as remain above the middle.
            let cut = 2 * middle + 1 - pair[0].coefficients.len();
            let later = self.half(self.upper(&pair, cut));
            steps = self.compose(&later, &steps);
        }
        steps
    }

    /// Replaces (a, b) by (b, a mod b), and appends that step.
    fn divide(&self, pair: &mut Pair<K>, steps: &mut Steps<K>) {
        let (q, r) = div_rem(self.ring, &pair[0], &pair[1], self.tuning);
        pair[0] = std::mem::replace(&mut pair[1], r);
        let minus_q = self.ring.neg(&q);
        for [first, second] in steps {
            self.ring.add_product(first, &minus_q, second);
            std::mem::swap(first, second);
        }
    }

    /// The pair without its terms below x^`cut`, divided by that power.
    fn upper(&self, [a, b]: &Pair<K>, cut: usize) -> Pair<K> {
        let upper = |x: &Polynomial<K::Elem>| {
            let terms = x.coefficients.get(cut..).unwrap_or_default();
            self.ring.polynomial(terms.to_vec())
        };
        [upper(a), upper(b)]
    }

    fn identity(&self) -> Steps<K> {
        let ring = self.ring;
        [[ring.one(), ring.zero()], [ring.zero(), ring.one()]]
    }

    fn apply(&self, steps: &Steps<K>, [a, b]: &Pair<K>) -> Pair<K> {
        let ring = self.ring;
        let entry = |i: usize| ring.add(&ring.mul(&steps[0][i], a), &ring.mul(&steps[1][i], b));
        [entry(0), entry(1)]
    }

    fn compose(&self, later: &Steps<K>, earlier: &Steps<K>) -> Steps<K> {
        [
            self.apply(later, &earlier[0]),
            self.apply(later, &earlier[1]),
        ]
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::traits::{karatsuba, schoolbook};
    use crate::{EuclideanDomain, PrimeField, laws};

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn fast_arithmetic_is_plain_arithmetic(
            lists in [(); 3].map(|()| prop::collection::vec(any::<u64>(), 1..90)),
            p in prop::sample::select(vec![2, 3, 65521, (1 << 31) - 1, (1 << 63) - 25]),
        ) {
            let field = PrimeField::new(p)?;
            let ring = Polynomials::new(field);
            let lists = lists.map(|list| list.iter().map(|x| x % p).collect::<Vec<_>>());
            let product = schoolbook(&field, &lists[0], &lists[1]);
            prop_assert_eq!(&field.convolve(&lists[0], &lists[1]), &product);
            prop_assert_eq!(karatsuba(&field, &lists[0], &lists[1]), product);

            let [a, b, c] = lists.map(|list| ring.polynomial(list));
            laws::euclidean_domain(&ring, &a, &b, &c);
            let ac = ring.mul(&a, &c);
            let bc = ring.mul(&b, &c);
            for (x, y) in [(&a, &b), (&ac, &b), (&ac, &c), (&ac, &bc)] {
                if !ring.is_zero(y) {
                    prop_assert_eq!(div_rem(&ring, x, y, &Tuning::SHRUNK), ring.div_rem(x, y));
                }
                let plain = plain_extended_euclid(&ring, x, y);
                prop_assert_eq!(&euclid(&ring, x, y, &Tuning::SHRUNK), &plain.gcd);
                prop_assert_eq!(extended_euclid(&ring, x, y, &Tuning::SHRUNK), plain);
            }
        }
    }
}
