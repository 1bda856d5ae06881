//! Elimination that goes on when no unit is left.
//!
//! The smallest entry of a row divides the others in its column and its row, with remainder, and
//! the smallest remainder takes its place, until one divides them all. That is then a pivot, and A
//! is equivalent to it plus the rest.
//!
//! An entry that divides its lines at once is as good as a unit, and is taken at the same costs.
//! Otherwise the divisions make up a Bézout step, which lengthens the entries; and so does a pivot
//! that brings denominators. Such a step is taken only on short lines, and only if its row or its
//! column has no long entry. Then no product has two long factors, so the lengths grow by a bounded
//! amount each step, and never double.

use std::cmp::Ordering;
use std::mem::take;

use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::{EuclideanDomain, PrincipalRing, Ring};

use super::entries::Over;
use super::ledger::Queue;
use super::markowitz::{Candidate, Effort, Markowitz};
use super::record::{Pivot, Record};
use super::units::{is_unit, is_whole_multiple};
use crate::tuning::Tuning;

/// The greatest cost of a pivot grows by this factor, which doubles the lengths of its lines.
const LIMIT_GROWTH: u64 = 4;

/// From a divisor up to this, Euclid's algorithm ends in a few divisions, with small multipliers.
const SMALL_DIVISOR: u32 = 16;

/// Takes pivots within the effort, units first, and gives the rest on the other lines.
pub(super) fn eliminate<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    effort: Effort,
    short: Shortness,
    record: &mut Record<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    let arithmetic = Over(ring);
    let mut state = Euclid {
        ring,
        units: Markowitz::new(&arithmetic, a, record, options)?,
        queue: Queue::new(a.rows()),
        short,
        tuning: Tuning::of(options.thresholds()),
    };
    // Units can be rare and dear. So the cheap pivots of both kinds go first.
    let mut limit = state.tuning.first_pivot_limit;
    while effort != Effort::Exhaustive && limit <= state.tuning.bezout_pivot {
        state.run(Effort::UpTo(limit), options)?;
        limit *= LIMIT_GROWTH;
    }
    state.run(effort, options)?;
    state.units.tableau.into_matrix(options)
}

/// Which entries count as short: those that take no more memory than the longest of the input.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Shortness {
    bytes: usize,
}

impl Shortness {
    pub(crate) fn of<R: Ring>(ring: &R, a: &SparseMatrix<R::Elem>) -> Self {
        let bytes = a.iter().map(|(_, _, x)| ring.heap_bytes(x)).max();
        Self {
            bytes: bytes.unwrap_or(0),
        }
    }

    pub(super) fn holds<R: Ring>(self, ring: &R, x: &R::Elem) -> bool {
        ring.heap_bytes(x) <= self.bytes
    }
}

/// The q for which a − q·b is smallest, and that remainder. Over R/(n) it is the remainder in R.
pub(super) fn nearest<R: PrincipalRing>(ring: &R, a: &R::Elem, b: &R::Elem) -> (R::Elem, R::Elem) {
    let cover = ring.cover();
    let (q, r) = cover.div_rem(a, b);
    if ring.modulus().is_some() || cover.is_zero(&r) {
        return (q, r);
    }
    let unit = cover.normalizing_unit(b);
    let other = cover.sub(&r, &cover.mul(&unit, b));
    match cover.compare_size(&other, &r) {
        Ordering::Less => (cover.add(&q, &unit), other),
        _ => (q, r),
    }
}

struct Euclid<'a, R: PrincipalRing> {
    ring: &'a R,
    units: Markowitz<'a, Over<'a, R>>,
    /// The rows without a unit, by the cost of their smallest entry.
    queue: Queue,
    short: Shortness,
    tuning: &'static Tuning,
}

