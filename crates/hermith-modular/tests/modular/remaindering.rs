//! Integers and fractions from their residues.

use hermith_modular::internal::{Remaindering, descending_primes};
use hermith_modular::{chinese_remainder, rational_reconstruction};
use hermith_ring::{BezoutDomain, BigInt, Integers, PrimeField, Ring};
use proptest::prelude::*;

use crate::inputs::{Entries, config, seeded};

fn push_image(remaindering: &mut Remaindering, prime: u64, values: &[BigInt]) {
    let field = PrimeField::new(prime).unwrap();
    let residues: Vec<u64> = values.iter().map(|x| field.integer(x)).collect();
    remaindering.push(prime, &residues);
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn fractions_come_back(seed: u64, bits in 1..700u32) {
        let parts = Entries::of_bits(bits).matrix(1, 2, &mut seeded(seed)).into_entries();
        let a = &parts[0];
        let b = &parts[1] * &parts[1] + 1;
        let image = |p: u32| {
            let step = Integers.bezout(&b, &p.into());
            (step.gcd == BigInt::ONE).then(|| (a * step.s, BigInt::from(p)))
        };
        let images = descending_primes().filter_map(image);
        let congruences: Vec<_> = images.take(bits as usize / 7 + 2).collect();
        let (x, m) = chinese_remainder(&congruences).unwrap();
        let found = rational_reconstruction(&x, &m, &(BigInt::ONE << bits), &b);
        let g = Integers.gcd(a, &b);
        prop_assert_eq!(found, Some((a / &g, &b / &g)));
    }

    #[test]
    fn lifts_are_stable_one_batch_after_they_are_right(
        seed: u64,
        bits in 1..700u32,
        places in 0..4usize,
        batch in 1..6usize,
    ) {
        let values = Entries::of_bits(bits).matrix(1, places, &mut seeded(seed)).into_entries();
        let mut primes = descending_primes();
        let mut remaindering = Remaindering::new(places);
        let mut was_right = false;
        // Each prime gives over 22 bits.
        for _ in 0..bits as usize / (22 * batch) + 2 {
            for prime in primes.by_ref().take(batch) {
                push_image(&mut remaindering, prime.into(), &values);
            }
            let lift = remaindering.lift();
            prop_assert_eq!(lift.stable, was_right);
            was_right = lift.values == values;
        }
        prop_assert!(was_right);
    }
}

#[test]
fn a_lift_is_balanced_and_a_repeated_prime_is_ignored() {
    let values = [-14, 0, 15].map(BigInt::from);
    let mut remaindering = Remaindering::new(values.len());
    for prime in [2, 3, 2, 5, 3] {
        push_image(&mut remaindering, prime, &values);
    }
    assert_eq!(remaindering.prime_count(), 3);
    assert_eq!(remaindering.lift().values, values);
}

#[test]
fn moduli_must_be_positive_and_coprime() {
    let solve = |pairs: &[(i32, i32)]| {
        let congruences: Vec<_> = pairs.iter().map(|&(x, m)| (x.into(), m.into())).collect();
        chinese_remainder(&congruences)
    };
    assert_eq!(solve(&[]), Some((0.into(), 1.into())));
    let solution = solve(&[(7, 4), (5, 1), (-1, 9)]);
    assert_eq!(solution, Some(((-1).into(), 36.into())));
    assert_eq!(solve(&[(1, 4), (1, 5), (1, 6)]), None);
    assert_eq!(solve(&[(1, 0)]), None);
    assert_eq!(solve(&[(1, -3)]), None);
}
