//! The routes over every Euclidean domain: the classical algorithms.

use hermith_matrix::{Matrix, bareiss_det, bareiss_rank_profile, berkowitz_det};
use hermith_ring::EuclideanDomain;

use crate::hermite::bezout::hermite_bezout;
use crate::hermite::iliopoulos::hermite_iliopoulos;
use crate::hermite::incremental;
use crate::hermite::kannan_bachem::{hermite_chou_collins, hermite_kannan_bachem};
use crate::hermite::modular::hermite_modular;
use crate::reduction::Reduction;
use crate::routes::route::Routes;
use crate::smith::alternation::invariants_by_alternation;
use crate::smith::euclid::smith_euclid;
use crate::smith::modular::smith_modular;
use crate::{Algorithm, Computed, Error, Options, Smith};

/// What a route gives.
pub(crate) type Found<T> = Result<Option<T>, Error>;

pub(crate) fn insertion<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Found<Reduction<R::Elem>> {
    incremental::reduction(ring, a, options).map(Some)
}

pub(crate) fn bezout<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Found<Reduction<R::Elem>> {
    Ok(Some(hermite_bezout(ring, a, options)?.into()))
}

pub(crate) fn kannan_bachem<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Found<Reduction<R::Elem>> {
    Ok(Some(hermite_kannan_bachem(ring, a, options)?.into()))
}

pub(crate) fn chou_collins<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Found<Reduction<R::Elem>> {
    Ok(Some(hermite_chou_collins(ring, a, options)?.into()))
}

pub(crate) fn modular<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Found<Reduction<R::Elem>> {
    Ok(Some(hermite_modular(ring, a, options)?.into()))
}

pub(crate) fn iliopoulos<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Found<Reduction<R::Elem>> {
    Ok(Some(hermite_iliopoulos(ring, a, options)?.into()))
}

/// A Hermite form, then alternation. Insertion must be the default Hermite route of `inserting`.
pub(crate) fn smith_by_insertion<R: EuclideanDomain>(
    inserting: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Found<Smith<R::Elem>> {
    let form = incremental::reduction(ring, a, options)?;
    let invariants = invariants_by_alternation(inserting, ring, form, options)?;
    let invariants = Computed::new(invariants, Algorithm::Incremental);
    Ok(Some(Smith::new(a.rows(), a.cols(), invariants)))
}

/// Insertion on the transpose, whose Hermite form has fewer columns without a pivot. It gives up unless A is wide.
pub(crate) fn smith_of_wide<R: EuclideanDomain>(
    inserting: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Found<Smith<R::Elem>> {
    if a.rows() >= a.cols() {
        return Ok(None);
    }
    Ok(smith_by_insertion(inserting, ring, &a.transpose(), options)?.map(Smith::transpose))
}

pub(crate) fn smith_by_euclid<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Found<Smith<R::Elem>> {
    smith_euclid(ring, a, options).map(Some)
}

pub(crate) fn smith_modulo_det<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Found<Smith<R::Elem>> {
    smith_modular(ring, a, options).map(Some)
}

pub(crate) fn det_by_bareiss<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Found<Computed<R::Elem>> {
    let det = bareiss_det(ring, a, &options.monitor)?;
    Ok(Some(Computed::new(det, Algorithm::Bareiss)))
}

pub(crate) fn det_by_berkowitz<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Found<Computed<R::Elem>> {
    let det = berkowitz_det(ring, a, &options.monitor)?;
    Ok(Some(Computed::new(det, Algorithm::Berkowitz)))
}

pub(crate) fn rank_by_bareiss<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Found<Computed<usize>> {
    let profile = bareiss_rank_profile(ring, a, &options.monitor)?;
    Ok(Some(Computed::new(profile.rank(), Algorithm::Bareiss)))
}

pub(crate) fn product<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
) -> Result<Matrix<R::Elem>, Error> {
    Ok(a.mul(ring, b)?)
}
