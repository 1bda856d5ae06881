//! Changes of representation between big integers and vectors of words.
//!
//! Both directions are linear maps, so for many integers at once each is one matrix product with a
//! table. A few very long integers are halved recursively instead.

use hermith_matrix::Matrix;
use hermith_ring::internal::long;
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use rayon::prelude::*;

use crate::word::gemm::{Packed, View, ViewMut};
use crate::word::modulus::Modulus;

/// The longest table, in words; its size is the square of this.
pub(crate) const TABLE_LIMIT: usize = if cfg!(test) { 64 } else { 4096 };
/// Fewer integers than this do not repay a table.
const TABLE_USERS: usize = 16;
/// Integers converted by one product.
const BATCH: usize = 64;

/// Writes the digits of |x| in base 2^`bits`, each with the sign of x, over the zeros in `out`.
pub(crate) fn write_limbs(x: &BigInt, bits: u32, out: &mut [f64]) {
    let sign = if x.sign() == Sign::Minus { -1.0 } else { 1.0 };
    let (mut words, mut buffer, mut held) = (x.iter_u32_digits(), 0u64, 0);
    for limb in &mut out[..x.bits().div_ceil(bits.into()) as usize] {
        if held < bits {
            buffer |= u64::from(words.next().unwrap_or(0)) << held;
            held += 32;
        }
        *limb = sign * f64::from(buffer as u32 & ((1 << bits) - 1));
        (buffer, held) = (buffer >> bits, held - bits);
    }
}

/// Σ `limbs[k]`·2^(`bits`·k), for limbs below 2^53 in magnitude.
pub(crate) fn read_limbs(limbs: &[f64], bits: u32, words: &mut Vec<u32>) -> BigInt {
    words.clear();
    let (mut carry, mut buffer, mut held) = (0i64, 0u64, 0);
    for &limb in limbs {
        carry += limb as i64;
        buffer |= (carry as u64 & ((1 << bits) - 1)) << held;
        (carry, held) = (carry >> bits, held + bits);
        if held >= 32 {
            words.push(buffer as u32);
            (buffer, held) = (buffer >> 32, held - 32);
        }
    }
    let top = i128::from(carry) << held | i128::from(buffer);
    words.extend([top as u32, (top >> 32) as u32, (top >> 64) as u32]);
    if top < 0 {
        let mut borrow = true;
        words
            .iter_mut()
            .for_each(|word| (*word, borrow) = (!*word).overflowing_add(borrow.into()));
    }
    let len = words
        .iter()
        .rposition(|&word| word != 0)
        .map_or(0, |k| k + 1);
    let sign = if top < 0 { Sign::Minus } else { Sign::Plus };
    BigInt::from_biguint(sign, BigUint::from_slice(&words[..len]))
}

/// The map from words xₖ of at most 2^22 + 2 to Σ xₖ·wₖ, for fixed weights wₖ.
#[derive(Debug)]
pub(crate) struct Weights {
    table: Packed,
    bits: u32,
    limbs: usize,
    count: usize,
    /// wₖ/M, if the sum is wanted modulo M.
    fractions: Option<Vec<f64>>,
}

impl Weights {
    /// With a modulus M, weights lie in [0, M), and sums are reduced to less than 0.51·M in magnitude.
    pub(crate) fn new(weights: &[BigInt], modulus: Option<&BigInt>) -> Self {
        let fractions = modulus.map(|m| {
            let dropped = m.bits().saturating_sub(100);
            let top = |x: &BigInt| (x >> dropped).to_f64().expect("100 bits fit");
            weights.iter().map(|w| top(w) / top(m)).collect()
        });
        // The quotient by M is subtracted as two more words, of weights M and 2^22·M.
        let extra: Vec<BigInt> = modulus
            .into_iter()
            .flat_map(|m| [m.clone(), m << 22])
            .collect();
        let all: Vec<&BigInt> = weights.iter().chain(&extra).collect();
        let bits = (30 - (all.len() + 1).ilog2()).min(24);
        let limbs = all
            .iter()
            .map(|w| w.bits())
            .max()
            .unwrap_or(0)
            .div_ceil(bits.into()) as usize;
        let table = Packed::from_rows(all.len(), limbs, |k, row| write_limbs(all[k], bits, row));
        Self {
            table,
            bits,
            limbs,
            count: weights.len(),
            fractions,
        }
    }

