//! The dense results of the jobs, from elimination on a sparse matrix.

use hermith_forms::internal::Work;
use hermith_forms::{Algorithm, Computed, Error, Hermite, Options, Smith, Solutions};
use hermith_matrix::{LinearMap, Matrix, SparseMatrix};
use hermith_ring::PrincipalRing;

use crate::sparse;

type Dense<R> = Matrix<<R as hermith_ring::Ring>::Elem>;

pub(crate) fn matrix<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Dense<R>>, Error> {
    let dense = Work::COPY.densify(ring, a, options)?;
    Ok(Computed::new(dense, Algorithm::Elimination))
}

fn transform<R: PrincipalRing>(
    ring: &R,
    map: Option<LinearMap<R::Elem>>,
    options: &Options,
) -> Result<Option<Dense<R>>, Error> {
    let Some(map) = map else {
        return Ok(None);
    };
    Work::holding(1, "a transform").check_shape(ring, [map.rows(), map.cols()], options)?;
    let entries = map.to_sparse(ring, &options.monitor)?;
    Ok(Some(Work::COPY.densify(ring, &entries, options)?))
}

pub(crate) fn hermite<R: PrincipalRing>(
    ring: &R,
    found: sparse::SparseHermite<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    let h = Work::COPY.densify(ring, &found.h, options)?;
    let mut form = Hermite::new(h, found.pivots, Algorithm::Elimination);
    form.u = transform(ring, found.u, options)?;
    form.u_inverse = transform(ring, found.u_inverse, options)?;
    Ok(form)
}

pub(crate) fn smith<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    let found = sparse::smith(ring, a, options)?;
    let invariants = Computed::new(found.invariants, Algorithm::Elimination);
    let mut form = Smith::new(a.rows(), a.cols(), invariants);
    form.u = transform(ring, Some(found.u), options)?;
    form.v = transform(ring, Some(found.v), options)?;
    form.u_inverse = transform(ring, found.u_inverse, options)?;
    form.v_inverse = transform(ring, found.v_inverse, options)?;
    Ok(form)
}

pub(crate) fn solve<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    b: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Solutions<R::Elem>>, Error> {
    let found = sparse::solve(ring, a, b, options)?;
    let x = match found.x {
        Ok(x) => Ok(Work::COPY.densify(ring, &x, options)?),
        Err(witness) => Err(witness),
    };
    let rank = match ring.modulus() {
        Some(_) => sparse::image(ring, a, options)?.rows(),
        None => a.cols() - found.kernel.rows(),
    };
    Ok(matrix(ring, &found.kernel, options)?.map(|kernel| Solutions::new(x, kernel, rank)))
}
