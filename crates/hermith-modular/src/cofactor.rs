//! The quotient of det A by a known divisor, from its residues modulo primes.
//!
//! Each prime costs one elimination. The quotient is proved once the product of the primes passes
//! twice a bound on it. Where that bound is far too high, random primes may stop early, when a
//! batch of them changes nothing; the result is then wrong with at most a stated probability.

use std::collections::HashSet;

use hermith_matrix::Error;
use hermith_ring::internal::{is_prime, long};
use hermith_runtime::Context;
use num_bigint::BigInt;

use crate::bound::amplified;
use crate::images::Images;
use crate::lifting::solver::{Solver, Solving};
use crate::primes::{PRIME_LIMIT, UPPER_PRIME_BITS, descending_primes};
use crate::remaindering::{Lift, Remaindering};
use crate::word::modulus::Modulus;

/// How many primes lie between 2^22 and 2^23.
const UPPER_PRIMES: f64 = 268_216.0;

/// The bits in the product of all the primes below 2^23, rounded down.
const WORD_PRIME_BITS: f64 = 12_000_000.0;

impl Solver {
    /// Runs `work`. A large matrix will need the tight bound on its determinant, which is found
    /// meanwhile.
    pub fn while_bounding<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        if self.method != Solving::Lifting || self.a.small.rows() < self.tuning.early_bound_order {
            work()
        } else {
            rayon::join(work, || self.log_det_bound(0.0)).0
        }
    }

    /// How many bits of further primes it takes to find det A₁/`divisor`; 0 or less for none.
    pub fn missing_bits(&self, divisor: &BigInt) -> f64 {
        // That decomposition ends with the determinant.
        if self.method == Solving::FractionFree {
            return 0.0;
        }
        let own_bits = f64::from(self.echelon.format.get()).log2();
        // The sign takes one bit.
        let known = (divisor.bits() - 1) as f64 + own_bits - 1.0;
        self.log_det_bound(known + self.tuning.tight_bound_bits) - known
    }

    /// By how many bits a dearer bound improves on the known one, if so many `missing` repay it.
    fn overshoot(&self, missing: f64, tolerance: f64, context: &mut Context) -> Result<f64, Error> {
        // Random primes stop when they have enough, whatever the bound.
        if tolerance > 0.0 || missing < self.tuning.amplified_bits || !self.a.large.is_empty() {
            return Ok(0.0);
        }
        let bound = amplified::log_det_bound(&self.a.small, context)?;
        Ok((self.log_det_bound(0.0) - bound).max(0.0))
    }

    /// det A₁/`divisor`, for a positive divisor of it, and the probability that it is wrong; `None`
    /// if there are too few word primes.
    ///
    /// With a positive `tolerance`, the primes are random and stop once a batch of them changes
    /// nothing.
    pub fn cofactor(
        &self,
        divisor: &BigInt,
        tolerance: f64,
        context: &mut Context,
    ) -> Result<Option<(BigInt, f64)>, Error> {
        if let Some(decomposition) = self.decomposition(context)? {
            return Ok(Some((long::div(&decomposition.det(), divisor), 0.0)));
        }
        let bits = self.missing_bits(divisor);
        let bits = bits - self.overshoot(bits, tolerance, context)?;
        if bits > WORD_PRIME_BITS && tolerance == 0.0 {
            return Ok(None);
        }
        let cofactor = Cofactor::new(self, divisor, bits, context);
        Ok(match EarlyStop::new(bits, divisor, tolerance) {
            Some(stop) => Some((cofactor.stable(stop.batch, context)?, stop.error_bound)),
            None => cofactor.proved()?.map(|value| (value, 0.0)),
        })
    }
}

/// The rule for stopping before the bound.
struct EarlyStop {
    /// So many random primes must leave the value as it is.
    batch: usize,
    /// A bound on the probability that they do so for a wrong value.
    error_bound: f64,
}

