//! The system of one dense block.
//!
//! The dense routes solve by a Hermite form with its transform. With denominators that transform is
//! far dearer than the form, and where every pivot is 1 it is not needed: the unknowns without a
//! pivot are free, and each row of the form of \[A | B\] gives one of the others.

use hermith_forms::{Error, Hermite, Options, Solutions};
use hermith_matrix::Matrix;
use hermith_matrix::internal::complement;
use hermith_ring::PrincipalRing;

/// All X with A·X = B, or a proof that there is none.
pub(super) fn dense_solutions<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Solutions<R::Elem>, Error> {
    if ring.has_denominators() && ring.modulus().is_none() {
        let form = hermith_forms::hermite(ring, &a.beside(b)?, options)?;
        let is_plain = |(k, &j): (usize, &usize)| j < a.cols() && ring.is_one(&form.h[(k, j)]);
        if form.pivots.iter().enumerate().all(is_plain) {
            return Ok(read_off(ring, &form, a.cols()));
        }
    }
    Ok(hermith_forms::solve(ring, a, b, options)?.value)
}

/// The solutions, from a form whose pivots are all 1 and lie among the first n columns.
fn read_off<R: PrincipalRing>(ring: &R, form: &Hermite<R::Elem>, n: usize) -> Solutions<R::Elem> {
    let Hermite { h, pivots, .. } = form;
    let free = complement(pivots, n);
    let kernel = Matrix::from_fn(free.len(), n, |i, j| match pivots.binary_search(&j) {
        Ok(k) => ring.neg(&h[(k, free[i])]),
        Err(_) if j == free[i] => ring.one(),
        Err(_) => ring.zero(),
    });
    let x = Matrix::from_fn(n, h.cols() - n, |j, l| match pivots.binary_search(&j) {
        Ok(k) => h[(k, n + l)].clone(),
        Err(_) => ring.zero(),
    });
    Solutions::new(Ok(x), kernel, pivots.len())
}
