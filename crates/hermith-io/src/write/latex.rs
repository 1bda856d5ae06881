//! Elements in LaTeX.

use crate::digits::split_digits;

/// Appends the integer or the fraction that `text` starts with, and returns the rest.
fn push_number<'a>(out: &mut String, text: &'a str) -> &'a str {
    let (numerator, after) = split_digits(text);
    match after.strip_prefix('/').map(split_digits) {
        Some((denominator, rest)) if !denominator.is_empty() => {
            out.extend(["\\frac{", numerator, "}{", denominator, "}"]);
            rest
        }
        _ => {
            out.push_str(numerator);
            after
        }
    }
}

/// Appends the exponent that `text` starts with, and returns the rest.
fn push_exponent<'a>(out: &mut String, text: &'a str) -> &'a str {
    let (exponent, rest) = split_digits(text);
    out.extend(["^{", exponent, "}"]);
    rest
}

/// `3*x^12-1/2` as `3x^{12}-\frac{1}{2}`.
pub(super) fn element(printed: &str) -> String {
    let mut out = String::new();
    let mut rest = printed;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        rest = match first {
            '0'..='9' => push_number(&mut out, rest),
            '^' => push_exponent(&mut out, after),
            '*' => after,
            _ => {
                out.push(first);
                after
            }
        };
    }
    out
}
