//! The solution of X·A = B, recognised from its first digits in base p.
//!
//! Lifting stops as soon as the answer shows, so the cost follows the size of the answer. A random
//! combination of the entries, the *probe*, suggests a denominator d, and N = d·X is read modulo
//! M = pᵗ. Then N·A ≡ d·B modulo M; once both sides are provably smaller than M/2 they are equal.

use hermith_matrix::{Error, Monitor};
use hermith_ring::internal::long;
use hermith_runtime::Context;
use num_bigint::BigInt;
use num_traits::One;

use super::steps::Lifting;
use super::system::System;
use crate::radix::digits::{Radix, digit_count, from_digits};
use crate::radix::limbs::longest;
use crate::reconstruction::{LEAST_MARGIN, complete_denominator, conspicuous_fraction};

const STAGE: &str = "p-adic lifting";

/// The greatest magnitude of a weight of the probe. Its product with a digit fits an `i32`.
const PROBE_WEIGHT: i64 = 16;
/// The bits allowed for what the probe misses: a factor of the denominator, or a longer numerator.
const UNSEEN_BITS: u64 = 56;

/// The rows of X = N/(h·e), where h is the hint at the denominator.
pub(super) struct Fractions {
    /// N, row after row.
    pub(super) numerators: Vec<BigInt>,
    /// e.
    pub(super) extra: BigInt,
}

/// X for the rows `b`, proved, over a multiple of `hint`.
pub(super) fn solve_group(
    system: &System,
    b: &[BigInt],
    hint: &BigInt,
    context: &mut Context,
) -> Result<Fractions, Error> {
    let mut search = Search::new(system, b, hint, context);
    let mut len = digit_count(hint.bits() + LEAST_MARGIN, system.modulus) + 1;
    loop {
        search.lift_to(len)?;
        if let Some(sighting) = search.look(len) {
            search.lift_to(sighting.digits)?;
            if let Some(fractions) = search.prove(sighting) {
                return Ok(fractions);
            }
            len = search.back_off();
        }
        len += search.stride(len);
    }
}

/// X for the rows `b`, which the caller knows to be integral. Lifting goes on until nothing is
/// left.
pub(super) fn solve_integral_group(
    system: &System,
    b: &[BigInt],
    monitor: &Monitor,
) -> Result<Fractions, Error> {
    // By Cramer's rule, no entry of X is longer.
    let bits = (system.n as u64 + 1) * system.growth + longest(b);
    let most = digit_count(bits, system.modulus);
    let mut lifting = Lifting::new(system, b);
    while !lifting.is_exact() {
        // The residual takes some steps to drain after the last digit, but not so many.
        let done = lifting.digits.len();
        assert!(done <= 2 * most + 8, "the solution is integral");
        monitor.step(STAGE, done, most)?;
        lifting.step(None);
    }
    let digits = &lifting.digits;
    Ok(Fractions {
        numerators: from_digits(digits, b.len(), system.modulus, None, system.tuning),
        extra: BigInt::ONE,
    })
}

/// A lifting, and the probe that watches it.
struct Search<'a> {
    system: &'a System,
    hint: &'a BigInt,
    monitor: &'a Monitor,
    lifting: Lifting<'a>,
    /// The weight of each entry of X in the probe.
    weights: Vec<f32>,
    /// The digits of the probe, not carried; one for each digit of X.
    probe: Vec<f64>,
    /// The bit length of the longest entry of B.
    b_bits: u64,
    /// The digits that Hadamard's bound calls for.
    expected: usize,
    /// How many sightings have proved false.
    failures: u64,
}

/// A denominator that the probe suggests.
struct Sighting {
    /// Its quotient by the hint.
    extra: BigInt,
    /// The denominator d.
    denominator: BigInt,
    /// By how many bits the fraction stood out.
    margin: u64,
    /// The digits of X that should prove it.
    digits: usize,
}

impl<'a> Search<'a> {
    fn new(system: &'a System, b: &[BigInt], hint: &'a BigInt, context: &'a mut Context) -> Self {
        let weights = b.iter().map(|_| probe_weight(context)).collect();
        let b_bits = longest(b);
        // Without a hint, the digits must cover the denominator as well as the numerators.
        let passes = if hint.is_one() { 2 } else { 1 };
        let bits = passes * system.n as u64 * system.growth + b_bits + 2 * LEAST_MARGIN;
        Self {
            system,
            hint,
            monitor: context.monitor(),
            lifting: Lifting::new(system, b),
            weights,
            probe: Vec::new(),
            b_bits,
            expected: digit_count(bits, system.modulus),
            failures: 0,
        }
    }

