//! Euclid's algorithm on big integers, by Lehmer's method.
//!
//! The quotients of the leading 126 bits are those of the whole numbers while Jebelean's
//! condition holds, so about 62 bits of progress cost one pass over the limbs: O(n²) word operations
//! for n limbs. Long numbers take the quotients of their upper half instead, recursively (Schönhage),
//! for O(log n) products.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Signed;

use crate::long;

/// The least progress, in bits, that is worth a recursion.
const JUMP: u64 = if cfg!(test) {
    130
} else if cfg!(feature = "flint") {
    3000
} else {
    12_000
};

/// Two consecutive remainders r₀ ≥ r₁ of Euclid's algorithm on (a, b), with their coefficients of b.
#[derive(Debug)]
pub struct Remainders {
    r: [Vec<u64>; 2],
    /// Magnitudes of the coefficients of b and then of a, as far as they are wanted. Their signs alternate.
    t: Vec<[Vec<u64>; 2]>,
    odd_steps: bool,
}

fn to_big(limbs: &[u64]) -> BigUint {
    match limbs {
        [] => BigUint::ZERO,
        [x] => BigUint::from(*x),
        _ => BigUint::new(
            limbs
                .iter()
                .flat_map(|&x| [x as u32, (x >> 32) as u32])
                .collect(),
        ),
    }
}

fn signed(limbs: &[u64]) -> BigInt {
    to_big(limbs).into()
}

fn limbs(x: &BigInt) -> Vec<u64> {
    x.magnitude().to_u64_digits()
}

fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| {
        64 * limbs.len() as u64 - u64::from(top.leading_zeros())
    })
}

fn trim(limbs: &mut Vec<u64>) {
    while limbs.last() == Some(&0) {
        limbs.pop();
    }
}

fn shifted(limbs: &[u64], shift: u64) -> u128 {
    let limb = |k: usize| u128::from(limbs.get((shift / 64) as usize + k).copied().unwrap_or(0));
    let low = (limb(0) | limb(1) << 64) >> (shift % 64);
    if shift.is_multiple_of(64) {
        low
    } else {
        low | limb(2) << (128 - shift % 64)
    }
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
        let t = if coefficients {
            vec![[vec![], vec![1]]]
        } else {
            Vec::new()
        };
        Self {
            r: [a.to_u64_digits(), b.to_u64_digits()],
            t,
            odd_steps: false,
        }
    }

    /// The bit length of r₀ or r₁.
    pub fn bits(&self, which: usize) -> u64 {
        bits(&self.r[which])
    }

    /// r₀ or r₁.
    pub fn remainder(&self, which: usize) -> BigInt {
        signed(&self.r[which])
    }

    /// The t with t·b ≡ r₀ or r₁ modulo a.
    pub fn coefficient(&self, which: usize) -> BigInt {
        let t = &self.t[0];
        let sign = if self.odd_steps == (which == 0) {
            Sign::Plus
        } else {
            Sign::Minus
        };
        BigInt::from_biguint(sign, to_big(&t[which]))
    }

    /// One division. r₁ is not zero.
    pub fn step(&mut self) {
        let (q, r) = long::div_rem(&self.remainder(0), &self.remainder(1));
        self.r.swap(0, 1);
        self.r[1] = limbs(&r);
        for t in &mut self.t {
            t[0] = limbs(&(signed(&t[0]) + long::mul(&q, &signed(&t[1]))));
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
        apply(
            &mut self.r,
            [
                [sign * m[0][0], -sign * m[0][1]],
                [-sign * m[1][0], sign * m[1][1]],
            ],
        );
        for t in &mut self.t {
            apply(t, m);
        }
        self.odd_steps ^= steps % 2 == 1;
    }

    /// Takes about `span` bits of quotients from the upper limbs alone, and says whether any held.
    ///
    /// Positive quotients that leave r₀ > r₁ > 0 are the true ones, so the last few are undone until that is so.
    fn jump(&mut self, span: u64) -> bool {
        let cut = (self.bits(0).saturating_sub(2 * span + 128) / 64) as usize;
        let t = vec![[vec![], vec![1]], [vec![1], vec![]]];
        let mut top = Self {
            r: self.r.each_ref().map(|x| x[cut..].to_vec()),
            t,
            odd_steps: false,
        };
        top.descend(top.bits(0) - span);
        let ([mut t, mut s], mut odd) = (
            [0, 1].map(|k| top.t[k].each_ref().map(|x| signed(x))),
            top.odd_steps,
        );
        let [a, b] = self.r.each_ref().map(|x| signed(&x[..cut]));
        let mut r = [0, 1].map(|k| {
            let low = long::mul(&s[k], &a) - long::mul(&t[k], &b);
            (top.remainder(k) << (64 * cut)) + if odd == (k == 1) { low } else { -low }
        });
        while t[0] > BigInt::ONE {
            if r[0] > r[1] && r[1].is_positive() {
                for pair in &mut self.t {
                    let [x, y] = pair.each_ref().map(|x| signed(x));
                    *pair = [0, 1].map(|k| limbs(&(long::mul(&s[k], &x) + long::mul(&t[k], &y))));
                }
                (self.r, self.odd_steps) = (r.each_ref().map(limbs), self.odd_steps ^ odd);
                return true;
            }
            let q = &t[1] / &t[0];
            for (pair, factor) in [(&mut r, q.clone()), (&mut s, -&q), (&mut t, -q)] {
                pair[1] += factor * &pair[0];
                pair.swap(0, 1);
            }
            odd ^= true;
        }
        false
    }

    /// Goes on until r₁ has at most `floor` bits, or the next quotient has 62 or more.
    ///
    /// It may pass the floor by a few words.
    pub fn descend(&mut self, floor: u64) {
        while self.bits(1) > floor && self.bits(0) - self.bits(1) < 62 {
            let span = (self.bits(0) - floor).min(self.bits(0) / 4);
            if span < JUMP || !self.jump(span) {
                self.leap();
            }
        }
    }

    /// Runs to the end, so that r₀ is the gcd.
    #[must_use]
    pub fn finish(mut self) -> Self {
        while !self.r[1].is_empty() {
            self.leap();
            self.descend(0);
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        /// The numbers are built from their quotients, a few of which are huge.
        #[test]
        fn jumps_take_the_true_quotients_and_stop_at_a_large_one(quotients in prop::collection::vec((1..6u8, 0..400u32), 1..2500)) {
            let (mut a, mut b) = (BigUint::from(6u8), BigUint::from(3u8));
            for (q, rare) in quotients {
                (a, b) = (&a * (BigUint::from(q) << if rare == 0 { 70 * u32::from(q) } else { 0 }) + b, a);
            }
            let (mut fast, mut slow) = (Remainders::new(&a, &b, true), Remainders::new(&a, &b, true));
            fast.descend(0);
            while !slow.r[1].is_empty() && slow.bits(0) - slow.bits(1) < 62 {
                slow.step();
            }
            prop_assert_eq!((&fast.r, &fast.t, fast.odd_steps), (&slow.r, &slow.t, slow.odd_steps));
            let end = fast.finish();
            prop_assert_eq!(end.remainder(0), BigInt::from(3));
            prop_assert_eq!(long::rem(&(end.coefficient(0) * BigInt::from(b)), &a.into()), BigInt::from(3));
        }
    }
}
