//! The first rows of an echelon form of a sparse matrix, column by column.
//!
//! The form fixes the order of the columns, but not of the rows. So in each column the smallest
//! entry, in the shortest row, divides the others until it is alone. That ends once the rest has
//! filled. The cost is that of the fill-in.

use std::cmp::Ordering;
use std::mem::take;

use hermith_forms::internal::exact;
use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::Log;
use hermith_ring::{EuclideanDomain, PrincipalRing};

use crate::elimination::entries::Over;
use crate::elimination::euclid::{Shortness, nearest};
use crate::elimination::tableau::{Row, Tableau};
use crate::elimination::units::{inverse, is_harmless_unit, is_whole_multiple, normalizer};
use crate::tuning::Tuning;

/// A row of an echelon form, and its line.
pub(super) type Found<E> = (usize, Row<E>);

/// Some rows with normal pivots, and a rest that starts after those.
pub(super) struct Swept<E> {
    pub(super) found: Vec<Found<E>>,
    pub(super) rest: SparseMatrix<E>,
}

/// Sweeps `a` for as long as that pays. Over R/(n), the `log` of its rows gains lines.
pub(super) fn sweep<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    log: &mut Log<R::Elem>,
    options: &Options,
) -> Result<Swept<R::Elem>, Error> {
    let arithmetic = Over(ring);
    let mut sweep = Sweep {
        ring,
        tableau: Tableau::new(&arithmetic, a, options)?,
        log,
        short: Shortness::of(ring, a),
        tuning: Tuning::of(options.thresholds()),
        found: Vec::new(),
    };
    for j in 0..a.cols() {
        sweep.tableau.ledger.report(&options.monitor)?;
        if !sweep.clear_column(j as u32) {
            break;
        }
    }
    Ok(Swept {
        found: sweep.found,
        rest: sweep.tableau.into_matrix(options)?,
    })
}

struct Sweep<'a, R: PrincipalRing> {
    ring: &'a R,
    tableau: Tableau<'a, Over<'a, R>>,
    log: &'a mut Log<R::Elem>,
    short: Shortness,
    tuning: &'static Tuning,
    found: Vec<Found<R::Elem>>,
}

impl<R: PrincipalRing> Sweep<'_, R> {
    /// Moves a row that starts in column j, if any does, to the form, and clears the column in the
    /// others. It gives up where the dense routes are faster.
    fn clear_column(&mut self, j: u32) -> bool {
        let mut is_begun = false;
        loop {
            let holders = self.tableau.holders(j);
            let Some(&p) = holders.iter().min_by(|&&i, &&k| self.compare(i, k)) else {
                return true;
            };
            if !is_begun && !self.pays(p, &holders) {
                return false;
            }
            is_begun = true;
            self.normalize(p);
            self.divide_by(p, &holders);
            if self.tableau.ledger.count(j) == 1 {
                self.take_row(p);
                return true;
            }
        }
    }

    /// The first entry of row i. All that stood before the current column are gone.
    fn leading(&self, i: u32) -> &R::Elem {
        &self.tableau.rows[i as usize][0].1
    }

    /// Orders rows by the size of their first entries, units first, and then by their lengths.
    fn compare(&self, i: u32, k: u32) -> Ordering {
        let [x, y] = [i, k].map(|i| self.leading(i));
        let by_size = match [x, y].map(|x| is_harmless_unit(self.ring, x)) {
            [false, false] => self.ring.cover().compare_size(x, y),
            [first, second] => second.cmp(&first),
        };
        let len = |i: u32| self.tableau.rows[i as usize].len();
        by_size.then_with(|| len(i).cmp(&len(k)))
    }

    /// Whether the rest is still sparse, and row p would neither multiply two long entries nor
    /// spread denominators. A rest that is too large to be dense need only be sparse.
    fn pays(&self, p: u32, holders: &[u32]) -> bool {
        let ledger = &self.tableau.ledger;
        let row = &self.tableau.rows[p as usize];
        let cost = (holders.len() as u64 - 1) * (row.len() as u64 - 1);
        let pivot = self.leading(p);
        let column = || holders.iter().map(|&i| self.leading(i));
        let is_short = |x| self.short.holds(self.ring, x);
        let is_multiple = |x| is_whole_multiple(self.ring, x, pivot);
        let stays_short = if self.ring.has_denominators() {
            is_harmless_unit(self.ring, pivot)
                || cost <= self.tuning.long_bezout_pivot
                || row.iter().map(|entry| &entry.1).all(is_multiple)
        } else {
            column().all(is_short)
                || row.iter().map(|entry| &entry.1).all(is_short)
                || column().all(is_multiple)
        };
        ledger.pays(cost, self.tuning)
            && (stays_short || ledger.places() > self.tuning.rival_entries)
    }

    fn normalize(&mut self, p: u32) {
        let ring = self.ring;
        let unit = normalizer(ring, self.leading(p));
        if ring.is_one(&unit) {
            return;
        }
        for (_, x) in &mut self.tableau.rows[p as usize] {
            *x = ring.mul(&unit, x);
        }
        let with_inverse = || [unit.clone(), inverse(ring, &unit)];
        self.log.scale(p as usize, with_inverse);
    }

    /// Leaves a remainder by the first entry of row p in the other `holders` of its column.
    fn divide_by(&mut self, p: u32, holders: &[u32]) {
        let pivot_row = take(&mut self.tableau.rows[p as usize]);
        for &i in holders.iter().filter(|&&i| i != p) {
            let (q, _) = nearest(self.ring, self.leading(i), &pivot_row[0].1);
            self.add_row(i, self.ring.neg(&q), p, &pivot_row);
        }
        self.tableau.rows[p as usize] = pivot_row;
    }

    fn add_row(&mut self, i: u32, factor: R::Elem, p: u32, row: &[(u32, R::Elem)]) {
        if !self.ring.is_zero(&factor) {
            self.tableau.add_multiple(i, &factor, row);
            self.log.add(i as usize, p as usize, || factor);
        }
    }

    /// Moves row p to the form. Over R/(n), its multiple without the first entry stays behind.
    fn take_row(&mut self, p: u32) {
        let row = take(&mut self.tableau.rows[p as usize]);
        let (column, pivot) = &row[0];
        if let Some(n) = self.ring.modulus()
            && !self.ring.is_one(pivot)
        {
            let annihilator = exact(self.ring.cover(), n, pivot);
            self.tableau.rows.push(Vec::new());
            let line = self.log.push_line();
            self.add_row(line as u32, annihilator, p, &row);
        }
        self.tableau.ledger.take_pivot(*column, row.len());
        for (j, _) in &row[1..] {
            self.tableau.ledger.remove(*j);
        }
        self.found.push((p as usize, row));
    }
}
