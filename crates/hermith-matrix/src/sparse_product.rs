//! The product of sparse matrices, row by row (Gustavson, 1978).
//!
//! It costs one ring operation for each pair of entries that meet, and no memory for zero lines.

use hermith_ring::Ring;
use hermith_runtime::internal::{check_same, parallel};

use crate::sparse::Entry;
use crate::sum::Sum;
use crate::{Error, Monitor, SparseMatrix};

/// Pieces for each thread, so that those of unequal cost even out.
const PIECES_PER_THREAD: usize = 8;
/// A piece has at least so many entries of the left factor, which repays handing it out.
const LEAST_PIECE: usize = 1 << 10;

impl<T: Clone + Send + Sync> SparseMatrix<T> {
    /// The product `self`·`right`.
    ///
    /// # Errors
    /// If the inner dimensions differ, or the product outgrows the memory.
    pub fn mul<R: Ring<Elem = T>>(&self, ring: &R, right: &Self) -> Result<Self, Error> {
        self.mul_within(ring, right, &Monitor::default())
    }

    /// The same, under a monitor.
    #[doc(hidden)]
    pub fn mul_within<R: Ring<Elem = T>>(
        &self,
        ring: &R,
        right: &Self,
        monitor: &Monitor,
    ) -> Result<Self, Error> {
        check_same("rows of the right factor", self.cols(), right.rows())?;
        let factor = RightFactor::new(right);
        let most_pieces = PIECES_PER_THREAD * rayon::current_num_threads();
        let len = LEAST_PIECE.max(self.nonzeros() / most_pieces);
        let pieces = whole_rows(self.entries(), len);
        let products = parallel::map(pieces.len(), |k| factor.times(ring, pieces[k], monitor));
        let entries = concatenate(products, monitor)?;
        Ok(Self::from_sorted(self.rows(), right.cols(), entries))
    }
}

/// The entries in pieces of about this length, none of which divides a row.
fn whole_rows<T>(mut entries: &[Entry<T>], len: usize) -> Vec<&[Entry<T>]> {
    let mut pieces = Vec::new();
    while let Some((last_row, _, _)) = entries.get(len.min(entries.len()).wrapping_sub(1)) {
        let (piece, later) = entries.split_at(entries.partition_point(|x| x.0 <= *last_row));
        pieces.push(piece);
        entries = later;
    }
    pieces
}

/// The entries of the pieces of a result, one after another.
pub(crate) fn concatenate<T>(
    pieces: Vec<Result<Vec<Entry<T>>, Error>>,
    monitor: &Monitor,
) -> Result<Vec<Entry<T>>, Error> {
    let pieces: Vec<_> = pieces.into_iter().collect::<Result<_, _>>()?;
    let total: usize = pieces.iter().map(Vec::len).sum();
    check_entries::<T>(total, monitor)?;
    let mut pieces = pieces.into_iter();
    let mut all = pieces.next().unwrap_or_default();
    all.reserve_exact(total - all.len());
    for mut piece in pieces {
        all.append(&mut piece);
    }
    Ok(all)
}

/// Asks the budget for so many entries of a result.
pub(crate) fn check_entries<T>(count: usize, monitor: &Monitor) -> Result<(), Error> {
    let bytes = (count as u64).saturating_mul(size_of::<Entry<T>>() as u64);
    let what = || format!("a sparse result of {count} entries");
    monitor.budget().check(bytes, what)
}

/// A matrix without its zero lines, whose rows can be looked up.
struct RightFactor<'a, T> {
    row_numbers: Vec<usize>,
    /// Each entry with the place of its column in `columns`.
    rows: Vec<Vec<(u32, &'a T)>>,
    columns: Vec<usize>,
    /// Whether no row is zero, so that each stands at its own number.
    has_every_row: bool,
}

impl<'a, T> RightFactor<'a, T> {
    fn new(a: &'a SparseMatrix<T>) -> Self {
        let columns = a.used_cols();
        let has_every_column = columns.len() == a.cols();
        let term = |(_, j, x): &'a Entry<T>| match has_every_column {
            true => (*j as u32, x),
            false => (columns.partition_point(|used| used < j) as u32, x),
        };
        let terms = |row: &'a [Entry<T>]| row.iter().map(term).collect();
        let rows: Vec<_> = a.nonzero_rows().map(terms).collect();
        Self {
            row_numbers: a.used_rows(),
            has_every_row: rows.len() == a.rows(),
            rows,
            columns,
        }
    }

    fn row(&self, i: usize) -> &[(u32, &'a T)] {
        if self.has_every_row {
            return &self.rows[i];
        }
        let place = self.row_numbers.binary_search(&i);
        place.map_or(&[], |place| &self.rows[place])
    }

    /// These whole rows of the left factor, times the matrix.
    fn times<R: Ring<Elem = T>>(
        &self,
        ring: &R,
        left: &[Entry<T>],
        monitor: &Monitor,
    ) -> Result<Vec<Entry<T>>, Error> {
        let mut sum = Sum::new(self.columns.len());
        let mut product = Vec::new();
        for row in left.chunk_by(|x, y| x.0 == y.0) {
            monitor.step("sparse product", 0, 1)?;
            for (_, k, x) in row {
                for &(place, y) in self.row(*k) {
                    sum.add_product(ring, place, x, y);
                }
            }
            let terms = sum.drain_sorted(ring);
            grow(&mut product, terms.len(), monitor)?;
            product.extend(terms.map(|(place, x)| (row[0].0, self.columns[place as usize], x)));
        }
        Ok(product)
    }
}

/// Makes room for so many `more` entries, if the budget allows it.
fn grow<T>(entries: &mut Vec<Entry<T>>, more: usize, monitor: &Monitor) -> Result<(), Error> {
    if entries.len() + more > entries.capacity() {
        // The list doubles.
        check_entries::<T>(2 * (entries.len() + more), monitor)?;
        entries.reserve(more);
    }
    Ok(())
}
