//! Real numbers as C and Fortran print them, read exactly.

use hermith_ring::internal::long::read_decimal;

use crate::calculator::Calculator;
use crate::digits::split_digits;
use crate::scientific::{LARGEST_SHIFT, PRINTED_DECIMALS, is_surely_rounded, push_shifted};

/// A double holds every integer up to this.
const EXACT_IN_A_DOUBLE: u64 = 1 << f64::MANTISSA_DIGITS;

/// A number such as `-12`, `1.25E+3` or `.3D1`.
pub(super) struct Real<'a> {
    is_negative: bool,
    /// Without leading zeros.
    whole: &'a str,
    /// Without trailing zeros.
    decimals: &'a str,
    /// The digits before and after the point, as one integer, are multiplied by 10 to this power.
    shift: i64,
    /// The decimals as they were written, with any zeros at their end.
    all_decimals: &'a str,
    exponent: i64,
    /// Whether the exponent has a `+`, which programs write and people seldom do.
    has_plus: bool,
}

impl<'a> Real<'a> {
    pub(super) fn parse(word: &'a str) -> Option<Self> {
        let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
        let (whole, rest) = split_digits(unsigned);
        let (all_decimals, rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
        let exponent = match rest.as_bytes() {
            [] => 0,
            [b'e' | b'E' | b'd' | b'D', ..] => i64::from(rest[1..].parse::<i32>().ok()?),
            _ => return None,
        };
        if whole.is_empty() && all_decimals.is_empty() {
            return None;
        }
        let last_nonzero = all_decimals.bytes().rposition(|digit| digit != b'0');
        let decimals = &all_decimals[..last_nonzero.map_or(0, |k| k + 1)];
        Some(Self {
            is_negative: word.starts_with('-'),
            whole: whole.trim_start_matches('0'),
            decimals,
            shift: exponent - decimals.len() as i64,
            all_decimals,
            exponent,
            has_plus: rest.as_bytes().contains(&b'+'),
        })
    }

    pub(super) fn spells_zero(word: &str) -> bool {
        Real::parse(word).is_some_and(|x| x.is_zero())
    }

    fn is_zero(&self) -> bool {
        self.whole.is_empty() && self.decimals.is_empty()
    }

    fn digits(&self) -> impl Iterator<Item = u8> {
        self.whole
            .bytes()
            .chain(self.decimals.bytes())
            .skip_while(|&digit| digit == b'0')
    }

    /// The value, if it is an integer of one word.
    pub(super) fn small_integer(&self) -> Option<i64> {
        if self.is_zero() {
            return Some(0);
        }
        let append =
            |value: i64, digit: u8| value.checked_mul(10)?.checked_add((digit - b'0').into());
        let mantissa = self.digits().try_fold(0, append)?;
        let scale = 10_i64.checked_pow(self.shift.unsigned_abs().try_into().ok()?)?;
        let magnitude = match self.shift {
            0.. => mantissa.checked_mul(scale)?,
            _ if mantissa % scale == 0 => mantissa / scale,
            _ => return None,
        };
        Some(if self.is_negative {
            -magnitude
        } else {
            magnitude
        })
    }

    /// Whether a program seems to have printed only its first digits.
    pub(super) fn looks_rounded(&self) -> bool {
        self.is_padded_print_out() || self.is_cut_fraction()
    }

    /// Whether it is too much like a spreadsheet's `1.23457E+11` to be read as an entry.
    pub(super) fn is_surely_rounded(&self) -> bool {
        self.is_padded() && is_surely_rounded(self.all_decimals, self.exponent)
    }

    /// Whether the exponent calls for zeros that were not written.
    fn is_padded(&self) -> bool {
        !self.is_zero() && self.exponent > self.all_decimals.len() as i64
    }

    /// `1.2346e+05` or `2e+06`, but not `1.5e6`.
    fn is_padded_print_out(&self) -> bool {
        /// C's `%g` keeps six digits, and drops zeros at their end: 1000001 becomes `1e+06`.
        const FIRST_ROUNDED_POWER: i64 = 6;
        let has_printed_decimals = self.all_decimals.len() >= PRINTED_DECIMALS;
        let has_printed_exponent = self.has_plus && self.exponent >= FIRST_ROUNDED_POWER;
        self.is_padded() && (has_printed_decimals || has_printed_exponent)
    }

    /// `0.333` or `333.33`, but not `12.34` or `0.125`.
    fn is_cut_fraction(&self) -> bool {
        /// People write tenths and hundredths, and mean them.
        const FEWEST_PLACES: usize = 3;
        /// MATLAB and Octave keep five digits.
        const PRINTED_DIGITS: usize = 5;
        let places = usize::try_from(-self.shift).unwrap_or(0);
        let is_long = || places >= FEWEST_PLACES || self.digits().count() >= PRINTED_DIGITS;
        places > 0 && is_long() && !self.is_binary_fraction(places)
    }

    /// Whether the digits over 10^places have a power of 2 as their denominator, and are few enough
    /// to tell.
    fn is_binary_fraction(&self, places: usize) -> bool {
        let append =
            |value: u128, digit: u8| value.checked_mul(10)?.checked_add((digit - b'0').into());
        let mantissa = self.digits().try_fold(0, append);
        let fives = u32::try_from(places)
            .ok()
            .and_then(|places| 5_u128.checked_pow(places));
        mantissa
            .zip(fives)
            .is_some_and(|(mantissa, fives)| mantissa.is_multiple_of(fives))
    }

    /// Whether a double would have run out of digits here.
    pub(super) fn exceeds_a_double(&self) -> bool {
        match self.small_integer() {
            Some(value) => value.unsigned_abs() > EXACT_IN_A_DOUBLE,
            None => self.shift >= 0 || self.digits().count() >= f64::DIGITS as usize,
        }
    }

    /// Pushes the value, or tells why the ring has none.
    pub(super) fn push(&self, calculator: &mut dyn Calculator) -> Result<(), String> {
        if let Some(small) = self.small_integer() {
            calculator.push_integer(&small.into());
            return Ok(());
        }
        if self.shift.unsigned_abs() > LARGEST_SHIFT {
            return Err(format!("the exponent exceeds {LARGEST_SHIFT}"));
        }
        let magnitude = read_decimal(&self.digits().collect::<Vec<_>>());
        let mantissa = if self.is_negative {
            -magnitude
        } else {
            magnitude
        };
        if !push_shifted(calculator, mantissa, self.shift) {
            return Err("the number is not whole".into());
        }
        Ok(())
    }
}