impl<R: PrincipalRing> Euclid<'_, R> {
    /// Takes the units within the effort, and a divisor whenever there is none.
    fn run(&mut self, effort: Effort, options: &Options) -> Result<(), Error> {
        loop {
            self.units.take_units(effort, options)?;
            let Some([i, j]) = self.next_divisor(effort) else {
                return Ok(());
            };
            self.units.tableau.ledger.report(&options.monitor)?;
            self.divide_from(i, j);
        }
    }

    /// The smallest entry of row i; of several, the one in the shortest column.
    fn smallest_in_row(&self, i: u32) -> Option<Candidate> {
        let tableau = &self.units.tableau;
        let count = |j: u32| tableau.ledger.count(j);
        let entries = tableau.rows[i as usize].iter().enumerate();
        let (place, _) = entries.min_by(|(_, (j, x)), (_, (k, y))| {
            let by_size = self.ring.cover().compare_size(x, y);
            by_size.then_with(|| count(*j).cmp(&count(*k)))
        })?;
        Some(self.units.candidate(i, place))
    }

    fn column_of(&self, i: u32, entry: &Candidate) -> u32 {
        self.units.tableau.rows[i as usize][entry.place].0
    }

    /// The cheapest entry to divide by, if any is worth it.
    fn next_divisor(&mut self, effort: Effort) -> Option<[u32; 2]> {
        while let Some(i) = self.units.unitless.pop() {
            self.units.is_listed[i as usize] = false;
            if let Some(found) = self.smallest_in_row(i) {
                self.queue.offer(i, found.priority);
            }
        }
        while let Some((i, queued)) = self.queue.pop() {
            let Some(found) = self.smallest_in_row(i) else {
                continue;
            };
            let j = self.column_of(i, &found);
            if found.priority > queued {
                self.queue.offer(i, found.priority);
            } else if !self.units.affords(found.cost, effort, self.tuning) {
                self.queue.offer(i, found.priority);
                return None;
            } else if self.is_worth_dividing_by(i, j, found.cost, effort) {
                return Some([i, j]);
            }
        }
        None
    }

    fn is_worth_dividing_by(&mut self, i: u32, j: u32, cost: u64, effort: Effort) -> bool {
        let holders = self.units.tableau.holders(j);
        let tableau = &self.units.tableau;
        let row = || tableau.rows[i as usize].iter().map(|entry| &entry.1);
        let column = || holders.iter().filter_map(|&k| tableau.entry(k, j));

        let divisor = tableau.entry(i, j).expect("the divisor is an entry");
        let is_multiple = |x| is_whole_multiple(self.ring, x, divisor);
        // A unit clears both lines anyway, and the rest stays whole if it divides one of them so.
        let divides = match is_unit(self.ring, divisor) {
            true => column().all(is_multiple) || row().all(is_multiple),
            false => row().chain(column()).all(is_multiple),
        };
        if divides {
            return true;
        }
        let is_short = |x| self.short.holds(self.ring, x);
        // Along a path, a step leaves products of entries, which are minors however long they are.
        let stays_short = cost <= 1 || row().all(is_short) || column().all(is_short);
        stays_short && (effort == Effort::Exhaustive || cost <= self.most_for(divisor))
    }

    /// The greatest cost of a step that begins with this divisor, and lengthens the entries.
    fn most_for(&self, divisor: &R::Elem) -> u64 {
        let cover = self.ring.cover();
        let small = cover.integer(&SMALL_DIVISOR.into());
        match !self.ring.has_denominators() && cover.compare_size(divisor, &small).is_le() {
            true => self.tuning.bezout_pivot,
            false => self.tuning.long_bezout_pivot,
        }
    }

    /// Euclid's algorithm from the entry at (i, j), until a pivot is left alone in its lines.
    fn divide_from(&mut self, mut i: u32, mut j: u32) {
        loop {
            if let Some(smaller) = self.divide_column(i, j) {
                i = smaller;
            } else if let Some(smaller) = self.divide_row(i, j) {
                j = smaller;
            } else {
                break;
            }
            self.units.record.has_bezout_steps = true;
        }
        let tableau = &mut self.units.tableau;
        let (_, value) = tableau.rows[i as usize].remove(0);
        tableau.ledger.take_pivot(j, 1);
        self.units.record.pivots.push(Pivot {
            row: i as usize,
            col: j as usize,
            value,
        });
        self.units.enqueue_singletons();
    }

    /// Leaves remainders by the entry of row p in column j, and gives the row of the smallest.
    fn divide_column(&mut self, p: u32, j: u32) -> Option<u32> {
        let holders = self.units.tableau.holders(j);
        let divisor = self.units.tableau.entry(p, j)?.clone();
        let pivot_row = take(&mut self.units.tableau.rows[p as usize]);
        for &i in &holders {
            if let Some(x) = self.units.tableau.entry(i, j) {
                let (q, _) = nearest(self.ring, x, &divisor);
                if !self.ring.is_zero(&q) {
                    self.units.add_row(i, &self.ring.neg(&q), p, &pivot_row);
                }
            }
        }
        let tableau = &self.units.tableau;
        let remainder = |&i: &u32| Some((i, tableau.entry(i, j)?));
        let remainders = holders.iter().filter_map(remainder);
        let len = |i: u32| tableau.rows[i as usize].len();
        let smallest = remainders.min_by(|(i, x), (k, y)| {
            let by_size = self.ring.cover().compare_size(x, y);
            by_size.then_with(|| len(*i).cmp(&len(*k)))
        });
        let smallest = smallest.map(|(i, _)| i);
        self.units.tableau.rows[p as usize] = pivot_row;
        smallest
    }

    /// The same in row p, for an entry that is alone in column j. So no other row changes.
    fn divide_row(&mut self, p: u32, j: u32) -> Option<u32> {
        let ring = self.ring;
        let tableau = &mut self.units.tableau;
        let divisor = tableau.entry(p, j)?.clone();
        let row = &mut tableau.rows[p as usize];
        let before = row.len();
        row.retain_mut(|(k, x)| {
            if *k == j {
                return true;
            }
            let (q, remainder) = nearest(ring, x, &divisor);
            if !ring.is_zero(&q) {
                self.units.record.add_column(*k, j, || ring.neg(&q));
            }
            *x = remainder;
            if ring.is_zero(x) {
                tableau.ledger.remove(*k);
            }
            !ring.is_zero(x)
        });
        tableau.ledger.resize_row(before, row.len());
        let smallest = self.column_of(p, &self.smallest_in_row(p)?);
        (smallest != j).then_some(smallest)
    }
}
