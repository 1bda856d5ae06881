//! The routes that hand a matrix on to those over Z: scalings, Z\[i\] and Q.

use hermith_forms::Algorithm::*;
use hermith_forms::internal::product;
use hermith_forms::*;
use hermith_matrix::{Matrix, Monitor};
use hermith_modular::Context;
use hermith_ring::*;
use hermith_runtime::internal::Thresholds;
use proptest::prelude::*;

use crate::common::*;

/// The default routes agree with the generic ones, whatever the thresholds.
fn check<R: EuclideanDomain>(ring: &R, a: &Matrix<R::Elem>) {
    let order = a.rows().min(a.cols());
    let square = &a.select(0..order, 0..order);
    let h = hermite(ring, a, &using(Incremental)).unwrap().h;
    let invariants = smith(ring, a, &using(Incremental)).unwrap().invariants;
    let determinant = det(ring, square, &using(Berkowitz)).unwrap().value;
    for thresholds in [Thresholds::Measured, Thresholds::Shrunk] {
        let options = &using(Auto).with_thresholds(thresholds);
        assert_eq!(hermite(ring, a, options).unwrap().h, h);
        assert_eq!(smith(ring, a, options).unwrap().invariants, invariants);
        assert_eq!(rank(ring, a, options).unwrap().value, invariants.len());
        assert_eq!(det(ring, square, options).unwrap().value, determinant);

        let form = hermite(ring, a, &options.clone().with_transform(true)).unwrap();
        let u = &form.u.unwrap();
        verify::hermite(ring, a, &form.h, u, Convention::Row).unwrap();
        assert_eq!(product(ring, u, a, options).unwrap(), h);

        let b = &a.select_cols(0..a.cols().min(1));
        let found = solve(ring, a, b, options).unwrap().value;
        verify::solution(ring, a, &found.x.unwrap(), b).unwrap();
        verify::kernel(ring, a, &found.kernel).unwrap();
    }
}

/// Factors for so many lines: none, one for all, or several that may share primes.
fn factors(context: &mut Context, count: usize) -> Vec<BigInt> {
    let pool = [40, 70, 130].map(|bits| long(context, bits) * context.draw(1, 6));
    let kind = context.draw(0, 2);
    let factor = |_| match kind {
        0 => BigInt::ONE,
        1 => pool[2].clone(),
        _ => pool[context.draw(0, 2) as usize].clone(),
    };
    (0..count).map(factor).collect()
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn scaled_rows_and_columns(a in awkward(9), seed: u64) {
        let context = &mut Context::new(seed, Monitor::default());
        let [rows, cols] = [a.rows(), a.cols()].map(|count| factors(context, count));
        check(&Integers, &Matrix::from_fn(a.rows(), a.cols(), |i, j| &rows[i] * &a[(i, j)] * &cols[j]));
    }

    #[test]
    fn a_few_rows_of_long_entries(a in awkward(6), seed: u64) {
        let context = &mut Context::new(seed, Monitor::default());
        let mixing = Matrix::from_fn(a.cols(), a.cols(), |_, _| long(context, 1100));
        check(&Integers, &a.mul(&Integers, &mixing)?);
    }

    #[test]
    fn a_few_columns_beside_a_diagonal(rows in 11..15usize, border in 1..5usize, seed: u64) {
        let context = &mut Context::new(seed, Monitor::default());
        let entry = |i, j| if j < border { long(context, 80) } else { (context.draw(-1, 2) * i64::from(j - border == i)).into() };
        let a = Matrix::from_fn(rows, border + 12, entry);
        check(&Integers, &a);
    }

    #[test]
    fn q_ary_lattices_are_inserted(n in 14..19usize, k in 1..12usize, seed: u64) {
        let context = &mut Context::new(seed, Monitor::default());
        let q = (BigInt::ONE << 89) - 1;
        let diagonal = |i| if i < k { BigInt::clone(&q) } else { BigInt::ONE };
        let entry = |i, j| if i == j { diagonal(i) } else if i >= k && j < k { long(context, 88) } else { BigInt::ZERO };
        let a = Matrix::from_fn(n, n, entry);
        for a in [a.select_rows((0..n).rev()), a] {
            prop_assert_eq!(hermite(&Integers, &a, &using(Auto))?.algorithm, Incremental);
            check(&Integers, &a);
        }
    }

    /// The prime that shows full rank divides numerators and denominators.
    #[test]
    fn multiples_of_the_first_prime(a in awkward(6), seed: u64) {
        let context = &mut Context::new(seed, Monitor::default());
        let mut power = || BigInt::from(6_700_417).pow(context.draw(0, 1) as u32);
        let field = &Rationals::default();
        check(field, &Matrix::from_fn(a.rows(), a.cols(), |i, j| field.fraction(&(&a[(i, j)] * power()), &power()).unwrap()));
        check(&Integers, &Matrix::from_fn(a.rows(), a.cols(), |i, j| &a[(i, j)] * power()));
    }

    #[test]
    fn gaussian_integers(a in awkward(8), seed: u64) {
        let context = &mut Context::new(seed, Monitor::default());
        let ring = &GaussianIntegers;
        let mut mixing = |n| Matrix::from_fn(n, n, |_, _| Gaussian::new(context.draw(-1, 1), context.draw(-1, 1)));
        let mixed = mixing(a.rows()).mul(ring, &a.map(|x| ring.integer(x)))?.mul(ring, &mixing(a.cols()))?;
        check(ring, &mixed);
    }

    #[test]
    fn rationals(a in awkward(7)) {
        let field = &Rationals::default();
        let entry = |i, j| field.fraction(&a[(i, j)], &((i % 3 + 1) * (j + 1)).into()).unwrap();
        let a = Matrix::from_fn(a.rows(), a.cols(), entry);
        check(field, &a);
        let b = a.transpose();
        prop_assert_eq!(product(field, &a, &b, &using(Auto))?, a.mul(field, &b)?);
    }
}
