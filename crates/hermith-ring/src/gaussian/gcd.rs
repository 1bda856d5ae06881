//! Euclid's algorithm on long Gaussian integers, from their upper bits (Lehmer, 1938; Schönhage,
//! 1971).
//!
//! The quotients that take h bits off a pair depend on little more than its upper 2h bits. So they
//! are found on those, recursively and at last in floats, and applied as one matrix. A wrong
//! quotient costs only time, since every such matrix is unimodular. Operands of n bits take
//! O(log n) products of that length.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::element::Gaussian;
use crate::traits::plain_extended_euclid;
use crate::{Bezout, EuclideanDomain, GaussianIntegers, Ring};

const RING: GaussianIntegers = GaussianIntegers;

/// Shorter operands go by plain divisions.
pub(super) const PLAIN_BITS: u64 = 64;
/// The upper bits that are taken as floats.
const FLOAT_BITS: u64 = 52;
/// The bits that those take off. The coefficients are about as long, so their products are exact.
const FLOAT_STEP: u64 = 24;
/// The upper parts keep so many further bits: more than twice a step in floats, which may overshoot.
const GUARD_BITS: u64 = 64;

/// The rows of a 2×2 matrix.
type Steps = [[Gaussian; 2]; 2];

/// The length of the longer part.
pub(super) fn bits(x: &Gaussian) -> u64 {
    x.re.bits().max(x.im.bits())
}

fn upper(x: &Gaussian, shift: u64) -> Gaussian {
    Gaussian::new(&x.re >> shift, &x.im >> shift)
}

fn combine([s, t]: &[Gaussian; 2], x: &Gaussian, y: &Gaussian) -> Gaussian {
    RING.add(&RING.mul(s, x), &RING.mul(t, y))
}

/// Two remainders, as combinations of the operands.
struct Remainders {
    values: [Gaussian; 2],
    steps: Steps,
}

impl Remainders {
    /// Goes on from `values` until the second has at most `target` bits.
    fn down_to(values: [Gaussian; 2], target: u64) -> Self {
        let steps = [[RING.one(), RING.zero()], [RING.zero(), RING.one()]];
        let mut this = Self { values, steps };
        while bits(&this.values[1]) > target {
            let leap = this.leap(target);
            if !this.apply_if_shorter(&leap) {
                this.divide();
            }
        }
        this
    }

    /// Some steps towards the `target`, from the upper bits.
    fn leap(&self, target: u64) -> Steps {
        let size = longest(&self.values);
        // Its upper parts are then half as long as the values.
        let progress = (size - target).min(size / 4);
        if progress <= GUARD_BITS {
            let shift = size.saturating_sub(FLOAT_BITS);
            return steps_in_floats(self.values.each_ref().map(|x| upper(x, shift)));
        }
        let shift = size - 2 * progress - GUARD_BITS;
        let uppers = self.values.each_ref().map(|x| upper(x, shift));
        Self::down_to(uppers, progress + GUARD_BITS).steps
    }

    fn apply_if_shorter(&mut self, leap: &Steps) -> bool {
        let [x, y] = &self.values;
        let values = leap.each_ref().map(|row| combine(row, x, y));
        let is_shorter = longest(&values) < longest(&self.values);
        if is_shorter {
            let [first, second] = &self.steps;
            let compose = |row| [0, 1].map(|k| combine(row, &first[k], &second[k]));
            self.steps = leap.each_ref().map(compose);
            self.values = values;
        }
        is_shorter
    }

    /// One step, by a whole division.
    fn divide(&mut self) {
        let (quotient, remainder) = RING.div_rem(&self.values[0], &self.values[1]);
        self.values[0] = remainder;
        let [first, second] = &mut self.steps;
        for (x, y) in first.iter_mut().zip(second) {
            *x = RING.sub(x, &RING.mul(&quotient, y));
        }
        self.values.swap(0, 1);
        self.steps.swap(0, 1);
    }
}

fn longest([x, y]: &[Gaussian; 2]) -> u64 {
    bits(x).max(bits(y))
}

/// The real and the imaginary part.
type Complex = [f64; 2];

/// x − q·y.
fn subtract_multiple([a, b]: Complex, [p, q]: Complex, [c, d]: Complex) -> Complex {
    [a - (p * c - q * d), b - (p * d + q * c)]
}

/// The steps that take [`FLOAT_STEP`] bits off two values that have at most [`FLOAT_BITS`].
fn steps_in_floats(values: [Gaussian; 2]) -> Steps {
    let float = |x: &BigInt| x.to_f64().expect("it is short");
    let least_norm = 4f64.powi((FLOAT_BITS - FLOAT_STEP) as i32);
    let [x, y] = values.map(|x| [float(&x.re), float(&x.im)]);
    // A value, and its two coefficients.
    let mut old = [x, [1.0, 0.0], [0.0; 2]];
    let mut new = [y, [0.0; 2], [1.0, 0.0]];
    loop {
        let [[a, b], [c, d]] = [old[0], new[0]];
        let norm = c * c + d * d;
        if norm < least_norm {
            break;
        }
        let quotient = [a * c + b * d, b * c - a * d].map(|x| (x / norm).round());
        let next = [0, 1, 2].map(|k| subtract_multiple(old[k], quotient, new[k]));
        old = std::mem::replace(&mut new, next);
    }
    let exact = |[re, im]: Complex| Gaussian::new(re as i64, im as i64);
    [old, new].map(|[_, s, t]| [exact(s), exact(t)])
}

/// The normal gcd of a and b, with its coefficients.
pub(super) fn bezout(a: &Gaussian, b: &Gaussian) -> Bezout<Gaussian> {
    let Remainders { values, steps } = Remainders::down_to([a.clone(), b.clone()], PLAIN_BITS);
    let Bezout { gcd, s, t } = plain_extended_euclid(&RING, &values[0], &values[1]);
    let last = [s, t];
    let [s, t] = [0, 1].map(|k| combine(&last, &steps[0][k], &steps[1][k]));
    Bezout { gcd, s, t }
}
