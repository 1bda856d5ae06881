//! The prime-power form of a finite abelian group: trial division, then Pollard's rho with a
//! bounded effort.

use std::collections::BTreeMap;
use std::iter::repeat_n;

use hermith_modular::internal::small_primes;
use hermith_ring::internal::is_probable_prime;
use hermith_ring::{BezoutDomain, BigInt, Integers};
use num_traits::{One, Signed, Zero};

use crate::steps::coprime_part;

/// Every prime that trial division leaves has more bits than this.
const SMALL_PRIME_BITS: u64 = 16;
/// The steps of rho on a short number that take about a second. They decide what stays unfactored.
const RHO_STEPS: u64 = 1 << 22;
/// A step on b bits counts once more for each so much of b², since its products are quadratic.
const SQUARED_BITS_PER_STEP: u64 = 20_000;
/// A gcd costs many products, so the differences of so many steps share one.
const STEPS_PER_GCD: u64 = 64;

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

    /// Adds `count` copies of Z/`order`, split at these primes.
    fn add_summands(&mut self, order: BigInt, count: usize, primes: &[BigInt]) {
        let mut rest = order;
        for p in primes {
            let mut exponent = 0;
            while (&rest % p).is_zero() {
                rest /= p;
                exponent += 1;
            }
            if exponent > 0 {
                self.powers.extend(repeat_n((p.clone(), exponent), count));
            }
        }
        if !rest.is_one() {
            self.unfactored.extend(repeat_n(rest, count));
        }
    }
}

/// The summands of ⊕ Z/n over the `orders`, of which zeros and units are left out.
pub fn prime_powers(orders: &[BigInt]) -> PrimePowers {
    let mut counts: BTreeMap<BigInt, usize> = BTreeMap::new();
    for n in orders.iter().filter(|n| !n.is_zero()) {
        *counts.entry(n.abs()).or_default() += 1;
    }
    // The primes of the smaller orders, which usually divide the larger ones.
    let mut primes = Vec::new();
    let mut result = PrimePowers {
        powers: Vec::new(),
        unfactored: Vec::new(),
    };
    for (order, count) in counts {
        find_new_primes(&order, &mut primes);
        result.add_summands(order, count, &primes);
    }
    result.powers.sort();
    result.unfactored.sort();
    result
}

/// Adds those primes of `order` that can be found to `primes`.
fn find_new_primes(order: &BigInt, primes: &mut Vec<BigInt>) {
    let without = |n: BigInt, p: &BigInt| coprime_part(&Integers, &n, p);
    let mut pending = vec![primes.iter().fold(order.clone(), without)];
    while let Some(n) = pending.pop() {
        if n.is_one() || primes.contains(&n) {
            continue;
        }
        if let Some(p) = small_prime_of(&n) {
            pending.push(without(n, &p));
            primes.push(p);
        } else if is_probable_prime(&n) {
            primes.push(n);
        } else if let Some(d) = root(&n).or_else(|| rho(&n)) {
            pending.extend([n / &d, d]);
        }
    }
}

fn small_prime_of(n: &BigInt) -> Option<BigInt> {
    let found = small_primes().iter().find(|&&p| (n % p).is_zero());
    found.map(|&p| p.into())
}

/// An r with rᵏ = n for some k > 1, where n has no small prime.
pub fn root(n: &BigInt) -> Option<BigInt> {
    for &k in small_primes() {
        if u64::from(k) * SMALL_PRIME_BITS > n.bits() {
            break;
        }
        let root = n.nth_root(k);
        if root.pow(k) == *n {
            return Some(root);
        }
    }
    None
}

/// A proper divisor of the composite n, if Brent's form of Pollard's rho finds one in about a
/// second.
fn rho(n: &BigInt) -> Option<BigInt> {
    let cost_of_step = 1 + n.bits().pow(2) / SQUARED_BITS_PER_STEP;
    let mut steps_left = RHO_STEPS / cost_of_step;
    // A walk that meets every prime of n at once is followed by another, until the steps run out.
    let mut c = 1;
    loop {
        let common = walk(n, c, &mut steps_left)?;
        if common != *n {
            return Some(common);
        }
        c += 1;
    }
}

/// The first divisor of n other than 1 modulo which x ↦ x² + c is seen to cycle; `None` if the
/// steps run out.
fn walk(n: &BigInt, c: u32, steps_left: &mut u64) -> Option<BigInt> {
    let mut x = BigInt::from(2);
    let mut anchor = x.clone();
    let mut product = BigInt::ONE;
    for step in 1..=*steps_left {
        *steps_left -= 1;
        x = (&x * &x + c) % n;
        product = product * (&x - &anchor) % n;
        if step % STEPS_PER_GCD == 0 {
            let common = Integers.gcd(&product, n);
            if !common.is_one() {
                return Some(common);
            }
        }
        if step.is_power_of_two() {
            anchor = x.clone();
        }
    }
    None
}