    /// Goes on until X and the probe have at least `len` digits.
    fn lift_to(&mut self, len: usize) -> Result<(), Error> {
        let report = |done| self.monitor.step(STAGE, done, self.expected);
        self.lifting.advance(len, report)?;
        for digits in &self.lifting.digits[self.probe.len()..] {
            let term = |(&x, &w): (&f32, &f32)| i64::from(x as i32 * w as i32);
            let sum: i64 = digits.iter().zip(&self.weights).map(term).sum();
            self.probe.push(sum as f64);
        }
        Ok(())
    }

    /// The denominator that the first `len` digits of the probe suggest, if any.
    fn look(&self, len: usize) -> Option<Sighting> {
        let modulus = self.system.modulus;
        let power = long::power(modulus.get(), len);
        // After each false sighting the margin grows towards half the bits, where only the true
        // fraction can pass.
        let margin = LEAST_MARGIN.max(power.bits() * self.failures / (2 * self.failures + 8));
        let probe = Radix::new(modulus, len).value(&self.probe[..len]);
        let scaled = long::mul(&probe, self.hint);
        let (numerator, extra) = conspicuous_fraction(&scaled, &power, margin)?;
        let denominator = self.hint * &extra;
        let needed = self.digits_to_prove(&numerator, &denominator);
        let at_least = if self.failures > 0 { len } else { 0 };
        Some(Sighting {
            extra,
            denominator,
            margin,
            digits: needed.max(at_least),
        })
    }

    /// The digits for M to pass both N·A and d·B, if N is as long as the probe's `numerator`.
    fn digits_to_prove(&self, numerator: &BigInt, denominator: &BigInt) -> usize {
        let left_bits = numerator.bits() + self.system.growth.max(LEAST_MARGIN);
        let right_bits = denominator.bits() + self.b_bits;
        digit_count(left_bits.max(right_bits) + UNSEEN_BITS, self.system.modulus)
    }

    /// X, if the sighting gives an N and a d for which N·A and d·B are both smaller than M/2.
    fn prove(&self, sighting: Sighting) -> Option<Fractions> {
        let System {
            modulus, tuning, ..
        } = *self.system;
        let digits = &self.lifting.digits[..sighting.digits];
        let places = self.weights.len();
        let scaled = from_digits(digits, places, modulus, Some(&sighting.denominator), tuning);
        let power = long::power(modulus.get(), digits.len());
        let (numerators, unseen) = complete_denominator(scaled, &power, sighting.margin)?;
        let left_bits = longest(&numerators) + self.system.growth;
        let right_bits = sighting.denominator.bits() + unseen.bits() + self.b_bits;
        // An integer with two bits fewer than M is smaller than M/2.
        let is_proved = left_bits.max(right_bits) + 2 <= power.bits();
        is_proved.then(|| Fractions {
            numerators,
            extra: sighting.extra * unseen,
        })
    }

    /// Counts a false sighting, and returns a quarter more digits than are known.
    fn back_off(&mut self) -> usize {
        self.failures += 1;
        self.probe.len() + self.probe.len() / 4
    }

    /// How many digits to add to `len` before the next look.
    ///
    /// It balances the steps taken past the answer against the cost of looking for it.
    fn stride(&self, len: usize) -> usize {
        let balanced = (len as f64 * look_nanoseconds(len) / self.step_nanoseconds()).sqrt();
        // The determinant cannot pass Hadamard's bound, and seldom falls far short of it.
        let limit = if len < self.expected {
            self.expected - len
        } else {
            len
        };
        (balanced as usize).clamp(1, len.div_ceil(2).min(limit))
    }

    /// An estimate for one step: 16 multiplications a nanosecond, and half a microsecond besides.
    fn step_nanoseconds(&self) -> f64 {
        let system = self.system;
        let multiplications = self.weights.len() * system.n * (system.planes.count + 1);
        multiplications as f64 / 16.0 + 500.0
    }
}

/// An estimate for one look at `len` digits. The remainder sequence is quadratic at first, and of
/// order 1.5 once it runs on fast products; the change of radix takes some 300 ns a digit.
fn look_nanoseconds(len: usize) -> f64 {
    let len = len as f64;
    let sequence = (len / 2.0).min(40.0 * len.sqrt());
    len * (sequence + 300.0)
}

/// A random weight, which is not zero.
fn probe_weight(context: &mut Context) -> f32 {
    let magnitude = context.draw(1, PROBE_WEIGHT);
    let sign = 2 * context.draw(0, 1) - 1;
    (magnitude * sign) as f32
}
