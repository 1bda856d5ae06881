//! The primes that the residue arithmetic uses.

use std::sync::OnceLock;

use hermith_ring::internal::is_prime;
use hermith_runtime::Context;

/// Every modulus of the residue arithmetic is at most this.
pub const PRIME_LIMIT: u32 = 1 << 23;

/// Each prime in the upper half of that range adds more bits than this to a product.
pub(crate) const UPPER_PRIME_BITS: f64 = 22.0;

/// The primes below [`PRIME_LIMIT`], largest first. Their product has about 12 million bits.
pub fn descending_primes() -> impl Iterator<Item = u32> {
    /// So many are found only once. They serve integers of up to 1400 bits.
    const KEPT: usize = 64;
    static LARGEST: OnceLock<Vec<u32>> = OnceLock::new();
    let largest = LARGEST.get_or_init(|| odd_primes_below(PRIME_LIMIT).take(KEPT).collect());
    let others = odd_primes_below(largest[KEPT - 1]);
    largest.iter().copied().chain(others)
}

/// Largest first.
fn odd_primes_below(limit: u32) -> impl Iterator<Item = u32> {
    let candidates = (3..limit).rev();
    candidates.filter(|&n| n % 2 == 1 && is_prime(n.into()))
}

/// The primes below 2^16, ascending.
pub fn small_primes() -> &'static [u32] {
    static PRIMES: OnceLock<Vec<u32>> = OnceLock::new();
    PRIMES.get_or_init(|| sieve(1 << 16))
}

/// The primes below `limit`, by the sieve of Eratosthenes.
fn sieve(limit: u32) -> Vec<u32> {
    let mut composite = vec![false; limit as usize];
    for p in 2..=composite.len().isqrt() {
        if !composite[p] {
            for multiple in (p * p..composite.len()).step_by(p) {
                composite[multiple] = true;
            }
        }
    }
    (2..limit).filter(|&n| !composite[n as usize]).collect()
}

/// A random prime p for which n products of residues add up to less than 2^52.
pub(crate) fn lifting_prime(n: usize, context: &mut Context) -> u32 {
    // A residue is at most (p + 4)/2, so n·(p + 4)² must stay below 2^54.
    let root = ((1i64 << 54) / (n as i64 + 1)).isqrt();
    let limit = root.min(PRIME_LIMIT.into()) - 4;
    loop {
        let candidate = context.draw(limit / 2, limit);
        if is_prime(candidate as u64) {
            return candidate as u32;
        }
    }
}
