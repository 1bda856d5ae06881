//! The integral closure of Z or K\[x\] in a finite extension, known only as far as the work needs.
//!
//! An ideal is a list of generators, and stands for what they generate in the closure. It is
//! computed with in the present order, which starts as B\[θ\]. While every ideal met is invertible
//! there, the results hold in the closure too; one that is not gives a larger order, and the step
//! is repeated. So the discriminant is never factored.

mod canonical;
mod curve;
mod echelon;
pub(crate) mod extension;
mod irreducible;
mod number;
mod order;

use std::sync::{Arc, Mutex, MutexGuard};

use extension::{Algebraic, Extension};
use hermith_forms::{Error, Options};
use hermith_matrix::internal::zero_bytes;
use hermith_matrix::{Budget, Matrix};
use hermith_modular::Context;
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain, Integers, Polynomials, Ring};
use order::{Lattice, OrLarger, Order, hermite_modulo};

use crate::{DimensionOne, Ideal, Localization, PruferDomain, PseudoBasis};

mod sealed {
    use super::{Context, EuclideanDomain, IntegralClosure, Options};

    pub trait Sealed: EuclideanDomain {
        /// The options, with this ring's fast routes.
        fn routed(options: &Options) -> Options;
        /// A random element, from a set that grows with `size`.
        fn sample(&self, size: usize, context: &mut Context) -> Self::Elem;
        /// Makes the order maximal at the primes that divide `n`.
        fn maximize(closure: &IntegralClosure<Self>, n: &Self::Elem);
    }
}

/// The rings below an [`IntegralClosure`]: Z, and K\[x\] for a prime field K.
pub trait Base: sealed::Sealed {}

impl<B: sealed::Sealed> Base for B {}

/// All the algebraic integers of Q\[x\]/(f).
pub type NumberRing = IntegralClosure<Integers>;

/// The ring K\[x, y\]/(f) of a smooth affine curve over a prime field K.
pub type CurveRing<K> = IntegralClosure<Polynomials<K>>;

#[derive(Debug)]
struct Known<B: EuclideanDomain> {
    order: Arc<Order<B>>,
    /// The order is maximal at the primes that divide this.
    settled: B::Elem,
}

/// The integral closure of B in Frac(B)\[θ\]/(f): a Dedekind domain. Clones share what has been learnt of it.
#[derive(Debug, Clone)]
pub struct IntegralClosure<B: EuclideanDomain> {
    field: Extension<B>,
    known: Arc<Mutex<Known<B>>>,
}

/// An ideal and its inverse.
type Inverted<E> = (Lattice<E>, Lattice<E>);

impl<B: Base> IntegralClosure<B> {
    fn monogenic(base: B, f: &[B::Elem]) -> Result<Self, crate::Error> {
        if f.len() < 2 || !base.is_one(&f[f.len() - 1]) {
            return Err(crate::Error::NotMonic);
        }
        // The multiplication table has d³ entries.
        if f.len() > 257 {
            return Err(crate::Error::TooLarge);
        }
        let d = f.len() - 1;
        let table = d.pow(3) as u64 * zero_bytes(&base);
        Budget::default()
            .check(table, || format!("a ring of degree {d}"))
            .map_err(crate::Error::Memory)?;
        let (settled, field) = (base.one(), Extension::new(base, f));
        Ok(Self {
            known: Arc::new(Mutex::new(Known {
                order: Arc::new(Order::monogenic(field.clone())),
                settled,
            })),
            field,
        })
    }

    fn known(&self) -> MutexGuard<'_, Known<B>> {
        self.known
            .lock()
            .unwrap_or_else(std::sync::PoisonError::into_inner)
    }

    fn order(&self) -> Arc<Order<B>> {
        Arc::clone(&self.known().order)
    }

    /// The index of B\[θ\] in the part of the closure that has been needed so far.
    pub fn known_index(&self) -> B::Elem {
        let (order, base) = (self.order(), self.field.base());
        base.quotient(
            &base.pow(&order.basis.denominator, self.field.degree() as u64),
            &order.basis.index(base),
        )
    }

    /// Repeats `work` until it needs no larger order.
    fn retry<T>(&self, mut work: impl FnMut(&Order<B>) -> OrLarger<T, B>) -> T {
        loop {
            let order = self.order();
            match work(&order) {
                Ok(value) => return value,
                Err(larger) => {
                    // If another thread has enlarged it meanwhile, the next round starts from there.
                    let mut known = self.known();
                    if Arc::ptr_eq(&known.order, &order) {
                        known.order = larger;
                    }
                }
            }
        }
    }

    fn is_unit_list(&self, ideal: &Ideal<Algebraic<B::Elem>>) -> bool {
        matches!(&ideal.generators[..], [x] if self.field.is_one(x))
    }
}

fn inverted<B: Base>(
    order: &Order<B>,
    generators: &[Algebraic<B::Elem>],
) -> OrLarger<Inverted<B::Elem>, B> {
    let lattice = order.span(generators);
    order.invert(&lattice).map(|inverse| (lattice, inverse))
}

/// The least scalar, and then those rows of the basis that are not multiples of it.
fn listed<B: Base>(order: &Order<B>, lattice: &Lattice<B::Elem>) -> Ideal<Algebraic<B::Elem>> {
    let (base, d) = (order.base(), lattice.rows.rows());
    let needed = |&i: &usize| {
        i + 1 == d
            || lattice
                .rows
                .row(i)
                .iter()
                .any(|x| base.divide(x, lattice.least()).is_none())
    };
    Ideal {
        generators: (0..d)
            .rev()
            .filter(needed)
            .map(|i| order.element(lattice.rows.row(i), &lattice.denominator))
            .collect(),
    }
}

