//! Dixon's p-adic lifting (1982) for X·A = B, one balanced digit of X at a time.
//!
//! With C = A⁻¹ mod p and the residual R = B, a step is x = R·C mod p, then R ← (R − x·A)/p.
//! Like A, R is kept as planes of digits in base p, so a step on k rows is two products in `f64`:
//! k·n²·(1 + planes) multiplications. The far planes of A are met once in a *block* of steps.

use hermith_matrix::{Error, Matrix};
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::system::{LongColumn, LongEntry, System};
use crate::prepared::FLOAT_BITS;
use crate::radix::digits::loose_digits;
use crate::view::{View, ViewMut};
use crate::word::crew::Crew;
use crate::word::gemm::Packed;
use crate::word::modulus::Modulus;
use crate::word::vector::{carry, reduce_all};

/// The crew's product by C.
const BY_INVERSE: usize = 0;
/// The crew's product by −A.
const BY_PLANES: usize = 1;

/// The state of the lifting for some rows of B.
#[derive(Debug)]
pub(super) struct Lifting<'a> {
    system: &'a System,
    /// Row k holds the near planes of row k of R side by side.
    residual: Matrix<f64>,
    /// What the far planes have added to R, by powers of p from the start of the block.
    future: Matrix<f64>,
    /// The digits of this block, which the far planes have not met.
    pending: Vec<f64>,
    /// The entries of B that are too long for a float, and enter R a digit at a time.
    feed: Vec<LongEntry>,
    /// For each row and long column, the digits of R beyond the planes.
    tails: Vec<Vec<f64>>,
    /// The digits of X so far, lowest first, each row after row.
    pub(super) digits: Vec<Vec<f32>>,
}

impl<'a> Lifting<'a> {
    /// Starts on the rows of B whose entries are `b`.
    pub(super) fn new(system: &'a System, b: &[BigInt]) -> Self {
        let n = system.n;
        let planes = &system.planes;
        let rows = b.len() / n;
        let mut residual = Matrix::filled(rows, planes.near_count * n, 0.0);
        let mut long_places = Vec::new();
        for (place, x) in b.iter().enumerate() {
            match x.to_i64().filter(|x| x.unsigned_abs() >> FLOAT_BITS == 0) {
                Some(x) => residual[(place / n, place % n)] = x as f64,
                None => long_places.push(place),
            }
        }
        let future_planes = match planes.far {
            Some(_) => planes.count + planes.near_count,
            None => 0,
        };
        let tails_of_row = |_| planes.long.iter().map(|column| vec![0.0; column.len]);
        Self {
            system,
            residual,
            feed: long_entries(system, b, &long_places),
            future: Matrix::filled(rows, future_planes * n, 0.0),
            pending: Vec::new(),
            tails: (0..rows).flat_map(tails_of_row).collect(),
            digits: Vec::new(),
        }
    }

