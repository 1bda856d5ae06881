//! The Smith form by division with remainder alone, over any Euclidean domain.
//!
//! The smallest entry is moved to the corner, and divides into its column and then its row. Any
//! remainder is smaller, and becomes the corner. Once the corner stands alone, a column with an
//! entry that it does not divide is added to the first. This is the textbook proof of existence,
//! with one choice fixed: a whole line is divided before its smallest remainder takes the corner,
//! which keeps the growth of the entries moderate in practice. No polynomial bound is known.

use std::ops::Range;

use hermith_matrix::internal::MatrixBudget;
use hermith_matrix::{Matrix, Monitor};
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain};

use crate::steps::{beside_identity, normalize, reduce};
use crate::{Algorithm, Error, Options, Smith};

/// A row and a column.
type Place = (usize, usize);

/// U·A·V = S by repeated division, for every shape and rank.
///
/// # Errors
/// If the monitor cancels.
pub fn smith_euclid<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    let m = a.rows();
    let n = a.cols();
    let monitor = &options.monitor;
    let work = if options.transform {
        with_borders(ring, a, monitor)?
    } else {
        a.clone()
    };
    let mut division = Division { ring, work, m, n };
    let mut invariants = Vec::new();
    for k in 0..m.min(n) {
        let mut next = division.smallest(k..m, k..n);
        if next.is_none() {
            break;
        }
        while let Some(place) = next {
            monitor.step("Euclidean divisions", k, m.min(n))?;
            next = division.round(k, place);
        }
        invariants.push(division.work[(k, k)].clone());
    }
    let mut form = Smith::of(a, invariants, Algorithm::Euclid);
    if options.transform {
        form.u = Some(division.work.select(0..m, n..n + m));
        form.v = Some(division.work.select(m..m + n, 0..n));
    }
    Ok(form)
}

/// \[\[A, I\], \[I, 0\]\], whose borders collect U and V.
fn with_borders<R: EuclideanDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    monitor: &Monitor,
) -> Result<Matrix<R::Elem>, Error> {
    // The whole, and its two halves.
    const COPIES: u64 = 2;
    let order = a.rows() + a.cols();
    monitor.budget().check_dense(ring, order, order, COPIES)?;
    let below = Matrix::diagonal(ring, a.cols(), order, &vec![ring.one(); a.cols()]);
    Ok(beside_identity(ring, a, true)?.above(&below)?)
}

/// The m×n matrix on its way to a diagonal, in the top left of `work`. The corner is entry (k, k).
struct Division<'a, R: EuclideanDomain> {
    ring: &'a R,
    work: Matrix<R::Elem>,
    m: usize,
    n: usize,
}

impl<R: EuclideanDomain> Division<'_, R> {
    /// Makes an entry the corner, and returns the next one to take; `None` once the corner is an
    /// invariant.
    fn round(&mut self, k: usize, (i, j): Place) -> Option<Place> {
        self.work.swap_rows(k, i);
        self.work.swap_cols(k, j);
        normalize(self.ring, &mut self.work, k, k);
        self.divide_column(k)
            .or_else(|| self.divide_row(k))
            .or_else(|| self.add_indivisible_column(k))
    }

    /// Leaves remainders below the corner, and returns the smallest.
    fn divide_column(&mut self, k: usize) -> Option<Place> {
        for i in k + 1..self.m {
            reduce(self.ring, &mut self.work, k, i, k);
        }
        self.smallest(k + 1..self.m, k..k + 1)
    }

    /// Leaves remainders beside the corner, and returns the smallest.
    fn divide_row(&mut self, k: usize) -> Option<Place> {
        let ring = self.ring;
        for j in k + 1..self.n {
            let q = ring.quotient(&self.work[(k, j)], &self.work[(k, k)]);
            self.work.add_col_multiple(ring, j, &ring.neg(&q), k);
        }
        self.smallest(k..k + 1, k + 1..self.n)
    }

    /// If the corner does not divide an entry, adds that column to its own, and returns the corner.
    fn add_indivisible_column(&mut self, k: usize) -> Option<Place> {
        let ring = self.ring;
        for i in k + 1..self.m {
            for j in k + 1..self.n {
                if ring
                    .divide(&self.work[(i, j)], &self.work[(k, k)])
                    .is_none()
                {
                    self.work.add_col_multiple(ring, k, &ring.one(), j);
                    return Some((k, k));
                }
            }
        }
        None
    }

    /// The first of the smallest nonzero entries of a block.
    fn smallest(&self, rows: Range<usize>, cols: Range<usize>) -> Option<Place> {
        let Self { ring, work, .. } = self;
        let mut best: Option<Place> = None;
        for i in rows {
            for j in cols.clone() {
                let x = &work[(i, j)];
                let beats = |place| ring.compare_size(x, &work[place]).is_lt();
                if !ring.is_zero(x) && best.is_none_or(beats) {
                    best = Some((i, j));
                }
            }
        }
        best
    }
}
