//! Replaying a log on a batch of sparse vectors.
//!
//! The batch is held by lines: line i lists the vectors whose entry i is not zero. So a step is one
//! operation on two lines, and costs nothing if its source is empty. One pass over the log serves
//! the whole batch, and the rest of the cost is the arithmetic on nonzero entries.

use std::borrow::Cow;
use std::mem::take;

use hermith_ring::Ring;

use crate::denominators::{Common, Denominator, Denominators, LONG_LINE, multiply};
use crate::log::{Log, Mix, Step};
use crate::sparse::{Entry, starts};
use crate::sparse_product::check_entries;
use crate::sum::{Sum, Term};
use crate::{Error, Monitor};

/// So many terms are added between two reports, in a few milliseconds if they are short.
const BETWEEN_REPORTS: usize = 1 << 16;

/// Which of four matrices a log is read as.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Reading {
    pub(crate) transposed: bool,
    pub(crate) inverted: bool,
}

/// The entries at one place, each with the number of its vector.
struct Line<E> {
    /// In no order.
    terms: Vec<Term<E>>,
    /// How many of the last terms have been appended but not yet added up. They may be zero, or
    /// repeat a vector.
    pending: usize,
}

/// Sparse vectors under a replay.
pub(crate) struct Batch<'a, R: Ring> {
    ring: &'a R,
    vectors: usize,
    lines: Vec<Line<R::Elem>>,
    denominators: Denominators<'a, R>,
    /// The line whose terms are in `sum` instead, where a run of additions to it is cheap.
    open: Option<usize>,
    sum: Sum<R::Elem>,
    /// The terms that have been added since the last report.
    work: usize,
}

impl<'a, R: Ring> Batch<'a, R> {
    /// So many zero vectors, of so many lines.
    pub(crate) fn new(ring: &'a R, vectors: usize, lines: usize) -> Self {
        let empty = |_| Line {
            terms: Vec::new(),
            pending: 0,
        };
        Self {
            ring,
            vectors,
            lines: (0..lines).map(empty).collect(),
            denominators: Denominators::new(ring, lines),
            open: None,
            sum: Sum::new(vectors),
            work: 0,
        }
    }

    /// Sets an entry that is zero.
    pub(crate) fn insert(&mut self, vector: usize, line: usize, x: R::Elem) {
        self.lines[line].terms.push((vector as u32, x));
    }

    /// Multiplies each vector by the matrix of the log.
    pub(crate) fn replay(
        &mut self,
        log: &Log<R::Elem>,
        reading: Reading,
        monitor: &Monitor,
    ) -> Result<(), Error> {
        let count = log.steps.len();
        // Transposing and inverting each reverse a product.
        let is_reversed = reading.transposed != reading.inverted;
        for done in 0..count {
            let place = if is_reversed { count - 1 - done } else { done };
            self.step(&log.steps[place], reading, monitor)?;
            self.report(done, count, monitor)?;
        }
        self.close();
        Ok(())
    }

    #[inline]
    fn report(&mut self, done: usize, total: usize, monitor: &Monitor) -> Result<(), Error> {
        if self.work < BETWEEN_REPORTS {
            return Ok(());
        }
        self.work = 0;
        monitor.step("replaying the elimination", done, total)
    }

    #[inline]
    fn step(
        &mut self,
        step: &Step<R::Elem>,
        reading: Reading,
        monitor: &Monitor,
    ) -> Result<(), Error> {
        match step {
            Step::Add {
                target,
                source,
                factor,
            } => {
                let [to, from] = match reading.transposed {
                    true => [*source as usize, *target as usize],
                    false => [*target as usize, *source as usize],
                };
                if self.is_empty(from) {
                    return Ok(());
                }
                if reading.inverted {
                    self.add(to, &self.ring.neg(factor), from);
                } else {
                    self.add(to, factor, from);
                }
            }
            Step::Scale { line, units } => {
                self.scale(*line as usize, &units[usize::from(reading.inverted)]);
            }
            Step::Mix(mix) => self.mix(mix, reading, monitor)?,
        }
        Ok(())
    }

    #[inline]
    fn is_empty(&self, line: usize) -> bool {
        self.lines[line].terms.is_empty() && self.open != Some(line)
    }

    /// Line `target` gains `factor` times line `source`.
    fn add(&mut self, target: usize, factor: &R::Elem, source: usize) {
        let ring = self.ring;
        let terms = self.take_line(source);
        let common = self.denominators.take(source);
        let factor = &*self.factor_of_terms(target, factor, &common, terms.len());
        self.work += terms.len();
        let line = &mut self.lines[target];
        // Opening a line costs its length. That is repaid once as many terms have come.
        let comes_now = line.pending + terms.len();
        if self.open != Some(target) && 2 * comes_now < line.terms.len() + terms.len() {
            let products = terms.iter().map(|(k, x)| (*k, ring.mul(factor, x)));
            line.terms.extend(products);
            line.pending = comes_now;
        } else {
            self.open_line(target);
            for (k, x) in &terms {
                self.sum.add_product(ring, *k, factor, x);
            }
        }
        self.lines[source].terms = terms;
        self.denominators.restore(source, common);
    }

