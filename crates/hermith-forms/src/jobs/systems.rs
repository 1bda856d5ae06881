//! Linear systems, kernels and images of x ↦ A·x.

use hermith_matrix::Matrix;
use hermith_matrix::internal::{MatrixBudget, check_same};
use hermith_ring::{PrincipalRing, Ring};

use super::hermite::hermite;
use crate::footprint::Work;
use crate::routes::table::{quotients, routes};
use crate::systems::domain::solve_by;
use crate::{Computed, Error, Options, Solutions};

/// The coordinates of the columns of B, and X, each with its transpose.
const COPIES_OF_RIGHT_SIDE: u64 = 4;

/// All X over the ring with A·X = B: one of them and the kernel, or a proof that there is none.
///
/// `options.algorithm` names the Hermite algorithm. With `options.lll` the kernel is LLL-reduced,
/// and X is shortened by it.
///
/// # Errors
/// If `a` and `b` differ in their numbers of rows, or as for [`hermite`].
pub fn solve<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Solutions<R::Elem>>, Error> {
    check_same("rows of the right-hand side", a.rows(), b.rows())?;
    Work::KERNEL.check(ring, a, options)?;
    let budget = options.monitor.budget();
    let length = a.rows().max(a.cols());
    budget.check_dense(ring, length, b.cols(), COPIES_OF_RIGHT_SIDE)?;
    match ring.modulus() {
        Some(n) if !R::IS_DOMAIN => {
            let routes = quotients();
            let solutions = (routes.solve)(ring.cover(), n, a, b, options)?;
            Ok(Computed::new(solutions, routes.algorithm))
        }
        _ => solve_by(routes(options), ring.cover(), [a, b], options),
    }
}

/// A basis, one vector a row, of {x : A·x = 0}. It spans the whole kernel, so it is saturated.
///
/// Over R/(n), where the kernel need not be free, the rows are its Howell form.
///
/// # Errors
/// As for [`hermite`].
pub fn kernel<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Matrix<R::Elem>>, Error> {
    let no_columns = Matrix::zero(ring, a.rows(), 0);
    let found = solve(ring, a, &no_columns, options)?;
    Ok(found.map(|solutions| solutions.kernel))
}

/// A basis, one vector a row, of {A·x}: in Hermite form, or LLL-reduced with `options.lll`.
///
/// # Errors
/// As for [`hermite`].
pub fn image<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Matrix<R::Elem>>, Error> {
    Work::IMAGE.check(ring, a, options)?;
    let mut form = hermite(ring, &a.transpose(), &options.delegated(false))?;
    form.h.resize_rows(form.rank(), ring.cover().zero());
    if options.lll {
        if ring.modulus().is_some() {
            options.check_for_residues()?;
        }
        routes::<R::Cover>(options).shorten(&mut form.h, 0, options)?;
    }
    Ok(Computed::new(form.h, form.algorithm))
}
