//! Elimination on unit pivots, chosen against fill-in (Markowitz, 1957).
//!
//! A pivot in a row of r entries and a column of c can add (r − 1)·(c − 1) entries, and the cheapest
//! is taken first. Each is an invariant factor 1, and leaves a matrix with the other invariants.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hermith_matrix::{Error, Monitor};

/// The arithmetic of the entries.
pub(crate) trait Entries {
    type Entry: Clone;

    fn is_unit(&self, x: &Self::Entry) -> bool;
    fn is_zero(&self, x: &Self::Entry) -> bool;
    /// −1/x, for a unit.
    fn negative_inverse(&self, x: &Self::Entry) -> Self::Entry;
    /// x + c·y, where a missing x is 0.
    fn mul_add(&self, x: Option<&Self::Entry>, c: &Self::Entry, y: &Self::Entry) -> Self::Entry;
    /// Whether x is too large to take part in another step.
    fn is_spent(&self, _: &Self::Entry) -> bool {
        false
    }
}

/// Machine integers; two of 31 bits cannot overflow in a step.
pub(crate) struct Words;

impl Entries for Words {
    type Entry = i64;

    fn is_unit(&self, x: &i64) -> bool {
        x.abs() == 1
    }

    fn is_zero(&self, x: &i64) -> bool {
        *x == 0
    }

    fn negative_inverse(&self, x: &i64) -> i64 {
        -x
    }

    fn mul_add(&self, x: Option<&i64>, c: &i64, y: &i64) -> i64 {
        x.unwrap_or(&0) + c * y
    }

    fn is_spent(&self, x: &i64) -> bool {
        x.unsigned_abs() >> 31 != 0
    }
}

/// The entries of a row, by ascending column.
pub(crate) type Row<T> = Vec<(u32, T)>;

pub(crate) struct Markowitz<'a, A: Entries> {
    arithmetic: &'a A,
    pub(crate) rows: Vec<Row<A::Entry>>,
    /// For each column, the rows that have or once had an entry in it.
    columns: Vec<Vec<u32>>,
    counts: Vec<u32>,
    /// (cost when last seen, row).
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    /// The least cost at which each row waits in the queue.
    queued: Vec<u64>,
    pub(crate) nonzeros: usize,
    /// The rows and the columns that are not empty.
    pub(crate) live: [usize; 2],
    /// The rows that were pivots.
    pub(crate) pivots: Vec<u32>,
    spent: bool,
}

impl<'a, A: Entries> Markowitz<'a, A> {
    pub(crate) fn new(arithmetic: &'a A, rows: Vec<Row<A::Entry>>, cols: usize) -> Self {
        let mut columns = vec![Vec::new(); cols];
        (0..).zip(&rows).for_each(|(i, row)| {
            row.iter()
                .for_each(|entry| columns[entry.0 as usize].push(i))
        });
        let counts: Vec<u32> = columns.iter().map(|list| list.len() as u32).collect();
        let live = [
            rows.iter().filter(|row| !row.is_empty()).count(),
            counts.iter().filter(|&&count| count > 0).count(),
        ];
        let (nonzeros, spent) = (
            rows.iter().map(Vec::len).sum(),
            rows.iter()
                .flatten()
                .any(|entry| arithmetic.is_spent(&entry.1)),
        );
        let (queue, queued) = (BinaryHeap::new(), vec![u64::MAX; rows.len()]);
        let mut this = Self {
            arithmetic,
            rows,
            columns,
            counts,
            queue,
            queued,
            nonzeros,
            live,
            pivots: Vec::new(),
            spent,
        };
        (0..this.rows.len() as u32).for_each(|i| this.enqueue(i));
        this
    }

    /// The cost and the place of the cheapest unit in a row.
    fn best(&self, i: u32) -> Option<(u64, usize)> {
        let row = &self.rows[i as usize];
        let (mut least, mut place) = (u32::MAX, None);
        for (k, (j, x)) in row.iter().enumerate() {
            if self.counts[*j as usize] < least && self.arithmetic.is_unit(x) {
                (least, place) = (self.counts[*j as usize], Some(k));
            }
        }
        place.map(|k| (u64::from(least - 1) * (row.len() as u64 - 1), k))
    }

