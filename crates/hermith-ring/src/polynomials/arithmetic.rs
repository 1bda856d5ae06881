//! The ring operations of K\[x\].

use num_bigint::BigInt;

use super::element::Polynomial;
use crate::heap::list_bytes;
use crate::traits::square_and_multiply;
use crate::{Field, Polynomials, Ring, Variable};

impl<K: Field> Polynomials<K> {
    /// The polynomials over `field`.
    pub const fn new(field: K) -> Self {
        Self {
            field,
            variable: Variable::X,
        }
    }

    /// The same ring, in which the variable is read and written by this name.
    #[must_use]
    pub fn with_variable(self, variable: Variable) -> Self {
        Self { variable, ..self }
    }

    /// The name of the variable.
    pub fn variable(&self) -> Variable {
        self.variable
    }

    /// The polynomial with these integer coefficients.
    #[doc(hidden)]
    pub fn image(&self, f: &[BigInt]) -> Polynomial<K::Elem> {
        self.polynomial(f.iter().map(|c| self.field.integer(c)).collect())
    }

    /// K.
    pub fn field(&self) -> &K {
        &self.field
    }

    /// The polynomial with these coefficients, from the constant term up.
    pub fn polynomial(&self, mut coefficients: Vec<K::Elem>) -> Polynomial<K::Elem> {
        let leading = coefficients.iter().rposition(|c| !self.field.is_zero(c));
        coefficients.truncate(leading.map_or(0, |degree| degree + 1));
        Polynomial { coefficients }
    }

    /// c·x^`degree`.
    pub fn monomial(&self, c: K::Elem, degree: usize) -> Polynomial<K::Elem> {
        let zeros = std::iter::repeat_n(self.field.zero(), degree);
        self.polynomial(zeros.chain([c]).collect())
    }

    /// The derivative.
    pub fn derivative(&self, a: &Polynomial<K::Elem>) -> Polynomial<K::Elem> {
        let term = |k: usize| {
            self.field
                .mul(&self.field.integer(&k.into()), &a.coefficients[k])
        };
        self.polynomial((1..a.coefficients.len()).map(term).collect())
    }

    /// Adds c·x^`shift`·`b` to `sum`.
    fn add_shifted(&self, sum: &mut Polynomial<K::Elem>, c: &K::Elem, shift: usize, b: &[K::Elem]) {
        let mut terms = std::mem::take(&mut sum.coefficients);
        terms.resize(terms.len().max(shift + b.len()), self.field.zero());
        self.field.add_scaled_row(&mut terms[shift..], c, b);
        *sum = self.polynomial(terms);
    }
}

impl<K: Field> Ring for Polynomials<K> {
    type Elem = Polynomial<K::Elem>;

    fn has_denominators(&self) -> bool {
        self.field.has_denominators()
    }

    fn denominator(&self, a: &Self::Elem) -> Option<[Self::Elem; 2]> {
        let field = &self.field;
        let mut common = [field.one(), field.one()];
        for x in a.coefficients().iter().filter(|_| field.has_denominators()) {
            if let Some(lacking) = field.denominator(&field.mul(x, &common[0])) {
                common = [0, 1].map(|k| field.mul(&common[k], &lacking[k]));
            }
        }
        (!field.is_one(&common[0])).then(|| common.map(|c| self.monomial(c, 0)))
    }

    fn zero(&self) -> Self::Elem {
        Polynomial::default()
    }

    fn one(&self) -> Self::Elem {
        self.monomial(self.field.one(), 0)
    }

    fn integer(&self, n: &BigInt) -> Self::Elem {
        self.monomial(self.field.integer(n), 0)
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.coefficients.is_empty()
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        matches!(&a.coefficients[..], [c] if self.field.is_one(c))
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let (long, short) = if a.degree() < b.degree() {
            (b, a)
        } else {
            (a, b)
        };
        let mut sum = long.coefficients.clone();
        for (x, y) in sum.iter_mut().zip(&short.coefficients) {
            if !self.field.is_zero(y) {
                *x = self.field.add(x, y);
            }
        }
        self.polynomial(sum)
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        Polynomial {
            coefficients: a.coefficients.iter().map(|c| self.field.neg(c)).collect(),
        }
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut product = self.zero();
        self.add_product(&mut product, a, b);
        product
    }

    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        match a.coefficients.split_last() {
            Some((c, lower)) if lower.iter().all(|c| self.field.is_zero(c)) => {
                self.monomial(self.field.pow(c, exponent), lower.len() * exponent as usize)
            }
            _ => square_and_multiply(self, a, exponent),
        }
    }

    fn add_product(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        let (long, short) = if a.degree() < b.degree() {
            (b, a)
        } else {
            (a, b)
        };
        match &short.coefficients[..] {
            [] => {}
            [c] => self.add_shifted(sum, c, 0, &long.coefficients),
            short => {
                let product = Polynomial {
                    coefficients: self.field.convolve(short, &long.coefficients),
                };
                *sum = if self.is_zero(sum) {
                    product
                } else {
                    self.add(sum, &product)
                };
            }
        }
    }

    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        list_bytes(self.field(), &a.coefficients)
    }
}
