//! Elimination on unit pivots, chosen against fill-in (Markowitz, 1957).
//!
//! A pivot in a row of r entries and a column of c can add (r − 1)·(c − 1) entries. That is its
//! cost, and the cheapest is taken first. Each is an invariant factor 1, and leaves a matrix with
//! the other invariants: after k pivots, A is equivalent to Iₖ ⊕ rest.

use hermith_forms::{Error, Options};
use hermith_matrix::{Monitor, SparseMatrix};
use hermith_ring::Ring;

use super::entries::Entries;
use super::ledger::{Ledger, Queue};
use crate::tuning::Tuning;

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
/// it.
pub(super) fn eliminate<R: Ring, A: Entries<Elem = R::Elem>>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    arithmetic: &A,
    limit: u64,
    options: &Options,
) -> Result<Eliminated<R::Elem>, Error> {
    let lines = a.rows() + a.cols();
    check_rows(a.nonzeros(), size_of::<(u32, A::Entry)>(), lines, options)?;
    let mut state = Markowitz::new(arithmetic, a);
    state.run(limit, Tuning::of(options.thresholds()), &options.monitor)?;

    let nonzeros = state.ledger.nonzeros();
    check_rest(nonzeros, size_of::<(usize, usize, R::Elem)>(), options)?;
    let mut entries = Vec::with_capacity(nonzeros);
    for (i, row) in state.rows.into_iter().enumerate() {
        for (j, x) in row {
            entries.push((i, j as usize, arithmetic.store(x)));
        }
    }
    Ok(Eliminated {
        pivot_rows: state.ledger.pivot_rows,
        rest: SparseMatrix::from_entries(ring, a.rows(), a.cols(), entries)?,
    })
}

/// Asks for the memory of the rows under elimination.
fn check_rows(
    nonzeros: usize,
    entry_bytes: usize,
    lines: usize,
    options: &Options,
) -> Result<(), Error> {
    /// What is held for each row or column: a vector, a count and a place in the queue.
    const LINE_BYTES: usize = 64;
    // Growing vectors are half empty at worst.
    let bytes = 2 * nonzeros * entry_bytes + lines * LINE_BYTES;
    let what = || format!("elimination on {nonzeros} entries");
    Ok(options.monitor.budget().check(bytes as u64, what)?)
}

/// Asks for the memory of the rest, which is collected, sorted, and renumbered into a copy.
fn check_rest(nonzeros: usize, entry_bytes: usize, options: &Options) -> Result<(), Error> {
    let bytes = 3 * nonzeros * entry_bytes;
    let what = || format!("a rest of {nonzeros} entries");
    Ok(options.monitor.budget().check(bytes as u64, what)?)
}

/// The entries of a row, by ascending column.
type Row<T> = Vec<(u32, T)>;

/// The place of column j in a row that has an entry there.
fn place_in<T>(row: &[(u32, T)], j: u32) -> Option<usize> {
    row.binary_search_by_key(&j, |entry| entry.0).ok()
}

/// The cheapest unit of a row.
struct Candidate {
    cost: u64,
    /// Its place among the entries of the row.
    place: usize,
}

struct Markowitz<'a, A: Entries> {
    arithmetic: &'a A,
    rows: Vec<Row<A::Entry>>,
    ledger: Ledger,
    queue: Queue,
    /// Whether some entry is too large for another step.
    spent: bool,
}

impl<'a, A: Entries> Markowitz<'a, A> {
    fn new(arithmetic: &'a A, a: &SparseMatrix<A::Elem>) -> Self {
        let mut this = Self {
            arithmetic,
            rows: Vec::new(),
            ledger: Ledger::new(a.cols()),
            queue: Queue::new(a.rows()),
            spent: false,
        };
        this.rows.resize_with(a.rows(), Vec::new);
        for (i, j, x) in a.iter() {
            let entry = arithmetic.load(x);
            this.spent |= arithmetic.is_spent(&entry);
            this.rows[i].push((j as u32, entry));
        }
        for (i, row) in this.rows.iter().enumerate() {
            this.ledger.resize_row(0, row.len());
            for (j, _) in row {
                this.ledger.insert(i as u32, *j);
            }
        }
        this.ledger.count_columns();
        for i in 0..a.rows() {
            this.enqueue(i as u32);
        }
        this
    }

