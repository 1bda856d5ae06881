//! Representatives and generators that depend only on the ideal, not on how much of the closure is
//! known.
//!
//! Let S be the primes of the base ring at which the ideal, or the element, is not trivial. The
//! order is made maximal at S, and then the lattice that agrees with the ideal at S and with B\[θ\]
//! elsewhere is intrinsic. Its Hermite form, in the powers of θ, fixes the representatives.

use std::sync::Arc;

use hermith_forms::internal::{coprime_part, exact};
use hermith_matrix::Matrix;
use hermith_modular::Context;
use hermith_ring::{BezoutDomain, Domain};

use super::base::Base;
use super::extension::{Algebraic, Extension};
use super::lattice::{Lattice, combination, compose};
use super::order::Order;
use super::ring::IntegralClosure;
use super::staircase::step_rows;
use crate::Ideal;

/// The random candidates in the first round of the search for a second generator.
///
/// If each has an even chance, they all fail once in 2³² times. Failing only costs another round.
const FIRST_RANDOM_TRIES: usize = 32;

/// After so many candidates, their coefficients come from a larger set.
///
/// They widen slowly, so that the generator is short. This number defines the sequence of
/// candidates, and so the generators that are printed.
const TRIES_FOR_EACH_SIZE: usize = 8;

/// Above this degree, short elements seldom generate, and none is sought.
const LARGEST_SEARCHED_DEGREE: usize = 32;

/// Above this degree, the first candidates are made of the lowest rows only, which keeps them short.
const LARGEST_DENSE_DEGREE: usize = 32;

/// Replaces each element by its canonical representative modulo the nonzero ideal.
pub(super) fn reduce<B: Base>(
    closure: &IntegralClosure<B>,
    ideal: &Ideal<Algebraic<B::Elem>>,
    elements: &mut [Algebraic<B::Elem>],
) {
    let field = &closure.field;
    let base = field.base();
    let ideal = Settled::new(closure, ideal, elements);
    let support = ideal.support();
    let lattice = ideal.intrinsic(&support);
    for x in elements {
        let extra = coprime_part(base, &ideal.order.coordinates(x).denominator, &support);
        *x = if base.is_one(&extra) {
            representative(field, &lattice, &support, x)
        } else {
            let wider = base.mul(&support, &extra);
            representative(field, &ideal.intrinsic(&wider), &wider, x)
        };
    }
}

/// The representative of x modulo the intrinsic `lattice` for S, the primes of `support`.
fn representative<B: Base>(
    field: &Extension<B>,
    lattice: &Lattice<B::Elem>,
    support: &B::Elem,
    x: &Algebraic<B::Elem>,
) -> Algebraic<B::Elem> {
    let base = field.base();
    // Outside S the element is integral, so its denominator there may be inverted modulo the rest.
    let outside = coprime_part(base, &x.denominator, support);
    let inside = exact(base, &x.denominator, &outside);
    let inverse = if base.is_one(&outside) {
        base.one()
    } else {
        base.bezout(&base.mul(&inside, lattice.least()), &outside).t
    };
    let descending = x.numerators.iter().rev();
    let vector: Vec<_> = descending.map(|c| base.mul(c, &inverse)).collect();
    let rest = lattice.reduce(base, &vector, &inside);
    field.descending(&rest, base.mul(&inside, &lattice.denominator))
}

/// One generator of a nonzero ideal if a search finds one, and else two.
pub(super) fn generators<B: Base>(
    closure: &IntegralClosure<B>,
    ideal: &Ideal<Algebraic<B::Elem>>,
) -> Ideal<Algebraic<B::Elem>> {
    let pair = two_generators(closure, ideal);
    if pair.generators.len() == 1 {
        return pair;
    }
    one_generator(closure, &pair).unwrap_or(pair)
}

/// Whether [`generators`] gives one for every principal ideal.
pub(super) fn decides_principal<B: Base>(closure: &IntegralClosure<B>) -> bool {
    closure.field.degree() <= LARGEST_SEARCHED_DEGREE && B::decides_principal(closure)
}

/// The search is among the elements that are integral at some more primes, where B\[θ\] may lack
/// all the short generators.
fn one_generator<B: Base>(
    closure: &IntegralClosure<B>,
    ideal: &Ideal<Algebraic<B::Elem>>,
) -> Option<Ideal<Algebraic<B::Elem>>> {
    let field = &closure.field;
    let base = field.base();
    if field.degree() > LARGEST_SEARCHED_DEGREE {
        return None;
    }
    let bad_primes = B::searched_primes(closure);
    B::maximize(closure, &bad_primes);
    let settled = Settled::new(closure, ideal, &[]);
    let basis = settled.intrinsic(&base.mul(&settled.support(), &bad_primes));
    let power = |x| base.pow(x, field.degree() as u64);
    let norm = base.mul(&settled.lattice.index(base), &power(&basis.denominator));
    let norm = base.divide(&norm, &power(&settled.lattice.denominator))?;
    let vector = B::generator(field, &basis.rows, &norm)?;
    Some(Ideal::principal(
        field,
        &field.descending(&vector, basis.denominator),
    ))
}

