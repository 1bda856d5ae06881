//! Conversions between floats and integers that every instruction set does on vectors.
//!
//! Between 2^52 and 2^53 the floats are the integers, and their bits count up with them.

/// Adding this rounds a value below 2^51 in magnitude to the nearest integer.
pub const ROUND: f64 = 1.5 * (1u64 << 52) as f64;

/// The nearest integer to an x below 2^51 in magnitude: modulo 2^64, and as a float.
#[inline(always)]
pub fn nearest(x: f64) -> (u64, f64) {
    let shifted = x + ROUND;
    let word = shifted.to_bits().wrapping_sub(ROUND.to_bits());
    (word, shifted - ROUND)
}

/// The same as a signed word.
#[inline(always)]
pub(crate) fn rounded(x: f64) -> i64 {
    nearest(x).0 as i64
}

/// An x below 2^51 in magnitude, as a float.
#[inline(always)]
pub fn small_float(x: i64) -> f64 {
    f64::from_bits(ROUND.to_bits().wrapping_add_signed(x)) - ROUND
}

/// An integer of up to 2^53 in magnitude, modulo 2^64.
#[inline(always)]
pub fn wrapping_integer(x: f64) -> u64 {
    const HALF_WORD: f64 = (1u64 << 32) as f64;
    let (high, rounded) = nearest(x * (1.0 / HALF_WORD));
    let (low, _) = nearest(x - rounded * HALF_WORD);
    (high << 32).wrapping_add(low)
}
