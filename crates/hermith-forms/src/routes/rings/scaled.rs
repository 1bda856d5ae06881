//! The routes over Z that take [scalings](crate::integer::scaling) out, and hand on what is left.
//! Each gives up if it finds none.

use hermith_matrix::Matrix;
use hermith_ring::internal::long;
use hermith_ring::{BigInt, Integers};
use num_traits::{One, Zero};

use crate::dispatch::route::Attempt;
use crate::dispatch::row::Routes;
use crate::integer::scaling::{Lines, Scaling, is_short};
use crate::results::reduction::Reduction;
use crate::smith::chain::divisibility_chain;
use crate::steps::{content, coprime_part, leading};
use crate::{Computed, Options, Smith};

/// The scaling of these lines, if the matrix is large enough to repay the search, and the factors
/// long enough to repay a copy.
fn find(a: &Matrix<BigInt>, lines: Lines, options: &Options) -> Option<Scaling> {
    let order = a.rows().min(a.cols());
    if order < options.tuning().scaling_order {
        return None;
    }
    Scaling::of(a, lines).filter(|scaling| scaling.bits() >= order as u64)
}

/// The scaling of the rows, or else that of the columns.
fn find_either(a: &Matrix<BigInt>, options: &Options) -> Option<Scaling> {
    find(a, Lines::Rows, options).or_else(|| find(a, Lines::Columns, options))
}

/// Scaling the columns commutes with row operations, and keeps a form reduced.
pub(crate) fn hermite(
    routes: &Routes<Integers>,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Reduction<BigInt>> {
    let Some(scaling) = find(a, Lines::Columns, options) else {
        return Ok(None);
    };
    let mut form = routes.hermite(&Integers, &scaling.divide(a), options)?;
    form.h = scaling.multiply(&form.h);
    Ok(Some(form))
}

pub(crate) fn det(
    routes: &Routes<Integers>,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Computed<BigInt>> {
    let Some(scaling) = find_either(a, options) else {
        return Ok(None);
    };
    let det = routes.det(&Integers, &scaling.divide(a), options)?;
    Ok(Some(det.map(|det| long::mul(&det, &scaling.det()))))
}

/// The proof of a rank that is not full depends on the length of the entries.
pub(crate) fn rank(
    routes: &Routes<Integers>,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Computed<usize>> {
    if is_short(a) {
        return Ok(None);
    }
    let found = find_either(a, options);
    let rank = found.map(|scaling| routes.rank(&Integers, &scaling.divide(a), options));
    rank.transpose()
}

/// A factor of every entry is one of every invariant. Others go by [`smith_of_lines`].
pub(crate) fn smith(
    routes: &Routes<Integers>,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Smith<BigInt>> {
    // Only the fewer of rows and columns can be independent.
    let Some(rows) = find(a, Lines::Rows, options) else {
        return match find(a, Lines::Columns, options) {
            Some(columns) if a.cols() <= a.rows() => smith_of_lines(routes, a, columns, options),
            _ => Ok(None),
        };
    };
    let nonzero = (0..a.rows()).filter(|&i| leading(&Integers, a.row(i)).is_some());
    let factors = nonzero.map(|i| &rows.factors[i]);
    let common = content(&Integers, &BigInt::ZERO, factors, &BigInt::ONE);
    if common.is_one() && a.rows() <= a.cols() {
        return smith_of_lines(routes, a, rows, options);
    }
    if common.is_one() {
        return Ok(None);
    }
    let divided = Scaling::uniform(a, common.clone()).divide(a);
    let mut form = routes.smith(&Integers, &divided, options)?;
    for invariant in &mut form.invariants {
        *invariant = long::mul(invariant, &common);
    }
    Ok(Some(form))
}

/// For A = D·B with independent rows, or the same for columns.
///
/// At a prime that divides no invariant of B, column operations make B the identity, and leave the
/// invariants of D. So only the part of D at the other primes has to stay in the matrix. Each
/// form that this asks for is of a matrix with smaller contents, so the recursion ends.
fn smith_of_lines(
    routes: &Routes<Integers>,
    a: &Matrix<BigInt>,
    mut scaling: Scaling,
    options: &Options,
) -> Attempt<Smith<BigInt>> {
    // Short factors are the small primes that the local eliminations are fast at.
    let lines = scaling.factors.len();
    if scaling.bits() < options.tuning().scaling_bits * lines as u64 {
        return Ok(None);
    }
    let proved = &options.clone().with_dense_tolerance(0.0);
    let mut form = routes.smith(&Integers, &scaling.divide(a), proved)?;
    let Some(last) = form.invariants.get(lines - 1) else {
        return Ok(None);
    };
    let mut shares_primes = false;
    for factor in &mut scaling.factors {
        let part = coprime_part(&Integers, factor, last);
        shares_primes |= part != *factor;
        *factor = part;
    }
    if scaling.bits().is_zero() {
        return Ok(None);
    }
    if shares_primes {
        form = routes.smith(&Integers, &scaling.divide(a), proved)?;
    }
    let of_scaling = divisibility_chain(&Integers, scaling.factors);
    for (invariant, factor) in form.invariants.iter_mut().zip(&of_scaling) {
        *invariant = long::mul(invariant, factor);
    }
    Ok(Some(form))
}