/// The least scalar n of a nonzero ideal I, and the first element in a fixed sequence that
/// generates I with n.
///
/// Each round tries twice as much of the sequence as the last. The first may fail because I is not
/// invertible in the order, where a square hides in the discriminant. After it, I is invertible,
/// and stays so in every larger order.
///
/// Then x completes the pair unless it lies in P·I for one of the finitely many primes P that
/// contain n·I⁻¹. By the Chinese remainder theorem, that leaves the share ∏(1 − 1/N(P)) of the
/// classes of I/(n). The candidates spread over all those classes, so the search ends with
/// probability 1, after about the inverse of that share. This is a few tries, unless very many
/// primes of small norm contain n.
fn two_generators<B: Base>(
    closure: &IntegralClosure<B>,
    ideal: &Ideal<Algebraic<B::Elem>>,
) -> Ideal<Algebraic<B::Elem>> {
    let mut tries = closure.field.degree().min(LARGEST_DENSE_DEGREE) + FIRST_RANDOM_TRIES;
    loop {
        if let Some(pair) = Settled::new(closure, ideal, &[]).search_pair(tries) {
            return pair;
        }
        closure.retry(|order| order.invert(&order.span(&ideal.generators)));
        tries *= 2;
    }
}

/// An ideal, in an order that is maximal at S.
struct Settled<B: Base> {
    order: Arc<Order<B>>,
    lattice: Lattice<B::Elem>,
}

impl<B: Base> Settled<B> {
    /// S is where the ideal has factors or denominators, or the elements have denominators.
    fn new(
        closure: &IntegralClosure<B>,
        ideal: &Ideal<Algebraic<B::Elem>>,
        elements: &[Algebraic<B::Elem>],
    ) -> Self {
        let before = closure.order();
        let mut lattice = before.span(&ideal.generators);
        let denominator = |x| before.coordinates(x).denominator;
        let mut denominators: Vec<_> = elements.iter().map(denominator).collect();
        denominators.dedup();
        let own = [lattice.least(), &lattice.denominator];
        for n in denominators.iter().chain(own) {
            if !before.base().is_one(n) {
                B::maximize(closure, n);
            }
        }
        let order = closure.order();
        if !Arc::ptr_eq(&order, &before) {
            lattice = order.span(&ideal.generators);
        }
        Self { order, lattice }
    }

    /// A scalar whose primes are those at which the ideal is not trivial.
    fn support(&self) -> B::Elem {
        let base = self.order.base();
        base.mul(self.lattice.least(), &self.lattice.denominator)
    }

    /// The lattice that is the ideal at the primes of `support` and B\[θ\] elsewhere, in the powers
    /// of θ.
    fn intrinsic(&self, support: &B::Elem) -> Lattice<B::Elem> {
        let Self { order, lattice } = self;
        let base = order.base();
        let Some(basis) = &order.larger else {
            return lattice.clone();
        };
        let scale = &basis.lattice.denominator;
        let rows = compose(base, &lattice.rows, &basis.lattice.rows);
        let scale_inside = exact(base, scale, &coprime_part(base, scale, support));
        let modulus = base.mul(lattice.least(), &scale_inside);
        let denominator = base.mul(&lattice.denominator, &scale_inside);
        Lattice::new(base, &rows, &modulus, &denominator)
    }

    /// The least scalar, alone or with the first candidate below number `tries` that completes it.
    fn search_pair(&self, tries: usize) -> Option<Ideal<Algebraic<B::Elem>>> {
        let Self { order, lattice } = self;
        let base = order.base();
        let d = order.degree();
        let basis = self.intrinsic(&self.support());
        let element =
            |vector: &[B::Elem]| order.field.descending(vector, basis.denominator.clone());
        let scalar = element(basis.rows.row(d - 1));
        if (0..d).all(|i| lattice.least_divides_row(base, i)) {
            return Some(Ideal::principal(&order.field, &scalar));
        }
        let mut context = Context::default();
        // Candidate 0 is the scalar itself.
        for number in 1..tries {
            let second = element(&candidate(base, &basis.rows, number, &mut context));
            let pair = Ideal::new(&order.field, [scalar.clone(), second]);
            if order.span(&pair.generators) == *lattice {
                return Some(pair);
            }
        }
        None
    }
}

/// One of a sequence of vectors: the rows of `basis` from the last up, and then random combinations
/// of them. In a high degree those are the rows where the pivot changes, and then combinations of
/// the rows from the highest of those down, to which the others are added one by one.
fn candidate<B: Base>(
    base: &B,
    basis: &Matrix<B::Elem>,
    number: usize,
    context: &mut Context,
) -> Vec<B::Elem> {
    let d = basis.rows();
    let size = number / TRIES_FOR_EACH_SIZE;
    let mut unused = 0;
    if d > LARGEST_DENSE_DEGREE {
        let steps = Vec::from_iter(step_rows(basis));
        if number < steps.len() {
            return basis.row(steps[number]).to_vec();
        }
        unused = steps[steps.len() - 1].saturating_sub(size);
    } else if number < d {
        return basis.row(d - 1 - number).to_vec();
    }
    let mut coefficients = vec![base.zero(); unused];
    coefficients.extend((unused..d).map(|_| base.sample(size, context)));
    combination(base, &coefficients, basis)
}
