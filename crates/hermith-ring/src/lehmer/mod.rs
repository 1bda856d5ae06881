//! Euclid's algorithm on big integers, by Lehmer's method.
//!
//! The quotients of the leading 126 bits are those of the whole numbers while Jebelean's condition
//! holds, so about 62 bits of progress cost one pass over the limbs: O(n²) word operations for n
//! limbs. Long numbers take the quotients of their upper half instead, recursively (Schönhage), for
//! O(log n) products.

mod steps;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Signed;

use self::steps::{LEADING_BITS, LEAP_BITS, Steps};
use crate::limbs::{apply, bits, limbs, shifted, signed, to_big};
use crate::long;
use crate::tuning::Tuning;

/// The bits that a jump reads beyond twice its span, since the recursion may pass its floor by a
/// leap.
const JUMP_MARGIN: u64 = 128;

/// Two consecutive remainders r₀ ≥ r₁ of Euclid's algorithm on (a, b), with their coefficients of
/// b.
#[derive(Debug)]
pub struct Remainders {
    r: [Vec<u64>; 2],
    /// Magnitudes of the coefficients of b and then of a, as far as they are wanted. Their signs
    /// alternate.
    t: Vec<[Vec<u64>; 2]>,
    odd_steps: bool,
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
    #[inline]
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
        let shift = self.bits(0).saturating_sub(LEADING_BITS);
        let a = shifted(&self.r[0], shift);
        let b = shifted(&self.r[1], shift);
        let Steps { m, is_odd } = match shift {
            0 => Steps::of_short_numbers(a, b),
            _ => Steps::of_leading_bits(a, b),
        };
        if m == Steps::NONE.m {
            return self.step();
        }
        // An odd number of steps changes both signs, as exchanging the two numbers does.
        if is_odd {
            self.r.swap(0, 1);
            apply::<true>(&mut self.r, m.map(|[s, t]| [t, s]));
        } else {
            apply::<true>(&mut self.r, m);
        }
        for t in &mut self.t {
            apply::<false>(t, m);
        }
        self.odd_steps ^= is_odd;
    }

    /// Takes about `span` bits of quotients from the upper limbs alone, and says whether any held.
    ///
    /// Positive quotients that leave r₀ > r₁ > 0 are the true ones, so the last few are undone
    /// until that is so.
    fn jump(&mut self, span: u64, tuning: &Tuning) -> bool {
        let cut = (self.bits(0).saturating_sub(2 * span + JUMP_MARGIN) / 64) as usize;
        let mut upper = Self {
            r: self.r.each_ref().map(|x| x[cut..].to_vec()),
            t: vec![[vec![], vec![1]], [vec![1], vec![]]],
            odd_steps: false,
        };
        upper.descend_with(upper.bits(0) - span, tuning);
        let mut jump = Jump::new(&upper, &self.r, cut);
        while jump.t[0] > BigInt::ONE {
            if jump.r[0] > jump.r[1] && jump.r[1].is_positive() {
                self.take(&jump);
                return true;
            }
            jump.undo_step();
        }
        false
    }

    /// Moves to the remainders of a jump whose quotients are true.
    fn take(&mut self, jump: &Jump) {
        for pair in &mut self.t {
            let [x, y] = pair.each_ref().map(|x| signed(x));
            *pair = [0, 1].map(|k| limbs(&(long::mul(&jump.s[k], &x) + long::mul(&jump.t[k], &y))));
        }
        self.r = jump.r.each_ref().map(limbs);
        self.odd_steps ^= jump.odd_steps;
    }

    /// Goes on until r₁ has at most `floor` bits, or the next quotient has 62 or more.
    ///
    /// It may pass the floor by a few words.
    pub fn descend(&mut self, floor: u64) {
        self.descend_with(floor, &Tuning::MEASURED);
    }

    fn descend_with(&mut self, floor: u64, tuning: &Tuning) {
        while self.bits(1) > floor && self.bits(0) - self.bits(1) < LEAP_BITS {
            // A quarter of the bits is as much as the upper half determines.
            let span = (self.bits(0) - floor).min(self.bits(0) / 4);
            if span < tuning.jump_bits || !self.jump(span, tuning) {
                self.leap();
            }
        }
    }

    /// Runs to the end, so that r₀ is the gcd.
    #[must_use]
    pub fn finish(self) -> Self {
        self.finish_with(&Tuning::MEASURED)
    }

    fn finish_with(mut self, tuning: &Tuning) -> Self {
        while !self.r[1].is_empty() {
            self.leap();
            self.descend_with(0, tuning);
        }
        self
    }
}

/// What the quotients of the upper limbs make of the whole numbers (a, b): r = ±(s·a − t·b).
struct Jump {
    r: [BigInt; 2],
    s: [BigInt; 2],
    t: [BigInt; 2],
    odd_steps: bool,
}

impl Jump {
    /// `upper` has run on the limbs of `whole` from `cut` on, with both coefficients.
    fn new(upper: &Remainders, whole: &[Vec<u64>; 2], cut: usize) -> Self {
        let t = upper.t[0].each_ref().map(|x| signed(x));
        let s = upper.t[1].each_ref().map(|x| signed(x));
        let odd_steps = upper.odd_steps;
        let [a, b] = whole.each_ref().map(|x| signed(&x[..cut]));
        let r = [0, 1].map(|k| {
            let low = long::mul(&s[k], &a) - long::mul(&t[k], &b);
            let low = if odd_steps == (k == 1) { low } else { -low };
            (upper.remainder(k) << (64 * cut)) + low
        });
        Self { r, s, t, odd_steps }
    }

    /// Undoes the last division, whose quotient the coefficients show if t₀ > 1.
    fn undo_step(&mut self) {
        let q = &self.t[1] / &self.t[0];
        for (pair, factor) in [
            (&mut self.r, q.clone()),
            (&mut self.s, -&q),
            (&mut self.t, -q),
        ] {
            pair[1] += factor * &pair[0];
            pair.swap(0, 1);
        }
        self.odd_steps ^= true;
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
            let mut a = BigUint::from(6u8);
            let mut b = BigUint::from(3u8);
            for (q, rare) in quotients {
                (a, b) = (&a * (BigUint::from(q) << if rare == 0 { 70 * u32::from(q) } else { 0 }) + b, a);
            }
            let mut fast = Remainders::new(&a, &b, true);
            fast.descend_with(0, &Tuning::SHRUNK);
            let mut slow = Remainders::new(&a, &b, true);
            while !slow.r[1].is_empty() && slow.bits(0) - slow.bits(1) < LEAP_BITS {
                slow.step();
            }
            prop_assert_eq!((&fast.r, &fast.t, fast.odd_steps), (&slow.r, &slow.t, slow.odd_steps));
            let end = fast.finish_with(&Tuning::SHRUNK);
            prop_assert_eq!(end.remainder(0), BigInt::from(3));
            prop_assert_eq!(long::rem(&(end.coefficient(0) * BigInt::from(b)), &a.into()), BigInt::from(3));
        }
    }
}
