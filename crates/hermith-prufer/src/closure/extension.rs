//! The field Frac(B)\[θ\]/(f), for a monic irreducible f over a Euclidean domain B.

use std::sync::Arc;

use hermith_forms::internal::exact;
use hermith_matrix::{Matrix, Monitor, bareiss_solve};
use hermith_ring::internal::{Visitor, convolve, list_bytes};
use hermith_ring::{BezoutDomain, BigInt, Domain, EuclideanDomain, Integers, Ring, Variable};

use super::resultant;
use super::staircase::{Terms, trimmed};
use crate::tuning::Tuning;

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
    pub(super) base: B,
    degree: usize,
    /// θ^degree, as a combination of the lower powers: each place with its coefficient, if not zero.
    top_power: Arc<[(usize, B::Elem)]>,
    pub(super) variable: Variable,
    /// θ is this times the root that has that name.
    pub(super) scale: B::Elem,
}

/// The faster arithmetic of a high degree, where B has one.
struct Modular<B: Ring> {
    product: OfTwo<B, Terms<B>>,
    inverse: OfTwo<B, Option<WithDenominator<B>>>,
}

/// A function of two polynomials over B.
type OfTwo<B, T> = fn(&[<B as Ring>::Elem], &[<B as Ring>::Elem]) -> T;
type WithDenominator<B> = (Terms<B>, <B as Ring>::Elem);

struct OverIntegers;

impl Visitor for OverIntegers {
    type Output<R: EuclideanDomain> = Option<Modular<R>>;

    fn integers(self) -> Option<Modular<Integers>> {
        Some(Modular {
            product: convolve,
            inverse: resultant::inverse,
        })
    }

    fn other<R: EuclideanDomain>(self) -> Option<Modular<R>> {
        None
    }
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
        let degree = f.len() - 1;
        let terms = f[..degree].iter().map(|c| base.neg(c)).enumerate();
        Self {
            degree,
            top_power: terms.filter(|(_, c)| !base.is_zero(c)).collect(),
            variable: Variable::X,
            scale: base.one(),
            base,
        }
    }

    /// f, from its constant term up.
    pub(super) fn polynomial(&self) -> Terms<B> {
        let mut f = vec![self.base.zero(); self.degree];
        for (place, c) in self.top_power.iter() {
            f[*place] = self.base.neg(c);
        }
        f.push(self.base.one());
        f
    }

    fn modular(&self) -> Option<Modular<B>> {
        B::identify(OverIntegers).filter(|_| self.degree >= Tuning::MEASURED.modular_degree)
    }

    /// The name of the [root](Self::root).
    pub fn variable(&self) -> Variable {
        self.variable
    }

    /// The root of the polynomial that the ring was made from. If that had the leading coefficient c,
    /// it is θ/c.
    pub fn root(&self) -> Algebraic<B::Elem> {
        self.quotient_of(vec![self.base.zero(), self.base.one()], self.scale.clone())
    }

    /// The numerators of x on the powers of the [root](Self::root), over its own denominator.
    pub fn on_powers_of_root(&self, x: &Algebraic<B::Elem>) -> Vec<B::Elem> {
        let mut power = self.base.one();
        let mut terms = trimmed(&self.base, x.numerators.clone());
        for term in terms
            .iter_mut()
            .skip(1)
            .filter(|_| !self.base.is_one(&self.scale))
        {
            power = self.base.mul(&power, &self.scale);
            *term = self.base.mul(term, &power);
        }
        terms
    }

    /// B.
    pub fn base(&self) -> &B {
        &self.base
    }

    /// The degree of f.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// θ: the x of a number ring with a monic polynomial, or the y of a curve.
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
    #[doc(hidden)]
    pub fn quotient_of(
        &self,
        mut numerators: Vec<B::Elem>,
        mut denominator: B::Elem,
    ) -> Algebraic<B::Elem> {
        let degree = self.degree();
        while numerators.len() > degree {
            if let Some(top) = numerators.pop().filter(|top| !self.base.is_zero(top)) {
                let first = numerators.len() - degree;
                for (place, c) in self.top_power.iter() {
                    (self.base).add_product(&mut numerators[first + place], &top, c);
                }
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

    /// The multiples of c₀ + c₁·θ + … by θᵈ⁻¹, …, θ, 1, on those same powers.
    pub(super) fn multiples(&self, terms: &[B::Elem]) -> Matrix<B::Elem> {
        let d = self.degree;
        let mut rows = Matrix::zero(&self.base, d, d);
        for (to, c) in rows.row_mut(d - 1).iter_mut().rev().zip(terms) {
            to.clone_from(c);
        }
        for i in (0..d - 1).rev() {
            let (next, last) = rows.two_rows_mut(i, i + 1);
            next[..d - 1].clone_from_slice(&last[1..]);
            for (place, c) in self.top_power.iter() {
                (self.base).add_product(&mut next[d - 1 - place], &last[0], c);
            }
        }
        rows
    }

    /// The numerators of a, without the zeros at the top.
    fn terms<'a>(&self, a: &'a Algebraic<B::Elem>) -> &'a [B::Elem] {
        let last = a.numerators.iter().rposition(|c| !self.base.is_zero(c));
        &a.numerators[..last.map_or(0, |degree| degree + 1)]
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
        let denominator = base.mul(&a.denominator, &b.denominator);
        let [a, b] = [a, b].map(|x| self.terms(x));
        if let Some(modular) = self.modular().filter(|_| !a.is_empty() && !b.is_empty()) {
            return self.quotient_of((modular.product)(a, b), denominator);
        }
        let mut product = vec![base.zero(); 2 * self.degree() - 1];
        for (k, c) in a.iter().enumerate() {
            if !base.is_zero(c) {
                base.add_scaled_row(&mut product[k..], c, b);
            }
        }
        self.quotient_of(product, denominator)
    }

    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        list_bytes(&self.base, &a.numerators) + self.base.heap_bytes(&a.denominator)
    }
}

impl<B: EuclideanDomain> Domain for Extension<B> {
    /// Solves b·x = a as a linear system over B, or in a high degree modulo primes.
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
        let by_primes = |modular: Modular<B>| (modular.inverse)(&self.polynomial(), self.terms(b));
        if let Some((numerators, denominator)) = self.modular().and_then(by_primes) {
            let inverse = self.quotient_of(numerators, denominator);
            return Some(self.mul(&self.quotient_of(top, a.denominator.clone()), &inverse));
        }
        let system = self.multiples(&b.numerators).transpose();
        let column = Matrix::from_vec(self.degree(), 1, top.into_iter().rev().collect()).ok()?;
        let x = bareiss_solve(base, &system, &column, &Monitor::idle()).ok()?;
        let denominator = base.mul(&a.denominator, &x.denominator);
        Some(self.descending(x.numerators.entries(), denominator))
    }
}
