//! Weak Popov and Popov forms (Mulders and Storjohann, 2003).
//!
//! The pivot of a row is its rightmost entry of greatest degree. While two rows have their pivots
//! in one column, the lower cancels the leading term of the higher. No degree ever grows, and an
//! m×n matrix of rank r and degree d costs O(m·n·r·d²) operations in K.

use hermith_forms::internal::Work;
use hermith_forms::{Error, Options};
use hermith_matrix::internal::zero_bytes;
use hermith_matrix::{Matrix, Monitor};
use hermith_ring::{Field, Polynomial, Polynomials, Ring};

use crate::PolynomialMatrix;
use crate::flat::Flat;

/// U·A = P, with P in weak Popov or Popov form.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Popov<E> {
    /// P, of the shape of A. Its rows are ordered by their pivot columns, zero rows last.
    pub p: Matrix<Polynomial<E>>,
    /// The pivot column of each nonzero row.
    pub pivots: Vec<usize>,
    /// U, which is invertible, if it was asked for.
    pub u: Option<Matrix<Polynomial<E>>>,
}

/// A row: the columns being reduced, and those that are carried along.
#[derive(Debug, Clone)]
pub(crate) struct Row<E> {
    pub(crate) own: Flat<E>,
    carried: Flat<E>,
    /// Its place in the input.
    pub(crate) origin: usize,
}

/// The row whose pivot is in some column, and minus the inverse of its leading coefficient.
type Pivot<E> = (Row<E>, E);

/// A matrix in weak Popov form on some of its columns, reached by steps of determinant 1.
#[derive(Debug)]
pub(crate) struct Reduced<'a, K: Field> {
    ring: &'a Polynomials<K>,
    widths: [usize; 2],
    by_pivot: Vec<Option<Pivot<K::Elem>>>,
    vanished: Vec<Row<K::Elem>>,
}

impl<'a, K: Field> Reduced<'a, K> {
    /// Reduces the columns `own` of `a`, and carries the columns `carried`.
    pub(crate) fn new(
        ring: &'a Polynomials<K>,
        a: &PolynomialMatrix<K>,
        own: &[usize],
        carried: &[usize],
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        let (field, n) = (ring.field(), own.len());
        let mut this = Self {
            ring,
            widths: [n, carried.len()],
            by_pivot: vec![None; n],
            vanished: Vec::new(),
        };
        for (origin, entries) in a.iter_rows().enumerate() {
            monitor.step("weak Popov form", origin, a.rows())?;
            // A flat row is as long as if all its entries had the greatest degree, and may double as it grows.
            let layers = entries
                .iter()
                .map(|x| x.coefficients().len())
                .max()
                .unwrap_or(0);
            let bytes = 2 * (layers * a.cols()) as u64 * zero_bytes(field);
            monitor.budget().check(bytes, || {
                format!("a row of {} polynomials of degree {}", a.cols(), layers - 1)
            })?;
            let flat = |columns: &[usize]| Flat::new(field, columns.iter().map(|&j| &entries[j]));
            let mut row = Row {
                own: flat(own),
                carried: flat(carried),
                origin,
            };
            loop {
                if row.own.0.is_empty() {
                    break this.vanished.push(row);
                }
                let (place, j) = (row.own.0.len() - 1, (row.own.0.len() - 1) % n);
                if !this.cancel(&mut row, place) {
                    let inverse = field.neg(&field.normalizing_unit(&row.own.0[place]));
                    let Some((higher, _)) = this.by_pivot[j].replace((row, inverse)) else {
                        break;
                    };
                    row = higher;
                }
            }
        }
        Ok(this)
    }

