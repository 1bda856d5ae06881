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

/// s·x + t·y.
#[inline(always)]
fn combine([s, t]: [i64; 2], x: i64, y: i64) -> Option<i64> {
    s.checked_mul(x)?.checked_add(t.checked_mul(y)?)
}

/// The Bézout step that moves the gcd in column j to `pivot`. Both rows are zero before that
/// column.
#[inline(always)]
fn gather<const N: usize>(pivot: &mut [i64; N], row: &mut [i64; N], j: usize) -> Option<()> {
    let [to_gcd, to_zero] = bezout(pivot[j], row[j])?;
    pivot[j] = combine(to_gcd, pivot[j], row[j])?;
    row[j] = 0;
    for k in j + 1..N {
        let x = pivot[k];
        pivot[k] = combine(to_gcd, x, row[k])?;
        row[k] = combine(to_zero, x, row[k])?;
    }
    Some(())
}

/// ⌊x / d⌋ for d > 0. Where x is negative, that is the complement of the quotient of its
/// complement.
#[inline(always)]
fn floor_quotient(x: i64, d: i64) -> i64 {
    let ones_if_negative = x >> (i64::BITS - 1);
    ((x ^ ones_if_negative) / d) ^ ones_if_negative
}

/// Extends the Hermite form on the columns before j, which has these `pivots`, to column j.
#[inline(always)]
fn reduce_column<const N: usize>(
    rows: &mut [[i64; N]],
    j: usize,
    pivots: &mut List<usize>,
) -> Option<()> {
    let (above, rest) = rows.split_at_mut(pivots.len());
    let Some((first, below)) = rest.split_first_mut() else {
        return Some(());
    };
    let mut pivot = *first;
    for row in below {
        if row[j] != 0 {
            gather(&mut pivot, row, j)?;
        }
    }
    if pivot[j] == 0 {
        return Some(());
    }
    let unit = sign(pivot[j]);
    for k in j..N {
        pivot[k] = pivot[k].checked_mul(unit)?;
    }
    *first = pivot;
    for row in above {
        let q = floor_quotient(row[j], pivot[j]);
        for k in j..N {
            row[k] = row[k].checked_sub(q.checked_mul(pivot[k])?)?;
        }
    }
    pivots.push(j);
    Some(())
}

/// [`reduce_column`] on [`ORDER`] columns from `first`.
///
/// Written out, each is compiled for its own place and stays in registers, which saves a third.
#[inline(always)]
fn reduce_columns<const N: usize>(
    rows: &mut [[i64; N]],
    first: usize,
    pivots: &mut List<usize>,
) -> Option<()> {
    const { assert!(ORDER == 4) };
    reduce_column(rows, first, pivots)?;
    reduce_column(rows, first + 1, pivots)?;
    reduce_column(rows, first + 2, pivots)?;
    reduce_column(rows, first + 3, pivots)
}

/// Makes H of A, and returns the pivot columns.
pub(super) fn reduce_in_place(a: &mut Tiny) -> Option<List<usize>> {
    let mut pivots = List::default();
    reduce_columns(&mut a.entries[..a.rows], 0, &mut pivots)?;
    Some(pivots)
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
    let mut pivots = List::default();
    reduce_columns(&mut rows[..a.rows], 0, &mut pivots)?;
    reduce_columns(&mut rows[..a.rows], ORDER, &mut pivots)?;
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
