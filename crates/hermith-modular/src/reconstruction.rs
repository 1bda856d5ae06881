//! Rational reconstruction on the remainder sequence: O(log n) products of integers of n limbs.

use hermith_ring::internal::{Remainders, long};
use hermith_ring::{BezoutDomain, Integers};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use crate::Context;
use crate::crt::Combiner;
use crate::radix::balanced_rem;
use crate::remaindering::chinese_remainder;
use crate::word::modulus::Modulus;

fn fraction(sequence: &Remainders) -> (BigInt, BigInt) {
    let denominator = sequence.coefficient(1);
    (
        sequence.remainder(1) * denominator.signum(),
        denominator.abs(),
    )
}

/// The (a, b) in lowest terms with a ≡ b·x modulo m, |a| ≤ `numerators` and 0 < b ≤ `denominators`.
///
/// It is unique, and found if it exists, when 2·`numerators`·`denominators` < m.
pub fn rational_reconstruction(
    x: &BigInt,
    m: &BigInt,
    numerators: &BigInt,
    denominators: &BigInt,
) -> Option<(BigInt, BigInt)> {
    if !m.is_positive() || numerators.is_negative() {
        return None;
    }
    let mut sequence = Remainders::new(m.magnitude(), x.mod_floor(m).magnitude(), true);
    while sequence.bits(1) > numerators.bits() + 512 {
        sequence.leap();
        sequence.descend(numerators.bits() + 512);
    }
    while sequence.remainder(1) > *numerators {
        sequence.step();
    }
    let (a, b) = fraction(&sequence);
    (b <= *denominators && Integers.gcd(&a, &b).is_one()).then_some((a, b))
}

/// The first a/b ≡ x modulo m for which |a|·b is about `margin` ≥ 64 bits shorter than m.
///
/// It needs no bound on either part. A random x has such a fraction with probability about
/// log(m)·2^−margin, so the caller must check the result.
pub(crate) fn conspicuous_fraction(
    x: &BigInt,
    m: &BigInt,
    margin: u64,
) -> Option<(BigInt, BigInt)> {
    let mut sequence = Remainders::new(m.magnitude(), x.mod_floor(m).magnitude(), true);
    while sequence.bits(0) > margin {
        if sequence.bits(0) - sequence.bits(1) >= margin {
            return Some(fraction(&sequence));
        }
        sequence.leap();
        sequence.descend(margin);
    }
    None
}

/// Finds the factor e that makes all the residues small, and returns them times e.
pub(crate) fn complete_denominator(
    mut values: Vec<BigInt>,
    power: &BigInt,
    margin: u64,
) -> Option<(Vec<BigInt>, BigInt)> {
    let mut extra = BigInt::ONE;
    for k in 0..values.len() {
        if !extra.is_one() {
            values[k] = balanced_rem(&long::mul(&values[k], &extra), power);
        }
        if values[k].bits() + margin > power.bits() {
            let (numerator, factor) = conspicuous_fraction(&values[k], power, margin)?;
            values[..k]
                .iter_mut()
                .filter(|_| !factor.is_one())
                .for_each(|x| *x *= &factor);
            (values[k], extra) = (numerator, extra * factor);
        }
    }
    Some((values, extra))
}

/// Likely numerators and a common denominator, for fractions whose residues modulo `primes[k]` are
/// `layers[k]`. `None` if more primes are needed. The caller must check the result.
pub fn reconstruct_fractions(
    primes: &[Modulus],
    mut layers: Vec<Vec<f32>>,
    context: &mut Context,
) -> Option<(Vec<BigInt>, BigInt)> {
    let places = layers.first()?.len();
    let weights: Vec<i64> = (0..places).map(|_| context.draw(1, 255)).collect();
    let probe = |(layer, p): (&Vec<f32>, &Modulus)| {
        (
            BigInt::from(
                layer
                    .iter()
                    .zip(&weights)
                    .map(|(&x, w)| x as i64 * w)
                    .sum::<i64>(),
            ),
            BigInt::from(p.get()),
        )
    };
    let (value, modulus) =
        chinese_remainder(&layers.iter().zip(primes).map(probe).collect::<Vec<_>>())?;
    let margin = 64.max(modulus.bits() / 32);
    let (_, denominator) = conspicuous_fraction(&value, &modulus, margin)?;
    for (layer, p) in layers.iter_mut().zip(primes) {
        let factor = p.reduce((&denominator % p.get()).to_f64()?);
        layer
            .iter_mut()
            .for_each(|x| *x = p.reduce(f64::from(*x) * factor) as f32);
    }
    let (numerators, extra) =
        complete_denominator(Combiner::new(primes).apply(&layers, places), &modulus, 64)?;
    Some((numerators, denominator * extra))
}
