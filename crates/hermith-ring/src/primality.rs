//! Word-size modular arithmetic and the Miller–Rabin test.

use std::iter::successors;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

/// a·b mod m.
#[inline]
pub fn mul_mod(a: u64, b: u64, m: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % m,
        None => (u128::from(a) * u128::from(b) % u128::from(m)) as u64,
    }
}

/// a^e mod m.
pub fn pow_mod(mut a: u64, mut e: u64, m: u64) -> u64 {
    let mut value = 1 % m;
    while e > 0 {
        if e & 1 == 1 {
            value = mul_mod(value, a, m);
        }
        a = mul_mod(a, a, m);
        e >>= 1;
    }
    value
}

/// 1/a mod m, for m < 2^63, if a is a unit.
pub fn inverse_mod(a: u64, m: u64) -> Option<u64> {
    // Two consecutive remainders, and their coefficients of a.
    let mut r = [m, a % m];
    let mut t = [0i64, 1];
    while r[1] != 0 {
        let q = r[0] / r[1];
        r = [r[1], r[0] - q * r[1]];
        t = [t[1], t[0] - q as i64 * t[1]];
    }
    (r[0] == 1).then(|| t[0].rem_euclid(m as i64) as u64)
}

const SMALL_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Whether n is prime. The first four primes are enough as bases below 3.2·10^9, and twelve below
/// 2^64.
pub fn is_prime(n: u64) -> bool {
    if let Some(&p) = SMALL_PRIMES.iter().find(|&&p| n.is_multiple_of(p)) {
        return n == p;
    }
    if n == 1 {
        return false;
    }
    let bases = if n >> 31 == 0 { 4 } else { 12 };
    SMALL_PRIMES[..bases]
        .iter()
        .all(|&base| passes_word(n, base))
}

/// Miller's condition on an odd n = 2ˢ·d + 1: baseᵈ is 1, or reaches −1 in fewer than s squarings.
fn passes_word(n: u64, base: u64) -> bool {
    let twos = (n - 1).trailing_zeros();
    let x = pow_mod(base, (n - 1) >> twos, n);
    let squares = successors(Some(x), |&x| Some(mul_mod(x, x, n)));
    x == 1 || squares.take(twos as usize).any(|x| x == n - 1)
}

/// The same for a long n.
fn passes(n: &BigInt, base: u64) -> bool {
    let minus_one: BigInt = n - 1;
    let twos = minus_one.trailing_zeros().expect("n is more than 1");
    let x = BigInt::from(base).modpow(&(&minus_one >> twos), n);
    if x.is_one() {
        return true;
    }
    let squares = successors(Some(x), |x| Some(x * x % n));
    squares.take(twos as usize).any(|x| x == minus_one)
}

/// Whether n is prime: exactly below 2^64, and by 32 Miller–Rabin rounds above.
///
/// The bases come from a generator seeded by n, so no fixed set of bases can be planned for.
pub fn is_probable_prime(n: &BigInt) -> bool {
    if n.bits() <= 64 || n < &BigInt::ZERO {
        return n.to_u64().is_some_and(is_prime);
    }
    if SMALL_PRIMES.iter().any(|&p| (n % p).is_zero()) {
        return false;
    }
    let mut state = n.iter_u64_digits().fold(1, mix);
    (0..32).all(|round| {
        state = mix(state, round);
        passes(n, state.max(2))
    })
}

/// A multiplicative hash. The factor is 2^64 over the golden ratio, and the rotation brings its
/// good bits down.
fn mix(state: u64, word: u64) -> u64 {
    (state ^ word)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        .rotate_left(29)
}
