//! How elements print: without blanks, so that the columns of a matrix stay apart.
//!
//! An element does not hold its ring, so 0, 1 and signs are recognised in the text of its parts.

use std::fmt::{self, Display, Formatter};

use crate::{Fraction, Gaussian, Polynomial};

/// Prints `re+im*i`, without a part that is zero.
impl Display for Gaussian {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut sum = Sum::default();
        sum.push(&self.re.to_string(), "");
        sum.push(&self.im.to_string(), "i");
        write_padded(f, &sum.text())
    }
}

/// Prints in x, from the leading term down: `3*x^2-x+1`.
impl<E: Display> Display for Polynomial<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_padded(f, &in_powers(self.coefficients(), "x"))
    }
}

/// Prints `a/b`, with parentheses where they are needed, or `a` if b is 1.
impl<E: Display> Display for Fraction<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let numerator = self.numerator().to_string();
        let denominator = self.denominator().to_string();
        write_padded(f, &quotient(numerator, &denominator))
    }
}

/// The text of a sum, built term by term.
#[derive(Default)]
pub struct Sum(String);

impl Sum {
    /// Adds `coefficient` times `monomial`, which is empty for 1.
    pub fn push(&mut self, coefficient: &str, monomial: &str) {
        let term = match (coefficient, monomial) {
            ("0", _) => return,
            (_, "") => coefficient.to_owned(),
            ("1", _) => monomial.to_owned(),
            ("-1", _) => format!("-{monomial}"),
            _ if is_sum(coefficient) => format!("({coefficient})*{monomial}"),
            _ => format!("{coefficient}*{monomial}"),
        };
        if !self.0.is_empty() && !term.starts_with('-') {
            self.0.push('+');
        }
        self.0.push_str(&term);
    }

    /// The whole.
    pub fn text(self) -> String {
        if self.0.is_empty() {
            "0".into()
        } else {
            self.0
        }
    }
}

/// The polynomial in `letter` with these coefficients, from the constant term up.
fn in_powers<E: Display>(coefficients: &[E], letter: &str) -> String {
    let mut sum = Sum::default();
    for (exponent, c) in coefficients.iter().enumerate().rev() {
        sum.push(&c.to_string(), &power(letter, exponent));
    }
    sum.text()
}

/// Prints the polynomial in `letter` with these coefficients, over a denominator.
pub fn write_in_powers<E: Display>(
    f: &mut Formatter<'_>,
    coefficients: &[E],
    letter: char,
    denominator: &E,
) -> fmt::Result {
    let numerator = in_powers(coefficients, &letter.to_string());
    write_padded(f, &quotient(numerator, &denominator.to_string()))
}

/// `x^3`, `x` or nothing.
pub fn power(letter: &str, exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => letter.into(),
        _ => format!("{letter}^{exponent}"),
    }
}

/// `a/b`, with parentheses where they are needed, or `a` if b is 1.
pub fn quotient(mut numerator: String, denominator: &str) -> String {
    if denominator == "1" {
        return numerator;
    }
    if is_sum(&numerator) {
        numerator = format!("({numerator})");
    }
    if denominator.contains(['+', '-', '*', '/']) {
        format!("{numerator}/({denominator})")
    } else {
        format!("{numerator}/{denominator}")
    }
}

/// Whether the text has a sign after its start.
fn is_sum(text: &str) -> bool {
    text.bytes().skip(1).any(|b| b == b'+' || b == b'-')
}

/// Follows the width, alignment and sign that the formatter asks for, as an integer does.
fn write_padded(f: &mut Formatter<'_>, text: &str) -> fmt::Result {
    match text.strip_prefix('-') {
        Some(rest) => f.pad_integral(false, "", rest),
        None => f.pad_integral(true, "", text),
    }
}
