//! The routes over small prime fields: one PLUQ decomposition on floats answers every job.

use std::borrow::Cow;

use hermith_matrix::{Matrix, SparseMatrix};
use hermith_modular::internal::PRIME_LIMIT;
use hermith_modular::{Pluq, mul_mod};
use hermith_ring::{BigInt, Integers, PrimeField};

use super::any::smith_of_rank;
use crate::dispatch::route::{Attempt, Condition};
use crate::dispatch::row::{IntegerModel, Modelling, Shares};
use crate::footprint::Work;
use crate::results::reduction::Reduction;
use crate::steps::augment;
use crate::{Algorithm, Computed, Error, Options, Smith};

pub(crate) const SMALL_PRIME: Condition<PrimeField> = Condition {
    text: "for p < 2^23",
    holds: |field, _, _| is_small(field),
};

pub(crate) const SPARSE: Modelling<PrimeField> = Modelling {
    text: "over Z, for p < 2^23 and mostly ±1; else in the ring",
    model: balanced_lift,
};

fn is_small(field: &PrimeField) -> bool {
    field.prime() < PRIME_LIMIT.into()
}

fn decompose(field: &PrimeField, a: &Matrix<u64>, options: &Options) -> Attempt<Pluq> {
    Work::ELIMINATION.check(field, a, options)?;
    Ok(Pluq::new(field, a))
}

pub(crate) fn echelon_form(
    field: &PrimeField,
    a: &Matrix<u64>,
    options: &Options,
) -> Attempt<Reduction<u64>> {
    let found = decompose(field, &augment(field, a, options.transform), options)?;
    Ok(found.map(|pluq| {
        let mut form = pluq.reduced_echelon_form();
        form.resize_rows(a.rows(), 0);
        Reduction::from_augmented(field, form, a.cols(), options.transform, Algorithm::Pluq)
    }))
}

pub(crate) fn smith(field: &PrimeField, a: &Matrix<u64>, options: &Options) -> Attempt<Smith<u64>> {
    let found = rank(field, a, options)?;
    Ok(found.map(|rank| smith_of_rank(field, a, rank)))
}

pub(crate) fn det(
    field: &PrimeField,
    a: &Matrix<u64>,
    options: &Options,
) -> Attempt<Computed<u64>> {
    let found = decompose(field, a, options)?.and_then(|pluq| pluq.det());
    Ok(found.map(|det| Computed::new(det, Algorithm::Pluq)))
}

pub(crate) fn rank(
    field: &PrimeField,
    a: &Matrix<u64>,
    options: &Options,
) -> Attempt<Computed<usize>> {
    let found = decompose(field, a, options)?;
    Ok(found.map(|pluq| Computed::new(pluq.profile().rank(), Algorithm::Pluq)))
}

pub(crate) fn product(
    field: &PrimeField,
    a: &Matrix<u64>,
    b: &Matrix<u64>,
    _: &Options,
) -> Result<Matrix<u64>, Error> {
    Ok(mul_mod(field, a, b)?)
}

/// The entries as integers nearest to 0, if enough of them are then ±1, the only pivots over Z.
fn balanced_lift<'a>(
    field: &PrimeField,
    a: &'a SparseMatrix<u64>,
    options: &Options,
) -> Option<IntegerModel<'a>> {
    let p = field.prime();
    let units = a.iter().filter(|&(_, _, &x)| x == 1 || x == p - 1).count();
    if !is_small(field) || options.tuning().unit_share * units < a.nonzeros() {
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
