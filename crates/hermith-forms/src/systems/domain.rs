//! A·X = B over a domain, from the Hermite form U·Aᵀ = H.
//!
//! The nonzero rows of H span the image, and the rows of U below them span the kernel. If Y·H = Bᵀ,
//! then Xᵀ = Y·U. Only those combinations of the rows of U are computed, so the cost is that of H
//! and of as many rows of U as the answer has.

use hermith_matrix::Matrix;
use hermith_ring::EuclideanDomain;

use super::substitution::all_coordinates;
use crate::dispatch::row::Routes;
use crate::hermite::domain::reduction;
use crate::steps::indicator;
use crate::{Computed, Error, Options, Solutions, Witness};

/// One solution and the kernel, by the row's own method if it has one.
pub fn solve_by<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    [a, b]: [&Matrix<R::Elem>; 2],
    options: &Options,
) -> Result<Computed<Solutions<R::Elem>>, Error> {
    routes.solving.unwrap_or(solve_over_domain)(routes, ring, a, b, options)
}

/// One solution and the kernel, by the Hermite route that the options lead to.
pub fn solve_over_domain<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Solutions<R::Elem>>, Error> {
    let inner = options.delegated(true).with_minor_bits(options.minor_bits);
    let form = reduction(routes, ring, &a.transpose(), &inner)?;
    let n = a.cols();
    let rank = form.pivots.len();
    let y = all_coordinates(ring, &form.h, &form.pivots, b, n);
    let past_rank = Matrix::from_fn(n - rank, n, |i, j| indicator(ring, j == rank + i));
    let (solved, wanted) = match &y {
        Ok(y) => (y.rows(), y.above(&past_rank)?),
        Err(_) => (0, past_rank),
    };
    let mut rows = form.transform.combine(ring, &wanted)?;
    drop(wanted);
    if options.lll {
        routes.shorten(&mut rows, solved, options)?;
    }
    let solutions = Solutions {
        x: y.map(|_| rows.select_rows(0..solved).transpose()),
        kernel: rows.select_rows(solved..rows.rows()),
        rank,
    };
    Ok(Computed::new(solutions, form.algorithm))
}

/// The proof that A·X = B has no solution, if that is so. It needs no transform.
pub fn refute<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    [a, b]: [&Matrix<R::Elem>; 2],
    options: &Options,
) -> Result<Option<Witness<R::Elem>>, Error> {
    let form = reduction(routes, ring, &a.transpose(), &options.delegated(false))?;
    Ok(all_coordinates(ring, &form.h, &form.pivots, b, a.cols()).err())
}
