//! Two factors, and the window of their product that is wanted.

use std::ops::Range;

use hermith_matrix::Matrix;
use hermith_ring::Field;

use crate::entries::{Borrowed, longest, parts};

/// The terms in the window of each entry of a product. A list may end in zeros, or short of them.
pub(super) type Terms<E> = Matrix<Vec<E>>;

/// A and B, without the terms that cannot reach the window.
#[derive(Debug)]
pub(super) struct Factors<'a, E> {
    /// A.
    pub(super) rows: Borrowed<'a, E>,
    /// Bᵀ.
    pub(super) cols: Borrowed<'a, E>,
    /// It ends with the product, or before, and is empty if that is plainly zero.
    pub(super) window: Range<usize>,
    /// The terms of the longest entry of A. The ways to multiply get the longer factor there.
    pub(super) a_terms: usize,
    /// The same for B.
    pub(super) b_terms: usize,
}

impl<'a, E> Factors<'a, E> {
    pub(super) fn new(rows: Borrowed<'a, E>, cols: Borrowed<'a, E>, window: Range<usize>) -> Self {
        let factors = Self {
            a_terms: longest(rows.entries()),
            b_terms: longest(cols.entries()),
            rows,
            cols,
            window,
        };
        factors.trimmed().transposed().trimmed().transposed()
    }

    /// Without the terms of A that cannot reach the window.
    fn trimmed(mut self) -> Self {
        let end = self.window.end.min(self.points());
        if self.a_terms == 0 || self.b_terms == 0 || self.window.start >= end {
            self.window = 0..0;
            return self;
        }
        let first = self.window.start.saturating_sub(self.b_terms - 1);
        if first > 0 || end < self.a_terms {
            self.rows = parts(&self.rows, first..end);
            self.a_terms = self.a_terms.min(end) - first;
        }
        self.window = self.window.start - first..end - first;
        self
    }

    /// Those of the transposed product.
    pub(super) fn transposed(self) -> Self {
        Self {
            rows: self.cols,
            cols: self.rows,
            window: self.window,
            a_terms: self.b_terms,
            b_terms: self.a_terms,
        }
    }

    /// m, k and n, for an m×k and a k×n factor.
    pub(super) fn sides(&self) -> [usize; 3] {
        [self.rows.rows(), self.rows.cols(), self.cols.rows()]
    }

    /// The same, for estimates.
    pub(super) fn real_sides(&self) -> [f64; 3] {
        self.sides().map(|side| side as f64)
    }

    /// The terms in the window, over all entries.
    pub(super) fn result_terms(&self) -> f64 {
        let [m, _, n] = self.real_sides();
        m * n * self.window.len() as f64
    }

    /// The terms of the whole product, and so the points that determine it.
    pub(super) fn points(&self) -> usize {
        (self.a_terms + self.b_terms).saturating_sub(1)
    }
}

/// Adds x^`shift`·`terms` to `sum`.
pub(super) fn add_terms<K: Field>(
    field: &K,
    sum: &mut Vec<K::Elem>,
    shift: usize,
    terms: &[K::Elem],
) {
    if terms.is_empty() {
        return;
    }
    sum.resize(sum.len().max(shift), field.zero());
    let (shared, beyond) = terms.split_at(terms.len().min(sum.len() - shift));
    for (x, y) in sum[shift..].iter_mut().zip(shared) {
        *x = field.add(x, y);
    }
    sum.extend_from_slice(beyond);
}
