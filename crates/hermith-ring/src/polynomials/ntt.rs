//! Products over GF(p), p < 2^63, by number-theoretic transforms modulo up to three 62-bit primes.
//!
//! The integer product is recovered by Chinese remaindering, and then reduced. O(n·log n) word operations.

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

fn primes() -> &'static [Prime] {
    static PRIMES: OnceLock<Vec<Prime>> = OnceLock::new();
    PRIMES.get_or_init(|| {
        let describe = |q: u64| Prime {
            q,
            inverse: (0..5).fold(q, |x, _| {
                x.wrapping_mul(2u64.wrapping_sub(q.wrapping_mul(x)))
            }),
            non_residue: (2..)
                .find(|&g| pow_mod(g, q / 2, q) != 1)
                .expect("half the residues are not squares"),
        };
        (1..1u64 << 22)
            .rev()
            .map(|c| c << 40 | 1)
            .filter(|&q| is_prime(q))
            .take(3)
            .map(describe)
            .collect()
    })
}

impl Prime {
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

    fn lift(self, a: u64) -> u64 {
        ((u128::from(a) << 64) % u128::from(self.q)) as u64
    }

    /// Entry h + k is the k-th power of a root of order 2h, for each power of two h < n.
    fn roots(self, n: usize) -> Vec<u64> {
        let (mut roots, root) = (
            vec![self.lift(1); n],
            self.lift(pow_mod(self.non_residue, self.q / n as u64, self.q)),
        );
        (n / 2 + 1..n).for_each(|k| roots[k] = self.mul(roots[k - 1], root));
        (1..n / 2).rev().for_each(|k| roots[k] = roots[2 * k]);
        roots
    }

    /// The cyclic product of length n.
    fn convolve(self, a: &[u64], b: &[u64], n: usize) -> Vec<u64> {
        let (roots, levels) = (self.roots(n), || {
            (0..n.ilog2()).map(|level| 1usize << level)
        });
        let forward = |x: &[u64]| {
            let mut x: Vec<u64> = x
                .iter()
                .map(|&c| if c < self.q { c } else { c % self.q })
                .collect();
            x.resize(n, 0);
            for h in levels().rev() {
                for (low, high) in x.chunks_exact_mut(2 * h).map(|block| block.split_at_mut(h)) {
                    for ((u, v), &w) in low.iter_mut().zip(high).zip(&roots[h..]) {
                        (*u, *v) = (self.add(*u, *v), self.mul(*u + self.q - *v, w));
                    }
                }
            }
            x
        };
        let scale = self.lift(self.lift(self.q - self.q / n as u64));
        let mut x = forward(a);
        x.iter_mut()
            .zip(forward(b))
            .for_each(|(u, v)| *u = self.mul(self.mul(*u, v), scale));
        for h in levels() {
            for (low, high) in x.chunks_exact_mut(2 * h).map(|block| block.split_at_mut(h)) {
                for ((u, v), &w) in low.iter_mut().zip(high).zip(&roots[h..]) {
                    let twisted = self.mul(*v, w);
                    (*u, *v) = (self.add(*u, twisted), self.sub(*u, twisted));
                }
            }
        }
        // Transforming twice with the same root reverses the order.
        x[1..].reverse();
        x
    }
}

/// How many transform primes a product with this many terms in a sum needs.
pub(crate) fn prime_count(p: u64, terms: usize) -> usize {
    (2 * (p.ilog2() + 1) + terms.ilog2() + 1).div_ceil(61) as usize
}

/// The product of two lists of residues modulo p, which are not empty.
pub(crate) fn convolve(a: &[u64], b: &[u64], p: u64) -> Vec<u64> {
    let (len, primes) = (
        a.len() + b.len() - 1,
        &primes()[..prime_count(p, a.len().min(b.len()))],
    );
    let (mut digits, mut product, mut weight) = (Vec::<Vec<u64>>::new(), vec![0; len], 1);
    for prime in primes {
        // Garner's mixed-radix digits.
        let mut digit = prime.convolve(a, b, len.next_power_of_two().max(2));
        for (earlier, values) in primes.iter().zip(&digits) {
            let inverse = prime.lift(inverse_mod(earlier.q, prime.q).expect("distinct primes"));
            digit
                .iter_mut()
                .zip(values)
                .for_each(|(x, y)| *x = prime.mul(*x + 2 * prime.q - y, inverse));
        }
        product
            .iter_mut()
            .zip(&digit)
            .for_each(|(sum, &x)| *sum = (*sum + mul_mod(x, weight, p)) % p);
        weight = mul_mod(weight, prime.q, p);
        digits.push(digit);
    }
    product
}
