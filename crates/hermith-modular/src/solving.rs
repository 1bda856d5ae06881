//! Proved solution of A·X = B over Q, for a nonsingular integer matrix A.

use hermith_matrix::internal::{check_same, check_square};
use hermith_matrix::{Error, Matrix, Solution, bareiss_solve};
use hermith_ring::internal::long;
use hermith_ring::{BezoutDomain, Integers};
use hermith_runtime::Context;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::lifting::system::Side;
use crate::minor::{Goal, Minor};

/// A⁻¹·B over its least positive denominator.
///
/// With n×n entries of b bits, k columns and an answer of h bits an entry, the cost is
/// O(n³ + k·n²·h·(1 + b/23)) word operations.
///
/// # Errors
/// If `a` is not square or is singular, if `b` has another number of rows, or if the monitor
/// cancels.
pub fn solve(
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    context: &mut Context,
) -> Result<Solution<BigInt>, Error> {
    let n = check_square(a)?;
    check_same("rows of the right-hand side", n, b.rows())?;
    let x = match Minor::find(a, Goal::Independence, context)? {
        Some(minor) if minor.profile.rank() < n => return Err(Error::Singular),
        Some(minor) => solve_by_minor(&minor, b, context)?,
        None => bareiss_solve(&Integers, a, b, context.monitor())?,
    };
    Ok(lowest_terms(x))
}

/// A⁻¹·B, where the `minor` is all of A, with its rows in the order of the profile.
fn solve_by_minor(
    minor: &Minor,
    b: &Matrix<BigInt>,
    context: &mut Context,
) -> Result<Solution<BigInt>, Error> {
    let order = minor.profile.rows.iter().copied();
    let b = b.select_rows(order).transpose();
    let x = minor.solver.solve(Side::Right, &b, &BigInt::ONE, context)?;
    Ok(Solution {
        numerators: x.numerators.transpose(),
        ..x
    })
}

/// The same matrix over its least positive denominator.
pub fn lowest_terms(solution: Solution<BigInt>) -> Solution<BigInt> {
    let Solution {
        mut numerators,
        denominator,
    } = solution;
    let mut common = denominator.abs();
    for x in numerators.entries() {
        if !common.is_one() && !long::rem(x, &common).is_zero() {
            common = Integers.gcd(&common, x);
        }
    }
    common *= denominator.signum();
    if !common.is_one() {
        numerators = numerators.map(|x| long::div(x, &common));
    }
    Solution {
        numerators,
        denominator: long::div(&denominator, &common),
    }
}
