//! The Schur complement S of a triangular block of unit pivots, held implicitly.
//!
//! Given values on the columns without a pivot, each pivot row in turn fixes the value on its own
//! column, and the other rows then evaluate to S times the input. So a block of columns of S, or of
//! P·S·Q, costs one vectorised pass over the nonzeros, and there is never any fill-in.

use std::collections::BTreeMap;

use hermith_matrix::internal::MatrixBudget;
use hermith_matrix::internal::{check_dense_size, complement};
use hermith_matrix::{Error, Matrix, Monitor, SparseMatrix};
use hermith_modular::Context;
use hermith_modular::internal::{
    Combiner, Modulus, Packed, View, ViewMut, descending_primes, gather_rows,
};
use hermith_ring::{BigInt, Integers};
use hermith_runtime::internal::Workload;
use num_traits::{One, Signed, ToPrimitive};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::peeling::Pattern;

/// Columns computed in one pass.
const WIDTH: usize = 48;
/// Values stay exact if every sum of magnitudes is below this.
const EXACT: f64 = (1u64 << 52) as f64;

/// A random matrix of zeros and ones, with `count` lines that each meet `len` lines of S.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Projection {
    count: usize,
    len: usize,
    seed: u64,
}

impl Projection {
    pub(crate) fn new(count: usize, len: usize, context: &mut Context) -> Self {
        Self {
            count,
            len,
            seed: context.draw(0, i64::MAX) as u64,
        }
    }

    /// Draws its lines `first..first + count`, as a function of a line of S and a number below `count`.
    fn draw(self, first: usize, count: usize) -> impl Fn(usize, usize) -> f64 {
        let group = |g: usize| {
            let mut context = Context::new(self.seed.wrapping_add(g as u64), Monitor::default());
            (0..self.len)
                .map(|_| context.draw(0, u32::MAX.into()) as u32)
                .collect()
        };
        let words: Vec<Vec<u32>> = (first / 32..(first + count).div_ceil(32))
            .map(group)
            .collect();
        move |line, k| (words[(first % 32 + k) / 32][line] >> ((first + k) % 32) & 1).into()
    }
}

/// P and Q, where `None` is the identity.
pub(crate) type Sides = [Option<Projection>; 2];

#[derive(Clone, Serialize, Deserialize)]
pub struct Schur {
    /// How many columns S has. They take the first slots, and the pivot columns the rest, in order.
    inputs: usize,
    /// First the pivot rows in order, without their pivots and negated if those are 1; then the other rows.
    starts: Vec<usize>,
    slots: Vec<u32>,
    /// The entry of each slot, as its place in `distinct`.
    values: Vec<u32>,
    distinct: Vec<BigInt>,
    /// The rows of the original matrix that hold a pivot.
    pub(crate) pivot_rows: Vec<usize>,
}

impl Schur {
    /// Peels the matrix or its transpose, whichever gives more pivots. It has no zero lines.
    pub(crate) fn new(a: &SparseMatrix<BigInt>) -> Self {
        let oriented = |flip: bool| {
            a.iter()
                .map(move |(i, j, x)| if flip { (j, i, x) } else { (i, j, x) })
        };
        let shape = [a.rows(), a.cols()];
        let patterns = [0, 1].map(|side| {
            Pattern::new(
                shape[side],
                oriented(side == 1).map(|(i, j, x)| (i, j, x.magnitude().is_one())),
            )
        });
        let attempts: Vec<_> = (0..4)
            .into_par_iter()
            .map(|k| {
                (
                    k / 2,
                    patterns[k / 2].peel(&patterns[1 - k / 2], k % 2 == 0),
                )
            })
            .collect();
        let (side, pivots) = attempts
            .into_iter()
            .max_by_key(|attempt| attempt.1.len())
            .expect("four attempts");
        let (rows, columns): (Vec<usize>, Vec<usize>) = pivots
            .iter()
            .map(|&(i, j)| (i as usize, j as usize))
            .unzip();
        let places = |order: Vec<usize>| {
            let mut places = vec![0; order.len()];
            order
                .into_iter()
                .zip(0..)
                .for_each(|(k, place)| places[k] = place);
            places
        };
        let inputs = shape[1 - side] - pivots.len();
        let (row_places, slots) = (
            places([&rows[..], &complement(&rows, shape[side])].concat()),
            places([&complement(&columns, shape[1 - side])[..], &columns].concat()),
        );
        let mut entries: Vec<(u32, u32, &BigInt)> = oriented(side == 1)
            .map(|(i, j, x)| (row_places[i], slots[j], x))
            .collect();
        entries.par_sort_unstable_by_key(|entry| (entry.0, entry.1));
        let mut this = Self {
            inputs,
            starts: vec![0],
            slots: Vec::new(),
            values: Vec::new(),
            distinct: Vec::new(),
            pivot_rows: if side == 0 { rows } else { columns },
        };
        let mut known = BTreeMap::new();
        for (place, row) in entries.chunk_by(|x, y| x.0 == y.0).enumerate() {
            // A pivot has the last slot of its row.
            let (row, negated) = if place < pivots.len() {
                (&row[..row.len() - 1], row[row.len() - 1].2.is_positive())
            } else {
                (row, false)
            };
            this.slots.extend(row.iter().map(|entry| entry.1));
            this.values.extend(row.iter().map(|entry| {
                *known.entry((entry.2, negated)).or_insert_with(|| {
                    this.distinct
                        .push(if negated { -entry.2 } else { entry.2.clone() });
                    this.distinct.len() as u32 - 1
                })
            }));
            this.starts.push(this.slots.len());
        }
        this
    }

