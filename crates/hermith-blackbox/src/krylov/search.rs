//! The running gcds of the values of a polynomial box, and the choice of its points.
//!
//! [`contents`](super::contents) states the method and its probabilities.

use std::ops::Range;

use hermith_forms::{Error, Options};
use hermith_modular::Context;
use hermith_ring::internal::{is_prime, pow_mod};
use hermith_ring::{BezoutDomain, BigInt, Integers};
use hermith_runtime::internal::parallel;
use num_traits::Zero;

use super::point::{ATTEMPTS, Point};
use super::polynomial_box::PolynomialBox;
use super::values::exact_values;
use crate::risk::Risk;
use crate::tuning::Tuning;

/// The least λ/ν. An integer point then leaves a large prime with probability at most 4/1024.
const RANGE_PER_DEGREE: u64 = 1024;
/// Where l is chosen. A lower one gives fields too small to tell much, and a higher one costs too
/// many evaluations.
const ORDERS: Range<u64> = 23..300;

/// A small prime that divides some gcd, and may not divide that content.
struct Suspect {
    p: u64,
    /// A bound on the probability that it has wrongly survived so far.
    chance: f64,
}

/// The running gcds, and the error spent on them.
pub(super) struct Search<'a> {
    polynomials: &'a dyn PolynomialBox,
    context: Context,
    /// Half of ε, for the primes that wrongly survive.
    survival_risk: f64,
    /// The other half, for the values that are wrongly lifted.
    lifting_risk: Risk,
    pub(super) gcds: Vec<BigInt>,
    /// λ.
    pub(super) range: u64,
    /// A bound on the bits of any coefficient of a value, and so on the number of its primes.
    value_bits: f64,
    /// The probability below which each pair of a polynomial and a prime must be brought.
    target: f64,
}

impl<'a> Search<'a> {
    /// The options are those of a Monte Carlo method.
    pub(super) fn new(polynomials: &'a dyn PolynomialBox, options: &Options) -> Self {
        let degree = polynomials.degree() as u64;
        let range = (RANGE_PER_DEGREE * degree.max(1)).next_power_of_two();
        // A bit for the sign, and one for the reduction modulo Φₗ.
        let monomial_bits = 2 + degree * u64::from(range.ilog2());
        let value_bits = (polynomials.coefficient_bits() + monomial_bits) as f64;
        let pairs = polynomials.count().max(1) as f64 * value_bits;
        let half = options.epsilon / 2.0;
        Self {
            polynomials,
            context: options.context(),
            survival_risk: half,
            lifting_risk: Risk::new(half),
            gcds: vec![BigInt::ZERO; polynomials.count()],
            range,
            value_bits,
            target: half / pairs,
        }
    }

    /// A bound on the probability that a gcd is wrong at a prime that was settled.
    pub(super) fn error_bound(&self) -> f64 {
        self.survival_risk + self.lifting_risk.spent
    }

    /// Integer points, until the primes from λ on are settled.
    pub(super) fn large_primes(&mut self) -> Result<(), Error> {
        let mut chance = 1.0;
        while chance > self.target {
            let has_new_primes = self.integer_point()?;
            chance = if has_new_primes {
                1.0
            } else {
                chance * self.survival(self.range.ilog2().into())
            };
        }
        Ok(())
    }

    /// Points in extensions, until the primes below λ are settled.
    pub(super) fn small_primes(&mut self) -> Result<(), Error> {
        let mut suspects = self.suspects();
        while !suspects.is_empty() {
            let l = self.best_order(&suspects);
            // Its coefficients are 0 or 1.
            let has_new_primes = self.sample(l, 2)?;
            if has_new_primes {
                self.large_primes()?;
                suspects = self.suspects();
                continue;
            }
            suspects.retain_mut(|suspect| {
                suspect.chance *= self.survival_in_extension(l, suspect.p);
                suspect.chance > self.target && self.is_present(suspect.p)
            });
        }
        Ok(())
    }

