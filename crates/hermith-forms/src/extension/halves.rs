//! The reduced echelon form over a field, by halves of the rows.
//!
//! The form of the upper half clears its pivot columns in the lower half, and the form of what is
//! left there clears its own in the upper. Each of the two is one product, on the columns that have
//! no pivot yet. So an m×n matrix of rank r costs O(m·n·r), nearly all of it in products. It is
//! Gauss and Jordan's elimination, in the recursive order of Bunch and Hopcroft (1974).

use hermith_matrix::internal::complement;
use hermith_matrix::{Matrix, Monitor};
use hermith_ring::Field;
use hermith_runtime::internal::Thresholds;

use super::products::Products;
use crate::Error;
use crate::steps::leading;

/// A basis of the rows, in which each has a pivot 1 that is alone in its column.
pub(crate) struct Basis<E> {
    /// The column of each pivot, in the order of the rows that gave them.
    pub(crate) pivots: Vec<usize>,
    /// The other columns, ascending.
    free: Vec<usize>,
    /// The rows on those, if they were wanted.
    rest: Matrix<E>,
    /// The product of the entries that the rows were divided by.
    scale: E,
}

/// One elimination.
pub(crate) struct Halves<'a, K: Field> {
    field: &'a K,
    products: &'a dyn Products<K::Elem>,
    few_rows: usize,
    monitor: &'a Monitor,
    /// The rows that are done, and all of them.
    progress: [usize; 2],
}

impl<'a, K: Field> Halves<'a, K> {
    /// The basis of the rows of `a`. Unless it `is_reduced`, only its pivots and its determinant are
    /// found.
    pub(crate) fn basis(
        field: &'a K,
        products: &'a dyn Products<K::Elem>,
        a: Matrix<K::Elem>,
        is_reduced: bool,
        options: &'a crate::Options,
    ) -> Result<Basis<K::Elem>, Error> {
        let mut halves = Self {
            field,
            products,
            few_rows: match options.thresholds() {
                Thresholds::Measured => products.few_rows(),
                Thresholds::Shrunk => products.few_rows().min(2),
            },
            monitor: &options.monitor,
            progress: [0, a.rows()],
        };
        halves.eliminate(a, is_reduced)
    }

    fn eliminate(&mut self, a: Matrix<K::Elem>, is_reduced: bool) -> Result<Basis<K::Elem>, Error> {
        if a.rows() <= self.few_rows || a.cols() == 0 {
            let [done, all] = self.progress;
            self.monitor.step("elimination", done, all)?;
            self.progress[0] += a.rows();
            return Ok(self.by_single_rows(a, is_reduced));
        }
        let [upper, lower] = split_rows(a);
        let first = self.eliminate(upper, true)?;
        let second = self.eliminate(self.cleared(lower, &first), is_reduced)?;
        let rest = match is_reduced {
            true => stack(self.cleared(first.rest, &second), second.rest),
            false => second.rest,
        };
        let column = |&place: &usize| first.free[place];
        let later_pivots = second.pivots.iter().map(column);
        Ok(Basis {
            pivots: first.pivots.iter().copied().chain(later_pivots).collect(),
            free: second.free.iter().map(column).collect(),
            rest,
            scale: self.field.mul(&first.scale, &second.scale),
        })
    }

    /// The rows less their multiples of the basis, on its free columns.
    fn cleared(&self, mut rows: Matrix<K::Elem>, basis: &Basis<K::Elem>) -> Matrix<K::Elem> {
        let field = self.field;
        if basis.pivots.is_empty() {
            return rows;
        }
        if basis.free.is_empty() || rows.rows() == 0 {
            return Matrix::zero(field, rows.rows(), basis.free.len());
        }
        let factor = |i, k: usize| field.neg(&rows[(i, basis.pivots[k])]);
        let factors = Matrix::from_fn(rows.rows(), basis.pivots.len(), factor);
        let mut sums = self.products.mul(&factors, &basis.rest);
        for i in 0..sums.rows() {
            let own = rows.row_mut(i);
            for (sum, &j) in sums.row_mut(i).iter_mut().zip(&basis.free) {
                *sum = field.add(sum, &own[j]);
            }
        }
        sums
    }

