//! The Smith form of an ordinary matrix over A/⟨δ⟩, by elementary operations (proof of 4.5).
//!
//! That ring is zero-dimensional and arithmetic, so for any a and b, some a + c·b generates ⟨a, b⟩.
//! Order r takes O(r³) operations on elements and ideals below δ.

use hermith_forms::internal::exact;
use hermith_matrix::Matrix;
use hermith_prufer::{DimensionOne, Elem, Ideal, stabilizer};
use hermith_ring::Ring;

use crate::ideals::Id;

/// The rows or the columns of a matrix.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lines {
    /// The rows.
    Rows,
    /// The columns.
    Columns,
}

/// The operation that adds a multiple of one line to another.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Elementary<E> {
    /// Whether they are rows or columns.
    pub lines: Lines,
    /// The line that changes.
    pub target: usize,
    /// The multiplier.
    pub factor: E,
    /// The line that is added.
    pub source: usize,
}

impl<E: Clone + Send + Sync> Elementary<E> {
    /// Does it to a matrix that has those lines.
    pub fn apply<K: Ring<Elem = E>>(&self, field: &K, a: &mut Matrix<E>) {
        match self.lines {
            Lines::Rows => a.add_row_multiple(field, self.target, &self.factor, self.source),
            Lines::Columns => a.add_col_multiple(field, self.target, &self.factor, self.source),
        }
    }
}

/// A matrix on its way to the Smith form modulo δ.
pub(super) struct Elimination<'a, D: DimensionOne> {
    domain: &'a D,
    modulus: &'a Id<D>,
    pub(super) work: Matrix<Elem<D>>,
    /// The operations so far.
    pub(super) operations: Vec<Elementary<Elem<D>>>,
}

impl<'a, D: DimensionOne> Elimination<'a, D> {
    pub(super) fn new(domain: &'a D, modulus: &'a Id<D>, work: Matrix<Elem<D>>) -> Self {
        Self {
            domain,
            modulus,
            work,
            operations: Vec::new(),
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
                self.add(Lines::Rows, j, c, i);
                self.clear_row(j);
            }
        }
        self.clear_column(j);
        self.pivot_ideal(j)
    }

    /// Column operations that make the pivot generate its row, and clear the rest of it.
    fn clear_row(&mut self, j: usize) {
        for l in j + 1..self.work.cols() {
            if !self.pivot_generates(j, &self.work.row(j)[l..=l]) {
                let c = self.joining_factor(j, &self.entry_ideal(j, l));
                self.add(Lines::Columns, j, c, l);
            }
        }
        let entries = self.work.row(j)[j + 1..].to_vec();
        for (l, q) in (j + 1..).zip(self.multipliers(j, entries)) {
            self.add(Lines::Columns, l, q, j);
        }
        self.domain.reduce(self.modulus, self.work.entries_mut());
    }

    /// Row operations that clear the column below a pivot that generates it.
    fn clear_column(&mut self, j: usize) {
        let below = self.work.select(j + 1..self.work.rows(), [j]);
        for (i, q) in (j + 1..).zip(self.multipliers(j, below.into_entries())) {
            self.add(Lines::Rows, i, q, j);
        }
        self.domain.reduce(self.modulus, self.work.entries_mut());
    }

    fn add(&mut self, lines: Lines, target: usize, factor: Elem<D>, source: usize) {
        let operation = Elementary {
            lines,
            target,
            factor,
            source,
        };
        operation.apply(self.domain.fractions(), &mut self.work);
        self.operations.push(operation);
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
