//! How each ring's elements are spelled.

use std::fmt::Write;

use hermith_ring::internal::long::write_decimal;
use hermith_ring::*;
use num_traits::{One, Signed, Zero};

/// An estimate of the room that an element takes, to refuse an absurd power before computing it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Size {
    /// The bits that each further factor adds to a coefficient; 0 in a finite ring.
    pub bits: u64,
    /// The degree that each further factor adds.
    pub degree: u64,
}

/// A ring whose elements can be read and printed.
///
/// Entries are expressions in integers and the ring's symbols, with `+ - * / ^` and parentheses.
pub trait Syntax: Ring {
    /// Appends `a`, without blanks, in a form that reads back.
    fn write(&self, a: &Self::Elem, out: &mut String);

    /// a/b, if it is an element of the ring.
    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem>;

    /// The element that this letter names.
    fn symbol(&self, letter: char) -> Option<Self::Elem> {
        let _ = letter;
        None
    }

    /// Over K\[x\], the polynomial that `text` spells term by term, if it does.
    #[doc(hidden)]
    fn read_terms(&self, text: &str) -> Option<Self::Elem> {
        let _ = text;
        None
    }

    /// The size of `a`.
    fn size(&self, a: &Self::Elem) -> Size {
        let _ = a;
        Size::default()
    }

    /// Whether the ring contains Q, so that `0.25` has an exact meaning.
    fn has_decimals(&self) -> bool {
        false
    }

    /// The numerators and denominators of the coefficients of `a`, by rising powers of the ring's
    /// symbol, if `a` is a number or a polynomial in one symbol. Only a constant has fewer than
    /// two.
    fn coefficients(&self, a: &Self::Elem) -> Option<Vec<(BigInt, BigInt)>> {
        let _ = a;
        None
    }

    /// `a`, printed.
    fn print(&self, a: &Self::Elem) -> String {
        let mut out = String::new();
        self.write(a, &mut out);
        out
    }
}

fn push(out: &mut String, value: impl std::fmt::Display) {
    write!(out, "{value}").expect("a string accepts any text");
}

/// An integer as a numerator and a denominator.
fn over_one(a: &BigInt) -> (BigInt, BigInt) {
    (a.clone(), BigInt::ONE)
}

/// The bits that each factor `a` adds to a product.
fn growth(a: &BigInt) -> u64 {
    if a.magnitude().is_one() { 0 } else { a.bits() }
}

pub(crate) fn nonzero_quotient<R: Domain>(ring: &R, a: &R::Elem, b: &R::Elem) -> Option<R::Elem> {
    ring.divide(a, b).filter(|_| !ring.is_zero(b))
}

/// Appends one term of a sum: `coefficient`, already printed, times `monomial`.
fn push_term(out: &mut String, first: bool, coefficient: &str, monomial: &str) {
    let (sign, magnitude) = coefficient
        .strip_prefix('-')
        .map_or(("+", coefficient), |rest| ("-", rest));
    out.push_str(if first && sign == "+" { "" } else { sign });
    if magnitude != "1" || monomial.is_empty() {
        out.push_str(magnitude);
        out.push_str(if monomial.is_empty() { "" } else { "*" });
    }
    out.push_str(monomial);
}

impl Syntax for Integers {
    fn coefficients(&self, a: &BigInt) -> Option<Vec<(BigInt, BigInt)>> {
        Some(vec![over_one(a)])
    }

    fn write(&self, a: &BigInt, out: &mut String) {
        write_decimal(a, out);
    }

    fn fraction(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        nonzero_quotient(self, a, b)
    }

    fn size(&self, a: &BigInt) -> Size {
        Size {
            bits: growth(a),
            degree: 0,
        }
    }
}

impl Syntax for Rationals {
    fn coefficients(&self, a: &Rational) -> Option<Vec<(BigInt, BigInt)>> {
        Some(vec![(a.numerator().clone(), a.denominator().clone())])
    }

    fn write(&self, a: &Rational, out: &mut String) {
        write_decimal(a.numerator(), out);
        if !a.denominator().is_one() {
            out.push('/');
            write_decimal(a.denominator(), out);
        }
    }

    fn fraction(&self, a: &Rational, b: &Rational) -> Option<Rational> {
        nonzero_quotient(self, a, b)
    }

    fn size(&self, a: &Rational) -> Size {
        Size {
            bits: growth(a.numerator()) + growth(a.denominator()),
            degree: 0,
        }
    }

    fn has_decimals(&self) -> bool {
        true
    }
}

impl Syntax for PrimeField {
    fn coefficients(&self, a: &u64) -> Option<Vec<(BigInt, BigInt)>> {
        Some(vec![over_one(&(*a).into())])
    }

