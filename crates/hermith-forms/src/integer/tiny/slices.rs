//! The forms of matrices that are given as slices of words, row after row. Nothing is allocated.
//!
//! The results are those of [`hermite`](crate::hermite()) and [`smith`](crate::smith()) over Z with
//! the default algorithm, without `inverse` or `lll`, down to the transforms and the name of the
//! algorithm. Each function gives `None`, and writes nothing, if the matrix has more than
//! [`TINY_ORDER`] rows or columns, if a slice has the wrong length, or if an entry overflows.

use super::hermite::{form_and_transform, reduce_in_place};
use super::matrix::{List, ORDER, Tiny};
use super::smith::{invariants, with_transforms};
use crate::{Algorithm, Convention};

/// The most rows, and the most columns, that [`tiny_hermite`] and [`tiny_smith`] take.
pub const TINY_ORDER: usize = ORDER;

/// What [`tiny_hermite`] found, beside the matrices.
#[derive(Debug, Clone, Copy)]
pub struct TinyHermite {
    /// The number of columns of H: that of A, or in PARI's convention the rank.
    pub cols: usize,
    /// What ran.
    pub algorithm: Algorithm,
    pivots: List<usize>,
}

impl TinyHermite {
    /// As in [`Hermite`](crate::Hermite). Their number is the rank.
    #[inline]
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }
}

/// What [`tiny_smith`] found, beside the transforms.
#[derive(Debug, Clone, Copy)]
pub struct TinySmith {
    /// What ran.
    pub algorithm: Algorithm,
    invariants: List<i64>,
}

impl TinySmith {
    /// The nonzero invariant factors. Their number is the rank.
    #[inline]
    pub fn invariants(&self) -> &[i64] {
        &self.invariants
    }
}

/// Writes the Hermite form of A to `h`, which is as long, and the transform to `u` if that is
/// given.
///
/// U is `rows`×`rows` in the row convention, and `cols`×`cols` in the others. In PARI's convention
/// H has as many columns as its rank, and fills only the start of `h`.
pub fn tiny_hermite(
    a: &[i64],
    (rows, cols): (usize, usize),
    convention: Convention,
    h: &mut [i64],
    u: Option<&mut [i64]>,
) -> Option<TinyHermite> {
    if h.len() != a.len() {
        return None;
    }
    // A copy of the matrix costs a tenth of its form, so it is changed in place.
    let mut matrix = Tiny::zero(rows, cols);
    read(a, &mut matrix)?;
    to_rows(&mut matrix, convention);
    let (mut pivots, algorithm) = match u {
        None => (reduce_in_place(&mut matrix)?, Algorithm::Bezout),
        Some(u) if u.len() == matrix.rows * matrix.rows => {
            let (found, transform) = form_and_transform(&matrix)?;
            write(&transform_from_rows(transform, convention), u);
            matrix = found.h;
            (found.pivots, Algorithm::Incremental)
        }
        Some(_) => return None,
    };
    form_from_rows(&mut matrix, &mut pivots, convention);
    write(&matrix, h);
    Some(TinyHermite {
        cols: matrix.cols,
        algorithm,
        pivots,
    })
}

/// The invariant factors of A. `transforms`, if given, receives U and V with U·A·V = S.
///
/// U is `rows`×`rows`, and V is `cols`×`cols`.
pub fn tiny_smith(
    a: &[i64],
    rows: usize,
    cols: usize,
    transforms: Option<(&mut [i64], &mut [i64])>,
) -> Option<TinySmith> {
    let mut matrix = Tiny::zero(rows, cols);
    read(a, &mut matrix)?;
    let invariants = match transforms {
        None => invariants(&mut matrix)?,
        Some((u, v)) if u.len() == rows * rows && v.len() == cols * cols => {
            let found = with_transforms(&matrix)?;
            write(&found.u, u);
            write(&found.v, v);
            found.invariants
        }
        Some(_) => return None,
    };
    Some(TinySmith {
        algorithm: Algorithm::Incremental,
        invariants,
    })
}

/// Fills `a`, if its shape is tiny and is that of the entries.
#[inline(always)]
fn read(entries: &[i64], a: &mut Tiny) -> Option<()> {
    if a.rows > ORDER || a.cols > ORDER || a.rows * a.cols != entries.len() {
        return None;
    }
    for i in 0..a.rows {
        // A loop of fixed length is unrolled, where one over the columns would become a call to
        // copy them.
        for j in 0..ORDER {
            if j < a.cols {
                a[(i, j)] = entries[i * a.cols + j];
            }
        }
    }
    Some(())
}

#[inline(always)]
fn write(a: &Tiny, entries: &mut [i64]) {
    for i in 0..a.rows {
        // Unrolled, as in `read`.
        for j in 0..ORDER {
            if j < a.cols {
                entries[i * a.cols + j] = a[(i, j)];
            }
        }
    }
}

/// Makes of A the matrix whose row form gives the form of A in this convention.
#[inline(always)]
fn to_rows(a: &mut Tiny, convention: Convention) {
    match convention {
        Convention::Row => {}
        Convention::Column => a.transpose_in_place(),
        Convention::Pari => *a = Tiny::from_fn(a.cols, a.rows, |j, i| a[(a.rows - 1 - i, j)]),
    }
}

/// Makes of that row form the form of A.
#[inline(always)]
fn form_from_rows(h: &mut Tiny, pivots: &mut List<usize>, convention: Convention) {
    let rank = pivots.len();
    match convention {
        Convention::Row => {}
        Convention::Column => h.transpose_in_place(),
        Convention::Pari => {
            *pivots = pivots.iter().rev().map(|j| h.cols - 1 - j).collect();
            *h = Tiny::from_fn(h.cols, rank, |i, k| h[(rank - 1 - k, h.cols - 1 - i)]);
        }
    }
}

fn transform_from_rows(u: Tiny, convention: Convention) -> Tiny {
    match convention {
        Convention::Row => u,
        Convention::Column => u.transpose(),
        Convention::Pari => Tiny::from_fn(u.cols, u.rows, |j, k| u[(u.rows - 1 - k, j)]),
    }
}
