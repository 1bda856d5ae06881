//! Chinese remaindering of many integers at once, as a matrix product.

use hermith_ring::internal::inverse_mod;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use crate::radix::{TABLE_LIMIT, Weights};
use crate::remaindering::Garner;
use crate::word::modulus::Modulus;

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
    /// Two halves of the list, the length of the first, and the step that joins them.
    Halves(Box<[Combiner; 2]>, usize, Garner),
}

impl Combiner {
    /// For these primes.
    pub fn new(primes: &[Modulus]) -> Self {
        if primes.len() > TABLE_LIMIT / 2 {
            let (left, right) = primes.split_at(primes.len() / 2);
            let halves = [Self::new(left), Self::new(right)];
            let garner =
                Garner::new(&halves[0].modulus, &halves[1].modulus).expect("distinct primes");
            return Self {
                modulus: garner.product.clone(),
                method: Method::Halves(Box::new(halves), left.len(), garner),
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
            Method::Halves(halves, split, garner) => {
                let [left, right] = &**halves;
                let pairs = left
                    .apply(residues, places)
                    .into_par_iter()
                    .zip(right.apply(&residues[*split..], places));
                pairs.map(|(x, y)| garner.join(&x, &y)).collect()
            }
        }
    }
}
