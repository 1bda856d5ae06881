//! From any sum of cyclic modules to that of its invariant factors, with a sparse isomorphism.
//!
//! The orders are products of powers of a few coprime elements (Bach, Driscoll and Shallit, 1993).
//! By the Chinese remainder theorem, each summand splits into its parts for those. The greatest
//! part for each element goes to the last invariant, the next to the one before, and so on. So a
//! new generator has at most one term for each element, where operations on two summands at a time
//! would mix them all. The cost is a few gcds for each element and each distinct order.

use std::collections::BTreeMap;

use hermith_forms::internal::exact;
use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::{BezoutDomain, EuclideanDomain};

/// An isomorphism of ⊕ R/(dᵢ) with ⊕ R/(sₖ). Each matrix has a row for each k, and a column for
/// each i.
pub(super) struct Regrouping<E> {
    /// The sₖ. They are normal, none is 1, and each divides the next.
    pub(super) invariants: Vec<E>,
    /// The new generators in the old ones.
    pub(super) generators: SparseMatrix<E>,
    /// The new coordinates in the old ones.
    pub(super) coordinates: SparseMatrix<E>,
}

/// That for these nonzero `orders`. It is the identity if they are invariant factors already.
pub(super) fn regroup<R: EuclideanDomain>(
    ring: &R,
    orders: &[R::Elem],
    options: &Options,
) -> Result<Regrouping<R::Elem>, Error> {
    let summands = parts_of_summands(ring, orders, options)?;
    let mut invariants = Vec::new();
    let mut generators = Vec::new();
    let mut coordinates = Vec::new();
    for (k, parts) in summands.iter().rev().enumerate() {
        options
            .monitor
            .step("invariant factors", k, summands.len())?;
        let product = parts.values().fold(ring.one(), |s, x| ring.mul(&s, x));
        for (&i, part) in parts {
            let cofactor = exact(ring, &orders[i], part);
            // The coordinate undoes the cofactor modulo this part, and vanishes modulo the others.
            let others = exact(ring, &product, part);
            let unit = ring.rem(&ring.mul(&cofactor, &others), part);
            let inverse = ring.rem(&ring.bezout(part, &unit).t, part);
            generators.push((k, i, cofactor));
            coordinates.push((k, i, ring.mul(&others, &inverse)));
        }
        invariants.push(ring.normal(&product));
    }
    Ok(Regrouping {
        generators: SparseMatrix::from_sorted(summands.len(), orders.len(), generators),
        coordinates: SparseMatrix::from_sorted(summands.len(), orders.len(), coordinates),
        invariants,
    })
}

/// The part of each old order that goes to one new summand.
type Parts<E> = BTreeMap<usize, E>;

/// Those of each new summand, from the last.
fn parts_of_summands<R: EuclideanDomain>(
    ring: &R,
    orders: &[R::Elem],
    options: &Options,
) -> Result<Vec<Parts<R::Elem>>, Error> {
    let mut summands: Vec<Parts<R::Elem>> = Vec::new();
    let base = coprime_base(ring, orders, options)?;
    for (done, b) in base.iter().enumerate() {
        options.monitor.step("splitting orders", done, base.len())?;
        let mut holders = Vec::new();
        let mut first = 0;
        for equal in orders.chunk_by(|x, y| x == y) {
            if let (exponent @ 1.., _) = without_powers(ring, &equal[0], b) {
                holders.extend((first..first + equal.len()).map(|i| (exponent, i)));
            }
            first += equal.len();
        }
        holders.sort_unstable();
        summands.resize_with(summands.len().max(holders.len()), Parts::new);
        for (parts, (exponent, i)) in summands.iter_mut().zip(holders.into_iter().rev()) {
            let part = parts.entry(i).or_insert_with(|| ring.one());
            *part = ring.mul(part, &ring.pow(b, exponent));
        }
    }
    Ok(summands)
}

/// Coprime normal elements, of whose powers each of the `values` is a product, up to a unit.
fn coprime_base<R: EuclideanDomain>(
    ring: &R,
    values: &[R::Elem],
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let mut base: Vec<R::Elem> = Vec::new();
    let mut pending: Vec<R::Elem> = values.iter().rev().cloned().collect();
    pending.dedup();
    while let Some(x) = pending.pop() {
        let monitor = &options.monitor;
        monitor.step("splitting orders", base.len(), base.len() + pending.len())?;
        if ring.has_inverse(&x) {
            continue;
        }
        let mut gcds = base.iter().map(|b| ring.gcd(b, &x)).enumerate();
        let Some((place, common)) = gcds.find(|(_, common)| !ring.is_one(common)) else {
            base.push(ring.normal(&x));
            continue;
        };
        pending.push(without_powers(ring, &x, &common).1);
        if common != base[place] {
            pending.push(without_powers(ring, &base.swap_remove(place), &common).1);
            pending.push(common);
        }
    }
    Ok(base)
}

/// The greatest e for which bᵉ divides x, and x/bᵉ. The powers are squared, so it takes O(log e)
/// divisions.
fn without_powers<R: EuclideanDomain>(ring: &R, x: &R::Elem, b: &R::Elem) -> (u64, R::Elem) {
    let quotient = |x: &R::Elem| {
        let (q, remainder) = ring.div_rem(x, b);
        ring.is_zero(&remainder).then_some(q)
    };
    let Some(once) = quotient(x) else {
        return (0, x.clone());
    };
    let (squares, rest) = without_powers(ring, &once, &ring.mul(b, b));
    match quotient(&rest) {
        Some(rest) => (2 * squares + 2, rest),
        None => (2 * squares + 1, rest),
    }
}
