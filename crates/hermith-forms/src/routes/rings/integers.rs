//! The routes over Z.

use std::borrow::Cow;

use hermith_matrix::Matrix;
use hermith_matrix::internal::check_same;
use hermith_modular::internal::{DetRoute, Solving, modulo, mul_within, rank_by_primes};
use hermith_ring::{BigInt, Integers};
use hermith_runtime::internal::parallel::in_pool;

use crate::dispatch::route::{Attempt, Condition};
use crate::dispatch::row::{IntegerModel, Modelling, Shares};
use crate::integer::{bareiss, hermite, lll, machine, smith, tiny};
use crate::results::reduction::Reduction;
use crate::steps::leading;
use crate::tuning::Tuning;
use crate::{Algorithm, Computed, Error, Options, Smith};

pub(crate) const THIN: Condition<Integers> = Condition {
    text: "on a small or thin matrix",
    holds: |_, a, options| is_thin(a, options.tuning()),
};

pub(crate) const THIN_OR_ECHELON: Condition<Integers> = Condition {
    text: "on a small, thin or echelon matrix",
    holds: |_, a, options| is_thin(a, options.tuning()) || is_echelon(a),
};

pub(crate) const LARGE_ORDER: Condition<Integers> = Condition {
    text: "at large orders, unless the entries are very long",
    holds: |_, a, options| DetRoute::for_matrix(a, options.thresholds()) == DetRoute::Lifting,
};

pub(crate) const MIDDLE_ORDER: Condition<Integers> = Condition {
    text: "likewise at middle orders",
    holds: |_, a, options| DetRoute::for_matrix(a, options.thresholds()) == DetRoute::Primes,
};

pub(crate) const FITS_WORDS: &str = "on a small matrix whose minors fit machine integers";

pub(crate) const SPARSE: Modelling<Integers> = Modelling {
    text: "on machine words",
    model: |_, a, _| {
        Some(IntegerModel {
            matrix: Cow::Borrowed(a),
            shares: Shares::Everything,
        })
    },
};

fn is_thin(a: &Matrix<BigInt>, tuning: &Tuning) -> bool {
    let order = a.rows().min(a.cols());
    let is_short = |x: &BigInt| x.bits() <= tuning.small_order_bits;
    let is_small = order <= tuning.small_order && a.rows().max(a.cols()) <= 2 * tuning.small_order;
    let suits_short_entries = is_small || order <= tuning.oblong_order;
    order <= tuning.few_lines || suits_short_entries && a.entries().iter().all(is_short)
}

/// Whether no two rows start in the same column.
fn is_echelon(a: &Matrix<BigInt>) -> bool {
    let mut taken = vec![false; a.cols()];
    a.iter_rows()
        .filter_map(|row| leading(&Integers, row))
        .all(|j| !std::mem::replace(&mut taken[j], true))
}

pub(crate) fn hermite_on_stack(
    _: &Integers,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Reduction<BigInt>> {
    if options.transform {
        return Ok(None);
    }
    Ok(tiny::hermite::reduction(a))
}

pub(crate) fn hermite_on_words(
    ring: &Integers,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Reduction<BigInt>> {
    let transform = options.transform;
    let form = machine::hermite(a, transform, options.tuning());
    Ok(form.map(|form| {
        Reduction::from_augmented(ring, form, a.cols(), transform, Algorithm::Incremental)
    }))
}

pub(crate) fn hermite_by_projection(
    _: &Integers,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Reduction<BigInt>> {
    in_pool(|| hermite::reduction(a, options.transform, options.context()))
}

pub(crate) fn smith_on_words(
    _: &Integers,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Smith<BigInt>> {
    let found = machine::invariants(a, options.tuning());
    Ok(found.map(|invariants| Smith::of(a, invariants, Algorithm::Incremental)))
}

pub(crate) fn det_on_words(
    _: &Integers,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Computed<BigInt>> {
    let minors = bareiss::eliminate(a, options.tuning());
    Ok(minors.map(|minors| Computed::new(minors.det.into(), Algorithm::Bareiss)))
}

pub(crate) fn rank_on_words(
    _: &Integers,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Computed<usize>> {
    let minors = bareiss::eliminate(a, options.tuning());
    Ok(minors.map(|minors| Computed::new(minors.rank, Algorithm::Bareiss)))
}

pub(crate) fn smith_by_projection(
    _: &Integers,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Smith<BigInt>> {
    let found = in_pool(|| smith::invariants(a, options.dense_tolerance, &mut options.context()))?;
    Ok(found.map(|invariants| Smith::new(a.rows(), a.cols(), invariants)))
}

pub(crate) fn det_by_lifting(
    _: &Integers,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Computed<BigInt>> {
    let found = in_pool(|| DetRoute::Lifting.run(a, &mut options.context()))?;
    Ok(found.map(|det| Computed::new(det, Algorithm::Lifting)))
}

pub(crate) fn det_by_bareiss(
    _: &Integers,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Computed<BigInt>> {
    let found = DetRoute::Bareiss.run(a, &mut options.context())?;
    Ok(found.map(|det| Computed::new(det, Algorithm::Bareiss)))
}

pub(crate) fn det_by_primes(
    _: &Integers,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Computed<BigInt>> {
    let found = in_pool(|| DetRoute::Primes.run(a, &mut options.context()))?;
    Ok(found.map(|det| Computed::new(det, Algorithm::Pluq)))
}

/// Elimination modulo a prime, with a proof if the rank is not full. Under the name `lifting` that
/// proof is by lifting; otherwise long entries may take fraction-free elimination.
pub(crate) fn rank(
    _: &Integers,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Computed<usize>> {
    let (name, method) = match options.algorithm {
        Algorithm::Lifting => (Algorithm::Lifting, Some(Solving::Lifting)),
        _ => (Algorithm::Pluq, None),
    };
    let found = rank_by_primes(a, method, &mut options.context())?;
    Ok(found.map(|rank| Computed::new(rank, name)))
}

pub(crate) fn product(
    _: &Integers,
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    options: &Options,
) -> Result<Matrix<BigInt>, Error> {
    Ok(mul_within(a, b, &options.context())?)
}

pub(crate) fn det_modulo(
    _: &Integers,
    n: &BigInt,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Result<BigInt, Error> {
    Ok(modulo(n).det(a, &options.monitor)?)
}

pub(crate) fn product_modulo(
    _: &Integers,
    n: &BigInt,
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    _: &Options,
) -> Result<Matrix<BigInt>, Error> {
    check_same("rows of the right factor", a.cols(), b.rows())?;
    Ok(modulo(n).mul(a, b))
}

pub(crate) fn shorten(
    rows: &mut Matrix<BigInt>,
    first: usize,
    options: &Options,
) -> Result<(), Error> {
    lll::shorten(rows, first, options)
}
