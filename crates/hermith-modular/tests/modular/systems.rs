//! Determinants and solutions.

use hermith_matrix::{Error, Matrix, Monitor, bareiss_det};
use hermith_modular::internal::{Goal, Minor, Side};
use hermith_modular::{Context, det, mul, solve};
use hermith_ring::{BezoutDomain, BigInt, Integers};
use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;

use crate::inputs::{Entries, both_tunings, config, entries, seeded};

/// Checks that the solution of A·X = B is one, and is in lowest terms.
fn check_solution(a: &Matrix<BigInt>, b: &Matrix<BigInt>, context: &mut Context) -> TestCaseResult {
    let x = solve(a, b, context)?;
    let scaled = b.map(|y| y * &x.denominator);
    prop_assert_eq!(a.mul(&Integers, &x.numerators)?, scaled);
    let numerators = x.numerators.entries().iter();
    let common = numerators.fold(x.denominator, |g, y| Integers.gcd(&g, y));
    prop_assert_eq!(common, BigInt::ONE);
    Ok(())
}

/// Checks that X comes back from X·A.
fn check_integral(a: &Matrix<BigInt>, x: &Matrix<BigInt>, context: &mut Context) -> TestCaseResult {
    let minor = Minor::find(a, Goal::Profile, context)?.unwrap();
    let b = mul(x, &a.select_rows(minor.profile.rows.clone()))?;
    prop_assert_eq!(&minor.solver.solve_integral(Side::Left, &b, context)?, x);
    Ok(())
}

#[test]
fn one_relation_shows_a_matrix_to_be_singular() {
    let random = &mut seeded(1);
    let mut factor = |m, n| Entries::of_bits(30).matrix(m, n, random);
    let a = mul(&factor(20, 8), &factor(8, 20)).unwrap();
    let minor = Minor::find(&a, Goal::Independence, &mut Context::default());
    let minor = minor.unwrap().unwrap();
    assert_eq!(minor.dependent, [8]);
    let relations = minor.relations;
    let combined = mul(&a.select_cols(0..8), &relations.numerators.transpose());
    let column = a.select_cols([8]).map(|x| x * &relations.denominator);
    assert_eq!(combined, Ok(column));
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn determinants_and_solutions(
        seed: u64,
        n in prop_oneof![9 => 0..16usize, 1 => 40..43usize],
        k in 0..20usize,
        a in entries(),
        b in entries(),
    ) {
        let random = &mut seeded(seed);
        let a = a.matrix(n, n, random);
        let b = b.matrix(n, k, random);
        let expected = bareiss_det(&Integers, &a, &Monitor::default())?;
        for context in &mut both_tunings(seed) {
            prop_assert_eq!(&det(&a, context)?, &expected);
            if expected == BigInt::ZERO {
                prop_assert_eq!(solve(&a, &b, context), Err(Error::Singular));
            } else {
                check_solution(&a, &b, context)?;
                check_integral(&a, &b.transpose(), context)?;
            }
        }
    }

    /// Long enough for the far planes, with and without a few longer entries, and with answers long
    /// and short.
    #[test]
    fn long_entries(
        seed: u64,
        n in 1..8usize,
        k in 1..4usize,
        longest in prop::sample::select(vec![520, 1500]),
        answer in entries(),
    ) {
        let random = &mut seeded(seed);
        let mut a = Entries::of_bits(520).matrix(n, n, random);
        let x = answer.matrix(k, n, random);
        a[(0, n - 1)] += BigInt::ONE << longest;
        for context in &mut both_tunings(seed) {
            check_solution(&a, &x.transpose(), context)?;
            check_integral(&a, &x, context)?;
        }
    }
}
