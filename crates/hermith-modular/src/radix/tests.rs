//! Every conversion against big-integer arithmetic, with a table and without.

use hermith_runtime::Context;
use num_bigint::BigInt;
use num_integer::Integer;

use super::digits::{Radix, digit_count, from_digits, loose_digits};
use super::residues::residues;
use crate::tuning::Tuning;
use crate::word::modulus::Modulus;

const PRIME: u32 = 8_388_593;

/// An integer of at most 60·`words` + 2 bits.
fn random(words: u64, context: &mut Context) -> BigInt {
    let append = |x: BigInt, _| (x << 60) + context.draw(-1 << 60, 1 << 60);
    (0..words).fold(BigInt::ZERO, append)
}

/// Runs `check` on lists of integers, with a number of digits that holds them all.
fn for_each_list(check: impl Fn(&[BigInt], usize, &'static Tuning)) {
    let context = &mut Context::default();
    for (count, words) in [(1, 0), (3, 1), (40, 2), (70, 9), (20, 40)] {
        let values: Vec<BigInt> = (0..count).map(|_| random(words, context)).collect();
        let len = digit_count(60 * words + 2, Modulus::new(PRIME));
        check(&values, len, &Tuning::MEASURED);
        check(&values, len, &Tuning::SHRUNK);
    }
}

/// Layer k holds digit k of every value.
fn layers(values: &[BigInt], len: usize) -> Vec<Vec<f32>> {
    let radix = Radix::new(Modulus::new(PRIME), len);
    let mut layers = vec![vec![0.0; values.len()]; len];
    for (place, x) in values.iter().enumerate() {
        for (layer, digit) in layers.iter_mut().zip(radix.digits(x)) {
            layer[place] = digit as f32;
        }
    }
    layers
}

#[test]
fn loose_digits_have_the_value() {
    let modulus = Modulus::new(PRIME);
    for_each_list(|values, len, tuning| {
        let radix = Radix::new(modulus, len);
        let digits = loose_digits(&Vec::from_iter(values), modulus, tuning);
        let back: Vec<_> = digits.iter().map(|digits| radix.value(digits)).collect();
        assert_eq!(back, values);
    });
}

#[test]
fn balanced_digits_come_back() {
    let modulus = Modulus::new(PRIME);
    for_each_list(|values, len, tuning| {
        let back = from_digits(&layers(values, len), values.len(), modulus, None, tuning);
        assert_eq!(back, values);
    });
}

#[test]
fn scaled_values_are_congruent_and_small() {
    let modulus = Modulus::new(PRIME);
    for_each_list(|values, len, tuning| {
        let scale = &values[0] + 1;
        let power = BigInt::from(PRIME).pow(len as u32);
        let layers = layers(values, len);
        let scaled = from_digits(&layers, values.len(), modulus, Some(&scale), tuning);
        for (x, y) in values.iter().zip(scaled) {
            assert!((x * &scale - &y).is_multiple_of(&power));
            assert!((y * 100i32).magnitude() < (&power * 51i32).magnitude());
        }
    });
}

#[test]
fn residues_are_congruent() {
    let moduli = [7, PRIME].map(Modulus::new);
    for_each_list(|values, _, tuning| {
        let layers = residues(&Vec::from_iter(values), &moduli, tuning);
        for (layer, modulus) in layers.iter().zip(moduli) {
            for (x, &residue) in values.iter().zip(layer) {
                assert!((x - residue as i64).is_multiple_of(&modulus.get().into()));
            }
        }
    });
}
