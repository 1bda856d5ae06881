//! Reduction to weak Popov and Popov form (Mulders and Storjohann, 2003).
//!
//! The pivot of a row is its rightmost entry of greatest degree. While two rows have their pivots
//! in one column, the lower cancels the leading term of the higher. No degree ever grows, and an
//! m×n matrix of rank r and degree d costs O(m·n·r·d²) operations in K.

use std::ops::Range;

use hermith_forms::Error;
use hermith_matrix::internal::zero_bytes;
use hermith_matrix::{Matrix, Monitor};
use hermith_ring::{Field, Polynomials};

use crate::entries::PolynomialMatrix;
use crate::flat::Flat;

/// A row: the columns being reduced, and those that are carried along.
#[derive(Debug, Clone)]
pub(crate) struct Row<E> {
    pub(crate) own: Flat<E>,
    carried: Flat<E>,
    /// Its place in the input.
    pub(crate) origin: usize,
}

/// The row whose pivot is in some column.
#[derive(Debug, Clone)]
struct PivotRow<E> {
    row: Row<E>,
    /// −1 over its leading coefficient.
    minus_inverse: E,
}

/// A matrix in weak Popov form on some of its columns, reached by steps of determinant 1.
#[derive(Debug)]
pub(crate) struct Reduced<'a, K: Field> {
    ring: &'a Polynomials<K>,
    width: usize,
    carried_width: usize,
    by_pivot: Vec<Option<PivotRow<K::Elem>>>,
    vanished: Vec<Row<K::Elem>>,
}

impl<'a, K: Field> Reduced<'a, K> {
    /// Reduces all the columns of `a`, so that the nonzero rows are a basis of its row module.
    pub(crate) fn row_basis(
        ring: &'a Polynomials<K>,
        a: &PolynomialMatrix<K>,
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        Self::new(ring, a, &span(0..a.cols()), &[], monitor)
    }

    /// Reduces the columns `own` of `a`, and carries the columns `carried`.
    pub(crate) fn new(
        ring: &'a Polynomials<K>,
        a: &PolynomialMatrix<K>,
        own: &[usize],
        carried: &[usize],
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        let field = ring.field();
        let mut reduced = Self {
            ring,
            width: own.len(),
            carried_width: carried.len(),
            by_pivot: vec![None; own.len()],
            vanished: Vec::new(),
        };
        for (origin, entries) in a.iter_rows().enumerate() {
            monitor.step("weak Popov form", origin, a.rows())?;
            let layers = entries.iter().map(|x| x.coefficients().len()).max();
            check_flat_row(monitor, a.cols(), layers.unwrap_or(0), zero_bytes(field))?;
            reduced.insert(Row {
                own: Flat::new(field, entries, own),
                carried: Flat::new(field, entries, carried),
                origin,
            });
        }
        Ok(reduced)
    }

    /// Adds a row. It is reduced until it vanishes or takes a column, and so is any row that it
    /// displaces.
    fn insert(&mut self, mut row: Row<K::Elem>) {
        let field = self.ring.field();
        while let Some(place) = row.own.leading_place() {
            if self.cancel(&mut row, place) {
                continue;
            }
            let minus_inverse = field.neg(&field.normalizing_unit(&row.own.terms[place]));
            match self.by_pivot[place % self.width].replace(PivotRow { row, minus_inverse }) {
                Some(higher) => row = higher.row,
                None => return,
            }
        }
        self.vanished.push(row);
    }

    /// Cancels the term of `row` at `place`, if the pivot of its column divides it.
    fn cancel(&self, row: &mut Row<K::Elem>, place: usize) -> bool {
        let field = self.ring.field();
        let Some(pivot) = &self.by_pivot[place % self.width] else {
            return false;
        };
        let Some(offset) = (place + 1).checked_sub(pivot.row.own.terms.len()) else {
            return false;
        };
        let c = field.mul(&row.own.terms[place], &pivot.minus_inverse);
        let carried_offset = offset / self.width * self.carried_width;
        row.own.add_shifted(field, &c, offset, &pivot.row.own);
        row.carried
            .add_shifted(field, &c, carried_offset, &pivot.row.carried);
        true
    }

    /// Makes the pivots monic, and of greater degree than the rest of their columns.
    pub(crate) fn normalize(&mut self, monitor: &Monitor) -> Result<(), Error> {
        let field = self.ring.field();
        for j in 0..self.width {
            monitor.step("Popov form", j, self.width)?;
            let Some(PivotRow {
                mut row,
                minus_inverse,
            }) = self.by_pivot[j].take()
            else {
                continue;
            };
            for place in (0..row.own.terms.len() - 1).rev() {
                if !field.is_zero(&row.own.terms[place]) {
                    self.cancel(&mut row, place);
                }
            }
            let inverse = field.neg(&minus_inverse);
            row.own.scale(field, &inverse);
            row.carried.scale(field, &inverse);
            let minus_inverse = field.neg(&field.one());
            self.by_pivot[j] = Some(PivotRow { row, minus_inverse });
        }
        Ok(())
    }

    /// The nonzero rows, by pivot column.
    pub(crate) fn rows(&self) -> impl Iterator<Item = &Row<K::Elem>> {
        self.by_pivot.iter().flatten().map(|pivot| &pivot.row)
    }

    /// The number of nonzero rows.
    pub(crate) fn rank(&self) -> usize {
        self.rows().count()
    }

    /// The columns that hold a pivot.
    pub(crate) fn pivots(&self) -> Vec<usize> {
        (0..self.width)
            .filter(|&j| self.by_pivot[j].is_some())
            .collect()
    }

    /// The degrees of the nonzero rows. Their sum is the greatest degree of a maximal minor of
    /// those rows.
    pub(crate) fn degrees(&self) -> Vec<usize> {
        let degree = |row: &Row<K::Elem>| (row.own.terms.len() - 1) / self.width;
        self.rows().map(degree).collect()
    }

    /// The reduced columns of the nonzero rows.
    pub(crate) fn basis(&self) -> PolynomialMatrix<K> {
        let rows = self.rows().map(|row| &row.own).collect();
        self.matrix(rows, self.width)
    }

    /// The carried columns, with the rows that vanished last.
    pub(crate) fn carried(&self) -> PolynomialMatrix<K> {
        let rows = self
            .rows()
            .chain(&self.vanished)
            .map(|row| &row.carried)
            .collect();
        self.matrix(rows, self.carried_width)
    }

    fn matrix(&self, rows: Vec<&Flat<K::Elem>>, width: usize) -> PolynomialMatrix<K> {
        Matrix::from_fn(rows.len(), width, |i, j| rows[i].entry(self.ring, width, j))
    }
}

/// The columns of a range, as a list.
pub(crate) fn span(range: Range<usize>) -> Vec<usize> {
    range.collect()
}

/// Asks for a flat row. It is as long as if all its entries had `layers` terms, and may double as
/// it grows.
fn check_flat_row(
    monitor: &Monitor,
    cols: usize,
    layers: usize,
    term_bytes: u64,
) -> Result<(), Error> {
    let bytes = 2 * (layers * cols) as u64 * term_bytes;
    let what = || format!("a row of {cols} polynomials of degree {}", layers - 1);
    Ok(monitor.budget().check(bytes, what)?)
}
