//! Balanced residues modulo q ≤ 2^23.
//!
//! A reduced value has magnitude at most q/2 + 2, and is 0 exactly when q divides the input.
//! So [`DEPTH`] products, plus one more residue, add up exactly.

use hermith_ring::internal::floats::ROUND;
use hermith_ring::internal::inverse_mod;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use pulp::Simd;

/// How many products of residues may be added between reductions.
pub const DEPTH: usize = 256;

/// A modulus q with 2 ≤ q ≤ 2^23, not necessarily prime.
#[derive(Debug, Clone, Copy)]
pub struct Modulus {
    q: f64,
    reciprocal: f64,
}

impl Modulus {
    /// The modulus q.
    #[inline]
    pub fn new(q: u32) -> Self {
        debug_assert!((2..=1 << 23).contains(&q));
        Self {
            q: q.into(),
            reciprocal: 1.0 / f64::from(q),
        }
    }

    /// q.
    #[inline]
    pub fn get(self) -> u32 {
        self.q as u32
    }

    /// (high, low) with x = high·q + low and low reduced. Needs |x| < 2^53 − q and |x| < 2^50·q.
    #[inline(always)]
    pub fn split(self, x: f64) -> (f64, f64) {
        let high = (x * self.reciprocal + ROUND) - ROUND;
        (high, x - high * self.q)
    }

    /// The low part of [`split`](Self::split).
    #[inline(always)]
    pub fn reduce(self, x: f64) -> f64 {
        self.split(x).1
    }

    /// [`reduce`](Self::reduce), lane by lane.
    #[inline(always)]
    pub(super) fn reduce_lanes<S: Simd>(self, simd: S, x: S::f64s) -> S::f64s {
        let round = simd.splat_f64s(ROUND);
        let high = simd.sub_f64s(
            simd.mul_add_e_f64s(x, simd.splat_f64s(self.reciprocal), round),
            round,
        );
        simd.mul_add_e_f64s(high, simd.splat_f64s(-self.q), x)
    }

    /// A big integer, reduced.
    pub(crate) fn residue(self, x: &BigInt) -> f64 {
        if let Some(small) = x.to_i32() {
            return self.reduce(small.into());
        }
        let remainder = (x % self.get()).to_f64();
        self.reduce(remainder.expect("a remainder modulo a word fits a float"))
    }

    /// The representative in [0, q) of a reduced value.
    #[inline]
    pub fn canonical(self, x: f64) -> u32 {
        (if x < 0.0 { x + self.q } else { x }) as u32
    }

    /// The inverse of a reduced unit.
    ///
    /// # Panics
    /// If x is not a unit.
    pub fn inverse(self, x: f64) -> f64 {
        let inverse = inverse_mod(self.canonical(x).into(), self.get().into());
        self.reduce(inverse.expect("the caller gives a unit") as f64)
    }
}
