//! The value of an entry: all that follows its row and its column.

use super::split_word;
use crate::Syntax;
use crate::error::quote;
use crate::expression::{Fault, entry};
use crate::read::real::Real;

/// What a file says that its values are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Field {
    /// Integers, or any elements of the ring.
    Exact,
    Unsigned,
    /// Floating-point numbers.
    Real,
    /// A real part, and an imaginary one.
    Complex,
    /// No values.
    Pattern,
}

/// A fault at `rest`, which ends `cell`.
fn extra_field(cell: &str, rest: &str) -> Fault {
    (
        cell.len() - rest.len(),
        format!(
            "unexpected {} after the value; write one entry a line",
            quote(rest)
        ),
    )
}

/// Whether `cell` has a letter that is not the mark of an exponent.
fn has_symbol(cell: &str) -> bool {
    cell.contains(|c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E' | 'd' | 'D'))
}

/// Refuses a second field. Blanks may stand round the operators of a polynomial, as in `x^2 - 1`.
fn check_one_field(cell: &str) -> Result<(), Fault> {
    let is_operator = |word: &str| matches!(word, "+" | "-" | "*" | "/" | "^");
    let is_polynomial = has_symbol(cell);
    let (mut previous, mut rest) = split_word(cell);
    while !rest.is_empty() {
        let (word, after) = split_word(rest);
        let is_joined = is_polynomial && (is_operator(previous) || is_operator(word));
        if !is_joined {
            return Err(extra_field(cell, rest));
        }
        previous = word;
        rest = after;
    }
    Ok(())
}

/// Refuses floats that touch, as `5.0e0-7.0e0` does in a Fortran column that is too narrow, and those without a value.
fn check_not_a_float(word: &str) -> Result<(), Fault> {
    let name = word.trim_start_matches(['+', '-']).to_ascii_lowercase();
    if matches!(name.as_str(), "nan" | "inf" | "infinity") {
        Err((0, format!("{} is not a finite number", quote(word))))
    } else if !has_symbol(word) && word.contains(['.', 'e', 'E', 'd', 'D']) {
        Err((0, format!("{} is not one number", quote(word))))
    } else {
        Ok(())
    }
}

/// One number, or else an expression.
fn single<R: Syntax>(ring: &R, cell: &str) -> Result<R::Elem, Fault> {
    if let Ok(small) = cell.parse::<i64>() {
        return Ok(ring.integer(&small.into()));
    }
    if let Some(real) = Real::parse(cell) {
        return real
            .value(ring)
            .map_err(|cause| (0, format!("{cause} in {}", quote(cell))));
    }
    check_one_field(cell)?;
    check_not_a_float(cell)?;
    entry(ring, cell)
}

/// The real part, and i times the imaginary part.
fn complex_terms<R: Syntax>(ring: &R, cell: &str) -> Result<[R::Elem; 2], Fault> {
    let (real, imaginary) = split_word(cell);
    if imaginary.is_empty() {
        return Err((0, "expected a real and an imaginary part".into()));
    }
    let real_term = single(ring, real)?;
    if Real::spells_zero(imaginary) {
        return Ok([real_term, ring.zero()]);
    }
    let start = cell.len() - imaginary.len();
    let factor = single(ring, imaginary).map_err(|(at, cause)| (start + at, cause))?;
    let unit = ring
        .symbol('i')
        .ok_or_else(|| (start, "an imaginary part needs the ring Z[i]".into()))?;
    Ok([real_term, ring.mul(&factor, &unit)])
}

/// The conjugate of a complex value.
pub(super) fn conjugate<R: Syntax>(ring: &R, cell: &str) -> Result<R::Elem, Fault> {
    complex_terms(ring, cell).map(|[real, imaginary]| ring.sub(&real, &imaginary))
}

impl Field {
    pub(super) fn value<R: Syntax>(self, ring: &R, cell: &str) -> Result<R::Elem, Fault> {
        match self {
            Self::Complex => {
                complex_terms(ring, cell).map(|[real, imaginary]| ring.add(&real, &imaginary))
            }
            Self::Unsigned if cell.starts_with('-') && !Real::spells_zero(cell) => Err((
                0,
                format!(
                    "{} is negative, but the banner says `unsigned-integer`",
                    quote(cell)
                ),
            )),
            _ => single(ring, cell),
        }
    }
}
