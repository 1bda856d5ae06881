//! The Hermite form on the stack.
//!
//! Column by column, Euclid's algorithm on two entries gives a Bézout step on their rows. The
//! transform comes from the Hermite form of \[A | J\], with J the identity reversed. That form is
//! unique, so this is the transform that insertion gives.
//!
//! Signs are as good as random, and a branch that is guessed wrong costs more than a step. So
//! nothing branches on a sign. Nor is a negative number divided, since a compiled division has such
//! a branch.

use hermith_matrix::Matrix;
use hermith_ring::BigInt;
use num_traits::ToPrimitive;

use super::bezout::{bezout, sign};
use super::matrix::{List, ORDER, Tiny};
use crate::Algorithm;
use crate::results::reduction::{Reduction, Transform};

/// A Hermite form in the row convention.
pub(super) struct Form {
    pub(super) h: Tiny,
    pub(super) pivots: List<usize>,
}

/// x − q·y.
#[inline(always)]
pub(super) fn subtract<const N: usize>(mut x: [i64; N], q: i64, y: [i64; N]) -> Option<[i64; N]> {
    for k in 0..N {
        x[k] = x[k].checked_sub(q.checked_mul(y[k])?)?;
    }
    Some(x)
}

/// s·x + t·y.
#[inline(always)]
fn combine<const N: usize>([s, t]: [i64; 2], x: &[i64; N], y: &[i64; N]) -> Option<[i64; N]> {
    let mut sum = [0; N];
    for k in 0..N {
        sum[k] = s.checked_mul(x[k])?.checked_add(t.checked_mul(y[k])?)?;
    }
    Some(sum)
}

/// ⌊x / d⌋ for d > 0. Where x is negative, that is the complement of the quotient of its
/// complement.
#[inline(always)]
fn floor_quotient(x: i64, d: i64) -> i64 {
    let ones_if_negative = x >> (i64::BITS - 1);
    ((x ^ ones_if_negative) / d) ^ ones_if_negative
}

/// Brings the first `cols` columns of the rows to Hermite form, and returns the pivot columns.
#[inline(always)]
fn reduce<const N: usize>(rows: &mut [[i64; N]], cols: usize) -> Option<List<usize>> {
    let mut pivots = List::default();
    for j in 0..cols {
        let r = pivots.len();
        let Some((first, below)) = rows[r..].split_first_mut() else {
            break;
        };
        let mut pivot = *first;
        for row in below {
            if row[j] != 0 {
                let [to_gcd, to_zero] = bezout(pivot[j], row[j])?;
                let new_pivot = combine(to_gcd, &pivot, row)?;
                *row = combine(to_zero, &pivot, row)?;
                pivot = new_pivot;
            }
        }
        if pivot[j] == 0 {
            continue;
        }
        pivot = subtract([0; N], -sign(pivot[j]), pivot)?;
        rows[r] = pivot;
        for row in &mut rows[..r] {
            *row = subtract(*row, floor_quotient(row[j], pivot[j]), pivot)?;
        }
        pivots.push(j);
    }
    Some(pivots)
}

/// Makes H of A, and returns the pivot columns.
pub(super) fn reduce_in_place(a: &mut Tiny) -> Option<List<usize>> {
    reduce(&mut a.entries[..a.rows], a.cols)
}

/// H.
#[inline]
pub(super) fn form(mut a: Tiny) -> Option<Form> {
    let pivots = reduce_in_place(&mut a)?;
    Some(Form { h: a, pivots })
}

/// H, and U with U·A = H.
pub(super) fn form_and_transform(a: &Tiny) -> Option<(Form, Tiny)> {
    const WIDTH: usize = 2 * ORDER;
    let mut rows = [[0; WIDTH]; ORDER];
    for i in 0..a.rows {
        rows[i][..ORDER].copy_from_slice(&a.entries[i]);
        rows[i][WIDTH - 1 - i] = 1;
    }
    let pivots = reduce(&mut rows[..a.rows], WIDTH)?;
    let form = Form {
        h: Tiny::from_fn(a.rows, a.cols, |i, j| rows[i][j]),
        pivots: pivots.iter().copied().filter(|&j| j < ORDER).collect(),
    };
    let u = Tiny::from_fn(a.rows, a.rows, |i, k| rows[i][WIDTH - 1 - k]);
    Some((form, u))
}

/// The form without a transform, unless the matrix is larger or an entry overflows.
#[inline]
pub(crate) fn reduction(a: &Matrix<BigInt>) -> Option<Reduction<BigInt>> {
    let mut h = Tiny::try_from_fn(a.rows(), a.cols(), |i, j| a[(i, j)].to_i64())?;
    let pivots = reduce_in_place(&mut h)?;
    // `Matrix::from_fn` would make an indirect call for each big integer.
    let mut entries = Vec::with_capacity(h.rows * h.cols);
    for row in &h.entries[..h.rows] {
        entries.extend(row[..h.cols].iter().map(|&x| BigInt::from(x)));
    }
    Some(Reduction {
        h: Matrix::from_vec(h.rows, h.cols, entries).ok()?,
        pivots: pivots.to_vec(),
        transform: Transform::Absent,
        completion: None,
        algorithm: Algorithm::Bezout,
    })
}
