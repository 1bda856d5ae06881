//! Euclid's algorithm on big integers, by Lehmer's method.
//!
//! The quotients of the leading 126 bits are those of the whole numbers while Jebelean's
//! condition holds, so about 62 bits of progress cost one pass over the limbs. The total is
//! O(n²) word operations for n limbs.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

/// Two consecutive remainders r₀ ≥ r₁ of Euclid's algorithm on (a, b), with their coefficients of b.
#[derive(Debug)]
pub struct Remainders {
    r: [Vec<u64>; 2],
    /// Magnitudes of the coefficients, whose signs alternate; `None` when not wanted.
    t: Option<[Vec<u64>; 2]>,
    odd_steps: bool,
}

fn to_big(limbs: &[u64]) -> BigUint {
    match limbs {
        [] => BigUint::ZERO,
        [x] => BigUint::from(*x),
        _ => BigUint::new(limbs.iter().flat_map(|&x| [x as u32, (x >> 32) as u32]).collect()),
    }
}

fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
}

fn trim(limbs: &mut Vec<u64>) {
    while limbs.last() == Some(&0) {
        limbs.pop();
    }
}

fn shifted(limbs: &[u64], shift: u64) -> u128 {
    let limb = |k: usize| u128::from(limbs.get((shift / 64) as usize + k).copied().unwrap_or(0));
    let low = (limb(0) | limb(1) << 64) >> (shift % 64);
    if shift.is_multiple_of(64) { low } else { low | limb(2) << (128 - shift % 64) }
}

/// Replaces (x, y) by `m`·(x, y). Both results are non-negative, and the entries of `m` are below 2^62.
fn apply([x, y]: &mut [Vec<u64>; 2], m: [[i64; 2]; 2]) {
    let len = x.len().max(y.len()) + 1;
    x.resize(len, 0);
    y.resize(len, 0);
    let (mut carry_x, mut carry_y) = (0i128, 0i128);
    for (x, y) in x.iter_mut().zip(y.iter_mut()) {
        let (a, b) = (i128::from(*x), i128::from(*y));
        carry_x += i128::from(m[0][0]) * a + i128::from(m[0][1]) * b;
        carry_y += i128::from(m[1][0]) * a + i128::from(m[1][1]) * b;
        (*x, *y) = (carry_x as u64, carry_y as u64);
        (carry_x, carry_y) = (carry_x >> 64, carry_y >> 64);
    }
    trim(x);
    trim(y);
}

impl Remainders {
    /// Starts at (a, b), with a ≥ b.
    pub fn new(a: &BigUint, b: &BigUint, coefficients: bool) -> Self {
        debug_assert!(a >= b);
        let t = coefficients.then(|| [vec![], vec![1]]);
        Self { r: [a.to_u64_digits(), b.to_u64_digits()], t, odd_steps: false }
    }

    /// The bit length of r₀ or r₁.
    pub fn bits(&self, which: usize) -> u64 {
        bits(&self.r[which])
    }

    /// r₀ or r₁.
    pub fn remainder(&self, which: usize) -> BigInt {
        to_big(&self.r[which]).into()
    }

    /// The t with t·b ≡ r₀ or r₁ modulo a.
    pub fn coefficient(&self, which: usize) -> BigInt {
        let t = self.t.as_ref().expect("coefficients were asked for");
        let sign = if self.odd_steps == (which == 0) { Sign::Plus } else { Sign::Minus };
        BigInt::from_biguint(sign, to_big(&t[which]))
    }

    /// One division. r₁ is not zero.
    pub fn step(&mut self) {
        let (q, r) = to_big(&self.r[0]).div_rem(&to_big(&self.r[1]));
        self.r.swap(0, 1);
        self.r[1] = r.to_u64_digits();
        if let Some(t) = &mut self.t {
            t[0] = (to_big(&t[0]) + q * to_big(&t[1])).to_u64_digits();
            t.swap(0, 1);
        }
        self.odd_steps ^= true;
    }

    /// One division, or several whose quotients multiply to less than 2^62. r₁ is not zero.
    pub fn leap(&mut self) {
        let shift = self.bits(0).saturating_sub(126);
        let (mut a, mut b) = (shifted(&self.r[0], shift), shifted(&self.r[1], shift));
        let (mut m, mut steps) = ([[1u128, 0], [0, 1]], 0);
        while b != 0 {
            let q = if a - b < b { 1 } else { a / b };
            let (r, v) = (a - q * b, m[0][1] + q * m[1][1]);
            if v >> 62 != 0 || shift > 0 && (r < v || b - r < v + m[1][1]) {
                break;
            }
            m = [m[1], [m[0][0] + q * m[1][0], v]];
            (a, b, steps) = (b, r, steps + 1);
        }
        if steps == 0 {
            return self.step();
        }
        let m = m.map(|row| row.map(|x| x as i64));
        let sign = if steps % 2 == 0 { 1 } else { -1 };
        apply(&mut self.r, [[sign * m[0][0], -sign * m[0][1]], [-sign * m[1][0], sign * m[1][1]]]);
        if let Some(t) = &mut self.t {
            apply(t, m);
        }
        self.odd_steps ^= steps % 2 == 1;
    }

    /// Runs to the end, so that r₀ is the gcd.
    pub(crate) fn finish(mut self) -> Self {
        while !self.r[1].is_empty() {
            self.leap();
        }
        self
    }
}