    pub(crate) fn pivots(&self) -> usize {
        self.pivot_rows.len()
    }

    /// The numbers of rows and columns of S.
    pub(crate) fn shape(&self) -> [usize; 2] {
        [self.starts.len() - 1 - self.pivots(), self.inputs]
    }

    /// A bound on the bits of the sum of magnitudes along any row of S.
    pub(crate) fn bits(&self) -> f64 {
        let mut logs = vec![0.0; self.inputs];
        for range in self.starts.windows(2) {
            let size = |x: &BigInt| {
                x.to_i64()
                    .map_or(x.bits() as f64, |x| (x as f64).abs().log2())
            };
            let terms = || {
                (range[0]..range[1]).map(|k| {
                    logs[self.slots[k] as usize] + size(&self.distinct[self.values[k] as usize])
                })
            };
            let top = terms().fold(0.0, f64::max);
            logs.push(
                top + terms()
                    .map(|term| (term - top).exp2())
                    .sum::<f64>()
                    .max(1.0)
                    .log2()
                    + 1e-9,
            );
        }
        logs[self.inputs + self.pivots()..]
            .iter()
            .copied()
            .fold(0.0, f64::max)
    }

    /// The entries as floats, reduced if there is a modulus.
    fn coefficients(&self, modulus: Option<Modulus>) -> Vec<f64> {
        let float = |x: &BigInt| {
            let value = modulus.map_or_else(
                || x.to_f64(),
                |q| (x % q.get()).to_f64().map(|x| q.reduce(x)),
            );
            value.unwrap_or(EXACT).clamp(-EXACT, EXACT)
        };
        let floats: Vec<f64> = self.distinct.iter().map(float).collect();
        self.values.iter().map(|&k| floats[k as usize]).collect()
    }

    /// The strip; `None` if there is no modulus and it may not be exact.
    fn strip(
        &self,
        &Strip {
            sides: [left, right],
            modulus,
            first,
            width,
        }: &Strip,
    ) -> Option<Vec<i64>> {
        let modulus = modulus.map(Modulus::new);
        let (coefficients, right) = (
            self.coefficients(modulus),
            right.map(|q| q.draw(first, width)),
        );
        let left = left.map(|p| (p.count, p.draw(0, p.count)));
        let ([rows, _], pivots, stride) = (self.shape(), self.pivots(), width.next_multiple_of(8));
        let mut slots = vec![0.0; (self.inputs + pivots) * stride];
        for (j, slot) in slots.chunks_mut(stride).take(self.inputs).enumerate() {
            (0..width).for_each(|k| {
                slot[k] = right
                    .as_ref()
                    .map_or(f64::from(j == first + k), |q| q(j, k))
            });
        }
        let terms = |row: usize| {
            (
                &self.slots[self.starts[row]..self.starts[row + 1]],
                &coefficients[self.starts[row]..self.starts[row + 1]],
            )
        };
        let heaviest = (0..pivots + rows)
            .map(|row| terms(row).1.iter().map(|c| c.abs()).sum())
            .fold(1.0, f64::max);
        let (mut largest, mut total) = (1f64, 0.0);
        for row in 0..pivots {
            let (known, next) = slots.split_at_mut((self.inputs + row) * stride);
            largest = largest.max(gather_rows(&mut next[..stride], terms(row), known, modulus));
            (modulus.is_some() || largest * heaviest < EXACT).then_some(())?;
        }
        let mut result = Matrix::filled(left.as_ref().map_or(0, |p| p.0), stride, 0.0);
        for top in (0..rows).step_by(256) {
            let mut block = Matrix::filled(256.min(rows - top), stride, 0.0);
            (0..block.rows()).for_each(|i| {
                total += gather_rows(block.row_mut(i), terms(pivots + top + i), &slots, modulus)
            });
            if let Some((count, p)) = &left {
                let weights = Matrix::from_fn(*count, block.rows(), |k, i| p(top + i, k));
                Packed::<f64>::new(View::of(&block)).multiply(
                    ViewMut::of(&mut result),
                    1.0,
                    View::of(&weights),
                    modulus,
                );
            } else {
                result.resize_rows(top + block.rows(), 0.0);
                result.entries_mut()[top * stride..].copy_from_slice(block.entries());
            }
        }
        (modulus.is_some() || largest * heaviest < EXACT && (left.is_none() || total < EXACT)).then(
            || {
                result
                    .iter_rows()
                    .flat_map(|row| &row[..width])
                    .map(|&x| x as i64)
                    .collect()
            },
        )
    }