    /// One sum for each place: `words[k]` holds word k of every integer.
    pub(crate) fn apply(&self, words: &[Vec<f32>], places: usize) -> Vec<BigInt> {
        let depth = self.count + if self.fractions.is_some() { 2 } else { 0 };
        let mut values = vec![BigInt::ZERO; places];
        let batch = |(index, values): (usize, &mut [BigInt])| {
            let mut gathered = Matrix::filled(values.len(), depth, 0.0);
            for (k, layer) in words[..self.count].iter().enumerate() {
                let column = gathered.entries_mut()[k..].iter_mut().step_by(depth);
                column
                    .zip(&layer[index * BATCH..])
                    .for_each(|(to, &x)| *to = x.into());
            }
            if let Some(fractions) = &self.fractions {
                for row in gathered.entries_mut().chunks_mut(depth) {
                    let q =
                        (row.iter().zip(fractions).map(|(x, f)| x * f).sum::<f64>()).round() as i64;
                    (row[depth - 2], row[depth - 1]) =
                        (-(q % (1 << 22)) as f64, -(q / (1 << 22)) as f64);
                }
            }
            let (mut sums, mut scratch) =
                (Matrix::filled(values.len(), self.limbs, 0.0), Vec::new());
            self.table
                .multiply(ViewMut::of(&mut sums), 1.0, View::of(&gathered), None);
            values
                .iter_mut()
                .zip(sums.iter_rows())
                .for_each(|(x, row)| *x = read_limbs(row, self.bits, &mut scratch));
        };
        if places * depth * self.limbs < 1 << 17 {
            values.chunks_mut(BATCH).enumerate().for_each(batch);
        } else {
            values.par_chunks_mut(BATCH).enumerate().for_each(batch);
        }
        values
    }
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
        if digits.len() <= 4 {
            let p = i128::from(self.modulus.get());
            return digits
                .iter()
                .rev()
                .fold(0, |sum, &digit| sum * p + i128::from(digit as i64))
                .into();
        }
        let level = (digits.len() - 1).ilog2() as usize;
        let (low, high) = digits.split_at(1 << level);
        long::mul(&self.value(high), &self.powers[level]) + self.value(low)
    }

    fn split(&self, x: &BigInt, digits: &mut [f64]) {
        if let Some(mut x) = x.to_i64() {
            let p = i64::from(self.modulus.get());
            digits
                .iter_mut()
                .take(4)
                .for_each(|digit| (*digit, x) = ((x % p) as f64, x / p));
        } else {
            let level = (digits.len() - 1).ilog2() as usize;
            let ((high, low), (low_digits, high_digits)) = (
                long::div_rem(x, &self.powers[level]),
                digits.split_at_mut(1 << level),
            );
            self.split(&low, low_digits);
            self.split(&high, high_digits);
        }
    }

    /// The balanced digits of x, without leading zeros.
    pub(crate) fn digits(&self, x: &BigInt) -> Vec<f64> {
        let mut digits = vec![0.0; digit_count(x.bits(), self.modulus)];
        self.split(x, &mut digits);
        balance(&mut digits, self.modulus);
        digits.truncate(
            digits
                .iter()
                .rposition(|&digit| digit != 0.0)
                .map_or(0, |k| k + 1),
        );
        digits
    }
}

/// Enough balanced digits in base p > 2^16 for an integer of this many bits.
pub(crate) fn digit_count(bits: u64, modulus: Modulus) -> usize {
    ((bits + 2) as f64 / f64::from(modulus.get()).log2()) as usize + 1
}

/// Carries so that every digit is reduced. The value fits in the digits.
fn balance(digits: &mut [f64], modulus: Modulus) {
    let mut carry = 0.0;
    digits
        .iter_mut()
        .for_each(|digit| (carry, *digit) = modulus.split(*digit + carry));
}

/// Row k is Σ (limb l of `values[k]`)·(row l of the table), with limbs of 16 bits.
fn expand(values: &[&BigInt], table: &Packed, limbs: usize, width: usize) -> Matrix<f64> {
    let mut sums = Matrix::filled(values.len(), width, 0.0);
    sums.entries_mut()
        .par_chunks_mut(BATCH * width)
        .zip(values.par_chunks(BATCH))
        .for_each(|(sums, values)| {
            let mut split = Matrix::filled(values.len(), limbs, 0.0);
            values
                .iter()
                .enumerate()
                .for_each(|(k, x)| write_limbs(x, 16, split.row_mut(k)));
            table.multiply(
                ViewMut::new(sums, values.len(), width, width),
                1.0,
                View::of(&split),
                None,
            );
        });
    sums
}

/// Digits in base p of each value, not reduced but below 2^51 in magnitude.
pub(crate) fn loose_digits(values: &[&BigInt], modulus: Modulus) -> Vec<Vec<f64>> {
    let bits = values.iter().map(|x| x.bits()).max().unwrap_or(0);
    let (limbs, width) = (bits.div_ceil(16) as usize, digit_count(bits, modulus));
    let long = values.iter().filter(|x| x.bits() > bits / 4).count();
    if limbs > TABLE_LIMIT || long < TABLE_USERS.max(values.len() / 4) {
        let radix = Radix::new(modulus, width);
        return values.iter().map(|x| radix.digits(x)).collect();
    }
    let mut power = vec![0.0; width];
    power[0] = 1.0;
    let table = Packed::from_rows(limbs, width, |l, row| {
        if l > 0 {
            power.iter_mut().for_each(|digit| *digit *= 65536.0);
            balance(&mut power, modulus);
        }
        row.copy_from_slice(&power);
    });
    expand(values, &table, limbs, width)
        .iter_rows()
        .map(<[f64]>::to_vec)
        .collect()
}

