//! Chinese remaindering of many integers at once, as a matrix product.
//!
//! The integer with residues xₖ is Σ xₖ·eₖ, where the idempotent eₖ is 1 modulo prime k and 0
//! modulo the others. With t primes that is about t² multiplications an integer. A list that is too
//! long for one table is halved, and the halves are joined by Garner's step.

use hermith_runtime::internal::parallel;
use num_bigint::BigInt;

use crate::radix::table::Weights;
use crate::remaindering::Garner;
use crate::tuning::Tuning;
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
    /// The idempotents.
    Table(Weights),
    Halves(Box<Halves>),
}

/// Two halves of the list, and the step that joins them.
#[derive(Debug)]
struct Halves {
    left: Combiner,
    right: Combiner,
    /// The primes in the left half.
    split: usize,
    garner: Garner,
}

impl Combiner {
    /// For these primes.
    pub fn new(primes: &[Modulus]) -> Self {
        Self::tuned(primes, &Tuning::MEASURED)
    }

    /// For these primes, with the tables that `tuning` allows.
    pub(crate) fn tuned(primes: &[Modulus], tuning: &'static Tuning) -> Self {
        if primes.len() > tuning.table_limit / 2 {
            let halves = Halves::new(primes, tuning);
            return Self {
                modulus: halves.garner.product.clone(),
                method: Method::Halves(Box::new(halves)),
            };
        }
        let modulus: BigInt = primes.iter().map(|p| BigInt::from(p.get())).product();
        let weights: Vec<BigInt> = primes.iter().map(|&p| idempotent(p, &modulus)).collect();
        Self {
            method: Method::Table(Weights::new(&weights, Some(&modulus), tuning)),
            modulus,
        }
    }

    /// One integer below 0.51 times the modulus for each place; `residues[k]` is modulo prime k.
    pub fn apply(&self, residues: &[Vec<f32>], places: usize) -> Vec<BigInt> {
        match &self.method {
            Method::Table(weights) => weights.apply(residues, places),
            Method::Halves(halves) => halves.apply(residues, places),
        }
    }
}

impl Halves {
    fn new(primes: &[Modulus], tuning: &'static Tuning) -> Self {
        let split = primes.len() / 2;
        let left = Combiner::tuned(&primes[..split], tuning);
        let right = Combiner::tuned(&primes[split..], tuning);
        Self {
            garner: Garner::new(&left.modulus, &right.modulus).expect("the primes are distinct"),
            left,
            right,
            split,
        }
    }

    fn apply(&self, residues: &[Vec<f32>], places: usize) -> Vec<BigInt> {
        let mut values = self.left.apply(residues, places);
        let right = self.right.apply(&residues[self.split..], places);
        let pairs = values.iter_mut().zip(right);
        parallel::for_each(pairs, |(x, y)| *x = self.garner.join(x, &y));
        values
    }
}

/// The least positive integer that is 1 modulo p, and 0 modulo the other primes of the `product`.
fn idempotent(p: Modulus, product: &BigInt) -> BigInt {
    let others = product / p.get();
    let inverse = p.inverse(p.residue(&others));
    others * p.canonical(inverse)
}
