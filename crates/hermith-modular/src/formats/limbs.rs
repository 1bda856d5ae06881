//! Residues modulo n with 2^64 < n < 2^(64·W), as W limbs in [0, n), lowest first.
//!
//! A combination of rows is summed by schoolbook products, and reduced once an entry by long
//! division (Knuth's algorithm D). Products of matrices go through the [`ResidueSystem`].

use std::sync::{Arc, OnceLock};

use hermith_matrix::Matrix;
use hermith_ring::internal::limbs::{self, add, add_multiple, subtract};
use hermith_ring::internal::long;
use hermith_runtime::internal::parallel;
use num_bigint::{BigInt, Sign};

use super::residue_system::{DIGIT_BITS, ResidueSystem, digit_count};
use super::{Format, Sizes, all_zero};
use crate::tuning::Tuning;
use crate::view::{View, ViewMut};
use crate::word::gemm::Packed;

/// Z/n on up to W limbs.
#[derive(Debug, Clone)]
pub struct Limbs<const W: usize> {
    modulus: BigInt,
    /// The limbs that n has. The others of every residue are zero.
    len: usize,
    n: [u64; W],
    /// The zeros that lead its top limb. Long division works on everything shifted by so many bits.
    shift: u32,
    /// n, so shifted.
    divisor: [u64; W],
    /// Made on first use, and once for all copies.
    system: Arc<OnceLock<ResidueSystem>>,
    /// Up to this order, work goes a line at a time, and needs no system.
    panel: usize,
}

/// A row, and its coefficient, shifted as the divisor is.
type Term<'a, const W: usize> = (&'a [[u64; W]], [u64; W]);

impl<const W: usize> Limbs<W> {
    /// Z/n, for 2^64 < n < 2^(64·W).
    pub(crate) fn new(n: &BigInt) -> Self {
        let len = n.iter_u64_digits().len();
        let shift = (64 * len as u64 - n.bits()) as u32;
        Self {
            modulus: n.clone(),
            len,
            n: padded(n),
            shift,
            divisor: padded(&(n << shift)),
            system: Arc::default(),
            panel: Tuning::MEASURED.limb_panel,
        }
    }

    fn system(&self) -> &ResidueSystem {
        let make = || ResidueSystem::new(&self.modulus, Tuning::MEASURED.strip_depth);
        self.system.get_or_init(make)
    }

    fn shifted(&self, mut x: [u64; W]) -> [u64; W] {
        limbs::shift_left(&mut x[..self.len], self.shift);
        x
    }

