//! Random primes, vectors and seeds.

use std::f64::consts::LN_2;

use hermith_modular::Context;
use hermith_ring::PrimeField;

/// Primes of `bits` ≥ 31 bits that are 1 modulo `order`, a prime below 300 or 1.
#[derive(Debug, Clone, Copy)]
pub(super) struct Primes {
    pub(super) bits: u32,
    pub(super) order: u64,
}

impl Primes {
    /// The longest that a black box must accept.
    pub(super) const LARGE: Self = Self { bits: 62, order: 1 };
    /// The longest whose products fit a signed word.
    pub(super) const SHORT: Self = Self { bits: 31, order: 1 };

    /// One of them, uniformly.
    pub(super) fn draw(self, context: &mut Context) -> PrimeField {
        let low = 1i64 << (self.bits - 1);
        // The candidates are odd, and 1 modulo the order.
        let step = 2 * self.order as i64;
        loop {
            let candidate = context.draw(low / step + 1, 2 * low / step - 1) * step + 1;
            if let Ok(field) = PrimeField::new(candidate as u64) {
                return field;
            }
        }
    }

    /// Each exceeds 2 to this power.
    pub(super) fn sure_bits(self) -> u32 {
        self.bits - 1
    }

    /// A lower bound on each of them.
    pub(super) fn least(self) -> f64 {
        2f64.powi(self.sure_bits() as i32)
    }

    /// A bound on the probability that one divides a given nonzero integer of `bits` bits.
    pub(super) fn chance_of_dividing(self, bits: f64) -> f64 {
        // Half of what the prime number theorem for progressions gives.
        let count = self.least() / 2.0 / (f64::from(self.bits) * self.order as f64 * LN_2);
        let divisors = (bits / f64::from(self.sure_bits())).max(1.0);
        divisors / count
    }
}

/// Uniform residues.
pub(super) fn vector(field: &PrimeField, len: usize, context: &mut Context) -> Vec<u64> {
    (0..len)
        .map(|_| context.draw(0, field.prime() as i64 - 1) as u64)
        .collect()
}

/// A seed for the choices of one task.
pub(super) fn seed(context: &mut Context) -> u64 {
    context.draw(0, i64::MAX) as u64
}
