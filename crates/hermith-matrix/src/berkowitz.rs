//! The characteristic polynomial without division (Berkowitz, 1984), over any commutative ring.
//!
//! Bordering the leading block B by a column c, a row r and a corner a multiplies its
//! characteristic polynomial by the series 1 − a·t − Σ (r·Bᵏ·c)·t^(k+2), in t = 1/x and truncated.
//! It costs about n⁴/4 multiplications.

use hermith_ring::Ring;

use crate::dense::check_square;
use crate::{Error, Matrix, Monitor};

/// The coefficients of det(x·I − A), from the constant term up.
///
/// # Errors
/// If `a` is not square, or the monitor cancels.
pub fn berkowitz_charpoly<R: Ring>(
    ring: &R,
    a: &Matrix<R::Elem>,
    monitor: &Monitor,
) -> Result<Vec<R::Elem>, Error> {
    let n = check_square(a)?;
    let mut descending = vec![ring.one()];
    for k in 0..n {
        monitor.step("characteristic polynomial", k, n)?;
        let series = bordering_series(ring, a, k);
        let mut next = vec![ring.zero(); k + 2];
        for (shift, c) in series.iter().enumerate() {
            ring.add_scaled_row(&mut next[shift..], c, &descending);
        }
        descending = next;
    }
    descending.reverse();
    Ok(descending)
}

/// The first k + 2 terms of the series for bordering the leading block of order k.
fn bordering_series<R: Ring>(ring: &R, a: &Matrix<R::Elem>, k: usize) -> Vec<R::Elem> {
    let mut series = vec![ring.one(), ring.neg(&a[(k, k)])];
    // c, then B·c, B²·c and so on.
    let mut power: Vec<_> = (0..k).map(|i| a[(i, k)].clone()).collect();
    for _ in 0..k {
        series.push(ring.neg(&dot(ring, a.row(k), &power)));
        power = (0..k).map(|i| dot(ring, a.row(i), &power)).collect();
    }
    series
}

/// The scalar product, as far as the shorter goes.
fn dot<R: Ring>(ring: &R, u: &[R::Elem], v: &[R::Elem]) -> R::Elem {
    let mut sum = ring.zero();
    for (x, y) in u.iter().zip(v) {
        ring.add_product(&mut sum, x, y);
    }
    sum
}

/// The determinant of `a`, without division.
///
/// # Errors
/// If `a` is not square, or the monitor cancels.
pub fn berkowitz_det<R: Ring>(
    ring: &R,
    a: &Matrix<R::Elem>,
    monitor: &Monitor,
) -> Result<R::Elem, Error> {
    let constant = berkowitz_charpoly(ring, a, monitor)?.swap_remove(0);
    Ok(if a.rows() % 2 == 1 {
        ring.neg(&constant)
    } else {
        constant
    })
}
