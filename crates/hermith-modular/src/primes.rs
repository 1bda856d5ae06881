//! The primes that the residue arithmetic uses.

use hermith_ring::internal::is_prime;

use crate::Context;

/// Every modulus of the residue arithmetic is at most this.
pub const PRIME_LIMIT: u32 = 1 << 23;

/// The primes below [`PRIME_LIMIT`], largest first. Their product has about 12 million bits.
pub fn descending_primes() -> impl Iterator<Item = u32> {
    static FIRST: std::sync::OnceLock<Vec<u32>> = std::sync::OnceLock::new();
    let below = |limit: u32| {
        (3..limit)
            .rev()
            .filter(|&n| n % 2 == 1 && is_prime(n.into()))
    };
    let first = FIRST.get_or_init(|| below(PRIME_LIMIT).take(64).collect());
    first.iter().copied().chain(below(first[first.len() - 1]))
}

/// The primes below 2^16, ascending.
pub fn small_primes() -> &'static [u32] {
    static PRIMES: std::sync::OnceLock<Vec<u32>> = std::sync::OnceLock::new();
    PRIMES.get_or_init(|| {
        let mut composite = vec![false; 1 << 16];
        for p in 2..1 << 8 {
            if !composite[p] {
                (p * p..1 << 16)
                    .step_by(p)
                    .for_each(|k| composite[k] = true);
            }
        }
        (2..1 << 16).filter(|&n| !composite[n as usize]).collect()
    })
}

/// A random prime p for which n products of residues add up to less than 2^52.
pub(crate) fn lifting_prime(n: usize, context: &mut Context) -> u32 {
    let limit = ((1i64 << 54) / (n as i64 + 1))
        .isqrt()
        .min(PRIME_LIMIT.into())
        - 4;
    loop {
        let candidate = context.draw(limit / 2, limit);
        if is_prime(candidate as u64) {
            return candidate as u32;
        }
    }
}
