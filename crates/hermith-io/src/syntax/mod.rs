//! How each ring's elements are spelled.

mod algebraic;
mod extensions;
mod fractions;
mod numbers;
pub(crate) mod plane;
pub(crate) mod polynomials;
mod terms;

use hermith_ring::internal::quotient;
use hermith_ring::{BigInt, Domain, Ring, Variable};

/// Numerators and denominators, by rising powers of a symbol.
type Coefficients = Vec<(BigInt, BigInt)>;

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
        let is_named = |name: &Variable| name.as_str().chars().eq([letter]);
        let mut generators = self.generators().into_iter();
        generators.find_map(|(name, x)| is_named(&name).then_some(x))
    }

    /// The variables and the roots, with their names.
    #[doc(hidden)]
    fn generators(&self) -> Vec<(Variable, Self::Elem)> {
        Vec::new()
    }

    /// The polynomial in a variable or a root that `text` spells term by term, if it does.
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

    /// Whether 0.25 has an exact meaning among the fractions.
    #[doc(hidden)]
    fn has_characteristic_zero(&self) -> bool {
        self.has_decimals()
    }

    /// Appends a fraction in lowest terms.
    #[doc(hidden)]
    fn write_fraction(&self, top: &Self::Elem, bottom: &Self::Elem, out: &mut String) {
        out.push_str(&quotient(self.print(top), &self.print(bottom)));
    }

    /// The same, where the denominator has been made a unit.
    #[doc(hidden)]
    fn write_over_unit(&self, top: &Self::Elem, bottom: &Self::Elem, out: &mut String) {
        self.write_fraction(top, bottom, out);
    }

    /// The [`coefficients`](Self::coefficients) of a fraction in lowest terms.
    #[doc(hidden)]
    fn fraction_coefficients(&self, top: &Self::Elem, bottom: &Self::Elem) -> Option<Coefficients> {
        self.is_one(bottom).then(|| self.coefficients(top))?
    }

    /// Over K\[x\], a numerator and a denominator that `text` spells term by term, if it does.
    #[doc(hidden)]
    fn read_fraction(&self, text: &str) -> Option<[Self::Elem; 2]> {
        let _ = text;
        None
    }
}

fn nonzero_quotient<R: Domain>(ring: &R, a: &R::Elem, b: &R::Elem) -> Option<R::Elem> {
    ring.divide(a, b).filter(|_| !ring.is_zero(b))
}
