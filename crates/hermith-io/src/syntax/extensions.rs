//! How the elements of the fields K\[a\]/(f) are spelled: as polynomials in their roots.

use hermith_ring::internal::Sliced;
use hermith_ring::{
    BigPrimeField, ExtensionElement, ExtensionField, Field, GaloisField, Polynomials, PrimeField,
    Rational, Rationals, Variable,
};
use num_traits::Zero;

use super::numbers::{growth, over_one, push};
use super::{Coefficients, Size, Syntax, nonzero_quotient, terms};

/// The coordinates without the zeros at their end. In a tower they are no coefficients in one
/// symbol, so only a number has any.
fn in_one_root(mut coordinates: Coefficients, roots: usize) -> Option<Coefficients> {
    let last = coordinates.iter().rposition(|c| !c.0.is_zero());
    coordinates.resize(last.unwrap_or(0) + 1, over_one(&Zero::zero()));
    (roots == 1 || coordinates.len() == 1).then_some(coordinates)
}

/// The element whose digits `text` spells term by term, if the prime field has the type F.
fn read_digits<F: Field + Syntax, K: Sliced<F>>(field: &K, text: &str) -> Option<K::Elem> {
    let simple = field.simple()?;
    let ring =
        Polynomials::new(simple.prime_field().clone()).with_variable(simple.name_of_theta()?);
    // As the coefficient of a polynomial, it stands in parentheses.
    let inside = text.strip_prefix('(').and_then(|x| x.strip_suffix(')'));
    let digits = terms::read(&ring, inside.unwrap_or(text))?;
    let digits = digits.coefficients();
    // A higher power is cheaper by squaring, and the limits must be asked.
    (digits.len() <= simple.degree()).then(|| field.with_digits(digits))
}

/// The bits that a factor with these coefficients adds to a product.
fn growth_of_sum(coefficients: &[Rational]) -> u64 {
    let terms = coefficients.iter().filter(|c| !c.numerator().is_zero());
    let bits = terms
        .clone()
        .map(|c| growth(c.numerator()) + growth(c.denominator()));
    bits.max().unwrap_or(0) + u64::from(terms.count() > 1)
}

impl Syntax for GaloisField {
    fn coefficients(&self, a: &u64) -> Option<Coefficients> {
        let p = self.prime_field().prime();
        if *a < p {
            return Some(vec![over_one(&(*a).into())]);
        }
        let quotients = std::iter::successors(Some(*a), |rest| (*rest >= p).then(|| rest / p));
        let digits = quotients.map(|rest| over_one(&(rest % p).into()));
        in_one_root(digits.collect(), self.variables().len())
    }

    fn write(&self, a: &u64, out: &mut String) {
        if *a < self.prime_field().prime() {
            push(out, a);
        } else {
            out.push_str(&self.text(a));
        }
    }

    fn fraction(&self, a: &u64, b: &u64) -> Option<u64> {
        nonzero_quotient(self, a, b)
    }

    fn read_terms(&self, text: &str) -> Option<u64> {
        read_digits(self, text)
    }

    fn generators(&self) -> Vec<(Variable, u64)> {
        let named = |name| Some((name, self.root(name)?));
        self.variables().into_iter().filter_map(named).collect()
    }
}

impl Syntax for ExtensionField {
    fn coefficients(&self, a: &ExtensionElement) -> Option<Coefficients> {
        in_one_root(self.coordinates(a), self.variables().len())
    }

    fn write(&self, a: &ExtensionElement, out: &mut String) {
        out.push_str(&self.text(a));
    }

    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        nonzero_quotient(self, a, b)
    }

    fn symbol(&self, letter: char) -> Option<ExtensionElement> {
        // Most systems write the imaginary unit as a capital.
        let letter = if letter == 'I' { 'i' } else { letter };
        self.root(letter.to_string().parse().ok()?)
    }

    fn generators(&self) -> Vec<(Variable, ExtensionElement)> {
        let named = |name| Some((name, self.root(name)?));
        self.variables().into_iter().filter_map(named).collect()
    }

    fn read_terms(&self, text: &str) -> Option<ExtensionElement> {
        read_digits::<PrimeField, _>(self, text)
            .or_else(|| read_digits::<BigPrimeField, _>(self, text))
            .or_else(|| read_digits::<Rationals, _>(self, text))
    }

    /// A factor with a root in it also adds what reducing by the modulus does.
    fn size(&self, a: &ExtensionElement) -> Size {
        let Some(simple) = Sliced::<Rationals>::simple(self) else {
            return Size::default();
        };
        let digits = self.spread(
            simple.prime_field(),
            std::slice::from_ref(a),
            simple.degree(),
        );
        let mut bits = growth_of_sum(&digits);
        if self.highest_power(a) > 0 {
            bits += growth_of_sum(&simple.modulus()[..simple.degree()]);
        }
        Size { bits, degree: 0 }
    }

    fn has_decimals(&self) -> bool {
        self.characteristic().is_zero()
    }
}
