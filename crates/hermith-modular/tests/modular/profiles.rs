//! Ranks and rank profiles.

use hermith_matrix::{Matrix, Monitor, bareiss_rank_profile};
use hermith_modular::{Context, det, rank, rank_profile};
use hermith_ring::{BigInt, Integers, PrimeField};
use proptest::prelude::*;

use crate::inputs::{both_tunings, config, entries, seeded};

proptest! {
    #![proptest_config(config())]

    #[test]
    fn profiles(
        seed: u64,
        m in 0..14usize,
        r in 0..12usize,
        n in 0..14usize,
        left in entries(),
        right in entries(),
    ) {
        let random = &mut seeded(seed);
        let a = left.matrix(m, r, random).mul(&Integers, &right.matrix(r, n, random))?;
        let expected = bareiss_rank_profile(&Integers, &a, &Monitor::default())?;
        for context in &mut both_tunings(seed) {
            let found = rank_profile(&a, context)?;
            prop_assert_eq!(&found.cols, &expected.cols);
            prop_assert_eq!(rank(&a, context)?, expected.rank());
            prop_assert_ne!(det(&a.select(found.rows, found.cols), context)?, BigInt::ZERO);
        }
    }
}

/// The first prime that this seed draws divides an entry, so its rank and profile are both wrong.
#[test]
fn an_unlucky_prime_is_detected() {
    let limit = (1 << 23) - 4;
    let mut twin = Context::default();
    let mut draws = std::iter::repeat_with(|| twin.draw(limit / 2, limit));
    let p = draws.find(|&n| PrimeField::new(n as u64).is_ok()).unwrap();
    for (rows, cols) in [
        ([[p, 0], [0, 1]], vec![0, 1]),
        ([[p, 1], [2 * p, 2]], vec![0]),
    ] {
        let a: Matrix<BigInt> = Matrix::from_rows(rows).unwrap();
        let profile = rank_profile(&a, &mut Context::default()).unwrap();
        assert_eq!(profile.cols, cols);
    }
}
