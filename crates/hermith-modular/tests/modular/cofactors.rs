//! The determinant over a known divisor, proved or stopped early.

use std::sync::Arc;

use hermith_matrix::{Matrix, Monitor, bareiss_det};
use hermith_modular::Context;
use hermith_modular::internal::{Goal, Minor, Solving, descending_primes};
use hermith_ring::{BigInt, Integers};

use crate::inputs::Entries;
use crate::tasks::Recorder;

/// A matrix whose determinant is a multiple of `divisor`, and thousands of bits below any bound.
fn skewed(divisor: &BigInt) -> Matrix<BigInt> {
    let mut a = Entries::of_bits(60).matrix(6, 6, &mut Context::default());
    for x in a.row_mut(0) {
        *x *= divisor;
    }
    for i in 1..a.rows() {
        a.add_row_multiple(&Integers, i, &(BigInt::ONE << 2000), 0);
    }
    a
}

#[test]
fn stopping_early_finds_the_proved_cofactor_with_fewer_primes() {
    // A prime that divides the divisor tells nothing, and must be passed over.
    let divisor = BigInt::from(descending_primes().next().unwrap());
    let a = skewed(&divisor);
    let minor = Minor::find_by(
        Some(Solving::Lifting),
        &a,
        Goal::Profile,
        &mut Context::default(),
    );
    let minor = minor.unwrap().unwrap();
    let rows = a.select_rows(minor.profile.rows.clone());
    let expected = bareiss_det(&Integers, &rows, &Monitor::default()).unwrap() / &divisor;

    let [proof, early] = [0.0, 1e-9].map(|tolerance| {
        let recorder = Arc::new(Recorder::default());
        let context = &mut Context::default().with_executor(recorder.clone());
        let found = minor.solver.cofactor(&divisor, tolerance, context);
        let (cofactor, error_bound) = found.unwrap().unwrap();
        assert_eq!(cofactor, expected);
        assert!(error_bound <= tolerance);
        assert_eq!(error_bound > 0.0, tolerance > 0.0);
        recorder.batches()
    });
    assert_eq!(proof.len(), 1);
    assert!(early.len() > 2);
    assert!(early.concat().len() < proof[0].len() / 4);
}
