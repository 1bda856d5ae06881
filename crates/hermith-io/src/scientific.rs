//! Numbers with a decimal point or an exponent of 10.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::calculator::Calculator;
use crate::limits::BITS;

/// The largest exponent of 10. A decimal digit takes less than 4 bits, so that power stays within
/// [`BITS`].
pub(crate) const LARGEST_SHIFT: u64 = BITS / 4;
/// MATLAB prints four decimals, and other systems more. People who write `1.5e6` mean it.
pub(crate) const PRINTED_DECIMALS: usize = 4;

/// Whether a number whose exponent adds zeros to these decimals is refused, and not only noted.
pub(crate) fn is_surely_rounded(decimals: &str, exponent: i64) -> bool {
    /// Spreadsheets turn to scientific notation at twelve digits.
    const SPREADSHEET_EXPONENT: i64 = 11;
    exponent >= SPREADSHEET_EXPONENT && decimals.trim_end_matches('0').len() >= PRINTED_DECIMALS
}

/// Pushes mantissa · 10^shift, and tells whether the ring has it. The caller has bounded the shift.
pub(crate) fn push_shifted(calculator: &mut dyn Calculator, mantissa: BigInt, shift: i64) -> bool {
    let scale = BigInt::from(10).pow(shift.unsigned_abs() as u32);
    if shift >= 0 {
        calculator.push_integer(&(mantissa * scale));
        true
    } else if (&mantissa % &scale).is_zero() {
        calculator.push_integer(&(mantissa / scale));
        true
    } else if calculator.has_decimals() {
        calculator.push_integer(&mantissa);
        calculator.push_integer(&scale);
        calculator.divide().is_ok()
    } else {
        false
    }
}