    fn by_single_rows(&self, mut a: Matrix<K::Elem>, is_reduced: bool) -> Basis<K::Elem> {
        let field = self.field;
        let mut pivots = Vec::new();
        let mut kept = Vec::new();
        let mut scale = field.one();
        for i in 0..a.rows() {
            let Some(j) = leading(field, a.row(i)) else {
                continue;
            };
            scale = field.mul(&scale, &a[(i, j)]);
            self.make_monic(&mut a.row_mut(i)[j..]);
            let earlier = kept.iter().copied().filter(|_| is_reduced);
            for other in earlier.chain(i + 1..a.rows()) {
                let (target, source) = a.two_rows_mut(other, i);
                if !field.is_zero(&target[j]) {
                    let factor = field.neg(&target[j]);
                    field.add_scaled_row(&mut target[j..], &factor, &source[j..]);
                }
            }
            pivots.push(j);
            kept.push(i);
        }
        let free = complement(&pivots, a.cols());
        let wanted = kept.into_iter().filter(|_| is_reduced);
        Basis {
            rest: a.select(wanted, free.iter().copied()),
            pivots,
            free,
            scale,
        }
    }

    /// Divides the row by its first entry. Where single elements are dear, that is a product too.
    fn make_monic(&self, row: &mut [K::Elem]) {
        let inverse = self.field.normalizing_unit(&row[0]);
        if self.few_rows > 1 {
            row.iter_mut()
                .for_each(|x| *x = self.field.mul(x, &inverse));
            return;
        }
        let line = Matrix::from_fn(1, row.len(), |_, j| row[j].clone());
        let mut scaled = self.products.mul(&Matrix::filled(1, 1, inverse), &line);
        row.swap_with_slice(scaled.row_mut(0));
    }
}

impl<E: Clone + Send + Sync> Basis<E> {
    /// The same basis, with its elements in another form.
    pub(crate) fn map<T>(self, convert: impl Fn(E) -> T) -> Basis<T> {
        Basis {
            pivots: self.pivots,
            free: self.free,
            scale: convert(self.scale),
            rest: self.rest.into_map(convert),
        }
    }

    /// The reduced echelon form, with so many rows.
    pub(crate) fn into_form<K: Field<Elem = E>>(mut self, field: &K, rows: usize) -> Matrix<E> {
        let mut form = Matrix::zero(field, rows, self.pivots.len() + self.free.len());
        for (i, source) in self.order().into_iter().enumerate() {
            let row = form.row_mut(i);
            row[self.pivots[source]] = field.one();
            for (x, &j) in self.rest.row_mut(source).iter_mut().zip(&self.free) {
                std::mem::swap(x, &mut row[j]);
            }
        }
        form
    }

    /// The rows, by rising pivots.
    fn order(&self) -> Vec<usize> {
        let mut order = Vec::from_iter(0..self.pivots.len());
        order.sort_unstable_by_key(|&row| self.pivots[row]);
        order
    }

    /// The determinant of the matrix, which was square.
    pub(crate) fn det<K: Field<Elem = E>>(mut self, field: &K) -> E {
        if !self.free.is_empty() {
            return field.zero();
        }
        for i in 0..self.pivots.len() {
            while self.pivots[i] != i {
                let place = self.pivots[i];
                self.pivots.swap(i, place);
                self.scale = field.neg(&self.scale);
            }
        }
        self.scale
    }
}

fn split_rows<E>(a: Matrix<E>) -> [Matrix<E>; 2] {
    let cols = a.cols();
    let half = a.rows() / 2;
    let mut upper = a.into_entries();
    let lower = upper.split_off(half * cols);
    [upper, lower].map(|entries| {
        Matrix::from_vec(entries.len() / cols, cols, entries).expect("they are whole rows")
    })
}

/// The rows of both, which are as wide.
fn stack<E>(upper: Matrix<E>, lower: Matrix<E>) -> Matrix<E> {
    let rows = upper.rows() + lower.rows();
    let cols = upper.cols();
    let mut entries = upper.into_entries();
    entries.append(&mut lower.into_entries());
    Matrix::from_vec(rows, cols, entries).expect("they are as wide")
}
