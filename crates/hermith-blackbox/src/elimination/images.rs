//! Dense images P·S·Q of an implicit Schur complement S, modulo a word or over Z, put together from
//! strips.

use hermith_matrix::internal::{MatrixBudget, check_dense_size};
use hermith_matrix::{Budget, Error, Matrix};
use hermith_modular::Context;
use hermith_modular::internal::{Combiner, Modulus, descending_primes};
use hermith_ring::{BigInt, Integers};
use hermith_runtime::internal::Shared;

use super::projection::Sides;
use super::schur::Schur;
use super::strip::{LANES, Strip};
use crate::tuning::Tuning;

/// Each of the largest word primes has more bits than this.
pub(super) const PRIME_BITS: f64 = 22.0;
/// There are at least so many such primes.
const MAX_PRIMES: usize = 250_000;
/// So many residues take 16 GB.
const MAX_RESIDUES: u64 = 1 << 32;

/// A Schur complement that is ready for any number of images. An executor gets its bytes made once.
pub(crate) struct Images<'a> {
    shared: Shared<'a, Schur>,
    budget: Budget,
    tuning: &'static Tuning,
}

impl<'a> Images<'a> {
    /// With the executor, the monitor and the thresholds of `context`.
    pub(crate) fn new(schur: &'a Schur, context: &Context) -> Self {
        Self {
            shared: context.share(schur),
            budget: *context.monitor().budget(),
            tuning: Tuning::of(context.thresholds()),
        }
    }

    pub(super) fn schur(&self) -> &'a Schur {
        self.shared.workload()
    }

    /// P·S·Q modulo q.
    pub(crate) fn residues(&self, sides: &Sides, q: Modulus) -> Result<Matrix<f64>, Error> {
        let image = self.in_floats(sides, Some(q))?;
        Ok(image.expect("only a strip without a modulus can be inexact"))
    }

    /// P·S·Q: in floating point if that is exact, and otherwise by Chinese remaindering.
    pub(super) fn exact(&self, sides: &Sides) -> Result<Matrix<BigInt>, Error> {
        let Some(small) = self.in_floats(sides, None)? else {
            return self.by_remaindering(sides);
        };
        self.budget
            .check_dense(&Integers, small.rows(), small.cols(), 1)?;
        Ok(small.map(|&x| (x as i64).into()))
    }

    /// The numbers of rows and columns of P·S·Q.
    fn shape(&self, [p, q]: &Sides) -> [usize; 2] {
        let [rows, cols] = self.schur().shape();
        [p.map_or(rows, |p| p.count), q.map_or(cols, |q| q.count)]
    }

    /// P·S·Q; `None` if there is no modulus and it may not be exact.
    fn in_floats(
        &self,
        sides: &Sides,
        modulus: Option<Modulus>,
    ) -> Result<Option<Matrix<f64>>, Error> {
        let [rows, cols] = self.shape(sides);
        self.check_floats(rows, cols)?;
        // Two strips at least, so that two threads share even a narrow result.
        let half = cols.div_ceil(2).next_multiple_of(LANES);
        let width = half.clamp(LANES, self.tuning.strip_width);
        let strip = |first: usize| Strip {
            sides: *sides,
            modulus: modulus.map(Modulus::get),
            first,
            width: width.min(cols - first),
        };
        let tasks: Vec<Strip> = (0..cols).step_by(width).map(strip).collect();
        let outcomes = self.shared.spread("Schur complement", &tasks)?;
        let strips: Option<Vec<Vec<i64>>> = outcomes.into_iter().collect();
        Ok(strips.map(|strips| side_by_side(&strips, width, rows, cols)))
    }

    /// Asks for the strips, the matrix of them and its elimination; and on each thread, for the
    /// slots of a strip.
    fn check_floats(&self, rows: usize, cols: usize) -> Result<(), Error> {
        check_dense_size(rows, cols)?;
        let slots = self.schur().inputs + self.schur().pivots();
        let on_each_thread = slots * self.tuning.strip_width;
        let floats = 3 * rows * cols + rayon::current_num_threads() * on_each_thread;
        self.check_bytes(floats * size_of::<f64>(), rows, cols)
    }

    /// P·S·Q from its residues, up to a proved bound.
    fn by_remaindering(&self, sides: &Sides) -> Result<Matrix<BigInt>, Error> {
        let [rows, cols] = self.shape(sides);
        let primes = self.enough_primes();
        self.check_residues(rows, cols, primes.len())?;
        let mut layers = Vec::with_capacity(primes.len());
        for &p in &primes {
            let image = self.residues(sides, p)?;
            layers.push(image.entries().iter().map(|&x| x as f32).collect());
        }
        let entries = Combiner::new(&primes).apply(&layers, rows * cols);
        Matrix::from_vec(rows, cols, entries)
    }

    /// Primes whose product determines every entry of any P·S·Q.
    fn enough_primes(&self) -> Vec<Modulus> {
        /// One for the sign, and two that keep the entries clear of half the product.
        const SPARE_BITS: f64 = 3.0;
        // A line of P adds up at most all the rows of S·Q.
        let [summands, _] = self.schur().shape();
        let bits = self.schur().bits() + (summands.max(1) as f64).log2() + SPARE_BITS;
        let count = (bits / PRIME_BITS) as usize + 1;
        descending_primes().take(count).map(Modulus::new).collect()
    }

    /// Asks for the residues of an image modulo so many primes, and for its integers.
    fn check_residues(&self, rows: usize, cols: usize, primes: usize) -> Result<(), Error> {
        /// A residue of 4 bytes, and then 3 bytes of an integer.
        const BYTES_PER_PRIME: usize = 7;
        if primes > MAX_PRIMES || (rows * cols) as u64 * primes as u64 > MAX_RESIDUES {
            return Err(Error::TooLarge(rows, cols));
        }
        let entry_bytes = BYTES_PER_PRIME * primes + size_of::<BigInt>();
        self.check_bytes(rows * cols * entry_bytes, rows, cols)
    }

    fn check_bytes(&self, bytes: usize, rows: usize, cols: usize) -> Result<(), Error> {
        let what = || format!("the {rows}×{cols} Schur complement");
        self.budget.check(bytes as u64, what)
    }
}

/// The matrix made of these strips. All but the last have `width` columns.
fn side_by_side(strips: &[Vec<i64>], width: usize, rows: usize, cols: usize) -> Matrix<f64> {
    Matrix::from_fn(rows, cols, |i, j| {
        let strip = j / width;
        let own_width = width.min(cols - strip * width);
        strips[strip][i * own_width + j % width] as f64
    })
}
