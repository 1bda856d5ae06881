//! Reduction of a basis B with long entries, by feeding in their bits from the top (van Hoeij and
//! Novocin, 2010; Novocin, Stehlé and Villard, 2011).
//!
//! The lattice of \[⌊B/2^s⌋ | I\] is kept reduced, as U·\[⌊B/2^s⌋ | I\], while s falls a few bits a
//! round, and then below zero. A round changes every length by a bounded factor, so floats can
//! follow it. Once every height is far above the entries of U, the right part no longer matters.
//! For b bits there are about b/20 rounds, on integers no longer than the reduced basis has.

use hermith_matrix::Matrix;
use hermith_modular::Context;
use hermith_modular::internal::mul_within;
use hermith_ring::{BigInt, Integers};
use num_traits::Signed;

use super::floats::longest;
use super::sweeps::{self, Effort};
use super::triangular::FloatBasis;
use crate::Error;
use crate::tuning::Tuning;

/// The right part no longer matters once every height has so many more bits than its entries.
const DOMINANT_BITS: f64 = 16.0;
/// Floats are given up after so many passes in a round that gain nothing.
const ATTEMPTS: usize = 8;

/// A basis of the same lattice that is LLL-reduced, or nearly so, but for its sizes.
pub(super) fn reduce(basis: &Matrix<BigInt>, context: &Context) -> Result<Matrix<BigInt>, Error> {
    let bits = longest(basis.entries());
    let zeros = Matrix::zero(&Integers, basis.rows(), basis.cols());
    let mut feed = Feed {
        basis,
        context,
        unfed: bits,
        rows: zeros.beside(&Matrix::identity(&Integers, basis.rows()))?,
    };
    // Past the last bit, each round scales B up against the identity, so B comes to dominate.
    loop {
        let fed = bits - feed.unfed;
        (context.monitor()).step("LLL reduction", fed as usize, bits as usize)?;
        feed.take_bits()?;
        let Some(least_log_height) = feed.settle(Effort::Rough)? else {
            break;
        };
        if least_log_height > longest(feed.transform().entries()) as f64 + DOMINANT_BITS {
            feed.settle(Effort::Thorough)?;
            break;
        }
    }
    Ok(mul_within(&feed.transform(), basis, context)?)
}

struct Feed<'a> {
    /// B.
    basis: &'a Matrix<BigInt>,
    context: &'a Context,
    /// s, until it is 0.
    unfed: u64,
    /// U·\[⌊B/2^s⌋ | I\].
    rows: Matrix<BigInt>,
}

impl Feed<'_> {
    /// U.
    fn transform(&self) -> Matrix<BigInt> {
        self.rows.select_cols(self.basis.cols()..self.rows.cols())
    }

    /// Lowers s.
    fn take_bits(&mut self) -> Result<(), Error> {
        let step = Tuning::of(self.context.thresholds()).lll_step_bits;
        let width = self.basis.cols();
        for i in 0..self.rows.rows() {
            let left = &mut self.rows.row_mut(i)[..width];
            left.iter_mut().for_each(|x| *x <<= step);
        }
        if self.unfed == 0 {
            return Ok(());
        }
        let taken = step.min(self.unfed);
        self.unfed -= taken;
        let digit = |x: &BigInt| (bits_of(x, self.unfed, taken) << (step - taken)).into();
        let added = mul_within(&self.transform(), &self.basis.map(digit), self.context)?;
        for (i, terms) in added.iter_rows().enumerate() {
            let pairs = self.rows.row_mut(i).iter_mut().zip(terms);
            pairs.for_each(|(x, y)| *x += y);
        }
        Ok(())
    }

    /// Reduces the rows, and returns log₂ of their least height; `None` if floats fail.
    fn settle(&mut self, effort: Effort) -> Result<Option<f64>, Error> {
        let width = Tuning::of(self.context.thresholds()).lll_window;
        let mut lowest = f64::MAX;
        let mut failures = 0;
        while failures < ATTEMPTS {
            let Some(mut basis) = FloatBasis::new(&self.rows) else {
                break;
            };
            let is_done = sweeps::reduce(&mut basis, effort, width, self.context.monitor())?;
            self.rows = mul_within(&basis.transform(), &self.rows, self.context)?;
            if is_done && basis.resembles(&self.rows) {
                return Ok(Some(basis.least_log_height()));
            }
            let potential = basis.potential();
            if potential < lowest - 1.0 {
                lowest = potential;
            } else {
                failures += 1;
            }
        }
        Ok(None)
    }
}

/// So many bits of |x| from the `lowest` up, fewer than 64, with the sign of x.
fn bits_of(x: &BigInt, lowest: u64, count: u64) -> i64 {
    let mut words = x.iter_u64_digits().skip((lowest / 64) as usize);
    let mut next = || u128::from(words.next().unwrap_or(0));
    let pair = next() | next() << 64;
    let bits = (pair >> (lowest % 64)) as i64 & ((1 << count) - 1);
    if x.is_negative() { -bits } else { bits }
}
