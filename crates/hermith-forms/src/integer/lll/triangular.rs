//! A lower triangular basis of floats, with the exact transform that has led to it.
//!
//! Where all the later heights exceed all the earlier ones, no exchange can ever cross. Such gaps
//! cut the basis into *tiers*, and each tier is scaled to heights near 1 (Saruchi, Morel, Stehlé
//! and Villard, 2014). So the lengths of the vectors may differ by any factor.

use std::ops::Range;

use hermith_matrix::Matrix;
use hermith_modular::internal::{Packed, View, ViewMut, vectorized};
use hermith_ring::BigInt;

use super::floats::{
    EXACT, largest, longest, orthonormalize, power_of_two, product, row_norm, scaled,
};

pub(super) struct FloatBasis {
    /// Each is a row of the transform, and then the vector.
    rows: Matrix<f64>,
    /// Each vector is held in units of 2 to this power, which is the same throughout a tier.
    scales: Vec<i64>,
    /// Whether a step was left out, because floats would not have held its transform.
    pub(super) is_exhausted: bool,
}

impl FloatBasis {
    /// The `vectors`, in the coordinates that make them triangular; `None` if floats cannot tell
    /// that they are independent.
    pub(super) fn new(vectors: &Matrix<BigInt>) -> Option<Self> {
        let order = vectors.rows();
        let bits: Vec<i64> = vectors.iter_rows().map(|row| longest(row) as i64).collect();
        let entry = |i, j| scaled(&vectors[(i, j)], bits[i]);
        let lower = orthonormalize(&mut Matrix::from_fn(order, vectors.cols(), entry));
        if !(0..order).all(|i| lower[(i, i)].is_normal()) {
            return None;
        }
        let log_height = |i| lower[(i, i)].log2() + bits[i] as f64;
        let scales = scales_of_tiers(&Vec::from_iter((0..order).map(log_height)));
        let mut rows = Matrix::filled(order, 2 * order, 0.0);
        for i in 0..order {
            rows[(i, i)] = 1.0;
            let factor = power_of_two(bits[i] - scales[i]);
            for (to, x) in rows.row_mut(i)[order..].iter_mut().zip(lower.row(i)) {
                *to = x * factor;
            }
        }
        Some(Self {
            rows,
            scales,
            is_exhausted: false,
        })
    }

    pub(super) fn order(&self) -> usize {
        self.rows.rows()
    }

    /// The distance of vector i from the span of the earlier ones, in its own units.
    pub(super) fn height(&self, i: usize) -> f64 {
        self.rows[(i, self.order() + i)]
    }

    /// log₂ of each height, in the units of the exact basis.
    fn log_heights(&self) -> impl Iterator<Item = f64> {
        (0..self.order()).map(|i| self.height(i).log2() + self.scales[i] as f64)
    }

    /// The least of those.
    pub(super) fn least_log_height(&self) -> f64 {
        self.log_heights().fold(f64::MAX, f64::min)
    }

    /// log₂ of the product of the volumes of the leading sublattices, which every exchange lowers.
    pub(super) fn potential(&self) -> f64 {
        let weights = (1..=self.order()).rev();
        (self.log_heights().zip(weights))
            .map(|(x, weight)| x * weight as f64)
            .sum()
    }

    /// The scales of these vectors. Two can be exchanged only if theirs are the same.
    pub(super) fn scales(&self, vectors: Range<usize>) -> &[i64] {
        &self.scales[vectors]
    }

    /// Whether these `exact` vectors are about as short as the floats, which rounding errors spoil.
    pub(super) fn resembles(&self, exact: &Matrix<BigInt>) -> bool {
        /// An entry has at most one bit more than log₂ of the length. Another is for harmless errors.
        const SLACK_BITS: f64 = 2.0;
        (0..self.order()).all(|i| {
            let square: f64 = self.rows.row(i)[self.order()..].iter().map(|x| x * x).sum();
            let bits = longest(exact.row(i)) as i64 - self.scales[i];
            bits as f64 <= square.log2() / 2.0 + SLACK_BITS
        })
    }

