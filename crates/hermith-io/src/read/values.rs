//! Giving many cells their values in a ring, on all threads and within the budget.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use hermith_matrix::internal::zero_bytes;
use hermith_matrix::{Budget, Matrix};
use hermith_runtime::internal::parallel;

use super::cells::{Span, Text, entries};
use super::plain::PlainRows;
use crate::calculator::{Calculator, Stack};
use crate::expression::{Notation, entry};
use crate::tuning::Tuning;
use crate::{Error, Syntax};

/// A piece of work adds up this many bytes of values before it tells the others.
const HEAVY: u64 = 1 << 16;
/// The budget is asked each time that so many more bytes have been made.
const STRIDE: u64 = 1 << 20;

/// Pushes the value of a cell.
type Reader<'a> = Box<dyn Fn(&mut dyn Calculator, &Span) -> Result<(), Error> + Sync + 'a>;

/// Where the cells are.
#[derive(Clone, Copy)]
enum Places<'a> {
    Listed(&'a [Span]),
    /// They are found a row at a time.
    InRows(&'a PlainRows),
}

impl Places<'_> {
    fn count(self) -> usize {
        match self {
            Self::Listed(spans) => spans.len(),
            Self::InRows(rows) => rows.shape().0 * rows.shape().1,
        }
    }

    /// How many cells a thread takes at a time. None if there is too little text for threads.
    fn piece_len(self, tuning: &Tuning) -> Option<usize> {
        let len = self.count().div_ceil(tuning.most_pieces);
        let len = len.max(tuning.least_cells_in_piece);
        match self {
            Self::Listed(spans) => {
                let mut bytes = 0;
                let is_long = spans.iter().any(|span| {
                    // A separator follows each cell.
                    bytes += span.len() + 1;
                    bytes >= tuning.parallel_bytes
                });
                is_long.then_some(len)
            }
            Self::InRows(rows) => Some(len.next_multiple_of(rows.shape().1)),
        }
    }
}

/// Cells, and how to read them.
pub(super) struct Cells<'a> {
    text: Text<'a>,
    places: Places<'a>,
    read: Reader<'a>,
    /// Whether a plain integer stands for itself, so that it need not go through `read`.
    takes_integers: bool,
}

impl<'a> Cells<'a> {
    /// Cells of `text` that are all in one notation.
    pub(super) fn new(text: Text<'a>, spans: &'a [Span], notation: Notation) -> Self {
        let read = move |calculator: &mut dyn Calculator, span: &Span| {
            text.push(calculator, notation, span)
        };
        Self::read_by(text, spans, Box::new(read))
    }

    /// Cells that may also lie beyond `text`, where only `read` can find them.
    pub(super) fn read_by(text: Text<'a>, spans: &'a [Span], read: Reader<'a>) -> Self {
        Self {
            text,
            places: Places::Listed(spans),
            read,
            takes_integers: true,
        }
    }

    /// The cells of these rows of `text`.
    pub(super) fn plain(text: Text<'a>, rows: &'a PlainRows) -> Self {
        Self {
            places: Places::InRows(rows),
            ..Self::new(text, &[], entry)
        }
    }

    /// The same cells, for a notation that refuses some plain integers.
    pub(super) fn checking_integers(mut self) -> Self {
        self.takes_integers = false;
        self
    }

    /// The matrix that the cells fill by rows.
    pub(super) fn matrix<R: Syntax>(
        &self,
        ring: &R,
        (rows, cols): (usize, usize),
        budget: &Budget,
    ) -> Result<Matrix<R::Elem>, Error> {
        Ok(Matrix::from_vec(rows, cols, self.values(ring, budget)?)?)
    }

    /// The value of each cell, or the first fault.
    pub(super) fn values<R: Syntax>(
        &self,
        ring: &R,
        budget: &Budget,
    ) -> Result<Vec<R::Elem>, Error> {
        self.values_tuned(ring, budget, &Tuning::MEASURED)
    }

    fn values_tuned<R: Syntax>(
        &self,
        ring: &R,
        budget: &Budget,
        tuning: &Tuning,
    ) -> Result<Vec<R::Elem>, Error> {
        let count = self.places.count();
        check_reading(budget, count, zero_bytes(ring))?;
        let tally = Tally::new(budget, count);
        let mut values = vec![ring.zero(); count];
        let Some(len) = self.places.piece_len(tuning) else {
            self.fill_piece(ring, &mut values, 0, &tally)?;
            return Ok(values);
        };
        let fault = FirstFault::default();
        parallel::for_each(values.chunks_mut(len).enumerate(), |(k, piece)| {
            fault.attempt(k, &mut || self.fill_piece(ring, piece, k * len, &tally));
        });
        fault.into_result()?;
        Ok(values)
    }

    /// Sets `values` to those of the cells from number `first` on.
    fn fill_piece<R: Syntax>(
        &self,
        ring: &R,
        values: &mut [R::Elem],
        first: usize,
        tally: &Tally<'_>,
    ) -> Result<(), Error> {
        match self.places {
            Places::Listed(spans) => self.fill(ring, values, &spans[first..], tally),
            Places::InRows(rows) => {
                let cols = rows.shape().1;
                let mut spans = Vec::new();
                for (i, row) in (first / cols..).zip(values.chunks_mut(cols)) {
                    rows.cells(self.text, i, &mut spans);
                    self.fill(ring, row, &spans, tally)?;
                }
                Ok(())
            }
        }
    }

