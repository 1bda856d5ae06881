//! The field Frac(B)\[θ\]/(f), for a monic irreducible f over a Euclidean domain B.

use std::sync::Arc;

use hermith_forms::internal::exact;
use hermith_matrix::{Matrix, Monitor, bareiss_solve};
use hermith_ring::internal::list_bytes;
use hermith_ring::{BezoutDomain, BigInt, Domain, EuclideanDomain, Ring};

/// (c₀ + c₁·θ + …)/d in lowest terms, with d normal.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Algebraic<E> {
    pub(crate) numerators: Vec<E>,
    pub(crate) denominator: E,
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

/// A number field, or the function field of a curve: the fractions of an [`IntegralClosure`](crate::IntegralClosure).
#[derive(Debug, Clone)]
pub struct Extension<B: EuclideanDomain> {
    base: B,
    /// θ^degree, as a combination of the lower powers.
    top_power: Arc<[B::Elem]>,
}

/// Divides `values` and `denominator` by their gcd, and makes the denominator normal.
pub(crate) fn cancel<B: EuclideanDomain>(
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
    let common = exact(base, denominator, &normal);
    if !base.is_one(&common) {
        values.iter_mut().for_each(|x| *x = exact(base, x, &common));
    }
    *denominator = normal;
}

impl<B: EuclideanDomain> Extension<B> {
    /// `f` is monic and not constant, from its constant term up.
    pub(crate) fn new(base: B, f: &[B::Elem]) -> Self {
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

    pub(crate) fn quotient_of(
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
    pub(crate) fn is_scalar(&self, a: &Algebraic<B::Elem>) -> bool {
        a.numerators[1..].iter().all(|c| self.base.is_zero(c))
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
        if self.is_zero(a) || self.is_zero(b) {
            return if self.is_zero(a) {
                b.clone()
            } else {
                a.clone()
            };
        }
        let (base, common) = (&self.base, self.base.gcd(&a.denominator, &b.denominator));
        let (a_rest, b_rest) = (
            exact(base, &a.denominator, &common),
            exact(base, &b.denominator, &common),
        );
        let mut sum: Vec<_> = a.numerators.iter().map(|c| base.mul(c, &b_rest)).collect();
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
        let mut product = vec![self.base.zero(); 2 * self.degree() - 1];
        for (k, c) in a
            .numerators
            .iter()
            .enumerate()
            .filter(|(_, c)| !self.base.is_zero(c))
        {
            self.base
                .add_scaled_row(&mut product[k..], c, &b.numerators);
        }
        self.quotient_of(product, self.base.mul(&a.denominator, &b.denominator))
    }

    fn heap_bytes(&self, a: &Self::Elem) -> usize {
        list_bytes(&self.base, &a.numerators) + self.base.heap_bytes(&a.denominator)
    }
}

impl<B: EuclideanDomain> Domain for Extension<B> {
    fn divide(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        let (base, degree) = (&self.base, self.degree());
        if self.is_zero(a) || self.is_zero(b) {
            return self.is_zero(a).then(|| self.zero());
        }
        let top: Vec<_> = a
            .numerators
            .iter()
            .map(|c| base.mul(c, &b.denominator))
            .collect();
        if self.is_scalar(b) {
            return Some(self.quotient_of(top, base.mul(&a.denominator, &b.numerators[0])));
        }
        let multiples: Vec<_> =
            std::iter::successors(Some(self.element(b.numerators.clone())), |x| {
                Some(self.mul(x, &self.generator()))
            })
            .take(degree)
            .collect();
        let system = Matrix::from_fn(degree, degree, |i, j| multiples[j].numerators[i].clone());
        let solution = bareiss_solve(
            base,
            &system,
            &Matrix::from_vec(degree, 1, top).ok()?,
            &Monitor::idle(),
        )
        .ok()?;
        Some(self.quotient_of(
            solution.numerators.into_entries(),
            base.mul(&a.denominator, &solution.denominator),
        ))
    }
}