    fn write(&self, a: &u64, out: &mut String) {
        push(out, a);
    }

    fn fraction(&self, a: &u64, b: &u64) -> Option<u64> {
        nonzero_quotient(self, a, b)
    }
}

impl Syntax for BigPrimeField {
    fn coefficients(&self, a: &BigInt) -> Option<Vec<(BigInt, BigInt)>> {
        Some(vec![over_one(a)])
    }

    fn write(&self, a: &BigInt, out: &mut String) {
        write_decimal(a, out);
    }

    fn fraction(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        nonzero_quotient(self, a, b)
    }
}

impl Syntax for Residues<Integers> {
    fn coefficients(&self, a: &BigInt) -> Option<Vec<(BigInt, BigInt)>> {
        Some(vec![over_one(a)])
    }

    fn write(&self, a: &BigInt, out: &mut String) {
        write_decimal(a, out);
    }

    fn fraction(&self, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        Some(self.mul(a, &self.inverse(b)?))
    }
}

impl Syntax for GaussianIntegers {
    fn coefficients(&self, a: &Gaussian) -> Option<Vec<(BigInt, BigInt)>> {
        let mut coefficients = vec![over_one(&a.re)];
        if !a.im.is_zero() {
            coefficients.push(over_one(&a.im));
        }
        Some(coefficients)
    }

    fn write(&self, a: &Gaussian, out: &mut String) {
        if !a.re.is_zero() || a.im.is_zero() {
            write_decimal(&a.re, out);
        }
        if !a.im.is_zero() {
            push_term(out, a.re.is_zero(), &a.im.to_string(), "i");
        }
    }

    fn fraction(&self, a: &Gaussian, b: &Gaussian) -> Option<Gaussian> {
        nonzero_quotient(self, a, b)
    }

    fn symbol(&self, letter: char) -> Option<Gaussian> {
        matches!(letter, 'i' | 'I').then(|| Gaussian::new(0, 1))
    }

    fn size(&self, a: &Gaussian) -> Size {
        Size {
            bits: growth(&(a.re.abs() + a.im.abs())),
            degree: 0,
        }
    }
}

/// `x^3`, `x` or nothing.
fn power(letter: char, exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => letter.into(),
        _ => format!("{letter}^{exponent}"),
    }
}

/// x^i·y^j, without the factors that are 1.
fn monomial(i: usize, j: usize) -> String {
    let times = if i > 0 && j > 0 { "*" } else { "" };
    power('x', i) + times + &power('y', j)
}

/// Appends y^`j` times the polynomial in x with these `coefficients`, highest term first, to the
/// sum that begins at the byte `start` of `out`.
pub(crate) fn push_terms<K: Syntax>(
    field: &K,
    coefficients: &[K::Elem],
    j: usize,
    start: usize,
    out: &mut String,
) {
    for i in (0..coefficients.len()).rev() {
        let c = &coefficients[i];
        if !field.is_zero(c) {
            push_term(out, out.len() == start, &field.print(c), &monomial(i, j));
        }
    }
}

impl<K: Field + Syntax> Syntax for Polynomials<K> {
    fn coefficients(&self, a: &Self::Elem) -> Option<Vec<(BigInt, BigInt)>> {
        let mut fractions = Vec::new();
        for c in a.coefficients() {
            let [constant] = self.field().coefficients(c)?.try_into().ok()?;
            fractions.push(constant);
        }
        Some(fractions)
    }

    fn write(&self, a: &Polynomial<K::Elem>, out: &mut String) {
        let start = out.len();
        push_terms(self.field(), a.coefficients(), 0, start, out);
        if out.len() == start {
            out.push('0');
        }
    }

    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        nonzero_quotient(self, a, b)
    }

    fn symbol(&self, letter: char) -> Option<Self::Elem> {
        matches!(letter, 'x' | 'X').then(|| self.monomial(self.field().one(), 1))
    }

    fn read_terms(&self, text: &str) -> Option<Self::Elem> {
        crate::terms::read(self, text)
    }

    fn size(&self, a: &Self::Elem) -> Size {
        let mut terms = 0_usize;
        let mut bits = 0;
        for c in a.coefficients() {
            if !self.field().is_zero(c) {
                terms += 1;
                bits = bits.max(self.field().size(c).bits);
            }
        }
        // A coefficient of a product is a sum of up to so many terms, which grows over Q.
        if self.has_decimals() {
            bits += u64::from(terms.next_power_of_two().ilog2());
        }
        Size {
            bits,
            degree: a.degree().unwrap_or(0) as u64,
        }
    }

    fn has_decimals(&self) -> bool {
        self.field().has_decimals()
    }
}
