//! The routes over every Euclidean domain: the classical algorithms.

use hermith_matrix::{Matrix, bareiss_det, bareiss_rank_profile, berkowitz_det};
use hermith_ring::{EuclideanDomain, Field};

use crate::dispatch::route::Attempt;
use crate::dispatch::row::Routes;
use crate::hermite::bezout::hermite_bezout;
use crate::hermite::iliopoulos::hermite_iliopoulos;
use crate::hermite::incremental;
use crate::hermite::kannan_bachem::{hermite_chou_collins, hermite_kannan_bachem};
use crate::hermite::modular::hermite_modular;
use crate::results::reduction::Reduction;
use crate::smith::alternation::invariants_by_alternation;
use crate::smith::euclid::smith_euclid;
use crate::smith::modular::smith_modular;
use crate::{Algorithm, Computed, Error, Options, Smith};

pub(crate) fn insertion<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Reduction<R::Elem>> {
    incremental::reduction(ring, a, options.transform, &options.monitor).map(Some)
}

pub(crate) fn bezout<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Reduction<R::Elem>> {
    Ok(Some(hermite_bezout(ring, a, options)?.into()))
}

pub(crate) fn kannan_bachem<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Reduction<R::Elem>> {
    Ok(Some(hermite_kannan_bachem(ring, a, options)?.into()))
}

pub(crate) fn chou_collins<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Reduction<R::Elem>> {
    Ok(Some(hermite_chou_collins(ring, a, options)?.into()))
}

pub(crate) fn modular<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Reduction<R::Elem>> {
    Ok(Some(hermite_modular(ring, a, options)?.into()))
}

pub(crate) fn iliopoulos<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Reduction<R::Elem>> {
    Ok(Some(hermite_iliopoulos(ring, a, options)?.into()))
}

/// A Hermite form, then alternation. Insertion must be the default Hermite route of `inserting`.
pub(crate) fn smith_by_insertion<R: EuclideanDomain>(
    inserting: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Smith<R::Elem>> {
    let form = incremental::reduction(ring, a, options.transform, &options.monitor)?;
    let invariants = invariants_by_alternation(inserting, ring, form, options)?;
    Ok(Some(Smith::of(a, invariants, Algorithm::Incremental)))
}

/// Insertion on the transpose, whose Hermite form has fewer columns without a pivot. It gives up
/// unless A is wide.
pub(crate) fn smith_of_wide<R: EuclideanDomain>(
    inserting: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Smith<R::Elem>> {
    if a.rows() >= a.cols() {
        return Ok(None);
    }
    let found = smith_by_insertion(inserting, ring, &a.transpose(), options)?;
    Ok(found.map(Smith::transpose))
}

pub(crate) fn smith_by_euclid<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Smith<R::Elem>> {
    smith_euclid(ring, a, options).map(Some)
}

pub(crate) fn smith_modulo_det<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Smith<R::Elem>> {
    smith_modular(ring, a, options).map(Some)
}

/// Over a field, every invariant is 1.
pub(crate) fn smith_of_rank<K: Field>(
    field: &K,
    a: &Matrix<K::Elem>,
    rank: Computed<usize>,
) -> Smith<K::Elem> {
    let ones = rank.map(|rank| vec![field.one(); rank]);
    Smith::new(a.rows(), a.cols(), ones)
}

pub(crate) fn det_by_bareiss<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Computed<R::Elem>> {
    let det = bareiss_det(ring, a, &options.monitor)?;
    Ok(Some(Computed::new(det, Algorithm::Bareiss)))
}

pub(crate) fn det_by_berkowitz<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Computed<R::Elem>> {
    let det = berkowitz_det(ring, a, &options.monitor)?;
    Ok(Some(Computed::new(det, Algorithm::Berkowitz)))
}

pub(crate) fn rank_by_bareiss<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Attempt<Computed<usize>> {
    let profile = bareiss_rank_profile(ring, a, &options.monitor)?;
    Ok(Some(Computed::new(profile.rank(), Algorithm::Bareiss)))
}

pub(crate) fn product<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    _: &Options,
) -> Result<Matrix<R::Elem>, Error> {
    Ok(a.mul(ring, b)?)
}
