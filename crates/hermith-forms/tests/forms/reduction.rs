//! LLL reduction, by floats and exactly.

use hermith_forms::*;
use hermith_matrix::{Matrix, Monitor};
use hermith_modular::Context;
use hermith_ring::*;
use hermith_runtime::internal::Thresholds;
use proptest::prelude::*;

use crate::common::*;

/// Gram–Schmidt over Q, with |μ| ≤ ½ and Lovász's condition for δ = 0.99.
pub fn is_lll_reduced(basis: &Matrix<BigInt>) -> bool {
    let q = Rationals::default();
    let dot = |x: &[Rational], y: &[Rational]| {
        x.iter()
            .zip(y)
            .fold(q.zero(), |sum, (a, b)| q.add(&sum, &q.mul(a, b)))
    };
    let mut star = basis.map(|x| q.integer(x));
    (0..basis.rows()).all(|k| {
        (0..k).all(|j| {
            let norm = dot(star.row(j), star.row(j));
            let mu = q.quotient(&dot(star.row(k), star.row(j)), &norm);
            let ratio = q.quotient(&dot(star.row(k), star.row(k)), &norm);
            star.add_row_multiple(&q, k, &q.neg(&mu), j);
            mu.numerator().magnitude() * 2u8 <= *mu.denominator().magnitude()
                && (j + 1 < k || ratio.numerator() * 100 >= ratio.denominator() * 99)
        })
    })
}

fn check(basis: &Matrix<BigInt>, options: &Options) {
    let reduced = lll(basis, options).unwrap();
    assert!(is_lll_reduced(&reduced));
    let [before, after] = [basis, &reduced].map(|x| hermite(&Integers, x, options).unwrap().h);
    assert_eq!(before, after);
}

fn shrunk() -> Options {
    Options::default().with_thresholds(Thresholds::Shrunk)
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn knapsacks(n in 2..11usize, bits in 1..300u64, seed: u64) {
        let context = &mut Context::new(seed, Monitor::default());
        let basis = Matrix::from_fn(n, n + 1, |i, j| if j == n { long(context, bits) } else { u8::from(i == j).into() });
        check(&basis, &shrunk());
    }

    /// The lengths of the Gram–Schmidt vectors span more than a float's exponent can.
    #[test]
    fn triangles_of_very_uneven_pivots(n in 2..7usize, seed: u64) {
        let context = &mut Context::new(seed, Monitor::default());
        let bits = Vec::from_iter((0..n).map(|_| 1 << context.draw(0, 11)));
        let basis = Matrix::from_fn(n, n, |i, j| if j < i { BigInt::ZERO } else { long(context, bits[j]) | BigInt::ONE });
        check(&basis, &shrunk());
    }

    #[test]
    fn kernels_and_transforms(a in awkward(9)) {
        let options = &shrunk().with_lll(true);
        let basis = kernel(&Integers, &a, options)?.value;
        verify::kernel(&Integers, &a, &basis)?;
        prop_assert!(is_lll_reduced(&basis));
        let form = hermite(&Integers, &a, &options.clone().with_transform(true))?;
        verify::hermite(&Integers, &a, &form.h, &form.u.unwrap(), Convention::Row)?;
    }
}
