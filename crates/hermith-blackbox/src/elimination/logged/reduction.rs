//! From a sparse matrix to its pivots and a few small blocks, with the logs that lead there.
//!
//! 1. Peeling finds a triangular block of units, whose Schur complement stays implicit.
//! 2. If that has a small rank, all but a few of its lines are cleared; otherwise it is written
//!    out, or step 1 is dropped.
//! 3. Markowitz elimination goes on, past the units, until the rest has filled.
//! 4. The rest is split into connected blocks, and an oblong one loses its redundant lines.
//!
//! Randomness only chooses rows to look at, so the result is proved. Step 1 is linear in the
//! entries, and the others cost what they fill in.

use hermith_forms::{Error, Options};
use hermith_matrix::internal::{Log, NO_PLACE, complement, places};
use hermith_matrix::{LinearMap, SparseMatrix};
use hermith_ring::{PrincipalRing, Ring};

use super::fill::{longest_path, sparsest};
use super::low_rank::{Compressed, compress};
use super::redundant::{are_too_many, spanning_rows};
use super::triangle::Triangle;
use crate::elimination::blocks::Block;
use crate::elimination::content::{times, without_content};
use crate::elimination::euclid::{Shortness, eliminate};
use crate::elimination::hadamard::minor_bits;
use crate::elimination::markowitz::{Effort, NO_LIMIT};
use crate::elimination::peeling::Peeling;
use crate::elimination::record::{Pivot, Record, Sides};
use crate::elimination::sample::sample_rows;
use crate::elimination::units::{is_harmless_unit, is_unit};
use crate::tuning::Tuning;

/// U·A·V is the sum of some units and some blocks, on lines of their own.
pub(crate) struct Reduction<E> {
    /// U.
    pub(crate) rows: Log<E>,
    /// Vᵀ.
    pub(crate) cols: Log<E>,
    pub(crate) units: Vec<Pivot<E>>,
    pub(crate) blocks: Vec<Block<E>>,
    /// A bound on log₂ of every minor of an integer block; infinite if none is known.
    pub(crate) minor_bits: f64,
    /// With those, the entries of U and V are not bounded by minors of A.
    pub(crate) has_bezout_steps: bool,
}

impl<E: Clone + Send + Sync> Reduction<E> {
    /// Reduces `a`, with the logs of these sides. Every operation has the determinant 1.
    pub(crate) fn new<R: PrincipalRing<Elem = E>>(
        ring: &R,
        a: &SparseMatrix<E>,
        kept: Sides,
        options: &Options,
    ) -> Result<Self, Error> {
        check_lines(
            a.rows().saturating_add(a.cols()),
            "rows and columns",
            options,
        )?;
        let mut reducer = Reducer {
            ring,
            options,
            tuning: Tuning::of(options.thresholds()),
            short: Shortness::of(ring, a),
            kept,
            is_compressed: false,
            record: Record::new([a.rows(), a.cols()], kept),
        };
        let rest = reducer.run(a)?;
        let blocks = reducer.blocks(rest)?;
        let mut record = reducer.record;
        if record.has_bezout_steps {
            record.rows.fuse_runs(ring);
            record.cols.fuse_runs(ring);
        }
        // A block is then a submatrix of a Schur complement, so each of its minors divides one of
        // A. That holds for c times such a complement of A/c too.
        let is_schur_complement = !record.has_bezout_steps && !reducer.is_compressed;
        let mut this = Self {
            has_bezout_steps: record.has_bezout_steps,
            rows: record.rows,
            cols: record.cols,
            units: Vec::new(),
            minor_bits: match is_schur_complement && !blocks.is_empty() {
                true => minor_bits(ring, a, options),
                false => f64::INFINITY,
            },
            blocks,
        };
        for pivot in record.pivots {
            if is_unit(ring, &pivot.value) {
                this.units.push(pivot);
            } else {
                this.blocks.push(Block::single(pivot));
            }
        }
        Ok(this)
    }

    /// That of Aᵀ, with the log of its rows alone.
    pub(crate) fn of_transpose(mut self) -> Self {
        for unit in &mut self.units {
            std::mem::swap(&mut unit.row, &mut unit.col);
        }
        Self {
            cols: Log::new(self.rows.lines(), false),
            rows: self.cols,
            blocks: self.blocks.into_iter().map(Block::transpose).collect(),
            ..self
        }
    }

    /// The rows of U·A·V that are zero.
    pub(crate) fn zero_rows(&self) -> Vec<usize> {
        let mut used: Vec<usize> = self.units.iter().map(|unit| unit.row).collect();
        used.extend(self.blocks.iter().flat_map(|block| &block.rows));
        complement(&used, self.rows.lines())
    }

    /// The columns that are.
    pub(crate) fn zero_cols(&self) -> Vec<usize> {
        let mut used: Vec<usize> = self.units.iter().map(|unit| unit.col).collect();
        used.extend(self.blocks.iter().flat_map(|block| &block.cols));
        complement(&used, self.cols.lines())
    }
}

