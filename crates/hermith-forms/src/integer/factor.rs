//! The prime-power form of a finite abelian group: trial division, then Pollard's rho with a bounded effort.

use std::collections::BTreeMap;

use hermith_modular::internal::small_primes;
use hermith_ring::internal::is_probable_prime;
use hermith_ring::{BezoutDomain, BigInt, Integers};
use num_traits::{One, Signed, Zero};

use crate::steps::coprime_part;

/// A direct sum of cyclic groups, split into prime powers as far as factoring allows.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct PrimePowers {
    /// (p, e) for each summand Z/pᵉ, ascending. Past 2^64, p is a probable prime.
    pub powers: Vec<(BigInt, u32)>,
    /// The orders of the summands that resisted factoring, ascending.
    pub unfactored: Vec<BigInt>,
}

impl PrimePowers {
    /// The order of every summand: each pᵉ, then the unfactored numbers.
    pub fn orders(&self) -> Vec<BigInt> {
        let powers = self.powers.iter().map(|(p, e)| p.pow(*e));
        powers.chain(self.unfactored.iter().cloned()).collect()
    }
}

/// A proper divisor of the composite n: a root, or what rho finds in about a second.
fn divisor(n: &BigInt) -> Option<BigInt> {
    let exponents = small_primes()
        .iter()
        .take_while(|&&k| u64::from(k) * 16 <= n.bits());
    if let Some(root) = exponents
        .map(|&k| (n.nth_root(k), k))
        .find(|(root, k)| root.pow(*k) == *n)
    {
        return Some(root.0);
    }
    let mut budget = (1u64 << 22) / (1 + n.bits().pow(2) / 20_000);
    for c in 1u32.. {
        let (mut x, mut anchor, mut product) = (BigInt::from(2), BigInt::from(2), BigInt::ONE);
        for step in 1u64.. {
            budget = budget.checked_sub(1)?;
            x = (&x * &x + c) % n;
            product = product * (&x - &anchor) % n;
            if step % 64 == 0 {
                match Integers.gcd(&product, n) {
                    common if common == *n => break,
                    common if !common.is_one() => return Some(common),
                    _ => {}
                }
            }
            if step.is_power_of_two() {
                anchor = x.clone();
            }
        }
    }
    None
}

/// The summands of ⊕ Z/n over the `orders`, of which zeros and units are left out.
pub fn prime_powers(orders: &[BigInt]) -> PrimePowers {
    let mut counts: BTreeMap<BigInt, usize> = BTreeMap::new();
    orders
        .iter()
        .filter(|n| !n.is_zero())
        .for_each(|n| *counts.entry(n.abs()).or_default() += 1);
    let mut primes: Vec<BigInt> = Vec::new();
    let mut result = PrimePowers {
        powers: Vec::new(),
        unfactored: Vec::new(),
    };
    for (order, count) in counts {
        let mut pending = vec![
            primes
                .iter()
                .fold(order.clone(), |n, p| coprime_part(&Integers, &n, p)),
        ];
        while let Some(n) = pending.pop() {
            let small = || {
                small_primes()
                    .iter()
                    .find(|&&p| (&n % p).is_zero())
                    .map(|&p| BigInt::from(p))
            };
            if n.is_one() || primes.contains(&n) {
            } else if let Some(p) = small() {
                pending.push(coprime_part(&Integers, &n, &p));
                primes.push(p);
            } else if is_probable_prime(&n) {
                primes.push(n);
            } else if let Some(d) = divisor(&n) {
                pending.extend([n / &d, d]);
            }
        }
        let mut rest = order;
        for p in &primes {
            let mut exponent = 0;
            while (&rest % p).is_zero() {
                (rest, exponent) = (rest / p, exponent + 1);
            }
            result.powers.extend(std::iter::repeat_n(
                (p.clone(), exponent),
                if exponent > 0 { count } else { 0 },
            ));
        }
        result.unfactored.extend(std::iter::repeat_n(
            rest.clone(),
            if rest.is_one() { 0 } else { count },
        ));
    }
    result.powers.sort();
    result.unfactored.sort();
    result
}