    /// Cancels the term of `row` at `place`, if the pivot of its column divides it.
    fn cancel(&self, row: &mut Row<K::Elem>, place: usize) -> bool {
        let (field, [n, width]) = (self.ring.field(), self.widths);
        let Some((pivot, inverse)) = &self.by_pivot[place % n] else {
            return false;
        };
        let Some(offset) = (place + 1).checked_sub(pivot.own.0.len()) else {
            return false;
        };
        let c = field.mul(&row.own.0[place], inverse);
        row.own.add_shifted(field, &c, offset, &pivot.own);
        row.carried
            .add_shifted(field, &c, offset / n * width, &pivot.carried);
        true
    }

    /// Makes the pivots monic, and of greater degree than the rest of their columns.
    pub(crate) fn normalize(&mut self, monitor: &Monitor) -> Result<(), Error> {
        let field = self.ring.field();
        for j in 0..self.widths[0] {
            monitor.step("Popov form", j, self.widths[0])?;
            let Some((mut row, inverse)) = self.by_pivot[j].take() else {
                continue;
            };
            for place in (0..row.own.0.len() - 1).rev() {
                if !field.is_zero(&row.own.0[place]) {
                    self.cancel(&mut row, place);
                }
            }
            let inverse = field.neg(&inverse);
            row.own
                .0
                .iter_mut()
                .chain(&mut row.carried.0)
                .for_each(|x| *x = field.mul(x, &inverse));
            self.by_pivot[j] = Some((row, field.neg(&field.one())));
        }
        Ok(())
    }

    /// The nonzero rows, by pivot column.
    pub(crate) fn rows(&self) -> impl Iterator<Item = &Row<K::Elem>> {
        self.by_pivot.iter().flatten().map(|pivot| &pivot.0)
    }

    pub(crate) fn rank(&self) -> usize {
        self.rows().count()
    }

    /// The degrees of the nonzero rows. Their sum is the greatest degree of a maximal minor of those rows.
    pub(crate) fn degrees(&self) -> Vec<usize> {
        self.rows()
            .map(|row| (row.own.0.len() - 1) / self.widths[0])
            .collect()
    }

    /// The reduced and the carried columns, with the rows that vanished last.
    pub(crate) fn matrices(&self) -> [PolynomialMatrix<K>; 2] {
        let rows: Vec<_> = self.rows().chain(&self.vanished).collect();
        let part = |k: usize| {
            Matrix::from_fn(rows.len(), self.widths[k], |i, j| {
                [&rows[i].own, &rows[i].carried][k].entry(self.ring, self.widths[k], j)
            })
        };
        [part(0), part(1)]
    }
}

pub(crate) fn span(range: std::ops::Range<usize>) -> Vec<usize> {
    range.collect()
}

fn reduce<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
    normal: bool,
) -> Result<Popov<K::Elem>, Error> {
    let (m, n) = (a.rows(), a.cols());
    let width = if options.transform { m } else { 0 };
    Work::popov(options).check(ring, a, options)?;
    let bordered = a.beside(&Matrix::diagonal(ring, m, width, &vec![ring.one(); width]))?;
    let mut reduced = Reduced::new(
        ring,
        &bordered,
        &span(0..n),
        &span(n..n + width),
        &options.monitor,
    )?;
    if normal {
        reduced.normalize(&options.monitor)?;
    }
    let [p, u] = reduced.matrices();
    Ok(Popov {
        p,
        pivots: (0..n).filter(|&j| reduced.by_pivot[j].is_some()).collect(),
        u: options.transform.then_some(u),
    })
}

/// A weak Popov form of `a`: the nonzero rows have their pivots in distinct columns, so their
/// degrees are the least possible. It reads `transform` and `monitor` from the options.
///
/// # Errors
/// If the transform would be too large, or the monitor cancels.
pub fn weak_popov<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Popov<K::Elem>, Error> {
    reduce(ring, a, options, false)
}

/// The Popov form of `a`: the unique weak Popov form whose pivots are monic, and of greater degree
/// than the other entries of their columns.
///
/// # Errors
/// As for [`weak_popov`].
pub fn popov<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    options: &Options,
) -> Result<Popov<K::Elem>, Error> {
    reduce(ring, a, options, true)
}
