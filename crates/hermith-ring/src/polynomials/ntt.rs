//! Products over GF(p), p < 2^63, by number-theoretic transforms modulo up to three 62-bit primes.
//!
//! The integer product is recovered by Chinese remaindering, and then reduced. O(n·log n) word
//! operations.

use std::sync::OnceLock;

use crate::primality::{inverse_mod, is_prime, mul_mod, pow_mod};

/// A prime q ≡ 1 mod 2^40, with Montgomery's multiplication.
#[derive(Debug, Clone, Copy)]
struct Prime {
    q: u64,
    /// 1/q mod 2^64.
    inverse: u64,
    non_residue: u64,
}

/// The three largest such primes below 2^62. Each exceeds 2^61.
fn primes() -> &'static [Prime] {
    static PRIMES: OnceLock<Vec<Prime>> = OnceLock::new();
    PRIMES.get_or_init(|| {
        let candidates = (1..1u64 << 22).rev().map(|c| c << 40 | 1);
        let primes = candidates.filter(|&q| is_prime(q));
        primes.take(3).map(Prime::new).collect()
    })
}

impl Prime {
    fn new(q: u64) -> Self {
        // q is its own inverse modulo 8, and each of Newton's steps doubles the bits: 3·2⁵ ≥ 64.
        let mut inverse = q;
        for _ in 0..5 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(q.wrapping_mul(inverse)));
        }
        let non_residue = (2..q).find(|&g| pow_mod(g, q / 2, q) != 1);
        Self {
            q,
            inverse,
            non_residue: non_residue.expect("half the residues are not squares"),
        }
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b)
            .min(a.wrapping_sub(b).wrapping_add(self.q))
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.q))
    }

    /// a·b/2^64.
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let multiple = u128::from((product as u64).wrapping_mul(self.inverse)) * u128::from(self.q);
        self.sub((product >> 64) as u64, (multiple >> 64) as u64)
    }

    /// a·2^64, which [`mul`](Self::mul) treats as a.
    fn lift(self, a: u64) -> u64 {
        ((u128::from(a) << 64) % u128::from(self.q)) as u64
    }

    /// Entry h + k is the k-th power of a root of order 2h, for each power of two h < n.
    fn roots(self, n: usize) -> Vec<u64> {
        let root = self.lift(pow_mod(self.non_residue, self.q / n as u64, self.q));
        let mut roots = vec![self.lift(1); n];
        for k in n / 2 + 1..n {
            roots[k] = self.mul(roots[k - 1], root);
        }
        for k in (1..n / 2).rev() {
            roots[k] = roots[2 * k];
        }
        roots
    }

    /// The values at the roots, in bit-reversed order (Gentleman and Sande).
    fn evaluate(self, terms: &[u64], roots: &[u64]) -> Vec<u64> {
        let reduce = |&c: &u64| if c < self.q { c } else { c % self.q };
        let mut x: Vec<u64> = terms.iter().map(reduce).collect();
        x.resize(roots.len(), 0);
        for level in (0..roots.len().ilog2()).rev() {
            let h = 1 << level;
            for block in x.chunks_exact_mut(2 * h) {
                let (low, high) = block.split_at_mut(h);
                for ((u, v), &w) in low.iter_mut().zip(high).zip(&roots[h..]) {
                    (*u, *v) = (self.add(*u, *v), self.mul(*u + self.q - *v, w));
                }
            }
        }
        x
    }

    /// Turns n such values into n times the coefficients (Cooley and Tukey).
    fn interpolate(self, x: &mut [u64], roots: &[u64]) {
        for level in 0..roots.len().ilog2() {
            let h = 1 << level;
            for block in x.chunks_exact_mut(2 * h) {
                let (low, high) = block.split_at_mut(h);
                for ((u, v), &w) in low.iter_mut().zip(high).zip(&roots[h..]) {
                    let twisted = self.mul(*v, w);
                    (*u, *v) = (self.add(*u, twisted), self.sub(*u, twisted));
                }
            }
        }
        // Transforming twice with the same root reverses the order.
        x[1..].reverse();
    }

    /// The cyclic product of length n, a power of two.
    fn convolve(self, a: &[u64], b: &[u64], n: usize) -> Vec<u64> {
        let roots = self.roots(n);
        // 1/n, lifted once for each of the two products below.
        let scale = self.lift(self.lift(self.q - self.q / n as u64));
        let mut x = self.evaluate(a, &roots);
        for (u, v) in x.iter_mut().zip(self.evaluate(b, &roots)) {
            *u = self.mul(self.mul(*u, v), scale);
        }
        self.interpolate(&mut x, &roots);
        x
    }

    /// Garner's step: subtracts the digits for an `earlier` prime, and divides by that prime.
    fn strip(self, residues: &mut [u64], earlier: Self, digits: &[u64]) {
        let inverse = self.lift(inverse_mod(earlier.q, self.q).expect("distinct primes"));
        for (x, digit) in residues.iter_mut().zip(digits) {
            *x = self.mul(*x + 2 * self.q - digit, inverse);
        }
    }
}

/// How many transform primes exceed a sum of this many products of residues modulo p.
pub(crate) fn prime_count(p: u64, terms: usize) -> usize {
    let bits = 2 * (p.ilog2() + 1) + terms.ilog2() + 1;
    bits.div_ceil(61) as usize
}

/// The product of two lists of residues modulo p, which are not empty.
pub(crate) fn convolve(a: &[u64], b: &[u64], p: u64) -> Vec<u64> {
    let len = a.len() + b.len() - 1;
    let primes = &primes()[..prime_count(p, a.len().min(b.len()))];
    // The integer product in the mixed radix of the primes, and the weight of its next digits.
    let mut radix_digits: Vec<Vec<u64>> = Vec::new();
    let mut weight = 1;
    let mut product = vec![0; len];
    for prime in primes {
        let mut digits = prime.convolve(a, b, len.next_power_of_two().max(2));
        for (&earlier, its_digits) in primes.iter().zip(&radix_digits) {
            prime.strip(&mut digits, earlier, its_digits);
        }
        for (sum, &digit) in product.iter_mut().zip(&digits) {
            *sum = (*sum + mul_mod(digit, weight, p)) % p;
        }
        weight = mul_mod(weight, prime.q, p);
        radix_digits.push(digits);
    }
    product
}
