//! The routes over Q: each row is scaled to integers, and the work is done over Z.

use std::borrow::Cow;

use hermith_matrix::{Matrix, SparseMatrix};
use hermith_modular::internal::{Goal, Minor, Solving};
use hermith_ring::internal::long;
use hermith_ring::{BigInt, Integers, Rational, Rationals, Ring};

use super::any::smith_of_rank;
use super::full_rank;
use crate::dispatch::route::{Attempt, Condition};
use crate::dispatch::row::{IntegerModel, Modelling, Routes, Shares};
use crate::footprint::Work;
use crate::results::reduction::Reduction;
use crate::steps::augment;
use crate::steps::clear_rows;
use crate::{Algorithm, Computed, Error, Options, Smith};

pub(crate) const SPARSE: Modelling<Rationals> = Modelling {
    text: "over Z",
    model: sparse_integer_rows,
};

pub(crate) const LONG: Condition<Rationals> = Condition {
    text: "on a few rows of very long entries",
    holds: |field, a, options| {
        // The rows are all but sure to be alike, and a corner of them is cheap to clear.
        let order = a.rows().min(a.cols());
        let row = integer_rows(field, &a.select(0..order.min(1), 0..order));
        let bits: u64 = row.entries().iter().map(BigInt::bits).sum();
        Solving::for_size(order, bits / order.max(1) as u64, options.thresholds())
            == Solving::FractionFree
    },
};

/// The fraction with a denominator that is not zero.
fn over(field: &Rationals, numerator: &BigInt, denominator: &BigInt) -> Rational {
    let fraction = field.fraction(numerator, denominator);
    fraction.expect("a common denominator is not zero")
}

pub(crate) fn integer_rows(field: &Rationals, a: &Matrix<Rational>) -> Matrix<BigInt> {
    clear_rows(field, a).0
}

fn sparse_integer_rows<'a>(
    field: &Rationals,
    a: &'a SparseMatrix<Rational>,
    _: &Options,
) -> Option<IntegerModel<'a>> {
    let given: Vec<_> = a.iter().collect();
    let mut entries = Vec::with_capacity(given.len());
    for row in given.chunk_by(|x, y| x.0 == y.0) {
        let values: Vec<_> = row.iter().map(|&(_, _, x)| x.clone()).collect();
        let (_, cleared) = field.clear_denominators(&values);
        entries.extend(row.iter().zip(cleared).map(|(&(i, j, _), x)| (i, j, x)));
    }
    let matrix = SparseMatrix::from_entries(&Integers, a.rows(), a.cols(), entries).ok()?;
    Some(IntegerModel {
        matrix: Cow::Owned(matrix),
        shares: Shares::Rank,
    })
}

pub(crate) fn echelon_form_by_lifting(
    field: &Rationals,
    a: &Matrix<Rational>,
    options: &Options,
) -> Attempt<Reduction<Rational>> {
    echelon_form((Solving::Lifting, Algorithm::Lifting), field, a, options)
}

pub(crate) fn echelon_form_by_bareiss(
    field: &Rationals,
    a: &Matrix<Rational>,
    options: &Options,
) -> Attempt<Reduction<Rational>> {
    echelon_form(
        (Solving::FractionFree, Algorithm::Bareiss),
        field,
        a,
        options,
    )
}

/// The reduced row echelon form: the identity on the columns of a maximal minor, and their
/// relations on the others.
fn echelon_form(
    (method, name): (Solving, Algorithm),
    field: &Rationals,
    a: &Matrix<Rational>,
    options: &Options,
) -> Attempt<Reduction<Rational>> {
    // The input, its integer rows, their residues, and the form.
    const COPIES: u64 = 4;
    Work::check_augmented(field, a, COPIES, options)?;
    let cleared = integer_rows(field, &augment(field, a, options.transform));
    let Some(minor) = Minor::find_by(
        Some(method),
        &cleared,
        Goal::Relations,
        &mut options.context(),
    )?
    else {
        return Ok(None);
    };
    let relations = &minor.relations;
    let rank = minor.profile.rank();
    let entry = |i, j| match minor.dependent.binary_search(&j) {
        Ok(k) if i < rank => over(field, &relations.numerators[(k, i)], &relations.denominator),
        Err(_) if minor.profile.cols.get(i) == Some(&j) => field.one(),
        _ => field.zero(),
    };
    let form = Matrix::par_from_fn(a.rows(), cleared.cols(), entry);
    let reduction = Reduction::from_augmented(field, form, a.cols(), options.transform, name);
    Ok(Some(reduction))
}

pub(crate) fn smith(
    over_z: &Routes<Integers>,
    field: &Rationals,
    a: &Matrix<Rational>,
    options: &Options,
) -> Attempt<Smith<Rational>> {
    let found = rank(over_z, field, a, options)?;
    Ok(found.map(|rank| smith_of_rank(field, a, rank)))
}

pub(crate) fn det(
    over_z: &Routes<Integers>,
    field: &Rationals,
    a: &Matrix<Rational>,
    options: &Options,
) -> Attempt<Computed<Rational>> {
    let (cleared, denominators) = clear_rows(field, a);
    let scale = long::product(&denominators);
    let det = over_z.det(&Integers, &cleared, options)?;
    Ok(Some(det.map(|det| over(field, &det, &scale))))
}

pub(crate) fn rank(
    over_z: &Routes<Integers>,
    field: &Rationals,
    a: &Matrix<Rational>,
    options: &Options,
) -> Attempt<Computed<usize>> {
    if options.algorithm == Algorithm::Auto
        && let Some(full) = full_rank::rank(field, a, options)?
    {
        return Ok(Some(full));
    }
    let cleared = integer_rows(field, a);
    over_z.rank(&Integers, &cleared, options).map(Some)
}

/// The rows of A and the columns of B are cleared, so that each entry takes one gcd.
pub(crate) fn product(
    over_z: &Routes<Integers>,
    field: &Rationals,
    a: &Matrix<Rational>,
    b: &Matrix<Rational>,
    options: &Options,
) -> Result<Matrix<Rational>, Error> {
    let (left, of_rows) = clear_rows(field, a);
    let (right, of_columns) = clear_rows(field, &b.transpose());
    let numerators = over_z.mul(&Integers, &left, &right.transpose(), options)?;
    Ok(Matrix::par_from_fn(a.rows(), b.cols(), |i, j| {
        let denominator = long::mul(&of_rows[i], &of_columns[j]);
        over(field, &numerators[(i, j)], &denominator)
    }))
}
