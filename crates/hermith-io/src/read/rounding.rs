//! Numbers that may have lost digits when they were printed. They are read as written, with a note.

use super::cells::Text;
use super::real::Real;
use crate::error::quote;
use crate::expression::{PRINTED_DECIMALS, is_surely_rounded};

/// `1.2346e+05` may be what a print-out left of 123456, and `0.3333` of 1/3. The `parts` are slices of the text.
pub(super) fn note<'a>(text: Text<'_>, mut parts: impl Iterator<Item = &'a str>) -> Option<String> {
    if !text.0.contains('.') && !text.0.contains('e') && !text.0.contains('E') {
        return None;
    }
    let padded =
        |part: &'a str| part.match_indices(['e', 'E']).find_map(|(mark, _)| padded_number(part, mark));
    let (number, remedy) = parts.find_map(|part| match padded(part) {
        Some(number) => Some((number, "save it in full")),
        None => cut_fraction(part).map(|number| (number, "write the fraction, such as `1/3`")),
    })?;
    let line = text.line_of(number);
    Some(format!(
        "{} on line {line} was read as written; if it was rounded for printing, {remedy}",
        quote(number)
    ))
}

/// The first decimal that looks like the beginning of a longer one.
fn cut_fraction(text: &str) -> Option<&str> {
    let mut numbers = text.match_indices('.').map(|(point, _)| decimal_at(text, point));
    numbers.find(|number| Real::parse(number).is_some_and(|real| real.is_cut_fraction()))
}

/// The digits on both sides of the point, and any exponent.
fn decimal_at(text: &str, point: usize) -> &str {
    let is_digit = |c: char| c.is_ascii_digit();
    let start = text[..point].trim_end_matches(is_digit).len();
    let after_decimals = text[point + 1..].trim_start_matches(is_digit);
    let exponent = after_decimals.strip_prefix(['e', 'E']).map(|rest| rest.trim_start_matches(['+', '-']));
    let rest = match exponent {
        Some(digits) if digits.starts_with(is_digit) => digits.trim_start_matches(is_digit),
        _ => after_decimals,
    };
    &text[start..text.len() - rest.len()]
}

/// The number whose `e` is at `mark`, if a program seems to have printed it, its exponent adds zeros, and it is read.
fn padded_number(text: &str, mark: usize) -> Option<&str> {
    /// C's `%g` keeps six digits, and drops zeros at their end: 1000001 becomes `1e+06`.
    const FIRST_ROUNDED_POWER: usize = 6;
    let is_digit = |c: char| c.is_ascii_digit();
    let start = text[..mark].trim_end_matches(|c| is_digit(c) || c == '.').len();
    let mantissa = &text[start..mark];
    let decimals = mantissa.split_once('.').map_or("", |parts| parts.1);

    let signed = &text[mark + 1..];
    let exponent = signed.trim_start_matches('+');
    let rest = exponent.trim_start_matches(is_digit);
    let power: usize = exponent[..exponent.len() - rest.len()].parse().ok()?;

    // People seldom write the plus.
    let is_printed =
        decimals.len() >= PRINTED_DECIMALS || signed.starts_with('+') && power >= FIRST_ROUNDED_POWER;
    let is_padded = mantissa.contains(is_digit) && power > decimals.len();
    let is_refused = is_surely_rounded(decimals, power.try_into().ok()?);
    (is_printed && is_padded && !is_refused).then(|| &text[start..text.len() - rest.len()])
}
