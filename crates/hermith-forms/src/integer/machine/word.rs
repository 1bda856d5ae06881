//! Checked arithmetic on `i64` and `i128`.

use hermith_ring::BigInt;
use num_traits::{CheckedNeg, PrimInt, Signed};

/// A machine integer.
pub(super) trait Word: PrimInt + Signed + CheckedNeg + Into<BigInt> {
    /// x·y. Checked products of `i128` are slow, so short factors skip the check.
    fn times(self, y: Self) -> Option<Self>;
    /// ⌊x/y⌋ for y > 0.
    fn floor(self, y: Self) -> Self;
}

impl Word for i64 {
    #[inline(always)]
    fn times(self, y: i64) -> Option<i64> {
        self.checked_mul(y)
    }

    #[inline(always)]
    fn floor(self, y: i64) -> i64 {
        if y == 1 { self } else { self.div_euclid(y) }
    }
}

impl Word for i128 {
    #[inline(always)]
    fn times(self, y: i128) -> Option<i128> {
        match (i64::try_from(self), i64::try_from(y)) {
            (Ok(x), Ok(y)) => Some(x as i128 * y as i128),
            _ => self.checked_mul(y),
        }
    }

    #[inline(always)]
    fn floor(self, y: i128) -> i128 {
        match (i64::try_from(self), i64::try_from(y)) {
            (Ok(x), Ok(y)) => x.floor(y).into(),
            _ => self.div_euclid(y),
        }
    }
}

/// (g, s, t) with s·a + t·b = g = gcd(a, b), for a > b ≥ 0.
#[inline]
pub(super) fn bezout<T: Word>(a: T, b: T) -> Option<(T, T, T)> {
    // Each is a remainder with its two coefficients.
    let mut old = (a, T::one(), T::zero());
    let mut new = (b, T::zero(), T::one());
    while !new.0.is_zero() {
        let q = old.0.floor(new.0);
        let remainder = old.0 - q * new.0;
        let s = old.1 - q.times(new.1)?;
        let t = old.2 - q.times(new.2)?;
        old = new;
        new = (remainder, s, t);
    }
    Some(old)
}

/// `target` ← `target` − q·`source`, as far as `target` goes.
#[inline(always)]
pub(super) fn subtract<T: Word>(target: &mut [T], q: T, source: &[T]) -> Option<()> {
    for (x, &y) in target.iter_mut().zip(source) {
        *x = x.checked_sub(&q.times(y)?)?;
    }
    Some(())
}