    /// What `factor` becomes for so many `terms` over a `common` denominator. If they are a good
    /// part of line `target`, its denominator grows until that is whole.
    #[inline]
    fn factor_of_terms<'f>(
        &mut self,
        target: usize,
        factor: &'f R::Elem,
        common: &Common<R::Elem>,
        terms: usize,
    ) -> Cow<'f, R::Elem> {
        if !self.ring.has_denominators() {
            return Cow::Borrowed(factor);
        }
        let ring = self.ring;
        let factor = self.denominators.between(common, factor, target);
        let is_good_part = terms >= LONG_LINE && 2 * terms >= self.len(target);
        if is_good_part && let Some(more) = Denominator::of(ring, &factor) {
            self.open_line(target);
            multiply(ring, self.sum.terms_mut(), more.value());
            let whole = ring.mul(&factor, more.value());
            self.denominators.expand(target, more);
            return Cow::Owned(whole);
        }
        factor
    }

    /// The number of terms in a line.
    fn len(&self, line: usize) -> usize {
        match self.open == Some(line) {
            true => self.sum.len(),
            false => self.lines[line].terms.len(),
        }
    }

    fn scale(&mut self, line: usize, unit: &R::Elem) {
        let mut terms = self.take_line(line);
        multiply(self.ring, &mut terms, unit);
        self.denominators.cancel(line, &mut terms);
        self.lines[line].terms = terms;
    }

    fn mix(
        &mut self,
        mix: &Mix<R::Elem>,
        reading: Reading,
        monitor: &Monitor,
    ) -> Result<(), Error> {
        let ring = self.ring;
        let matrix = match &mix.inverse {
            _ if !reading.inverted => &mix.matrix,
            Some(inverse) => inverse,
            None => unreachable!("a log is inverted only if inverses were asked for"),
        };
        let mut sources = Vec::new();
        for (j, &line) in mix.lines.iter().enumerate() {
            if !self.is_empty(line) {
                let terms = self.take_line(line);
                sources.push((j, terms, self.denominators.take(line)));
            }
        }
        if sources.is_empty() {
            return Ok(());
        }
        for (i, &line) in mix.lines.iter().enumerate() {
            self.open_line(line);
            for (j, terms, common) in &sources {
                let factor = &matrix[if reading.transposed { (*j, i) } else { (i, *j) }];
                if ring.is_zero(factor) {
                    continue;
                }
                let factor = &*self.factor_of_terms(line, factor, common, terms.len());
                self.work += terms.len();
                for (k, x) in terms {
                    self.sum.add_product(ring, *k, factor, x);
                }
            }
            self.report(i, mix.lines.len(), monitor)?;
        }
        Ok(())
    }

    /// Makes this line the open one.
    #[inline]
    fn open_line(&mut self, line: usize) {
        if self.open == Some(line) {
            return;
        }
        self.close();
        self.lines[line].pending = 0;
        for (k, x) in self.lines[line].terms.drain(..) {
            self.sum.add(self.ring, k, x);
        }
        self.open = Some(line);
    }

    /// Gives the open line its terms back.
    fn close(&mut self) {
        if let Some(line) = self.open.take() {
            let sum = self.sum.drain(self.ring);
            let terms = &mut self.lines[line].terms;
            terms.reserve_exact(sum.len());
            terms.extend(sum);
            self.denominators.cancel(line, terms);
        }
    }

    /// Removes the terms of a line, added up.
    #[inline]
    fn take_line(&mut self, line: usize) -> Vec<Term<R::Elem>> {
        if self.lines[line].pending > 0 {
            self.open_line(line);
        }
        if self.open == Some(line) {
            self.close();
        }
        take(&mut self.lines[line].terms)
    }

    /// The vectors on these lines, as entries in the rows that `row_of` gives them.
    pub(crate) fn into_rows(
        mut self,
        row_of: &dyn Fn(usize) -> usize,
        outputs: &[usize],
        monitor: &Monitor,
    ) -> Result<Vec<Entry<R::Elem>>, Error> {
        let mut columns = Vec::new();
        for (j, &line) in outputs.iter().enumerate() {
            if !self.is_empty(line) {
                let mut terms = self.take_line(line);
                self.denominators.divide(line, &mut terms);
                columns.push((j, terms));
            }
        }
        drop(self.lines);
        let terms = columns.iter().flat_map(|(_, terms)| terms);
        let mut next = starts(self.vectors, terms.map(|term| term.0 as usize));
        let total = next[self.vectors];
        check_entries::<R::Elem>(total, monitor)?;
        let mut entries = vec![(0, 0, self.ring.zero()); total];
        for (j, terms) in columns {
            for (k, x) in terms {
                let k = k as usize;
                entries[next[k]] = (row_of(k), j, x);
                next[k] += 1;
            }
        }
        Ok(entries)
    }
}