/// For each modulus, the residues of all the values.
pub fn residues(values: &[&BigInt], moduli: &[Modulus]) -> Vec<Vec<f32>> {
    let limbs = values
        .iter()
        .map(|x| x.bits())
        .max()
        .unwrap_or(0)
        .div_ceil(16) as usize;
    if limbs > TABLE_LIMIT || moduli.is_empty() {
        let residue =
            |x: &BigInt, m: &Modulus| m.reduce((x % m.get()).to_f64().expect("a word")) as f32;
        return moduli
            .par_iter()
            .map(|m| values.iter().map(|x| residue(x, m)).collect())
            .collect();
    }
    let mut power = vec![1.0; moduli.len()];
    let table = Packed::from_rows(limbs, moduli.len(), |_, row| {
        row.copy_from_slice(&power);
        power
            .iter_mut()
            .zip(moduli)
            .for_each(|(x, m)| *x = m.reduce(*x * 65536.0));
    });
    let mut layers: Vec<Vec<f32>> = moduli
        .iter()
        .map(|_| Vec::with_capacity(values.len()))
        .collect();
    for values in values.chunks(4 * BATCH) {
        let sums = expand(values, &table, limbs, moduli.len());
        for (k, (layer, m)) in layers.iter_mut().zip(moduli).enumerate() {
            layer.extend(
                sums.entries()[k..]
                    .iter()
                    .step_by(moduli.len())
                    .map(|&x| m.reduce(x) as f32),
            );
        }
    }
    layers
}

/// x modulo m, in (−m/2, m/2].
pub(crate) fn balanced_rem(x: &BigInt, m: &BigInt) -> BigInt {
    let r = long::rem(x, m);
    if !r.is_zero() && r.bits() + 1 >= m.bits() && &r << 1u8 > *m {
        r - m
    } else {
        r
    }
}

/// Σ `digits[k]`·pᵏ at each place; with a `scale`, that times it, modulo p^len and below 0.51·p^len.
pub(crate) fn from_digits(
    digits: &[Vec<f32>],
    places: usize,
    modulus: Modulus,
    scale: Option<&BigInt>,
) -> Vec<BigInt> {
    let power = scale.map(|_| long::power(modulus.get(), digits.len()));
    if digits.len() > TABLE_LIMIT || places < TABLE_USERS {
        let radix = Radix::new(modulus, digits.len());
        let one = |place: usize| {
            let value = radix.value(
                &digits
                    .iter()
                    .map(|layer| layer[place].into())
                    .collect::<Vec<f64>>(),
            );
            scale.zip(power.as_ref()).map_or_else(
                || value.clone(),
                |(scale, power)| balanced_rem(&long::mul(&value, scale), power),
            )
        };
        return (0..places)
            .into_par_iter()
            .with_min_len(1 + 256 / (digits.len() + 1))
            .map(one)
            .collect();
    }
    let reduce = |x: BigInt| {
        power
            .as_ref()
            .map_or_else(|| x.clone(), |power| x.mod_floor(power))
    };
    let first = reduce(scale.cloned().unwrap_or(BigInt::ONE));
    let weights: Vec<_> = std::iter::successors(Some(first), |w| Some(reduce(w * modulus.get())))
        .take(digits.len())
        .collect();
    Weights::new(&weights, power.as_ref()).apply(digits, places)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Context;

    #[test]
    fn conversions_agree_with_big_integer_arithmetic() {
        let (mut context, modulus) = (Context::default(), Modulus::new(8_388_593));
        for (count, words) in [(1, 0), (3, 1), (40, 2), (70, 9), (20, 40)] {
            let mut random = || {
                (0..words).fold(BigInt::ZERO, |x, _| {
                    (x << 60) + context.draw(-1 << 60, 1 << 60)
                })
            };
            let (values, scale): (Vec<_>, _) =
                ((0..count).map(|_| random()).collect(), random() + 1);
            let (refs, len): (Vec<_>, _) = (
                values.iter().collect(),
                digit_count(60 * words + 2, modulus),
            );
            let radix = Radix::new(modulus, len);
            let back: Vec<_> = loose_digits(&refs, modulus)
                .iter()
                .map(|digits| radix.value(digits))
                .collect();
            assert_eq!(back, values);
            let layer = |k| {
                values
                    .iter()
                    .map(|x| radix.digits(x).get(k).map_or(0.0, |&d| d as f32))
                    .collect()
            };
            let layers: Vec<Vec<f32>> = (0..len).map(layer).collect();
            assert_eq!(from_digits(&layers, count, modulus, None), values);
            let power = BigInt::from(modulus.get()).pow(len as u32);
            for (x, y) in values
                .iter()
                .zip(from_digits(&layers, count, modulus, Some(&scale)))
            {
                assert!(
                    (x * &scale - &y).is_multiple_of(&power)
                        && (y * 100i32).magnitude() < (&power * 51i32).magnitude()
                );
            }
            for (x, &r) in values
                .iter()
                .zip(&residues(&refs, &[Modulus::new(7), modulus])[1])
            {
                assert!((x - r as i64).is_multiple_of(&modulus.get().into()));
            }
        }
    }
}
