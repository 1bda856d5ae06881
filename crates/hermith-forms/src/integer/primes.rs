//! The word primes in the order of a group.

use hermith_modular::internal::{PRIME_LIMIT, small_primes};
use hermith_ring::{BezoutDomain, BigInt, Integers};
use num_traits::{One, ToPrimitive, Zero};

use crate::steps::coprime_part;
use crate::tuning::Tuning;

/// The exponent of p in x ≠ 0.
pub(super) fn valuation(x: &BigInt, p: u32) -> u32 {
    let mut rest = x.clone();
    let mut count = 0;
    while (&rest % p).is_zero() {
        rest /= p;
        count += 1;
    }
    count
}

/// The exponent of the highest power of p that elimination on words can work modulo.
pub(super) fn word_exponent(p: u32) -> u32 {
    PRIME_LIMIT.ilog(p)
}

/// The primes that are worth a trial division.
pub(super) fn trial_primes(tuning: &Tuning) -> &'static [u32] {
    let primes = small_primes();
    &primes[..primes.partition_point(|&p| p < 1 << tuning.trial_bits)]
}

/// The primes below 2^23 that are cheap to find in a number.
pub(super) struct WordPrimes {
    pub(super) primes: Vec<u32>,
    /// What they leave of the number.
    pub(super) rest: BigInt,
}

impl WordPrimes {
    /// Those of `cofactor`.
    ///
    /// Its large primes divide `order`, the smallest invariant seen, where they stand with low
    /// multiplicity.
    pub(super) fn of(cofactor: BigInt, order: &BigInt, tuning: &Tuning) -> Self {
        let mut found = Self {
            primes: Vec::new(),
            rest: cofactor,
        };
        for &p in trial_primes(tuning) {
            if found.rest.is_one() {
                break;
            }
            found.take(p);
        }
        let common = Integers.gcd(&found.rest, order).to_u64();
        if let Some(common) = common.filter(|&common| common > 1) {
            found.take_primes_of(common);
        }
        found
    }

    fn take(&mut self, p: u32) {
        if (&self.rest % p).is_zero() {
            self.rest = coprime_part(&Integers, &self.rest, &p.into());
            self.primes.push(p);
        }
    }

    fn take_primes_of(&mut self, mut n: u64) {
        for &p in small_primes() {
            while n.is_multiple_of(p.into()) {
                self.take(p);
                n /= u64::from(p);
            }
        }
        // What has no prime below 2^16, and is itself below 2^23, is a prime.
        if (2..PRIME_LIMIT.into()).contains(&n) {
            self.take(n as u32);
        }
    }
}
