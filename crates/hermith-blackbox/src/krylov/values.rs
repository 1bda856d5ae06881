//! The exact values of a polynomial box at a point, from residues modulo random primes.
//!
//! The primes are taken one by one, until several in a row change nothing.

use hermith_forms::Error;
use hermith_modular::Context;
use hermith_ring::{BezoutDomain, BigInt, PrimeField, Ring};

use super::point::{ATTEMPTS, Point};
use super::polynomial_box::PolynomialBox;
use super::random::Primes;
use crate::risk::{Risk, trials};
use crate::tuning::Tuning;

/// The coefficients of the values, which have at most so many `bits`; `None` if the point is
/// refused.
///
/// They may be wrong, within the next share of the risk.
pub(super) fn exact_values(
    polynomials: &dyn PolynomialBox,
    point: &Point,
    bits: f64,
    risk: &mut Risk,
    context: &mut Context,
) -> Result<Option<Vec<BigInt>>, Error> {
    let tuning = Tuning::of(context.thresholds());
    let primes = choose_primes(polynomials.degree(), bits, point.l, tuning);
    let needed = confirmations(primes, bits, risk)?;
    let mut lift = MixedRadix::new(polynomials.count() * point.degree());
    let mut unchanged = 0;
    let mut refusals = 0;
    while unchanged < needed {
        let count = batch_size(needed - unchanged, &lift, primes, tuning);
        let fields: Vec<PrimeField> = (0..count).map(|_| primes.draw(context)).collect();
        let batch = point.residues(polynomials, &fields, context)?;
        for (field, residues) in fields.iter().zip(batch).rev() {
            match residues.and_then(|residues| lift.push(field, &residues)) {
                Some(changed) => {
                    refusals = 0;
                    unchanged = if changed { 0 } else { unchanged + 1 };
                }
                None => refusals += 1,
            }
            if refusals == ATTEMPTS {
                return Ok(None);
            }
            if unchanged == needed {
                break;
            }
        }
    }
    Ok(Some(lift.values))
}

/// Short primes are faster, but must be far above the square of the degree for the evaluations to
/// succeed.
fn choose_primes(degree: usize, bits: f64, order: u64, tuning: &Tuning) -> Primes {
    let short_will_do = degree < tuning.short_prime_degree && bits < tuning.short_prime_value_bits;
    let length = if short_will_do {
        Primes::SHORT
    } else {
        Primes::LARGE
    };
    Primes { order, ..length }
}

/// How many primes in a row must change nothing, for values of so many `bits`. The risk of that is
/// spent.
fn confirmations(primes: Primes, bits: f64, risk: &mut Risk) -> Result<usize, Error> {
    // The lift could stop wrongly at any of its steps.
    let steps = bits / f64::from(primes.sure_bits()) + 1.0;
    // A prime is fooled if it divides the error. Refusals let the box choose among several, with 2
    // to spare.
    let fooled = 2.0 * ATTEMPTS as f64 * primes.chance_of_dividing(bits + 1.0);
    let needed = trials(fooled, risk.share() / steps)?;
    risk.spent += steps * fooled.powi(needed as i32);
    Ok(needed)
}

/// As many primes as are `sure` to be needed, or a fraction of those so far; in pairs, for two
/// threads.
fn batch_size(sure: usize, lift: &MixedRadix, primes: Primes, tuning: &Tuning) -> usize {
    const PAIR: usize = 2;
    let so_far = lift.modulus.bits() as usize / primes.bits as usize;
    let wanted = sure.max(so_far / tuning.batch_growth);
    let most = PAIR + tuning.batch_evaluations / primes.order as usize;
    wanted.next_multiple_of(PAIR).min(most)
}

/// Integers that gain one balanced digit from each prime, in place (Garner, 1959).
struct MixedRadix {
    values: Vec<BigInt>,
    /// The product of the primes.
    modulus: BigInt,
}

impl MixedRadix {
    fn new(len: usize) -> Self {
        Self {
            values: vec![BigInt::ZERO; len],
            modulus: BigInt::ONE,
        }
    }

    /// Gives the values these residues too, and says whether any changed; `None` if the prime was
    /// used before.
    fn push(&mut self, field: &PrimeField, residues: &[u64]) -> Option<bool> {
        let q = field.prime();
        let scale = field.integer(&self.modulus);
        if scale == 0 {
            return None;
        }
        let inverse = field.normalizer(&scale);
        let mut changed = false;
        for (value, residue) in self.values.iter_mut().zip(residues) {
            let error = field.sub(residue, &field.integer(value));
            let digit = field.mul(&error, &inverse);
            if digit != 0 {
                let balanced = digit as i64 - if digit > q / 2 { q as i64 } else { 0 };
                *value += &self.modulus * balanced;
                changed = true;
            }
        }
        self.modulus *= q;
        Some(changed)
    }
}