impl EarlyStop {
    /// The rule for this `tolerance`; `None` if it would not save primes over a proof of so many
    /// `bits`.
    fn new(bits: f64, divisor: &BigInt, tolerance: f64) -> Option<Self> {
        // A wrong value differs from the cofactor by a multiple of at most so many of the primes.
        // It also bounds the primes that are used, and so the values that are tested.
        let most = bits / UPPER_PRIME_BITS + 3.0;
        let available = UPPER_PRIMES - 2.0 * most - divisor.bits() as f64 / UPPER_PRIME_BITS;
        // The probability that one prime agrees with a wrong value.
        let fooled = most / available;
        let batch = ((tolerance / most).ln() / fooled.ln()).ceil();
        // One batch finds the value at best, and another confirms it.
        let saves_primes = fooled > 0.0 && fooled < 0.5 && 2.0 * batch < most;
        saves_primes.then(|| Self {
            batch: batch as usize,
            error_bound: most * fooled.powf(batch),
        })
    }
}

/// What is known of det A/`divisor`.
struct Cofactor<'a> {
    images: Images<'a>,
    divisor: &'a BigInt,
    remaindering: Remaindering,
    /// The primes that have been chosen.
    used: HashSet<u32>,
    /// The bits that they lack for a proof; negative for none.
    missing_bits: f64,
}

impl<'a> Cofactor<'a> {
    /// Starts from the prime of the `solver`, whose elimination is done already.
    fn new(solver: &'a Solver, divisor: &'a BigInt, missing_bits: f64, context: &Context) -> Self {
        let own = solver.echelon.format;
        let mut cofactor = Self {
            images: Images::new(&solver.a, context),
            divisor,
            remaindering: Remaindering::new(1),
            used: HashSet::from([own.get()]),
            missing_bits,
        };
        cofactor.push(own, solver.echelon.minor());
        cofactor
    }

    /// The cofactor, from the largest primes that pass the bound; `None` if there are too few.
    fn proved(mut self) -> Result<Option<BigInt>, Error> {
        let mut candidates = descending_primes();
        let mut primes = Vec::new();
        while !self.passes_bound() {
            let Some(prime) = candidates.next() else {
                return Ok(None);
            };
            primes.extend(self.choose(prime));
        }
        Ok(self.lift_with(&primes)?.values.pop())
    }

    /// The first value that a `batch` of random primes leaves as it is, or that the bound proves.
    fn stable(mut self, batch: usize, context: &mut Context) -> Result<BigInt, Error> {
        loop {
            let primes = self.choose_at_random(batch, context);
            let mut lift = self.lift_with(&primes)?;
            if lift.stable || self.passes_bound() {
                return Ok(lift.values.remove(0));
            }
        }
    }

    /// Whether the primes that have been chosen determine the cofactor.
    fn passes_bound(&self) -> bool {
        self.missing_bits < 0.0
    }

    /// Chooses `prime`, unless it divides the divisor or has been chosen before.
    fn choose(&mut self, prime: u32) -> Option<Modulus> {
        let p = Modulus::new(prime);
        if p.residue(self.divisor) == 0.0 || !self.used.insert(prime) {
            return None;
        }
        self.missing_bits -= f64::from(prime).log2();
        Some(p)
    }

    /// Chooses `count` random primes above 2^22, or fewer if they pass the bound.
    ///
    /// Enough are left to draw from: [`EarlyStop::new`] has counted them.
    fn choose_at_random(&mut self, count: usize, context: &mut Context) -> Vec<Modulus> {
        let limit = i64::from(PRIME_LIMIT);
        let mut primes = Vec::new();
        while primes.len() < count && !self.passes_bound() {
            let candidate = context.draw(limit / 2, limit) as u32;
            if is_prime(candidate.into()) {
                primes.extend(self.choose(candidate));
            }
        }
        primes
    }

    /// Eliminates modulo these `primes`, and returns the least value with all the residues so far.
    fn lift_with(&mut self, primes: &[Modulus]) -> Result<Lift, Error> {
        for (&p, det) in primes.iter().zip(self.images.determinants(primes)?) {
            self.push(p, det);
        }
        Ok(self.remaindering.lift())
    }

    /// Records that det A is `det` modulo p.
    fn push(&mut self, p: Modulus, det: f64) {
        let quotient = p.reduce(det * p.inverse(p.residue(self.divisor)));
        let residue = p.canonical(quotient);
        self.remaindering.push(p.get().into(), &[residue.into()]);
    }
}
