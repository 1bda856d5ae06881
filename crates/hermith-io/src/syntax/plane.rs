//! K\[x, y\], just far enough to read and print the equation of a curve.

use hermith_ring::internal::{Sum, power};
use hermith_ring::*;

use super::polynomials::push_terms;
use super::{Size, Syntax};
use crate::limits::DEGREE;

/// The highest total degree of an equation.
const TOTAL_DEGREE: u64 = 1024;

/// The polynomial whose coefficients in y are these polynomials in x.
pub fn print_in_two<K: Field + Syntax>(
    ring: &Polynomials<K>,
    y: Variable,
    by_y: &[Polynomial<K::Elem>],
) -> String {
    let x = ring.variable();
    let mut sum = Sum::default();
    for (j, terms) in by_y.iter().enumerate().rev() {
        let monomial = |i: usize| {
            let times = if i > 0 && j > 0 { "*" } else { "" };
            power(x.as_str(), i) + times + &power(y.as_str(), j)
        };
        push_terms(ring.field(), terms.coefficients(), &monomial, &mut sum);
    }
    sum.text()
}

/// Elements list their coefficients in y.
#[derive(Debug, Clone)]
pub(crate) struct Plane<K> {
    pub(crate) base: Polynomials<K>,
    pub(crate) y: Variable,
}

impl<K: Field> Plane<K> {
    fn trimmed(&self, mut terms: <Self as Ring>::Elem) -> <Self as Ring>::Elem {
        let last = terms.iter().rposition(|c| !self.base.is_zero(c));
        terms.truncate(last.map_or(0, |k| k + 1));
        terms
    }
}

impl<K: Field> Ring for Plane<K> {
    type Elem = Vec<Polynomial<K::Elem>>;

    fn zero(&self) -> Self::Elem {
        Vec::new()
    }

    fn one(&self) -> Self::Elem {
        vec![self.base.one()]
    }

    fn integer(&self, n: &BigInt) -> Self::Elem {
        self.trimmed(vec![self.base.integer(n)])
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut sum = a.clone();
        sum.resize(a.len().max(b.len()), self.base.zero());
        self.base.add_scaled_row(&mut sum, &self.base.one(), b);
        self.trimmed(sum)
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        a.iter().map(|c| self.base.neg(c)).collect()
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut product = vec![self.base.zero(); a.len() + b.len()];
        for (k, c) in a.iter().enumerate() {
            if !self.base.is_zero(c) {
                self.base.add_scaled_row(&mut product[k..], c, b);
            }
        }
        self.trimmed(product)
    }
}

impl<K: Field + Syntax> Syntax for Plane<K> {
    fn write(&self, a: &Self::Elem, out: &mut String) {
        out.push_str(&print_in_two(&self.base, self.y, a));
    }

    fn fraction(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        let [b] = &b[..] else { return None };
        a.iter().map(|c| self.base.divide(c, b)).collect()
    }

    fn symbol(&self, letter: char) -> Option<Self::Elem> {
        self.base.symbol(letter).map(|x| vec![x])
    }

    fn generators(&self) -> Vec<(Variable, Self::Elem)> {
        let of_base = self.base.generators().into_iter();
        let y = (self.y, vec![self.base.zero(), self.base.one()]);
        of_base
            .map(|(name, x)| (name, vec![x]))
            .chain([y])
            .collect()
    }

    /// The degree is scaled, so that the usual limit keeps the number of terms in bounds.
    fn size(&self, a: &Self::Elem) -> Size {
        let degrees = a.iter().enumerate();
        let total = degrees.filter_map(|(j, c)| Some(j + c.degree()?)).max();
        let degree = DEGREE / TOTAL_DEGREE * total.unwrap_or(0) as u64;
        let bits = a.iter().map(|c| self.base.size(c).bits).max();
        // The limit on bits is shared among the terms, whose number that scaling overstates.
        let bits = bits.unwrap_or(0) / if degree > 0 { TOTAL_DEGREE } else { 1 };
        Size { bits, degree }
    }

    fn has_decimals(&self) -> bool {
        self.base.has_decimals()
    }
}
