//! The Howell form over R/(n) (Howell, 1986).
//!
//! It is the Hermite form over R of A stacked on n·I, without the rows whose pivot is n. So it is
//! unique, and the rows from any pivot on span every vector of the module that starts there. It can
//! have more rows than A. The cost is O((m + c)·c²) operations modulo n, for c columns.

use hermith_matrix::Matrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::EuclideanDomain;

use super::modular::basis_modulo;
use crate::steps::exact;
use crate::{Algorithm, Error, Hermite, Options};

/// Refuses the options that have no meaning modulo n.
pub(crate) fn check_options(options: &Options) -> Result<(), Error> {
    if options.lll {
        return Err(Error::Unsupported(
            "LLL reduction is for the ring Z only".into(),
        ));
    }
    match options.algorithm {
        Algorithm::Auto | Algorithm::Modular => Ok(()),
        _ => {
            Err(options
                .refuse("forms over a residue ring, which has zero divisors; `modular` does"))
        }
    }
}

/// U·A = H modulo n, and W·H = A for the inverse.
pub(crate) fn howell<R: EuclideanDomain>(
    ring: &R,
    n: &R::Elem,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    check_options(options)?;
    let (rows, cols) = (a.rows(), a.cols());
    let carried = if options.wants_transform() { rows } else { 0 };
    options
        .monitor
        .budget()
        .check_dense(ring, rows + cols, cols + carried, 3)?;
    let work = if carried > 0 {
        a.beside(&Matrix::identity(ring, rows))?
    } else {
        a.clone()
    };
    let basis = basis_modulo(ring, &work, cols, n, &options.monitor)?;
    let pivots: Vec<usize> = (0..cols).filter(|&j| basis[(j, j)] != *n).collect();
    let part = |columns| {
        basis
            .select(pivots.clone(), columns)
            .map(|x| ring.rem(x, n))
    };
    let (h, u) = (
        part(0..cols),
        options
            .wants_transform()
            .then(|| part(cols..cols + carried)),
    );
    let u_inverse = options.inverse.then(|| {
        let mut rest = a.clone();
        Matrix::from_fn(rows, pivots.len(), |i, k| {
            let q = exact(
                ring,
                &ring.rem(&rest[(i, pivots[k])], n),
                &h[(k, pivots[k])],
            );
            ring.add_scaled_row(rest.row_mut(i), &ring.neg(&q), h.row(k));
            ring.rem(&q, n)
        })
    });
    Ok(Hermite {
        h,
        pivots,
        u,
        u_inverse,
        algorithm: Algorithm::Modular,
    })
}
