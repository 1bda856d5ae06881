//! How the fractions of number rings, curves and Z + x·Q\[x\] are spelled.

use hermith_prufer::{Algebraic, Extension, IntegerConstantTerm};
use hermith_ring::*;

use crate::syntax::{nonzero_quotient, push_terms};
use crate::{Size, Syntax};

const QX: Polynomials<Rationals> = Polynomials::new(Rationals::new(Integers));

fn push_quotient(out: &mut String, top: &str, bottom: &str) {
    out.extend(if bottom == "1" {
        ["", top, "", "", ""]
    } else {
        ["(", top, ")/(", bottom, ")"]
    });
}

fn in_powers(a: &Algebraic<BigInt>) -> Polynomial<Rational> {
    QX.polynomial(
        a.numerators()
            .iter()
            .filter_map(|c| QX.field().fraction(c, a.denominator()))
            .collect(),
    )
}

impl Syntax for Extension<Integers> {
    fn coefficients(&self, a: &Self::Elem) -> Option<Vec<(BigInt, BigInt)>> {
        QX.coefficients(&in_powers(a))
    }

    fn write(&self, a: &Algebraic<BigInt>, out: &mut String) {
        QX.write(&in_powers(a), out);
    }

    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        nonzero_quotient(self, a, b)
    }

    fn symbol(&self, letter: char) -> Option<Self::Elem> {
        matches!(letter, 'x' | 'X').then(|| self.generator())
    }

    fn size(&self, a: &Self::Elem) -> Size {
        let longest = |x: &Self::Elem| {
            x.numerators()
                .iter()
                .chain([x.denominator()])
                .map(BigInt::bits)
                .max()
                .unwrap_or(0)
        };
        let reduction =
            self.element([vec![BigInt::ZERO; self.degree()], vec![BigInt::ONE]].concat());
        Size {
            bits: longest(a) + longest(&reduction),
            degree: 0,
        }
    }

    fn has_decimals(&self) -> bool {
        true
    }
}

/// The polynomial whose coefficients in y are these polynomials in x.
pub(crate) fn print_in_x_and_y<'a, K: Syntax>(
    field: &K,
    by_y: impl DoubleEndedIterator<Item = &'a [K::Elem]> + ExactSizeIterator,
) -> String {
    let mut out = String::new();
    for (j, terms) in by_y.enumerate().rev() {
        push_terms(field, terms, j, 0, &mut out);
    }
    if out.is_empty() { "0".into() } else { out }
}

/// The highest degree in x among the numerators and the denominator.
fn highest_degree<E>(a: &Algebraic<Polynomial<E>>) -> usize {
    let mut highest = a.denominator().degree();
    for numerator in a.numerators() {
        highest = highest.max(numerator.degree());
    }
    highest.unwrap_or(0)
}

impl<K: Field + Syntax> Syntax for Extension<Polynomials<K>> {
    fn coefficients(&self, a: &Self::Elem) -> Option<Vec<(BigInt, BigInt)>> {
        let (first, others) = a.numerators().split_first()?;
        let plain =
            self.base().is_one(a.denominator()) && others.iter().all(|c| c.degree().is_none());
        self.base().coefficients(first).filter(|_| plain)
    }

    fn write(&self, a: &Self::Elem, out: &mut String) {
        let top = print_in_x_and_y(
            self.base().field(),
            a.numerators().iter().map(Polynomial::coefficients),
        );
        push_quotient(out, &top, &self.base().print(a.denominator()));
    }

    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        nonzero_quotient(self, a, b)
    }

    fn symbol(&self, letter: char) -> Option<Self::Elem> {
        if letter == 'y' {
            Some(self.generator())
        } else {
            self.base().symbol(letter).map(|x| self.element(vec![x]))
        }
    }

    fn size(&self, a: &Self::Elem) -> Size {
        let has_y = a.numerators()[1..].iter().any(|c| c.degree().is_some());
        let reduction = if has_y {
            highest_degree(&self.pow(&self.generator(), self.degree() as u64))
        } else {
            0
        };
        Size {
            bits: 0,
            degree: (highest_degree(a) + reduction) as u64,
        }
    }
}

impl Syntax for Fractions<IntegerConstantTerm> {
    fn coefficients(&self, a: &Self::Elem) -> Option<Vec<(BigInt, BigInt)>> {
        QX.coefficients(&QX.divide(a.numerator(), a.denominator())?)
    }

    fn write(&self, a: &Self::Elem, out: &mut String) {
        match QX.divide(a.numerator(), a.denominator()) {
            Some(polynomial) => QX.write(&polynomial, out),
            None => push_quotient(out, &QX.print(a.numerator()), &QX.print(a.denominator())),
        }
    }

    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        nonzero_quotient(self, a, b)
    }

    fn symbol(&self, letter: char) -> Option<Self::Elem> {
        QX.symbol(letter).map(|x| self.embed(x))
    }

    fn size(&self, a: &Self::Elem) -> Size {
        let top = QX.size(a.numerator());
        let bottom = QX.size(a.denominator());
        Size {
            bits: top.bits + bottom.bits,
            degree: top.degree + bottom.degree,
        }
    }

    fn has_decimals(&self) -> bool {
        true
    }
}

/// GF(p)\[x, y\], just far enough to read the equation of a curve. Elements list their coefficients
/// in y.
#[derive(Debug, Clone)]
pub(crate) struct Plane(pub(crate) Polynomials<BigPrimeField>);

impl Plane {
    fn trimmed(&self, mut terms: Vec<Polynomial<BigInt>>) -> Vec<Polynomial<BigInt>> {
        terms.truncate(
            terms
                .iter()
                .rposition(|c| !self.0.is_zero(c))
                .map_or(0, |k| k + 1),
        );
        terms
    }
}

impl Ring for Plane {
    type Elem = Vec<Polynomial<BigInt>>;

    fn zero(&self) -> Self::Elem {
        Vec::new()
    }

    fn one(&self) -> Self::Elem {
        vec![self.0.one()]
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut sum = a.clone();
        sum.resize(a.len().max(b.len()), self.0.zero());
        self.0.add_scaled_row(&mut sum, &self.0.one(), b);
        self.trimmed(sum)
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        a.iter().map(|c| self.0.neg(c)).collect()
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut product = vec![self.0.zero(); a.len() + b.len()];
        a.iter()
            .enumerate()
            .filter(|(_, c)| !self.0.is_zero(c))
            .for_each(|(k, c)| self.0.add_scaled_row(&mut product[k..], c, b));
        self.trimmed(product)
    }
}

impl Syntax for Plane {
    fn write(&self, a: &Self::Elem, out: &mut String) {
        out.push_str(&print_in_x_and_y(
            self.0.field(),
            a.iter().map(Polynomial::coefficients),
        ));
    }

    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        let [b] = &b[..] else { return None };
        a.iter().map(|c| self.0.divide(c, b)).collect()
    }

    fn symbol(&self, letter: char) -> Option<Self::Elem> {
        if letter == 'y' {
            Some(vec![self.0.zero(), self.0.one()])
        } else {
            self.0.symbol(letter).map(|x| vec![x])
        }
    }

    /// Scaled so that the total degree stays within 1024, and the terms within the usual limit.
    fn size(&self, a: &Self::Elem) -> Size {
        let total = a
            .iter()
            .enumerate()
            .filter_map(|(j, c)| Some(j + c.degree()?))
            .max()
            .unwrap_or(0);
        Size {
            bits: 0,
            degree: 1024 * total as u64,
        }
    }
}
