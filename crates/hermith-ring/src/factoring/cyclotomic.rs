//! The cyclotomic polynomials, which are irreducible over Q but split modulo almost every prime.

use num_bigint::BigInt;
use num_traits::{One, Signed};

/// n/φ(n) is below this for every n below 10^16.
const MOST_RATIO: usize = 7;

/// The primes that divide n, by trial division.
pub(crate) fn primes_of(mut n: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    let mut p = 2;
    while p * p <= n {
        if n.is_multiple_of(p) {
            primes.push(p);
        }
        while n.is_multiple_of(p) {
            n /= p;
        }
        p += 1;
    }
    primes.extend((n > 1).then_some(n));
    primes
}

/// φ(n).
pub fn totient(n: usize) -> usize {
    primes_of(n).iter().fold(n, |count, p| count / p * (p - 1))
}

/// The coefficients of Φₙ, for n ≥ 2: the product of the series (1 − x^(n/d))^μ(d).
pub fn polynomial(n: usize) -> Vec<BigInt> {
    let primes = primes_of(n);
    let mut series = vec![BigInt::ZERO; totient(n) + 1];
    series[0] = BigInt::ONE;
    for subset in 0..1usize << primes.len() {
        let chosen = (0..primes.len()).filter(|k| subset >> k & 1 == 1);
        let step = chosen.fold(n, |step, k| step / primes[k]);
        if subset.count_ones().is_multiple_of(2) {
            for k in (step..series.len()).rev() {
                series[k] = &series[k] - &series[k - step];
            }
        } else {
            for k in step..series.len() {
                series[k] = &series[k] + &series[k - step];
            }
        }
    }
    series
}

/// The n ≥ 2 for which f is Φₙ, if there is one.
pub fn order(f: &[BigInt]) -> Option<usize> {
    let degree = f.len() - 1;
    if !f[0].abs().is_one() || !f.iter().eq(f.iter().rev()) {
        return None;
    }
    (degree + 1..MOST_RATIO * degree).find(|&n| totient(n) == degree && polynomial(n) == f)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_is_recognised() {
        assert_eq!(polynomial(12), [1, 0, -1, 0, 1].map(BigInt::from));
        assert_eq!(polynomial(105)[7], BigInt::from(-2));
        for n in 2..250 {
            assert_eq!(order(&polynomial(n)), Some(n));
        }
        assert_eq!(order(&[1, 3, 1].map(BigInt::from)), None);
    }
}