/// Asks for the tables of so many lines of this `kind`, which a log must be able to name.
pub(crate) fn check_lines(lines: usize, kind: &str, options: &Options) -> Result<(), Error> {
    /// What the tableau, the peeling and a replay on two threads hold for each.
    const LINE_BYTES: u64 = 160;
    let what = || format!("an elimination on {lines} {kind}");
    let bytes = (lines as u64).saturating_mul(LINE_BYTES);
    options.monitor.budget().check(bytes, what)?;
    // The Schur complement and the Howell form add a line for each row or column.
    let most = Log::<()>::MOST_LINES / 2;
    if lines > most {
        let message = format!("{} is too large: the limit is {most}", what());
        return Err(Error::Unsupported(message));
    }
    Ok(())
}

struct Reducer<'a, R: PrincipalRing> {
    ring: &'a R,
    options: &'a Options,
    tuning: &'static Tuning,
    short: Shortness,
    kept: Sides,
    /// Whether step 2 has cleared lines.
    is_compressed: bool,
    record: Record<R::Elem>,
}

type Rest<R> = Result<SparseMatrix<<R as Ring>::Elem>, Error>;

impl<R: PrincipalRing> Reducer<'_, R> {
    /// Steps 1 to 3. The rest keeps the shape of `a`.
    fn run(&mut self, a: &SparseMatrix<R::Elem>) -> Rest<R> {
        if let Some((content, primitive)) = without_content(self.ring, a) {
            return self.by_content(&primitive, &content);
        }
        let complement = self.peel(a)?;
        if complement.is_none() && self.kept != Sides::Neither && self.is_thin(a) {
            self.record.weigh_transforms();
        }
        let rest = complement.as_ref().unwrap_or(a);
        let effort = Effort::UpTo(NO_LIMIT);
        let record = &mut self.record;
        eliminate(self.ring, rest, effort, self.short, record, self.options)
    }

    /// Whether the lines are so short that pivots in any order cause little fill-in.
    fn is_thin(&self, a: &SparseMatrix<R::Elem>) -> bool {
        a.nonzeros() <= self.tuning.thin_line * a.rows().min(a.cols())
    }

    /// The operations that reduce B, which may have units, also reduce c·B.
    fn by_content(&mut self, b: &SparseMatrix<R::Elem>, c: &R::Elem) -> Rest<R> {
        let ring = self.ring;
        let rest = self.run(b)?;
        for pivot in &mut self.record.pivots {
            pivot.value = ring.mul(c, &pivot.value);
        }
        Ok(times(ring, c, &rest))
    }

    /// Steps 1 and 2: the Schur complement. With `None`, nothing is recorded.
    fn peel(&mut self, a: &SparseMatrix<R::Elem>) -> Result<Option<SparseMatrix<R::Elem>>, Error> {
        let ring = self.ring;
        let mut rows = a.used_rows();
        let mut cols = a.used_cols();
        let Some(places) = self.triangular_block(a, [rows.len(), cols.len()]) else {
            return Ok(None);
        };
        let (pivot_rows, pivot_cols): (Vec<_>, Vec<_>) = places.iter().copied().unzip();
        remove_all(&mut rows, a.rows(), &pivot_rows);
        remove_all(&mut cols, a.cols(), &pivot_cols);
        let triangle = Triangle::new(ring, a, &places);
        let (s, mut record) = rayon::join(
            || triangle.complement(&rows, &cols),
            || self.record_of(a, &triangle, &rows),
        );

        // The proof for a compression is shorter on the side with fewer lines.
        let (s, side, lines) = match rows.len() < cols.len() {
            true => (s.transpose(), Sides::Rows, &rows),
            false => (s, Sides::Columns, &cols),
        };
        let columns = match compress(ring, &s, self.short, self.options)? {
            Some(Compressed { log, columns }) => {
                self.is_compressed = true;
                record.log_of(side).append(log, lines);
                columns
            }
            None if self.is_worth_writing(&s, places.len())? => {
                s.transpose().to_sparse(ring, &self.options.monitor)?
            }
            None => return Ok(None),
        };
        self.record = record;
        let place = |k: usize, l: usize| match side {
            Sides::Rows => Some((rows[k], cols[l])),
            _ => Some((rows[l], cols[k])),
        };
        Ok(Some(columns.moved([a.rows(), a.cols()], &place)))
    }

    /// The places of its pivots, given the numbers of nonzero rows and columns; `None` if the
    /// matrix is small, has few units, or is long and thin.
    fn triangular_block(
        &self,
        a: &SparseMatrix<R::Elem>,
        [rows, cols]: [usize; 2],
    ) -> Option<Vec<(usize, usize)>> {
        if rows * cols <= self.tuning.small_entries {
            return None;
        }
        let attempts = Peeling::attempts(a, &|x| is_harmless_unit(self.ring, x));
        let places = sparsest(a, attempts.iter().map(Peeling::places).collect(), self.kept);
        if places.len() * self.tuning.peeled_share < rows.min(cols) {
            return None;
        }
        // Only U and V together hold T⁻¹.
        let fills_transforms = self.kept == Sides::Both
            && self.is_thin(a)
            && longest_path(a, &places).pow(2) > self.tuning.path_fill * a.nonzeros();
        (!fills_transforms).then_some(places)
    }

    /// The pivots of a triangle in `a`, and the operations that clear their lines.
    fn record_of(
        &self,
        a: &SparseMatrix<R::Elem>,
        triangle: &Triangle<'_, R>,
        other_rows: &[usize],
    ) -> Record<R::Elem> {
        let mut record = Record::new([a.rows(), a.cols()], self.kept);
        record.pivots.extend(triangle.pivots());
        if record.cols.is_kept() {
            triangle.clear_rows(&mut record.cols);
        }
        if record.rows.is_kept() && !other_rows.is_empty() {
            triangle.clear_columns(other_rows, &mut record.rows);
            triangle.restore_pivot_rows(&mut record.rows);
        }
        record
    }

    /// Whether the Schur complement of so many pivots is better than none, though its rank is high.
    ///
    /// Markowitz elimination alone leaves fewer dense lines, with shorter entries. With logs, its
    /// longer replay undoes that gain.
    fn is_worth_writing(&self, s: &LinearMap<R::Elem>, pivots: usize) -> Result<bool, Error> {
        /// Entries swell in most columns, or in none.
        const SAMPLE_COLUMNS: usize = 4;
        if self.kept != Sides::Neither {
            return Ok(true);
        }
        if s.cols() * self.tuning.pivots_per_written_line > pivots {
            return Ok(false);
        }
        let sample = sample_rows(self.ring, &s.transpose(), SAMPLE_COLUMNS, self.options)?;
        let is_short = |(_, _, x)| self.short.holds(self.ring, x);
        Ok(sample.iter().all(is_short))
    }

    /// Step 4.
    fn blocks(&mut self, rest: SparseMatrix<R::Elem>) -> Result<Vec<Block<R::Elem>>, Error> {
        let mut blocks = Vec::new();
        for block in Block::split(rest) {
            let mut block = self.shed_rows(block, Sides::Rows)?;
            if block.rows.len() < block.cols.len() {
                let tall = block.transpose();
                block = self.shed_rows(tall, Sides::Columns)?.transpose();
            }
            blocks.push(block);
        }
        Ok(blocks)
    }

    /// The block without its redundant rows, if it is tall. They are lines of this `side` of A.
    fn shed_rows(&mut self, block: Block<R::Elem>, side: Sides) -> Result<Block<R::Elem>, Error> {
        let log = self.record.log_of(side);
        // Over a domain, the dense routes take many lines in their stride if no transform is
        // wanted.
        let is_harmless = !log.is_kept() && self.ring.modulus().is_none();
        if is_harmless || !are_too_many(block.rows.len(), block.cols.len(), self.tuning) {
            return Ok(block);
        }
        let kept = spanning_rows(self.ring, &block.matrix, &block.rows, log, self.options)?;
        Ok(block.select_rows(&kept))
    }
}

