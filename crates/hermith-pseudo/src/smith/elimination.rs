//! The Smith form of an ordinary square matrix over A/⟨δ⟩, by elementary operations (proof of 4.5).
//!
//! That ring is zero-dimensional and arithmetic, so for any a and b, some a + c·b generates ⟨a, b⟩.
//! Order r takes O(r³) operations on elements and ideals below δ.

use hermith_forms::internal::exact;
use hermith_matrix::Matrix;
use hermith_prufer::{DimensionOne, Elem, Ideal, stabilizer};
use hermith_ring::Ring;

use crate::ideals::Id;

/// The operation that adds `factor` times row `source` to row `target`.
pub(super) struct Addition<E> {
    pub(super) target: usize,
    pub(super) factor: E,
    pub(super) source: usize,
}

/// A matrix on its way to the Smith form modulo δ.
pub(super) struct Elimination<'a, D: DimensionOne> {
    domain: &'a D,
    modulus: &'a Id<D>,
    work: Matrix<Elem<D>>,
    /// The row operations so far. Those on columns are not kept.
    pub(super) additions: Vec<Addition<Elem<D>>>,
}

impl<'a, D: DimensionOne> Elimination<'a, D> {
    pub(super) fn new(domain: &'a D, modulus: &'a Id<D>, square: Matrix<Elem<D>>) -> Self {
        Self {
            domain,
            modulus,
            work: square,
            additions: Vec::new(),
        }
    }

    /// Makes pivot j generate the block from there on, clears its lines, and returns its ideal with
    /// δ.
    pub(super) fn step(&mut self, j: usize) -> Id<D> {
        self.clear_row(j);
        for i in j + 1..self.work.rows() {
            let row = &self.work.row(i)[j..];
            if !self.pivot_generates(j, row) {
                let c = self.joining_factor(j, &self.domain.ideal(row));
                self.add_row(j, c, i);
                self.clear_row(j);
            }
        }
        self.clear_column(j);
        self.pivot_ideal(j)
    }

    /// Column operations that make the pivot generate its row, and clear the rest of it.
    fn clear_row(&mut self, j: usize) {
        let k = self.domain.fractions();
        for l in j + 1..self.work.cols() {
            if !self.pivot_generates(j, &self.work.row(j)[l..=l]) {
                let c = self.joining_factor(j, &self.entry_ideal(j, l));
                self.work.add_col_multiple(k, j, &c, l);
            }
        }
        let entries = self.work.row(j)[j + 1..].to_vec();
        for (l, q) in (j + 1..).zip(self.multipliers(j, entries)) {
            self.work.add_col_multiple(k, l, &q, j);
        }
        self.domain.reduce(self.modulus, self.work.entries_mut());
    }

    /// Row operations that clear the column below a pivot that generates it.
    fn clear_column(&mut self, j: usize) {
        let below = self.work.select(j + 1..self.work.rows(), [j]);
        for (i, q) in (j + 1..).zip(self.multipliers(j, below.into_entries())) {
            self.add_row(i, q, j);
        }
        self.domain.reduce(self.modulus, self.work.entries_mut());
    }

    fn add_row(&mut self, target: usize, factor: Elem<D>, source: usize) {
        let k = self.domain.fractions();
        self.work.add_row_multiple(k, target, &factor, source);
        self.additions.push(Addition {
            target,
            factor,
            source,
        });
    }

    /// A c for which pivot j and c times the `other` ideal, added, generate both modulo δ.
    fn joining_factor(&self, j: usize, other: &Id<D>) -> Elem<D> {
        stabilizer(self.domain, &self.entry_ideal(j, j), other, self.modulus)
    }

    /// For each x in the pivot's ideal, a q with x + q·pivot ≡ 0.
    fn multipliers(&self, j: usize, mut entries: Vec<Elem<D>>) -> Vec<Elem<D>> {
        let k = self.domain.fractions();
        // t·x is a multiple of the pivot, and (1 − t)·x of δ. For a zero pivot, t and the factor
        // are 0.
        let t = self.domain.separate(&self.entry_ideal(j, j), self.modulus);
        let factor = exact(k, &k.neg(&t), &self.work[(j, j)]);
        for x in &mut entries {
            *x = k.mul(x, &factor);
        }
        self.domain.reduce(self.modulus, &mut entries);
        entries
    }

    /// Whether the entries are multiples of pivot j modulo δ.
    fn pivot_generates(&self, j: usize, entries: &[Elem<D>]) -> bool {
        self.domain.ideal_contains(&self.pivot_ideal(j), entries)
    }

    /// ⟨δ, pivot j⟩.
    fn pivot_ideal(&self, j: usize) -> Id<D> {
        self.domain.ideal_sum(self.modulus, &self.entry_ideal(j, j))
    }

    fn entry_ideal(&self, i: usize, j: usize) -> Id<D> {
        Ideal::new(self.domain.fractions(), [self.work[(i, j)].clone()])
    }
}
