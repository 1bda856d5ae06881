//! Rational reconstruction on the remainder sequence: O(log n) products of integers of n limbs.

use hermith_ring::internal::{Remainders, long};
use hermith_ring::{BezoutDomain, Integers};
use hermith_runtime::Context;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use crate::crt::Combiner;
use crate::remaindering::{balanced_rem, chinese_remainder};
use crate::tuning::Tuning;
use crate::word::modulus::Modulus;

/// A fraction is conspicuous if it is at least so many bits shorter than its modulus.
pub(crate) const LEAST_MARGIN: u64 = 64;

/// Within so many bits of the bound, the sequence takes single steps, which cannot pass the answer.
const STEPWISE_BITS: u64 = 512;

/// The remainder sequence of m and x, with its coefficients.
fn sequence_of(x: &BigInt, m: &BigInt) -> Remainders {
    Remainders::new(m.magnitude(), x.mod_floor(m).magnitude(), true)
}

/// The (a, b) with a ≡ b·x and b > 0, where |a| is the latest remainder of the `sequence`.
fn fraction(sequence: &Remainders) -> (BigInt, BigInt) {
    let coefficient = sequence.coefficient(1);
    let numerator = sequence.remainder(1) * coefficient.signum();
    (numerator, coefficient.abs())
}

/// The (a, b) in lowest terms with a ≡ b·x modulo m, |a| ≤ `numerators` and 0 < b ≤ `denominators`.
///
/// It is unique, and found if it exists, when 2·`numerators`·`denominators` < m. Otherwise too,
/// |a| is the first remainder of Euclid's algorithm on m and x that is within its bound.
pub fn rational_reconstruction(
    x: &BigInt,
    m: &BigInt,
    numerators: &BigInt,
    denominators: &BigInt,
) -> Option<(BigInt, BigInt)> {
    if !m.is_positive() || numerators.is_negative() {
        return None;
    }
    let mut sequence = sequence_of(x, m);
    while sequence.bits(1) > numerators.bits() + STEPWISE_BITS {
        sequence.leap();
        sequence.descend(numerators.bits() + STEPWISE_BITS);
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
    let mut sequence = sequence_of(x, m);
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
            if !factor.is_one() {
                for earlier in &mut values[..k] {
                    *earlier *= &factor;
                }
            }
            values[k] = numerator;
            extra *= factor;
        }
    }
    Some((values, extra))
}

/// A weight for a random combination of fractions, which then keeps most of their denominator.
pub(crate) fn draw_weight(context: &mut Context) -> i64 {
    context.draw(1, u8::MAX.into())
}

/// Likely numerators and a common denominator, for fractions whose residues modulo `primes[k]` are
/// `layers[k]`. `None` if more primes are needed. The caller must check the result.
pub fn reconstruct_fractions(
    primes: &[Modulus],
    mut layers: Vec<Vec<f32>>,
    context: &mut Context,
) -> Option<(Vec<BigInt>, BigInt)> {
    let places = layers.first()?.len();
    let (probe, modulus) = random_combination(primes, &layers, places, context)?;
    // The margin grows with the modulus, so that a false fraction passes only finitely often.
    let margin = LEAST_MARGIN.max(modulus.bits() / 32);
    let (_, denominator) = conspicuous_fraction(&probe, &modulus, margin)?;
    for (layer, p) in layers.iter_mut().zip(primes) {
        let factor = p.residue(&denominator);
        for x in layer {
            *x = p.reduce(f64::from(*x) * factor) as f32;
        }
    }
    let combiner = Combiner::tuned(primes, Tuning::of(context.thresholds()));
    let scaled = combiner.apply(&layers, places);
    let (numerators, extra) = complete_denominator(scaled, &modulus, LEAST_MARGIN)?;
    Some((numerators, denominator * extra))
}

/// A random combination of the `places`, modulo the product of the `primes`, and that product.
fn random_combination(
    primes: &[Modulus],
    layers: &[Vec<f32>],
    places: usize,
    context: &mut Context,
) -> Option<(BigInt, BigInt)> {
    let weights: Vec<i64> = (0..places).map(|_| draw_weight(context)).collect();
    let mut congruences = Vec::with_capacity(primes.len());
    for (layer, p) in layers.iter().zip(primes) {
        let sum: i64 = layer.iter().zip(&weights).map(|(&x, w)| x as i64 * w).sum();
        congruences.push((sum.into(), p.get().into()));
    }
    chinese_remainder(&congruences)
}
