//! Fraction-free elimination (Bareiss, 1968) over any domain.
//!
//! After k pivots every entry still in play is a minor of order k + 1 of the input, so each
//! division is exact and nothing outgrows a determinant. An m×n matrix of rank r costs O(m·n·r)
//! ring operations.

use hermith_ring::Domain;
use hermith_runtime::internal::check_same;

use crate::dense::check_square;
use crate::rows::for_each_row;
use crate::tuning::Tuning;
use crate::{Error, Matrix, Monitor};

/// Where the rank of a matrix lies: the submatrix on `rows` and `cols` is nonsingular and of
/// maximal order.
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

/// The rank profile of `a`, by fraction-free elimination.
///
/// # Errors
/// If the monitor cancels.
pub fn bareiss_rank_profile<R: Domain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    monitor: &Monitor,
) -> Result<RankProfile, Error> {
    let pivots = eliminate(ring, &mut a.clone(), a.cols(), monitor, &Tuning::MEASURED)?;
    Ok(pivots.profile)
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
    let pivots = eliminate(ring, &mut a.clone(), n, monitor, &Tuning::MEASURED)?;
    Ok(if pivots.profile.rank() == n {
        pivots.signed_minor
    } else {
        ring.zero()
    })
}

/// A⁻¹·B, with det A as its denominator, by fraction-free elimination and back substitution.
///
/// # Errors
/// If `a` is not square or is singular, if `b` has another number of rows, or if the monitor
/// cancels.
pub fn bareiss_solve<R: Domain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    b: &Matrix<R::Elem>,
    monitor: &Monitor,
) -> Result<Solution<R::Elem>, Error> {
    let n = check_square(a)?;
    check_same("rows of the right-hand side", n, b.rows())?;
    let mut work = a.beside(b)?;
    let pivots = eliminate(ring, &mut work, n, monitor, &Tuning::MEASURED)?;
    if pivots.profile.rank() < n {
        return Err(Error::Singular);
    }
    Ok(Solution {
        numerators: substitute_back(ring, &work, &pivots.signed_minor, monitor)?,
        denominator: pivots.signed_minor,
    })
}

/// What elimination finds.
#[derive(Debug, PartialEq)]
struct Pivots<E> {
    profile: RankProfile,
    /// The minor on the profile, times the sign of the exchanges of rows.
    signed_minor: E,
}

/// Triangularises the first `limit` columns.
fn eliminate<R: Domain>(
    ring: &R,
    a: &mut Matrix<R::Elem>,
    limit: usize,
    monitor: &Monitor,
    tuning: &Tuning,
) -> Result<Pivots<R::Elem>, Error> {
    let mut rows: Vec<usize> = (0..a.rows()).collect();
    let mut cols = Vec::new();
    let mut minor = ring.one();
    let mut odd_exchanges = false;
    for j in 0..limit {
        monitor.step("fraction-free elimination", j, limit)?;
        let r = cols.len();
        let Some(i) = (r..a.rows()).find(|&i| !ring.is_zero(&a[(i, j)])) else {
            continue;
        };
        a.swap_rows(r, i);
        rows.swap(r, i);
        odd_exchanges ^= i != r;
        clear_below(ring, a, (r, j), &minor, tuning);
        minor = a[(r, j)].clone();
        cols.push(j);
    }
    rows.truncate(cols.len());
    if odd_exchanges {
        minor = ring.neg(&minor);
    }
    Ok(Pivots {
        profile: RankProfile { rows, cols },
        signed_minor: minor,
    })
}

/// Sylvester's identity: below the pivot, a row becomes (pivot·row − row\[j\]·pivot row)/`previous`
/// pivot.
fn clear_below<R: Domain>(
    ring: &R,
    a: &mut Matrix<R::Elem>,
    (r, j): (usize, usize),
    previous: &R::Elem,
    tuning: &Tuning,
) {
    let n = a.cols();
    let in_parallel = (a.rows() - r) * (n - j) >= tuning.parallel_minors;
    let (top, bottom) = a.entries_mut().split_at_mut((r + 1) * n);
    let pivot_row = &top[r * n..];
    let pivot = &pivot_row[j];
    for_each_row(bottom, n, in_parallel, &|_, row| {
        let factor = ring.neg(&row[j]);
        row[j] = ring.zero();
        if ring.is_zero(&factor) && pivot == previous {
            return;
        }
        for (x, y) in row[j + 1..].iter_mut().zip(&pivot_row[j + 1..]) {
            let mut minor = ring.mul(x, pivot);
            ring.add_product(&mut minor, &factor, y);
            *x = ring.divide(&minor, previous).expect("Sylvester's identity");
        }
    });
}

/// `det`·T⁻¹·C, from the matrix \[T | C\] that elimination leaves.
fn substitute_back<R: Domain>(
    ring: &R,
    work: &Matrix<R::Elem>,
    det: &R::Elem,
    monitor: &Monitor,
) -> Result<Matrix<R::Elem>, Error> {
    let n = work.rows();
    let mut x = work.select_cols(n..work.cols());
    for i in (0..n).rev() {
        monitor.step("back substitution", n - 1 - i, n)?;
        x.scale_row(ring, i, det);
        for k in i + 1..n {
            x.add_row_multiple(ring, i, &ring.neg(&work[(i, k)]), k);
        }
        for y in x.row_mut(i) {
            *y = ring.divide(y, &work[(i, i)]).expect("Cramer's rule");
        }
    }
    Ok(x)
}

#[cfg(test)]
mod tests {
    use hermith_ring::{BigInt, Integers};

    use super::*;

    #[test]
    fn threads_give_the_same_elimination() {
        for [m, n] in [[0, 2], [2, 0], [6, 6], [3, 9], [99, 4]] {
            let a = Matrix::from_fn(m, n, |i, j| BigInt::from((i * i * j + i + j) % 7));
            let run = |tuning| {
                let mut work = a.clone();
                let pivots = eliminate(&Integers, &mut work, n, &Monitor::default(), tuning);
                (pivots.unwrap(), work)
            };
            assert_eq!(run(&Tuning::SHRUNK), run(&Tuning::MEASURED));
        }
    }
}
