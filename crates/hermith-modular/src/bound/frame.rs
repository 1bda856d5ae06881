//! Independent rows S of floats, with a triangular M for which Q = M·S is nearly orthonormal.
//!
//! Once S is square, |det S| is at most the product of the lengths of the rows of M·S, over that of
//! the diagonal of M. That holds for any M, and is tight for this one. A row of the computed product
//! is off by at most (n + 2)·2⁻⁵³·Σ |mᵢⱼ|·|sⱼ|, in any order of summation.

use hermith_matrix::Matrix;

use super::SLACK;
use crate::view::{View, ViewMut};
use crate::word::gemm::Packed;
use crate::word::real::{dot, product, subtract_multiple};
use crate::word::vectorized;

/// A row is settled only while Σ (mᵢⱼ·|sⱼ|)² stays below the square of this.
const CONDITION: f64 = (1 << 16) as f64;

pub(super) struct Frame {
    /// Sᵀ. Products by a few rows take those as the columns of their right factor.
    settled: Matrix<f64>,
    /// The length of each row of S.
    lengths: Vec<f64>,
    /// The sum of magnitudes along each column of S.
    column_sums: Vec<f64>,
    /// Mᵀ.
    inverse: Matrix<f64>,
    /// Q.
    units: Matrix<f64>,
    /// Qᵀ.
    transposed_units: Matrix<f64>,
}

/// A row, as a combination of the settled ones and a part orthogonal to them.
pub(super) struct Projection {
    pub(super) exact: Vec<f64>,
    pub(super) coefficients: Vec<f64>,
    orthogonal: Vec<f64>,
}

impl Projection {
    /// The length of the orthogonal part.
    #[inline(always)]
    pub(super) fn height(&self) -> f64 {
        dot(&self.orthogonal, &self.orthogonal).sqrt()
    }
}

impl Frame {
    /// The square matrices that it holds, and that its bound takes.
    pub(super) const SQUARES: usize = 6;

    /// Without rows, for those of length n.
    pub(super) fn new(n: usize) -> Self {
        let zero = || Matrix::filled(n, n, 0.0);
        Self {
            settled: zero(),
            lengths: Vec::with_capacity(n),
            column_sums: vec![0.0; n],
            inverse: zero(),
            units: zero(),
            transposed_units: zero(),
        }
    }

    pub(super) fn order(&self) -> usize {
        self.column_sums.len()
    }

    /// The number of settled rows.
    pub(super) fn rank(&self) -> usize {
        self.lengths.len()
    }

    /// The length of all of them together.
    pub(super) fn total_length(&self) -> f64 {
        dot(&self.lengths, &self.lengths).sqrt()
    }

    /// The greatest sum of magnitudes along a column of S.
    pub(super) fn column_norm(&self) -> f64 {
        self.column_sums.iter().copied().fold(1.0, f64::max)
    }

