//! The digits of big integers in a base p with 2^16 < p ≤ 2^23, lowest first.

use hermith_ring::internal::long;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use super::limbs::longest;
use super::table::{LIMB_BASE, LIMB_BITS, Weights, expand};
use crate::remaindering::balanced_rem;
use crate::tuning::Tuning;
use crate::word::gemm::Packed;
use crate::word::modulus::Modulus;

/// Where halving ends: an `i64` has at most so many digits, and so many of 53 bits fit an `i128`.
const WORD_DIGITS: usize = 4;

/// Enough balanced digits for an integer of this many bits.
pub(crate) fn digit_count(bits: u64, modulus: Modulus) -> usize {
    // One bit is for the sign, and one for digits that are not quite balanced.
    ((bits + 2) as f64 / f64::from(modulus.get()).log2()) as usize + 1
}

/// Digits of each value, not reduced but below 2^51 in magnitude.
pub(crate) fn loose_digits(values: &[&BigInt], modulus: Modulus, tuning: &Tuning) -> Vec<Vec<f64>> {
    let bits = longest(values.iter().copied());
    let limbs = bits.div_ceil(LIMB_BITS.into()) as usize;
    let len = digit_count(bits, modulus);
    // A table treats every value as the longest, so a quarter of them must reach a quarter of that.
    let users = values.iter().filter(|x| x.bits() > bits / 4).count();
    if limbs > tuning.table_limit || users < tuning.table_users.max(values.len() / 4) {
        let radix = Radix::new(modulus, len);
        return values.iter().map(|x| radix.digits(x)).collect();
    }
    let digits = expand(values, &digits_of_limbs(limbs, len, modulus), tuning);
    digits.iter_rows().map(<[f64]>::to_vec).collect()
}

/// The table whose row l holds `len` digits of the weight of limb l.
fn digits_of_limbs(limbs: usize, len: usize, modulus: Modulus) -> Packed {
    let mut power = vec![0.0; len];
    power[0] = 1.0;
    Packed::from_rows(limbs, len, |l, row| {
        if l > 0 {
            for digit in &mut power {
                *digit *= LIMB_BASE;
            }
            balance(&mut power, modulus);
        }
        row.copy_from_slice(&power);
    })
}

/// Carries so that every digit is reduced. The value fits in the digits.
fn balance(digits: &mut [f64], modulus: Modulus) {
    let mut carry = 0.0;
    for digit in digits {
        (carry, *digit) = modulus.split(*digit + carry);
    }
}

/// Σ `digits[k]`·pᵏ at each place; with a `scale`, that times it, modulo p^len and below
/// 0.51·p^len.
pub(crate) fn from_digits(
    digits: &[Vec<f32>],
    places: usize,
    modulus: Modulus,
    scale: Option<&BigInt>,
    tuning: &'static Tuning,
) -> Vec<BigInt> {
    let scaling = scale.map(|scale| Scaling {
        scale,
        power: long::power(modulus.get(), digits.len()),
    });
    let scaling = scaling.as_ref();
    if digits.len() > tuning.table_limit || places < tuning.table_users {
        return by_halving(digits, places, modulus, scaling, tuning);
    }
    let weights = weights_of_digits(digits.len(), modulus, scaling);
    let power = scaling.map(|scaling| &scaling.power);
    Weights::new(&weights, power, tuning).apply(digits, places)
}

/// Multiplication by `scale` modulo `power`.
struct Scaling<'a> {
    scale: &'a BigInt,
    power: BigInt,
}

/// [`from_digits`] without a table.
fn by_halving(
    digits: &[Vec<f32>],
    places: usize,
    modulus: Modulus,
    scaling: Option<&Scaling<'_>>,
    tuning: &Tuning,
) -> Vec<BigInt> {
    let radix = Radix::new(modulus, digits.len());
    let value_at = |place: usize| {
        let own: Vec<f64> = digits.iter().map(|layer| layer[place].into()).collect();
        let value = radix.value(&own);
        match scaling {
            Some(Scaling { scale, power }) => balanced_rem(&long::mul(&value, scale), power),
            None => value,
        }
    };
    let fewest = 1 + tuning.parallel_digits / (digits.len() + 1);
    let places = (0..places).into_par_iter().with_min_len(fewest);
    places.map(value_at).collect()
}

/// pᵏ for each k below `len`, scaled.
fn weights_of_digits(len: usize, modulus: Modulus, scaling: Option<&Scaling<'_>>) -> Vec<BigInt> {
    let mut weights = Vec::with_capacity(len);
    let mut weight = scaling.map_or(BigInt::ONE, |scaling| scaling.scale.clone());
    for _ in 0..len {
        if let Some(scaling) = scaling {
            weight = weight.mod_floor(&scaling.power);
        }
        let next = &weight * modulus.get();
        weights.push(std::mem::replace(&mut weight, next));
    }
    weights
}

/// The powers p^(2^k) of a base, for conversion by halving.
#[derive(Debug)]
pub(crate) struct Radix {
    modulus: Modulus,
    powers: Vec<BigInt>,
}

impl Radix {
    /// Serves numbers of up to `len` digits.
    pub(crate) fn new(modulus: Modulus, len: usize) -> Self {
        let mut powers = vec![BigInt::from(modulus.get())];
        while 1 << powers.len() < len {
            let last = &powers[powers.len() - 1];
            powers.push(long::mul(last, last));
        }
        Self { modulus, powers }
    }

    /// Σ `digits[k]`·pᵏ, for digits below 2^53 in magnitude.
    pub(crate) fn value(&self, digits: &[f64]) -> BigInt {
        if digits.len() <= WORD_DIGITS {
            let p = i128::from(self.modulus.get());
            let horner = |sum, &digit: &f64| sum * p + i128::from(digit as i64);
            return digits.iter().rev().fold(0, horner).into();
        }
        let level = (digits.len() - 1).ilog2() as usize;
        let (low, high) = digits.split_at(1 << level);
        long::mul(&self.value(high), &self.powers[level]) + self.value(low)
    }

    /// The balanced digits of x, without leading zeros.
    pub(crate) fn digits(&self, x: &BigInt) -> Vec<f64> {
        let mut digits = vec![0.0; digit_count(x.bits(), self.modulus)];
        self.split(x, &mut digits);
        balance(&mut digits, self.modulus);
        let last = digits.iter().rposition(|&digit| digit != 0.0);
        digits.truncate(last.map_or(0, |k| k + 1));
        digits
    }

    /// Writes digits of x, each less than p in magnitude, over the zeros in `digits`.
    fn split(&self, x: &BigInt, digits: &mut [f64]) {
        if let Some(mut x) = x.to_i64() {
            let p = i64::from(self.modulus.get());
            for digit in digits.iter_mut().take(WORD_DIGITS) {
                *digit = (x % p) as f64;
                x /= p;
            }
        } else {
            let level = (digits.len() - 1).ilog2() as usize;
            let (high, low) = long::div_rem(x, &self.powers[level]);
            let (low_digits, high_digits) = digits.split_at_mut(1 << level);
            self.split(&low, low_digits);
            self.split(&high, high_digits);
        }
    }
}
