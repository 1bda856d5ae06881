//! From a triangular matrix whose last rows alone are long to a sparse one.
//!
//! The Hermite form of most matrices has small pivots, and then one as long as the determinant. A
//! dense Smith form of it costs as if every entry were that long. So for \[\[T, 0\], \[W, L\]\]
//! with a short T, only U·T·V = S is found densely. That leaves the arrow \[\[S, 0\], \[W·V, L\]\].
//! Sparse elimination takes each of its n pivots in O(n) operations for each long row.

use hermith_forms::{Error, Options};
use hermith_matrix::internal::{Log, Mix};
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_ring::PrincipalRing;

use crate::tuning::Tuning;

/// A row is short if the longest entry of the matrix takes so many times the memory of its own.
const LENGTH_RATIO: usize = 8;

/// The arrow of a lower echelon form, unless it has too few short rows. The `log` gains U, where
/// row i is line `lines[i]`. The `options` ask for transforms.
pub(super) fn arrow<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    lines: &[usize],
    log: &mut Log<R::Elem>,
    options: &Options,
) -> Result<Option<SparseMatrix<R::Elem>>, Error> {
    let short = short_rows(ring, a);
    let long = a.rows() - short;
    if long == 0 || short < long * Tuning::of(options.thresholds()).short_rows_per_long {
        return Ok(None);
    }
    let is_used = |&j: &usize| (0..short).any(|i| !ring.is_zero(&a[(i, j)]));
    let width = (0..a.cols()).take_while(is_used).count();

    let form = hermith_forms::smith(ring, &a.select(0..short, 0..width), options)?;
    let s = Matrix::diagonal(ring, short, a.cols(), &form.invariants);
    let v = form.v.expect("the transforms were asked for");
    let w = a.select(short..a.rows(), 0..width);
    let corner = a.select(short..a.rows(), width..a.cols());
    let long_rows = w.mul(ring, &v)?.beside(&corner)?;
    log.mix(|| Mix {
        lines: lines[..short].to_vec(),
        matrix: form.u.expect("the transforms were asked for"),
        inverse: form.u_inverse,
    });
    Ok(Some(SparseMatrix::from_dense(ring, &s.above(&long_rows)?)))
}

/// The number of rows before the first long one.
fn short_rows<R: PrincipalRing>(ring: &R, a: &Matrix<R::Elem>) -> usize {
    let longest = |entries: &[R::Elem]| entries.iter().map(|x| ring.heap_bytes(x)).max();
    let most = longest(a.entries()).unwrap_or(0) / LENGTH_RATIO;
    let is_short = |&i: &usize| longest(a.row(i)) <= Some(most);
    (0..a.rows()).take_while(is_short).count()
}
