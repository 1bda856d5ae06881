//! The Hermite form of the relations among n elements of a module with few summands.
//!
//! Elimination in the order of the columns can fill a matrix whose Hermite form is nearly the
//! identity. But the quotient by its rows can be found in any order. Let the class of the j-th unit
//! vector be cⱼ. The row of the form that starts in column j gives the least multiple of cⱼ in the
//! span of the later ones. Call a column essential if that is not cⱼ itself: only those have
//! entries off the diagonal.
//!
//! So from the last column to the first, a small dense form of \[\[D, 0\], \[C, I\]\] is kept,
//! where D holds the orders of the g summands, and C the classes of the e essential columns so far.
//! A column that is not essential gets its row from one substitution, in O(g·(g + e)) operations.

use hermith_forms::{Error, Hermite, Options};
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_ring::{BezoutDomain, PrincipalRing};
use hermith_runtime::internal::parallel;

/// At least so many columns join the dense form together, which spreads its cost.
const LEAST_BATCH: usize = 16;

/// The nonzero rows of the form of {x : x·`classes` ≡ 0}, where column k is taken modulo
/// `orders[k]`, or exactly if there is none. `None` if more than `most` columns are essential.
pub(crate) fn hermite_of_relations<R: PrincipalRing>(
    ring: &R,
    classes: &Matrix<R::Elem>,
    orders: &[R::Elem],
    most: usize,
    options: &Options,
) -> Result<Option<SparseMatrix<R::Elem>>, Error> {
    let n = classes.rows();
    let mut tail = Tail {
        ring,
        classes,
        orders,
        essential: Vec::new(),
        form: Vec::new(),
        rows: Vec::new(),
    };
    // The columns from here on are done.
    let mut done = n;
    while done > 0 {
        let first = done.saturating_sub(LEAST_BATCH.max(classes.cols()));
        tail.take_columns((first..done).collect(), &options.inner(false))?;
        if tail.essential.len() > most {
            return Ok(None);
        }
        done = tail.substitute_before(first, options)?;
    }
    let rank = tail.rows.len();
    let mut entries = Vec::new();
    for (i, row) in tail.rows.into_iter().rev().enumerate() {
        entries.extend(row.into_iter().map(|(j, x)| (i, j, x)));
    }
    Ok(Some(SparseMatrix::from_sorted(rank, n, entries)))
}

/// The entries of a row, by ascending column.
type Row<E> = Vec<(usize, E)>;

/// What is known of the last columns.
struct Tail<'a, R: PrincipalRing> {
    ring: &'a R,
    classes: &'a Matrix<R::Elem>,
    orders: &'a [R::Elem],
    /// Ascending.
    essential: Vec<usize>,
    /// The rows of the dense form, each with the place of its pivot.
    form: Vec<(usize, Vec<R::Elem>)>,
    /// The rows of the result, from the last.
    rows: Vec<Row<R::Elem>>,
}

impl<R: PrincipalRing> Tail<'_, R> {
    /// The dense form on these columns.
    fn dense_form(&self, columns: &[usize], options: &Options) -> Result<Hermite<R::Elem>, Error> {
        let ring = self.ring;
        let g = self.classes.cols();
        let torsion = self.orders.len();
        let height = torsion + columns.len();
        let mut graph = Matrix::diagonal(ring, height, g + columns.len(), self.orders);
        for (k, &j) in columns.iter().enumerate() {
            let row = graph.row_mut(torsion + k);
            row[..g].clone_from_slice(self.classes.row(j));
            row[g + k] = ring.one();
        }
        hermith_forms::hermite(ring, &graph, options)
    }

    /// Finds the rows of the next `columns` by a new dense form, and keeps the essential ones.
    fn take_columns(&mut self, mut columns: Vec<usize>, options: &Options) -> Result<(), Error> {
        let g = self.classes.cols();
        let new = g..g + columns.len();
        columns.append(&mut self.essential);
        let Hermite { h, pivots, .. } = self.dense_form(&columns, options)?;
        let mut is_kept = vec![true; h.cols()];
        for (i, &pivot) in pivots.iter().enumerate().rev() {
            if new.contains(&pivot) {
                self.rows.push(self.sparse_row(&columns, &h.row(i)[g..]));
                is_kept[pivot] = !self.ring.is_one(&h[(i, pivot)]);
            }
        }
        let kept: Vec<usize> = (0..h.cols()).filter(|&place| is_kept[place]).collect();
        self.essential = kept[g..].iter().map(|&place| columns[place - g]).collect();
        self.form.clear();
        for (i, pivot) in pivots.iter().enumerate() {
            if let Ok(place) = kept.binary_search(pivot) {
                let row = kept.iter().map(|&j| h[(i, j)].clone()).collect();
                self.form.push((place, row));
            }
        }
        Ok(())
    }

    fn sparse_row(&self, columns: &[usize], entries: &[R::Elem]) -> Row<R::Elem> {
        let all = columns.iter().copied().zip(entries.iter().cloned());
        all.filter(|(_, x)| !self.ring.is_zero(x)).collect()
    }

    /// Finds the rows before column `end`, down to an essential one. Gives the last that it found.
    fn substitute_before(&mut self, mut end: usize, options: &Options) -> Result<usize, Error> {
        // The pieces double, so at most half of the work lies beyond an essential column.
        let mut count = LEAST_BATCH;
        while end > 0 {
            let n = self.classes.rows();
            options.monitor.step("rows of the form", n - end, n)?;
            for row in parallel::map(count.min(end), |k| self.row_with_unit(end - 1 - k)) {
                let Some(row) = row else {
                    return Ok(end);
                };
                self.rows.push(row);
                end -= 1;
            }
            count *= 2;
        }
        Ok(0)
    }

    /// The row of column j, unless that is essential.
    fn row_with_unit(&self, j: usize) -> Option<Row<R::Elem>> {
        let ring = self.ring;
        let g = self.classes.cols();
        let mut rest = self.classes.row(j).to_vec();
        rest.resize(g + self.essential.len(), ring.zero());
        for (pivot, row) in &self.form {
            let q = ring.cover().quotient(&rest[*pivot], &row[*pivot]);
            if !ring.is_zero(&q) {
                ring.add_scaled_row(&mut rest[*pivot..], &ring.neg(&q), &row[*pivot..]);
            }
        }
        if !rest[..g].iter().all(|x| ring.is_zero(x)) {
            return None;
        }
        let mut row = vec![(j, ring.one())];
        row.append(&mut self.sparse_row(&self.essential, &rest[g..]));
        Some(row)
    }
}
