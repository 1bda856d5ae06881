//! The field Frac(B)\[θ\]/(f), for a monic irreducible f over a Euclidean domain B.

use std::sync::Arc;

use hermith_forms::internal::exact;
use hermith_matrix::{Matrix, Monitor, bareiss_solve};
use hermith_ring::internal::list_bytes;
use hermith_ring::{BezoutDomain, BigInt, Domain, EuclideanDomain, Ring};

/// (c₀ + c₁·θ + …)/d in lowest terms, with d normal.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Algebraic<E> {
    pub(super) numerators: Vec<E>,
    pub(super) denominator: E,
}

impl<E> Algebraic<E> {
    /// The cᵢ, as many as the degree of the field.
    pub fn numerators(&self) -> &[E] {
        &self.numerators
    }

    /// d.
    pub fn denominator(&self) -> &E {
        &self.denominator
    }
}

/// A number field, or the function field of a curve: the fractions of an
/// [`IntegralClosure`](crate::IntegralClosure).
#[derive(Debug, Clone)]
pub struct Extension<B: EuclideanDomain> {
    base: B,
    /// θ^degree, as a combination of the lower powers.
    top_power: Arc<[B::Elem]>,
}

/// Divides `values` and `denominator` by their gcd, and makes the denominator normal.
pub(super) fn cancel<B: EuclideanDomain>(
    base: &B,
    values: &mut [B::Elem],
    denominator: &mut B::Elem,
) {
    if base.is_one(denominator) {
        return;
    }
    let mut common = base.normal(denominator);
    for x in values.iter() {
        if !base.is_one(&common) {
            common = base.gcd(&common, &base.rem(x, &common));
        }
    }
    let normal = base.normal(&exact(base, denominator, &common));
    // This is the gcd, times the unit that was taken out of the denominator.
    let divisor = exact(base, denominator, &normal);
    if !base.is_one(&divisor) {
        for x in values {
            *x = exact(base, x, &divisor);
        }
    }
    *denominator = normal;
}

/// c times each of the `values`.
pub(super) fn scaled<B: Ring>(base: &B, values: &[B::Elem], c: &B::Elem) -> Vec<B::Elem> {
    values.iter().map(|x| base.mul(x, c)).collect()
}

impl<B: EuclideanDomain> Extension<B> {
    /// `f` is monic and not constant, from its constant term up.
    pub(super) fn new(base: B, f: &[B::Elem]) -> Self {
        Self {
            top_power: f[..f.len() - 1].iter().map(|c| base.neg(c)).collect(),
            base,
        }
    }

    /// B.
    pub fn base(&self) -> &B {
        &self.base
    }

    /// The degree of f.
    pub fn degree(&self) -> usize {
        self.top_power.len()
    }

    /// θ: the x of a number ring, or the y of a curve.
    pub fn generator(&self) -> Algebraic<B::Elem> {
        self.element(vec![self.base.zero(), self.base.one()])
    }

    /// c₀ + c₁·θ + …, for any number of coefficients.
    pub fn element(&self, coefficients: Vec<B::Elem>) -> Algebraic<B::Elem> {
        self.quotient_of(coefficients, self.base.one())
    }

    /// The element with these coefficients of θᵈ⁻¹, …, θ, 1, over a nonzero denominator.
    pub(super) fn descending(
        &self,
        numerators: &[B::Elem],
        denominator: B::Elem,
    ) -> Algebraic<B::Elem> {
        self.quotient_of(numerators.iter().rev().cloned().collect(), denominator)
    }

