//! From a [`Reduction`] to a diagonal and on to the Smith form, in its logs.
//!
//! Each block gets its dense Smith form, as one step of each log. If only the rows have a log, a
//! Hermite form of the block's columns comes first. That needs no transform, and its unit pivots,
//! which are usually nearly all, clear their lines by single operations. A tall block whose
//! Hermite form swells goes without it. The cost is that of the dense forms.

use hermith_forms::internal::Work;
use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::internal::{Log, Mix};
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_ring::PrincipalRing;

use super::arrow::arrow;
use super::chain::into_chain;
use super::reduction::Reduction;
use crate::elimination::blocks::Block;
use crate::elimination::record::{Pivot, Sides};

/// The column of an entry where the columns have no log, and so do not matter.
const ANY_COLUMN: usize = 0;

/// A Hermite form is dropped if its part without unit pivots has so many times the bytes of the
/// block. Its entries are minors, and its Smith transform would hold minors of those. A single
/// column, which needs only gcds, usually stays below this.
const SWELLING: usize = 4;

/// U·A·V has one entry at most in each line. Without a log of the columns, the entries are right
/// but for their columns, which are arbitrary.
pub(crate) struct Diagonal<E> {
    /// U.
    pub(crate) rows: Log<E>,
    /// Vᵀ.
    pub(crate) cols: Log<E>,
    pub(crate) entries: Vec<Pivot<E>>,
}

impl<E: Clone + PartialEq + Send + Sync> Diagonal<E> {
    /// That of a reduction that keeps its rows. The logs can be inverted if `options.inverse`.
    pub(crate) fn new<R: PrincipalRing<Elem = E>>(
        ring: &R,
        reduction: Reduction<E>,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut this = Self {
            rows: reduction.rows,
            cols: reduction.cols,
            entries: reduction.units,
        };
        let with_transforms = options.inner(true).with_inverse(options.inverse);
        let without = options.inner(false).with_minor_bits(reduction.minor_bits);
        for Block { rows, cols, matrix } in reduction.blocks {
            if let ([row], [col], [(_, _, value)]) = (&rows[..], &cols[..], matrix.entries()) {
                this.push(*row, *col, value.clone());
            } else if this.cols.is_kept() {
                let dense = Work::smith(&with_transforms).densify(ring, &matrix, options)?;
                this.add_smith_form(ring, &dense, &rows, Some(&cols), &with_transforms)?;
            } else {
                let relations = Work::IMAGE.densify(ring, &matrix.transpose(), options)?;
                this.add_relations(ring, &relations, &rows, &without, &with_transforms)?;
            }
        }
        Ok(this)
    }

    /// Turns the entries into the invariant factors, in order.
    pub(crate) fn into_smith_form<R: PrincipalRing<Elem = E>>(
        mut self,
        ring: &R,
        options: &Options,
    ) -> Result<Self, Error> {
        let logs = [&mut self.rows, &mut self.cols];
        into_chain(ring, &mut self.entries, logs, options)?;
        Ok(self)
    }

    /// That of a dense matrix, with an invertible log of the rows; and the algorithm that ran.
    pub(crate) fn of_dense<R: PrincipalRing<Elem = E>>(
        ring: &R,
        a: &Matrix<E>,
        options: &Options,
    ) -> Result<(Self, Algorithm), Error> {
        let mut this = Self {
            rows: Log::new(a.rows(), true),
            cols: Log::new(a.cols(), false),
            entries: Vec::new(),
        };
        let rows: Vec<usize> = (0..a.rows()).collect();
        let with_transforms = options.inner(true).with_inverse(true);
        let algorithm = if options.algorithm == Algorithm::Auto {
            Work::IMAGE.check(ring, a, options)?;
            let without = options.inner(false);
            this.add_relations(ring, &a.transpose(), &rows, &without, &with_transforms)?
        } else {
            let named = with_transforms.with_algorithm(options.algorithm);
            this.add_smith_form(ring, a, &rows, None, &named)?
        };
        Ok((this, algorithm))
    }

    fn push(&mut self, row: usize, col: usize, value: E) {
        self.entries.push(Pivot { row, col, value });
    }

