//! From Hermite and nonsingular Smith routines to the Smith form of every shape and rank.
//!
//! A row Hermite form leaves r independent rows, and a column Hermite form of those leaves a
//! nonsingular r×r matrix. This follows part 2 of the paper on modular Hermite and Smith reductions.

use hermith_matrix::Matrix;
use hermith_ring::BezoutDomain;

use crate::{Algorithm, Computed, Error, Hermite, Options, Smith};

/// U·M·V = diag(`invariants`), for a nonsingular M.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct NonsingularSmith<E> {
    /// The invariant factors.
    pub invariants: Vec<E>,
    /// U.
    pub u: Matrix<E>,
    /// V.
    pub v: Matrix<E>,
}

/// U·A·V = S for every shape and rank, labelled `algorithm`.
///
/// `hermite` is any routine in the row convention, such as those beside this one; it is called
/// with `transform` set. `smith` is called once, on a nonsingular matrix.
///
/// # Errors
/// If a routine fails, or `hermite` returns no transform.
pub fn smith_from_nonsingular<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
    algorithm: Algorithm,
    hermite: impl Fn(&R, &Matrix<R::Elem>, &Options) -> Result<Hermite<R::Elem>, Error>,
    smith: impl FnOnce(Matrix<R::Elem>) -> Result<NonsingularSmith<R::Elem>, Error>,
) -> Result<Smith<R::Elem>, Error> {
    // (the nonzero rows of the form, transposed; the transform)
    let compress = |a: &Matrix<R::Elem>| {
        let form = hermite(ring, a, &options.inner(true))?;
        let rows = form.h.select_rows(0..form.rank()).transpose();
        Ok::<_, Error>((
            rows,
            form.u
                .ok_or_else(|| Error::Invalid("the Hermite routine gave no transform".into()))?,
        ))
    };
    let (columns, left) = compress(a)?;
    let (square, right) = if columns.rows() == columns.cols() {
        (columns.transpose(), Matrix::identity(ring, a.cols()))
    } else {
        compress(&columns)?
    };
    let (r, core) = (square.rows(), smith(square)?);
    let extend = |inner: &Matrix<R::Elem>, outer: &Matrix<R::Elem>| {
        inner
            .mul(ring, &outer.select_rows(0..r))?
            .above(&outer.select_rows(r..outer.rows()))
    };
    let mut form = Smith::new(
        a.rows(),
        a.cols(),
        Computed::new(core.invariants, algorithm),
    );
    if options.transform {
        (form.u, form.v) = (
            Some(extend(&core.u, &left)?),
            Some(extend(&core.v.transpose(), &right)?.transpose()),
        );
    }
    Ok(form)
}
