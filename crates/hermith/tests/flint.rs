//! Hermith against FLINT, under the feature `flint`.

#![cfg(feature = "flint")]

use hermith::modular::{Context, rational_reconstruction};
use hermith::ring::internal::Remainders;
use hermith::ring::{BezoutDomain, Field, PrimeField, Ring};
use hermith::{Algorithm, BigInt, Integers, Matrix, Monitor, Options};
use hermith_flint::IntegerMatrix;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn integer(random: &mut Context, words: usize) -> BigInt {
    (0..words).fold(BigInt::from(random.draw(-4, 4)), |x, _| {
        (x << 60) + random.draw(0, 1 << 60)
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(64) })]

    /// A product through a diagonal, so of any rank and with several invariants.
    #[test]
    fn forms(seed: u64, m in 1..14usize, r in 0..16usize, n in 1..14usize, words in prop::sample::select(vec![0, 0, 1, 12])) {
        let random = &mut Context::new(seed, Monitor::default());
        let left = Matrix::from_fn(m, r, |_, k| integer(random, words) * (1 + k % 3));
        let a = left.mul(&Integers, &Matrix::from_fn(r, n, |_, _| integer(random, 0)))?;
        let theirs = IntegerMatrix::new(n, a.entries()).unwrap();
        let hermite = theirs.hermite();
        let smith = theirs.hermite().smith();
        for algorithm in [Algorithm::Auto, Algorithm::Projection] {
            let options = Options::default().with_algorithm(algorithm).with_seed(seed);
            prop_assert_eq!(hermith::hermite(&Integers, &a, &options)?.h.into_entries(), hermite.entries());
            prop_assert_eq!(hermith::smith(&Integers, &a, &options)?.matrix(&Integers).into_entries(), smith.entries());
        }
        prop_assert_eq!(hermith::det(&Integers, &a, &Options::default()).ok().map(|det| det.value), theirs.det());
    }

    /// Transforms are the same with and without the feature because both give the coefficients of
    /// Euclid's algorithm.
    #[test]
    fn bezout_coefficients(seed: u64, sizes in prop::array::uniform3(prop::sample::select(vec![0, 0, 1, 40, 900]))) {
        let random = &mut Context::new(seed, Monitor::default());
        let [a, b, common] = sizes.map(|words| integer(random, words));
        let a = a * &common;
        let b = b * common;
        let ours = Integers.bezout(&a, &b);
        let [g, s, t] = hermith_flint::bezout(&a, &b);
        prop_assert_eq!((&ours.gcd, &Integers.gcd(&a, &b)), (&g, &g));
        if a.magnitude() > b.magnitude() && b != BigInt::ZERO {
            let end = Remainders::new(a.magnitude(), b.magnitude(), true).finish();
            prop_assert_eq!((end.remainder(0), end.coefficient(0) * Integers.normalizer(&b)), (g, t.clone()));
            prop_assert_eq!((ours.s, ours.t), (s, t));
        }
    }

    #[test]
    fn reconstruction(seed: u64, words in prop::sample::select(vec![0usize, 3, 700])) {
        let random = &mut Context::new(seed, Monitor::default());
        let a = integer(random, words);
        let b = Integers.normal(&(integer(random, words) * 2 + 1));
        let m = BigInt::ONE << (120 * words + 20);
        let [_, inverse, _] = hermith_flint::bezout(&b, &m);
        let g = hermith_flint::gcd(&a, &b);
        let bound = BigInt::ONE << (60 * words + 8);
        prop_assert_eq!(rational_reconstruction(&(&a * inverse), &m, &bound, &bound), Some((a / &g, b / g)));
    }

    #[test]
    fn polynomial_products(seed: u64, m in 1..900usize, n in 1..900usize, p in prop::sample::select(vec![2u64, 65521, (1 << 61) - 1])) {
        let field = PrimeField::new(p)?;
        let random = &mut Context::new(seed, Monitor::default());
        let [a, b] = [m, n].map(|len| (0..len).map(|_| field.integer(&integer(random, 1))).collect::<Vec<_>>());
        let mut expected = vec![0; m + n - 1];
        a.iter().enumerate().for_each(|(k, c)| field.add_scaled_row(&mut expected[k..], c, &b));
        prop_assert_eq!((&field.convolve(&a, &b), &hermith_flint::polynomial_mul(&a, &b, p).unwrap()), (&expected, &expected));
    }
}
