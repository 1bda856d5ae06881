//! Representatives and generators that depend only on the ideal, not on how much of the closure is known.
//!
//! Let S be the primes of the base ring at which the ideal, or the element, is not trivial. The order
//! is made maximal at S, and then the lattice that agrees with the ideal at S and with B\[θ\]
//! elsewhere is intrinsic. Its Hermite form, in the powers of θ, fixes the representatives.

use std::sync::Arc;

use hermith_forms::internal::{coprime_part, exact};
use hermith_modular::Context;
use hermith_ring::{BezoutDomain, Domain};

use super::extension::Algebraic;
use super::order::{Lattice, Order};
use super::{Base, IntegralClosure, inverted};
use crate::Ideal;

/// An order that is maximal wherever the ideal or the elements have denominators or factors, and the ideal in it.
fn settle<B: Base>(
    closure: &IntegralClosure<B>,
    ideal: &Ideal<Algebraic<B::Elem>>,
    elements: &[Algebraic<B::Elem>],
) -> (Arc<Order<B>>, Lattice<B::Elem>) {
    let (base, before) = (closure.field.base(), closure.order());
    let lattice = before.span(&ideal.generators);
    let mut denominators: Vec<_> = elements.iter().map(|x| before.coordinates(x).1).collect();
    denominators.dedup();
    denominators
        .iter()
        .chain([lattice.least(), &lattice.denominator])
        .filter(|n| !base.is_one(n))
        .for_each(|n| B::maximize(closure, n));
    let order = closure.order();
    let lattice = if Arc::ptr_eq(&order, &before) {
        lattice
    } else {
        order.span(&ideal.generators)
    };
    (order, lattice)
}

/// The part of n made of the primes of `support`.
fn part<B: Base>(base: &B, n: &B::Elem, support: &B::Elem) -> B::Elem {
    exact(base, n, &coprime_part(base, n, support))
}

/// The intrinsic lattice of the ideal, for the primes of `support`, in the powers of θ.
fn intrinsic<B: Base>(
    order: &Order<B>,
    lattice: &Lattice<B::Elem>,
    support: &B::Elem,
) -> Lattice<B::Elem> {
    let (base, scale) = (order.base(), &order.basis.denominator);
    if base.is_one(scale) {
        return lattice.clone();
    }
    let (rows, own) = (
        lattice.rows.mul(base, &order.basis.rows).expect("d×d"),
        part(base, scale, support),
    );
    Lattice::new(
        base,
        &rows,
        &base.mul(lattice.least(), &own),
        base.mul(&lattice.denominator, &own),
    )
}

fn from_powers<B: Base>(
    order: &Order<B>,
    descending: &[B::Elem],
    denominator: B::Elem,
) -> Algebraic<B::Elem> {
    order
        .field
        .quotient_of(descending.iter().rev().cloned().collect(), denominator)
}

pub(super) fn reduce<B: Base>(
    closure: &IntegralClosure<B>,
    ideal: &Ideal<Algebraic<B::Elem>>,
    elements: &mut [Algebraic<B::Elem>],
) {
    let (base, (order, lattice)) = (closure.field.base(), settle(closure, ideal, elements));
    let own_support = base.mul(lattice.least(), &lattice.denominator);
    let own = intrinsic(&order, &lattice, &own_support);
    for x in elements {
        let extra = coprime_part(base, &order.coordinates(x).1, &own_support);
        let (support, wider) = (
            base.mul(&own_support, &extra),
            (!base.is_one(&extra))
                .then(|| intrinsic(&order, &lattice, &base.mul(&own_support, &extra))),
        );
        let target = wider.as_ref().unwrap_or(&own);
        // Outside S the element is integral, so its denominator there may be inverted modulo the rest.
        let outside = coprime_part(base, &x.denominator, &support);
        let inside = exact(base, &x.denominator, &outside);
        let factor = if base.is_one(&outside) {
            base.one()
        } else {
            base.bezout(&base.mul(&inside, target.least()), &outside).t
        };
        let vector: Vec<_> = x
            .numerators
            .iter()
            .rev()
            .map(|c| base.mul(c, &factor))
            .collect();
        *x = from_powers(
            &order,
            &target.reduce(base, &vector, &inside),
            base.mul(&inside, &target.denominator),
        );
    }
}

/// The least scalar of a nonzero ideal, and the first element in a fixed sequence that generates it with that.
///
/// An invertible ideal is principal modulo its scalar, so a fixed share of its elements will do, and the
/// search ends. The ideal may fail to be invertible only where a square hides in the discriminant.
pub(super) fn two_generators<B: Base>(
    closure: &IntegralClosure<B>,
    ideal: &Ideal<Algebraic<B::Elem>>,
) -> Ideal<Algebraic<B::Elem>> {
    // The rows of the basis come first. This many random elements after them nearly always suffice.
    let mut tries = closure.field.degree() + 32;
    loop {
        let (order, lattice) = settle(closure, ideal, &[]);
        if let Some(pair) = search_pair(&order, &lattice, tries) {
            return pair;
        }
        closure.retry(|order| inverted(order, &ideal.generators));
        tries *= 2;
    }
}

/// The least scalar, alone or with the first of so many candidates that completes it.
fn search_pair<B: Base>(
    order: &Order<B>,
    lattice: &Lattice<B::Elem>,
    tries: usize,
) -> Option<Ideal<Algebraic<B::Elem>>> {
    let base = order.base();
    let d = lattice.rows.rows();
    let basis = intrinsic(
        order,
        lattice,
        &base.mul(lattice.least(), &lattice.denominator),
    );
    let scalar = from_powers(order, basis.rows.row(d - 1), basis.denominator.clone());
    if lattice
        .rows
        .entries()
        .iter()
        .all(|x| base.divide(x, lattice.least()).is_some())
    {
        return Some(Ideal {
            generators: vec![scalar],
        });
    }
    let mut context = Context::default();
    let candidate = |attempt: usize| {
        // The coefficients widen slowly, so that the generator is short.
        let random = |_| base.sample(attempt / 8, &mut context);
        let vector = if attempt < d {
            basis.rows.row(d - 1 - attempt).to_vec()
        } else {
            order.times(&(0..d).map(random).collect::<Vec<_>>(), &basis.rows)
        };
        Ideal::new(
            &order.field,
            [
                scalar.clone(),
                from_powers(order, &vector, basis.denominator.clone()),
            ],
        )
    };
    (1..tries)
        .map(candidate)
        .find(|pair| order.span(&pair.generators) == *lattice)
}
