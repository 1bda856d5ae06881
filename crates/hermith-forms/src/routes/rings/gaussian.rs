//! The routes over Z\[i\], which [restrict](crate::gaussian) to those over Z.

use hermith_matrix::Matrix;
use hermith_matrix::internal::check_same;
use hermith_ring::{Gaussian, GaussianIntegers, Integers, Ring};

use crate::dispatch::route::{Attempt, Condition};
use crate::dispatch::row::Routes;
use crate::footprint::Work;
use crate::gaussian::{self, det_from, hermite_from, restrict};
use crate::results::reduction::Reduction;
use crate::smith::alternation::invariants_by_alternation;
use crate::steps::augment;
use crate::{Algorithm, Computed, Error, Options, Smith};

pub(crate) const NOT_THIN: Condition<GaussianIntegers> = Condition {
    text: "unless the matrix is thin",
    holds: |_, a, options| {
        // With a transform, the restriction carries a further matrix as wide as itself.
        let tuning = options.tuning();
        let thin = if options.transform {
            tuning.small_gaussian_order
        } else {
            tuning.few_gaussian_lines
        };
        a.rows().min(a.cols()) > thin
    },
};

pub(crate) const NOT_SMALL: Condition<GaussianIntegers> = Condition {
    text: "unless the matrix is small",
    holds: |_, a, options| a.rows() > options.tuning().small_gaussian_order,
};

pub(crate) fn hermite(
    over_z: &Routes<Integers>,
    a: &Matrix<Gaussian>,
    options: &Options,
) -> Result<Reduction<Gaussian>, Error> {
    // The restriction is twice the size of the matrix, and so are its form and the work between.
    const COPIES: u64 = 8;
    let ring = &GaussianIntegers;
    let transform = options.transform;
    Work::check_augmented(ring, a, COPIES, options)?;
    let restricted = restrict(&augment(ring, a, transform));
    let form = hermite_from(&over_z.hermite(&Integers, &restricted, &options.inner(false))?);
    let name = Algorithm::Restriction;
    Ok(Reduction::from_augmented(
        ring,
        form,
        a.cols(),
        transform,
        name,
    ))
}

/// From the Hermite form of A or of its transpose, whichever is tall.
pub(crate) fn smith(
    routes: &Routes<GaussianIntegers>,
    over_z: &Routes<Integers>,
    a: &Matrix<Gaussian>,
    options: &Options,
) -> Attempt<Smith<Gaussian>> {
    let form = if a.rows() < a.cols() {
        hermite(over_z, &a.transpose(), options)?
    } else {
        hermite(over_z, a, options)?
    };
    let invariants = invariants_by_alternation(routes, &GaussianIntegers, form, options)?;
    Ok(Some(Smith::of(a, invariants, Algorithm::Restriction)))
}

pub(crate) fn det(
    over_z: &Routes<Integers>,
    a: &Matrix<Gaussian>,
    options: &Options,
) -> Attempt<Computed<Gaussian>> {
    let ring = &GaussianIntegers;
    let h = hermite(over_z, a, &options.inner(false))?.h;
    let diagonal = (0..h.rows()).fold(ring.one(), |x, i| ring.mul(&x, &h[(i, i)]));
    let det = if ring.is_zero(&diagonal) {
        Some(diagonal)
    } else {
        det_from(a, diagonal, options)?
    };
    Ok(det.map(|det| Computed::new(det, Algorithm::Restriction)))
}

pub(crate) fn rank(
    over_z: &Routes<Integers>,
    a: &Matrix<Gaussian>,
    options: &Options,
) -> Attempt<Computed<usize>> {
    // The restriction, and its residues.
    const WORK: Work = Work::holding(4, "the rank");
    WORK.check(&GaussianIntegers, a, options)?;
    let twice = over_z.rank(&Integers, &restrict(a), &options.inner(false))?;
    Ok(Some(Computed::new(twice.value / 2, Algorithm::Restriction)))
}

pub(crate) fn product(
    over_z: &Routes<Integers>,
    a: &Matrix<Gaussian>,
    b: &Matrix<Gaussian>,
    options: &Options,
) -> Result<Matrix<Gaussian>, Error> {
    check_same("rows of the right factor", a.cols(), b.rows())?;
    gaussian::product(a, b, |a, b| over_z.mul(&Integers, a, b, options))
}
