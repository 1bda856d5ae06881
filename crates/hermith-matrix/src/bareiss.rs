//! Fraction-free elimination (Bareiss, 1968) over any domain.
//!
//! After k pivots every entry still in play is a minor of order k + 1 of the input, so each
//! division is exact and nothing outgrows a determinant. An m×n matrix of rank r costs O(m·n·r)
//! ring operations.

use hermith_ring::Domain;
use rayon::prelude::*;

use crate::dense::check_square;
use crate::{Error, Matrix, Monitor};
use hermith_runtime::internal::check_same;

/// Where the rank of a matrix lies: the submatrix on `rows` and `cols` is nonsingular and of maximal order.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RankProfile {
    /// Independent rows, in the order that makes every leading minor of the submatrix nonzero.
    pub rows: Vec<usize>,
    /// The columns that are independent of the columns before them, ascending.
    pub cols: Vec<usize>,
}

impl RankProfile {
    /// The rank.
    pub fn rank(&self) -> usize {
        self.cols.len()
    }
}

/// A matrix over the field of fractions, as `numerators`/`denominator`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Solution<E> {
    /// The numerators.
    pub numerators: Matrix<E>,
    /// Their common denominator, which is not zero.
    pub denominator: E,
}

/// Triangularises the first `limit` columns, and returns their profile and the signed pivot minor.
fn eliminate<R: Domain>(
    ring: &R,
    a: &mut Matrix<R::Elem>,
    limit: usize,
    monitor: &Monitor,
) -> Result<(RankProfile, R::Elem), Error> {
    let (m, n) = (a.rows(), a.cols());
    let (mut rows, mut cols): (Vec<_>, Vec<_>) = ((0..m).collect(), Vec::new());
    let (mut previous, mut negative) = (ring.one(), false);
    for j in 0..limit {
        monitor.step("fraction-free elimination", j, limit)?;
        let r = cols.len();
        let Some(i) = (r..m).find(|&i| !ring.is_zero(&a[(i, j)])) else {
            continue;
        };
        a.swap_rows(r, i);
        rows.swap(r, i);
        negative ^= i != r;
        let (top, bottom) = a.entries_mut().split_at_mut((r + 1) * n);
        let pivot = &top[r * n + j..];
        let update = |row: &mut [R::Elem]| {
            let factor = ring.neg(&std::mem::replace(&mut row[j], ring.zero()));
            if ring.is_zero(&factor) && pivot[0] == previous {
                return;
            }
            for (x, y) in row[j..].iter_mut().zip(pivot).skip(1) {
                let mut minor = ring.mul(x, &pivot[0]);
                ring.add_product(&mut minor, &factor, y);
                *x = ring
                    .divide(&minor, &previous)
                    .expect("Sylvester's identity");
            }
        };
        if (m - r) * (n - j) < 400 {
            bottom.chunks_mut(n).for_each(update);
        } else {
            bottom.par_chunks_mut(n).for_each(update);
        }
        previous = pivot[0].clone();
        cols.push(j);
    }
    rows.truncate(cols.len());
    Ok((
        RankProfile { rows, cols },
        if negative {
            ring.neg(&previous)
        } else {
            previous
        },
    ))
}

/// The rank profile of `a`, by fraction-free elimination.
///
/// # Errors
/// If the monitor cancels.
pub fn bareiss_rank_profile<R: Domain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    monitor: &Monitor,
) -> Result<RankProfile, Error> {
    Ok(eliminate(ring, &mut a.clone(), a.cols(), monitor)?.0)
}

/// The determinant of `a`, by fraction-free elimination; 1 for a 0×0 matrix.
///
/// # Errors
/// If `a` is not square, or the monitor cancels.
pub fn bareiss_det<R: Domain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    monitor: &Monitor,
) -> Result<R::Elem, Error> {
    let n = check_square(a)?;
    let (profile, minor) = eliminate(ring, &mut a.clone(), n, monitor)?;
    Ok(if profile.rank() == n {
        minor
    } else {
        ring.zero()
    })
}

/// A⁻¹·B, with det A as its denominator, by fraction-free elimination and back substitution.
///
/// # Errors
/// If `a` is not square or is singular, if `b` has another number of rows, or if the monitor cancels.
pub fn bareiss_solve<R: Domain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    monitor: &Monitor,
) -> Result<Solution<R::Elem>, Error> {
    let n = check_square(a)?;
    check_same("rows of the right-hand side", n, b.rows())?;
    let mut work = a.beside(b)?;
    let (profile, denominator) = eliminate(ring, &mut work, n, monitor)?;
    if profile.rank() < n {
        return Err(Error::Singular);
    }
    let mut x = work.select_cols(n..work.cols());
    for i in (0..n).rev() {
        monitor.step("back substitution", n - 1 - i, n)?;
        x.scale_row(ring, i, &denominator);
        (i + 1..n).for_each(|k| x.add_row_multiple(ring, i, &ring.neg(&work[(i, k)]), k));
        x.row_mut(i)
            .iter_mut()
            .for_each(|y| *y = ring.divide(y, &work[(i, i)]).expect("Cramer's rule"));
    }
    Ok(Solution {
        numerators: x,
        denominator,
    })
}
