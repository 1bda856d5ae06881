//! The logs that clear the lines of a triangular block of unit pivots, with no fill-in.
//!
//! Let A = \[\[T, B\], \[C, E\]\], where T is lower triangular with the diagonal D of units. Then
//! U·A·V = D ⊕ S, for the Schur complement S = E − C·T⁻¹·B and
//!
//! U = \[\[I, 0\], \[−C·T⁻¹, I\]\] and V = \[\[T⁻¹·D, −T⁻¹·B\], \[0, I\]\].
//!
//! These may be dense. But each is a substitution, with one step for each entry of A that it reads.

use hermith_matrix::internal::{ByRows, Log, NO_PLACE};
use hermith_matrix::{LinearMap, SparseMatrix};
use hermith_ring::PrincipalRing;
use hermith_runtime::internal::parallel;

use crate::elimination::record::Pivot;
use crate::elimination::units::inverse;

/// A matrix with such a block.
pub(crate) struct Triangle<'a, R: PrincipalRing> {
    ring: &'a R,
    a: &'a SparseMatrix<R::Elem>,
    by_rows: ByRows<'a, R::Elem>,
    /// The row and the column of each pivot. A pivot row meets no later pivot column.
    places: &'a [(usize, usize)],
    /// −1/d for each pivot d.
    negative_inverses: Vec<R::Elem>,
    /// For each column, the number of its pivot, or `NO_PLACE`.
    pivot_of_column: Vec<usize>,
}

impl<'a, R: PrincipalRing> Triangle<'a, R> {
    pub(crate) fn new(
        ring: &'a R,
        a: &'a SparseMatrix<R::Elem>,
        places: &'a [(usize, usize)],
    ) -> Self {
        let mut this = Self {
            ring,
            a,
            by_rows: ByRows::new(a),
            places,
            negative_inverses: Vec::new(),
            pivot_of_column: vec![NO_PLACE; a.cols()],
        };
        this.negative_inverses = parallel::map(places.len(), |k| {
            let (i, j) = places[k];
            ring.neg(&inverse(ring, this.entry(i, j)))
        });
        for (k, &(_, j)) in places.iter().enumerate() {
            this.pivot_of_column[j] = k;
        }
        this
    }

    fn entry(&self, i: usize, j: usize) -> &'a R::Elem {
        let row = self.by_rows.row(i);
        &row[row.partition_point(|entry| entry.1 < j)].2
    }

    /// D.
    pub(super) fn pivots(&self) -> impl Iterator<Item = Pivot<R::Elem>> {
        self.places.iter().map(|&(row, col)| Pivot {
            row,
            col,
            value: self.entry(row, col).clone(),
        })
    }

    /// Appends Vᵀ: from the last pivot to the first, its column clears its row.
    pub(crate) fn clear_rows(&self, log: &mut Log<R::Elem>) {
        for (k, &(row, col)) in self.places.iter().enumerate().rev() {
            for (_, j, x) in self.by_rows.row(row) {
                if *j != col {
                    log.add(*j, col, || self.ring.mul(x, &self.negative_inverses[k]));
                }
            }
        }
    }

    /// Appends the rows of U that these `other_rows`, without a pivot, have. The pivot rows become
    /// those of D·T⁻¹ on the way.
    pub(crate) fn clear_columns(&self, other_rows: &[usize], log: &mut Log<R::Elem>) {
        let pivot_rows = self.places.iter().map(|place| &place.0);
        for &i in pivot_rows.chain(other_rows) {
            self.for_each_factor(i, &mut |source, factor| log.add(i, source, || factor));
        }
    }

    /// Takes the pivot rows back to those of the identity, which completes U.
    pub(super) fn restore_pivot_rows(&self, log: &mut Log<R::Elem>) {
        for &(i, _) in self.places.iter().rev() {
            self.for_each_factor(i, &mut |source, factor| {
                log.add(i, source, || self.ring.neg(&factor));
            });
        }
    }

    /// Gives `take` the multiple of each other pivot row that clears an entry of row i.
    fn for_each_factor(&self, i: usize, take: &mut dyn FnMut(usize, R::Elem)) {
        for (_, j, x) in self.by_rows.row(i) {
            let k = self.pivot_of_column[*j];
            if k != NO_PLACE && self.places[k].0 != i {
                let factor = self.ring.mul(x, &self.negative_inverses[k]);
                take(self.places[k].0, factor);
            }
        }
    }

    /// S on these rows and columns, which have no pivot. It is that part of A·V.
    pub(super) fn complement(&self, rows: &[usize], cols: &[usize]) -> LinearMap<R::Elem> {
        // Its transpose has a further line for each row, which it adds to those of the columns.
        let mut log = Log::new(self.a.cols(), true);
        let mut inputs = Vec::with_capacity(rows.len());
        for &i in rows {
            let line = log.push_line();
            inputs.push(line);
            for (_, j, x) in self.by_rows.row(i) {
                log.add(*j, line, || x.clone());
            }
        }
        self.clear_rows(&mut log);
        let transpose = LinearMap::new(log).select_cols(&inputs).select_rows(cols);
        transpose.transpose()
    }
}
