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
    let dot = |row: &[R::Elem], v: &[R::Elem]| {
        let mut sum = ring.zero();
        row.iter()
            .zip(v)
            .for_each(|(x, y)| ring.add_product(&mut sum, x, y));
        sum
    };
    let mut descending = vec![ring.one()];
    for k in 0..n {
        monitor.step("characteristic polynomial", k, n)?;
        let mut series = vec![ring.one(), ring.neg(&a[(k, k)])];
        let mut power: Vec<_> = (0..k).map(|i| a[(i, k)].clone()).collect();
        for _ in 0..k {
            series.push(ring.neg(&dot(a.row(k), &power)));
            power = (0..k).map(|i| dot(a.row(i), &power)).collect();
        }
        let mut next = vec![ring.zero(); k + 2];
        for (shift, c) in series.iter().enumerate() {
            ring.add_scaled_row(&mut next[shift..], c, &descending);
        }
        descending = next;
    }
    descending.reverse();
    Ok(descending)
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
