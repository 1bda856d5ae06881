//! The core of a Hermite form, and the invariant factors from it.
//!
//! A pivot 1 stands alone in its column, so it splits off with its row. What is left of the nonzero
//! rows is the core, which is usually tiny. Elimination modulo the product of its k pivots takes
//! O(k²·n) operations.

use hermith_matrix::Matrix;
use hermith_matrix::internal::complement;
use hermith_ring::{BezoutDomain, EuclideanDomain};

use super::diagonal::Diagonal;
use crate::results::reduction::Reduction;
use crate::{Error, Options};

/// The order of rows and columns in which H = \[\[I, X\], \[0, B\], \[0, 0\]\], with the core B.
pub(super) struct Split {
    /// The rows whose pivot is 1.
    pub(super) units: Vec<usize>,
    /// The rows with other pivots.
    pub(super) core: Vec<usize>,
    /// The pivot columns of `units`, then those of `core`, then the rest.
    pub(super) columns: Vec<usize>,
}

impl Split {
    pub(super) fn of<R: EuclideanDomain>(ring: &R, h: &Matrix<R::Elem>, pivots: &[usize]) -> Self {
        Self::new(pivots, h.cols(), &|i| ring.is_one(&h[(i, pivots[i])]))
    }

    fn new(pivots: &[usize], cols: usize, is_unit: &dyn Fn(usize) -> bool) -> Self {
        let (units, core): (Vec<_>, Vec<_>) = (0..pivots.len()).partition(|&i| is_unit(i));
        let mut columns = Vec::with_capacity(cols);
        columns.extend(units.iter().chain(&core).map(|&i| pivots[i]));
        columns.extend(complement(pivots, cols));
        Self {
            units,
            core,
            columns,
        }
    }

    /// The order of I.
    #[inline]
    pub(super) fn shift(&self) -> usize {
        self.units.len()
    }

    /// All m rows: `units`, then `core`, then the zero rows.
    pub(super) fn rows(&self, m: usize) -> Vec<usize> {
        let mut rows = [&self.units[..], &self.core].concat();
        rows.extend(rows.len()..m);
        rows
    }

    /// The place of each column in `columns`.
    pub(super) fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.columns.len()];
        for (place, &j) in self.columns.iter().enumerate() {
            places[j] = place;
        }
        places
    }

    /// X for the rows `units`, and B for the rows `core`.
    pub(super) fn block<E: Clone>(&self, h: &Matrix<E>, rows: &[usize]) -> Matrix<E> {
        let columns = &self.columns[self.shift()..];
        Matrix::from_fn(rows.len(), columns.len(), |i, j| {
            h[(rows[i], columns[j])].clone()
        })
    }

    /// B, eliminated modulo the product of its pivots.
    pub(super) fn eliminate_core<R: EuclideanDomain>(
        &self,
        ring: &R,
        h: &Matrix<R::Elem>,
        options: &Options,
    ) -> Result<Diagonal<R::Elem>, Error> {
        let core = self.block(h, &self.core);
        let mut minor = ring.one();
        for i in 0..core.rows() {
            minor = ring.mul(&minor, &core[(i, i)]);
        }
        let n = core.cols();
        let d = ring.normal(&minor);
        Diagonal::new(ring, core, n, &d, &options.monitor, options.tuning())
    }

    /// The invariants of H, from those of B.
    pub(super) fn invariants<R: EuclideanDomain>(
        &self,
        ring: &R,
        of_core: Vec<R::Elem>,
    ) -> Vec<R::Elem> {
        let mut invariants = vec![ring.one(); self.shift()];
        invariants.extend(of_core);
        invariants
    }
}

/// The nonzero invariant factors of a matrix with this Hermite form.
pub(super) fn invariants_of_hermite<R: EuclideanDomain>(
    ring: &R,
    form: &Reduction<R::Elem>,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let split = Split::of(ring, &form.h, &form.pivots);
    let of_core = split.eliminate_core(ring, &form.h, options)?.invariants;
    Ok(split.invariants(ring, of_core))
}
