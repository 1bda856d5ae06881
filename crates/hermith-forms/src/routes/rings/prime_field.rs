//! The routes over prime fields: one PLUQ decomposition in the modular core answers every job.

use std::borrow::Cow;

use hermith_matrix::internal::check_same;
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_modular::internal::PRIME_LIMIT;
use hermith_ring::{BigInt, Integers, PrimeField};

use super::any::smith_of_rank;
use crate::dispatch::route::Attempt;
use crate::dispatch::row::{IntegerModel, Modelling, Shares};
use crate::extension::ground::Ground;
use crate::footprint::Work;
use crate::results::reduction::{Reduction, Transform};
use crate::steps::augment;
use crate::{Algorithm, Computed, Error, Options, Smith};

pub(crate) const SPARSE: Modelling<PrimeField> = Modelling {
    text: "over Z, for p < 2^23 and mostly ±1; else in the ring",
    model: balanced_lift,
};

pub(crate) fn echelon_form<K: Ground>(
    field: &K,
    a: &Matrix<K::Elem>,
    options: &Options,
) -> Attempt<Reduction<K::Elem>> {
    let transform = options.transform;
    let whole = if transform {
        Cow::Owned(augment(field, a, true))
    } else {
        Cow::Borrowed(a)
    };
    Work::ELIMINATION.check(field, &whole, options)?;
    let width = whole.cols();
    let form = (field.core()).howell(&whole, width, &options.monitor)?;
    drop(whole);
    let h = form.block(0..a.rows(), 0..a.cols());
    let mut reduction = Reduction::new(field, h, None, Algorithm::Pluq);
    if transform {
        // The identity was appended in reverse.
        let mut u = form.block(0..a.rows(), a.cols()..width);
        (0..u.rows()).for_each(|i| u.row_mut(i).reverse());
        let past_rank = &form.pivots()[reduction.pivots.len()..];
        reduction.completion = Some(past_rank.iter().map(|j| width - 1 - j).collect());
        reduction.transform = Transform::Explicit(u);
    }
    Ok(Some(reduction))
}

pub(crate) fn smith<K: Ground>(
    field: &K,
    a: &Matrix<K::Elem>,
    options: &Options,
) -> Attempt<Smith<K::Elem>> {
    let found = rank(field, a, options)?;
    Ok(found.map(|rank| smith_of_rank(field, a, rank)))
}

pub(crate) fn det<K: Ground>(
    field: &K,
    a: &Matrix<K::Elem>,
    options: &Options,
) -> Attempt<Computed<K::Elem>> {
    Work::ELIMINATION.check(field, a, options)?;
    let det = field.core().det(a, &options.monitor)?;
    Ok(Some(Computed::new(det, Algorithm::Pluq)))
}

pub(crate) fn rank<K: Ground>(
    field: &K,
    a: &Matrix<K::Elem>,
    options: &Options,
) -> Attempt<Computed<usize>> {
    Work::ELIMINATION.check(field, a, options)?;
    let profile = field.core().profile(a, &options.monitor)?;
    Ok(Some(Computed::new(profile.rank(), Algorithm::Pluq)))
}

pub(crate) fn product<K: Ground>(
    field: &K,
    a: &Matrix<K::Elem>,
    b: &Matrix<K::Elem>,
    _: &Options,
) -> Result<Matrix<K::Elem>, Error> {
    check_same("rows of the right factor", a.cols(), b.rows())?;
    Ok(field.core().mul(a, b))
}

/// The entries as integers nearest to 0, if enough of them are then ±1, the only pivots over Z.
pub(crate) fn balanced_lift<'a>(
    field: &PrimeField,
    a: &'a SparseMatrix<u64>,
    options: &Options,
) -> Option<IntegerModel<'a>> {
    let p = field.prime();
    let units = a.iter().filter(|&(_, _, &x)| x == 1 || x == p - 1).count();
    if p >= PRIME_LIMIT.into() || options.tuning().unit_share * units < a.nonzeros() {
        return None;
    }
    let balanced = |x: u64| {
        let shift = if x > p / 2 { p } else { 0 };
        BigInt::from(x as i64 - shift as i64)
    };
    let entries = a.iter().map(|(i, j, &x)| (i, j, balanced(x)));
    let matrix = SparseMatrix::from_entries(&Integers, a.rows(), a.cols(), entries).ok()?;
    Some(IntegerModel {
        matrix: Cow::Owned(matrix),
        shares: Shares::RankModulo(*field),
    })
}
