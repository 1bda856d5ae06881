//! How polynomials are spelled.

use hermith_ring::internal::{Sum, power};
use hermith_ring::{Field, Polynomial, Polynomials, Variable};

use super::{Coefficients, Size, Syntax, nonzero_quotient, terms};

/// Adds the terms of a polynomial to the sum, the highest first. `monomial` spells the one that
/// belongs to each place.
pub(super) fn push_terms<K: Syntax>(
    field: &K,
    coefficients: &[K::Elem],
    monomial: &dyn Fn(usize) -> String,
    sum: &mut Sum,
) {
    for (place, c) in coefficients.iter().enumerate().rev() {
        if !field.is_zero(c) {
            sum.push(&field.print(c), &monomial(place));
        }
    }
}

/// The polynomial in x with these coefficients, over x^`poles`.
pub(crate) fn print_in<K: Syntax>(field: &K, f: &[K::Elem], x: Variable, poles: usize) -> String {
    let monomial = |place: usize| match place.checked_sub(poles) {
        Some(exponent) => power(x.as_str(), exponent),
        None => format!("{x}^-{}", poles - place),
    };
    let mut sum = Sum::default();
    push_terms(field, f, &monomial, &mut sum);
    sum.text()
}

impl<K: Field + Syntax> Syntax for Polynomials<K> {
    fn coefficients(&self, a: &Self::Elem) -> Option<Coefficients> {
        let mut fractions = Vec::new();
        for c in a.coefficients() {
            let [constant] = self.field().coefficients(c)?.try_into().ok()?;
            fractions.push(constant);
        }
        Some(fractions)
    }

    fn write(&self, a: &Polynomial<K::Elem>, out: &mut String) {
        out.push_str(&print_in(
            self.field(),
            a.coefficients(),
            self.variable(),
            0,
        ));
    }

    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        nonzero_quotient(self, a, b)
    }

    fn symbol(&self, letter: char) -> Option<Self::Elem> {
        if is_letter(self.variable(), letter) {
            return Some(self.monomial(self.field().one(), 1));
        }
        Some(self.monomial(self.field().symbol(letter)?, 0))
    }

    fn generators(&self) -> Vec<(Variable, Self::Elem)> {
        let roots = self.field().generators().into_iter();
        let constants = roots.map(|(name, root)| (name, self.monomial(root, 0)));
        let x = self.monomial(self.field().one(), 1);
        constants.chain([(self.variable(), x)]).collect()
    }

    fn read_terms(&self, text: &str) -> Option<Self::Elem> {
        terms::read(self, text)
    }

    fn read_fraction(&self, text: &str) -> Option<[Self::Elem; 2]> {
        let inside = text.strip_prefix('(').and_then(|x| x.strip_suffix(')'));
        if let Some((top, bottom)) = inside.and_then(|inside| inside.split_once(")/(")) {
            return Some([terms::read(self, top)?, terms::read(self, bottom)?]);
        }
        let (top, poles) = terms::read_laurent(self, text)?;
        Some([top, self.monomial(self.field().one(), poles)])
    }

    fn write_over_unit(&self, top: &Self::Elem, bottom: &Self::Elem, out: &mut String) {
        let poles = bottom.degree().unwrap_or(0);
        if *bottom != self.monomial(self.field().one(), poles) {
            return self.write_fraction(top, bottom, out);
        }
        out.push_str(&print_in(
            self.field(),
            top.coefficients(),
            self.variable(),
            poles,
        ));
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

/// Whether the letter names the variable. `X` stands for x too.
pub(super) fn is_letter(variable: Variable, letter: char) -> bool {
    variable.as_str().chars().eq([letter]) || (variable, letter) == (Variable::X, 'X')
}