/// Removes some of so many lines from a list.
fn remove_all(lines: &mut Vec<usize>, count: usize, removed: &[usize]) {
    let places = places(removed, count);
    lines.retain(|&line| places[line] == NO_PLACE);
}

#[cfg(test)]
mod tests {
    use hermith_ring::{Polynomials, PrimeField};

    use super::*;

    #[test]
    fn for_invariants_the_degrees_swell_no_more_than_without_peeling() {
        let ring = &Polynomials::new(PrimeField::new(5).unwrap());
        let options = &Options::default();
        let random = &mut options.context();
        let x = ring.polynomial(vec![0, 1]);
        for [rows, cols] in [[600, 600], [2400, 1200]] {
            let entry = |k: usize| {
                let value = [ring.one(), ring.one(), x.clone()][random.draw(0, 2) as usize].clone();
                (k / 3, random.draw(0, cols as i64 - 1) as usize, value)
            };
            let a = SparseMatrix::from_entries(ring, rows, cols, (0..3 * rows).map(entry)).unwrap();
            let bytes = |a: &SparseMatrix<_>| -> usize {
                a.iter().map(|(_, _, x)| ring.heap_bytes(x)).sum()
            };

            let record = &mut Record::new([rows, cols], Sides::Neither);
            let effort = Effort::UpTo(NO_LIMIT);
            let short = Shortness::of(ring, &a);
            let unpeeled = eliminate(ring, &a, effort, short, record, options).unwrap();
            let found = Reduction::new(ring, &a, Sides::Neither, options).unwrap();
            let filled = found.blocks.iter().filter(|block| block.rows.len() > 1);
            let left: usize = filled.map(|block| bytes(&block.matrix)).sum();
            assert!(0 < left && left <= bytes(&unpeeled), "{rows}×{cols}");
        }
    }
}