    /// Sᵀ.
    pub(super) fn settled_columns(&self) -> View<'_> {
        View::of(&self.settled).block(0..self.order(), 0..self.rank())
    }

    /// Settles those of the `rows` that keep S well-conditioned, and returns the others.
    pub(super) fn settle(&mut self, rows: Matrix<f64>) -> Vec<Projection> {
        let mut rows = self.project(&rows);
        vectorized(
            #[inline(always)]
            || {
                while let Some(best) = self.best_conditioned(&rows) {
                    let row = rows.swap_remove(best);
                    self.push(row, &mut rows);
                }
            },
        );
        rows
    }

    /// Settles all of them, at the price of a loose bound.
    pub(super) fn settle_regardless(&mut self, mut rows: Vec<Projection>) {
        while let Some(row) = rows.pop() {
            self.push(row, &mut rows);
        }
    }

    fn project(&self, rows: &Matrix<f64>) -> Vec<Projection> {
        let n = self.order();
        let rank = self.rank();
        let units = View::of(&self.units).block(0..rank, 0..n);
        let transposed_units = View::of(&self.transposed_units).block(0..n, 0..rank);
        let mut rest = rows.transpose();
        let mut coordinates = Matrix::filled(rank, rows.rows(), 0.0);
        // Twice is enough, to make what is left orthogonal.
        for _ in 0..2 {
            let more = product(units, View::of(&rest));
            let along = Packed::<f64>::new(View::of(&more));
            along.multiply(ViewMut::of(&mut rest), -1.0, transposed_units, None);
            subtract_multiple(coordinates.entries_mut(), -1.0, more.entries());
        }
        let inverse = View::of(&self.inverse).block(0..rank, 0..rank);
        let coefficients = product(inverse, View::of(&coordinates)).transpose();
        let rest = rest.transpose();
        let projection = |k: usize| Projection {
            exact: rows.row(k).to_vec(),
            coefficients: coefficients.row(k).to_vec(),
            orthogonal: rest.row(k).to_vec(),
        };
        (0..rows.rows()).map(projection).collect()
    }

    /// The place of the row that would make the shortest row of M, if that is short enough.
    #[inline(always)]
    fn best_conditioned(&self, rows: &[Projection]) -> Option<usize> {
        let mut best = None;
        let mut least = CONDITION;
        let mut weighted = vec![0.0; self.rank()];
        for (k, row) in rows.iter().enumerate() {
            for ((to, y), length) in weighted
                .iter_mut()
                .zip(&row.coefficients)
                .zip(&self.lengths)
            {
                *to = y * length;
            }
            let size = (dot(&weighted, &weighted) + dot(&row.exact, &row.exact)).sqrt();
            let condition = size / row.height();
            if condition < least {
                best = Some(k);
                least = condition;
            }
            // One that is far within the limit is as good as the best.
            if least < CONDITION.sqrt() {
                break;
            }
        }
        best
    }

    /// Settles a row, and takes its part out of the `others`.
    #[inline(always)]
    fn push(&mut self, row: Projection, others: &mut [Projection]) {
        let k = self.rank();
        let scale = row.height().recip();
        let unit: Vec<f64> = row.orthogonal.iter().map(|x| x * scale).collect();
        let combination = row.coefficients.iter().map(|y| -y * scale).chain([scale]);
        let combination: Vec<f64> = combination.collect();
        for other in others {
            let along = dot(&other.orthogonal, &unit);
            subtract_multiple(&mut other.orthogonal, along, &unit);
            other.coefficients.push(0.0);
            subtract_multiple(&mut other.coefficients, -along, &combination);
        }
        self.lengths.push(dot(&row.exact, &row.exact).sqrt());
        self.units.row_mut(k).copy_from_slice(&unit);
        for i in 0..self.order() {
            self.settled[(i, k)] = row.exact[i];
            self.column_sums[i] += row.exact[i].abs();
            self.transposed_units[(i, k)] = unit[i];
        }
        for (j, &m) in combination.iter().enumerate() {
            self.inverse[(j, k)] = m;
        }
    }

    /// An upper bound on log₂|det S|, once every row is settled. It may be infinite.
    pub(super) fn log_det_bound(&self) -> f64 {
        let n = self.order();
        // EPSILON is 2⁻⁵², which also covers the rounding of the lengths themselves.
        let rounding = (n + 2) as f64 * f64::EPSILON;
        let mut squares = vec![0.0; n];
        let mut errors = vec![0.0; n];
        let products = product(View::of(&self.settled), View::of(&self.inverse));
        for (i, row) in products.iter_rows().enumerate() {
            for k in 0..n {
                squares[k] += row[k] * row[k];
                errors[k] += rounding * self.inverse[(i, k)].abs() * self.lengths[i];
            }
        }
        let log_height = |k: usize| {
            let length = squares[k].sqrt() * (1.0 + rounding) + errors[k];
            (length / self.inverse[(k, k)]).log2()
        };
        let bound = (0..n).map(log_height).sum::<f64>() + SLACK;
        if bound.is_finite() {
            bound
        } else {
            f64::INFINITY
        }
    }
}
