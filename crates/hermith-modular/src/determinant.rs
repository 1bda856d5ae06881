//! Proved determinants (Abbott, Bronstein and Mulders, 1999).
//!
//! The denominator of one random solution divides det A, and is usually nearly all of it. The
//! cofactor comes from its residues modulo enough primes to pass a proved bound. That bound is
//! tight, so a random matrix needs no prime beyond the one used for lifting.

use std::collections::HashSet;

use hermith_matrix::internal::check_square;
use hermith_matrix::{Error, Matrix, bareiss_det};
use hermith_ring::Integers;
use hermith_ring::internal::is_prime;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::Context;
use crate::bound::log_det_bound;
use crate::minor::Minor;
use crate::primes::descending_primes;
use crate::remaindering::chinese_remainder;
use crate::solving::{Side, Solver, lowest_terms};
use crate::word::modulus::Modulus;

/// How many primes lie between 2^22 and 2^23.
const PRIMES_ABOVE_2_22: f64 = 268_216.0;

/// The bits in the product of all the primes below 2^23, rounded down.
const WORD_PRIME_BITS: f64 = 12_000_000.0;

impl Solver {
    /// Runs `work`. A large matrix will need the tight bound on its determinant, which is found meanwhile.
    pub fn while_bounding<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        let bound = || self.bound.set(log_det_bound(&self.a, 0.0));
        if self.a.small.rows() < 150 {
            work()
        } else {
            rayon::join(work, bound).0
        }
    }

    /// How many bits of further primes it takes to find det A₁/`divisor`; negative for none.
    pub fn missing_bits(&self, divisor: &BigInt) -> f64 {
        let known =
            (divisor.bits() - 1) as f64 + f64::from(self.echelon.modulus.get()).log2() - 1.0;
        let bound = self.bound.get().copied().unwrap_or_else(|| {
            // The tight bound costs about as much as four primes.
            let bound = log_det_bound(&self.a, known + 4.0 * 23.0);
            *self.bound.get_or_init(|| bound)
        });
        bound - known
    }

    /// det A₁/`divisor`, for a positive divisor of it, and the probability that it is wrong; `None`
    /// if there are too few word primes.
    ///
    /// With a positive `tolerance`, the primes are random and stop once a batch of them changes nothing.
    pub fn cofactor(
        &self,
        divisor: &BigInt,
        tolerance: f64,
        context: &mut Context,
    ) -> Result<Option<(BigInt, f64)>, Error> {
        let (own, bits) = (self.echelon.modulus, self.missing_bits(divisor));
        if bits > WORD_PRIME_BITS && tolerance == 0.0 {
            return Ok(None);
        }
        let residue =
            |p: Modulus| p.reduce((divisor % p.get()).to_f64().expect("a remainder of a word"));
        let congruence = |det: f64, p: Modulus| {
            (
                BigInt::from(p.reduce(det * p.inverse(residue(p))) as i64),
                p.get().into(),
            )
        };
        // A wrong value differs from the cofactor by a multiple of at most `most` of the primes above 2^22.
        let most = bits / 22.0 + 3.0;
        let fooled = most / (PRIMES_ABOVE_2_22 - 2.0 * most - divisor.bits() as f64 / 22.0);
        let batch = Some(((tolerance / most).ln() / fooled.ln()).ceil())
            .filter(|&batch| fooled > 0.0 && fooled < 0.5 && 2.0 * batch < most);
        let (mut fixed, mut used) = (descending_primes(), HashSet::from([own.get()]));
        let (mut congruences, mut missing, mut value) =
            (vec![congruence(self.echelon.minor(), own)], bits, None);
        loop {
            let mut primes = Vec::new();
            while missing >= 0.0 && batch.is_none_or(|batch| (primes.len() as f64) < batch) {
                let Some(p) = (if batch.is_some() {
                    Some(context.draw(1 << 22, 1 << 23) as u32)
                } else {
                    fixed.next()
                }) else {
                    return Ok(None);
                };
                if is_prime(p.into()) && residue(Modulus::new(p)) != 0.0 && used.insert(p) {
                    missing -= f64::from(p).log2();
                    primes.push(Modulus::new(p));
                }
            }
            congruences.extend(
                self.a
                    .determinants(&primes, context)?
                    .into_iter()
                    .zip(primes)
                    .map(|(det, p)| congruence(det, p)),
            );
            let previous = std::mem::replace(
                &mut value,
                chinese_remainder(&congruences).map(|(cofactor, _)| cofactor),
            );
            if missing < 0.0 || previous == value {
                return Ok(value.map(|cofactor| {
                    (
                        cofactor,
                        batch.map_or(0.0, |batch| most * fooled.powf(batch)),
                    )
                }));
            }
        }
    }
}

/// Up to this order, fraction-free elimination beats work modulo primes.
const SMALL_ORDER: usize = 9;
/// Below this order, all the primes cost less than the lifting.
const LIFTING_ORDER: usize = 40;

/// A way to an integer determinant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DetRoute {
    /// Fraction-free elimination.
    Bareiss,
    /// Elimination modulo enough primes.
    Primes,
    /// The same, for the cofactor of the denominator that lifting finds.
    Lifting,
}

impl DetRoute {
    /// The fastest for a matrix of order n.
    pub fn for_order(n: usize) -> Self {
        match n {
            0..=SMALL_ORDER => Self::Bareiss,
            _ if n < LIFTING_ORDER => Self::Primes,
            _ => Self::Lifting,
        }
    }

    /// The determinant by this route and no other; `None` if too few word primes serve.
    pub fn run(self, a: &Matrix<BigInt>, context: &mut Context) -> Result<Option<BigInt>, Error> {
        let n = check_square(a)?;
        if self == Self::Bareiss || n == 0 {
            return bareiss_det(&Integers, a, context.monitor()).map(Some);
        }
        let Some(Minor {
            profile, solver, ..
        }) = Minor::find(a, false, context)?
        else {
            return Ok(None);
        };
        if profile.rank() < n {
            return Ok(Some(BigInt::ZERO));
        }
        let divisor = if self == Self::Lifting {
            random_denominator(&solver, n, context)?
        } else {
            BigInt::ONE
        };
        let sign = if solver.echelon.det() == solver.echelon.minor() {
            1
        } else {
            -1
        };
        Ok(solver
            .cofactor(&divisor, 0.0, context)?
            .map(|(cofactor, _)| divisor * cofactor * sign))
    }
}

/// The denominator of the solution for a random right-hand side of two digits.
fn random_denominator(solver: &Solver, n: usize, context: &mut Context) -> Result<BigInt, Error> {
    let b = Matrix::from_fn(1, n, |_, _| BigInt::from(context.draw(-99, 99)));
    let solution = solver.while_bounding(|| solver.solve(Side::Left, &b, &BigInt::ONE, context))?;
    Ok(lowest_terms(solution).denominator)
}

/// The determinant of `a`, proved; 1 for a 0×0 matrix.
///
/// A tiny matrix, or one whose determinant outgrows the word primes, takes fraction-free elimination.
///
/// # Errors
/// If `a` is not square, or the monitor cancels.
pub fn det(a: &Matrix<BigInt>, context: &mut Context) -> Result<BigInt, Error> {
    match DetRoute::for_order(a.rows()).run(a, context)? {
        Some(det) => Ok(det),
        None => bareiss_det(&Integers, a, context.monitor()),
    }
}
