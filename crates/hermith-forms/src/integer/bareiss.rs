//! Fraction-free elimination on machine words.
//!
//! After k pivots, each entry that is left is a minor of order k + 1, so the next step divides
//! exactly by pivot k (Bareiss 1968). That gives the rank, and the last pivot is the determinant up
//! to sign. It costs O(m·n·r) operations on words, and gives up as soon as a minor outgrows one.

use hermith_matrix::Matrix;
use hermith_ring::BigInt;
use num_traits::ToPrimitive;

use crate::tuning::Tuning;

/// What the elimination shows.
pub(crate) struct Minors {
    pub(crate) rank: usize,
    /// For a square matrix, its determinant.
    pub(crate) det: i64,
}

/// (pivot·x − left·above)/previous, if that fits.
fn next_minor([pivot, x, left, above]: [i64; 4], previous: i64) -> Option<i64> {
    let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
    let numerator = product(pivot, x).checked_sub(product(left, above))?;
    // A division of two words takes several times as long as one of one.
    match i64::try_from(numerator) {
        Ok(short) => short.checked_div(previous),
        Err(_) => numerator.checked_div(previous.into())?.try_into().ok(),
    }
}

/// The rank and the determinant, unless the matrix is large, or an entry or a minor does not fit.
pub(crate) fn eliminate(a: &Matrix<BigInt>, tuning: &Tuning) -> Option<Minors> {
    if a.rows().max(a.cols()) > tuning.word_bareiss_order {
        return None;
    }
    let words: Option<Vec<i64>> = a.entries().iter().map(BigInt::to_i64).collect();
    let mut work = Matrix::from_vec(a.rows(), a.cols(), words?).ok()?;
    let mut rank = 0;
    let mut previous = 1;
    let mut sign = 1;
    for j in 0..a.cols() {
        let Some(found) = (rank..a.rows()).find(|&i| work[(i, j)] != 0) else {
            continue;
        };
        if found != rank {
            work.swap_rows(found, rank);
            sign = -sign;
        }
        let pivot = work[(rank, j)];
        for i in rank + 1..a.rows() {
            for k in j + 1..a.cols() {
                let corners = [pivot, work[(i, k)], work[(i, j)], work[(rank, k)]];
                work[(i, k)] = next_minor(corners, previous)?;
            }
        }
        previous = pivot;
        rank += 1;
    }
    let det = if rank == a.rows() { previous } else { 0 };
    Some(Minors {
        rank,
        det: det.checked_mul(sign)?,
    })
}