    /// Goes on until X has `len` digits. Before each step `report` gets their number, and may stop
    /// it.
    pub(super) fn advance(
        &mut self,
        len: usize,
        report: impl Fn(usize) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let system = self.system;
        // Other steps are either too short to share, or long enough for rayon.
        let needs_crew = self.residual.rows() <= 1
            && system.planes.count == 1
            && system.n >= system.tuning.large_order;
        let mut run = |crew: Option<&Crew<'_>>| {
            for done in self.digits.len()..len {
                report(done)?;
                self.step(crew);
            }
            Ok(())
        };
        if !needs_crew {
            return run(None);
        }
        let modulus = Some(system.modulus);
        let product = |choice, x: &[f64], first, band: &mut [f64]| match choice {
            BY_INVERSE => system.inverse.multiply_band(band, 1.0, x, first, modulus),
            _ => system.planes.near.subtract_band(band, x, first),
        };
        Crew::with(system.n, &product, |crew| run(Some(crew)))
    }

    /// Finds the next digit of X.
    pub(super) fn step(&mut self, crew: Option<&Crew<'_>>) {
        self.add_digits_of_b();
        self.add_due_products();
        let mut low = self.residual_modulo_p();
        let x = self.times_inverse(&low, crew);
        self.subtract_near_product(&x, crew);
        for i in 0..x.rows() {
            self.divide_by_p(i, &mut low);
            self.subtract_long_columns(i, x.row(i));
        }
        self.record(x.entries());
    }

    /// Adds to R the next digit of each long entry of B.
    fn add_digits_of_b(&mut self) {
        let step = self.digits.len();
        self.feed.retain(|entry| step < entry.digits.len());
        for entry in &self.feed {
            self.residual[(entry.row, entry.column)] += entry.digits[step];
        }
    }

    /// Moves into R what the far planes have left for this step.
    fn add_due_products(&mut self) {
        if self.system.planes.far.is_none() {
            return;
        }
        let n = self.system.n;
        let first = self.step_in_block() * n;
        for i in 0..self.residual.rows() {
            let due = &mut self.future.row_mut(i)[first..][..n];
            for (to, x) in self.residual.row_mut(i).iter_mut().zip(due) {
                *to += std::mem::take(x);
            }
        }
    }

    /// How many steps this block has had.
    fn step_in_block(&self) -> usize {
        self.digits.len() % self.system.planes.near_count
    }

    /// R modulo p, row after row.
    fn residual_modulo_p(&self) -> Vec<f64> {
        let n = self.system.n;
        let mut low = Vec::with_capacity(self.residual.rows() * n);
        for row in self.residual.iter_rows() {
            low.extend_from_slice(&row[..n]);
        }
        reduce_all(&mut low, self.system.modulus);
        low
    }

    /// The digit x = R·C modulo p, for R modulo p in `low`.
    fn times_inverse(&self, low: &[f64], crew: Option<&Crew<'_>>) -> Matrix<f64> {
        let System { n, modulus, .. } = *self.system;
        let mut x = Matrix::filled(self.residual.rows(), n, 0.0);
        if let Some(crew) = crew {
            crew.add_product(BY_INVERSE, low, x.entries_mut());
        } else {
            let low = View::new(low, x.rows(), n, n);
            let inverse = &self.system.inverse;
            inverse.multiply(ViewMut::of(&mut x), 1.0, low, Some(modulus));
        }
        x
    }

    /// R ← R − x·A on the near planes, which makes R a multiple of p.
    fn subtract_near_product(&mut self, x: &Matrix<f64>, crew: Option<&Crew<'_>>) {
        if let Some(crew) = crew {
            crew.add_product(BY_PLANES, x.entries(), self.residual.entries_mut());
        } else {
            let near = &self.system.planes.near;
            near.subtract_product(ViewMut::of(&mut self.residual), View::of(x));
        }
    }

    /// Divides row i of R by p: each near plane keeps its high part, and passes its low part down.
    ///
    /// The low part of the first plane is zero, and is passed to `scratch`.
    fn divide_by_p(&mut self, i: usize, scratch: &mut [f64]) {
        let System { n, modulus, .. } = *self.system;
        let row = self.residual.row_mut(i);
        carry(&mut row[..n], scratch, modulus);
        for plane in 1..self.system.planes.near_count {
            let (below, above) = row[(plane - 1) * n..].split_at_mut(n);
            carry(&mut above[..n], below, modulus);
        }
    }

    /// Completes the step on row i beyond the planes, for the row `x` of the digit.
    fn subtract_long_columns(&mut self, i: usize, x: &[f64]) {
        let System { n, modulus, .. } = *self.system;
        let planes = &self.system.planes;
        if planes.long.is_empty() {
            return;
        }
        let top_plane = if planes.far.is_some() {
            let plane = self.step_in_block() + planes.count;
            &mut self.future.row_mut(i)[plane * n..]
        } else {
            &mut self.residual.row_mut(i)[(planes.count - 1) * n..]
        };
        let tails = &mut self.tails[i * planes.long.len()..];
        for (column, tail) in planes.long.iter().zip(tails) {
            subtract_from_tail(tail, x, column);
            divide_tail(tail, &mut top_plane[column.column], modulus);
        }
    }

    /// Keeps the digit `x`, which may end a block.
    fn record(&mut self, x: &[f64]) {
        let narrow = x.iter().map(|&digit| digit as f32);
        self.digits.push(narrow.collect());
        if let Some(far) = &self.system.planes.far {
            self.pending.extend(x);
            if self.step_in_block() == 0 {
                self.end_block(far);
            }
        }
    }

    /// Starts the next block, and subtracts the products of the pending digits with the far planes.
    fn end_block(&mut self, far: &Packed) {
        let System { n, modulus, .. } = *self.system;
        let block = self.system.planes.near_count;
        let width = (self.system.planes.count - block) * n;
        let rows = self.residual.rows();
        for i in 0..rows {
            let future = self.future.row_mut(i);
            future.rotate_left(block * n);
            let digits = View::new(&self.pending[i * n..], block, n, rows * n);
            let mut products = Matrix::filled(block, width, 0.0);
            far.multiply(ViewMut::of(&mut products), -1.0, digits, None);
            for step in 0..block {
                // A product is added as two digits, which keeps the sums exact.
                let product = products.row_mut(step);
                let sums = &mut future[step * n..];
                carry(product, &mut sums[..width], modulus);
                for (sum, high) in sums[n..].iter_mut().zip(product) {
                    *sum += *high;
                }
            }
        }
        self.pending.clear();
    }

    /// Whether R = 0, so that the digits found are all of an integral X.
    pub(super) fn is_exact(&self) -> bool {
        let is_fed = |entry: &LongEntry| entry.digits.len() <= self.digits.len();
        let is_zero = |values: &[f64]| values.iter().all(|&x| x == 0.0);
        self.feed.iter().all(is_fed)
            && is_zero(self.residual.entries())
            && is_zero(&self.pending)
            && is_zero(self.future.entries())
            && self.tails.iter().all(|tail| is_zero(tail))
    }
}

/// The entries at these `places` of the rows `b`, in base p.
fn long_entries(system: &System, b: &[BigInt], places: &[usize]) -> Vec<LongEntry> {
    let values: Vec<&BigInt> = places.iter().map(|&place| &b[place]).collect();
    let digits = loose_digits(&values, system.modulus, system.tuning);
    let entry = |(place, digits)| LongEntry {
        row: place / system.n,
        column: place % system.n,
        digits,
    };
    places.iter().copied().zip(digits).map(entry).collect()
}

/// `tail` ← `tail` − x·`column`, digit by digit.
fn subtract_from_tail(tail: &mut [f64], x: &[f64], column: &LongColumn) {
    for (row, digits) in &column.entries {
        let factor = x[*row];
        for (sum, digit) in tail.iter_mut().zip(digits) {
            *sum -= factor * digit;
        }
    }
}

/// Divides `tail` by p, and adds the remainder to the digit `below` it.
fn divide_tail<'a>(tail: &'a mut [f64], mut below: &'a mut f64, modulus: Modulus) {
    for sum in tail {
        let (high, low) = modulus.split(*sum);
        *below += low;
        *sum = high;
        below = sum;
    }
}
