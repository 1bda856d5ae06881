//! Each format against plain arithmetic, on every instruction set and at each boundary.

use hermith_matrix::Matrix;
use hermith_ring::Integers;
use hermith_ring::internal::long;
use hermith_runtime::Context;
use num_bigint::BigInt;
use num_traits::Zero;

use super::Format;
use super::integers::BigIntegers;
use super::limbs::Limbs;
use super::words::Words;
use crate::elimination::tiles::product;
use crate::word::modulus::Modulus;
use crate::word::on_every_arch;

/// 2 to each of these powers, and its neighbours.
fn around(powers: impl IntoIterator<Item = u32>) -> Vec<BigInt> {
    let neighbours = |k: u32| [-1, 0, 1].map(|step| (BigInt::ONE << k) + step);
    powers.into_iter().flat_map(neighbours).collect()
}

/// Residues that are largest in some sense: as they are, balanced, or in every piece of some cut.
fn extremes(n: &BigInt) -> Vec<BigInt> {
    let mut values = vec![n - 1, n / 2, n / 2 + 1, (n - 1) / 2];
    for count in 2..=4 {
        let width = (n - 1u8).bits().div_ceil(count);
        let halves: BigInt = (1..count).map(|k| BigInt::ONE << (k * width - 1)).sum();
        let low_bits = width * (count - 1);
        let top = (n / 2 - &halves) >> low_bits << low_bits;
        let lowest: BigInt = -halves - top;
        // Sums of even terms stay exact beyond 2^53, so only an odd one shows that one is too long.
        values.extend([&lowest + 1, lowest]);
    }
    values.iter().map(|x| long::rem(x, n)).collect()
}

fn random(rows: usize, cols: usize, n: &BigInt, context: &mut Context) -> Matrix<BigInt> {
    let extremes = extremes(n);
    Matrix::from_fn(rows, cols, |_, _| {
        let words = (0..n.bits() / 32 + 2).map(|_| context.draw(0, u32::MAX.into()));
        let uniform = words.fold(BigInt::ZERO, |x, word| (x << 32) + word) % n;
        (extremes.get(context.draw(0, 20) as usize)).map_or(uniform, BigInt::clone)
    })
}

fn check_product<F: Format>(format: &F, a: &Matrix<BigInt>, b: &Matrix<BigInt>) {
    let n = format.modulus();
    let expected = a.mul(&Integers, b).unwrap().map(|x| long::rem(x, &n));
    let [a, b] = [a, b].map(|factor| factor.map(|x| format.element(x)));
    let found = product(format, a.clone(), &b);
    assert_eq!(found.map(|x| format.integer(x)), expected, "modulo {n}");

    let mut row = found.row(0).to_vec();
    format.subtract_combination(&mut row, a.row(0), b.entries(), b.cols());
    assert!(super::all_zero(&row), "modulo {n}");
}

/// Divides by the least prime factor of n and by its cofactor, if that prime is small.
fn check_division<F: Format>(format: &F, values: &[BigInt]) {
    let n = format.modulus();
    let is_factor = |p: &BigInt| *p < n && (&n % p).is_zero();
    let Some(prime) = (2..100).map(BigInt::from).find(is_factor) else {
        return;
    };
    for divisor in [&n / &prime, prime] {
        let mut values = values.to_vec();
        values.insert(0, &n - &divisor);
        let mut held = Vec::from_iter(values.iter().map(|x| format.element(x)));
        let place = values.iter().position(|x| !(x % &divisor).is_zero());
        assert_eq!(format.first_indivisible(&held, &divisor), place);
        format.divide(&mut held, &divisor);
        for (quotient, x) in held.iter().zip(values) {
            assert_eq!(format.integer(quotient), x / &divisor, "modulo {n}");
        }
    }
}

fn check<F: Format>(format: &F) {
    let n = format.modulus();
    let mut context = Context::default();
    let a = random(9, 7, &n, &mut context);
    check_product(format, &a, &random(7, 101, &n, &mut context));
    check_division(format, a.entries());

    // The longest sums, of the largest terms.
    let extremes = extremes(&n);
    let depth = format.sizes().depth + 1;
    let a = Matrix::from_fn(extremes.len(), depth, |i, _| extremes[i].clone());
    check_product(format, &a, &a.transpose());
}

#[test]
fn floats_are_exact() {
    let mut moduli = vec![2, 3, 4, 65521, (1 << 23) - 1, 1 << 23];
    moduli.extend([(1 << 22) - 1, (1 << 22) + 1]);
    on_every_arch(|| moduli.iter().for_each(|&n| check(&Modulus::new(n))));
}

#[test]
fn words_are_exact_at_every_length() {
    let mut moduli = around([23, 31, 32, 52, 63, 64]);
    moduli.extend((24..64).map(|bits| (BigInt::ONE << bits) - 1));
    let moduli = moduli.iter().map(|n| u128::try_from(n).unwrap());
    let moduli: Vec<u128> = moduli.filter(|&n| n > 1 << 23 && n <= 1 << 64).collect();
    on_every_arch(|| moduli.iter().for_each(|&n| check(&Words::new(n))));
}

#[test]
fn limbs_are_exact() {
    on_every_arch(|| {
        for n in around([64, 88, 110, 127, 128, 192, 255, 256, 512, 704, 2048]) {
            match n.iter_u64_digits().len() {
                1 => {}
                2 => check(&Limbs::<2>::new(&n)),
                3..=8 => check(&Limbs::<8>::new(&n)),
                9..=32 => check(&Limbs::<32>::new(&n)),
                _ => check(&BigIntegers { n }),
            }
        }
    });
}
