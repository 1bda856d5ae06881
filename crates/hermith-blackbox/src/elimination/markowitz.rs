//! Elimination on unit pivots, chosen against fill-in (Markowitz, 1957).
//!
//! A pivot in a row of r entries and a column of c can add (r − 1)·(c − 1) entries. That is its
//! cost, and the cheapest is taken first. Each is an invariant factor 1, and leaves a matrix with
//! the other invariants: after k pivots, A is equivalent to Iₖ ⊕ rest.

use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;

use super::entries::Entries;
use super::ledger::Queue;
use super::record::{Pivot, Record, Sides};
use super::tableau::{Tableau, is_slight};
use crate::tuning::Tuning;

/// Which pivots are taken.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// Those that cost at most so much, while the rest is sparse.
    UpTo(u64),
    /// All of them, however full the rest is.
    Exhaustive,
}

/// The limit on the cost of a pivot that excludes none.
pub(super) const NO_LIMIT: u64 = u64::MAX;

/// What elimination leaves of a matrix.
pub(super) struct Eliminated<E> {
    /// The rows that held the pivots, in order.
    pub(super) pivot_rows: Vec<usize>,
    /// Of the same shape as the matrix, and zero on the lines of the pivots.
    pub(super) rest: SparseMatrix<E>,
}

/// Takes unit pivots that cost at most `limit`, while the rest is sparse and `arithmetic` can hold
/// it. No operation is remembered.
pub(super) fn eliminate<A: Entries>(
    a: &SparseMatrix<A::Elem>,
    arithmetic: &A,
    limit: u64,
    options: &Options,
) -> Result<Eliminated<A::Elem>, Error> {
    let mut record = Record::new([a.rows(), a.cols()], Sides::Neither);
    let mut state = Markowitz::new(arithmetic, a, &mut record, options)?;
    state.take_units(Effort::UpTo(limit), options)?;
    let rest = state.tableau.into_matrix(options)?;
    Ok(Eliminated {
        pivot_rows: record.pivots.iter().map(|pivot| pivot.row).collect(),
        rest,
    })
}

/// An entry that could be the next pivot.
pub(super) struct Candidate {
    /// Its place among the entries of its row.
    pub(super) place: usize,
    pub(super) cost: u64,
    /// What it waits at in a queue: its cost, and perhaps what it adds to the transforms.
    pub(super) priority: u64,
}

/// An elimination under way.
pub(super) struct Markowitz<'a, A: Entries> {
    pub(super) tableau: Tableau<'a, A>,
    pub(super) record: &'a mut Record<A::Entry>,
    /// Rows that were found to have entries but no unit, until they are looked at.
    pub(super) unitless: Vec<u32>,
    /// For each row, whether it is among those.
    pub(super) is_listed: Vec<bool>,
    queue: Queue,
}