    /// Takes the cheapest pivot, again and again, until there is none or it does not pay.
    fn run(&mut self, limit: u64, tuning: &Tuning, monitor: &Monitor) -> Result<(), Error> {
        while !self.spent
            && let Some((i, queued_cost)) = self.queue.pop()
        {
            let Some(Candidate { cost, place }) = self.candidate(i) else {
                continue;
            };
            if cost > queued_cost {
                // Its columns have filled while it waited, so another row may be cheaper.
                self.queue.offer(i, cost);
            } else if cost <= limit && self.ledger.pays(cost, tuning) {
                self.ledger.report(monitor)?;
                self.pivot(i, place);
            } else {
                break;
            }
        }
        Ok(())
    }

    /// The first unit of row i among those in the shortest columns.
    fn candidate(&self, i: u32) -> Option<Candidate> {
        let row = &self.rows[i as usize];
        let mut least = u32::MAX;
        let mut best = None;
        for (place, (j, x)) in row.iter().enumerate() {
            let count = self.ledger.count(*j);
            if count < least && self.arithmetic.is_unit(x) {
                least = count;
                best = Some(place);
            }
        }
        let place = best?;
        let cost = u64::from(least - 1) * (row.len() as u64 - 1);
        Some(Candidate { cost, place })
    }

    fn enqueue(&mut self, i: u32) {
        if let Some(candidate) = self.candidate(i) {
            self.queue.offer(i, candidate.cost);
        }
    }

    /// Clears the column of the unit at this place of row p, and removes that row and column.
    fn pivot(&mut self, p: u32, place: usize) {
        let mut pivot_row = std::mem::take(&mut self.rows[p as usize]);
        let len = pivot_row.len();
        let (column, unit) = pivot_row.remove(place);
        let inverse = self.arithmetic.negative_inverse(&unit);
        let mut scratch = Vec::new();
        for i in self.ledger.take_pivot(p, column, len) {
            let Some(at) = place_in(&self.rows[i as usize], column) else {
                continue;
            };
            let mut row = std::mem::take(&mut self.rows[i as usize]);
            let before = row.len();
            let (_, cleared) = row.remove(at);
            let c = self.arithmetic.mul_add(None, &cleared, &inverse);
            self.add_multiple(i, &mut row, &c, &pivot_row, &mut scratch);
            self.ledger.resize_row(before, row.len());
            self.rows[i as usize] = row;
            self.enqueue(i);
        }
        for (j, _) in &pivot_row {
            self.ledger.remove(*j);
        }
        self.enqueue_singletons();
    }

    /// Adds c·`other` to `row`, which is row i, by merging them into the empty vector `merged` and
    /// moving that back.
    #[inline]
    fn add_multiple(
        &mut self,
        i: u32,
        row: &mut Row<A::Entry>,
        c: &A::Entry,
        other: &[(u32, A::Entry)],
        merged: &mut Row<A::Entry>,
    ) {
        let arithmetic = self.arithmetic;
        let mut own = row.drain(..).peekable();
        for (j, y) in other {
            while let Some(earlier) = own.next_if(|entry| entry.0 < *j) {
                merged.push(earlier);
            }
            let old = own.next_if(|entry| entry.0 == *j);
            let new = arithmetic.mul_add(old.as_ref().map(|entry| &entry.1), c, y);
            if arithmetic.is_zero(&new) {
                if old.is_some() {
                    self.ledger.remove(*j);
                }
                continue;
            }
            if old.is_none() {
                self.ledger.insert(i, *j);
            }
            self.spent |= arithmetic.is_spent(&new);
            merged.push((*j, new));
        }
        merged.extend(own);
        row.append(merged);
    }

    /// Looks again at each row that is left alone in a column, since a unit there costs nothing.
    fn enqueue_singletons(&mut self) {
        while let Some(j) = self.ledger.singletons.pop() {
            if self.ledger.count(j) != 1 {
                continue;
            }
            let mut latest_first = self.ledger.column(j).iter().rev();
            let holder = latest_first.find(|&&i| place_in(&self.rows[i as usize], j).is_some());
            if let Some(&i) = holder {
                self.enqueue(i);
            }
        }
    }
}