    /// Sets `values` to those of the cells at the first `spans`.
    fn fill<R: Syntax>(
        &self,
        ring: &R,
        values: &mut [R::Elem],
        spans: &[Span],
        tally: &Tally<'_>,
    ) -> Result<(), Error> {
        let of_zero = ring.heap_bytes(&ring.zero());
        let mut stack = Stack::new(ring);
        let mut weight = 0;
        for (value, span) in values.iter_mut().zip(spans) {
            *value = match self.small_integer(span) {
                Some(small) => ring.integer(&small.into()),
                None => {
                    (self.read)(&mut stack, span)?;
                    stack.pop()
                }
            };
            weight += ring.heap_bytes(value).saturating_sub(of_zero) as u64;
            if weight >= HEAVY {
                tally.add(std::mem::take(&mut weight))?;
            }
        }
        tally.add(weight)
    }

    #[inline]
    fn small_integer(&self, span: &Span) -> Option<i64> {
        if !self.takes_integers {
            return None;
        }
        small_integer(self.text.0.as_bytes().get(span.clone())?)
    }
}

/// The value of a cell that is a plain integer, if it fits. Random signs cost no branch.
#[inline]
fn small_integer(cell: &[u8]) -> Option<i64> {
    const MOST_DIGITS: usize = i64::MAX.ilog10() as usize + 1;
    let is_negative = cell.first() == Some(&b'-');
    let digits = &cell[usize::from(is_negative)..];
    if digits.is_empty() || digits.len() > MOST_DIGITS {
        return None;
    }
    let append = |value: u64, &byte: &u8| {
        let digit = || 10 * value + u64::from(byte - b'0');
        byte.is_ascii_digit().then(digit)
    };
    let magnitude = i64::try_from(digits.iter().try_fold(0, append)?).ok()?;
    Some(magnitude * (1 - 2 * i64::from(is_negative)))
}

/// Asks for the memory of `count` entries of so many bytes `each`.
pub(super) fn check_reading(budget: &Budget, count: usize, each: u64) -> Result<(), Error> {
    Ok(budget.check(count as u64 * each, || reading(count))?)
}

fn reading(count: usize) -> String {
    format!("reading {}", entries(count))
}

/// The bytes of the values made so far. An entry such as `2^8000000` is far larger than its text,
/// so there must always be room for as much again.
struct Tally<'a> {
    budget: &'a Budget,
    cells: usize,
    made: AtomicU64,
}

impl<'a> Tally<'a> {
    fn new(budget: &'a Budget, cells: usize) -> Self {
        Self {
            budget,
            cells,
            made: AtomicU64::new(0),
        }
    }

    fn add(&self, bytes: u64) -> Result<(), Error> {
        let before = self.made.fetch_add(bytes, Ordering::Relaxed);
        let after = before + bytes;
        if before / STRIDE != after / STRIDE {
            self.budget.check(after, || reading(self.cells))?;
        }
        Ok(())
    }
}

/// The fault of the earliest piece that has one, with the number of that piece.
#[derive(Default)]
struct FirstFault(Mutex<Option<(usize, Error)>>);

impl FirstFault {
    /// Does the `work` of this piece, unless an earlier one has failed.
    fn attempt(&self, piece: usize, work: &mut dyn FnMut() -> Result<(), Error>) {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let comes_first = |fault: &Option<(usize, Error)>| {
            fault.as_ref().is_none_or(|&(failed, _)| piece < failed)
        };
        if !comes_first(&lock()) {
            return;
        }
        if let Err(error) = work() {
            let mut fault = lock();
            if comes_first(&fault) {
                *fault = Some((piece, error));
            }
        }
    }

    fn into_result(self) -> Result<(), Error> {
        let fault = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        fault.map_or(Ok(()), |(_, error)| Err(error))
    }
}

#[cfg(test)]
mod tests {
    use hermith_ring::{BigInt, Integers};

    use super::*;

    fn read_on_threads(text: &str) -> Result<Vec<BigInt>, Error> {
        let spans: Vec<Span> = text.split(' ').map(|cell| Text(text).span(cell)).collect();
        let cells = Cells::new(Text(text), &spans, entry);
        cells.values_tuned(&Integers, &Budget::default(), &Tuning::SHRUNK)
    }

    #[test]
    fn threads_keep_the_cells_in_order() {
        let values = read_on_threads("1 -2 2^3 4 10/2").unwrap();
        assert_eq!(values, [1, -2, 8, 4, 5].map(BigInt::from));
    }

    #[test]
    fn threads_report_the_first_fault() {
        let fault = read_on_threads("1 2 3 a b c d e f").unwrap_err();
        assert!(matches!(fault, Error::At { column: 7, .. }), "{fault}");
    }

    #[test]
    fn an_earlier_fault_wins_though_it_is_found_later() {
        let fault = FirstFault::default();
        for piece in [2, 1, 3] {
            fault.attempt(piece, &mut || Err(Error::Invalid(piece.to_string())));
        }
        assert_eq!(fault.into_result(), Err(Error::Invalid("1".into())));
    }
}