    /// (c₀ + c₁·θ + …) over a nonzero denominator, reduced modulo f and to lowest terms.
    pub(super) fn quotient_of(
        &self,
        mut numerators: Vec<B::Elem>,
        mut denominator: B::Elem,
    ) -> Algebraic<B::Elem> {
        let degree = self.degree();
        while numerators.len() > degree {
            if let Some(top) = numerators.pop().filter(|top| !self.base.is_zero(top)) {
                let first = numerators.len() - degree;
                self.base
                    .add_scaled_row(&mut numerators[first..], &top, &self.top_power);
            }
        }
        numerators.resize(degree, self.base.zero());
        cancel(&self.base, &mut numerators, &mut denominator);
        Algebraic {
            numerators,
            denominator,
        }
    }

    /// Whether a lies in the field of fractions of B.
    pub(super) fn is_scalar(&self, a: &Algebraic<B::Elem>) -> bool {
        a.numerators[1..].iter().all(|c| self.base.is_zero(c))
    }

    /// The matrix whose column j is θʲ times the numerator of a.
    fn multiplication_matrix(&self, a: &Algebraic<B::Elem>) -> Matrix<B::Elem> {
        let degree = self.degree();
        let theta = self.generator();
        let mut columns = vec![self.element(a.numerators.clone())];
        for j in 1..degree {
            columns.push(self.mul(&columns[j - 1], &theta));
        }
        Matrix::from_fn(degree, degree, |i, j| columns[j].numerators[i].clone())
    }
}

impl<B: EuclideanDomain> Ring for Extension<B> {
    type Elem = Algebraic<B::Elem>;

    fn zero(&self) -> Self::Elem {
        self.element(Vec::new())
    }

    fn one(&self) -> Self::Elem {
        self.element(vec![self.base.one()])
    }

    fn integer(&self, n: &BigInt) -> Self::Elem {
        self.element(vec![self.base.integer(n)])
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.numerators.iter().all(|c| self.base.is_zero(c))
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        if self.is_zero(a) {
            return b.clone();
        }
        if self.is_zero(b) {
            return a.clone();
        }
        let base = &self.base;
        if a.denominator == b.denominator {
            let pairs = a.numerators.iter().zip(&b.numerators);
            let sum = pairs.map(|(x, y)| base.add(x, y)).collect();
            return self.quotient_of(sum, a.denominator.clone());
        }
        let common = base.gcd(&a.denominator, &b.denominator);
        let a_rest = exact(base, &a.denominator, &common);
        let b_rest = exact(base, &b.denominator, &common);
        let mut sum = scaled(base, &a.numerators, &b_rest);
        base.add_scaled_row(&mut sum, &a_rest, &b.numerators);
        self.quotient_of(sum, base.mul(&a.denominator, &b_rest))
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        Algebraic {
            numerators: a.numerators.iter().map(|c| self.base.neg(c)).collect(),
            denominator: a.denominator.clone(),
        }
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let base = &self.base;
        let mut product = vec![base.zero(); 2 * self.degree() - 1];
        for (k, c) in a.numerators.iter().enumerate() {
            if !base.is_zero(c) {
                base.add_scaled_row(&mut product[k..], c, &b.numerators);
            }
        }
        self.quotient_of(product, base.mul(&a.denominator, &b.denominator))
    }

    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        list_bytes(&self.base, &a.numerators) + self.base.heap_bytes(&a.denominator)
    }
}

impl<B: EuclideanDomain> Domain for Extension<B> {
    /// Solves b·x = a as a linear system over B.
    fn divide(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        if self.is_zero(a) {
            return Some(self.zero());
        }
        if self.is_zero(b) {
            return None;
        }
        let base = &self.base;
        let top = scaled(base, &a.numerators, &b.denominator);
        if self.is_scalar(b) {
            return Some(self.quotient_of(top, base.mul(&a.denominator, &b.numerators[0])));
        }
        let system = self.multiplication_matrix(b);
        let column = Matrix::from_vec(self.degree(), 1, top).ok()?;
        let x = bareiss_solve(base, &system, &column, &Monitor::idle()).ok()?;
        let denominator = base.mul(&a.denominator, &x.denominator);
        Some(self.quotient_of(x.numerators.into_entries(), denominator))
    }
}
