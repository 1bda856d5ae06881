//! Products and elementary operations on dense matrices.

use hermith_ring::Ring;
use rayon::prelude::*;

use crate::{Error, Matrix};
use hermith_runtime::internal::check_same;

impl<T: Clone + Send + Sync> Matrix<T> {
    /// The zero matrix.
    pub fn zero<R: Ring<Elem = T>>(ring: &R, rows: usize, cols: usize) -> Self {
        Self::filled(rows, cols, ring.zero())
    }

    /// The identity matrix.
    pub fn identity<R: Ring<Elem = T>>(ring: &R, n: usize) -> Self {
        Self::from_fn(n, n, |i, j| if i == j { ring.one() } else { ring.zero() })
    }

    /// The `rows`×`cols` matrix whose diagonal starts with `diagonal` and which is zero elsewhere.
    pub fn diagonal<R: Ring<Elem = T>>(ring: &R, rows: usize, cols: usize, diagonal: &[T]) -> Self {
        Self::from_fn(rows, cols, |i, j| {
            diagonal
                .get(i)
                .filter(|_| i == j)
                .cloned()
                .unwrap_or_else(|| ring.zero())
        })
    }

    /// Whether every entry is zero.
    pub fn is_zero<R: Ring<Elem = T>>(&self, ring: &R) -> bool {
        self.entries().iter().all(|x| ring.is_zero(x))
    }

    /// The schoolbook product `self`·`right`. Zero entries cost no multiplication.
    ///
    /// # Errors
    /// If the inner dimensions differ.
    pub fn mul<R: Ring<Elem = T>>(&self, ring: &R, right: &Self) -> Result<Self, Error> {
        check_same("rows of the right factor", self.cols(), right.rows())?;
        let mut product = Self::zero(ring, self.rows(), right.cols());
        let fill = |(i, row): (usize, &mut [T])| {
            for (k, c) in self
                .row(i)
                .iter()
                .enumerate()
                .filter(|(_, c)| !ring.is_zero(c))
            {
                ring.add_scaled_row(row, c, right.row(k));
            }
        };
        let width = right.cols().max(1);
        if self.entries().len() * width < 1 << 12 {
            product
                .entries_mut()
                .chunks_mut(width)
                .enumerate()
                .for_each(fill);
        } else {
            product
                .entries_mut()
                .par_chunks_mut(width)
                .enumerate()
                .for_each(fill);
        }
        Ok(product)
    }

    /// Adds c times row `source` to row `target`, another row.
    pub fn add_row_multiple<R: Ring<Elem = T>>(
        &mut self,
        ring: &R,
        target: usize,
        c: &T,
        source: usize,
    ) {
        if !ring.is_zero(c) {
            let (target, source) = self.two_rows_mut(target, source);
            ring.add_scaled_row(target, c, source);
        }
    }

    /// Adds c times column `source` to column `target`, another column.
    pub fn add_col_multiple<R: Ring<Elem = T>>(
        &mut self,
        ring: &R,
        target: usize,
        c: &T,
        source: usize,
    ) {
        for i in 0..self.rows() {
            if !ring.is_zero(&self[(i, source)]) {
                let x = self[(i, source)].clone();
                ring.add_product(&mut self[(i, target)], c, &x);
            }
        }
    }

    /// Multiplies row i by c.
    pub fn scale_row<R: Ring<Elem = T>>(&mut self, ring: &R, i: usize, c: &T) {
        if !ring.is_one(c) {
            self.row_mut(i)
                .iter_mut()
                .filter(|x| !ring.is_zero(x))
                .for_each(|x| *x = ring.mul(c, x));
        }
    }

    /// Replaces rows i and j, which differ, by `step` times them.
    pub fn combine_rows<R: Ring<Elem = T>>(
        &mut self,
        ring: &R,
        i: usize,
        j: usize,
        step: &[[T; 2]; 2],
    ) {
        let (top, bottom) = self.two_rows_mut(i, j);
        for (x, y) in top
            .iter_mut()
            .zip(bottom)
            .filter(|(x, y)| !(ring.is_zero(x) && ring.is_zero(y)))
        {
            [*x, *y] = step.each_ref().map(|[a, b]| {
                let mut sum = ring.mul(a, x);
                ring.add_product(&mut sum, b, y);
                sum
            });
        }
    }
}
