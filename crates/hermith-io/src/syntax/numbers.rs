//! How integers, their residues and Gaussian integers are spelled.

use std::fmt::Write;

use hermith_ring::internal::Sum;
use hermith_ring::internal::long::write_decimal;
use hermith_ring::*;
use num_traits::{One, Signed, Zero};

use super::{Coefficients, Size, Syntax, nonzero_quotient};

pub(super) fn push(out: &mut String, value: impl std::fmt::Display) {
    write!(out, "{value}").expect("a string accepts any text");
}

/// An integer as a numerator and a denominator.
pub(super) fn over_one(a: &BigInt) -> (BigInt, BigInt) {
    (a.clone(), BigInt::ONE)
}

/// The bits that each factor `a` adds to a product.
pub(super) fn growth(a: &BigInt) -> u64 {
    if a.magnitude().is_one() { 0 } else { a.bits() }
}

impl Syntax for Integers {
    fn coefficients(&self, a: &BigInt) -> Option<Coefficients> {
        Some(vec![over_one(a)])
    }

    fn write(&self, a: &BigInt, out: &mut String) {
        write_decimal(a, out);
    }

    fn fraction(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        nonzero_quotient(self, a, b)
    }

    fn size(&self, a: &BigInt) -> Size {
        Size {
            bits: growth(a),
            degree: 0,
        }
    }

    fn has_characteristic_zero(&self) -> bool {
        true
    }

    fn write_fraction(&self, top: &BigInt, bottom: &BigInt, out: &mut String) {
        write_decimal(top, out);
        if !bottom.is_one() {
            out.push('/');
            write_decimal(bottom, out);
        }
    }

    fn fraction_coefficients(&self, top: &BigInt, bottom: &BigInt) -> Option<Coefficients> {
        Some(vec![(top.clone(), bottom.clone())])
    }
}

impl Syntax for PrimeField {
    fn coefficients(&self, a: &u64) -> Option<Coefficients> {
        Some(vec![over_one(&(*a).into())])
    }

    fn write(&self, a: &u64, out: &mut String) {
        push(out, a);
    }

    fn fraction(&self, a: &u64, b: &u64) -> Option<u64> {
        nonzero_quotient(self, a, b)
    }
}

impl Syntax for BigPrimeField {
    fn coefficients(&self, a: &BigInt) -> Option<Coefficients> {
        Some(vec![over_one(a)])
    }

    fn write(&self, a: &BigInt, out: &mut String) {
        write_decimal(a, out);
    }

    fn fraction(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        nonzero_quotient(self, a, b)
    }
}

impl Syntax for Residues<Integers> {
    fn coefficients(&self, a: &BigInt) -> Option<Coefficients> {
        Some(vec![over_one(a)])
    }

    fn write(&self, a: &BigInt, out: &mut String) {
        write_decimal(a, out);
    }

    fn fraction(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        Some(self.mul(a, &self.inverse(b)?))
    }
}

impl Syntax for GaussianIntegers {
    fn coefficients(&self, a: &Gaussian) -> Option<Coefficients> {
        let mut coefficients = vec![over_one(&a.re)];
        if !a.im.is_zero() {
            coefficients.push(over_one(&a.im));
        }
        Some(coefficients)
    }

    fn write(&self, a: &Gaussian, out: &mut String) {
        let mut sum = Sum::default();
        sum.push(&Integers.print(&a.re), "");
        sum.push(&Integers.print(&a.im), "i");
        out.push_str(&sum.text());
    }

    fn fraction(&self, a: &Gaussian, b: &Gaussian) -> Option<Gaussian> {
        nonzero_quotient(self, a, b)
    }

    fn symbol(&self, letter: char) -> Option<Gaussian> {
        matches!(letter, 'i' | 'I').then(|| Gaussian::new(0, 1))
    }

    fn generators(&self) -> Vec<(Variable, Gaussian)> {
        vec![(Variable::I, Gaussian::new(0, 1))]
    }

    fn has_characteristic_zero(&self) -> bool {
        true
    }

    fn size(&self, a: &Gaussian) -> Size {
        Size {
            bits: growth(&(a.re.abs() + a.im.abs())),
            degree: 0,
        }
    }
}
