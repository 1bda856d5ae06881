//! The value of an entry: all that follows its row and its column.

use super::words::split_word;
use crate::calculator::Calculator;
use crate::error::quote;
use crate::expression::{Fault, Notation, entry, push_small};
use crate::read::cells::{Span, Text};
use crate::read::real::Real;
use crate::read::values::Cells;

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

/// Whether `cell` has a letter that is not the mark of an exponent, or one that the ring knows.
fn has_symbol(calculator: &dyn Calculator, cell: &str) -> bool {
    let mut letters = cell.match_indices(char::is_alphabetic);
    letters.any(|(at, letter)| {
        !matches!(letter, "e" | "E" | "d" | "D") || calculator.knows_name(&cell[at..])
    })
}

/// Refuses a second field. Blanks may stand round the operators of a polynomial, as in `x^2 - 1`.
fn check_one_field(cell: &str, is_polynomial: bool) -> Result<(), Fault> {
    let is_operator = |word: &str| matches!(word, "+" | "-" | "*" | "/" | "^");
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

/// Refuses floats that touch, as `5.0e0-7.0e0` does in a Fortran column that is too narrow, and
/// those without a value.
fn check_not_a_float(word: &str, is_polynomial: bool) -> Result<(), Fault> {
    let name = word.trim_start_matches(['+', '-']).to_ascii_lowercase();
    if matches!(name.as_str(), "nan" | "inf" | "infinity") {
        Err((0, format!("{} is not a finite number", quote(word))))
    } else if !is_polynomial && word.contains(['.', 'e', 'E', 'd', 'D']) {
        Err((0, format!("{} is not one number", quote(word))))
    } else {
        Ok(())
    }
}

/// Pushes one number, or else an expression.
fn single(calculator: &mut dyn Calculator, cell: &str) -> Result<(), Fault> {
    if push_small(calculator, cell) {
        return Ok(());
    }
    let is_polynomial = has_symbol(calculator, cell);
    if !is_polynomial && let Some(real) = Real::parse(cell) {
        return real
            .push(calculator)
            .map_err(|cause| (0, format!("{cause} in {}", quote(cell))));
    }
    check_one_field(cell, is_polynomial)?;
    check_not_a_float(cell, is_polynomial)?;
    entry(calculator, cell)
}

/// Pushes a number that may not be negative.
fn unsigned(calculator: &mut dyn Calculator, cell: &str) -> Result<(), Fault> {
    if cell.starts_with('-') && !Real::spells_zero(cell) {
        let cause = "is negative, but the banner says `unsigned-integer`";
        return Err((0, format!("{} {cause}", quote(cell))));
    }
    single(calculator, cell)
}

/// Pushes a + bi for the cell `a b`, or its conjugate.
fn complex(calculator: &mut dyn Calculator, cell: &str, conjugate: bool) -> Result<(), Fault> {
    let (real, imaginary) = split_word(cell);
    if imaginary.is_empty() {
        return Err((0, "expected a real and an imaginary part".into()));
    }
    single(calculator, real)?;
    if Real::spells_zero(imaginary) {
        return Ok(());
    }
    let start = cell.len() - imaginary.len();
    single(calculator, imaginary).map_err(|(at, cause)| (start + at, cause))?;
    if calculator.push_symbol("i").is_none() {
        return Err((start, "an imaginary part needs the ring Z[i]".into()));
    }
    calculator.multiply();
    if conjugate {
        calculator.negate();
    }
    calculator.add();
    Ok(())
}

/// The conjugates of complex values.
pub(super) fn conjugates<'a>(text: Text<'a>, spans: &'a [Span]) -> Cells<'a> {
    Cells::new(text, spans, |calculator, cell| {
        complex(calculator, cell, true)
    })
    .checking_integers()
}

impl Field {
    /// Values of this field.
    pub(super) fn cells<'a>(self, text: Text<'a>, spans: &'a [Span]) -> Cells<'a> {
        let cells = |notation: Notation| Cells::new(text, spans, notation);
        match self {
            Self::Complex => {
                cells(|calculator, cell| complex(calculator, cell, false)).checking_integers()
            }
            Self::Unsigned => cells(unsigned).checking_integers(),
            _ => cells(single),
        }
    }
}
