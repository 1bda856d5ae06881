//! Column operations that make all but a few columns of an implicit matrix S vanish.
//!
//! A Schur complement is often large and full, but of a small rank r. A random vector shows which
//! rows of S·V are not yet zero. Some of those are written out and eliminated, which extends V and
//! sets their pivot columns aside. That is repeated until the random vectors show nothing; and then
//! the other columns are computed, which proves that they are zero. The cost is that of about 2r
//! rows of S, of their elimination, and of that proof, which is like writing a kernel of S.

use hermith_forms::{Error, Options};
use hermith_matrix::internal::{Log, complement};
use hermith_matrix::{LinearMap, Monitor, SparseMatrix};
use hermith_ring::PrincipalRing;
use hermith_runtime::Context;

use crate::elimination::euclid::{Shortness, eliminate};
use crate::elimination::lines::spread;
use crate::elimination::markowitz::Effort;
use crate::elimination::record::{Record, Sides};
use crate::tuning::Tuning;

/// So many random vectors look for nonzero rows. Over GF(2) each misses a row half the time, and a
/// proof is then begun in vain.
const PROBES: usize = 4;
/// Their entries are drawn up to this bound, which leaves room in a word for the sums.
const PROBE_BOUND: i64 = 1 << 12;

/// S·V, for an invertible V.
pub(super) struct Compressed<E> {
    /// Vᵀ.
    pub(super) log: Log<E>,
    /// The transpose of S·V. Few of its rows are not zero.
    pub(super) columns: SparseMatrix<E>,
}

/// S·V with few nonzero columns; `None` if the rank is not small, or the entries grow long.
pub(super) fn compress<R: PrincipalRing>(
    ring: &R,
    s: &LinearMap<R::Elem>,
    short: Shortness,
    options: &Options,
) -> Result<Option<Compressed<R::Elem>>, Error> {
    let tuning = Tuning::of(options.thresholds());
    let mut search = Search {
        ring,
        s,
        monitor: &options.monitor,
        log: Log::new(s.cols(), true),
        live: (0..s.cols()).collect(),
        aside: Vec::new(),
    };
    let context = &mut options.context();
    let mut batch = tuning.first_probe;
    loop {
        if (search.aside.len() + batch) * tuning.low_rank_share > s.cols() {
            return Ok(None);
        }
        let Some(suspects) = search.nonzero_rows(context)? else {
            break;
        };
        let rows = search.rows(&spread(&suspects, batch))?;
        let mut record = Record::new([rows.rows(), rows.cols()], Sides::Columns);
        let rest = eliminate(ring, &rows, Effort::Exhaustive, short, &mut record, options)?;
        if rest.nonzeros() > 0 {
            return Ok(None);
        }
        batch = tuning.first_probe.max(2 * record.pivots.len());
        search.set_aside(record);
    }
    search.aside.sort_unstable();
    let columns = search.columns(&search.aside)?;
    let shape = [s.cols(), s.rows()];
    Ok(Some(Compressed {
        columns: columns.moved(shape, &|k, i| Some((search.aside[k], i))),
        log: search.log,
    }))
}

struct Search<'a, R: PrincipalRing> {
    ring: &'a R,
    s: &'a LinearMap<R::Elem>,
    monitor: &'a Monitor,
    /// Vᵀ.
    log: Log<R::Elem>,
    /// The columns of S·V that are to vanish.
    live: Vec<usize>,
    aside: Vec<usize>,
}

impl<R: PrincipalRing> Search<'_, R> {
    /// These columns of V.
    fn v(&self, cols: &[usize]) -> LinearMap<R::Elem> {
        let transpose = LinearMap::new(self.log.clone());
        transpose.select_rows(cols).transpose()
    }

    /// S·V·x for each row x of `vectors`, whose entries belong to these columns.
    fn images(
        &self,
        cols: &[usize],
        vectors: &SparseMatrix<R::Elem>,
    ) -> Result<SparseMatrix<R::Elem>, Error> {
        let combined = self.v(cols).images(self.ring, vectors, self.monitor)?;
        Ok(self.s.images(self.ring, &combined, self.monitor)?)
    }

    /// These columns of S·V, one a row.
    fn columns(&self, cols: &[usize]) -> Result<SparseMatrix<R::Elem>, Error> {
        self.images(cols, &SparseMatrix::identity(self.ring, cols.len()))
    }

    /// These rows of S·V, on the live columns.
    fn rows(&self, rows: &[usize]) -> Result<SparseMatrix<R::Elem>, Error> {
        let selected = self.s.select_rows(rows);
        let of_s = selected.to_sparse(self.ring, self.monitor)?;
        let transpose = self.v(&self.live).transpose();
        Ok(transpose.images(self.ring, &of_s, self.monitor)?)
    }

    /// Some rows of S·V that are not zero on the live columns; `None` if there is none.
    fn nonzero_rows(&self, context: &mut Context) -> Result<Option<Vec<usize>>, Error> {
        let mut entries = Vec::with_capacity(PROBES * self.live.len());
        for probe in 0..PROBES {
            for k in 0..self.live.len() {
                let x = context.draw(1, PROBE_BOUND).into();
                entries.push((probe, k, self.ring.integer(&x)));
            }
        }
        let probes = SparseMatrix::from_entries(self.ring, PROBES, self.live.len(), entries)?;
        let mut images = self.images(&self.live, &probes)?;
        if images.nonzeros() == 0 {
            images = self.columns(&self.live)?;
        }
        Ok((images.nonzeros() > 0).then(|| images.used_cols()))
    }

    /// Takes over an elimination on the live columns.
    fn set_aside(&mut self, record: Record<R::Elem>) {
        self.log.append(record.cols, &self.live);
        let pivots: Vec<usize> = record.pivots.iter().map(|pivot| pivot.col).collect();
        self.aside.extend(pivots.iter().map(|&k| self.live[k]));
        let others = complement(&pivots, self.live.len());
        self.live = others.into_iter().map(|k| self.live[k]).collect();
    }
}
