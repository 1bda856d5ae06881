//! Shorter cycles in the same classes.
//!
//! The boundary of one cell is added to a cycle wherever that cancels more terms than it brings,
//! until it does so nowhere. That pulls out folds and corners. It need not reach a shortest cycle,
//! which is NP-hard to find. Each cell beside the cycle is looked at a few times.

use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::{ByRows, Entry, Sum};
use hermith_ring::PrincipalRing;
use hermith_runtime::internal::parallel;

use crate::elimination::lines::Lines;
use crate::elimination::units::{inverse, is_unit};

/// Each piece of the cycles has tables as long as the complex, so there are only so many for a
/// thread.
const PIECES_PER_THREAD: usize = 2;

/// The rows of `cycles`, each plus some multiples of the rows of `moves`.
pub(crate) fn shorten<R: PrincipalRing>(
    ring: &R,
    cycles: &SparseMatrix<R::Elem>,
    moves: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    let by_rows = ByRows::new(moves);
    let by_cells = moves.iter().map(|(i, j, _)| (j as u32, i as u32, true));
    let beside = Lines::new(moves.cols(), by_cells);
    let rows: Vec<_> = cycles.nonzero_rows().collect();
    let most_pieces = PIECES_PER_THREAD * rayon::current_num_threads();
    let len = rows.len().div_ceil(most_pieces);
    let pieces: Vec<_> = rows.chunks(len.max(1)).collect();
    let shortened = parallel::map(pieces.len(), |k| {
        let mut search = Search {
            ring,
            moves: &by_rows,
            beside: &beside,
            cycle: Sum::new(moves.cols()),
            pending: Vec::new(),
            is_pending: vec![false; moves.rows()],
        };
        let mut entries = Vec::new();
        for (done, cycle) in pieces[k].iter().enumerate() {
            options.monitor.step("shortening the cycles", done, len)?;
            search.shorten(cycle, &mut entries);
        }
        Ok::<_, Error>(entries)
    });
    let mut entries = Vec::new();
    for piece in shortened {
        entries.append(&mut piece?);
    }
    let cells = cycles.cols();
    Ok(SparseMatrix::from_sorted(cycles.rows(), cells, entries))
}

struct Search<'a, R: PrincipalRing> {
    ring: &'a R,
    moves: &'a ByRows<'a, R::Elem>,
    /// For each cell, the moves that change it.
    beside: &'a Lines,
    cycle: Sum<R::Elem>,
    /// The moves to look at.
    pending: Vec<usize>,
    is_pending: Vec<bool>,
}

impl<R: PrincipalRing> Search<'_, R> {
    /// Appends the shortened cycle to the `entries`.
    fn shorten(&mut self, cycle: &[Entry<R::Elem>], entries: &mut Vec<Entry<R::Elem>>) {
        self.add(&self.ring.one(), cycle);
        while let Some(next) = self.pending.pop() {
            self.is_pending[next] = false;
            let boundary = self.moves.row(next);
            if let Some(factor) = self.shortening_factor(boundary) {
                self.add(&factor, boundary);
            }
        }
        let terms = self.cycle.drain_sorted(self.ring);
        entries.extend(terms.map(|(cell, x)| (cycle[0].0, cell as usize, x)));
    }

    /// Adds a multiple of a chain, and has the moves beside it looked at.
    fn add(&mut self, factor: &R::Elem, chain: &[Entry<R::Elem>]) {
        for (_, cell, x) in chain {
            self.cycle.add_product(self.ring, *cell as u32, factor, x);
            for &(next, _) in self.beside.line(*cell) {
                if !std::mem::replace(&mut self.is_pending[next as usize], true) {
                    self.pending.push(next as usize);
                }
            }
        }
    }

    /// The multiple of this boundary that cancels more terms than it brings, if one is found.
    fn shortening_factor(&self, boundary: &[Entry<R::Elem>]) -> Option<R::Elem> {
        let ring = self.ring;
        let shared = boundary.iter().filter_map(|(_, cell, y)| {
            let x = self.cycle.get(*cell as u32).filter(|x| !ring.is_zero(x))?;
            Some((x, y))
        });
        let brought = boundary.len() - shared.clone().count();
        if 2 * brought >= boundary.len() {
            return None;
        }
        let (x, y) = shared.clone().find(|(_, y)| is_unit(ring, y))?;
        let ratio = ring.mul(x, &inverse(ring, y));
        let cancelled = shared.filter(|(x, y)| ring.mul(&ratio, y) == **x).count();
        (cancelled > brought).then(|| ring.neg(&ratio))
    }
}
