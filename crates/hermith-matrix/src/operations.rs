//! Products and elementary operations on dense matrices.

use hermith_ring::Ring;
use hermith_runtime::internal::check_same;

use crate::rows::for_each_row;
use crate::tuning::Tuning;
use crate::{Error, Matrix};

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
        Self::from_fn(rows, cols, |i, j| match diagonal.get(i) {
            Some(x) if i == j => x.clone(),
            _ => ring.zero(),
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
        Ok(self.schoolbook(ring, right, &Tuning::MEASURED))
    }

    fn schoolbook<R: Ring<Elem = T>>(&self, ring: &R, right: &Self, tuning: &Tuning) -> Self {
        let mut product = Self::zero(ring, self.rows(), right.cols());
        let fill = |i: usize, row: &mut [T]| {
            for (k, c) in self.row(i).iter().enumerate() {
                if !ring.is_zero(c) {
                    ring.add_scaled_row(row, c, right.row(k));
                }
            }
        };
        let in_parallel = self.entries().len() * right.cols() >= tuning.parallel_products;
        for_each_row(product.entries_mut(), right.cols(), in_parallel, &fill);
        product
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
        if ring.is_one(c) {
            return;
        }
        for x in self.row_mut(i) {
            if !ring.is_zero(x) {
                *x = ring.mul(c, x);
            }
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
        let combination = |[a, b]: &[T; 2], x: &T, y: &T| {
            let mut sum = ring.mul(a, x);
            ring.add_product(&mut sum, b, y);
            sum
        };
        let (top, bottom) = self.two_rows_mut(i, j);
        for (x, y) in top.iter_mut().zip(bottom) {
            if ring.is_zero(x) && ring.is_zero(y) {
                continue;
            }
            let new_x = combination(&step[0], x, y);
            *y = combination(&step[1], x, y);
            *x = new_x;
        }
    }
}

#[cfg(test)]
mod tests {
    use hermith_ring::{BigInt, Integers};

    use super::*;

    #[test]
    fn threads_give_the_same_product() {
        let sample = |m, n| Matrix::from_fn(m, n, |i, j| BigInt::from((i * i + 3 * j) % 11) - 5);
        // The last has several rows in a block, and a shorter block at the end.
        for [m, k, n] in [[0, 2, 2], [2, 0, 2], [2, 2, 0], [5, 4, 3], [1009, 2, 2]] {
            let a = sample(m, k);
            let b = sample(k, n);
            let shared = a.schoolbook(&Integers, &b, &Tuning::SHRUNK);
            assert_eq!(shared, a.schoolbook(&Integers, &b, &Tuning::MEASURED));
        }
    }
}