    fn image(
        &self,
        sides: &Sides,
        modulus: Option<Modulus>,
        context: &Context,
    ) -> Result<Option<Matrix<f64>>, Error> {
        let [rows, cols] = [0, 1].map(|side| {
            sides[side]
                .as_ref()
                .map_or(self.shape()[side], |projection| projection.count)
        });
        check_dense_size(rows, cols)?;
        // The strips, the matrix of them and its elimination; and on each thread, a value for every slot.
        let floats =
            3 * rows * cols + rayon::current_num_threads() * (self.inputs + self.pivots()) * WIDTH;
        context
            .monitor()
            .budget()
            .check(8 * floats as u64, || complement_of(rows, cols))?;
        // Two strips at least, so that two threads share even a narrow result.
        let width = cols.div_ceil(2).next_multiple_of(8).clamp(8, WIDTH);
        let strip = |first: usize| Strip {
            sides: *sides,
            modulus: modulus.map(Modulus::get),
            first,
            width: width.min(cols - first),
        };
        let tasks: Vec<Strip> = (0..cols).step_by(width).map(strip).collect();
        let strips: Option<Vec<Vec<i64>>> = context
            .spread("Schur complement", self, &tasks)?
            .into_iter()
            .collect();
        Ok(strips.map(|strips| {
            Matrix::from_fn(rows, cols, |i, j| {
                strips[j / width][i * width.min(cols - j / width * width) + j % width] as f64
            })
        }))
    }

    /// P·S·Q modulo q.
    pub(crate) fn residues(
        &self,
        sides: &Sides,
        modulus: Modulus,
        context: &Context,
    ) -> Result<Matrix<f64>, Error> {
        Ok(self
            .image(sides, Some(modulus), context)?
            .expect("residues are exact"))
    }

    /// P·S·Q: in floating point if that is exact, and otherwise by Chinese remaindering up to a proved bound.
    pub(crate) fn exact(&self, sides: &Sides, context: &Context) -> Result<Matrix<BigInt>, Error> {
        if let Some(small) = self.image(sides, None, context)? {
            context
                .monitor()
                .budget()
                .check_dense(&Integers, small.rows(), small.cols(), 1)?;
            return Ok(small.map(|&x| (x as i64).into()));
        }
        let bits = self.bits() + (self.shape()[0].max(1) as f64).log2() + 3.0;
        let primes: Vec<Modulus> = descending_primes()
            .take((bits / 22.0) as usize + 1)
            .map(Modulus::new)
            .collect();
        let (mut layers, mut shape) = (Vec::new(), [0, 0]);
        for &p in &primes {
            let image = self.residues(sides, p, context)?;
            shape = [image.rows(), image.cols()];
            // Past the primes below 2^23, or 16 GB of residues.
            if primes.len() > 250_000 || image.entries().len() * primes.len() > 1 << 32 {
                return Err(Error::TooLarge(shape[0], shape[1]));
            }
            if layers.is_empty() {
                // For each prime, a residue of 4 bytes and then 3 bytes of an integer.
                let bytes = image.entries().len() * (7 * primes.len() + size_of::<BigInt>());
                context
                    .monitor()
                    .budget()
                    .check(bytes as u64, || complement_of(shape[0], shape[1]))?;
            }
            layers.push(image.entries().iter().map(|&x| x as f32).collect());
        }
        Matrix::from_vec(
            shape[0],
            shape[1],
            Combiner::new(&primes).apply(&layers, shape[0] * shape[1]),
        )
    }
}

fn complement_of(rows: usize, cols: usize) -> String {
    format!("the {rows}×{cols} Schur complement")
}

/// Columns `first..first + width` of P·S·Q, as a task.
#[derive(Serialize, Deserialize)]
pub struct Strip {
    sides: Sides,
    modulus: Option<u32>,
    first: usize,
    width: usize,
}

impl Workload for Schur {
    const KIND: u8 = 3;
    type Data = Self;
    type Task = Strip;
    type Outcome = Option<Vec<i64>>;

    fn data(&self) -> Result<Self, Error> {
        Ok(self.clone())
    }

    fn from_data(data: Self) -> Result<Self, Error> {
        Ok(data)
    }

    fn run(&self, task: &Strip, _: &Monitor) -> Result<Self::Outcome, Error> {
        Ok(self.strip(task))
    }
}
