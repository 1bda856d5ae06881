//! Residues modulo n with 2^23 < n ≤ 2^64, as words in [0, n).
//!
//! Combinations of rows are [`sums`]. A product of matrices [`cut`]s each residue into pieces that
//! floats multiply exactly, as [`stacked`] does up to 48 bits, and as [`toom`] does beyond, where
//! that is cheaper.

mod cut;
mod stacked;
mod sums;
mod toom;

use hermith_matrix::Matrix;
use hermith_ring::internal::long;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

use self::stacked::Stacked;
use self::sums::{RUN, Sums, TERMS, WordModulus};
use self::toom::Toom;
use super::{Format, Sizes};
use crate::tuning::Tuning;
use crate::view::{View, ViewMut};
use crate::word::gemm::Packed;
use crate::word::vectorized;

/// Z/n on words.
#[derive(Debug, Clone, Copy)]
pub struct Words {
    modulus: WordModulus,
    product: Product,
}

/// How matrices are multiplied.
#[derive(Debug, Clone, Copy)]
enum Product {
    Stacked(Stacked),
    Toom(Toom),
}

impl Words {
    /// Z/n, for 2^23 < n ≤ 2^64.
    pub(crate) fn new(n: u128) -> Self {
        let modulus = WordModulus::new(n);
        let stacked = Stacked::new(modulus);
        let product = if stacked.products() <= toom::POINTS {
            Product::Stacked(stacked)
        } else {
            Product::Toom(Toom::new(modulus))
        };
        Self { modulus, product }
    }

    /// The class of any word.
    #[inline]
    pub(crate) fn reduce(&self, x: u64) -> u64 {
        if u128::from(x) < self.modulus.n {
            x
        } else {
            x % self.modulus.wrapped()
        }
    }
}

fn as_word(divisor: &BigInt) -> u64 {
    u64::try_from(divisor).expect("it is below the modulus")
}

impl Format for Words {
    type Elem = u64;
    type Left = Matrix<f64>;
    /// One matrix for each product of floats.
    type Right = Vec<Packed>;

    fn modulus(&self) -> BigInt {
        self.modulus.n.into()
    }

    fn sizes(&self) -> Sizes {
        let tuning = &Tuning::MEASURED;
        let (depth, cost) = match self.product {
            Product::Stacked(stacked) => (stacked.depth(), stacked.products()),
            Product::Toom(toom) => (toom.depth(), toom::POINTS),
        };
        Sizes {
            panel: tuning.word_panel,
            rows: tuning.strip_rows,
            depth: depth.min(tuning.strip_depth),
            cols: RUN,
            cost,
        }
    }

    fn integer(&self, x: &u64) -> BigInt {
        (*x).into()
    }

    fn element(&self, x: &BigInt) -> u64 {
        match x.to_u64() {
            Some(word) => self.reduce(word),
            None => (long::rem(x, &self.modulus()).to_u64()).expect("a residue fits a word"),
        }
    }

    fn divide(&self, values: &mut [u64], divisor: &BigInt) {
        let divisor = as_word(divisor);
        for x in values {
            *x /= divisor;
        }
    }

    fn first_indivisible(&self, values: &[u64], divisor: &BigInt) -> Option<usize> {
        let divisor = as_word(divisor);
        values.iter().position(|x| !x.is_multiple_of(divisor))
    }

    fn scale(&self, values: &mut [u64], factor: &u64) {
        sums::scale(self.modulus, values, *factor);
    }

    fn subtract_combination(
        &self,
        target: &mut [u64],
        coefficients: &[u64],
        rows: &[u64],
        stride: usize,
    ) {
        let nonzero = coefficients.iter().enumerate().filter(|&(_, &c)| c != 0);
        let terms = nonzero.map(|(s, &c)| (s * stride, self.modulus.factor(c)));
        let terms: Vec<_> = terms.collect();
        vectorized(
            #[inline(always)]
            || {
                for terms in terms.chunks(TERMS) {
                    for (run, first) in target.chunks_mut(RUN).zip((0..).step_by(RUN)) {
                        let mut sums = Sums::zero(self.modulus);
                        for &(start, factor) in terms {
                            sums.add_multiple(factor, &rows[start + first..][..run.len()]);
                        }
                        sums.subtract_from(run);
                    }
                }
            },
        );
    }

    fn left(&self, a: View<'_, u64>) -> Matrix<f64> {
        match self.product {
            Product::Stacked(stacked) => stacked.left(a),
            Product::Toom(toom) => toom.left(a),
        }
    }

    fn right(&self, b: View<'_, u64>) -> Vec<Packed> {
        match self.product {
            Product::Stacked(stacked) => vec![stacked.right(b)],
            Product::Toom(toom) => toom.right(b),
        }
    }

    fn subtract_product(&self, c: ViewMut<'_, u64>, a: &Matrix<f64>, b: &Vec<Packed>) {
        match self.product {
            Product::Stacked(stacked) => stacked.subtract_product(c, a, &b[0]),
            Product::Toom(toom) => toom.subtract_product(c, a, b),
        }
    }
}
