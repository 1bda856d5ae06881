//! Residues modulo any n, as big integers in [0, n). Sums are formed over Z, and reduced once.

use hermith_matrix::Matrix;
use hermith_ring::internal::long;
use hermith_runtime::internal::parallel;
use num_bigint::BigInt;

use super::{Format, Sizes};
use crate::product::mul;
use crate::tuning::Tuning;
use crate::view::{View, ViewMut};

/// The order of a block of a product. Each makes its own tables, so they should be few.
const BLOCK_ORDER: usize = 256;

/// Z/n on big integers.
#[derive(Debug, Clone)]
pub struct BigIntegers {
    pub(crate) n: BigInt,
}

impl Format for BigIntegers {
    type Elem = BigInt;
    type Left = Matrix<BigInt>;
    type Right = Matrix<BigInt>;

    fn modulus(&self) -> BigInt {
        self.n.clone()
    }

    fn sizes(&self) -> Sizes {
        Sizes {
            panel: Tuning::MEASURED.integer_panel,
            rows: BLOCK_ORDER,
            depth: BLOCK_ORDER,
            cols: BLOCK_ORDER,
            cost: self.n.bits() as usize,
        }
    }

    fn integer(&self, x: &BigInt) -> BigInt {
        x.clone()
    }

    fn element(&self, x: &BigInt) -> BigInt {
        long::rem(x, &self.n)
    }

    fn scale(&self, values: &mut [BigInt], factor: &BigInt) {
        parallel::for_each(values.iter_mut(), |x| {
            *x = self.element(&long::mul(x, factor));
        });
    }

    fn subtract_combination(
        &self,
        target: &mut [BigInt],
        coefficients: &[BigInt],
        rows: &[BigInt],
        stride: usize,
    ) {
        parallel::for_each(target.iter_mut().enumerate(), |(j, x)| {
            for (s, c) in coefficients.iter().enumerate() {
                *x -= long::mul(c, &rows[s * stride + j]);
            }
            *x = self.element(x);
        });
    }

    fn left(&self, a: View<'_, BigInt>) -> Matrix<BigInt> {
        a.to_matrix()
    }

    fn right(&self, b: View<'_, BigInt>) -> Matrix<BigInt> {
        b.to_matrix()
    }

    fn subtract_product(&self, c: ViewMut<'_, BigInt>, a: &Matrix<BigInt>, b: &Matrix<BigInt>) {
        let product = mul(a, b).expect("the factors have the same depth");
        let rows = c.data.chunks_mut(c.stride).zip(product.iter_rows());
        parallel::for_each(rows, |(row, terms)| {
            for (x, term) in row.iter_mut().zip(terms) {
                *x = self.element(&(&*x - term));
            }
        });
    }
}
