//! Residues modulo n ≤ 2^23, as balanced floats. The kernels are those of [`word`](crate::word).

use hermith_matrix::Matrix;
use hermith_ring::internal::inverse_mod;
use num_bigint::BigInt;

use super::{Format, Sizes};
use crate::tuning::Tuning;
use crate::view::{View, ViewMut};
use crate::word::gemm::Packed;
use crate::word::modulus::{DEPTH, Modulus};
use crate::word::vector::{scale_all, subtract_combination};

fn as_word(divisor: &BigInt) -> u32 {
    u32::try_from(divisor).expect("it divides the modulus")
}

impl Format for Modulus {
    type Elem = f64;
    type Left = Matrix<f64>;
    type Right = Packed;

    fn modulus(&self) -> BigInt {
        self.get().into()
    }

    fn sizes(&self) -> Sizes {
        let tuning = &Tuning::MEASURED;
        Sizes {
            panel: tuning.float_panel,
            rows: tuning.strip_rows,
            depth: DEPTH,
            cols: tuning.strip_columns,
            cost: 1,
        }
    }

    fn integer(&self, x: &f64) -> BigInt {
        self.canonical(*x).into()
    }

    fn element(&self, x: &BigInt) -> f64 {
        self.residue(x)
    }

    fn invert(&self, x: &f64) -> Option<f64> {
        let inverse = inverse_mod(self.canonical(*x).into(), self.get().into())?;
        Some(self.reduce(inverse as f64))
    }

    fn divide(&self, values: &mut [f64], divisor: &BigInt) {
        let divisor = as_word(divisor);
        for x in values {
            *x = self.reduce((self.canonical(*x) / divisor).into());
        }
    }

    fn first_indivisible(&self, values: &[f64], divisor: &BigInt) -> Option<usize> {
        let divisor = as_word(divisor);
        (values.iter()).position(|&x| !self.canonical(x).is_multiple_of(divisor))
    }

    fn scale(&self, values: &mut [f64], factor: &f64) {
        scale_all(values, *factor, *self);
    }

    fn subtract_combination(
        &self,
        target: &mut [f64],
        coefficients: &[f64],
        rows: &[f64],
        stride: usize,
    ) {
        subtract_combination(target, coefficients, rows, stride, Some(*self));
    }

    fn left(&self, a: View<'_>) -> Matrix<f64> {
        a.to_matrix()
    }

    fn right(&self, b: View<'_>) -> Packed {
        Packed::new(b)
    }

    fn subtract_product(&self, c: ViewMut<'_>, a: &Matrix<f64>, b: &Packed) {
        b.multiply_here(c, -1.0, View::of(a), Some(*self));
    }
}
