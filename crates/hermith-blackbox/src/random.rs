//! Random primes and vectors, and the accounting of Monte Carlo error.

use hermith_forms::{Error, Options};
use hermith_modular::Context;
use hermith_ring::PrimeField;

/// Primes of `bits` ≥ 31 bits that are 1 modulo `order`, a prime below 300 or 1.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Primes {
    pub(crate) bits: u32,
    pub(crate) order: u64,
}

impl Primes {
    pub(crate) const LARGE: Self = Self { bits: 62, order: 1 };

    /// One of them, uniformly.
    pub(crate) fn draw(self, context: &mut Context) -> PrimeField {
        let (low, step) = (1i64 << (self.bits - 1), 2 * self.order as i64);
        loop {
            if let Ok(field) = PrimeField::new(
                (context.draw(low / step + 1, 2 * low / step - 1) * step + 1) as u64,
            ) {
                return field;
            }
        }
    }

    /// A bound on the probability that one divides a given nonzero integer of `bits` bits.
    ///
    /// The count is half of what the prime number theorem for progressions gives.
    pub(crate) fn chance_of_dividing(self, bits: f64) -> f64 {
        let count = 2f64.powi(self.bits as i32 - 2)
            / (f64::from(self.bits) * self.order as f64 * std::f64::consts::LN_2);
        (bits / f64::from(self.bits - 1)).max(1.0) / count
    }
}

pub(crate) fn vector(field: &PrimeField, len: usize, context: &mut Context) -> Vec<u64> {
    (0..len)
        .map(|_| context.draw(0, field.prime() as i64 - 1) as u64)
        .collect()
}

/// The least number of independent trials, each wrong with probability `each`, that are all wrong with at most `epsilon`.
pub(crate) fn trials(each: f64, epsilon: f64) -> Result<usize, Error> {
    if each > 0.9 {
        return Err(Error::Unsupported(
            "the matrix is too large for this Monte Carlo method".into(),
        ));
    }
    Ok((epsilon.ln() / each.ln()).ceil().max(1.0) as usize)
}

/// The options of a method that cannot be certain: ε is positive, and the seed is unknown to the input.
pub(crate) fn monte_carlo(options: &Options, method: &str) -> Result<Options, Error> {
    match options.checked_epsilon()? {
        0.0 => Err(Error::Unsupported(format!(
            "{method} is a Monte Carlo method, so epsilon must be positive"
        ))),
        _ => Ok(options.for_monte_carlo()),
    }
}

/// Shares ε among any number of steps: the k-th may spend ε/(k·(k + 1)).
#[derive(Debug)]
pub(crate) struct Risk {
    epsilon: f64,
    steps: f64,
    pub(crate) spent: f64,
}

impl Risk {
    pub(crate) fn new(epsilon: f64) -> Self {
        Self {
            epsilon,
            steps: 0.0,
            spent: 0.0,
        }
    }

    pub(crate) fn allows_error(&self) -> bool {
        self.epsilon > 0.0
    }

    /// What the next step may spend.
    pub(crate) fn share(&mut self) -> f64 {
        self.steps += 1.0;
        self.epsilon / (self.steps * (self.steps + 1.0))
    }
}