impl<'a, A: Entries> Markowitz<'a, A> {
    pub(super) fn new(
        arithmetic: &'a A,
        a: &SparseMatrix<A::Elem>,
        record: &'a mut Record<A::Entry>,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut this = Self {
            tableau: Tableau::new(arithmetic, a, options)?,
            record,
            unitless: Vec::new(),
            is_listed: vec![false; a.rows()],
            queue: Queue::new(a.rows()),
        };
        for i in 0..a.rows() {
            this.enqueue(i as u32);
        }
        Ok(this)
    }

    /// Whether a pivot of this cost is within the effort.
    pub(super) fn affords(&self, cost: u64, effort: Effort, tuning: &Tuning) -> bool {
        match effort {
            Effort::UpTo(limit) => cost <= limit && self.tableau.ledger.pays(cost, tuning),
            Effort::Exhaustive => true,
        }
    }

    /// Takes the cheapest unit, again and again, until there is none within the effort.
    pub(super) fn take_units(&mut self, effort: Effort, options: &Options) -> Result<(), Error> {
        let tuning = Tuning::of(options.thresholds());
        while let Some((i, queued)) = self.queue.pop() {
            let Some(found) = self.cheapest_unit(i) else {
                continue;
            };
            if found.priority > queued {
                // Its columns have filled while it waited, so another row may be cheaper.
                self.queue.offer(i, found.priority);
            } else if !self.tableau.spent && self.affords(found.cost, effort, tuning) {
                self.tableau.ledger.report(&options.monitor)?;
                self.pivot(i, found.place);
            } else {
                self.queue.offer(i, found.priority);
                break;
            }
        }
        Ok(())
    }

    /// The first unit of row i among those in the shortest columns. A row without one is listed.
    fn cheapest_unit(&mut self, i: u32) -> Option<Candidate> {
        let row = &self.tableau.rows[i as usize];
        let mut least = u32::MAX;
        let mut best = None;
        for (place, (j, x)) in row.iter().enumerate() {
            let count = self.tableau.ledger.count(*j);
            if count < least && self.tableau.arithmetic.is_unit(x) {
                least = count;
                best = Some(place);
            }
        }
        if best.is_none() && !row.is_empty() && !self.is_listed[i as usize] {
            self.is_listed[i as usize] = true;
            self.unitless.push(i);
        }
        Some(self.candidate(i, best?))
    }

    /// The entry at this place of row i.
    #[inline]
    pub(super) fn candidate(&self, i: u32, place: usize) -> Candidate {
        let row = &self.tableau.rows[i as usize];
        let j = row[place].0;
        let others = [
            row.len() as u64 - 1,
            u64::from(self.tableau.ledger.count(j) - 1),
        ];
        let cost = others[0] * others[1];
        Candidate {
            place,
            cost,
            priority: cost + self.record.transform_fill(i, j, others),
        }
    }

    /// Looks at row i anew.
    fn enqueue(&mut self, i: u32) {
        if let Some(found) = self.cheapest_unit(i) {
            self.queue.offer(i, found.priority);
        }
    }

    /// Adds c·`other` to row i, where `other` is row p but perhaps for its pivot.
    #[inline]
    pub(super) fn add_row(&mut self, i: u32, c: &A::Entry, p: u32, other: &[(u32, A::Entry)]) {
        self.tableau.add_multiple(i, c, other);
        self.record.add_row(i, p, || c.clone());
        let len = self.tableau.rows[i as usize].len();
        if is_slight(other, len) {
            // Searching the row would cost more than the change did. It waits at the least cost of
            // a unit that is not alone in its column.
            self.queue.offer(i, len as u64 - 1);
        } else {
            self.enqueue(i);
        }
    }

    /// Clears the column and the row of the unit at this place of row p, and removes them.
    fn pivot(&mut self, p: u32, place: usize) {
        let arithmetic = self.tableau.arithmetic;
        let mut pivot_row = std::mem::take(&mut self.tableau.rows[p as usize]);
        let len = pivot_row.len();
        let (column, unit) = pivot_row.remove(place);
        let inverse = arithmetic.negative_inverse(&unit);
        let factor = |x: &A::Entry| arithmetic.mul_add(None, x, &inverse);
        for i in self.tableau.ledger.take_pivot(column, len) {
            if let Some(cleared) = self.tableau.remove(i, column) {
                self.add_row(i, &factor(&cleared), p, &pivot_row);
            }
        }
        for (j, x) in &pivot_row {
            self.tableau.ledger.remove(*j);
            self.record.add_column(*j, column, || factor(x));
        }
        self.record.pivots.push(Pivot {
            row: p as usize,
            col: column as usize,
            value: unit,
        });
        self.enqueue_singletons();
    }

    /// Looks again at each row that is left alone in a column, since a pivot there costs nothing.
    pub(super) fn enqueue_singletons(&mut self) {
        while let Some(j) = self.tableau.ledger.singletons.pop() {
            if self.tableau.ledger.count(j) != 1 {
                continue;
            }
            let mut latest_first = self.tableau.ledger.column(j).iter().rev();
            if let Some(&i) = latest_first.find(|&&i| self.tableau.entry(i, j).is_some()) {
                self.enqueue(i);
            }
        }
    }
}
