//! Some columns of P·S·Q, for an implicit Schur complement S, as a task.
//!
//! They cost one vectorised pass over the nonzeros, in floating point: modulo a word, or over Z for
//! as long as every sum is exact.

use hermith_matrix::{Error, Matrix, Monitor};
use hermith_modular::internal::{Modulus, Packed, View, ViewMut, gather_rows};
use hermith_ring::BigInt;
use hermith_runtime::internal::Workload;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

use super::projection::{Projection, Sides};
use super::schur::Schur;

/// Values stay exact if every sum of magnitudes is below this.
const EXACT: f64 = (1u64 << 52) as f64;
/// `gather_rows` takes rows of a multiple of this length.
pub(super) const LANES: usize = 8;
/// So many rows of S·Q are multiplied by P at a time, which estimates what stays in the cache.
///
/// It is not in the `Tuning`, because a task carries none.
const BAND: usize = 256;

/// Columns `first..first + width` of P·S·Q.
#[derive(Serialize, Deserialize)]
pub(crate) struct Strip {
    pub(super) sides: Sides,
    pub(super) modulus: Option<u32>,
    pub(super) first: usize,
    pub(super) width: usize,
}

impl Workload for Schur {
    const KIND: u8 = 3;
    type Data = Self;
    type Task = Strip;
    /// The entries, row after row; `None` if there is no modulus and they may not be exact.
    type Outcome = Option<Vec<i64>>;

    fn data(&self) -> Result<Self, Error> {
        Ok(self.clone())
    }

    fn from_data(data: Self) -> Result<Self, Error> {
        Ok(data)
    }

    fn run(&self, task: &Strip, _: &Monitor) -> Result<Self::Outcome, Error> {
        Ok(task.evaluate(self))
    }
}

impl Strip {
    fn evaluate(&self, schur: &Schur) -> Option<Vec<i64>> {
        let [left, right] = self.sides;
        let program = Program::new(schur, self.modulus.map(Modulus::new), self.width);
        let mut slots = program.inputs(right, self.first, self.width);
        program.solve_pivot_rows(&mut slots)?;
        let result = match left {
            Some(p) => program.projected_outputs(&slots, p)?,
            None => program.outputs(&slots, 0, schur.shape()[0]).0,
        };
        let mut entries = Vec::with_capacity(result.rows() * self.width);
        for row in result.iter_rows() {
            entries.extend(row[..self.width].iter().map(|&x| x as i64));
        }
        Some(entries)
    }
}

/// The program of a Schur complement in floating point, with a vector in each slot.
struct Program<'a> {
    schur: &'a Schur,
    modulus: Option<Modulus>,
    /// The entry of each term.
    coefficients: Vec<f64>,
    /// The length of the vectors.
    stride: usize,
}

impl<'a> Program<'a> {
    fn new(schur: &'a Schur, modulus: Option<Modulus>, width: usize) -> Self {
        let floats: Vec<f64> = schur.distinct.iter().map(|x| float(x, modulus)).collect();
        Self {
            schur,
            modulus,
            coefficients: schur.values.iter().map(|&k| floats[k as usize]).collect(),
            stride: width.next_multiple_of(LANES),
        }
    }

    /// Adds the value of a row to `target`, and returns the greatest magnitude there.
    #[inline]
    fn add_row(&self, target: &mut [f64], row: usize, slots: &[f64]) -> f64 {
        let places = self.schur.terms(row);
        let indices = &self.schur.slots[places.clone()];
        let coefficients = &self.coefficients[places];
        gather_rows(target, (indices, coefficients), slots, self.modulus)
    }

    /// Whether a sum is exact if its magnitudes add up to at most `bound`.
    fn is_exact(&self, bound: f64) -> bool {
        self.modulus.is_some() || bound < EXACT
    }

    /// The greatest sum of the magnitudes of the coefficients of a row, and at least 1.
    fn heaviest_row(&self) -> f64 {
        let weight = |row: usize| -> f64 {
            let coefficients = &self.coefficients[self.schur.terms(row)];
            coefficients.iter().map(|c| c.abs()).sum()
        };
        (0..self.schur.all_rows()).map(weight).fold(1.0, f64::max)
    }

    /// All the slots: columns `first..first + width` of Q on the inputs, and 0 on the pivots.
    fn inputs(&self, q: Option<Projection>, first: usize, width: usize) -> Vec<f64> {
        let inputs = self.schur.inputs;
        let columns = q.map(|q| q.draw(first, width));
        let mut slots = vec![0.0; (inputs + self.schur.pivots()) * self.stride];
        for (j, slot) in slots.chunks_mut(self.stride).take(inputs).enumerate() {
            for (k, x) in slot[..width].iter_mut().enumerate() {
                *x = match &columns {
                    Some(columns) => columns.weight(k, j),
                    None => f64::from(j == first + k),
                };
            }
        }
        slots
    }

    /// Forward substitution: fills the slot of each pivot, so that its row vanishes.
    ///
    /// It gives `None` unless every row, those of S too, is exact on these slots.
    fn solve_pivot_rows(&self, slots: &mut [f64]) -> Option<()> {
        let heaviest = self.heaviest_row();
        let mut largest = 1f64;
        for row in 0..self.schur.pivots() {
            if !self.is_exact(largest * heaviest) {
                return None;
            }
            let (known, unknown) = slots.split_at_mut((self.schur.inputs + row) * self.stride);
            let magnitude = self.add_row(&mut unknown[..self.stride], row, known);
            largest = largest.max(magnitude);
        }
        self.is_exact(largest * heaviest).then_some(())
    }

    /// Rows `top..top + count` of S·Q, and the sum of their greatest magnitudes.
    fn outputs(&self, slots: &[f64], top: usize, count: usize) -> (Matrix<f64>, f64) {
        let first = self.schur.pivots() + top;
        let mut band = Matrix::filled(count, self.stride, 0.0);
        let mut magnitudes = 0.0;
        for i in 0..count {
            magnitudes += self.add_row(band.row_mut(i), first + i, slots);
        }
        (band, magnitudes)
    }

    /// P·S·Q, band by band; `None` if it may not be exact.
    fn projected_outputs(&self, slots: &[f64], p: Projection) -> Option<Matrix<f64>> {
        let [rows, _] = self.schur.shape();
        let lines = p.draw(0, p.count);
        let mut result = Matrix::filled(p.count, self.stride, 0.0);
        let mut total = 0.0;
        for top in (0..rows).step_by(BAND) {
            let (band, magnitudes) = self.outputs(slots, top, BAND.min(rows - top));
            total += magnitudes;
            let weights = Matrix::from_fn(p.count, band.rows(), |k, i| lines.weight(k, top + i));
            let band = Packed::<f64>::new(View::of(&band));
            let target = ViewMut::of(&mut result);
            band.multiply(target, 1.0, View::of(&weights), self.modulus);
        }
        self.is_exact(total).then_some(result)
    }
}

/// x, reduced if there is a modulus. One too large to be exact becomes ±[`EXACT`], which spoils the
/// strip.
fn float(x: &BigInt, modulus: Option<Modulus>) -> f64 {
    let value = match modulus {
        Some(q) => (x % q.get()).to_f64().map(|x| q.reduce(x)),
        None => x.to_f64(),
    };
    value.unwrap_or(EXACT).clamp(-EXACT, EXACT)
}
