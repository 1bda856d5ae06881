//! Chinese remaindering.

use hermith_ring::internal::{inverse_mod, long};
use hermith_ring::{BezoutDomain, Integers};
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};
use rayon::prelude::*;

use crate::radix::{TABLE_LIMIT, Weights, balanced_rem};
use crate::word::modulus::Modulus;

/// (x, M) for a list of (residue, modulus): M is the product of the moduli, and x the solution in
/// (−M/2, M/2]. `None` unless the moduli are positive and pairwise coprime.
pub fn chinese_remainder(congruences: &[(BigInt, BigInt)]) -> Option<(BigInt, BigInt)> {
    match congruences {
        [] => Some((BigInt::ZERO, BigInt::ONE)),
        [(x, m)] => m.is_positive().then(|| (balanced_rem(x, m), m.clone())),
        _ => {
            let (left, right) = congruences.split_at(congruences.len() / 2);
            let ((x, m), (y, n)) = (chinese_remainder(left)?, chinese_remainder(right)?);
            let step = Integers.bezout(&n, &m);
            let product = long::mul(&m, &n);
            step.gcd.is_one().then(|| {
                (
                    balanced_rem(
                        &(long::mul(&long::rem(&long::mul(&(y - &x), &step.t), &n), &m) + x),
                        &product,
                    ),
                    product,
                )
            })
        }
    }
}

/// Chinese remaindering of many integers over one list of distinct primes.
#[derive(Debug)]
pub struct Combiner {
    /// The product of the primes.
    pub modulus: BigInt,
    method: Method,
}

#[derive(Debug)]
enum Method {
    Table(Weights),
    /// Two halves of the list, the length of the first, and the inverse of its modulus modulo the second's.
    Halves(Box<[Combiner; 2]>, usize, BigInt),
}

impl Combiner {
    /// For these primes.
    pub fn new(primes: &[Modulus]) -> Self {
        if primes.len() > TABLE_LIMIT / 2 {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = [Self::new(left), Self::new(right)];
            let (m, n) = (&halves[0].modulus, &halves[1].modulus);
            let (modulus, inverse) = (m * n, Integers.bezout(n, m).t);
            return Self {
                modulus,
                method: Method::Halves(Box::new(halves), left.len(), inverse),
            };
        }
        let modulus: BigInt = primes.iter().map(|p| BigInt::from(p.get())).product();
        let idempotent = |p: &Modulus| {
            let others = &modulus / p.get();
            let residue = (&others % p.get()).to_u64().expect("a remainder of a word");
            others * inverse_mod(residue, p.get().into()).expect("distinct primes")
        };
        let weights: Vec<BigInt> = primes.iter().map(idempotent).collect();
        Self {
            method: Method::Table(Weights::new(&weights, Some(&modulus))),
            modulus,
        }
    }

    /// One integer below 0.51 times the modulus for each place; `residues[k]` is modulo prime k.
    pub fn apply(&self, residues: &[Vec<f32>], places: usize) -> Vec<BigInt> {
        match &self.method {
            Method::Table(weights) => weights.apply(residues, places),
            Method::Halves(halves, split, inverse) => {
                let [left, right] = &**halves;
                let pairs = left
                    .apply(residues, places)
                    .into_par_iter()
                    .zip(right.apply(&residues[*split..], places));
                let join = |(x, y): (BigInt, BigInt)| {
                    let lifted = long::mul(
                        &long::rem(&long::mul(&(y - &x), inverse), &right.modulus),
                        &left.modulus,
                    ) + x;
                    balanced_rem(&lifted, &self.modulus)
                };
                pairs.map(join).collect()
            }
        }
    }
}
