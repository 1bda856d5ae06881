//! Proved determinants (Abbott, Bronstein and Mulders, 1999).
//!
//! The denominator of one random solution divides det A, and is usually nearly all of it. The
//! cofactor comes from its residues modulo enough primes to pass a proved bound. That bound is
//! tight, so a random matrix needs no prime beyond the one used for lifting. A singular one needs
//! a single relation among its columns, whatever its rank.

use hermith_matrix::internal::check_square;
use hermith_matrix::{Error, Matrix, bareiss_det};
use hermith_ring::Integers;
use hermith_ring::internal::long;
use hermith_runtime::Context;
use hermith_runtime::internal::Thresholds;
use num_bigint::BigInt;

use crate::lifting::solver::{Solver, Solving};
use crate::lifting::system::Side;
use crate::minor::{Goal, Minor};
use crate::solving::lowest_terms;
use crate::tuning::Tuning;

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
    /// The fastest for this square matrix.
    #[inline]
    pub fn for_matrix(a: &Matrix<BigInt>, thresholds: Thresholds) -> Self {
        let tuning = Tuning::of(thresholds);
        let n = a.rows();
        if n <= tuning.bareiss_order || Solving::for_matrix(a, thresholds) == Solving::FractionFree
        {
            Self::Bareiss
        } else if n < tuning.lifting_order {
            Self::Primes
        } else {
            Self::Lifting
        }
    }

    /// The determinant by this route and no other; `None` if too few word primes serve.
    pub fn run(self, a: &Matrix<BigInt>, context: &mut Context) -> Result<Option<BigInt>, Error> {
        let n = check_square(a)?;
        let plain = |context: &Context| bareiss_det(&Integers, a, context.monitor()).map(Some);
        let method = match self {
            _ if n == 0 => return plain(context),
            Self::Primes | Self::Lifting => Solving::Lifting,
            // A solver's decomposition repays its prime and its threads only on long entries.
            Self::Bareiss => match Solving::for_matrix(a, context.thresholds()) {
                Solving::FractionFree => Solving::FractionFree,
                Solving::Lifting => return plain(context),
            },
        };
        let Minor {
            profile, solver, ..
        } = match Minor::find_by(Some(method), a, Goal::Independence, context)? {
            Some(minor) => minor,
            None if self == Self::Bareiss => return plain(context),
            None => return Ok(None),
        };
        if profile.rank() < n {
            return Ok(Some(BigInt::ZERO));
        }
        let divisor = if self == Self::Lifting {
            random_denominator(&solver, n, context)?
        } else {
            BigInt::ONE
        };
        let Some((cofactor, _)) = solver.cofactor(&divisor, 0.0, context)? else {
            return Ok(None);
        };
        // The solver holds the rows of A in the order of their pivots.
        let sign = if solver.echelon.is_odd() { -1 } else { 1 };
        Ok(Some(long::mul(&divisor, &cofactor) * sign))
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
/// A tiny matrix, or one whose determinant outgrows the word primes, takes fraction-free
/// elimination.
///
/// # Errors
/// If `a` is not square, or the monitor cancels.
pub fn det(a: &Matrix<BigInt>, context: &mut Context) -> Result<BigInt, Error> {
    match DetRoute::for_matrix(a, context.thresholds()).run(a, context)? {
        Some(det) => Ok(det),
        None => bareiss_det(&Integers, a, context.monitor()),
    }
}
