//! An approximant basis, one order at a time (Beckermann and Labahn, 1994).
//!
//! The rows are taken by rising shifted degree. Those whose residuals begin with a combination of
//! earlier ones have that subtracted, and the others are multiplied by x. For an m×n matrix, order
//! σ costs O(m·n²·σ²) operations in K if the degrees stay even, and O(m²·n·σ²) at worst. Nearly all
//! of them are in products.

use std::iter::repeat_n;
use std::mem::take;

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_ring::{Field, Ring};
use hermith_runtime::internal::parallel;

use super::relations::{Relations, relations};
use crate::arithmetic::Arithmetic;
use crate::entries::{Borrowed, PolynomialMatrix};
use crate::times::{CALL, SHARED};

/// The basis of this order. `degrees` holds the shift, and then the shifted degrees of its rows.
pub(super) fn basis<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    f: &Borrowed<'_, K::Elem>,
    order: usize,
    degrees: &mut [i64],
) -> Result<PolynomialMatrix<K>, Error> {
    let mut tableau = Tableau::new(arithmetic, f, order);
    let mut by_degree = Vec::from_iter(0..f.rows());
    for reached in 0..order {
        by_degree.sort_by_key(|&i| (degrees[i], i));
        let start = reached * f.cols();
        let lowest = by_degree
            .iter()
            .map(|&i| &tableau.rows[i][start..][..f.cols()]);
        let mut found = relations(arithmetic, &Vec::from_iter(lowest), f.cols())?;
        for place in found.independent.iter_mut().chain(&mut found.dependent) {
            *place = by_degree[*place];
        }
        tableau.cancel(&found, start + f.cols())?;
        for &i in &found.independent {
            tableau.raise(i, start);
            degrees[i] += 1;
        }
    }
    Ok(tableau.basis())
}

/// Each row of P·F and of P as one vector over K, so that a step is one product.
struct Tableau<'a, K: Field> {
    arithmetic: &'a Arithmetic<'a, K>,
    /// The n coefficients of each power of x in the residual, up to the order. Then the m of each
    /// power in the basis, as far as they are not zero.
    rows: Vec<Vec<K::Elem>>,
    n: usize,
    /// Where the basis starts.
    border: usize,
}

impl<'a, K: Field> Tableau<'a, K> {
    /// With P = I.
    fn new(arithmetic: &'a Arithmetic<'a, K>, f: &Borrowed<'_, K::Elem>, order: usize) -> Self {
        let field = arithmetic.field;
        let n = f.cols();
        let border = n * order;
        let row = |(i, entries): (usize, &[&[K::Elem]])| {
            let mut row = vec![field.zero(); border + i + 1];
            for (j, terms) in entries.iter().enumerate() {
                for (t, c) in terms.iter().enumerate() {
                    row[t * n + j] = c.clone();
                }
            }
            row[border + i] = field.one();
            row
        };
        Self {
            arithmetic,
            rows: f.iter_rows().enumerate().map(row).collect(),
            n,
            border,
        }
    }

    /// Adds to each dependent row its combination of the others, from the place `start` on.
    fn cancel(&mut self, relations: &Relations<K::Elem>, start: usize) -> Result<(), Error> {
        let field = self.arithmetic.field;
        let Relations {
            independent,
            dependent,
            factors,
        } = relations;
        let changes = |&k: &usize| factors.row(k).iter().any(|c| !field.is_zero(c));
        let changing = Vec::from_iter((0..dependent.len()).filter(changes));
        if changing.is_empty() {
            return Ok(());
        }
        let len = independent
            .iter()
            .map(|&i| self.rows[i].len())
            .fold(0, usize::max);
        let involved =
            || (independent.iter().copied()).chain(changing.iter().map(|&k| dependent[k]));
        for i in involved() {
            let row = &mut self.rows[i];
            row.resize(row.len().max(len), field.zero());
        }
        let mut targets =
            Vec::from_iter(changing.iter().map(|&k| take(&mut self.rows[dependent[k]])));
        let sources = Vec::from_iter(independent.iter().map(|&i| &self.rows[i][start..len]));
        let parts = targets.iter_mut().map(|row| &mut row[start..len]);
        let combinations = parts.zip(changing.iter().map(|&k| factors.row(k)));
        add_combinations(self.arithmetic, combinations, &sources)?;
        for (&k, row) in changing.iter().zip(targets) {
            self.rows[dependent[k]] = row;
        }
        for i in involved() {
            let last = self.rows[i].iter().rposition(|c| !field.is_zero(c));
            self.rows[i].truncate(last.expect("a row of a basis is not zero") + 1);
        }
        Ok(())
    }

    /// Multiplies row i by x. Its residual matters from the place `start` on.
    fn raise(&mut self, i: usize, start: usize) {
        let zeros = repeat_n(self.arithmetic.field.zero(), self.rows.len());
        let row = &mut self.rows[i];
        row[start..self.border].rotate_right(self.n);
        row.splice(self.border..self.border, zeros);
    }

    /// P.
    fn basis(&self) -> PolynomialMatrix<K> {
        let Arithmetic { ring, field, .. } = *self.arithmetic;
        let m = self.rows.len();
        Matrix::from_fn(m, m, |i, j| {
            let column = self.rows[i].get(self.border + j..).unwrap_or_default();
            let terms = column.iter().step_by(m);
            if terms.clone().all(|c| field.is_zero(c)) {
                return ring.zero();
            }
            ring.polynomial(terms.cloned().collect())
        })
    }
}

/// Adds to each of the `targets` the combination of the `sources` that has its factors.
fn add_combinations<'a, K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    targets: impl ExactSizeIterator<Item = (&'a mut [K::Elem], &'a [K::Elem])> + Send,
    sources: &[&[K::Elem]],
) -> Result<(), Error> {
    let Arithmetic { field, times, .. } = *arithmetic;
    let len = sources[0].len();
    let terms = (targets.len() * sources.len() * len) as f64;
    let by_rows = terms * times.combination;
    // Each entry is copied, and converted on its way in or out.
    let conversions = (2 * (sources.len() + targets.len()) * len) as f64;
    if by_rows <= CALL + terms * times.matrix + conversions * times.conversion {
        parallel::for_each_if(by_rows >= SHARED, targets, |(target, factors)| {
            field.add_combination(target, factors, sources);
        });
        return Ok(());
    }
    let (targets, factors): (Vec<_>, Vec<_>) = targets.unzip();
    let factors = Matrix::from_vec(targets.len(), sources.len(), factors.concat())?;
    let stacked = Matrix::from_vec(sources.len(), len, sources.concat())?;
    let products = arithmetic.constant_product(&factors, &stacked)?;
    for (target, product) in targets.into_iter().zip(products.iter_rows()) {
        for (x, y) in target.iter_mut().zip(product) {
            *x = field.add(x, y);
        }
    }
    Ok(())
}