    /// These coordinates of these vectors.
    pub(super) fn block(&self, vectors: Range<usize>, cols: Range<usize>) -> View<'_> {
        let shift = self.order();
        View::of(&self.rows).block(vectors, shift + cols.start..shift + cols.end)
    }

    /// The transform of the vectors without their scales, which is unimodular.
    pub(super) fn transform(&self) -> Matrix<BigInt> {
        let order = self.order();
        // No vector has a part of a later tier.
        let shift = |i: usize, j: usize| (self.scales[i] - self.scales[j]).max(0);
        let entry = |i, j| BigInt::from(self.rows[(i, j)] as i64) << shift(i, j);
        Matrix::from_fn(order, order, entry)
    }

    /// The greatest entry of the transform, in these rows.
    pub(super) fn largest_entry(&self, vectors: Range<usize>) -> f64 {
        vectorized(
            #[inline(always)]
            || {
                let mut entry: f64 = 0.0;
                for i in vectors {
                    entry = entry.max(largest(&self.rows.row(i)[..self.order()]));
                }
                entry
            },
        )
    }

    /// Whether the transform stays exact under a step whose sums have this `bound`.
    fn allows(&mut self, bound: f64) -> bool {
        let is_exact = bound < EXACT;
        self.is_exhausted |= !is_exact;
        is_exact
    }

    /// Subtracts from the `late` vectors these integer multiples of the `early` ones before them.
    pub(super) fn subtract(
        &mut self,
        late: Range<usize>,
        multipliers: &Matrix<f64>,
        early: Range<usize>,
    ) {
        let norm = row_norm(multipliers);
        if norm == 0.0 {
            return;
        }
        let bound = self.largest_entry(late.clone()) + norm * self.largest_entry(early.clone());
        if !self.allows(bound) {
            return;
        }
        let stride = self.rows.cols();
        let width = self.order() + early.end;
        let sources = Packed::<f64>::new(View::of(&self.rows).block(early, 0..width));
        let targets = &mut self.rows.entries_mut()[late.start * stride..];
        let targets = ViewMut::new(targets, late.len(), width, stride);
        sources.multiply(targets, -1.0, View::of(multipliers), None);
    }

    /// Multiplies these adjacent vectors by a unimodular matrix, and rotates their coordinates so
    /// that the basis is triangular again.
    pub(super) fn recombine(&mut self, vectors: Range<usize>, transform: &Matrix<f64>) {
        if !self.allows(row_norm(transform) * self.largest_entry(vectors.clone())) {
            return;
        }
        let order = self.order();
        let old = View::of(&self.rows).block(vectors.clone(), 0..order + vectors.end);
        let new = product(View::of(transform), old);
        self.paste(vectors.start, 0, &new);

        let mut rotation = self.block(vectors.clone(), vectors.clone()).to_matrix();
        let lower = orthonormalize(&mut rotation);
        self.paste(vectors.start, order + vectors.start, &lower);
        if vectors.end < order {
            let later = self.block(vectors.end..order, vectors.clone());
            let rotated = product(later, View::of(&rotation.transpose()));
            self.paste(vectors.end, order + vectors.start, &rotated);
        }
    }

    fn paste(&mut self, top: usize, left: usize, block: &Matrix<f64>) {
        for (i, row) in (top..).zip(block.iter_rows()) {
            self.rows.row_mut(i)[left..][..row.len()].copy_from_slice(row);
        }
    }
}

/// For each vector, log₂ of the greatest height in its tier, rounded. They ascend.
fn scales_of_tiers(log_heights: &[f64]) -> Vec<i64> {
    /// With a gap of a bit, two tiers have different scales.
    const GAP_BITS: f64 = 1.0;
    let mut scales = Vec::with_capacity(log_heights.len());
    let mut greatest = f64::MIN;
    for (i, &height) in log_heights.iter().enumerate() {
        greatest = greatest.max(height);
        let mut later = log_heights[i + 1..].iter();
        if later.all(|&other| other > greatest + GAP_BITS) {
            scales.resize(i + 1, greatest.floor() as i64);
        }
    }
    scales
}
