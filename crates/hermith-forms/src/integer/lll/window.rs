//! The algorithm of Lenstra, Lenstra and Lovász (1982) on a small lower triangular basis of floats.
//!
//! After an exchange, one rotation of two columns makes the basis triangular again. A step costs
//! O(w²) operations at order w, all within the first-level cache.

use std::ops::Range;

use hermith_matrix::Matrix;
use hermith_modular::internal::{View, vectorized};

use super::floats::{EXACT, NEGLIGIBLE, largest, subtract_multiple};

/// A coefficient μ is left alone up to this. The margin over ½ absorbs rounding errors.
const SIZE_BOUND: f64 = 0.505;
/// After a greater multiple of its neighbour, a vector is shortened by all the others at once.
const SMALL_MULTIPLE: f64 = 4.0;
/// Row operations run over a multiple of so many entries, which are whole vectors.
const LANES: usize = 8;

/// A unimodular matrix that reduces a basis.
pub(super) struct ReducedWindow {
    pub(super) transform: Matrix<f64>,
    /// The exchanges that it took.
    pub(super) swaps: usize,
}

/// Reduces the `basis` for this δ, or as far as floats hold the transform exactly. Only vectors of
/// the same scale are exchanged.
pub(super) fn reduce(basis: View<'_>, scales: &[i64], delta: f64) -> ReducedWindow {
    let mut window = Window::new(basis);
    let swaps = vectorized(
        #[inline(always)]
        || window.run(scales, delta),
    );
    let order = basis.rows();
    ReducedWindow {
        transform: Matrix::from_fn(order, order, |i, j| window.rows[i][j]),
        swaps,
    }
}

struct Window {
    /// Each is a row of the transform, and then the vector.
    rows: Vec<Vec<f64>>,
    /// Where the vector starts.
    start: usize,
    /// The diagonal.
    heights: Vec<f64>,
    /// For each row, a bound on the entries of its transform.
    bounds: Vec<f64>,
}

impl Window {
    fn new(basis: View<'_>) -> Self {
        let order = basis.rows();
        let start = order.next_multiple_of(LANES);
        let mut rows = vec![vec![0.0; 2 * start]; order];
        for (i, row) in rows.iter_mut().enumerate() {
            row[i] = 1.0;
            row[start..=start + i].copy_from_slice(&basis.row(i)[..=i]);
        }
        Self {
            heights: (0..order).map(|i| basis.row(i)[i].abs()).collect(),
            rows,
            start,
            bounds: vec![1.0; order],
        }
    }

    /// Returns the number of exchanges. Each lowers a product of the heights, so they end.
    #[inline(always)]
    fn run(&mut self, scales: &[i64], delta: f64) -> usize {
        let mut swaps = 0;
        let mut k = 1;
        while k < self.rows.len() {
            // Only the neighbour matters to the exchange, and a small multiple of it does no harm.
            let along = self.rows[k][self.start + k - 1];
            let is_far = along.abs() > SMALL_MULTIPLE * self.heights[k - 1];
            if !self.shorten(k, if is_far { 0..k } else { k - 1..k }) {
                break;
            }
            let along = self.rows[k][self.start + k - 1];
            let projected = along * along + self.heights[k] * self.heights[k];
            let is_shorter = projected < delta * self.heights[k - 1] * self.heights[k - 1];
            if is_shorter && scales[k] == scales[k - 1] {
                self.exchange(k, projected.sqrt());
                swaps += 1;
                k = (k - 1).max(1);
            } else if self.shorten(k, 0..k - 1) {
                k += 1;
            } else {
                break;
            }
        }
        swaps
    }

    /// Size-reduces vector k by the `earlier` ones; false if the transform would not stay exact.
    #[inline(always)]
    fn shorten(&mut self, k: usize, earlier: Range<usize>) -> bool {
        let (above, rest) = self.rows.split_at_mut(k);
        let row = &mut rest[0];
        let floor = NEGLIGIBLE * self.heights[k];
        let mut bound = self.bounds[k];
        for j in earlier.rev() {
            let along = row[self.start + j];
            if along.abs() <= floor.max(SIZE_BOUND * self.heights[j]) {
                continue;
            }
            let q = (along / above[j][self.start + j]).round_ties_even();
            bound += q.abs() * self.bounds[j];
            let is_exact = bound < EXACT;
            if !is_exact {
                return false;
            }
            let len = self.start + (j + 1).next_multiple_of(LANES);
            subtract_multiple(&mut row[..len], q, &above[j][..len]);
        }
        if bound > self.bounds[k] {
            self.bounds[k] = largest(&row[..self.start]);
        }
        true
    }

    /// Exchanges vectors k − 1 and k, of which the second then has this `height`.
    #[inline(always)]
    fn exchange(&mut self, k: usize, height: f64) {
        self.rows.swap(k - 1, k);
        self.bounds.swap(k - 1, k);
        let column = self.start + k - 1;
        let cos = self.rows[k - 1][column] / height;
        let sin = self.rows[k - 1][column + 1] / height;
        self.rows[k - 1][column] = height;
        self.rows[k - 1][column + 1] = 0.0;
        for row in &mut self.rows[k..] {
            let [x, y] = [row[column], row[column + 1]];
            row[column] = cos * x + sin * y;
            row[column + 1] = cos * y - sin * x;
        }
        self.heights[k - 1] = height;
        self.heights[k] = self.rows[k][column + 1].abs();
    }
}