    /// Replaces each of the `values` by `own` times it, plus the entries of the `terms` at its
    /// place. `None` stands for 1.
    fn combine(&self, values: &mut [[u64; W]], own: Option<[u64; W]>, terms: &[Term<'_, W>]) {
        let work = (terms.len() + 2) * self.len * self.len;
        let share = Tuning::MEASURED.parallel_limb_products.div_ceil(work);
        let pieces = (values.len() / share).max(1);
        let size = values.len().div_ceil(pieces).max(1);
        parallel::for_each(values.chunks_mut(size).enumerate(), |(k, values)| {
            // The shortest lengths are worth code of their own, without loops.
            match self.len {
                2 => self.combine_run(2, values, k * size, own, terms),
                4 if W >= 4 => self.combine_run(4, values, k * size, own, terms),
                len => self.combine_run(len, values, k * size, own, terms),
            }
        });
    }

    /// The same for the `values` from the place `first` on, where n has `len` limbs.
    #[inline(always)]
    fn combine_run(
        &self,
        len: usize,
        values: &mut [[u64; W]],
        first: usize,
        own: Option<[u64; W]>,
        terms: &[Term<'_, W>],
    ) {
        let mut space = [[0; W]; 3];
        let sum = &mut space.as_flattened_mut()[..=2 * len];
        for (x, place) in values.iter_mut().zip(first..) {
            sum.fill(0);
            if let Some(factor) = &own {
                add_product(sum, &factor[..len], &x[..len]);
            } else {
                sum[..len].copy_from_slice(&x[..len]);
                limbs::shift_left(&mut sum[..len], self.shift);
            }
            for (row, coefficient) in terms {
                add_product(sum, &coefficient[..len], &row[place][..len]);
            }
            limbs::divide(sum, &self.divisor[..len]);
            limbs::shift_right(&mut sum[..len], self.shift);
            x[..len].copy_from_slice(&sum[..len]);
        }
    }

    /// Column k holds the digits of entry k of `a`, row after row.
    fn digits(&self, a: View<'_, [u64; W]>) -> Matrix<f64> {
        let mut digits = Matrix::filled(digit_count(&self.modulus), a.rows * a.cols, 0.0);
        for k in 0..digits.rows() {
            let limb = k * DIGIT_BITS as usize / 64;
            let offset = k * DIGIT_BITS as usize % 64;
            for (digits, row) in digits.row_mut(k).chunks_mut(a.cols).zip(a.iter_rows()) {
                for (digit, x) in digits.iter_mut().zip(row) {
                    let next = x.get(limb + 1).copied().unwrap_or(0);
                    let pair = u128::from(next) << 64 | u128::from(x[limb]);
                    *digit = f64::from((pair >> offset) as i32 & ((1 << DIGIT_BITS) - 1));
                }
            }
        }
        digits
    }

    /// x ← x − y modulo n, for the y with |y| < n whose digits are that `column` of `digits`.
    #[inline(always)]
    fn subtract_digits(&self, len: usize, x: &mut [u64; W], digits: &Matrix<f64>, column: usize) {
        let x = &mut x[..len];
        // The part of x − y from the current limb up, as far as its digits have been read.
        let mut rest = 0i128;
        let mut offset = 0;
        let mut digits = digits.entries()[column..].iter().step_by(digits.cols());
        for limb in x.iter_mut() {
            rest += i128::from(*limb);
            while offset < 64 {
                rest -= i128::from(digits.next().map_or(0, |&digit| digit as i64)) << offset;
                offset += DIGIT_BITS;
            }
            *limb = rest as u64;
            rest >>= 64;
            offset -= 64;
        }
        if let Some(&digit) = digits.next() {
            rest -= i128::from(digit as i64) << offset;
        }
        let n = &self.n[..len];
        if rest < 0 {
            add(x, n);
        } else if rest > 0 || x.iter().rev().ge(n.iter().rev()) {
            subtract(x, n);
        }
    }
}

/// The limbs of x ≥ 0, which has at most W.
fn padded<const W: usize>(x: &BigInt) -> [u64; W] {
    let mut limbs = [0; W];
    for (to, limb) in limbs.iter_mut().zip(x.iter_u64_digits()) {
        *to = limb;
    }
    limbs
}

/// Adds a·b to `sum`, which has one limb more than both.
#[inline(always)]
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let len = a.len();
    let mut carry = false;
    for (k, &factor) in b.iter().enumerate() {
        let high = add_multiple(&mut sum[k..k + len], a, factor);
        let total = u128::from(sum[k + len]) + u128::from(high) + u128::from(carry);
        sum[k + len] = total as u64;
        carry = total >> 64 != 0;
    }
    sum[2 * len] += u64::from(carry);
}

impl<const W: usize> Format for Limbs<W>
where
    [u64; W]: Default,
{
    type Elem = [u64; W];
    type Left = Matrix<f64>;
    type Right = Vec<Packed>;

    fn modulus(&self) -> BigInt {
        self.modulus.clone()
    }

    fn sizes(&self) -> Sizes {
        let tuning = &Tuning::MEASURED;
        Sizes {
            panel: self.panel,
            rows: tuning.strip_rows,
            depth: tuning.strip_depth,
            cols: tuning.strip_columns,
            // There are twice as many primes as digits, and the conversions cost as much again.
            cost: 4 * digit_count(&self.modulus),
        }
    }

    fn for_job(&self, terms: usize) -> Self {
        let tuning = &Tuning::MEASURED;
        let mut format = self.clone();
        if terms < tuning.limb_table_terms {
            format.panel = tuning.small_job_panel;
        }
        format
    }

    fn integer(&self, x: &[u64; W]) -> BigInt {
        limbs::signed(&x[..self.len])
    }

    fn element(&self, x: &BigInt) -> [u64; W] {
        if x.sign() != Sign::Minus && *x < self.modulus {
            padded(x)
        } else {
            padded(&long::rem(x, &self.modulus))
        }
    }

    fn scale(&self, values: &mut [[u64; W]], factor: &[u64; W]) {
        self.combine(values, Some(self.shifted(*factor)), &[]);
    }

    fn subtract_combination(
        &self,
        target: &mut [[u64; W]],
        coefficients: &[[u64; W]],
        rows: &[[u64; W]],
        stride: usize,
    ) {
        let mut terms = Vec::with_capacity(coefficients.len());
        for (s, c) in coefficients.iter().enumerate() {
            if !all_zero(c) {
                let mut negative = self.n;
                subtract(&mut negative, c);
                terms.push((&rows[s * stride..], self.shifted(negative)));
            }
        }
        if !terms.is_empty() {
            self.combine(target, None, &terms);
        }
    }

    fn left(&self, a: View<'_, [u64; W]>) -> Matrix<f64> {
        self.system().left(&self.digits(a))
    }

    fn right(&self, b: View<'_, [u64; W]>) -> Vec<Packed> {
        self.system().right(&self.digits(b), b.rows)
    }

    fn subtract_product(&self, mut c: ViewMut<'_, [u64; W]>, a: &Matrix<f64>, b: &Vec<Packed>) {
        let digits = self.system().product(a, b);
        for i in 0..c.rows {
            let first = i * c.cols;
            for (x, column) in c.row(i).iter_mut().zip(first..) {
                match self.len {
                    2 => self.subtract_digits(2, x, &digits, column),
                    len => self.subtract_digits(len, x, &digits, column),
                }
            }
        }
    }
}