    /// As [`sample`](Self::sample), with coordinates in [0, λ).
    pub(super) fn integer_point(&mut self) -> Result<bool, Error> {
        self.sample(2, self.range)
    }

    /// Takes the gcds with the values at one more point of Z\[z\]/Φₗ, with coefficients in [0,
    /// `range`).
    ///
    /// It says whether a polynomial was first seen not to vanish, so that its primes are yet to be
    /// settled.
    fn sample(&mut self, l: u64, range: u64) -> Result<bool, Error> {
        let polynomials = self.polynomials;
        for _ in 0..ATTEMPTS {
            let context = &mut self.context;
            let risk = &mut self.lifting_risk;
            let point = Point::draw(polynomials.variables(), l, range, context);
            let found = exact_values(polynomials, &point, self.value_bits, risk, context)?;
            if let Some(values) = found {
                let before = self.nonzero_gcds().count();
                self.take_gcds(&values, point.degree());
                return Ok(self.nonzero_gcds().count() > before);
            }
        }
        Err(Error::Unlucky("the choice of a point"))
    }

    /// Replaces each gcd by that with its own `each` of the values.
    fn take_gcds(&mut self, values: &[BigInt], each: usize) {
        let pieces = self.gcds.iter_mut().zip(values.chunks(each));
        parallel::for_each(pieces, |(gcd, own)| {
            for x in own {
                *gcd = Integers.gcd(gcd, x);
            }
        });
    }

    fn nonzero_gcds(&self) -> impl Iterator<Item = &BigInt> {
        self.gcds.iter().filter(|gcd| !gcd.is_zero())
    }

    /// Whether p divides a nonzero gcd.
    fn is_present(&self, p: u64) -> bool {
        self.nonzero_gcds().any(|gcd| (gcd % p).is_zero())
    }

    /// The primes below λ that divide a nonzero gcd.
    fn suspects(&self) -> Vec<Suspect> {
        let mut lcm = BigInt::ONE;
        for gcd in self.nonzero_gcds() {
            lcm = Integers.lcm(&lcm, gcd);
        }
        let primes = (2..self.range).filter(|&p| (&lcm % p).is_zero() && is_prime(p));
        primes.map(|p| Suspect { p, chance: 1.0 }).collect()
    }

    /// The l that gains the most certainty for its work, which is about l evaluations.
    fn best_order(&self, suspects: &[Suspect]) -> u64 {
        /// Gains are compared as integers, in millionths.
        const SCALE: f64 = 1e6;
        let rate = |&l: &u64| {
            let gain: f64 = suspects.iter().map(|suspect| self.gain(l, suspect)).sum();
            (SCALE * gain / l as f64) as u64
        };
        let best = ORDERS.filter(|&l| is_prime(l)).max_by_key(rate);
        best.expect("the range of orders holds primes")
    }

    /// The bits of certainty that a point for l gives about a suspect, with a bonus if it settles
    /// it.
    fn gain(&self, l: u64, suspect: &Suspect) -> f64 {
        let survival = self.survival_in_extension(l, suspect.p);
        if suspect.chance * survival <= self.target {
            let bonus = Tuning::of(self.context.thresholds()).settling_bonus;
            bonus + (suspect.chance / self.target).log2()
        } else {
            -survival.log2()
        }
    }

    /// A bound on the probability that a prime survives a point whose coordinates take at least
    /// 2^`bits` values modulo it.
    fn survival(&self, bits: u64) -> f64 {
        let degree = self.polynomials.degree() as f64;
        (ATTEMPTS as f64 * degree * 0.5f64.powi(bits as i32)).min(1.0)
    }

    /// The same for a point of zeros and ones in Z\[z\]/Φₗ, from the order of p modulo l. For p = l
    /// it is no bound.
    fn survival_in_extension(&self, l: u64, p: u64) -> f64 {
        let order = (1..l).find(|&e| pow_mod(p, e, l) == 1);
        self.survival(order.unwrap_or(0))
    }
}
