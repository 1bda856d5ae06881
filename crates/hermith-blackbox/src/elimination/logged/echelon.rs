//! The Hermite form of a sparse matrix, column by column; over R/(n), the Howell form.
//!
//! The form fixes the order of the columns, but not of the rows. So in each column the smallest
//! entry, in the shortest row, divides the others until it is alone. Once the rest has filled, its
//! blocks go to the dense routes. At the end each row is reduced by those below it, from the last.
//! The cost is that of the fill-in.

use std::cmp::Ordering;
use std::mem::take;

use hermith_forms::internal::{Work, exact};
use hermith_forms::{Error, Hermite, Options};
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::{Log, Mix};
use hermith_ring::{Domain, EuclideanDomain, PrincipalRing};

use super::redundant::{are_too_many, spanning_rows};
use super::substitution::Substitution;
use crate::elimination::blocks::Block;
use crate::elimination::entries::Over;
use crate::elimination::euclid::{Shortness, nearest};
use crate::elimination::tableau::{Row, Tableau};
use crate::elimination::units::{inverse, is_harmless_unit, normalizer};
use crate::tuning::Tuning;

/// The nonzero rows of a Hermite form.
pub(crate) struct Echelon<E> {
    pub(crate) h: SparseMatrix<E>,
    /// The line of the log that each has become. The other lines have become zero.
    pub(crate) lines: Vec<usize>,
}

/// A row of an echelon form, and its line.
type Found<E> = (usize, Row<E>);

/// The form of `a`. Over R/(n), the `log` of its rows gains lines. It can be inverted if
/// `options.inverse`.
pub(crate) fn echelon_form<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    log: &mut Log<R::Elem>,
    options: &Options,
) -> Result<Echelon<R::Elem>, Error> {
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
    let mut found = sweep.found;
    let rest = sweep.tableau.into_matrix(options)?;
    for block in Block::split(rest) {
        found.append(&mut dense_rows(ring, block, log, options)?);
    }
    found.sort_unstable_by_key(|(_, row)| row[0].0);
    reduce_upwards(ring, found, a.cols(), log, options)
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
        let is_multiple = |x| self.ring.cover().divide(x, pivot).is_some();
        let stays_short = if R::HAS_DENOMINATORS {
            is_harmless_unit(self.ring, pivot) || cost <= self.tuning.long_bezout_pivot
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

/// The nonzero rows of the form of a block, by the dense routes.
fn dense_rows<R: PrincipalRing>(
    ring: &R,
    mut block: Block<R::Elem>,
    log: &mut Log<R::Elem>,
    options: &Options,
) -> Result<Vec<Found<R::Elem>>, Error> {
    let tuning = Tuning::of(options.thresholds());
    if log.is_kept() && are_too_many(block.rows.len(), block.cols.len(), tuning) {
        let kept = spanning_rows(ring, &block.matrix, &block.rows, log, options)?;
        block = block.select_rows(&kept);
    }
    let options = &options.inner(log.is_kept()).with_inverse(options.inverse);
    let dense = Work::hermite(options).densify(ring, &block.matrix, options)?;
    let mut form = hermith_forms::hermite(ring, &dense, options)?;
    let lines = match ring.modulus() {
        Some(_) => log_howell_form(ring, &form, &block.rows, log),
        None => {
            log.mix(|| Mix {
                lines: block.rows.clone(),
                matrix: form.u.take().expect("the transform was asked for"),
                inverse: form.u_inverse.take(),
            });
            block.rows
        }
    };
    let sparse_row = |k: usize| {
        let entries = block.cols.iter().zip(form.h.row(k));
        let nonzero = entries.filter(|(_, x)| !ring.is_zero(x));
        let row = nonzero.map(|(&j, x)| (j as u32, x.clone())).collect();
        (lines[k], row)
    };
    Ok((0..form.rank()).map(sparse_row).collect())
}

/// Builds the rows of a Howell form on new lines, which it gives. If its inverse is known, they
/// then clear the `rows` that they came from.
fn log_howell_form<R: PrincipalRing>(
    ring: &R,
    form: &Hermite<R::Elem>,
    rows: &[usize],
    log: &mut Log<R::Elem>,
) -> Vec<usize> {
    let lines: Vec<usize> = (0..form.rank()).map(|_| log.push_line()).collect();
    if let Some(u) = &form.u {
        for (k, i, x) in SparseMatrix::from_dense(ring, u).into_entries() {
            log.add(lines[k], rows[i], || x);
        }
    }
    if let Some(w) = &form.u_inverse {
        for (i, k, x) in SparseMatrix::from_dense(ring, w).iter() {
            log.add(rows[i], lines[k], || ring.neg(x));
        }
    }
    lines
}

/// Reduces each row of an echelon form by those below it.
fn reduce_upwards<R: PrincipalRing>(
    ring: &R,
    found: Vec<Found<R::Elem>>,
    cols: usize,
    log: &mut Log<R::Elem>,
    options: &Options,
) -> Result<Echelon<R::Elem>, Error> {
    let monitor = &options.monitor;
    let rank = found.len();
    let mut below = Substitution::new(ring, cols);
    let mut lines = Vec::with_capacity(rank);
    for (line, row) in found.into_iter().rev() {
        monitor.step("reducing the rows", lines.len(), rank)?;
        let note = &mut |k: usize, factor: &R::Elem| log.add(line, lines[k], || factor.clone());
        let reduced = below.remainder(row, note);
        below.push(reduced);
        lines.push(line);
    }
    lines.reverse();
    let nonzeros: usize = below.rows.iter().map(Vec::len).sum();
    let bytes = nonzeros * size_of::<(usize, usize, R::Elem)>();
    let what = || format!("a Hermite form of {nonzeros} entries");
    monitor.budget().check(bytes as u64, what)?;
    let mut entries = Vec::with_capacity(nonzeros);
    for (i, row) in below.rows.into_iter().rev().enumerate() {
        entries.extend(row.into_iter().map(|(j, x)| (i, j as usize, x)));
    }
    Ok(Echelon {
        h: SparseMatrix::from_sorted(rank, cols, entries),
        lines,
    })
}
