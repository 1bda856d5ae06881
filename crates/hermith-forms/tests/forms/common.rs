//! Inputs shared by the tests.

use hermith_forms::{Algorithm, Options};
use hermith_matrix::{Matrix, Monitor};
use hermith_modular::Context;
use hermith_ring::{BigInt, Integers};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        max_shrink_iters: 100,
        ..ProptestConfig::with_cases(cases)
    }
}

pub fn using(algorithm: Algorithm) -> Options {
    Options::default().with_algorithm(algorithm)
}

pub fn matrix<const M: usize, const N: usize>(rows: [[i64; N]; M]) -> Matrix<BigInt> {
    Matrix::from_rows(rows).unwrap()
}

/// An integer of at most so many bits, and of either sign.
pub fn long(context: &mut Context, bits: u64) -> BigInt {
    let words = bits.div_ceil(32);
    let append = |x: BigInt, _| (x << 32u8) + context.draw(0, u32::MAX.into());
    let magnitude = (0..words).fold(BigInt::ZERO, append) >> (32 * words - bits);
    magnitude * (2 * context.draw(0, 1) - 1)
}

/// L·D·R of any shape and rank, empty included. D repeats small primes, deep powers or large
/// primes.
pub fn awkward(largest: usize) -> impl Strategy<Value = Matrix<BigInt>> {
    let pools: Vec<Vec<i128>> = vec![
        vec![1],
        vec![1, 2, 2, 3, 4, 12, 1031],
        vec![0, 1, 1 << 31, 1 << 63, (1 << 61) - 1, 65521 * 8_388_593],
        vec![1, 3i128.pow(70)],
        vec![1, 1, 1 << 23, 1 << 24, 4099, 4099 * 4099],
    ];
    let bounds = prop::sample::select(vec![1, 1, 4, 100, 1i64 << 62]);
    let shape = (0..=largest, 0..=largest, 0..=2 * largest, any::<bool>());
    (shape, prop::sample::select(pools), bounds, any::<u64>()).prop_map(
        |((m, n, r, square), pool, bound, seed)| {
            let context = &mut Context::new(seed, Monitor::default());
            let n = if square { m } else { n };
            let r = r.min(m).min(n);
            let scales: Vec<i128> = (0..r)
                .map(|_| pool[context.draw(0, pool.len() as i64 - 1) as usize])
                .collect();
            let left = Matrix::from_fn(m, r, |_, k| BigInt::from(scales[k]) * context.draw(-1, 1));
            left.mul(
                &Integers,
                &Matrix::from_fn(r, n, |_, _| context.draw(-bound, bound).into()),
            )
            .unwrap()
        },
    )
}