    /// Takes the dense block on these lines to its Smith form. It has `cols` if those have a log.
    fn add_smith_form<R: PrincipalRing<Elem = E>>(
        &mut self,
        ring: &R,
        block: &Matrix<E>,
        rows: &[usize],
        cols: Option<&[usize]>,
        options: &Options,
    ) -> Result<Algorithm, Error> {
        let form = hermith_forms::smith(ring, block, options)?;
        self.rows.mix(|| Mix {
            lines: rows.to_vec(),
            matrix: form.u.expect("the transforms were asked for"),
            inverse: form.u_inverse,
        });
        if let Some(cols) = cols {
            self.cols.mix(|| Mix {
                lines: cols.to_vec(),
                matrix: form.v.expect("the transforms were asked for").transpose(),
                inverse: form.v_inverse.as_ref().map(Matrix::transpose),
            });
        }
        for (k, value) in form.invariants.into_iter().enumerate() {
            self.push(rows[k], cols.map_or(ANY_COLUMN, |cols| cols[k]), value);
        }
        Ok(form.algorithm)
    }

    /// The same for the block on these `rows` whose columns are the rows of `relations`.
    fn add_relations<R: PrincipalRing<Elem = E>>(
        &mut self,
        ring: &R,
        relations: &Matrix<E>,
        rows: &[usize],
        without_transforms: &Options,
        with_transforms: &Options,
    ) -> Result<Algorithm, Error> {
        let form = hermith_forms::hermite(ring, relations, without_transforms)?;
        let h = &form.h;
        let has_unit = |&k: &usize| ring.is_one(&h[(k, form.pivots[k])]);
        let (units, others): (Vec<usize>, Vec<usize>) = (0..form.rank()).partition(has_unit);
        // The other relations are zero at the unit pivots, so clearing those does not change them.
        let is_related = |&i: &usize| others.iter().any(|&k| !ring.is_zero(&h[(k, i)]));
        let related: Vec<usize> = (0..rows.len()).filter(is_related).collect();
        let lines: Vec<usize> = related.iter().map(|&i| rows[i]).collect();
        let core = h.select(others, related).transpose();
        if bytes(ring, &core) > SWELLING * bytes(ring, relations) {
            let block = relations.transpose();
            return self.add_smith_form(ring, &block, rows, None, with_transforms);
        }

        for k in units {
            self.add_unit_relation(ring, h.row(k), form.pivots[k], rows);
        }
        if !lines.is_empty() {
            match arrow(ring, &core, &lines, &mut self.rows, with_transforms)? {
                Some(arrow) => self.add_sparse(ring, &arrow, &lines, with_transforms)?,
                None => {
                    self.add_smith_form(ring, &core, &lines, None, with_transforms)?;
                }
            }
        }
        Ok(form.algorithm)
    }

    /// Clears a column on these `rows` whose first nonzero entry, at the `pivot`, is 1.
    fn add_unit_relation<R: PrincipalRing<Elem = E>>(
        &mut self,
        ring: &R,
        column: &[E],
        pivot: usize,
        rows: &[usize],
    ) {
        self.push(rows[pivot], ANY_COLUMN, ring.one());
        for (i, x) in column.iter().enumerate().skip(pivot + 1) {
            if !ring.is_zero(x) {
                self.rows.add(rows[i], rows[pivot], || ring.neg(x));
            }
        }
    }

    /// The same for a sparse block on these `rows`.
    fn add_sparse<R: PrincipalRing<Elem = E>>(
        &mut self,
        ring: &R,
        block: &SparseMatrix<E>,
        rows: &[usize],
        with_transforms: &Options,
    ) -> Result<(), Error> {
        let reduction = Reduction::new(ring, block, Sides::Rows, with_transforms)?;
        self.rows.append(reduction.rows, rows);
        for unit in reduction.units {
            self.push(rows[unit.row], ANY_COLUMN, unit.value);
        }
        for rest in reduction.blocks {
            let lines: Vec<usize> = rest.rows.iter().map(|&i| rows[i]).collect();
            let dense =
                Work::smith(with_transforms).densify(ring, &rest.matrix, with_transforms)?;
            self.add_smith_form(ring, &dense, &lines, None, with_transforms)?;
        }
        Ok(())
    }
}

/// The size of a matrix, with a word for each entry besides what that holds on the heap.
fn bytes<R: PrincipalRing>(ring: &R, a: &Matrix<R::Elem>) -> usize {
    let of_entry = |x| size_of::<u64>() + ring.heap_bytes(x);
    a.entries().iter().map(of_entry).sum()
}