impl<B: Base> PruferDomain for IntegralClosure<B> {
    type Fractions = Extension<B>;

    fn fractions(&self) -> &Extension<B> {
        &self.field
    }

    fn contains(&self, x: &Algebraic<B::Elem>) -> bool {
        self.field.base().is_one(&x.denominator)
            || self.ideal_contains(&self.unit_ideal(), std::slice::from_ref(x))
    }

    fn localize(
        &self,
        a: &Algebraic<B::Elem>,
        b: &Algebraic<B::Elem>,
    ) -> Localization<Algebraic<B::Elem>> {
        let [first, second] = [a, b].map(|x| Ideal::new(&self.field, [x.clone()]));
        Localization::from_t(&self.field, a, b, self.separate(&first, &second))
    }

    fn ideal(&self, generators: &[Algebraic<B::Elem>]) -> Ideal<Algebraic<B::Elem>> {
        let (given, order) = (
            Ideal::new(&self.field, generators.iter().cloned()),
            self.order(),
        );
        if given.generators.len() < 2 {
            given
        } else {
            listed(&order, &order.span(&given.generators))
        }
    }

    /// An element outside an invertible ideal stays outside in the closure if their sum is invertible too.
    fn ideal_contains(
        &self,
        ideal: &Ideal<Algebraic<B::Elem>>,
        elements: &[Algebraic<B::Elem>],
    ) -> bool {
        let plain = |x: &Algebraic<B::Elem>| {
            self.field.is_zero(x)
                || self.is_unit_list(ideal) && self.field.base().is_one(&x.denominator)
        };
        if elements.iter().all(plain) || ideal.is_zero() {
            return elements.iter().all(plain);
        }
        self.retry(|order| {
            let lattice = order.span(&ideal.generators);
            let Some(outside) = elements.iter().find(|x| !order.contains(&lattice, x)) else {
                return Ok(true);
            };
            order.invert(&lattice)?;
            inverted(
                order,
                &[&ideal.generators[..], std::slice::from_ref(outside)].concat(),
            )
            .map(|_| false)
        })
    }

    fn ideal_product(
        &self,
        a: &Ideal<Algebraic<B::Elem>>,
        b: &Ideal<Algebraic<B::Elem>>,
    ) -> Ideal<Algebraic<B::Elem>> {
        match (&a.generators[..], &b.generators[..]) {
            ([], _) | (_, []) => Ideal::new(&self.field, []),
            ([x], _) => b.scaled(&self.field, x),
            (_, [y]) => a.scaled(&self.field, y),
            (a, b) => {
                let order = self.order();
                listed(&order, &order.product(&order.span(a), &order.span(b)))
            }
        }
    }

    fn ideal_inverse(&self, a: &Ideal<Algebraic<B::Elem>>) -> Option<Ideal<Algebraic<B::Elem>>> {
        match &a.generators[..] {
            [] => None,
            [x] => Some(Ideal::new(&self.field, self.field.inverse(x))),
            all => Some(self.retry(|order| Ok(listed(order, &inverted(order, all)?.1)))),
        }
    }

    fn separate(
        &self,
        a: &Ideal<Algebraic<B::Elem>>,
        b: &Ideal<Algebraic<B::Elem>>,
    ) -> Algebraic<B::Elem> {
        if a.is_zero() || b.is_zero() {
            return if a.is_zero() {
                self.field.zero()
            } else {
                self.field.one()
            };
        }
        let (base, d) = (self.field.base(), self.field.degree());
        self.retry(|order| {
            let (_, inverse) = inverted(order, &[&a.generators[..], &b.generators].concat())?;
            let [a, b] = [a, b].map(|x| order.product(&order.span(&x.generators), &inverse));
            // These two are coprime, so the last row of the form is 1, beside its part in the first.
            let rows = Matrix::from_fn(2 * d, 2 * d, |i, j| match (i < d, j < d) {
                (true, _) => a.rows[(i, j % d)].clone(),
                (false, true) => b.rows[(i - d, j)].clone(),
                (false, false) => base.zero(),
            });
            Ok(order.element(
                &hermite_modulo(base, &rows, d, &base.mul(a.least(), b.least())).row(d - 1)[d..],
                &base.one(),
            ))
        })
    }

    fn reduce(&self, ideal: &Ideal<Algebraic<B::Elem>>, elements: &mut [Algebraic<B::Elem>]) {
        canonical::reduce(self, ideal, elements);
    }

    fn simplify(&self, ideal: &Ideal<Algebraic<B::Elem>>) -> Ideal<Algebraic<B::Elem>> {
        if ideal.is_zero() || self.is_unit_list(ideal) {
            ideal.clone()
        } else {
            canonical::two_generators(self, ideal)
        }
    }

    fn echelon_basis(
        &self,
        generators: &PseudoBasis<Algebraic<B::Elem>>,
        options: &Options,
    ) -> Result<Option<PseudoBasis<Algebraic<B::Elem>>>, Error> {
        self.retry(|order| echelon::basis(order, generators, &B::routed(&options.inner(false))))
            .map(Some)
    }
}

impl<B: Base> DimensionOne for IntegralClosure<B> {}