    fn enqueue(&mut self, i: u32) {
        if let Some((cost, _)) = self.best(i).filter(|best| best.0 < self.queued[i as usize]) {
            self.queued[i as usize] = cost;
            self.queue.push(Reverse((cost, i)));
        }
    }

    fn remove_from(&mut self, j: u32, singletons: &mut Vec<u32>) {
        self.counts[j as usize] -= 1;
        match self.counts[j as usize] {
            0 => self.live[1] -= 1,
            1 => singletons.push(j),
            _ => {}
        }
    }

    fn eliminate(&mut self, p: u32, place: usize) {
        let (arithmetic, mut pivot, mut singletons) = (
            self.arithmetic,
            std::mem::take(&mut self.rows[p as usize]),
            Vec::new(),
        );
        let (column, unit) = pivot.remove(place);
        let (inverse, touched) = (
            arithmetic.negative_inverse(&unit),
            std::mem::take(&mut self.columns[column as usize]),
        );
        let mut merged = Vec::new();
        for &i in &touched {
            let Ok(at) = self.rows[i as usize].binary_search_by_key(&column, |entry| entry.0)
            else {
                continue;
            };
            let mut row = std::mem::take(&mut self.rows[i as usize]);
            self.nonzeros -= row.len();
            let c = arithmetic.mul_add(None, &row.remove(at).1, &inverse);
            let mut own = row.drain(..).peekable();
            for (j, y) in &pivot {
                merged.extend(std::iter::from_fn(|| own.next_if(|entry| entry.0 < *j)));
                let old = own.next_if(|entry| entry.0 == *j);
                let new = arithmetic.mul_add(old.as_ref().map(|entry| &entry.1), &c, y);
                match (old.is_some(), arithmetic.is_zero(&new)) {
                    (true, true) => self.remove_from(*j, &mut singletons),
                    (false, true) => {}
                    (present, false) => {
                        if !present {
                            self.counts[*j as usize] += 1;
                            self.columns[*j as usize].push(i);
                        }
                        self.spent |= arithmetic.is_spent(&new);
                        merged.push((*j, new));
                    }
                }
            }
            merged.extend(own);
            row.append(&mut merged);
            self.nonzeros += row.len();
            self.live[0] -= usize::from(row.is_empty());
            self.rows[i as usize] = row;
            self.enqueue(i);
        }
        pivot
            .iter()
            .for_each(|entry| self.remove_from(entry.0, &mut singletons));
        (self.counts[column as usize], self.nonzeros) = (0, self.nonzeros - pivot.len() - 1);
        self.live = self.live.map(|count| count - 1);
        self.pivots.push(p);
        // A column down to one entry makes its row free to take.
        for j in singletons {
            let holds = |i: &u32| {
                self.rows[*i as usize]
                    .binary_search_by_key(&j, |entry| entry.0)
                    .is_ok()
            };
            if let Some(i) = self.columns[j as usize]
                .iter()
                .rev()
                .copied()
                .find(holds)
                .filter(|_| self.counts[j as usize] == 1)
            {
                self.enqueue(i);
            }
        }
    }

    /// Eliminates while `proceed` accepts the cost of the next pivot, and there is one.
    pub(crate) fn run(
        &mut self,
        monitor: &Monitor,
        mut proceed: impl FnMut(&Self, u64) -> bool,
    ) -> Result<(), Error> {
        while let Some(&Reverse((seen, i))) = self.queue.peek().filter(|_| !self.spent) {
            let current = self.best(i).filter(|_| self.queued[i as usize] == seen);
            if current.is_some_and(|(cost, _)| cost <= seen && !proceed(self, cost)) {
                break;
            }
            self.queue.pop();
            if self.queued[i as usize] == seen {
                self.queued[i as usize] = u64::MAX;
            }
            match current {
                Some((cost, place)) if cost <= seen => {
                    monitor.step(
                        "unit pivots",
                        self.pivots.len(),
                        self.pivots.len() + self.live[0].min(self.live[1]),
                    )?;
                    self.eliminate(i, place);
                }
                Some(_) => self.enqueue(i),
                None => {}
            }
        }
        Ok(())
    }
}
