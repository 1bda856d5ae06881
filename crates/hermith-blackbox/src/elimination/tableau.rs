//! A sparse matrix under row operations, whose columns can be looked up.

use std::mem::take;

use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;

use super::entries::Entries;
use super::ledger::Ledger;

/// A row that is so many times longer than the one added to it is changed in place, not merged.
///
/// Shifting an entry costs about a fiftieth of merging it.
const LONG_ROW_RATIO: usize = 16;
/// That is done for at most so many new entries, each of which shifts half the row.
const FEW_INSERTIONS: usize = 32;

/// The entries of a row, by ascending column.
pub(crate) type Row<T> = Vec<(u32, T)>;

/// The place of column j in a row that has an entry there.
#[inline]
pub(super) fn place_in<T>(row: &[(u32, T)], j: u32) -> Option<usize> {
    row.binary_search_by_key(&j, |entry| entry.0).ok()
}

/// Whether adding `other` to a row of this length leaves most of that row as it is.
#[inline]
pub(super) fn is_slight<T>(other: &[(u32, T)], len: usize) -> bool {
    other.len() <= FEW_INSERTIONS && LONG_ROW_RATIO * (other.len() + 1) < len
}

/// The rows, and the pattern of the columns.
pub(super) struct Tableau<'a, A: Entries> {
    pub(super) arithmetic: &'a A,
    pub(super) rows: Vec<Row<A::Entry>>,
    pub(super) ledger: Ledger,
    /// Whether some entry is too large for another step.
    pub(super) spent: bool,
    cols: usize,
    /// Empty between merges.
    merged: Row<A::Entry>,
}

impl<'a, A: Entries> Tableau<'a, A> {
    pub(super) fn new(
        arithmetic: &'a A,
        a: &SparseMatrix<A::Elem>,
        options: &Options,
    ) -> Result<Self, Error> {
        let lines = a.rows() + a.cols();
        check_rows(a.nonzeros(), size_of::<(u32, A::Entry)>(), lines, options)?;
        let mut this = Self {
            arithmetic,
            rows: Vec::new(),
            ledger: Ledger::new(a.cols()),
            spent: false,
            cols: a.cols(),
            merged: Vec::new(),
        };
        this.rows.resize_with(a.rows(), Vec::new);
        for given in a.nonzero_rows() {
            let i = given[0].0;
            this.rows[i].reserve_exact(given.len());
            this.ledger.resize_row(0, given.len());
            for (_, j, x) in given {
                let entry = arithmetic.load(x);
                this.spent |= arithmetic.is_spent(&entry);
                this.rows[i].push((*j as u32, entry));
                this.ledger.insert(i as u32, *j as u32);
            }
        }
        this.ledger.count_columns();
        Ok(this)
    }

    /// The entry of row i in column j, if there is one.
    #[inline]
    pub(super) fn entry(&self, i: u32, j: u32) -> Option<&A::Entry> {
        let row = &self.rows[i as usize];
        Some(&row[place_in(row, j)?].1)
    }

    /// The rows that have an entry in column j, ascending.
    pub(super) fn holders(&mut self, j: u32) -> Vec<u32> {
        let holds = |i: u32| place_in(&self.rows[i as usize], j).is_some();
        self.ledger.holders(j, &holds)
    }

    /// Removes the entry of row i in the column j of a pivot, which the ledger has given up.
    #[inline]
    pub(super) fn remove(&mut self, i: u32, j: u32) -> Option<A::Entry> {
        let row = &mut self.rows[i as usize];
        let (_, x) = row.remove(place_in(row, j)?);
        self.ledger.resize_row(row.len() + 1, row.len());
        Some(x)
    }

    /// Adds c·`other` to row i. The ledger must still count the entries of `other`.
    #[inline]
    pub(super) fn add_multiple(&mut self, i: u32, c: &A::Entry, other: &[(u32, A::Entry)]) {
        let mut row = take(&mut self.rows[i as usize]);
        let before = row.len();
        if is_slight(other, before) {
            self.insert_multiple(i, &mut row, c, other);
        } else {
            self.merge_multiple(i, &mut row, c, other);
        }
        self.ledger.resize_row(before, row.len());
        self.rows[i as usize] = row;
    }

    /// The new entry at (i, j), which is `old` + c·y, unless that is zero.
    #[inline]
    fn updated(
        &mut self,
        [i, j]: [u32; 2],
        old: Option<&A::Entry>,
        c: &A::Entry,
        y: &A::Entry,
    ) -> Option<A::Entry> {
        let new = self.arithmetic.mul_add(old, c, y);
        if self.arithmetic.is_zero(&new) {
            if old.is_some() {
                self.ledger.remove(j);
            }
            return None;
        }
        if old.is_none() {
            self.ledger.insert(i, j);
        }
        self.spent |= self.arithmetic.is_spent(&new);
        Some(new)
    }

    #[inline]
    fn merge_multiple(
        &mut self,
        i: u32,
        row: &mut Row<A::Entry>,
        c: &A::Entry,
        other: &[(u32, A::Entry)],
    ) {
        let mut own = row.drain(..).peekable();
        for (j, y) in other {
            while let Some(earlier) = own.next_if(|entry| entry.0 < *j) {
                self.merged.push(earlier);
            }
            let old = own.next_if(|entry| entry.0 == *j);
            let old = old.as_ref().map(|entry| &entry.1);
            if let Some(new) = self.updated([i, *j], old, c, y) {
                self.merged.push((*j, new));
            }
        }
        self.merged.extend(own);
        row.append(&mut self.merged);
    }

    fn insert_multiple(
        &mut self,
        i: u32,
        row: &mut Row<A::Entry>,
        c: &A::Entry,
        other: &[(u32, A::Entry)],
    ) {
        for (j, y) in other {
            let found = row.binary_search_by_key(j, |entry| entry.0);
            let old = found.ok().map(|place| &row[place].1);
            match (found, self.updated([i, *j], old, c, y)) {
                (Ok(place), Some(new)) => row[place].1 = new,
                (Ok(place), None) => drop(row.remove(place)),
                (Err(place), Some(new)) => row.insert(place, (*j, new)),
                (Err(_), None) => {}
            }
        }
    }

    /// The rows that are left.
    pub(super) fn into_matrix(self, options: &Options) -> Result<SparseMatrix<A::Elem>, Error> {
        let nonzeros = self.ledger.nonzeros();
        check_rest(nonzeros, size_of::<(usize, usize, A::Elem)>(), options)?;
        let rows = self.rows.len();
        let mut entries = Vec::with_capacity(nonzeros);
        for (i, row) in self.rows.into_iter().enumerate() {
            for (j, x) in row {
                entries.push((i, j as usize, self.arithmetic.store(x)));
            }
        }
        Ok(SparseMatrix::from_sorted(rows, self.cols, entries))
    }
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
