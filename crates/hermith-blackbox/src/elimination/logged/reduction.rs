//! From a sparse matrix to its pivots and a few small blocks, with the logs that lead there.
//!
//! 1. Peeling finds a triangular block of units, whose Schur complement stays implicit.
//! 2. If that has a small rank, all but a few of its lines are cleared; otherwise it is written
//!    out.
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

    /// Step 1, and then the Schur complement; `None` if the matrix is small, has few units, is
    /// long and thin, or leaves too much.
    fn peel(&mut self, a: &SparseMatrix<R::Elem>) -> Result<Option<SparseMatrix<R::Elem>>, Error> {
        let ring = self.ring;
        let mut rows = a.used_rows();
        let mut cols = a.used_cols();
        if rows.len() * cols.len() <= self.tuning.small_entries {
            return Ok(None);
        }
        let attempts = Peeling::attempts(a, &|x| is_harmless_unit(ring, x));
        let places = sparsest(a, attempts.iter().map(Peeling::places).collect(), self.kept);
        if places.len() * self.tuning.peeled_share < rows.len().min(cols.len()) {
            return Ok(None);
        }
        // Only U and V together hold T⁻¹.
        if self.kept == Sides::Both
            && self.is_thin(a)
            && longest_path(a, &places).pow(2) > self.tuning.path_fill * a.nonzeros()
        {
            return Ok(None);
        }
        let (pivot_rows, pivot_cols): (Vec<_>, Vec<_>) = places.iter().copied().unzip();
        remove_all(&mut rows, a.rows(), &pivot_rows);
        remove_all(&mut cols, a.cols(), &pivot_cols);
        let triangle = Triangle::new(ring, a, &places);
        let (s, ()) = rayon::join(
            || triangle.complement(&rows, &cols),
            || self.take(&triangle, &rows),
        );

        // The proof for a compression is shorter on the side with fewer lines.
        let (s, side, lines) = match rows.len() < cols.len() {
            true => (s.transpose(), Sides::Rows, &rows),
            false => (s, Sides::Columns, &cols),
        };
        let Some(columns) = self.columns_of(&s, side, lines)? else {
            self.record = Record::new([a.rows(), a.cols()], self.kept);
            return Ok(None);
        };
        let place = |k: usize, l: usize| match side {
            Sides::Rows => Some((rows[k], cols[l])),
            _ => Some((rows[l], cols[k])),
        };
        Ok(Some(columns.moved([a.rows(), a.cols()], &place)))
    }

    /// Step 2: the columns of S, one a row. They are these `lines` on this `side` of A. `None` if
    /// it is better to do without step 1.
    fn columns_of(
        &mut self,
        s: &LinearMap<R::Elem>,
        side: Sides,
        lines: &[usize],
    ) -> Result<Option<SparseMatrix<R::Elem>>, Error> {
        let ring = self.ring;
        if let Some(Compressed { log, columns }) = compress(ring, s, self.short, self.options)? {
            self.is_compressed = true;
            self.record.log_of(side).append(log, lines);
            return Ok(Some(columns));
        }
        // Over R/(n) each dense line is dear, and Markowitz elimination leaves fewer of them. With
        // logs, its longer replay undoes that gain.
        let is_large = lines.len() * self.tuning.peeled_share > self.record.pivots.len();
        if is_large && ring.modulus().is_some() && self.kept == Sides::Neither {
            return Ok(None);
        }
        Ok(Some(s.transpose().to_sparse(ring, &self.options.monitor)?))
    }

    /// Records the pivots of a triangle, and the operations that clear their lines.
    fn take(&mut self, triangle: &Triangle<'_, R>, other_rows: &[usize]) {
        let record = &mut self.record;
        record.pivots.extend(triangle.pivots());
        if record.cols.is_kept() {
            triangle.clear_rows(&mut record.cols);
        }
        if record.rows.is_kept() && !other_rows.is_empty() {
            triangle.clear_columns(other_rows, &mut record.rows);
            triangle.restore_pivot_rows(&mut record.rows);
        }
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
