//! The modular routes against fraction-free elimination and the defining equations.

use hermith_matrix::{Error, Matrix, Monitor, bareiss_det, bareiss_rank_profile};
use hermith_modular::internal::{Minor, Side, descending_primes};
use hermith_modular::*;
use hermith_ring::{BezoutDomain, BigInt, Integers, PrimeField, Ring};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Entries of `bits` bits, of which one in `rarity` is nonzero and one in twenty has `long` bits.
fn random(
    context: &mut Context,
    rows: usize,
    cols: usize,
    (bits, long, rarity): (u32, u32, i64),
) -> Matrix<BigInt> {
    Matrix::from_fn(rows, cols, |_, _| {
        let bits = if context.draw(0, 19) == 0 { long } else { bits };
        let x = (0..bits.div_ceil(32)).fold(BigInt::ZERO, |x, _| {
            (x << 32) + context.draw(-1 << 31, 1 << 31)
        });
        (x >> (bits.next_multiple_of(32) - bits)) * i32::from(context.draw(1, rarity) == 1)
    })
}

fn sizes() -> impl Strategy<Value = (u32, u32, i64)> {
    prop::sample::select(vec![
        (2, 2, 1),
        (8, 8, 1),
        (13, 13, 1),
        (3, 3, 4),
        (23, 23, 1),
        (51, 51, 1),
        (4, 400, 1),
        (130, 130, 2),
    ])
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::with_cases(120) })]

    #[test]
    fn determinants_and_solutions(seed: u64, n in prop_oneof![9 => 0..16usize, 1 => 40..43usize], k in 0..20usize, a in sizes(), b in sizes()) {
        let context = &mut Context::new(seed, Monitor::default());
        let (a, b) = (random(context, n, n, a), random(context, n, k, b));
        let expected = bareiss_det(&Integers, &a, &Monitor::default())?;
        prop_assert_eq!(&det(&a, context)?, &expected);
        if expected == BigInt::ZERO {
            prop_assert_eq!(solve(&a, &b, context), Err(Error::Singular));
            return Ok(());
        }
        let x = solve(&a, &b, context)?;
        prop_assert_eq!(a.mul(&Integers, &x.numerators)?, b.map(|y| y * &x.denominator));
        prop_assert_eq!(x.numerators.entries().iter().fold(x.denominator, |g, y| Integers.gcd(&g, y)), BigInt::ONE);
        let minor = Minor::find(&a, false, context)?.unwrap();
        let product = mul(&b.transpose(), &a.select_rows(minor.profile.rows.clone()))?;
        prop_assert_eq!(minor.solver.solve_integral(Side::Left, &product, context)?, b.transpose());
    }

    /// Long enough for the far planes, with and without a few longer entries, and with answers long and short.
    #[test]
    fn long_entries(seed: u64, n in 1..8usize, k in 1..4usize, longest in prop::sample::select(vec![520, 1500]), answer in sizes()) {
        let context = &mut Context::new(seed, Monitor::default());
        let (mut a, x) = (random(context, n, n, (520, 520, 1)), random(context, k, n, answer));
        a[(0, n - 1)] += BigInt::ONE << longest;
        let found = solve(&a, &x.transpose(), context)?;
        prop_assert_eq!(a.mul(&Integers, &found.numerators)?, x.transpose().map(|y| y * &found.denominator));
        let minor = Minor::find(&a, false, context)?.unwrap();
        let product = mul(&x, &a.select_rows(minor.profile.rows.clone()))?;
        prop_assert_eq!(minor.solver.solve_integral(Side::Left, &product, context)?, x);
    }

    #[test]
    fn profiles(seed: u64, m in 0..14usize, r in 0..12usize, n in 0..14usize, a in sizes(), b in sizes()) {
        let context = &mut Context::new(seed, Monitor::default());
        let a = random(context, m, r, a).mul(&Integers, &random(context, r, n, b))?;
        let (expected, found) = (bareiss_rank_profile(&Integers, &a, &Monitor::default())?, rank_profile(&a, context)?);
        prop_assert_eq!(&found.cols, &expected.cols);
        prop_assert_eq!(rank(&a, context)?, expected.rank());
        prop_assert_ne!(det(&a.select(found.rows, found.cols), context)?, BigInt::ZERO);
    }

    #[test]
    fn decompositions(seed: u64, m in 0..70usize, r in 0..70usize, n in 0..130usize, p in prop::sample::select(vec![2, 3, 8_388_593])) {
        let (context, field) = (&mut Context::new(seed, Monitor::default()), PrimeField::new(p)?);
        let [b, c] = [(m, r), (r, n)].map(|(m, n)| random(context, m, n, (30, 30, 1 + (seed % 3) as i64)).map(|x| field.integer(x)));
        let a = mul_mod(&field, &b, &c)?;
        prop_assert_eq!(&a, &b.mul(&field, &c)?);
        let pluq = Pluq::new(&field, &a).unwrap();
        prop_assert_eq!(pluq.lower().mul(&field, &pluq.upper())?, a.select_rows(pluq.row_order().to_vec()));
        let cols = bareiss_rank_profile(&field, &a, &Monitor::default())?.cols;
        prop_assert_eq!(&pluq.profile().cols, &cols);
        prop_assert_eq!(&a.select_cols(cols).mul(&field, &pluq.reduced_echelon_form())?, &a);
        let square = a.select(0..m.min(n), 0..m.min(n));
        prop_assert_eq!(Pluq::new(&field, &square).unwrap().det(), Some(bareiss_det(&field, &square, &Monitor::default())?));
    }

    #[test]
    fn fractions_come_back(seed: u64, bits in 1..700u32) {
        let parts = random(&mut Context::new(seed, Monitor::default()), 1, 2, (bits, bits, 1)).into_entries();
        let (a, b) = (&parts[0], &parts[1] * &parts[1] + 1);
        let image = |p: u32| {
            let step = Integers.bezout(&b, &p.into());
            (step.gcd == BigInt::ONE).then(|| (a * step.s, BigInt::from(p)))
        };
        let congruences: Vec<_> = descending_primes().filter_map(image).take(bits as usize / 7 + 2).collect();
        let (x, m) = chinese_remainder(&congruences).unwrap();
        let g = Integers.gcd(a, &b);
        prop_assert_eq!(rational_reconstruction(&x, &m, &(BigInt::ONE << bits), &b), Some((a / &g, &b / &g)));
    }
}

/// The first prime that this seed draws divides an entry, so its rank and profile are both wrong.
#[test]
fn an_unlucky_prime_is_detected() {
    let is_prime = |n: i64| PrimeField::new(n as u64).is_ok();
    let (mut twin, limit) = (Context::default(), (1 << 23) - 4);
    let p = std::iter::repeat_with(|| twin.draw(limit / 2, limit))
        .find(|&n| is_prime(n))
        .unwrap();
    for (rows, cols) in [
        ([[p, 0], [0, 1]], vec![0, 1]),
        ([[p, 1], [2 * p, 2]], vec![0]),
    ] {
        let a: Matrix<BigInt> = Matrix::from_rows(rows).unwrap();
        assert_eq!(
            rank_profile(&a, &mut Context::default()).unwrap().cols,
            cols
        );
    }
}
